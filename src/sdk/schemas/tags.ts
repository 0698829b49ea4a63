// What can be settled about unions only when every definition has been read.

import { objectOf, shapeOf, typesIn, underlying } from "../model/inspect.js";
import type { Definition, Type, UnionShape, Variant } from "../model/types.js";
import { MAX_DEPTH } from "../spec/refusals.js";
import { tooInvolved } from "../spec/spec.js";
import { asNode, type Node } from "../spec/values.js";
import type { Catalog } from "./catalog.js";
import { UNKNOWN } from "./scalars.js";
import { isMakeshift } from "./variant-labels.js";

/** Cuts the circles in which a type is nothing but itself, such as a union that is one of its own variants. */
export function cutEmptyCircles(definitions: Iterable<Definition>, { spec, declarations }: Catalog): void {
  /** How many unions and aliases there are below each, at most. It is undefined while one is being visited. */
  const heights = new Map<Definition, number | undefined>();
  const schemaOf = ({ key }: Definition): Node => asNode(declarations.get(key)?.schema);
  const heightOf = (type: Type, depth: number): number | undefined => {
    if (type.kind !== "named") return 0;
    if (!heights.has(type.definition)) visit(type.definition, depth);
    return heights.get(type.definition);
  };
  const visit = (definition: Definition, depth: number): void => {
    const { shape } = definition;
    const members = shape.kind === "union" || shape.kind === "alias" ? typesIn(shape) : [];
    if (depth > MAX_DEPTH) throw tooInvolved(schemaOf(definition));
    heights.set(definition, undefined);
    const sound = members.filter((type) => heightOf(type, depth + 1) !== undefined);
    const height = sound.reduce((highest, type) => Math.max(highest, 1 + (heightOf(type, depth) ?? 0)), 0);
    if (height > MAX_DEPTH) throw tooInvolved(schemaOf(definition));
    heights.set(definition, height);
    if (sound.length === members.length) return;
    if (sound.length === 0)
      spec.warn({ node: schemaOf(definition) }, "This schema is made only of itself, so it may hold anything.");
    if (shape.kind === "union" && sound.length > 1)
      shape.variants = shape.variants.filter(({ type }) => sound.includes(type));
    else definition.shape = { kind: "alias", type: sound[0] ?? UNKNOWN };
  };
  for (const definition of definitions) if (!heights.has(definition)) visit(definition, 0);
}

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
  if (!variants.every(({ type }) => canBeTagged(type, property))) return undefined;
  const constants = variants.map(({ type }) => constantsOf(type, property));
  const tags = variants.map((variant, index) => {
    if (variant.tags.length > 0) return variant.tags;
    const own = constants[index] ?? [];
    const isOwn =
      own.length > 0 &&
      constants.every((other) => other === own || !other.includes(own[0] ?? "") || own.length < other.length);
    if (isOwn) return own;
    return isMakeshift(variant.name) ? [] : [variant.name];
  });
  return tags.every(({ length }) => length > 0) && areDistinct(tags) ? tags : undefined;
}

/** Tags are text, so a property that holds numbers tells the variants apart only as any other property does. */
function canBeTagged(type: Type, wireName: string): boolean {
  const shape = shapeOf(type);
  if (shape?.kind !== "object") return shape?.kind === "union";
  const property = shape.properties.find((candidate) => candidate.wireName === wireName);
  return !property || /^(?:string|unknown)$/.test(underlying(property.type).kind) || textsOf(property.type).length > 0;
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
  const value = underlying(type);
  const shape = shapeOf(value);
  const listed = shape?.kind === "enum" ? shape.members.map((member) => member.value) : [];
  return (value.kind === "literal" ? [value.value] : listed).filter((text) => typeof text === "string");
}

function areDistinct(tags: readonly (readonly string[])[]): boolean {
  const all = tags.flat();
  return new Set(all).size === all.length;
}
