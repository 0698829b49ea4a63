// Where the objects of a type come into the code, and which expressions cannot have one.

import { type Binding, bindingOf, isLocal, readsOf, targetsOf } from "../../analysis/bindings.js";
import { callOn, callTaking } from "../../analysis/calls.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { functionShape } from "../../analysis/functions.js";
import { hasWord } from "../../languages/word-lists.js";
import { isScalar } from "../../types/immutable.js";
import { typeDataOf } from "../../types/standard-library.js";
import { shapeOf, wordsOfType } from "../../types/type.js";
import { callersOf } from "../callers.js";
import { asMember, canonicalType, closureOf, lineageOf, nameOfType, subtypesOf, unitsSeeing } from "../hierarchy.js";
import { holdersOf, holdersOfType } from "../holders.js";
import { bindingsIn, type Holder, known, typed, UNSETTLED, type Value } from "../meaning.js";
import { isText, mentionsIn } from "../mentions.js";
import { callNamedBy, lastNameOf, qualifierOf, wholePathOf } from "../paths.js";
import { remembered } from "../remembered.js";
import { meaningOf, withoutAliases } from "../resolve.js";
import { isChecked } from "../rules.js";
import { isEnumMember, valuesOf } from "../values.js";
import { accessesTo } from "./variables.js";

/** An expression that may give an object of the type or, if `isInside`, something that holds one. */
export interface Sighting {
  readonly node: CodeNode;
  readonly isInside: boolean;
}

export function sourcesOf(type: CodeNode): Sighting[] {
  return typesBuiltOn(type).flatMap((built) =>
    mentionsOfType(built)
      .flatMap(sourcesAt)
      .map(({ node, isInside }) => ({ node, isInside: isInside || built !== type })),
  );
}

/** The types under which an object of this one, or something that holds it, can go. */
export function typesCarrying(type: CodeNode): ReadonlySet<CodeNode> {
  return new Set([type, ...typesBuiltOn(type).slice(1).flatMap(subtypesOf)].flatMap(lineageOf));
}

/** A type, and those whose base has it for an argument, as `class Ticker : IObservable<Status>`. */
function typesBuiltOn(type: CodeNode): CodeNode[] {
  const isArgumentOfBase = (name: CodeNode): boolean =>
    name.pathTo(name.enclosing("class")).some(({ type }) => type.startsWith("type_argument")) &&
    name.enclosing("class.base") !== undefined;
  const builtOn = (inner: CodeNode): CodeNode[] =>
    mentionsOfType(inner)
      .filter(isArgumentOfBase)
      .flatMap((name) => name.enclosing("class") ?? [])
      .map(canonicalType);
  return closureOf([type], builtOn);
}

const mentionsOfType = remembered<CodeNode, CodeNode[]>((type) => {
  const name = nameOfType(type) ?? "";
  const meansIt = (token: CodeNode): boolean =>
    bindingsIn(withoutAliases(meaningOf(token))).some(({ declaration }) => canonicalType(declaration) === type);
  return unitsSeeing(type, name)
    .flatMap((unit) => mentionsIn(unit, name))
    .map(({ token }) => token)
    .filter((token) => !isText(token) && meansIt(token));
}, []);

function sourcesAt(name: CodeNode): Sighting[] {
  const path = wholePathOf(name);
  const made = objectMadeAt(name);
  if (made) return [{ node: made, isInside: false }];
  const written = path
    .pathTo()
    .findLast((outer) => outer.is("type") && outer.closest("function") === path.closest("function"));
  if (!written || path.parent?.type === "type_predicate") return [];
  return expressionsTypedBy(written).map((node) => ({ node, isInside: written !== path }));
}

/** `new Point(1, 2)`, `Point.new`, `Point{1, 2}` or `Color.Red`. */
function objectMadeAt(name: CodeNode): CodeNode | undefined {
  const path = wholePathOf(name);
  const { parent } = path;
  const call = callNamedBy(name) ?? (callOn(path)?.name?.text === "new" ? callOn(path) : undefined);
  if (call) return call.node;
  if (parent?.type === "composite_literal" || parent?.type === "struct_expression") return parent;
  const member = lastNameOf(parent);
  const isOfEnum = member && qualifierOf(member) === path && bindingsIn(meaningOf(member)).some(isEnumMember);
  return isOfEnum ? (callNamedBy(member)?.node ?? parent) : undefined;
}

