// Each argument is evaluated once, and in its turn. It goes in place of its parameter only where that is still so.

import { Refusal } from "../../../errors.js";
import type { Binding } from "../../analysis/bindings.js";
import type { CodeNode } from "../../analysis/code-node.js";
import type { Effects } from "../../analysis/effects/effect-set.js";
import { effectsOf } from "../../analysis/effects/effects.js";
import { canBeShared } from "../../analysis/effects/identity.js";
import { mutationAt } from "../../analysis/effects/mutations.js";
import { isLiteral, objectOf, withoutParentheses } from "../../analysis/expressions.js";
import { barriersBetween } from "../../analysis/flow/evaluation.js";
import { methodAround, receiverUses } from "../../analysis/functions.js";
import { variableSyntaxOf } from "../../languages/variable-syntax.js";
import { isReference, isScalar } from "../../types/immutable.js";
import type { Site } from "../call/site.js";
import type { Fit } from "../language.js";
import { languageOf } from "../languages.js";
import { isName } from "../output/text.js";
import { constantParameters } from "./constants.js";
import type { Supply } from "./supplies.js";
import { keepsOrder, keepsValue } from "./timing.js";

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
  const constants = constantParameters(supplies);
  const later: Passing[] = [];
  for (const supply of supplies.toReversed()) {
    const fits = supply.uses.map((use) => fitAt(use, supply, constants));
    const passing: Passing = { supply, fits, effects: effectsOf(supply.evaluated), how: "substitute" };
    later.unshift({ ...passing, how: howToPass(passing, site, later, isCramped) });
  }
  return later;
}

function fitAt(place: CodeNode, { value, type, parameter, must }: Supply, constants: ReadonlySet<Binding>): Fit {
  if (must === "alias") return "same";
  if (!value) return type === undefined ? "same" : "convert";
  const isReceiver = !parameter;
  return isReceiver ? "same" : (languageOf(place).fit?.({ value, type, place, role: "argument", constants }) ?? "same");
}

function howToPass(passing: Passing, site: Site, later: readonly Passing[], isCramped: boolean): Passing["how"] {
  const { supply, effects } = passing;
  if (supply.must === "alias") return "substitute";
  if (supply.uses.length === 0 && !isHeldThoughUnused(supply, site)) {
    return supply.evaluated.some((value) => mustBeEvaluated(value, effects)) ? "evaluate" : "drop";
  }
  const canGoInPlace =
    supply.must !== "declare" &&
    keepsType(passing, isCramped) &&
    supply.uses.every((use) => canStandAt(use, supply) && !changesThis(use, supply, site)) &&
    (isEvaluatedOnce(supply, site) ? readsWellOnce(supply, site, isCramped) : canBeRepeated(passing, isCramped)) &&
    supply.uses.every((use) => keepsValue(passing, use, site)) &&
    later.every((other) => keepsOrder(passing, other, site));
  return canGoInPlace ? "substitute" : "declare";
}

/** A pattern has no uses of its own, and in Rust a variable decides when its value is dropped. */
function isHeldThoughUnused({ must, parameter, binding }: Supply, { node }: Site): boolean {
  const isPattern = parameter !== undefined && binding === undefined;
  return must === "declare" && (isPattern || node.unit.dialect.traits.ownership);
}

export function mustBeEvaluated(value: CodeNode, effects: Effects = effectsOf([value])): boolean {
  const onlyMoves = value.is("name") && !value.is("call");
  const isSeen = (effects.hasSideEffects && !onlyMoves) || effects.fails === "on-value";
  return isSeen || languageOf(value).isMissed?.(value) === true;
}

/** One short conversion reads well enough in place. More call for a variable. */
function keepsType({ supply: { value, type, uses }, fits }: Passing, isCramped: boolean): boolean {
  if (fits.includes("declare")) return false;
  const isShort = value !== undefined && isScalar(value.unit, type) && (uses.length === 1 || isLiteral(value));
  return !fits.includes("convert") || isShort || isCramped;
}

/** Whether the language lets this text be written in a place at all. */
export function fitsInto(place: CodeNode, text: string): boolean {
  try {
    variableSyntaxOf(place.unit).fit?.(place, text);
    return true;
  } catch (error) {
    if (error instanceof Refusal) return false;
    throw error;
  }
}

function canStandAt(use: CodeNode, supply: Supply): boolean {
  const { text } = supply;
  if (use.closest("fixed", "value-in-type") && !use.is("interpolation")) return text === use.text;
  if (use.closest("opaque") && !isName(text)) return false;
  return !changesOwnCopy(use, supply) && fitsInto(use, text);
}

/** A struct is passed as a copy, which the body may change or take the address of. */
function changesOwnCopy(use: CodeNode, { parameter, binding, beforeDot }: Supply): boolean {
  const { valueTypes, ownership } = use.unit.dialect.traits;
  const mutation = valueTypes ? mutationAt(use) : undefined;
  if (!mutation) return false;
  if (mutation.kind === "borrowed" && use.parent === mutation.node) return true;
  const isCopy = (parameter ?? binding) !== undefined && !beforeDot && !isReference(use) && !ownership;
  return isCopy && mutation.kind !== "passed";
}

/** In a function or a class inside the body, `this` is another object. */
function changesThis(use: CodeNode, { evaluated }: Supply, { callee }: Site): boolean {
  return methodAround(use) !== methodAround(callee.body) && evaluated.some((value) => receiverUses([value]).length > 0);
}

function isEvaluatedOnce({ uses: [use, second] }: Supply, { callee: { body } }: Site): boolean {
  if (!use || second) return false;
  const barriers = body.contains(use) ? barriersBetween(use, body) : [];
  return !barriers.some(({ kind }) => kind === "repeated" || kind === "deferred");
}

/** Nobody calls a closure where it is written, or buries a long argument among several statements. */
function readsWellOnce({ uses, value, text }: Supply, { callee }: Site, isCramped: boolean): boolean {
  const isCalledAtOnce = value?.is("closure") === true && uses.some((use) => use.is("call.callee"));
  const isBuried = text.includes("\n") && callee.hasBlock && callee.statements.length !== 1;
  return isCramped || !(isCalledAtOnce || isBuried);
}

function canBeRepeated({ supply, effects }: Passing, isCramped: boolean): boolean {
  const { uses, value, evaluated } = supply;
  if (!value) return evaluated.length === 0 && !supply.parameter?.isRest;
  if (value.is("name") && !value.is("call")) return true;
  if (effects.hasSideEffects && !(supply.pointee && isTrivial(value))) return false;
  if (effects.allocates && !(value.is("template") && uses.every(canBeShared))) return false;
  return isTrivial(value) || isCramped;
}

/** A name, a literal or a chain of fields, which nobody would give a variable of its own. */
function isTrivial(expression: CodeNode): boolean {
  const node = withoutParentheses(expression);
  if (node.is("unary")) return node.children.every((child) => child.text === "mut" || isTrivial(child));
  const object = node.is("member") ? objectOf(node) : undefined;
  if (object) return isTrivial(object);
  return node.is("name", "self", "state") || node.type === "scoped_identifier" || isLiteral(node);
}
