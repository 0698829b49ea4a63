// Where no types are written, what is done with a variable still gives some away.

import type { Binding } from "../analysis/bindings.js";
import { valueGivenTo } from "../analysis/bindings.js";
import { callOn } from "../analysis/calls.js";
import type { CodeNode } from "../analysis/code-node.js";
import { withParentheses } from "../analysis/expressions.js";

/** Whether there is a sign that a value of unknown type is a collection or another object, and not a number. */
export function isSeenAsObject(binding: Binding): boolean {
  return binding.occurrences.some(({ node, writer }) => {
    if (writer) return valueGivenTo(node)?.is("allocation", "construction") === true;
    const call = callOn(node);
    return call
      ? node.unit.dialect.library.changing.has(`.${call.name?.text}`)
      : node.is("index.object", "loop.iterable");
  });
}

/** Whether a value of unknown type is used as only a number can be, if it is no collection. */
export function isSeenAsNumber({ node, occurrences }: Binding): boolean {
  return !node.unit.dialect.traits.typed && occurrences.some((use) => isArithmetic(withParentheses(use.node).parent));
}

export function isArithmetic(operation: CodeNode | undefined): boolean {
  if (!operation?.is("binary")) return false;
  const hasNumber = operation.children.some(({ text }) => Number.isFinite(Number(text)));
  return hasNumber || ["-", "*", "/", "//", "**"].includes(operation.operator ?? "");
}
