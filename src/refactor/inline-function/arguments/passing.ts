// Each argument is evaluated once, and in its turn. It goes in place of its parameter only where that is still so.

import { Refusal } from "../../../errors.js";
import { type Binding, bindingOf, isVariable, occurrencesIn, writesOf } from "../../analysis/bindings.js";
import { callShape, callTaking } from "../../analysis/calls.js";
import { type CodeNode, ownNodes } from "../../analysis/code-node.js";
import { type Effects, effectsOf, ownEffects } from "../../analysis/effects.js";
import { alwaysLeadsTo, barriersBetween, evaluatedBetween, statementAround } from "../../analysis/evaluation.js";
import { isLiteral, objectOf, withoutParentheses } from "../../analysis/expressions.js";
import { methodAround, receiverUses } from "../../analysis/functions.js";
import { isTimeless } from "../../analysis/hoisting.js";
import { canBeShared, isLazy } from "../../analysis/identity.js";
import { mutationAt } from "../../analysis/mutations.js";
import { kindOfCall } from "../../analysis/purity.js";
import { isPrivateObject } from "../../analysis/state.js";
import { variableSyntaxOf } from "../../languages/variable-syntax.js";
import { isReference, isScalar } from "../../types/immutable.js";
import type { Site } from "../call/site.js";
import type { Callee } from "../callee/callee.js";
import type { Fit } from "../language.js";
import { languageOf } from "../languages.js";
import { isName } from "../output/text.js";
import { constantParameters } from "./constants.js";
import type { Supply } from "./supplies.js";

export interface Passing {
  readonly supply: Supply;
  /** `evaluate` is for an argument that the body does not use. */
  readonly how: "substitute" | "declare" | "evaluate" | "drop";
  /** For each use. */
  readonly fits: readonly Fit[];
  readonly effects: Effects;
}

/** With `isCramped`, no statement can be added, so what reads less well is taken where it is still right. */
export function decidePassing(site: Site, supplies: readonly Supply[], isCramped: boolean): Passing[] {
  const { fit } = languageOf(site.node);
  const constants = constantParameters(supplies);
  const later: Passing[] = [];
  for (const supply of supplies.toReversed()) {
    const { value, type, uses } = supply;
    const fits = uses.map((place): Fit => {
      if (supply.must === "alias") return "same";
      if (!value) return type === undefined ? "same" : "convert";
      const isReceiver = !supply.parameter;
      return fit && !isReceiver ? fit({ value, type, place, role: "argument", constants }) : "same";
    });
    const passing = { supply, fits, effects: effectsOf(supply.evaluated), how: "substitute" as const };
    later.unshift({ ...passing, how: howToPass(passing, site, later, isCramped) });
  }
  return later;
}

function howToPass(passing: Passing, site: Site, later: readonly Passing[], isCramped: boolean): Passing["how"] {
  const { supply, effects } = passing;
  if (supply.must === "alias") return "substitute";
  // A pattern has no uses of its own, and in Rust a variable decides when its value is dropped.
  const isHeld =
    supply.must === "declare" && (site.node.unit.dialect.traits.ownership || (supply.parameter && !supply.binding));
  if (supply.uses.length === 0 && !isHeld)
    return supply.evaluated.some((value) => mustBeEvaluated(value, effects)) ? "evaluate" : "drop";
  const isRight =
    supply.must !== "declare" &&
    keepsType(passing, isCramped) &&
    supply.uses.every((use) => canStandAt(supply, use) && !changesReceiver(supply, use, site)) &&
    canBeRepeated(passing, site, isCramped) &&
    supply.uses.every((use) => keepsValue(passing, use, site)) &&
    later.every((other) => keepsOrder(passing, other, site));
  return isRight ? "substitute" : "declare";
}

export function mustBeEvaluated(value: CodeNode, effects: Effects = effectsOf([value])): boolean {
  const onlyMoves = value.is("name") && !value.is("call");
  const isSeen = (effects.hasSideEffects && !onlyMoves) || effects.fails === "on-value";
  return isSeen || languageOf(value).isMissed?.(value) === true;
}

function keepsType({ supply: { value, type, uses }, fits }: Passing, isCramped: boolean): boolean {
  if (fits.includes("declare")) return false;
  const isShort = value !== undefined && isScalar(value.unit, type) && (uses.length === 1 || isLiteral(value));
  return !fits.includes("convert") || isShort || isCramped;
}

