import type { CodeNode } from "../../../analysis/code-node.js";
import { isOptionalChain } from "../../../analysis/flow/evaluation.js";
import { functionShape } from "../../../analysis/functions.js";
import type { Unit } from "../../../analysis/unit.js";
import { explicitTypeOf, resolveAlias, typeOf, typeOfBinding } from "../../../types/infer.js";
import { classNamed, typeParametersOf } from "../../../types/members.js";
import {
  closerOf,
  commonType,
  shapeOf,
  splitType,
  substitute,
  type Type,
  type TypeShape,
  UNKNOWN,
} from "../../../types/type.js";
import { typescriptTypes, withoutNull } from "../types.js";

export function structureOf(object: CodeNode | undefined): TypeShape | undefined {
  const type = object && typeOf(object);
  return object && type ? shapeOf(resolveAlias(object.unit, withoutNull(type)), typescriptTypes) : undefined;
}

export function typeOfProperty(node: CodeNode): Type | typeof UNKNOWN | undefined {
  const object = node.part("member.object");
  const name = node.part("member.name")?.text;
  if (!object || !name) return undefined;
  const ofConstructor = object.is("self") ? typeOfParameterProperty(node, name) : undefined;
  const owner = typeOf(object);
  if (ofConstructor || !owner) return ofConstructor;
  const type = propertyType(node.unit, withoutNull(owner), name);
  if (!type && membersOfUnion(node.unit, withoutNull(owner)).length > 1) return UNKNOWN;
  return type && isOptionalChain(node) && owner !== withoutNull(owner) ? orUndefined(type) : type;
}

/** The `balance` of `constructor(private balance: number)`. */
function typeOfParameterProperty(use: CodeNode, name: string): Type | undefined {
  const members = use.enclosing("class")?.part("class.body")?.children ?? [];
  const parameters = members
    .filter((member) => member.is("constructor"))
    .flatMap((member) => functionShape(member).parameters);
  const property = parameters.find(({ binding, node }) => binding?.name === name && node.start < binding.node.start);
  return property?.binding && typeOfBinding(property.binding);
}

/** Aliases may name each other in a circle. */
const MAX_DEPTH = 8;

/** What an alias stands for, with its type arguments filled in. Any other type is itself. */
export function expandAlias(unit: Unit, type: Type): Type {
  const shape = shapeOf(type, typescriptTypes);
  const declaration = type.startsWith(shape.name) ? classNamed(unit, shape.name) : undefined;
  const alias = declaration?.part("class.alias");
  return (declaration && alias && substitute(alias.text, argumentsFor(declaration, shape))) || type;
}

function argumentsFor(declaration: CodeNode, shape: TypeShape): Map<string, Type | undefined> {
  return new Map(typeParametersOf(declaration).map((name, position) => [name, shape.arguments[position]]));
}

/** The alternatives of a union, through aliases and through an intersection with one. Any other type is its only one. */
export function membersOfUnion(unit: Unit, type: Type, depth = 0): Type[] {
  const isGrouped =
    type.startsWith("(") && closerOf(type, 0) === type.length - 1 && splitType(type.slice(1, -1), "=").length === 1;
  const written = splitType(isGrouped ? type.slice(1, -1) : type, "|");
  if (written.length > 1) return written.flatMap((member) => membersOfUnion(unit, member, depth));
  const expanded = expandAlias(unit, written[0] ?? type);
  if (depth > MAX_DEPTH || splitType(expanded, "=").length > 1) return written;
  const [first = "", ...others] = splitType(expanded, "&");
  if (first === written[0]) return written;
  const inner = membersOfUnion(
    unit,
    others.length > 0 && splitType(expanded, "|").length === 1 ? first : expanded,
    depth + 1,
  );
  if (inner.length === 1) return written;
  return splitType(expanded, "|").length > 1 ? inner : inner.map((member) => [member, ...others].join(" & "));
}

/** The declared type of a property. That of a union is known if all its members agree. */
export function propertyType(unit: Unit, owner: Type, name: string, depth = 0): Type | undefined {
  if (depth > MAX_DEPTH) return undefined;
  const within = (part: Type): Type | undefined => propertyType(unit, part, name, depth + 1);
  const members = membersOfUnion(unit, owner);
  if (members.length > 1) return commonType(members.map(within));
  const expanded = expandAlias(unit, owner);
  const parts = splitType(expanded, "&");
  if (parts.length > 1) return parts.map(within).findLast(Boolean);
  if (expanded !== owner) return within(expanded);
  const shape = shapeOf(owner, typescriptTypes);
  return shape.name === "{}" ? fieldOfLiteral(shape, name) : fieldOfNamed(unit, shape, name, within);
}

function fieldOfLiteral(shape: TypeShape, name: string): Type | undefined {
  const fields = shape.arguments.map((field) => splitType(field, ":"));
  const [key, type, more] = fields.find(([each]) => [name, `${name}?`].includes(each?.split(" ").at(-1) ?? "")) ?? [];
  if (!type || more) return undefined;
  return key?.endsWith("?") ? orUndefined(type) : type;
}

function fieldOfNamed(
  unit: Unit,
  shape: TypeShape,
  name: string,
  within: (base: Type) => Type | undefined,
): Type | undefined {
  const declaration = classNamed(unit, shape.name);
  if (!declaration) return undefined;
  const values = argumentsFor(declaration, shape);
  const member = declaration.unit.scopes.membersNamed(name).find(({ scope }) => scope === declaration);
  if (!member) {
    return basesOf(declaration)
      .map((base) => within(substitute(base, values) ?? ""))
      .find(Boolean);
  }
  const type = member.kind === "field" && explicitTypeOf(member) ? typeOfBinding(member) : undefined;
  return type && substitute(type, values);
}

/** What a class or an interface extends, with the type arguments that it gives. */
function basesOf(declaration: CodeNode): Type[] {
  const clauses = declaration.parts("class.base").flatMap((base) => [base, ...base.children]);
  const extended = clauses.filter((clause) => clause.tokens[0]?.type === "extends");
  return extended.flatMap(({ text }) => splitType(text.slice("extends".length), ","));
}

export function orUndefined(type: Type): Type {
  if (type === "any" || splitType(type, "|").includes("undefined")) return type;
  return splitType(type, "=").length > 1 ? `(${type}) | undefined` : `${type} | undefined`;
}

export function typeOfTupleElement(node: CodeNode): Type | undefined {
  const shape = structureOf(node.part("index.object"));
  return shape?.name === "()" ? shape.arguments[Number(node.child("index")?.text)] : undefined;
}
