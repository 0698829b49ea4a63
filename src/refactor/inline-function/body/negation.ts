import type { TextEdit } from "../../../syntax/text-edit.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { withoutParentheses } from "../../analysis/expressions.js";
import { asOperand } from "../../languages/operand.js";
import { typeOf } from "../../types/infer.js";

const OPPOSITES = [
  ["==", "!="],
  ["===", "!=="],
  ["is", "is not"],
  ["in", "not in"],
];
/** Not for a number that may be NaN. */
const OPPOSITE_ORDERS = [
  ["<", ">="],
  [">", "<="],
];
const INTEGERS = ["int", "long", "int64", "i32", "i64", "u32", "u64", "usize"];

/** The opposite of a test, as a person would write it. `print` gives a node's text with further edits. */
export function negated(test: CodeNode, print: (node: CodeNode, edits?: readonly TextEdit[]) => string): string {
  const [operand] = test.children;
  if (test.is("unary") && operand && ["!", "not"].includes(test.operator ?? "")) {
    return print(withoutParentheses(operand));
  }
  const reversal = reversalOf(test);
  if (reversal) return print(test, [reversal]);
  const isChain = test.is("call", "member", "index") && !test.unit.dialect.traits.bareCalls;
  return isChain ? notIn(test) + print(test) : withNot(print(test), test);
}

export function withNot(test: string, near: CodeNode): string {
  return notIn(near) + asOperand(test);
}

function notIn({ unit }: CodeNode): string {
  return unit.dialect.id === "python" ? "not " : "!";
}

/** The edit that turns a comparison into its opposite. */
function reversalOf(test: CodeNode): TextEdit | undefined {
  const [left, right, third] = test.children;
  if (!test.is("binary") || !left || !right || third) return undefined;
  const operator = test.unit.file.text.slice(left.end, right.start).trim();
  if (["in", "is"].includes(operator) && test.unit.dialect.id !== "python") return undefined;
  const isOrdered = [left, right].every((operand) => INTEGERS.includes(typeOf(operand) ?? ""));
  const pair = [...OPPOSITES, ...(isOrdered ? OPPOSITE_ORDERS : [])].find((operators) => operators.includes(operator));
  const opposite = pair?.find((other) => other !== operator);
  return opposite ? { start: left.end, end: right.start, text: ` ${opposite} ` } : undefined;
}
