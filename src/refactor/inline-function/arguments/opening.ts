import { bindingOf, isDeclaredWith, readsOf, targetsOf, writesOf } from "../../analysis/bindings.js";
import type { Rewriting } from "../body/rewriting.js";
import { languageOf } from "../languages.js";
import { expressionText } from "../output/text.js";
import type { Passing } from "./passing.js";
import type { Supply } from "./supplies.js";

/** What comes before the body: the arguments that are not put in place, and Go's named results. */
export function openingStatements(rewriting: Rewriting): string[] {
  const { passings, setup } = rewriting;
  const results = namedResultsOf(rewriting);
  const evaluations = passings.flatMap((passing) => evaluationOf(passing, rewriting));
  return [...passings.flatMap(({ supply }) => supply.setup ?? []), ...evaluations, ...setup, ...results];
}

function namedResultsOf(rewriting: Rewriting): string[] {
  const { callee, node } = rewriting.site;
  const hasBareReturn = callee.returns.some(({ values }) => values.length === 0);
  return callee.namedResults.flatMap((binding, position) => {
    const isUsed = hasBareReturn || readsOf(binding).length > 0 || writesOf(binding).length > 1;
    if (!isUsed) return [];
    const type = rewriting.requiredType(callee.resultTypes[position]);
    return languageOf(node).declaration?.(rewriting.nameOf(binding), type, node) ?? [];
  });
}

function evaluationOf(passing: Passing, rewriting: Rewriting): string[] {
  const { supply, how } = passing;
  if (how === "evaluate") return supply.evaluated.map((value) => rewriting.discarded(value, expressionText(value)));
  if (how !== "declare") return [];
  const declaration = declarationOf(passing, rewriting);
  return supply.followUp ? [declaration, supply.followUp(rewriting.variableFor(supply))] : [declaration];
}

function declarationOf({ supply, fits }: Passing, rewriting: Rewriting): string {
  const { value, type, isOwnCode } = supply;
  const isUsedAsItIs = fits.every((fit) => fit === "same");
  return rewriting.local({
    name: rewriting.variableFor(supply),
    value: isOwnCode && value ? rewriting.textOf(value) : supply.text,
    type: rewriting.typeToWrite(value, type, isUsedAsItIs),
    kind: isMutable(supply) ? "mutable" : undefined,
  });
}

function isMutable({ binding, parameter, must, followUp }: Supply): boolean {
  if (followUp) return true;
  if (binding) return writesOf(binding).length > 1 || isDeclaredWith(binding, "mut");
  if (!parameter) return must === "declare";
  return targetsOf(parameter.node).some((name) => {
    const piece = bindingOf(name);
    return piece !== undefined && writesOf(piece).length > 1 && !name.unit.dialect.traits.ownership;
  });
}
