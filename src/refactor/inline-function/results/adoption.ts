// Before: const total = sumOf(prices);      After: let total = 0;
//                                                  for (const price of prices) total += price;
// The variable that the body returns becomes the one that the caller declares, which spares `const total = sum`.

import type { Binding } from "../../analysis/bindings.js";
import { bindingOf, isDeclaredWith, writesOf } from "../../analysis/bindings.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { givesValue } from "../../analysis/flow/exits.js";
import { capturesOf } from "../../analysis/flow/liveness.js";
import { explicitTypeOf, typeOfBinding } from "../../types/infer.js";
import type { Type } from "../../types/type.js";
import { constantParameters } from "../arguments/constants.js";
import type { TypeArguments } from "../arguments/generics.js";
import type { Passing } from "../arguments/passing.js";
import { coreOf } from "../call/anchor.js";
import type { Site } from "../call/site.js";
import type { Callee } from "../callee/callee.js";
import { languageOf } from "../languages.js";
import type { NewNames } from "../names/new-names.js";
import { canBeSetEarly } from "./result-variables.js";

/** The variable of the body that can take the name of the caller's. */
export function adoptableResult(
  site: Site,
  passings: readonly Passing[],
  names: NewNames,
  types: TypeArguments,
): Binding | undefined {
  const [target, second] = site.targets;
  const value = onlyResultOf(site.callee);
  const [own, callers] = [value && bindingOf(value), target && bindingOf(target)];
  if (!value || !own || !callers || second || callers.node !== target) return undefined;
  const isPlainLocal = own.kind === "variable" && own.scope === site.callee.definition && capturesOf(own).length === 0;
  const hasNamesake = site.callee.bindings.some((other) => other !== own && other.name === callers.name);
  if (!isPlainLocal || hasNamesake || names.isMentionedByInlinedCode(callers.name)) return undefined;

  const type = types.resolve(site.callee.resultTypes[0]);
  const constants = constantParameters(passings.map(({ supply }) => supply));
  const fit = languageOf(value).fit?.({ value, type, place: site.node, role: "result", constants }) ?? "same";
  const written = explicitTypeOf(callers);
  const keepsType = fit === "same" && (written === undefined || written === types.resolve(ownTypeOf(own)));
  return keepsType && canStandFor(callers, target) && !site.node.is("propagate") ? own : undefined;
}

/** The value of a body whose last statement alone gives one. */
function onlyResultOf({ statements, returns, resultTypes, body }: Callee): CodeNode | undefined {
  const last = statements.at(-1);
  const [exit, other] = returns;
  if (!last || other || resultTypes.length > 1) return undefined;
  if (!exit) return body.unit.dialect.traits.blocksHaveValues && givesValue(last) ? coreOf(last) : undefined;
  return exit.node === coreOf(last) && exit.values.length === 1 ? exit.values[0] : undefined;
}

/** Rust may infer the type of a variable from its being returned. */
function ownTypeOf(variable: Binding): Type | undefined {
  const { ownership } = variable.node.unit.dialect.traits;
  return ownership ? explicitTypeOf(variable) : typeOfBinding(variable);
}

/** The body's declaration takes the place of the caller's, and may be a `const`. */
function canStandFor(variable: Binding, target: CodeNode): boolean {
  const { declaresByAssignment } = target.unit.dialect.traits;
  const isSetOnce = writesOf(variable).length === 1 && !isDeclaredWith(variable, "mut");
  return canBeSetEarly(variable, target) && (isSetOnce || declaresByAssignment);
}
