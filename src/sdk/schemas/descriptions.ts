// What a schema says about itself in words, gathered from the places where authors put it.

import { literalText, paragraphs } from "../emit/text.js";
import type { Literal } from "../model/types.js";
import { lettersOf } from "../naming/words.js";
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
  const explained = explainedValues(isNode(schema.items) ? schema.items : schema);
  return explained.length > 0 ? paragraphs(lead, explained.flatMap(meaningLine).join("\n")) || undefined : lead;
}

/** Many tools write a title that only respells the name. */
function tellingTitle(schema: Node, name: string): string | undefined {
  const title = asLine(schema.title);
  if (title === undefined || /^[!-~]+$/.test(title)) return undefined;
  return lettersOf(name).includes(lettersOf(title)) ? undefined : title;
}

/** An item that is an object has a type of its own to carry its description. */
function itemDescription({ items }: Node): string | undefined {
  return isNode(items) && items.properties === undefined ? asProse(items.description) : undefined;
}

/** A value that the spec explains by itself. */
interface Explained {
  readonly value: Literal | undefined;
  readonly explanation: unknown;
}

/** A line of a Markdown list. */
function meaningLine({ value, explanation }: Explained): string[] {
  const meaning = asLine(explanation);
  return value === undefined || meaning === undefined ? [] : [`- \`${literalText(value)}\`: ${meaning}`];
}

function explainedValues(schema: Node): Explained[] {
  const explanations = schema["x-enum-descriptions"] ?? schema["x-enumDescriptions"];
  const options = schema.oneOf ?? schema.anyOf;
  if (explanations === undefined && options === undefined) return [];
  const type = asText(schema.type);
  if (explanations !== undefined) {
    return asList(schema.enum).map((written, index) => ({
      value: literalOf(written, type),
      explanation: Array.isArray(explanations) ? explanations[index] : asNode(explanations)[asText(written) ?? ""],
    }));
  }
  const constants = asList(options)
    .map(asNode)
    .filter((option) => listedValues(option)?.length === 1);
  return constants.map((option) => ({
    value: literalOf(listedValues(option)?.[0], type),
    explanation: option.description ?? option.title,
  }));
}
