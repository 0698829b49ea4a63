// New code is put together as flat text: indented as if it stood at the margin, with LF line endings. A line break
// inside a string is held as a mark until the very end, so that indenting leaves the string alone.

import { continuesString, indentUnit } from "../../../match/edits/indentation.js";
import { startsLine, trimSpan } from "../../../match/edits/nodes.js";
import type { Span, TextEdit } from "../../../syntax/text-edit.js";
import { sortEdits } from "../../../syntax/text-edit.js";
import type { CodeNode } from "../../analysis/code-node.js";
import type { Unit } from "../../analysis/unit.js";
import { variableSyntaxOf } from "../../languages/variable-syntax.js";
import type { Arm, Escape } from "../language.js";

/** One of the code points that Unicode keeps for a program's own use. */
const BREAK_IN_STRING = "\uFDD0";
const NAME = /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u;
const COMMENT_OPENERS = ["//", "/*", "#"];

/** Some code of a file: a node, or a run of them. */
interface Passage extends Span {
  readonly unit: Unit;
}

export interface Layout {
  /** The indentation that counts as none. By default it is that of the first line. */
  readonly margin?: string;
  /** The file that the text goes to, which may indent otherwise. */
  readonly into?: Unit;
}

/** The text of some code, with edits whose own text is flat. */
export function flatText(code: Passage, edits: readonly TextEdit[] = [], layout: Layout = {}): string {
  const { file } = code.unit;
  const { margin = file.lines.indentAt(code.start), into = code.unit } = layout;
  const unedited = (start: number, end: number): string =>
    file.text.slice(start, end).replace(/\r?\n([ \t]*)/g, (whole, indent: string, at: number) => {
      const lineStart = start + at + whole.length - indent.length;
      if (continuesString(file, lineStart)) return BREAK_IN_STRING + indent;
      return `\n${indent.slice(margin.length).replaceAll(indentUnit(file), indentUnit(into.file))}`;
    });
  let text = "";
  let reached = code.start;
  for (const edit of sortEdits(edits)) {
    text += unedited(reached, edit.start);
    text += indented(edit.text, indentOfLastLine(text));
    reached = edit.end;
  }
  return text + unedited(reached, trimSpan(file.text, code).end);
}

function indentOfLastLine(text: string): string {
  const line = text.slice(text.lastIndexOf("\n") + 1);
  return line.slice(0, line.length - line.trimStart().length);
}

/** As `flatText`, for an expression that leaves the brackets that it was in. */
export function expressionText(value: CodeNode, edits: readonly TextEdit[] = [], layout: Layout = {}): string {
  const text = flatText(value, edits, layout);
  return variableSyntaxOf(value.unit).isLoose?.(value) ? `(${text})` : text;
}

/** Indents the lines after the first. */
export function indented(text: string, indent: string): string {
  return text.replace(/\n(?!\n)/g, `\n${indent}`);
}

/** The edit with real line breaks in its strings. */
export function finished(edit: TextEdit): TextEdit {
  return { ...edit, text: edit.text.replaceAll(BREAK_IN_STRING, "\n") };
}

export function isName(text: string): boolean {
  return NAME.test(text);
}

export function isBlankOrComment(line: string): boolean {
  const isRustAttribute = line.startsWith("#[");
  return line === "" || (COMMENT_OPENERS.some((opener) => line.startsWith(opener)) && !isRustAttribute);
}

/** Whether more code can follow a statement on its line. */
export function canShareLine(statement: string): boolean {
  return ["\n", "# ", "//"].every((mark) => !statement.includes(mark));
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
  const hasOneStyle = dialect.traits.receiverIsWritten;
  return block && !hasOneStyle && startsLine(file, block.start) ? "\n" : " ";
}

export function bracedConditional(arms: readonly Arm[], near: CodeNode): string {
  const gap = braceGap(near);
  const needsNoParentheses = near.unit.dialect.traits.receiverIsWritten;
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

/** The way out of a run of statements in JavaScript and Java. */
export const labelledBlock: Escape = {
  around: (label, statements, near) => `${label}: ${braced(statements, near)}`,
  leave: (label) => `break ${label}`,
};
