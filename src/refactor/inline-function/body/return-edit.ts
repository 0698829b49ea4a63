import { startsLine } from "../../../match/edits/nodes.js";
import type { TextEdit } from "../../../syntax/text-edit.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { isStatement } from "../../analysis/functions.js";
import { isGuardedByModifier, withoutModifier } from "../../languages/ruby/inline-function/language.js";
import { braced, braceGap } from "../output/text.js";

/** Puts statements in place of a `return`, with braces or on one line where its place has room for only one. */
export function returnEdit(exit: CodeNode, lines: readonly string[], print: (node: CodeNode) => string): TextEdit {
  const node = exit.parent?.type === "expression_statement" ? exit.parent : exit;
  const { file, dialect } = node.unit;
  const { start, end } = node;
  const hasBraces = !dialect.traits.declaresByAssignment;
  const placeholder = dialect.traits.bareCalls ? "nil" : "pass";
  const filled = lines.length === 0 && !hasBraces ? [placeholder] : lines;
  if (isStatement(node)) {
    const separator = filled[0]?.endsWith(";") ? " " : "; ";
    return { start, end, text: filled.join(startsLine(file, start) ? "\n" : separator) };
  }
  const [only, second] = filled;
  const isArmOfMatch = dialect.traits.ownership;
  if (only !== undefined && second === undefined)
    return { start, end, text: isArmOfMatch && only.endsWith(";") ? only.slice(0, -1) : only };
  if (isGuardedByModifier(node)) return withoutModifier(node, filled, print);
  if (!hasBraces) return { start, end, text: `(${filled.join("; ")})` };
  const previous = node.parent?.tokens.findLast((token) => token.end <= start);
  if (!previous || previous.is("comment")) return { start, end, text: braced(filled, node) };
  return { start: previous.end, end, text: braceGap(node) + braced(filled, node) };
}
