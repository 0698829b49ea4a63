// Where variables belong to a whole function, the turns of a loop would share those that each call had for itself.

import type { Binding } from "../../analysis/bindings.js";
import { functionAround, isVariable, readsOf } from "../../analysis/bindings.js";
import { barriersBetween } from "../../analysis/flow/evaluation.js";
import { capturesOf, writesReaching } from "../../analysis/flow/liveness.js";
import { refusalAt } from "../../outcome.js";
import type { Passing } from "../arguments/passing.js";
import { mayOutlive } from "../arguments/timing.js";
import type { Site } from "../call/site.js";
import type { Callee } from "../callee/callee.js";

export function checkVariablesAreFresh({ callee, node }: Site, passings: readonly Passing[]): void {
  const loop = barriersBetween(node, functionAround(node)).find(({ kind }) => kind === "repeated")?.node;
  if (!loop || loop.is("callback")) return;
  const isReplaced = (binding: Binding): boolean =>
    passings.some(({ supply, how }) => supply.binding === binding && how !== "declare");
  const isKeptByClosure = (binding: Binding): boolean =>
    capturesOf(binding).some((capture) => mayOutlive(capture.node, callee));
  const stale = callee.bindings
    .filter((binding) => isFunctionWide(binding, callee) && !isReplaced(binding))
    .find((binding) => isKeptByClosure(binding) || mayBeReadUnset(binding));
  if (stale) {
    throw refusalAt(node, `Each call has its own \`${stale.name}\`, which all turns of this loop would share.`);
  }
}

function isFunctionWide(binding: Binding, { definition }: Callee): boolean {
  const { declaresByAssignment } = definition.unit.dialect.traits;
  return (
    isVariable(binding) && binding.scope === definition && (declaresByAssignment || binding.declaration.is("hoisted"))
  );
}

/** In Python that is an error, and in JavaScript and Ruby it gives nothing. */
function mayBeReadUnset(binding: Binding): boolean {
  if (binding.kind !== "variable" || binding.node.unit.dialect.id === "python") return false;
  return readsOf(binding).some((read) => writesReaching(binding, read.node).includes(undefined));
}
