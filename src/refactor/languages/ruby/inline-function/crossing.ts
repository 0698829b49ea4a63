import { callTaking } from "../../../analysis/calls.js";
import type { CodeNode } from "../../../analysis/code-node.js";
import { isLiteral, quoted } from "../../../analysis/expressions.js";
import type { Unit } from "../../../analysis/unit.js";
import type { ModuleCrossing } from "../../../inline-function/language.js";
import { refusalAt } from "../../../outcome.js";

const FROZEN_STRINGS = "frozen_string_literal: true";

/** Ruby has no imports: what one file has loaded, every file sees. */
export const rubyCrossing: ModuleCrossing = {
  boundToFile: ["__FILE__", "__dir__", "require_relative"],
  carried: () => undefined,
  reach: ({ name }) => ({ text: `::${name}` }),
  unnamedImports({ callee, node }): [] {
    const units = [callee.body.unit, node.unit];
    const refines = ({ nodes }: Unit): boolean => nodes.some((call) => call.part("call.name")?.text === "using");
    if (units.some(refines)) throw refusalAt(node, "A refinement holds only in the file that has its `using`.");
    const [wasFrozen, isFrozen] = units.map(({ file }) => file.text.includes(FROZEN_STRINGS));
    const text = callee.body.descendants().find((part) => part.type === "string" && isLiteral(part) && mayBeKept(part));
    if (text && isFrozen && !wasFrozen) throw refusalAt(node, `${quoted(text)} would be frozen in this file.`);
    return [];
  },
};

/** An operand is used up at once. Any other string may be changed later. */
function mayBeKept(text: CodeNode): boolean {
  const isPrinted = text.unit.dialect.library.printing.has(callTaking(text)?.call.name?.text ?? "");
  return !isPrinted && !(text.parent?.is("binary") && ["+", "==", "!=", "*", "%"].includes(text.parent.operator ?? ""));
}
