import { SpecFault } from "../spec/problems.js";
import type { Target } from "../spec/spec.js";
import { asNode, asText, entriesOf, isNode } from "../spec/values.js";
import type { Declaration } from "./catalog.js";
import type { SchemaReader } from "./reader.js";

/** In Swagger 2 a discriminator is just the name of its property. */
export function discriminatorName(discriminator: unknown): string | undefined {
  return asText(isNode(discriminator) ? discriminator.propertyName : discriminator);
}

/** The values that a discriminator's `mapping` gives to each schema. */
export function mappedTags(reader: SchemaReader, discriminator: unknown): Map<Declaration, string[]> {
  const tags = new Map<Declaration, string[]>();
  for (const [tag, target] of soundMapping(reader, discriminator)) {
    const declaration = reader.catalog.declare(target);
    tags.set(declaration, [...(tags.get(declaration) ?? []), tag]);
  }
  return tags;
}

export function warnOfBadMapping(reader: SchemaReader, discriminator: unknown): void {
  soundMapping(reader, discriminator);
}

/** An entry that leads nowhere is left out, with a warning. */
function soundMapping({ spec }: SchemaReader, discriminator: unknown): Map<string, Target> {
  const node = asNode(discriminator);
  const mapping = new Map<string, Target>();
  for (const [tag, written] of entriesOf(node.mapping)) {
    try {
      mapping.set(tag, spec.mappingTarget(node, String(written)));
    } catch (error) {
      if (!(error instanceof SpecFault)) throw error;
      spec.warn(error.place, `${error.message} The value \`${tag}\` was left out of the mapping.`);
    }
  }
  return mapping;
}
