// Where no types are written, what is done with a variable still gives some away.

import type { Binding } from "../analysis/bindings.js";
import { valueGivenTo } from "../analysis/bindings.js";
import { callOn } from "../analysis/calls.js";
import type { CodeNode } from "../analysis/code-node.js";
import { otherOperandOf, withParentheses } from "../analysis/expressions.js";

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
  return operation.children.some(isNumeral) || ["-", "*", "/", "//", "**"].includes(operation.operator ?? "");
}

/** Whether the operator that this is an operand of fails on anything but a number. JavaScript's take `null` as well. */
export function needsNumber(operand: CodeNode): boolean {
  if (operand.unit.dialect.id === "typescript") return false;
  const other = otherOperandOf(operand);
  if (other?.parent?.children.length !== 2) return false;
  const operator = other.parent.operator ?? "";
  return ["/", "**"].includes(operator) || (isNumeral(other) && ["<", "<=", ">", ">=", "-"].includes(operator));
}

export function isNumeral({ text }: CodeNode): boolean {
  return Number.isFinite(Number(text));
}
