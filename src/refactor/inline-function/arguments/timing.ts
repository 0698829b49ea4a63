// An argument that goes in place of its parameter is evaluated later than it was. These say whether that can be noticed.

import type { Binding, Occurrence } from "../../analysis/bindings.js";
import { bindingOf, isVariable, occurrencesIn, writesOf } from "../../analysis/bindings.js";
import { callShape, callTaking } from "../../analysis/calls.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { ownNodes } from "../../analysis/code-node.js";
import type { Effects } from "../../analysis/effects/effect-set.js";
import { ANYTHING } from "../../analysis/effects/effect-set.js";
import { ownEffects } from "../../analysis/effects/effects.js";
import { isLazy } from "../../analysis/effects/identity.js";
import { kindOfCall } from "../../analysis/effects/purity.js";
import { isPrivateObject } from "../../analysis/effects/state.js";
import { isLiteral } from "../../analysis/expressions.js";
import { alwaysLeadsTo, barriersBetween, evaluatedBetween, statementAround } from "../../analysis/flow/evaluation.js";
import { isTimeless } from "../../analysis/flow/hoisting.js";
import { isReference, isScalar } from "../../types/immutable.js";
import type { Site } from "../call/site.js";
import type { Callee } from "../callee/callee.js";
import { languageOf } from "../languages.js";
import type { Passing } from "./passing.js";
import type { Supply } from "./supplies.js";

/** Whether evaluating the argument at this use does what evaluating it before the body did. */
export function keepsValue({ supply, effects }: Passing, use: CodeNode, site: Site): boolean {
  const { body } = site.callee;
  if (supply.evaluated.every(isLiteral)) return true;
  const barriers = body.contains(use) ? barriersBetween(use, body) : [];
  const isInClosure = barriers.some(({ kind }) => kind === "deferred");
  if (isInClosure && (mayOutlive(use, site.callee) || use.unit.dialect.traits.typed)) {
    return isSettledForGood(supply, effects, site);
  }

  const before = ownEffects(wayTo(use, site));
  if (namesSameObject(supply, use)) return supply.pointee !== undefined || !isReassigned(effects, before);
  if (disturbs(before, effects)) return false;
  if (effects.fails !== "never" && barriers.some(({ kind }) => kind === "protected")) return false;
  if (!effects.hasSideEffects && effects.fails !== "on-value") return true;
  const isSureToRun = use === body || (body.contains(use) && barriers.length === 0 && alwaysLeadsTo(body, use));
  const isOvertaken = before.acts || before.stateWritten.size > 0 || before.fails === "on-value";
  return isSureToRun && !isOvertaken && !use.is("interpolation");
}

/** Whether an argument that goes in place is still evaluated before a later one, where that matters. */
export function keepsOrder({ supply, effects }: Passing, later: Passing, site: Site): boolean {
  if (later.how === "drop" || !dependsOnOrder({ supply, effects }, later)) return true;
  if (later.how !== "substitute" || later.supply.must === "alias") return false;
  const comesFirst = (first: CodeNode, second: CodeNode): boolean =>
    wayTo(second, site).includes(first) && !wayTo(first, site).includes(second);
  return later.supply.uses.every((second) => supply.uses.every((first) => comesFirst(first, second)));
}

function dependsOnOrder({ supply, effects }: Pick<Passing, "supply" | "effects">, later: Passing): boolean {
  const { value, uses } = supply;
  if (effects.fails === "on-value" && later.effects.hasSideEffects) return true;
  const isOnlyNamed = value !== undefined && isPlainVariable(value) && !uses.some(isCopiedWhole);
  if (!isOnlyNamed) return effects.conflictsWith(later.effects);
  const isLent =
    later.supply.value?.is("address") && [...effects.reads].some((read) => later.effects.changes.has(read));
  return isLent || isReassigned(effects, later.effects);
}

/** Whether code of the callee and code of the caller cannot change places. They may know one object by two names. */
export function disturbs(ofCallee: Effects, ofCaller: Effects): boolean {
  const mayChangeUnder = (changer: Effects, reader: Effects): boolean =>
    reader.inspects.size > 0 && [...changer.changes].some((binding) => !isPrivateObject(binding));
  return ofCallee.conflictsWith(ofCaller) || mayChangeUnder(ofCallee, ofCaller) || mayChangeUnder(ofCaller, ofCallee);
}

/** Whether a node is in a closure or a generator that may still run after the function has returned. */
export function mayOutlive(node: CodeNode, { body }: Callee): boolean {
  return barriersBetween(node, body.parent ?? body).some(({ kind, node: closure }) => {
    if (kind !== "deferred" || closure === body.parent) return false;
    const call = closure.is("call.arguments") && closure.parent ? callShape(closure.parent) : callTaking(closure)?.call;
    return !call || kindOfCall(call) !== "reads" || isLazy(call.node);
  });
}

/** What may be evaluated in the body before a use. */
function wayTo(use: CodeNode, { callee: { body } }: Site): CodeNode[] {
  if (!body.contains(use) || use === body) return [];
  const way = evaluatedBetween(body, "enter", use);
  const statement = languageOf(use).readsOperandsLate ? statementAround(use) : undefined;
  const isCallBeside = (node: CodeNode): boolean =>
    node.is("call") && !node.contains(use) && statementAround(node) === statement;
  return statement ? [...way, ...ownNodes([statement]).filter(isCallBeside)] : way;
}

/** Whether the argument is a variable whose object the parameter shares, so that only an assignment can part them. */
function namesSameObject({ value, beforeDot, parameter }: Supply, use: CodeNode): boolean {
  return (
    value !== undefined && isPlainVariable(value) && (beforeDot !== undefined || !parameter || !isCopiedWhole(use))
  );
}

function isPlainVariable(value: CodeNode): boolean {
  const operand = value.is("address") ? (value.children.at(-1) ?? value) : value;
  return operand.is("self") || (operand.is("name") && !operand.is("call"));
}

function isCopiedWhole(use: CodeNode): boolean {
  const { valueTypes, ownership } = use.unit.dialect.traits;
  const type = bindingOf(use)?.declaration.part("declarator.type")?.text;
  return valueTypes && !ownership && !isReference(use) && !isScalar(use.unit, type);
}

function isReassigned({ reads, stateRead }: Effects, { writes, stateWritten }: Effects): boolean {
  const isStateChanged = [...stateRead].some((name) => stateWritten.has(ANYTHING) || stateWritten.has(name));
  return isStateChanged || [...reads].some((binding) => writes.has(binding));
}

/** A closure in the body may run at any time, so only what never changes can go into it. */
function isSettledForGood({ value }: Supply, effects: Effects, { node }: Site): boolean {
  if (!value || !isPlainVariable(value)) return false;
  if (value.is("self")) return node.unit.dialect.traits.typed;
  const isSetEachTurn = ({ binding }: Occurrence): boolean => isVariable(binding) && isSharedByTurns(binding);
  return isTimeless(effects) && !occurrencesIn([value]).some(isSetEachTurn);
}

/** Whether all turns of a loop assign one and the same variable. */
function isSharedByTurns(variable: Binding): boolean {
  const { declaresByAssignment } = variable.node.unit.dialect.traits;
  if (!declaresByAssignment && !variable.declaration.is("hoisted")) return false;
  return writesOf(variable).some(({ node }) => {
    const loop = node.enclosing("loop", "function");
    return loop?.is("loop") === true && !loop.is("callback");
  });
}
