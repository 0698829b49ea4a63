import { startsLine } from "../../../match/edits/nodes.js";
import type { TextEdit } from "../../../syntax/text-edit.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { isStatement } from "../../analysis/functions.js";
import { isGuardedByModifier, withoutModifier } from "../../languages/ruby/inline-function/modifiers.js";
import { braced, braceGap } from "../output/text.js";

/** Puts statements in place of a `return`, with braces or on one line where its place has room for only one. */
export function returnEdit(exit: CodeNode, lines: readonly string[], print: (node: CodeNode) => string): TextEdit {
  const node = exit.parent?.type === "expression_statement" ? exit.parent : exit;
  const { start, end, unit } = node;
  const { declaresByAssignment: hasNoBraces, bareCalls, ownership } = unit.dialect.traits;
  const placeholder = bareCalls ? "nil" : "pass";
  const statements = lines.length === 0 && hasNoBraces ? [placeholder] : lines;
  if (isStatement(node)) {
    const separatorInLine = statements[0]?.endsWith(";") ? " " : "; ";
    return { start, end, text: statements.join(startsLine(unit.file, start) ? "\n" : separatorInLine) };
  }
  const [only, second] = statements;
  // In Rust this is the arm of a `match`, which takes no semicolon.
  if (only !== undefined && second === undefined) {
    return { start, end, text: ownership ? only.replace(/;$/, "") : only };
  }
  if (isGuardedByModifier(node)) return withoutModifier(node, statements, print);
  if (hasNoBraces) return { start, end, text: `(${statements.join("; ")})` };
  const previous = node.parent?.tokens.findLast((token) => token.end <= start);
  if (!previous || previous.is("comment")) return { start, end, text: braced(statements, node) };
  return { start: previous.end, end, text: braceGap(node) + braced(statements, node) };
}
