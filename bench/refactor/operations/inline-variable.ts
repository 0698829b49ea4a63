import { type Binding, isLocal, readsOf, valueGivenTo, writesOf } from "../../../src/refactor/analysis/bindings.js";
import { mutationsOf } from "../../../src/refactor/analysis/effects/mutations.js";
import type { Operation } from "../operation.js";

/** Nobody asks to inline an accumulator, or to repeat a call at each of several uses. */
function isWellFormed(binding: Binding): boolean {
  const value = valueGivenTo(binding.node);
  const reads = readsOf(binding).length;
  if (!value || binding.kind !== "variable" || !isLocal(binding) || writesOf(binding).length !== 1 || reads === 0) {
    return false;
  }
  const isWrittenInto = mutationsOf(binding).some(({ kind }) => kind === "assigned" || kind === "borrowed");
  return !isWrittenInto && (reads === 1 || !value.descendants().some((node) => node.is("call", "allocation")));
}

/** A local that is set once and not written into. If it is read more than once, its value holds no call or new object. */
export const operation: Operation = {
  candidates: (unit) =>
    unit.scopes.bindings
      .filter(isWellFormed)
      .map(({ name, node }) => ({ span: node, options: { name, lines: node.line } })),
};
