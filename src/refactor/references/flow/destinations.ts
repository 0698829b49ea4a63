// Where the objects of a type can get to: through variables, fields, arguments and results, and so into code that
// knows them only as an `object` or a `T`. Order and branches are not looked at.

import { type Binding, targetsOf, writtenTypeOf } from "../../analysis/bindings.js";
import { type CallShape, callOn, callTaking } from "../../analysis/calls.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { functionShape, type Parameter } from "../../analysis/functions.js";
import { calleesOf, constructorsOf, parameterTaking } from "../arguments.js";
import { asMember, membersCalled } from "../hierarchy.js";
import { bindingsIn, UNSETTLED } from "../meaning.js";
import { lastNameOf } from "../paths.js";
import { projectOf } from "../project.js";
import { meaningOf, withoutAliases } from "../resolve.js";
import { returnedBy } from "../results.js";
import { isChecked } from "../rules.js";
import { wordsOf } from "../words.js";
import { definitionsRunFor } from "./calls.js";
import { isOnList } from "./library.js";
import {
  callsOf,
  isBare,
  isGeneric,
  mayCarry,
  readsOfVariable,
  type Sighting,
  sourcesOf,
  typesCarrying,
} from "./sources.js";

export interface Destination extends Sighting {
  /** Where the object set out. Once it has been inside something else, that says nothing, and this is `node`. */
  readonly origin: CodeNode;
}

/** The nearest come first, since most callers need only one. */
export function* destinationsOf(type: CodeNode): Generator<Destination> {
  const carriers = typesCarrying(type);
  const waiting: Destination[] = sourcesOf(type).map((source) => ({ ...source, origin: source.node }));
  const seen = { bare: new Set<CodeNode>(), inside: new Set<CodeNode>() };
  for (const sighting of waiting) {
    const place = sighting.isInside && isBare(sighting.node, type) ? { ...sighting, isInside: false } : sighting;
    const visited = place.isInside ? seen.inside : seen.bare;
    const isNew = !visited.has(place.node);
    visited.add(place.node);
    if (!isNew || !mayCarry(place.node, carriers)) continue;
    yield place;
    for (const next of stepsFrom(place)) waiting.push({ ...next, origin: next.isInside ? next.node : place.origin });
  }
}

function stepsFrom(place: Sighting): Sighting[] {
  const { node, isInside } = place;
  const same = sameValueAs(node).map((next) => ({ node: next, isInside }));
  const related = [...containersOf(place), ...(isInside ? contentsOf(node) : [])];
  return [...same, ...related.map((next) => ({ node: next, isInside: true }))];
}

/** The expressions that give the value of this one. */
function sameValueAs(value: CodeNode): CodeNode[] {
  const { parent } = value;
  if (!parent) return [];
  const call = callTaking(value)?.call;
  if (call) return parametersGiven(value, call).flatMap(readsOfParameter);
  if (value.is("declarator.value", "assignment.value")) return readsAfter(value.enclosing("declarator", "assignment"));
  const isPassedOn =
    parent.is("parenthesized", "address", "dereference", "await") ||
    value.is("cast.value", "branch.arm", "branch.otherwise") ||
    parent.operator === "??";
  if (isPassedOn) return [parent];
  // `value is Item item`
  const pattern = parent.is("declarator") ? parent : parent.child("pattern");
  return pattern?.is("declarator") ? readsAfter(pattern) : callsGiving(value);
}

/** What a generic function gives depends on the call, so `containersOf` sees to it there. */
function callsGiving(value: CodeNode): CodeNode[] {
  const definition = value.enclosing("function");
  if (!definition || !returnedBy(definition).includes(value)) return [];
  const taker = callTaking(definition)?.call;
  if (taker) return isOnList(taker, "mapping") ? [taker.node] : [];
  return isGeneric(functionShape(definition).result) ? [] : callsOf(definition);
}

function readsAfter(writer: CodeNode | undefined): CodeNode[] {
  return (writer ? targetsOf(writer) : []).flatMap(variablesAt).flatMap(readsOfVariable);
}

function variablesAt(place: CodeNode): Binding[] {
  const name = place.is("state") ? place : lastNameOf(place.part("index.object") ?? place);
  return name ? bindingsIn(withoutAliases(meaningOf(name))) : [];
}