export function fitsInto(place: CodeNode, text: string): boolean {
  try {
    variableSyntaxOf(place.unit).fit?.(place, text);
    return true;
  } catch (error) {
    if (error instanceof Refusal) return false;
    throw error;
  }
}

function canStandAt({ text, beforeDot, parameter, binding }: Supply, use: CodeNode): boolean {
  if (use.closest("fixed", "value-in-type") && !use.is("interpolation")) return text === use.text;
  if (use.closest("opaque") && !isName(text)) return false;
  // A struct is a copy, which the body may change freely.
  const isCopy = use.unit.dialect.traits.valueTypes && (parameter || binding) && !beforeDot && !isReference(use);
  const mutation = use.unit.dialect.traits.valueTypes ? mutationAt(use) : undefined;
  if (mutation?.kind === "borrowed" && use.parent === mutation.node) return false;
  if (isCopy && mutation && mutation.kind !== "passed" && !use.unit.dialect.traits.ownership) return false;
  return fitsInto(use, text);
}

/** In a function or a class inside the body, `this` is another object. */
function changesReceiver({ evaluated }: Supply, use: CodeNode, { callee }: Site): boolean {
  return methodAround(use) !== methodAround(callee.body) && evaluated.some((value) => receiverUses([value]).length > 0);
}

/** A name, a literal or a chain of fields, which nobody would give a variable of its own. */
function isTrivial(expression: CodeNode): boolean {
  const node = withoutParentheses(expression);
  if (node.is("unary"))
    return node.children.filter((child) => !child.has("mut") && child.text !== "mut").every(isTrivial);
  if (node.is("member")) return isTrivial(objectOf(node) ?? node.unit.root);
  return node.is("name", "self", "state") || node.type === "scoped_identifier" || isLiteral(node);
}

function canBeRepeated({ supply, effects }: Passing, { callee }: Site, isCramped: boolean): boolean {
  const { uses, value, evaluated } = supply;
  const repeats = (use: CodeNode): boolean =>
    barriersBetween(use, callee.body).some(({ kind }) => kind === "repeated" || kind === "deferred");
  const isOnce = uses.length === 1 && !uses.some((use) => callee.body.contains(use) && repeats(use));
  const isCalledAtOnce = value?.is("closure") && uses.some((use) => use.is("call.callee"));
  if (isOnce && isCalledAtOnce) return isCramped;
  if (isOnce) return isCramped || !supply.text.includes("\n") || !callee.hasBlock || callee.statements.length === 1;
  if (!value) return evaluated.length === 0 && !supply.parameter?.isRest;
  if (value.is("name") && !value.is("call")) return true;
  if (effects.hasSideEffects && !(supply.pointee && isTrivial(value))) return false;
  if (effects.allocates && !uses.every((use) => canBeShared(use) && value.is("template"))) return false;
  return isTrivial(value) || isCramped;
}

function wayTo(use: CodeNode, { callee: { body } }: Site): CodeNode[] {
  if (!body.contains(use) || use === body) return [];
  const way = evaluatedBetween(body, "enter", use);
  const statement = languageOf(use).readsOperandsLate ? statementAround(use) : undefined;
  const isBeside = (node: CodeNode): boolean =>
    node.is("call") && !node.contains(use) && statementAround(node) === statement;
  return statement ? [...way, ...ownNodes([statement]).filter(isBeside)] : way;
}

/** Whether code of the callee and code of the caller cannot change places. They may know one object by two names. */
export function disturbs(ofCallee: Effects, ofCaller: Effects): boolean {
  const changesShared = (effects: Effects): boolean =>
    [...effects.changes].some((binding) => !isPrivateObject(binding));
  return (
    ofCallee.conflictsWith(ofCaller) ||
    (changesShared(ofCallee) && ofCaller.inspects.size > 0) ||
    (changesShared(ofCaller) && ofCallee.inspects.size > 0)
  );
}

