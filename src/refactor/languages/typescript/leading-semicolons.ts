// In JavaScript, a line that starts with a bracket goes on with the line before. Code without semicolons writes one at
// the start of such a line, and the grammar takes that for the end of the statement above:
//
//   const next = count + 1
//   ;[count, next].forEach(show)

import { startsLine, trimSpan } from "../../../match/edits/nodes.js";
import type { Span } from "../../../syntax/text-edit.js";
import type { CodeNode } from "../../analysis/code-node.js";
import type { Unit } from "../../analysis/unit.js";
import { codeIn } from "../../selected-spans.js";
import { semicolon } from "./variables.js";

export function isLeadingSemicolon({ file, dialect }: Unit, offset: number): boolean {
  return dialect.id === "typescript" && file.text[offset] === ";" && startsLine(file, offset);
}

/** A statement's text, without the semicolon that belongs to the line of the next. */
export function ownSpanOf(statement: CodeNode): Span {
  const { unit } = statement;
  const { start, end } = trimSpan(unit.file.text, statement);
  return isLeadingSemicolon(unit, end - 1) ? codeIn(unit, { start, end: end - 1 }) : { start, end };
}

export function continuesLineAbove({ dialect }: Unit, statement: string): boolean {
  const isStep = statement.startsWith("++") || statement.startsWith("--");
  const isComment = statement.startsWith("//") || statement.startsWith("/*");
  return dialect.id === "typescript" && /^[([`+\-/]/.test(statement) && !isStep && !isComment;
}

/** A new statement, with the semicolon before it that a file without them needs. */
export function setOff(unit: Unit, statement: string): string {
  return continuesLineAbove(unit, statement) && semicolon(unit) === "" ? `;${statement}` : statement;
}