/** None for a function of a library. */
function possibleCalleesOf({ node, name }: CallShape): readonly Binding[] {
  const callees = calleesOf(node);
  return callees.length > 0 || !name ? callees : possibleMembersAt(name);
}

/** Where the object is not known, any member of the name, unless it is one of the standard library's too. */
function possibleMembersAt(name: CodeNode): readonly Binding[] {
  const meaning = meaningOf(name);
  if (meaning !== UNSETTLED) return bindingsIn(meaning);
  return wordsOf(name, "coreMembers").has(name.text) ? [] : membersCalled(projectOf(name), name.text);
}

function parametersGiven(value: CodeNode, call: CallShape): Parameter[] {
  const definitionsOf = (callee: Binding): CodeNode[] =>
    callee.declaration.is("class")
      ? [callee.declaration, ...constructorsOf(callee.declaration)]
      : definitionsRunFor(callee);
  const definitions = new Set(possibleCalleesOf(call).flatMap(definitionsOf));
  return [...definitions].flatMap((definition) => parameterTaking(value, call, definition) ?? []);
}

function readsOfParameter({ binding }: Parameter): CodeNode[] {
  return binding ? readsOfVariable(asMember(binding)) : [];
}

/** The expressions whose value may have that of this one inside it. */
function containersOf({ node, isInside }: Sighting): CodeNode[] {
  const { parent } = node;
  if (parent?.is("allocation", "spread") || parent?.type === "initializer_expression") return [parent];
  const call = callTaking(node)?.call;
  if (!call) return [];
  if (possibleCalleesOf(call).length > 0) {
    // The project's own function is followed inside. Only what it knows as a `T` can come back in other ways.
    const isTypeArgument = ({ type }: Parameter): boolean =>
      isGeneric(type) && (isInside || type?.children.length === 0);
    return parametersGiven(node, call).some(isTypeArgument) ? outputsOf(call) : [];
  }
  const collection = isOnList(call, "adding") ? call.receiver : undefined;
  return [...(collection ? variablesAt(collection).flatMap(readsOfVariable) : []), ...outputsOf(call)];
}

/** The expressions that may give what is inside the value of this one. */
function contentsOf(container: CodeNode): CodeNode[] {
  const { parent } = container;
  const call = callOn(container);
  if (call) return outputsOf(call);
  if (container.is("loop.iterable")) return readsAfter(container.enclosing("loop")?.part("loop.target"));
  if (!parent || !container.is("index.object", "member.object")) return [];
  return container.is("index.object") || (isChecked(container.unit) && mayBePart(parent)) ? [parent] : [];
}

function mayBePart(access: CodeNode): boolean {
  const name = lastNameOf(access);
  if (!name || wordsOf(name, "plainResults").has(name.text)) return false;
  const members = possibleMembersAt(name);
  return members.length === 0 || members.some(mayGiveWhatItHolds);
}

/** Where a call may give back what it is given: in its result, and to its callbacks. */
function outputsOf(call: CallShape): CodeNode[] {
  // With no types to end it, the search would take all that a library gives for the object.
  if (!isChecked(call.node.unit)) return [];
  const callees = possibleCalleesOf(call);
  const handsBack =
    callees.length === 0
      ? !isOnList(call, "plainResults") && !isOnList(call, "mapping")
      : callees.some(mayGiveWhatItHolds);
  const callbacks = call.arguments.flatMap(({ value }) => inputsOfCallback(value));
  return handsBack ? [call.node, ...callbacks] : callbacks;
}

function mayGiveWhatItHolds({ declaration, node }: Binding): boolean {
  return declaration.is("class") || isGeneric(writtenTypeOf(node) ?? functionShape(declaration).result);
}

/** A method of a library that is handed on, as `System.out::println`, stands for what it is given. */
function inputsOfCallback(argument: CodeNode): CodeNode[] {
  const name = argument.is("closure") ? undefined : lastNameOf(argument);
  const named = name ? bindingsIn(meaningOf(name)) : [];
  if (name && named.length === 0 && name !== argument) return [argument];
  const definitions = argument.is("closure") ? [argument] : named.flatMap(definitionsRunFor);
  return definitions.flatMap((definition) => functionShape(definition).parameters).flatMap(readsOfParameter);
}
