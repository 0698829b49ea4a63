import type { Type, Variant } from "../model/types.js";
import type { Node } from "../spec/values.js";
import type { SchemaReader } from "./reader.js";
import type { Site } from "./site.js";

/** The union of the variants that differ, or their one type if none do. */
export function unionOf(
  reader: SchemaReader,
  variants: readonly Variant[],
  schema: Node,
  site: Site,
  discriminator?: string,
): Type {
  const distinct = new Map<string, Variant>();
  for (const variant of variants) {
    const identity = identityOf(variant.type);
    const twin = distinct.get(identity);
    // Strings of two formats are just strings.
    if (twin?.type.kind === "string") twin.type = { kind: "string" };
    if (!twin) distinct.set(identity, variant);
  }
  const [first, second] = distinct.values();
  if (first && !second) return first.type;
  return reader.catalog.define(site, schema, () => ({
    kind: "union",
    variants: [...distinct.values()],
    discriminator,
  }));
}

/** The same text for two types just when callers could not tell them apart. */
export function identityOf(type: Type): string {
  switch (type.kind) {
    case "named":
      return `named ${type.definition.key}`;
    case "literal":
      return `${typeof type.value} ${type.value}`;
    case "nullable":
      return `${identityOf(type.type)}?`;
    case "array":
      return `[${identityOf(type.items)}]`;
    case "map":
      return `{${identityOf(type.values)}}`;
    case "tuple":
      return `(${type.items.map(identityOf).join()})`;
    default:
      return type.kind;
  }
}
