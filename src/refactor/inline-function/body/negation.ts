import type { TextEdit } from "../../../syntax/text-edit.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { withoutParentheses } from "../../analysis/expressions.js";
import { asOperand } from "../../languages/operand.js";
import { typeOf } from "../../types/infer.js";

const pairs = (...list: [string, string][]): Map<string, string> =>
  new Map(
    list.flatMap(
      ([a, b]) =>
        [
          [a, b],
          [b, a],
        ] as const,
    ),
  );
const OPPOSITES = pairs(["==", "!="], ["===", "!=="], ["is", "is not"], ["in", "not in"]);
/** Not for a number that may be NaN. */
const OPPOSITE_ORDERS = pairs(["<", ">="], [">", "<="]);
const INTEGERS = ["int", "long", "int64", "i32", "i64", "u32", "u64", "usize"];

/** The opposite of a test, as a person would write it. `print` gives a node's text with further edits. */
export function negated(test: CodeNode, print: (node: CodeNode, edits?: readonly TextEdit[]) => string): string {
  const { id } = test.unit.dialect;
  const [left, right, third] = test.children;
  if (test.is("unary") && left && ["!", "not"].includes(test.operator ?? "")) return print(withoutParentheses(left));
  if (test.is("binary") && left && right && !third) {
    const operator = test.unit.file.text.slice(left.end, right.start).trim();
    const isOrdered = [left, right].every((operand) => INTEGERS.includes(typeOf(operand) ?? ""));
    const opposite = OPPOSITES.get(operator) ?? (isOrdered ? OPPOSITE_ORDERS.get(operator) : undefined);
    if (opposite && (id === "python" || operator !== "in"))
      return print(test, [{ start: left.end, end: right.start, text: ` ${opposite} ` }]);
  }
  return `${id === "python" ? "not " : "!"}${asOperand(print(test))}`;
}
