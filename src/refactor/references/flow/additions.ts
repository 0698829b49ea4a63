// What is put into a collection after it is made. It may be reached under other names, so it is followed forwards.

import { type Binding, targetsOf, valueGivenTo } from "../../analysis/bindings.js";
import { type CallShape, callOn, callShape, callTaking } from "../../analysis/calls.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { isTarget, withParentheses } from "../../analysis/expressions.js";
import { functionShape } from "../../analysis/functions.js";
import { parameterTaking } from "../arguments.js";
import { callersOf, hasCommonName } from "../callers.js";
import { bindingsIn, UNSETTLED } from "../meaning.js";
import { lastNameOf } from "../paths.js";
import { isTooCommon } from "../reach.js";
import { meaningOf } from "../resolve.js";
import { returnedBy } from "../results.js";
import { definitionsRunFor, tracedCalleesOf } from "./calls.js";
import { ANY_DEPTH, askAdditions, askValues, type Lead } from "./leads.js";
import { inputsOf, isOnList, leadsOfLibraryName } from "./library.js";
import { accessesTo } from "./variables.js";

export function leadsOfAdditions(collection: CodeNode, depth: number): Lead[] {
  const node = withParentheses(collection);
  const { parent } = node;
  const method = callOn(node);
  if (method) return additionsByMethod(method, depth);
  const taker = callTaking(node)?.call;
  if (taker) return additionsByFunction(taker, node, depth);
  if (!parent || node.is("member.object", "branch.condition", "loop.condition")) return [];
  if (node.is("index.object")) return additionsByIndex(parent, depth);
  if (node.is("declarator.value", "assignment.value")) {
    return additionsThrough(node.enclosing("declarator", "assignment"), depth);
  }
  if (node.is("loop.iterable") || parent.type === "for_in_clause") return additionsInLoop(parent, depth);
  const returning = node.enclosing("function");
  if (returning && returnedBy(returning).includes(node)) return additionsByCallers(returning, depth);
  if (parent.operator === "<<") return additionsByShift(node, parent, depth);
  if (parent.is("spread")) return askAdditions([parent], depth - 1);
  if (parent.is("allocation") || parent.type === "pair") return askAdditions([parent], ANY_DEPTH);
  if (parent.is("binary", "address", "await", "branch") || node.is("call.callee")) return askAdditions([parent], depth);
  const isOnlyLookedAt = parent.is("interpolation", "unary", "statement", "index", "export") || node.is("statement");
  return isOnlyLookedAt ? [] : [UNSETTLED];
}

/** Python's `items += more` changes the list under all its names. */
function additionsTo(variable: Binding, depth: number): Lead[] {
  if (isTooCommon(variable)) return [UNSETTLED];
  const { reads, writes } = accessesTo(variable);
  const updates = writes.flatMap(({ parent }) => (parent?.is("update") ? parent.parts("assignment.value") : []));
  return [...askAdditions(reads, depth), ...askValues(updates, depth)];
}

function additionsByMethod(call: CallShape, depth: number): Lead[] {
  const values = call.arguments.map(({ value }) => value);
  if (isOnList(call, "adding")) return [...askValues(values, depth - 1), ...askAdditions([call.node], depth)];
  if (isOnList(call, "plainResults") || bindingsIn(meaningOf(call.name ?? call.node)).length > 0) return [];
  // What it gives or passes to a callback may be a collection inside this one.
  const callbacks = [...call.node.parts("call.block"), ...values.filter((value) => value.is("closure"))];
  const inner = depth > 1 ? callbacks.flatMap((callback) => additionsThroughParameters(callback, ANY_DEPTH)) : [];
  if (isOnList(call, "sameElements")) return [...inner, ...askAdditions([call.node], depth)];
  const result = depth > 1 ? askAdditions([call.node], ANY_DEPTH) : [];
  const onlyReads =
    call.node.unit.dialect.library.pure.has(`.${call.name?.text}`) ||
    isOnList(call, "elementCallbacks") ||
    isOnList(call, "oneElement");
  const given = inputsOf(call).filter((input) => input !== call.receiver);
  return [...inner, ...result, ...(onlyReads ? [] : askValues(given, ANY_DEPTH))];
}

