import type { CodeNode } from "../../../src/refactor/analysis/code-node.js";
import { isExpression } from "../../../src/refactor/analysis/expressions.js";
import { atOption, isValueInFunction, type Operation } from "../operation.js";

function isWorthAName(node: CodeNode): boolean {
  return isExpression(node) && !node.is("name", "self", "assignment", "parenthesized") && isValueInFunction(node);
}

/** Any expression in a function whose value is used, other than a bare name. Every fourth asks for `all`. */
export const operation: Operation = {
  candidates: (unit, serial) =>
    unit.nodes.filter(isWorthAName).map((node) => ({
      span: node,
      options: { name: `value${serial}`, at: atOption(unit, node), all: serial % 4 === 0 },
    })),
};