function expressionsTypedBy(written: CodeNode): CodeNode[] {
  const owner = written.enclosing("declarator", "declaration", "loop", "cast", "call", "allocation", "function");
  if (!owner || owner.is("cast", "call", "allocation")) return owner ? [owner] : [];
  if (owner.is("function")) return functionShape(owner).result?.contains(written) ? callsOf(owner) : [];
  const declarators = [owner, ...owner.children].filter((node) => node.is("declarator"));
  const variables = declarators.flatMap(targetsOf).flatMap((target) => bindingsIn(meaningOf(target)));
  return variables.map(asMember).flatMap(readsOfVariable);
}

export function readsOfVariable(variable: Binding): CodeNode[] {
  return isLocal(variable) ? readsOf(variable).map(({ node }) => node) : accessesTo(variable).reads;
}

/** The expressions that give a function's result. */
export function callsOf(definition: CodeNode): CodeNode[] {
  const property = definition.is("getter") ? definition.enclosing("field")?.part("declarator.target") : undefined;
  if (property) return bindingsIn(meaningOf(property)).flatMap(readsOfVariable);
  return callersOf(definition).certain.map(({ node }) => node);
}

/** Whether a written type has a type parameter in it. */
export function isGeneric(written: CodeNode | undefined): boolean {
  return written !== undefined && wordsOfType(written.text).some((word) => isTypeParameter(word, written));
}

function isTypeParameter(name: string, at: CodeNode): boolean {
  return at.unit.scopes.lookup(name, at, "type")?.declaration.is("type-parameter") === true;
}

/** Whether the type of an expression shows that it is such an object, and not something that holds one. */
export function isBare(expression: CodeNode, type: CodeNode): boolean {
  const holders = isChecked(expression.unit) ? known(holdersOf(expression)) : [];
  const isIt = (holder: Holder): boolean =>
    holder.kind === "instance" && !isOpen(holder.type) && lineageOf(type).includes(holder.type);
  return holders.length > 0 && holders.every(isIt);
}

/** False only if the type of an expression is known, and leaves no room for any of `carriers`. */
export function mayCarry(expression: CodeNode, carriers: ReadonlySet<CodeNode>): boolean {
  const hasRoom = (value: Value): boolean => {
    if (value.kind !== "typed") return value.kind !== "instance" || carriers.has(value.type) || isOpen(value.type);
    const { type, at } = value;
    if (isScalar(at.unit, type) || hasWord(typeDataOf(at.unit).immutable, type)) return false;
    const holders = known(holdersOfType(value));
    if (holders.some((holder) => holder.kind === "instance" && carriers.has(holder.type))) return true;
    const given = shapeOf(type, at.unit.dialect.types).arguments;
    if (given.length > 0) return given.some((argument) => hasRoom(typed(at, argument)));
    return holders.length === 0 || holders.some(hasRoom);
  };
  const values = isChecked(expression.unit) ? (keyOrValueAt(expression) ?? valuesOf(expression)) : UNSETTLED;
  return values === UNSETTLED || values.some(hasRoom);
}

/** The `count` of `counts.forEach((key, count) -> …)` has the second type argument of the map. */
function keyOrValueAt(name: CodeNode): Value[] | undefined {
  const variable = bindingOf(name);
  const call = variable?.scope.is("closure") ? callTaking(variable.scope)?.call : undefined;
  if (!variable || !call?.receiver || call.name?.text !== "forEach") return undefined;
  const [map] = known(valuesOf(call.receiver)).filter((value) => value.kind === "typed");
  const given = map ? shapeOf(map.type, name.unit.dialect.types).arguments : [];
  const position = functionShape(variable.scope).parameters.findIndex(({ binding }) => binding === variable);
  const type = name.unit.dialect.id === "java" && given.length === 2 ? given[position] : undefined;
  return map && type ? [typed(map.at, type)] : undefined;
}

/** A generic class can hold any object, and in Go any object may fit an interface. */
function isOpen(type: CodeNode): boolean {
  const isGenericClass = type.children.some((child) => child.type.startsWith("type_parameter"));
  return isGenericClass || (type.is("interface") && type.unit.dialect.traits.packageVariables);
}
