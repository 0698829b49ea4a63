// A union or an alias may lead back to itself with no object or list on the way. No language can declare that.

import type { Definition, Shape, Type, Variant } from "../model/types.js";
import { tooInvolved } from "../spec/reference-faults.js";
import { MAX_DEPTH } from "../spec/refusals.js";
import { asNode, type Node } from "../spec/values.js";
import type { Catalog } from "./catalog.js";
import { UNKNOWN } from "./scalars.js";
import { identityOf } from "./unions.js";

/** Cuts each such circle. The type at which it is cut lists for itself what it could have been by way of the rest. */
export function cutEmptyCircles(definitions: Iterable<Definition>, catalog: Catalog): void {
  const closers = findClosers(definitions, catalog);
  // Every new shape is worked out from the old ones before any is replaced.
  const shapes = Array.from(closers, ([definition, closing]) => ({
    definition,
    shape: shapeWithout(definition, closing, closers, catalog),
  }));
  for (const { definition, shape } of shapes) definition.shape = shape;
}

/** The members that close a circle, by the definition that has them. */
type Closers = ReadonlyMap<Definition, ReadonlySet<Type>>;

function findClosers(definitions: Iterable<Definition>, catalog: Catalog): Closers {
  const closers = new Map<Definition, Set<Type>>();
  /** How many unions and aliases there are below each, at most. */
  const heights = new Map<Definition, number>();
  const path = new Set<Definition>();
  const heightOf = (definition: Definition): number => {
    const known = heights.get(definition);
    if (known !== undefined) return known;
    if (path.size > MAX_DEPTH) throw tooInvolved(schemaOf(definition, catalog));
    path.add(definition);
    let height = 0;
    for (const { type } of membersOf(definition)) {
      if (type.kind !== "named") height = Math.max(height, 1);
      else if (path.has(type.definition)) closers.set(definition, (closers.get(definition) ?? new Set()).add(type));
      else height = Math.max(height, 1 + heightOf(type.definition));
    }
    if (height > MAX_DEPTH) throw tooInvolved(schemaOf(definition, catalog));
    path.delete(definition);
    heights.set(definition, height);
    return height;
  };
  for (const definition of definitions) if (isOpen(definition)) heightOf(definition);
  return closers;
}

function shapeWithout(definition: Definition, closing: ReadonlySet<Type>, closers: Closers, catalog: Catalog): Shape {
  const kept = membersOf(definition).filter(({ type }) => !closing.has(type));
  const stillReached = new Set(endsOf(kept, closers).map(({ type }) => identityOf(type)));
  const lost = endsOf(membersOf(definition)).filter(({ type }) => !stillReached.has(identityOf(type)));
  const variants = [...kept, ...lost];
  const { shape } = definition;
  if (variants.length > 1) {
    return { kind: "union", variants, discriminator: shape.kind === "union" ? shape.discriminator : undefined };
  }
  if (variants.length === 0) {
    const place = { node: schemaOf(definition, catalog) };
    catalog.spec.warn(place, "This schema is made only of itself, so it may hold anything.");
  }
  return { kind: "alias", type: variants[0]?.type ?? UNKNOWN };
}

/** What members come down to once every union and alias is opened, each once. Those in `cut` are not followed. */
function endsOf(members: readonly Variant[], cut?: Closers): Variant[] {
  const ends = new Map<string, Variant>();
  const opened = new Set<Definition>();
  const waiting = [...members];
  for (const member of waiting) {
    const { type } = member;
    if (type.kind !== "named" || !isOpen(type.definition)) {
      ends.set(identityOf(type), { ...member });
    } else if (!opened.has(type.definition)) {
      opened.add(type.definition);
      waiting.push(...membersOf(type.definition).filter((inner) => !cut?.get(type.definition)?.has(inner.type)));
    }
  }
  return [...ends.values()];
}

/** Whether a definition only stands for other named types, and so can be part of such a circle. */
function isOpen({ shape }: Definition): boolean {
  return shape.kind === "union" || (shape.kind === "alias" && shape.type.kind === "named");
}

function membersOf({ shape }: Definition): Variant[] {
  if (shape.kind === "union") return shape.variants;
  if (shape.kind !== "alias" || shape.type.kind !== "named") return [];
  return [{ name: shape.type.definition.name, type: shape.type, tags: [] }];
}

function schemaOf({ key }: Definition, { declarations }: Catalog): Node {
  return asNode(declarations.get(key)?.schema);
}
