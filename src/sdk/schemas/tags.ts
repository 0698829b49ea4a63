// Discriminators, which can be settled only when every definition has been read.

import { objectOf, shapeOf, underlying, valuesOf } from "../model/inspect.js";
import type { Type, UnionShape, Variant } from "../model/types.js";
import { isMakeshift } from "./variant-labels.js";

/** Gives each variant its tags if the union has a discriminator, declared or evident, and else none. */
export function tagVariants(union: UnionShape): void {
  const declared = union.discriminator;
  const first = union.variants[0] && objectOf(union.variants[0].type);
  const candidates = declared === undefined ? (first?.properties.map(({ wireName }) => wireName) ?? []) : [declared];
  for (const property of candidates) {
    const tags =
      declared === undefined ? evidentTags(union.variants, property) : declaredTags(union.variants, property);
    if (!tags) continue;
    union.discriminator = property;
    for (const [index, variant] of union.variants.entries()) variant.tags = tags[index] ?? [];
    return;
  }
  union.discriminator = undefined;
  for (const variant of union.variants) variant.tags = [];
}

function evidentTags(variants: readonly Variant[], property: string): string[][] | undefined {
  const tags: string[][] = [];
  for (const { type } of variants) {
    const own = constantsOf(type, property);
    if (own.length === 0) return undefined;
    tags.push(own);
  }
  return areDistinct(tags) ? tags : undefined;
}

/** The mapping's word comes first, then the variant's own constants, then the name of its schema. */
function declaredTags(variants: readonly Variant[], property: string): (readonly string[])[] | undefined {
  if (!variants.every((variant) => canBeTagged(variant, property))) return undefined;
  const constants = variants.map(({ type }) => constantsOf(type, property));
  const tags = variants.map((variant, index) => {
    if (variant.tags.length > 0) return variant.tags;
    const own = constants[index] ?? [];
    if (isTelling(own, constants)) return own;
    return isMakeshift(variant.name) ? [] : [variant.name];
  });
  return tags.every(({ length }) => length > 0) && areDistinct(tags) ? tags : undefined;
}

/** Constants tell nothing if a variant only inherits them, so that another has the same or fewer. */
function isTelling(own: readonly string[], all: readonly (readonly string[])[]): boolean {
  const [first] = own;
  if (first === undefined) return false;
  return all.every((other) => other === own || !other.includes(first) || own.length < other.length);
}

/** Where the property holds numbers or booleans, only a mapping can say which of them stands for a variant. */
function canBeTagged({ type, tags }: Variant, wireName: string): boolean {
  const kind = shapeOf(type)?.kind;
  if (kind !== "object") return kind === "union";
  return takesText(type, wireName) || (tags.length > 0 && tags.every((tag) => /^(?:-?\d+|true|false)$/.test(tag)));
}

/** Whether a type's property can hold text, as far as the type says. */
export function takesText(type: Type, wireName: string): boolean {
  const property = objectOf(type)?.properties.find((candidate) => candidate.wireName === wireName);
  if (!property) return true;
  const { kind } = underlying(property.type);
  return kind === "string" || kind === "unknown" || textsOf(property.type).length > 0;
}

/** The texts that a type allows for one of its properties, if it lists them. */
export function constantsOf(type: Type, wireName: string): string[] {
  const constants = new Set<string>();
  const shapes = new Set([shapeOf(type)]);
  for (const shape of shapes) {
    if (shape?.kind === "union") {
      for (const variant of shape.variants) shapes.add(shapeOf(variant.type));
      continue;
    }
    const property = shape?.kind === "object" && shape.properties.find((candidate) => candidate.wireName === wireName);
    const own = property ? textsOf(property.type) : [];
    if (own.length === 0) return [];
    for (const text of own) constants.add(text);
  }
  return [...constants];
}

function textsOf(type: Type): string[] {
  return valuesOf(type).filter((value) => typeof value === "string");
}

function areDistinct(tags: readonly (readonly string[])[]): boolean {
  const all = tags.flat();
  return new Set(all).size === all.length;
}
