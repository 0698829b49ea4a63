import type { CodeNode } from "../../../src/refactor/analysis/code-node.js";
import { functionShape, methodAround } from "../../../src/refactor/analysis/functions.js";
import { atOption, isMagicValue, type Operation } from "../operation.js";

function isInMethod(node: CodeNode): boolean {
  const method = methodAround(node);
  const shape = method && functionShape(method);
  return shape !== undefined && !shape.isStatic && (shape.owner ?? shape.receiver) !== undefined;
}

/** A number, a character or a string in a method. Every other asks for `all`. */
export const operation: Operation = {
  candidates: (unit, serial) =>
    unit.nodes
      .filter((node) => isMagicValue(node) && isInMethod(node))
      .map((node) => ({
        span: node,
        options: { name: `value${serial}`, at: atOption(unit, node), all: serial % 2 === 0 },
      })),
};
