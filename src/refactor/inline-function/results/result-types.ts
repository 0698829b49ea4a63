import { type CodeNode, ownNodes } from "../../analysis/code-node.js";
import { effectsOf, ownEffects } from "../../analysis/effects/effects.js";
import { mutationAt } from "../../analysis/effects/mutations.js";
import { isPlace, withoutParentheses } from "../../analysis/expressions.js";
import { statementAround } from "../../analysis/flow/evaluation.js";
import { isReference, isScalar } from "../../types/immutable.js";
import { typeOf } from "../../types/infer.js";
import { shapeOf, type Type } from "../../types/type.js";
import { constantParameters } from "../arguments/constants.js";
import { disturbs } from "../arguments/timing.js";
import type { Result, Step } from "../body/outline.js";
import type { Printer } from "../body/printer.js";
import type { Rewriting } from "../body/rewriting.js";
import type { Fit } from "../language.js";
import { languageOf } from "../languages.js";
import { givenBy } from "./delivery.js";

/** A value that the body returns, and what it needs to mean the same in place of the call. */
export interface FittedResult {
  readonly value: CodeNode;
  readonly type: Type | undefined;
  readonly fit: Fit;
}

/** The types of what takes the place of the call, where they can be written there. */
export function resultTypesAt({ site: { callee, node }, types }: Rewriting): (Type | undefined)[] {
  const unwrapped = (type: Type): Type | undefined => shapeOf(type, node.unit.dialect.types).arguments[0];
  const staysPromise = callee.shape.isAsync && node.is("call");
  return callee.resultTypes.map((type) =>
    staysPromise ? undefined : types.resolve(node.is("propagate") ? unwrapped(type) : type),
  );
}

export function fittedResults({ rewriting, outliner }: Printer, steps: readonly Step[]): FittedResult[] {
  const last = steps.at(-1);
  // The returns in a loop go to a variable that has the type already.
  const nested = last?.kind === "search" && last.fallback.length > 0 ? [] : outliner.returns;
  const lists = new Set([...steps.flatMap(resultsIn), ...nested].map(({ values }) => values));
  const types = resultTypesAt(rewriting);
  return [...lists].flatMap((values) =>
    values.map((value, position) => {
      const type = values.length < types.length ? undefined : types[position];
      return { value, type, fit: fitOf(value, type, rewriting, lists.size > 1) };
    }),
  );
}

function resultsIn(step: Step): Result[] {
  if (step.kind === "choice") return [...step.whenTrue, ...step.whenFalse].flatMap(resultsIn);
  if (step.kind === "escape") return step.steps.flatMap(resultsIn);
  return step.kind === "result" ? [step] : [];
}

function fitOf(returned: CodeNode, type: Type | undefined, rewriting: Rewriting, isOneOfSeveral: boolean): Fit {
  const { site, passings } = rewriting;
  const value = givenBy(returned, rewriting);
  const { fit, readsOperandsLate } = languageOf(value);
  if (site.node.is("propagate") && value === returned) return "same";
  // A struct that is returned is a copy, which the caller may change.
  const isCopy =
    value.unit.dialect.traits.valueTypes && isPlace(value) && !isReference(value) && !isScalar(value.unit, type);
  if ((isCopy && isChangedInPlace(site.node)) || (readsOperandsLate && isOvertaken(value, rewriting))) return "declare";
  const constants = constantParameters(passings.map(({ supply }) => supply));
  const role = isOneOfSeveral ? "one of several results" : "result";
  const fitAs = (expression: CodeNode): Fit =>
    fit?.({ value: expression, type, place: site.node, role, constants }) ?? "same";
  const own = typeOf(value);
  const hasTypeOnceFilledIn = own !== type && own !== undefined && rewriting.types.resolve(own) === type;
  const ownFit = hasTypeOnceFilledIn ? "same" : fitAs(value);
  // Of `return item`, it is the argument that comes to stand at the call.
  const { value: argument, parameter } = rewriting.plainArgumentAt(withoutParentheses(value)) ?? {};
  return ownFit === "same" && argument && parameter ? fitAs(argument) : ownFit;
}

/** Whether the code round an expression changes its value, other than by passing it on. */
export function isChangedInPlace(node: CodeNode): boolean {
  return (mutationAt(node)?.kind ?? "passed") !== "passed";
}

/** Whether a call further right in the caller's statement may change what a value reads. */
function isOvertaken(value: CodeNode, rewriting: Rewriting): boolean {
  const { node } = rewriting.site;
  const statement = statementAround(node);
  const isLater = (other: CodeNode): boolean =>
    other.is("call") && other.start >= node.end && statementAround(other) === statement && !other.closest("guarded");
  const later = ownEffects(ownNodes(statement ? [statement] : []).filter(isLater));
  if (!later.hasSideEffects || value.is("call")) return false;
  const own = effectsOf(value.descendants().map((part) => rewriting.valueAt(part)));
  return disturbs(later, own) || [...own.reads].some((binding) => later.changes.has(binding));
}