/** Whether evaluating the argument at this use does what evaluating it before the body did. */
function keepsValue({ supply, effects }: Passing, use: CodeNode, site: Site): boolean {
  const { body } = site.callee;
  const { value, beforeDot, parameter } = supply;
  if (supply.evaluated.every(isLiteral)) return true;
  const barriers = body.contains(use) ? barriersBetween(use, body) : [];
  const isInClosure = barriers.some(({ kind }) => kind === "deferred");
  if (isInClosure && (mayOutlive(use, site.callee) || use.unit.dialect.traits.typed))
    return isSettledForGood(supply, effects, site);
  const way = wayTo(use, site);
  const before = ownEffects(way);
  const isVariableItself = value && isPlainVariable(value) && (beforeDot || !parameter || !isCopiedWhole(use));
  if (isVariableItself) return supply.pointee !== undefined || !isReassigned(effects, before);
  if (disturbs(before, effects)) return false;
  if (effects.fails !== "never" && barriers.some(({ kind }) => kind === "protected")) return false;
  if (!effects.hasSideEffects && effects.fails !== "on-value") return true;
  const isSure = use === body || (body.contains(use) && barriers.length === 0 && alwaysLeadsTo(body, use));
  const isOvertaken = before.acts || before.stateWritten.size > 0 || before.fails === "on-value";
  return isSure && !isOvertaken && !use.is("interpolation");
}

function isPlainVariable(value: CodeNode): boolean {
  const operand = value.is("address") ? (value.children.at(-1) ?? value) : value;
  return operand.is("self") || (operand.is("name") && !operand.is("call"));
}

function isCopiedWhole(use: CodeNode): boolean {
  const { valueTypes, ownership } = use.unit.dialect.traits;
  return (
    valueTypes &&
    !ownership &&
    !isReference(use) &&
    !isScalar(use.unit, bindingOf(use)?.declaration.part("declarator.type")?.text)
  );
}

function isReassigned({ reads, stateRead }: Effects, { writes, stateWritten }: Effects): boolean {
  const isStateChanged = [...stateRead].some((name) => stateWritten.has("*") || stateWritten.has(name));
  return isStateChanged || [...reads].some((binding) => writes.has(binding));
}

/** Whether a node is in a closure or a generator that may still run after the function has returned. */
export function mayOutlive(node: CodeNode, { body }: Callee): boolean {
  return barriersBetween(node, body.parent ?? body).some(({ kind, node: closure }) => {
    if (kind !== "deferred" || closure === body.parent) return false;
    const call = closure.is("call.arguments") && closure.parent ? callShape(closure.parent) : callTaking(closure)?.call;
    return !call || kindOfCall(call) !== "reads" || isLazy(call.node);
  });
}

/** A closure in the body may run at any time, so only what never changes can go into it. */
function isSettledForGood({ value }: Supply, effects: Effects, { node }: Site): boolean {
  const isSetEachTurn = (binding: Binding): boolean =>
    writesOf(binding).some((write) => {
      const loop = write.node.enclosing("loop", "function");
      const isBlockScoped = !node.unit.dialect.traits.declaresByAssignment && !binding.declaration.is("hoisted");
      return loop?.is("loop") && !loop.is("callback") && !isBlockScoped;
    });
  const variables = occurrencesIn(value ? [value] : []).flatMap(({ binding }) =>
    isVariable(binding) ? [binding] : [],
  );
  const isPlain = value !== undefined && isPlainVariable(value) && !value.is("self");
  return (
    (value?.is("self") && node.unit.dialect.traits.typed) ||
    (isPlain && isTimeless(effects) && !variables.some(isSetEachTurn))
  );
}

function keepsOrder({ supply, effects }: Passing, later: Passing, site: Site): boolean {
  const { value, uses } = supply;
  const isOnlyNamed = value && isPlainVariable(value) && !uses.some(isCopiedWhole);
  const mayFailFirst = effects.fails === "on-value" && later.effects.hasSideEffects;
  const isLent =
    later.supply.value?.is("address") && [...effects.reads].some((read) => later.effects.changes.has(read));
  const conflicts = isOnlyNamed ? isLent || isReassigned(effects, later.effects) : effects.conflictsWith(later.effects);
  if (later.how === "drop" || !(conflicts || mayFailFirst)) return true;
  if (later.how !== "substitute" || later.supply.must === "alias") return false;
  return later.supply.uses.every((second) =>
    uses.every((first) => wayTo(second, site).includes(first) && !wayTo(first, site).includes(second)),
  );
}
