import { isDeepStrictEqual } from "node:util";
import { shapeOf, underlying, withoutNull } from "../../model/inspect.js";
import type { Literal, Type } from "../../model/types.js";
import type { GoFile } from "../source/file.js";

type Tuple = Extract<Type, { kind: "tuple" }>;

const TUPLES: Readonly<Record<number, string>> = { 2: "Pair", 3: "Triple" };
const MAX_INT64 = 2n ** 63n - 1n;

export function goType(type: Type, file: GoFile): string {
  switch (type.kind) {
    case "string":
      return type.format === "date-time" ? file.use("time", "Time") : "string";
    case "integer":
      // One width serves for both signed formats, so that a spec can widen a field without breaking callers.
      return type.format === "uint64" ? "uint64" : "int64";
    case "number":
      return "float64";
    case "boolean":
      return "bool";
    case "binary":
      return file.use("param", "File");
    case "unknown":
    case "null":
      return "any";
    case "literal":
      return typeOfValues([type.value]);
    case "array":
      return `[]${goType(type.items, file)}`;
    case "tuple":
      return tupleType(type, file);
    case "map":
      return `map[string]${goType(type.values, file)}`;
    case "nullable":
      return nilable(type.type, file);
    case "named":
      return file.qualifier + type.definition.name;
  }
}

/** The type that holds each of some values of one kind. */
export function typeOfValues(values: readonly Literal[]): string {
  if (typeof values[0] === "string") return "string";
  if (typeof values[0] === "boolean") return "bool";
  const isWhole = values.every((value) => typeof value === "bigint" || Number.isSafeInteger(value));
  const within = (least: bigint, most: bigint): boolean =>
    isWhole && values.every((value) => BigInt(value) >= least && BigInt(value) <= most);
  if (within(-MAX_INT64 - 1n, MAX_INT64)) return "int64";
  return within(0n, 2n * MAX_INT64 + 1n) ? "uint64" : "float64";
}

/** Whether the type has nil among its values already. */
export function hasNil(type: Type): boolean {
  const inner = underlying(type);
  return inner.kind === "tuple" ? !isStructTuple(inner) : ["array", "map", "unknown", "null"].includes(inner.kind);
}

/** The type, or a pointer to it if it has no nil. */
export function nilable(type: Type, file: GoFile): string {
  return (hasNil(type) ? "" : "*") + goType(withoutNull(type), file);
}

export function isStruct(type: Type): boolean {
  const kind = shapeOf(type)?.kind;
  return kind === "object" || kind === "union";
}

function isStructTuple({ items, required }: Tuple): boolean {
  return items.length in TUPLES && required === items.length && !isUniform(items);
}

function isUniform([first, ...others]: readonly Type[]): boolean {
  const isSame = (other: Type): boolean =>
    first?.kind === "named" && other.kind === "named"
      ? first.definition === other.definition
      : isDeepStrictEqual(first, other);
  return others.every(isSame);
}

function tupleType(tuple: Tuple, file: GoFile): string {
  const { items, rest } = tuple;
  if (isStructTuple(tuple)) {
    // A pointer, because the item might hold the tuple.
    const types = items.map((item) => (item.kind === "named" ? nilable(item, file) : goType(item, file)));
    return `${file.use("param", TUPLES[items.length] ?? "")}[${types.join(", ")}]`;
  }
  const all = rest ? [...items, rest] : items;
  return `[]${all[0] && isUniform(all) ? goType(all[0], file) : "any"}`;
}
