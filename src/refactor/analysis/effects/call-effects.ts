import { hasImmutableType } from "../../types/immutable.js";
import { typeOf } from "../../types/infer.js";
import type { Binding } from "../bindings.js";
import type { CallShape } from "../calls.js";
import { valuesGivenTo } from "../calls.js";
import type { CodeNode } from "../code-node.js";
import type { Failure } from "./effect-set.js";
import { ANYTHING, addChangeOfContents, addLookInside, addUnknown, type Effects } from "./effect-set.js";
import { effectsOfBody } from "./effects.js";
import { isLazy } from "./identity.js";
import { type CallKind, callbacksOf, definitionsRunBy, kindOfCall, spellingsOf } from "./purity.js";
import { isFrozen, isOfPackage } from "./state.js";

export function addCall(call: CallShape, effects: Effects): void {
  const { node, receiver } = call;
  const kind = kindOfCall(call);
  const given = valuesGivenTo(call);
  if (kind === "unknown" || given.some((value) => value.is("name") && isLazy(value))) {
    addUnknown(given, effects);
    return;
  }
  if (receiver && !isNamespace(call, kind)) addLookInside(receiver, effects);
  if (!takesOnlyScalars(call, kind) && !measuresSlice(call)) {
    for (const { value } of call.arguments) addLookInside(value, effects);
  }
  if (kind === "changes" && receiver) addChangeOfContents(receiver, effects);
  if (node.is("accessor") || (kind === "defined" && receiver && !isFrozen(receiver))) effects.stateRead.add(ANYTHING);
  const definitions = kind === "defined" ? definitionsRunBy(call) : [];
  for (const definition of [...definitions, ...callbacksOf(call)]) addRunOf(definition, effects);

  if (kind === "prints") effects.acts = true;
  else effects.mayFail(failureOfCall(call, kind));
  effects.allocates ||= mayAllocate(call, definitions);
}

function takesOnlyScalars({ node, name, arguments: given }: CallShape, kind: CallKind): boolean {
  const isListed = kind === "reads" && node.unit.dialect.library.takesScalars.has(name?.text ?? "");
  return isListed && !given.some(({ isSpread }) => isSpread);
}

/** The length of a Go slice is part of the variable, and not of the array that others may share. */
function measuresSlice({ node, name, receiver, arguments: [first] }: CallShape): boolean {
  if (node.unit.dialect.id !== "go" || receiver || name?.text !== "len" || !first?.value.is("name")) return false;
  return typeOf(first.value)?.startsWith("[]") === true;
}

function failureOfCall(call: CallShape, kind: CallKind): Failure {
  const { failing, neverFailing } = call.node.unit.dialect.library;
  if (kind === "changes" || failing.has(call.name?.text ?? "")) return "on-value";
  return kind === "reads" && spellingsOf(call).some((spelling) => neverFailing.has(spelling)) ? "never" : "on-null";
}

/** Whether the receiver only says where the function is, as `Math` and `System.out` do. */
function isNamespace(call: CallShape, kind: CallKind): boolean {
  const { node, name, receiver } = call;
  if (kind === "prints") return true;
  if (!receiver || !isOfPackage(receiver) || kind === "changes") return false;
  // A name from another file may be that of a list as well as of a package.
  const { pure } = node.unit.dialect.library;
  return pure.has(`${receiver.text}.*`) || !pure.has(`.${name?.text}`);
}

function mayAllocate({ node, name }: CallShape, definitions: readonly CodeNode[]): boolean {
  if (node.is("accessor") || hasImmutableType(node)) return false;
  if (definitions.length > 0) return definitions.some((definition) => effectsOfBody(definition).allocates);
  return !node.unit.dialect.library.returnsExisting.has(name?.text ?? "");
}

/** For a function that changes nothing: what it reads and prints is read and printed by running it. */
function addRunOf(definition: CodeNode, effects: Effects): void {
  const inner = effectsOfBody(definition);
  const isOuter = (binding: Binding): boolean => !definition.contains(binding.node);
  for (const field of inner.stateRead) effects.stateRead.add(field);
  for (const binding of [...inner.reads].filter(isOuter)) effects.reads.add(binding);
  for (const binding of [...inner.inspects].filter(isOuter)) effects.inspects.add(binding);
  effects.acts ||= inner.acts;
  effects.mayFail(inner.fails);
}
