// Works out which types are sent and which are received, and splits those that differ between the two.

import { typesIn, visitDefinitions } from "../model/inspect.js";
import type { Definition, Property, Shape, Type } from "../model/types.js";
import { STRING } from "./scalars.js";

/** Something whose type may be replaced: a parameter, a body or a result. */
export interface Typed {
  type: Type;
}

export interface Traffic {
  readonly sent: readonly Typed[];
  /** Those of `sent` that can carry files. */
  readonly uploaded: readonly Typed[];
  readonly received: readonly Typed[];
}

/** The definitions that `roots` lead to, the roots included. */
export function reachable(roots: Iterable<Typed>): Set<Definition> {
  const found = new Set<Definition>();
  const add = (definition: Definition): void => {
    found.add(definition);
  };
  for (const { type } of roots) visitDefinitions(type, add);
  for (const { shape } of found) for (const type of typesIn(shape)) visitDefinitions(type, add);
  return found;
}

const NO_INPUTS: ReadonlyMap<Definition, Definition> = new Map();

/**
 * Returns every definition that the SDK needs. `sent` are those that `traffic.sent` leads to, and `declared` the named
 * schemas, which the SDK has whether used or not.
 */
export function settleDirections(
  traffic: Traffic,
  sent: ReadonlySet<Definition>,
  declared: readonly Typed[],
): Definition[] {
  const uploaded = reachable(traffic.uploaded);
  const unsent = declared.filter(({ type }) => type.kind === "named" && !sent.has(type.definition));
  const received = reachable([...traffic.received, ...unsent]);
  const twoWay = [...sent].filter((definition) => received.has(definition));
  const inputs = inputsFor(twoWay, uploaded);

  for (const definition of sent) shapeForSending(definition, inputs, uploaded.has(definition));
  for (const definition of received) shapeForReceiving(definition, inputs.has(definition));
  const carriesFiles = new Set(traffic.uploaded);
  for (const root of traffic.sent) root.type = converted(root.type, inputs, carriesFiles.has(root));
  for (const root of traffic.received) root.type = withoutFiles(root.type);
  // An inline type is no longer needed if only a property that was dropped had it.
  return [...reachable([...declared, ...traffic.sent, ...traffic.received])];
}

function shapeForSending(
  definition: Definition,
  inputs: ReadonlyMap<Definition, Definition>,
  allowsFiles: boolean,
): void {
  const input = inputs.get(definition) ?? definition;
  const convert = (type: Type): Type => converted(type, inputs, allowsFiles);
  input.shape = reshaped(definition.shape, convert, ({ access }) => access !== "read");
  input.sent = true;
}

function shapeForReceiving(definition: Definition, hasInput: boolean): void {
  definition.received = true;
  if (definition.sent || !(holdsFile(definition.shape) || hasOneWayProperty(definition.shape))) return;
  // A write-only property is in no response, but is still worth showing if no input type has it.
  const shape = reshaped(definition.shape, withoutFiles, ({ access }) => access !== "write" || !hasInput);
  if (shape.kind === "object") {
    for (const property of shape.properties) property.required &&= property.access !== "write";
  }
  definition.shape = shape;
}

function withoutFiles(type: Type): Type {
  return converted(type, NO_INPUTS, false);
}

/** A second definition for each two-way type that differs by direction, or that holds one that does. */
function inputsFor(twoWay: readonly Definition[], uploaded: ReadonlySet<Definition>): Map<Definition, Definition> {
  const holders = new Map<Definition, Definition[]>(twoWay.map((definition) => [definition, []]));
  for (const holder of twoWay) {
    for (const type of typesIn(holder.shape)) visitDefinitions(type, (held) => holders.get(held)?.push(holder));
  }
  const differing = new Set(
    twoWay.filter(
      (definition) => hasOneWayProperty(definition.shape) || (uploaded.has(definition) && holdsFile(definition.shape)),
    ),
  );
  for (const definition of differing) for (const holder of holders.get(definition) ?? []) differing.add(holder);
  return new Map(
    [...differing].map((definition) => [
      definition,
      { ...definition, key: `${definition.key} input`, name: `${definition.name} input` },
    ]),
  );
}

function hasOneWayProperty(shape: Shape): boolean {
  return shape.kind === "object" && shape.properties.some(({ access }) => access);
}

function holdsFile(shape: Shape): boolean {
  return typesIn(shape).some((type) => withoutFiles(type) !== type);
}

function reshaped(shape: Shape, convert: (type: Type) => Type, keeps: (property: Property) => boolean): Shape {
  switch (shape.kind) {
    case "object": {
      const properties = shape.properties
        .filter(keeps)
        .map((property) => ({ ...property, type: convert(property.type) }));
      return { kind: "object", properties, additional: shape.additional && convert(shape.additional) };
    }
    case "union":
      return { ...shape, variants: shape.variants.map((variant) => ({ ...variant, type: convert(variant.type) })) };
    case "alias":
      return { kind: "alias", type: convert(shape.type) };
    case "enum":
      return shape;
  }
}

/** The type with inputs in place of their originals, and text in place of files. The same object if nothing changes. */
function converted(type: Type, inputs: ReadonlyMap<Definition, Definition>, allowsFiles: boolean): Type {
  switch (type.kind) {
    case "binary":
      return allowsFiles ? type : STRING;
    case "named": {
      const input = inputs.get(type.definition);
      return input ? { kind: "named", definition: input } : type;
    }
    case "nullable": {
      const inner = converted(type.type, inputs, allowsFiles);
      return inner === type.type ? type : { kind: "nullable", type: inner };
    }
    case "array": {
      const items = converted(type.items, inputs, allowsFiles);
      return items === type.items ? type : { kind: "array", items };
    }
    case "map": {
      const values = converted(type.values, inputs, allowsFiles);
      return values === type.values ? type : { kind: "map", values };
    }
    case "tuple": {
      const items = type.items.map((item) => converted(item, inputs, allowsFiles));
      const rest = type.rest && converted(type.rest, inputs, allowsFiles);
      return rest === type.rest && items.every((item, index) => item === type.items[index])
        ? type
        : { ...type, items, rest };
    }
    default:
      return type;
  }
}
