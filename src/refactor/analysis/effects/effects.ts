import { isArithmetic, isSeenAsNumber, isSeenAsObject } from "../../types/by-use.js";
import { hasImmutableType, isReference } from "../../types/immutable.js";
import { typeOf } from "../../types/infer.js";
import { isPlainField, membersOf } from "../../types/members.js";
import { pointeeOf } from "../../types/standard-library.js";
import { type Binding, bindingOf, isVariable, targetsOf } from "../bindings.js";
import { callShape, callTaking } from "../calls.js";
import { type CodeNode, ownNodes, type Region } from "../code-node.js";
import { isTarget, objectOf, rootOf, withoutParentheses } from "../expressions.js";
import { capturesOf } from "../flow/liveness.js";
import { functionShape } from "../functions.js";
import { addCall } from "./call-effects.js";
import {
  ANYTHING,
  addChange,
  addChangeOfContents,
  addInspection,
  addLookInside,
  addUnknown,
  Effects,
} from "./effect-set.js";
import { failureOfAccess, failureOfOperation, mayBeRefused } from "./failures.js";
import { gettersNamed, isSettledField } from "./fields.js";
import { fillsOnRead } from "./filling-maps.js";
import { isLazy } from "./identity.js";
import { isMoved } from "./mutations.js";
import { isHarmless } from "./purity.js";
import { hasAlias, isPackageConstant, isPrivateObject, isSharedVariable, mayBeUndeclared } from "./state.js";

export type { Effects };

const IDENTITY_TESTS = ["===", "!==", "is", "is not", "instanceof", "typeof"];

/** The effects of running a region. Making a closure does not run it. */
export function effectsOf(region: Region): Effects {
  const effects = ownEffects(ownNodes(region));
  // Nothing outside can see the variable of a comprehension or a block.
  const isInner = ({ scope }: Binding): boolean => region.some((node) => scope.pathTo().includes(node));
  for (const bindings of [effects.reads, effects.writes, effects.moves]) {
    for (const binding of bindings) if (isInner(binding)) bindings.delete(binding);
  }
  return effects;
}

/** The effects of each node's own work, without that of its children. */
export function ownEffects(nodes: readonly CodeNode[]): Effects {
  const effects = new Effects();
  for (const node of nodes) addEffects(node, effects);
  return effects;
}

function addEffects(node: CodeNode, effects: Effects): void {
  if (node.is("declarator", "assignment")) for (const target of targetsOf(node)) addWrite(target, node, effects);
  // A closure that is only handed to a call is not the value of the expression.
  if (node.is("allocation", "construction") || (node.is("closure") && !callTaking(node))) effects.allocates = true;
  if (node.is("await", "yield", "effect", "opaque", "defer", "protected", "resource")) {
    addUnknown(node.children, effects);
  }
  if (node.is("throw", "propagate")) effects.acts = true;
  if (node.is("assertion") || (node.is("cast") && mayBeRefused(node))) effects.mayFail("on-value");
  if (node.is("state") && !isTarget(node) && !isSettledField(node)) effects.stateRead.add(node.text);
  if (node.is("spread", "loop.iterable")) addIteration(node.is("spread") ? (node.children[0] ?? node) : node, effects);
  if (node.is("address") && node.has("mut")) addChange(node, effects);
  if (node.is("name", "member", "state") && fillsOnRead(node)) {
    (node.is("index.object") ? effects.filledMaps : effects.wholeMaps).add(node.text);
  }

  if (node.is("call")) addCall(callShape(node), effects);
  else if (node.is("name")) addRead(node, effects);
  else if (node.is("member", "index", "dereference")) addAccess(node, effects);
  else if (node.is("binary", "unary", "interpolation", "branch") && !node.is("address")) addOperation(node, effects);
}

function addRead(name: CodeNode, effects: Effects): void {
  const occurrence = name.unit.scopes.occurrenceAt(name);
  if (!occurrence?.reads || name.closest("type")) return;
  const { binding } = occurrence;
  if (name.is("call.name", "call.callee") && !isVariable(binding) && binding?.kind !== "field") return;
  if (binding) effects.reads.add(binding);
  else if (mayBeUndeclared(name)) effects.mayFail("on-value");
  if (isVariable(binding) && isMoved(name)) effects.moves.add(binding);
  if (binding?.kind === "field") addGetters(name, effects);
  if (isSharedVariable(name)) effects.stateRead.add(name.text);
  // Reading a struct copies all of it.
  if (name.unit.dialect.traits.valueTypes && !name.is("member.object") && !isReference(name)) {
    addInspection(name, effects);
  }
  const mayBeStruct = name.unit.dialect.id === "go" && !isReference(name) && !hasImmutableType(name);
  if (mayBeStruct && isVariable(binding) && hasAlias(binding)) effects.stateRead.add(ANYTHING);
}