function additionsByFunction(call: CallShape, argument: CodeNode, depth: number): Lead[] {
  if (isOnList(call, "plainResults")) return [];
  const callees = tracedCalleesOf(call.node);
  if (callees === UNSETTLED) return [UNSETTLED];
  if (callees.length === 0) return additionsByLibrary(call, depth);
  const definitions = bindingsIn(callees).flatMap(definitionsRunFor);
  if (definitions.length === 0) return [UNSETTLED];
  return definitions.flatMap((definition): Lead[] => {
    const parameter = parameterTaking(argument, call, definition);
    if (!parameter?.binding || parameter.isRest) return [UNSETTLED];
    return additionsTo(parameter.binding, depth);
  });
}

function additionsByLibrary({ node, name, receiver }: CallShape, depth: number): Lead[] {
  const { pure, printing } = node.unit.dialect.library;
  const callee = node.part("call.callee")?.text ?? name?.text ?? "";
  if (printing.has(callee) || node.is("macro")) return [];
  if (pure.has(callee)) return depth > 1 ? askAdditions([node], ANY_DEPTH) : [];
  const origin = receiver || !name ? [] : leadsOfLibraryName(name).filter((lead) => lead === UNSETTLED);
  return [...origin, ...askValues(inputsOf(callShape(node)), ANY_DEPTH)];
}

function additionsByIndex(index: CodeNode, depth: number): Lead[] {
  if (!isTarget(index)) return askAdditions([index], depth - 1);
  const value = valueGivenTo(index);
  const keys = index.children.filter((child) => !child.is("index.object"));
  const isPlain = value && !keys.some(({ type }) => type.includes("slice") || type.includes("range"));
  if (isPlain) return askValues([value, ...keys], depth - 1);
  return askValues(index.enclosing("assignment")?.parts("assignment.value") ?? [], ANY_DEPTH);
}

function additionsByShift(operand: CodeNode, shift: CodeNode, depth: number): Lead[] {
  const [left, right] = shift.children;
  return operand === left
    ? [...askValues([right], depth - 1), ...askAdditions([shift], depth)]
    : askValues([left], ANY_DEPTH);
}

/** The variables and fields that a declarator or an assignment sets are other names for it, or for what is in it. */
function additionsThrough(writer: CodeNode | undefined, depth: number): Lead[] {
  return (writer ? targetsOf(writer) : []).flatMap((target): Lead[] => {
    const name = target.is("state") ? target : lastNameOf(target);
    const variables = name ? bindingsIn(meaningOf(name)) : [];
    if (variables.length === 0) return [UNSETTLED];
    const isWhole = valueGivenTo(target) !== undefined || writer?.is("update") || writer?.is("loop.target");
    return variables.flatMap((variable) => additionsTo(variable, isWhole ? depth : ANY_DEPTH));
  });
}

function additionsInLoop(header: CodeNode, depth: number): Lead[] {
  const target = header.children.find((child) => child.is("loop.target"));
  if (depth === 1) return [];
  return target ? additionsThrough(target, ANY_DEPTH) : [UNSETTLED];
}

function additionsThroughParameters(callback: CodeNode, depth: number): Lead[] {
  return functionShape(callback).parameters.flatMap(({ binding }): Lead[] =>
    binding ? additionsTo(binding, depth) : [UNSETTLED],
  );
}

function additionsByCallers(definition: CodeNode, depth: number): Lead[] {
  const taker = callTaking(definition)?.call;
  if (taker) return askAdditions([taker.node], ANY_DEPTH);
  if (hasCommonName(definition)) return [UNSETTLED];
  const { certain, possible, escape: escapesAt } = callersOf(definition);
  const calls = [...certain, ...possible].map(({ node }) => node);
  return escapesAt ? [UNSETTLED] : askAdditions(calls, depth);
}
