// New code is put together as flat text: indented as if it stood at the margin, with LF line endings. A line break
// inside a string is held as a mark until the very end, so that indenting leaves the string alone.

import { continuesString, indentUnit } from "../../../match/edits/indentation.js";
import { startsLine, trimSpan } from "../../../match/edits/nodes.js";
import { sortEdits, type TextEdit } from "../../../syntax/text-edit.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { variableSyntaxOf } from "../../languages/variable-syntax.js";
import type { Arm } from "../language.js";

/** One of the code points that Unicode keeps for a program's own use. */
const BREAK_IN_STRING = "\uFDD0";
const NAME = /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u;

/** The text of a node, with edits whose own text is flat. */
export function flatText(
  node: CodeNode,
  edits: readonly TextEdit[] = [],
  margin = node.unit.file.lines.indentAt(node.start),
): string {
  const { file } = node.unit;
  const piece = (start: number, end: number): string =>
    file.text.slice(start, end).replace(/\r?\n([ \t]*)/g, (whole, indent: string, at: number) => {
      if (continuesString(file, start + at + whole.length - indent.length)) return BREAK_IN_STRING + indent;
      return `\n${indent.slice(margin.length)}`;
    });
  let text = "";
  let reached = node.start;
  for (const edit of sortEdits(edits)) {
    text += piece(reached, edit.start);
    const line = text.slice(text.lastIndexOf("\n") + 1);
    text += indented(edit.text, line.slice(0, line.length - line.trimStart().length));
    reached = edit.end;
  }
  return text + piece(reached, trimSpan(file.text, node).end);
}

/** As `flatText`, for an expression that leaves the brackets that it was in. */
export function expressionText(value: CodeNode, edits: readonly TextEdit[] = []): string {
  const text = flatText(value, edits);
  return variableSyntaxOf(value.unit).isLoose?.(value) ? `(${text})` : text;
}

/** Indents the lines after the first. */
export function indented(text: string, indent: string): string {
  return text.replace(/\n(?!\n)/g, `\n${indent}`);
}

export function finished(edit: TextEdit): TextEdit {
  return { ...edit, text: edit.text.replaceAll(BREAK_IN_STRING, "\n") };
}

export function isName(text: string): boolean {
  return NAME.test(text);
}

/** Statements one level in, each on a new line. */
export function nested(statements: readonly string[], near: CodeNode): string {
  return statements.length > 0 ? indented(`\n${statements.join("\n")}`, indentUnit(near.unit.file)) : "";
}

export function braced(statements: readonly string[], near: CodeNode): string {
  return `{${nested(statements, near)}\n}`;
}

/** What goes before an opening brace or an `else`, in the style of the code round `near`. */
export function braceGap(near: CodeNode): string {
  const { file, dialect } = near.unit;
  const block = near.pathTo().find(({ tokens }) => tokens[0]?.type === "{");
  return block && !dialect.traits.receiverIsWritten && startsLine(file, block.start) ? "\n" : " ";
}

export function bracedConditional(arms: readonly Arm[], near: CodeNode): string {
  const gap = braceGap(near);
  const { receiverIsWritten: needsNoParentheses } = near.unit.dialect.traits;
  const header = (test: string): string => (needsNoParentheses ? `if ${test}` : `if (${test})`);
  return arms
    .map(({ test, statements }, position) => {
      const words = [...(position > 0 ? ["else"] : []), ...(test === undefined ? [] : [header(test)])];
      return words.join(" ") + gap + braced(statements, near);
    })
    .join(gap);
}

export function questionMarkTernary(test: string, then: string, otherwise: string): string {
  return `${test} ? ${then} : ${otherwise}`;
}