function addWrite(target: CodeNode, writer: CodeNode, effects: Effects): void {
  const binding = bindingOf(target);
  if (binding) effects.writes.add(binding);
  if (writer.is("declarator") || target.is("key")) return;
  if (target.is("name", "state")) {
    const isSeenElsewhere = !isVariable(binding) || isSharedVariable(target) || capturesOf(binding).length > 0;
    if (isSeenElsewhere) effects.stateWritten.add(target.text);
    if (writer.is("update") && target.is("state")) effects.stateRead.add(target.text);
    // Python's `+=` changes a list in place.
    const isInPlace = writer.is("update") && target.unit.dialect.traits.updatesInPlace;
    if (isInPlace && binding && isSeenAsObject(binding)) addChangeOfContents(target, effects);
    else if (isInPlace) addChange(target, effects);
    return;
  }
  const name = target.part("member.name");
  if (target.is("index")) addChangeOfContents(target.part("index.object") ?? target, effects);
  else if (!isPrivateObject(bindingOf(target.part("member.object") ?? target))) {
    effects.stateWritten.add(name && isPlainField(name) ? name.text : ANYTHING);
  }
  const root = bindingOf(rootOf(target));
  if (root) effects.changes.add(root);
}

function addAccess(node: CodeNode, effects: Effects): void {
  effects.mayFail(failureOfAccess(node));
  const name = node.part("member.name");
  const object = objectOf(node);
  const isOnlyAssigned = isTarget(node) && !node.enclosing("assignment")?.is("update");
  if (!object || node.is("call.callee") || isOnlyAssigned) return;

  if (name) addGetters(name, effects);
  if (name && (isSettledField(name) || isLengthOfArray(object, name) || isPackageConstant(node))) return;
  // Reading a struct reads all its fields.
  const { valueTypes } = node.unit.dialect.traits;
  const isCopiedWhole = valueTypes && !node.is("member.object") && !hasImmutableType(node) && !isReference(node);
  if (!name || !isPlainField(name) || isCopiedWhole) addLookInside(object, effects);
  else if (isKnownByName(object, name)) effects.stateRead.add(name.text);
  else addLookInside(object, effects, name.text);
}

/** In Java and C#, that never changes. */
function isLengthOfArray(object: CodeNode, { text, unit }: CodeNode): boolean {
  if (unit.dialect.id === "java") return text === "length";
  return unit.dialect.id === "csharp" && text === "Length" && typeOf(object)?.endsWith("]") === true;
}

/** Whether only a write to a field of this name can change it, whatever else is done to the variable that holds it. */
function isKnownByName(object: CodeNode, name: CodeNode): boolean {
  const { unit } = object;
  const type = typeOf(object);
  // In Rust a borrow of one field stands in the way of reading another through the whole.
  if (type === undefined || unit.dialect.traits.ownership || isPrivateObject(bindingOf(object))) return false;
  return membersOf(unit, pointeeOf(unit, type).name, name.text).some(({ kind }) => kind === "field");
}

/** A property is taken to only read, unless this file shows otherwise or the library lists it as changing. */
function addGetters(name: CodeNode, effects: Effects): void {
  const getters = gettersNamed(name);
  if (getters.length > 0) effects.stateRead.add(ANYTHING);
  if (name.unit.dialect.library.volatile.has(name.text) || !getters.every(isHarmless)) addUnknown([], effects);
}

function addOperation(node: CodeNode, effects: Effects): void {
  const operands = node.is("branch") ? node.parts("branch.condition") : node.children;
  const operator = node.operator ?? "";
  const comparesIdentity = !node.is("interpolation") && (IDENTITY_TESTS.includes(operator) || operands.some(isNothing));
  if (!comparesIdentity) for (const operand of operands) addOperand(withoutParentheses(operand), node, effects);
  const searched = ["in", "not in"].includes(operator) ? operands.at(-1) : undefined;
  if (searched) addUsingUp(searched, effects);
  // Python's `f"{price:.2f}"` takes only a number.
  if (node.is("interpolation") && node.child("format_specifier")) effects.mayFail("on-null");
  if (!node.is("binary", "unary")) return;
  // `+` on lists makes a new one.
  const mayJoin = !node.unit.dialect.traits.typed && ["+", "*", "|", "&", "-"].includes(operator);
  if (mayJoin && operands.some(isCollection)) effects.allocates = true;
  effects.mayFail(failureOfOperation(node));
}

/** An operator looks into a list or a string, but there is nothing inside a number. */
function addOperand(operand: CodeNode, operation: CodeNode, effects: Effects): void {
  const binding = bindingOf(operand);
  const mayBeObject = binding ? isSeenAsObject(binding) : operand.is("member", "state") && !isArithmetic(operation);
  if (mayBeObject && !isPackageConstant(operand)) addLookInside(operand, effects);
  else if (binding && !isSeenAsNumber(binding)) addInspection(operand, effects);
}

function isNothing({ text }: CodeNode): boolean {
  return ["null", "nil", "None", "undefined"].includes(text);
}

function isCollection(operand: CodeNode): boolean {
  const binding = bindingOf(operand);
  return binding !== undefined && isSeenAsObject(binding) && !hasImmutableType(operand);
}

function addIteration(source: CodeNode, effects: Effects): void {
  effects.mayFail("on-null");
  addLookInside(source, effects);
  addUsingUp(source, effects);
}

/** An iterator is used up by being gone through. */
function addUsingUp(source: CodeNode, effects: Effects): void {
  if (source.is("name") && isLazy(source)) addUnknown([source], effects);
}

const bodies = new WeakMap<CodeNode, Effects>();

/** The effects of running a function's body. */
export function effectsOfBody(definition: CodeNode): Effects {
  const { body } = functionShape(definition);
  const effects = bodies.get(definition) ?? effectsOf(body ? [body] : []);
  bodies.set(definition, effects);
  return effects;
}
