import type { EnumShape, Literal, Type } from "../model/types.js";
import { asNode, asText, asTexts, isTrue, type Node, Verbatim } from "../spec/values.js";
import { type JsonType, listedValues } from "./keywords.js";

export const UNKNOWN: Type = { kind: "unknown" };
export const STRING: Type = { kind: "string" };
export const BINARY: Type = { kind: "binary" };
const INTEGER: Type = { kind: "integer", format: "int64" };
const NUMBER: Type = { kind: "number" };
const BOOLEAN: Type = { kind: "boolean" };

/** The value of a keyword in the last of the schemas that has it. */
export function lastStated(schemas: readonly Node[], keyword: string): unknown {
  for (let index = schemas.length - 1; index >= 0; index--) {
    const value = schemas[index]?.[keyword];
    if (value !== undefined) return value;
  }
  return undefined;
}

/** `schemas` all apply. */
export function scalarType(type: JsonType | undefined, schemas: readonly Node[]): Type {
  if (type === "string" && holdsRawBytes(schemas)) return BINARY;
  if (type === "integer" && isUnsigned64(schemas)) return formatted(type, "uint64");
  return formatted(type, asText(lastStated(schemas, "format")));
}

function formatted(type: JsonType | undefined, format: string | undefined): Type {
  switch (type) {
    case "string":
      if (format === "binary" || format === "file") return BINARY;
      return format ? { kind: "string", format } : STRING;
    case "integer":
      return format === "int32" || format === "uint64" ? { kind: "integer", format } : INTEGER;
    case "number":
      return NUMBER;
    case "boolean":
      return BOOLEAN;
    case "file":
      return BINARY;
    case "null":
      return { kind: "null" };
    default:
      return UNKNOWN;
  }
}

/** Keywords that say nothing about a scalar's type. */
const REMARKS = new Set(
  `default deprecated description example examples in maxLength minLength minimum name pattern readOnly required
  title`.split(/\s+/),
);

/** Most schemas are a scalar with remarks. This gives their type in one pass, and undefined for all others. */
export function simpleType(schema: unknown): Type | undefined {
  let type: unknown;
  let format: unknown;
  let allowsNull = false;
  const node = asNode(schema);
  for (const key in node) {
    if (key === "type") type = node[key];
    else if (key === "format") format = node[key];
    else if (key === "nullable") allowsNull = isTrue(node[key]);
    else if (!REMARKS.has(key)) return undefined;
  }
  if (type !== "string" && type !== "integer" && type !== "number" && type !== "boolean") return undefined;
  const scalar = formatted(type, asText(format));
  return allowsNull ? { kind: "nullable", type: scalar } : scalar;
}

/** OpenAPI 3.1 marks a file by its media type. */
export function holdsRawBytes(schemas: readonly Node[]): boolean {
  const mediaType = asText(lastStated(schemas, "contentMediaType"));
  return mediaType !== undefined && !/json|^text\//.test(mediaType) && !lastStated(schemas, "contentEncoding");
}

/** The largest signed value rounds to 2^63, so only a maximum above that needs the extra bit. */
function isUnsigned64(schemas: readonly Node[]): boolean {
  const bound = (keyword: string): number => Number(asText(lastStated(schemas, keyword)));
  return bound("maximum") > 2 ** 63 && !(bound("minimum") < 0);
}

/** A value from the spec as the given type has it: under `type: string`, an unquoted `1.10` is that text. */
export function literalOf(written: unknown, type?: string): Literal | undefined {
  if (type === "string") return asText(written);
  const value = written instanceof Verbatim ? written.value : written;
  if (typeof value === "string") {
    if (type === "boolean" && /^(true|false)$/.test(value)) return value === "true";
    const isNumeric = (type === "integer" || type === "number") && /^-?\d{1,15}(\.\d+)?$/.test(value);
    return isNumeric ? Number(value) : value;
  }
  if (typeof value === "number") return Number.isFinite(value) ? value + 0 : undefined;
  return typeof value === "boolean" || typeof value === "bigint" ? value : undefined;
}

/** The values that all of the schemas allow, null aside. Undefined if they list none, or any that is no scalar. */
export function allowedValues(schemas: readonly Node[], type: JsonType | undefined): Literal[] | undefined {
  let allowed: Literal[] | undefined;
  for (const schema of schemas) {
    const written = listedValues(schema)?.filter((value) => value !== null);
    if (!written) continue;
    const values = written.map((value) => literalOf(value, type)).filter((value) => value !== undefined);
    if (values.length < written.length) return undefined;
    const common = allowed?.filter((value) => values.includes(value)) ?? [];
    allowed = common.length > 0 ? common : [...new Set(values)];
  }
  return allowed;
}

/** Values sorted into the kinds that one enum can hold. */
export function byKind(values: readonly Literal[]): (readonly Literal[])[] {
  if (values.every((value) => typeof value === "string")) return [values];
  const kinds = [["string"], ["number", "bigint"], ["boolean"]];
  return kinds.map((kind) => values.filter((value) => kind.includes(typeof value))).filter(({ length }) => length > 0);
}

/** `values` are all texts or all numbers. */
export function enumShape(values: readonly Literal[], schemas: readonly Node[]): EnumShape {
  const labels = asTexts(lastStated(schemas, "x-enum-varnames") ?? lastStated(schemas, "x-enumNames"));
  const members = values.map((value, index) => ({
    value,
    name: (labels.length === values.length ? labels[index] : undefined) ?? String(value),
  }));
  if (typeof values[0] === "string") return { kind: "enum", base: "string", members };
  const isWhole = values.every((value) => typeof value === "bigint" || Number.isSafeInteger(value));
  return { kind: "enum", base: isWhole ? "integer" : "number", members };
}
