// A Go call may give several results, and so may an index, a receive and a type assertion where two variables take them.

import { functionAround } from "../../analysis/bindings.js";
import { callTaking } from "../../analysis/calls.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { withParentheses } from "../../analysis/expressions.js";
import { expectedTypeOf } from "../../types/expected.js";
import { resultTypeOf, typeOf } from "../../types/infer.js";

/** The `prices[name]` of `price, ok := prices[name]`. Undefined for a value that is not assigned. */
export function fillsSeveral(value: CodeNode): boolean | undefined {
  const node = withParentheses(value);
  const writer = node.is("declarator.value", "assignment.value")
    ? node.enclosing("declarator", "assignment")
    : undefined;
  if (!writer) return undefined;
  const targets = writer.parts("declarator.target", "assignment.target");
  return targets.length > writer.parts("declarator.value", "assignment.value").length;
}

export function mayGiveSeveral(value: CodeNode): boolean {
  return fillsSeveral(value) ?? (value.is("call") && mayReturnSeveral(value));
}

function mayReturnSeveral(call: CodeNode): boolean {
  const type = typeOf(call);
  if (type) return type.startsWith("(");
  const node = withParentheses(call);
  const isAllThatIsReturned = node.parent?.parent?.is("return") && node.parent.children.length === 1;
  if (isAllThatIsReturned) return resultTypeOf(functionAround(node))?.startsWith("(") ?? false;
  // As the only argument, its results may be all the arguments.
  const taker = callTaking(node)?.call;
  return taker?.arguments.length === 1 && expectedTypeOf(node) === undefined && typeOf(taker.node) === undefined;
}
