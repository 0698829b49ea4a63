// Calls with their required arguments, as a user would write them. Each one compiles.

import { sampleText } from "../emit/examples.js";
import { literalText, quoted } from "../emit/text.js";
import type { Method } from "../model/api.js";
import { argumentsOf, callPath, shapeOf, underlying } from "../model/inspect.js";
import type { Field, Type, UnionShape } from "../model/types.js";
import { takesText } from "../schemas/tags.js";
import { bracketed, entry } from "./syntax.js";

export const EXAMPLE_WIDTH = 60;
/** Required values may nest without end. At this depth the example leaves the rest to the reader. */
const MAX_DEPTH = 4;
const LEFT_TO_THE_READER = "{} as never";

const PLAIN_VALUES: Partial<Record<Type["kind"], string>> = {
  integer: "1",
  number: "1",
  boolean: "true",
  binary: 'new File(["Hello"], "hello.txt")',
  null: "null",
};

/** The properties whose value a discriminator has settled, as code by wire name. */
type Tags = ReadonlyMap<string, string>;
const NO_TAGS: Tags = new Map();

/** A whole statement that uses a method's result, for its doc comment. Undefined if it would have a gap. */
export function exampleStatement(method: Method): string | undefined {
  const call = exampleCall(method);
  if (call.includes(LEFT_TO_THE_READER)) return undefined;
  if (method.pagination) return `for await (const item of ${call}) {\n  console.log(item);\n}`;
  const { kind } = method.result;
  if (kind === "events" || kind === "lines") {
    return `const stream = await ${call};\nfor await (const event of stream) {\n  console.log(event);\n}`;
  }
  if (kind === "none") return `await ${call};`;
  return `const ${kind === "binary" ? "response" : "result"} = await ${call};`;
}

export function exampleCall(method: Method, options?: string): string {
  const { body, pathParameters } = method;
  const values = pathParameters.map(({ type, wireName }) => exampleValue(type, wireName, 0));
  if (body && !body.fields) values.push(exampleValue(body.type, "body", 0));
  const fields = argumentsOf(method);
  const params = exampleObject(fields, 0, NO_TAGS);
  if (fields.length > 0 && (params !== "{}" || options)) values.push(params);
  if (options) values.push(options);
  return `client.${callPath(method)}(${values.join(", ")})`;
}

function exampleObject(fields: readonly Field[], depth: number, tags: Tags): string {
  const shown = fields.filter(({ required, type, name }) => (required || type.kind === "binary") && !tags.has(name));
  const entries = [
    ...Array.from(tags, ([name, value]) => entry(name, value)),
    ...shown.map(({ name, type }) => entry(name, exampleValue(type, name, depth + 1))),
  ];
  return bracketed("{", entries, "}", EXAMPLE_WIDTH);
}

function exampleValue(written: Type, name: string, depth: number, tags: Tags = NO_TAGS): string {
  if (depth > MAX_DEPTH) return LEFT_TO_THE_READER;
  const type = underlying(written);
  const shape = shapeOf(type);
  if (shape?.kind === "object") return exampleObject(shape.properties, depth, tags);
  if (shape?.kind === "union") return exampleVariant(shape, name, depth, tags);
  if (shape?.kind === "enum" && shape.members[0]) return literalText(shape.members[0].value);
  if (type.kind === "literal") return literalText(type.value);
  if (type.kind === "string") return quoted(sampleText(name, type.format));
  if (type.kind === "array") return exampleList(type.items, name, depth);
  if (type.kind === "tuple") {
    const items = type.items.slice(0, type.required).map((item) => exampleValue(item, name, depth + 1));
    return `[${items.join(", ")}]`;
  }
  return PLAIN_VALUES[type.kind] ?? "{}";
}

function exampleList(items: Type, name: string, depth: number): string {
  const item = exampleValue(items, name, depth + 1);
  return item.includes(LEFT_TO_THE_READER) ? "[]" : bracketed("[", [item], "]", EXAMPLE_WIDTH);
}

function exampleVariant({ variants, discriminator }: UnionShape, name: string, depth: number, outer: Tags): string {
  const [variant] = variants;
  if (!variant) return LEFT_TO_THE_READER;
  const [tag] = variant.tags;
  if (discriminator === undefined || tag === undefined) return exampleValue(variant.type, name, depth, outer);
  const code = takesText(variant.type, discriminator) ? quoted(tag) : tag;
  return exampleValue(variant.type, name, depth, new Map([[discriminator, code], ...outer]));
}
