import type { Type, Variant } from "../model/types.js";
import { asList, asNode, asText } from "../spec/values.js";
import { Blend } from "./blend.js";
import type { Declaration } from "./catalog.js";
import { discriminatorName, mappedTags } from "./discriminators.js";
import { isReference } from "./keywords.js";
import type { SchemaReader } from "./reader.js";
import { variantSite } from "./site.js";
import { unionOf } from "./unions.js";

/** A schema with a discriminator and no `oneOf` stands for any of the schemas that extend it with `allOf`. */
export class Families {
  #children: Map<Declaration, Declaration[]> | undefined;

  constructor(readonly reader: SchemaReader) {}

  /** The union of a parent's family; undefined if the schema is no such parent. */
  read(parent: Declaration): Type | undefined {
    const schema = asNode(parent.schema);
    const property = discriminatorName(schema.discriminator);
    if (property === undefined || schema.oneOf || schema.anyOf) return undefined;
    const mapped = mappedTags(this.reader, schema.discriminator);
    const members = [...new Set([...mapped.keys(), ...this.#descendants(parent)])].filter(
      (member) => member !== parent,
    );
    if (members.length === 0) return undefined;

    const variants = members.map((member): Variant => {
      const { "x-discriminator-value": value, "x-ms-discriminator-value": azureValue } = asNode(member.schema);
      const stated = asText(value ?? azureValue);
      return { name: member.site.words, type: member.type, tags: mapped.get(member) ?? (stated ? [stated] : []) };
    });
    if (mapped.size === 0 || mapped.has(parent) || members.length === 1) {
      const base = this.reader.readBlend(new Blend(this.reader.catalog, [parent]), variantSite(parent.site, "base"));
      variants.push({ name: "base", type: base, tags: mapped.get(parent) ?? [parent.site.words] });
    }
    return unionOf(this.reader, variants, schema, parent.site, property);
  }

  #descendants(parent: Declaration): Set<Declaration> {
    this.#children ??= this.#indexChildren();
    const found = new Set(this.#children.get(parent));
    for (const member of found) for (const child of this.#children.get(member) ?? []) found.add(child);
    return found;
  }

  #indexChildren(): Map<Declaration, Declaration[]> {
    const { catalog, spec } = this.reader;
    const children = new Map<Declaration, Declaration[]>();
    for (const child of spec.components().map((component) => catalog.declare(component))) {
      for (const reference of asList(asNode(child.schema).allOf).filter(isReference)) {
        const parent = catalog.declare(spec.target(reference));
        children.set(parent, [...(children.get(parent) ?? []), child]);
      }
    }
    return children;
  }
}
