import { atOption, isMagicValue, type Operation } from "../operation.js";

/** A number, a character or a string in a function. Every other asks for `all`. */
export const operation: Operation = {
  candidates: (unit, serial) =>
    unit.nodes
      .filter((node) => isMagicValue(node))
      .map((node) => ({
        span: node,
        options: { name: `VALUE_${serial}`, at: atOption(unit, node), all: serial % 2 === 0 },
      })),
};
