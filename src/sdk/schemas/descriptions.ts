// What a schema says about itself in words, gathered from the places where authors put it.

import { literalText, paragraphs } from "../emit/text.js";
import { asLine, asList, asNode, asProse, asText, isNode, type Node } from "../spec/values.js";
import { listedValues } from "./keywords.js";
import { literalOf } from "./scalars.js";

/** Beside `description`, the keywords that can add to one. */
export const DESCRIBING_KEYWORDS: ReadonlySet<string> = new Set([
  "title",
  "items",
  "oneOf",
  "anyOf",
  "x-enum-descriptions",
  "x-enumDescriptions",
]);

/** `name` is what the schema is called. `stated` is its description, if that stands elsewhere. */
export function descriptionOf(schema: Node, name: string, stated = asProse(schema.description)): string | undefined {
  const lead = stated ?? tellingTitle(schema, name) ?? itemDescription(schema);
  const meanings = meaningsOfValues(isNode(schema.items) ? schema.items : schema);
  return meanings ? paragraphs(lead, meanings) : lead;
}

/** Many tools write a title that only respells the name. */
function tellingTitle(schema: Node, name: string): string | undefined {
  const title = asLine(schema.title);
  if (title === undefined || /^[!-~]+$/.test(title)) return undefined;
  return lettersOf(name).includes(lettersOf(title)) ? undefined : title;
}

function lettersOf(text: string): string {
  return text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
}

/** An item that is an object has a type of its own to carry its description. */
function itemDescription({ items }: Node): string | undefined {
  return isNode(items) && items.properties === undefined ? asProse(items.description) : undefined;
}

/** A Markdown list of the values that the spec explains one by one. */
function meaningsOfValues(schema: Node): string {
  const lines = explainedValues(schema).flatMap(([written, explanation]) => {
    const value = literalOf(written, asText(schema.type));
    const meaning = asLine(explanation);
    return value === undefined || meaning === undefined ? [] : `- \`${literalText(value)}\`: ${meaning}`;
  });
  return lines.join("\n");
}

function explainedValues(schema: Node): [value: unknown, explanation: unknown][] {
  const explanations = schema["x-enum-descriptions"] ?? schema["x-enumDescriptions"];
  if (explanations !== undefined) {
    const explain = (value: unknown, index: number): unknown =>
      Array.isArray(explanations) ? explanations[index] : asNode(explanations)[asText(value) ?? ""];
    return asList(schema.enum).map((value, index) => [value, explain(value, index)]);
  }
  return asList(schema.oneOf ?? schema.anyOf)
    .map(asNode)
    .filter((option) => listedValues(option)?.length === 1)
    .map((option) => [listedValues(option)?.[0], option.description ?? option.title]);
}
