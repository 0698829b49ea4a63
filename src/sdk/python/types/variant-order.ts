// pydantic converts a value to the first member of a union that will take it, and some members take too much.

import { shapeOf, underlying, valuesOf } from "../../model/inspect.js";
import type { Type, UnionShape, Variant } from "../../model/types.js";

const ANY_BOOLEAN: Variant = { name: "boolean", type: { kind: "boolean" }, tags: [] };

/** A union's variants, in a form and an order in which each keeps its own values. */
export function variantsForPydantic(union: UnionShape): readonly Variant[] {
  const { variants } = union;
  const types = variants.map(({ type }) => type);
  // A date would be read as midnight.
  const ordered = types.some((type) => hasFormat(type, "date-time")) ? variants.toSorted(datesFirst) : variants;
  const ends = endsOf(union);
  // To Python `True` is 1, and only a plain `bool` tells the two apart.
  const isConfusing = ends.some(isBoolean) && ends.some(isNumeric) && ends.some(listsZeroOrOne);
  return isConfusing ? [ANY_BOOLEAN, ...ordered.filter(({ type }) => !isBoolean(type))] : ordered;
}

function datesFirst(first: Variant, second: Variant): number {
  return Number(hasFormat(second.type, "date")) - Number(hasFormat(first.type, "date"));
}

function hasFormat(type: Type, format: string): boolean {
  const inner = underlying(type);
  return inner.kind === "string" && inner.format === format;
}

/** The types of a union's variants, with those that are unions opened. */
function endsOf(union: UnionShape): Type[] {
  const ends: Type[] = [];
  const unions = new Set([union]);
  for (const { variants } of unions) {
    for (const { type } of variants) {
      const shape = shapeOf(type);
      if (shape?.kind === "union") unions.add(shape);
      else ends.push(type);
    }
  }
  return ends;
}

function isBoolean(type: Type): boolean {
  return underlying(type).kind === "boolean" || typeof valuesOf(type)[0] === "boolean";
}

function isNumeric(type: Type): boolean {
  return ["integer", "number"].includes(underlying(type).kind) || typeof valuesOf(type)[0] === "number";
}

function listsZeroOrOne(type: Type): boolean {
  return valuesOf(type).some((value) => typeof value === "boolean" || value === 0 || value === 1);
}
