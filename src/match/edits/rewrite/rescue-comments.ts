// A comment that has no place in the template is never lost. It stays with its line of code if that line is still
// there, and else goes above the statement.

import type { Node } from "web-tree-sitter";
import { Refusal } from "../../../errors.js";
import type { SourceFile } from "../../../syntax/source-file.js";
import type { Span, TextEdit } from "../../../syntax/text-edit.js";
import { attachedCommentsStart, isAboutNextLine } from "../comments.js";
import {
  commentAt,
  endsLine,
  holds,
  insertion,
  lineBefore,
  nodeAround,
  restOfLine,
  spanOf,
  startsLine,
  statementOrMemberAround,
  textOf,
  trimSpan,
} from "../nodes.js";

/** `edits` with each of the `comments` put back that one of them would drop. */
export function rescueComments(file: SourceFile, comments: readonly Span[], edits: readonly TextEdit[]): TextEdit[] {
  if (comments.length === 0) return [...edits];
  return edits.flatMap((edit) => {
    const dropped = comments.filter((comment) => holds(edit, comment) && !edit.text.includes(textOf(file, comment)));
    const above: TextEdit[] = [];
    let { text } = edit;
    for (const comment of dropped.sort((a, b) => a.start - b.start)) {
      const mended = withItsLine(file, comment, { ...edit, text }, comment === dropped.at(-1));
      if (mended === undefined) above.push(aboveStatement(file, comment, edit, edits));
      text = mended ?? text;
    }
    return [...above, { ...edit, text }];
  });
}

/** The edit's text with the comment in it, if the comment's line of code is there once. */
function withItsLine(file: SourceFile, comment: Span, edit: TextEdit, isLast: boolean): string | undefined {
  const text = textOf(file, comment);
  const endsItsLine = endsLine(file, edit.end);
  if (edit.text === "") return isLast && endsItsLine ? text : undefined;
  if (!endsLine(file, comment.end) || text.includes("\n")) return undefined;

  const isOnOwnLine = startsLine(file, comment.start);
  const code = isOnOwnLine ? codeBelow(file, comment) : lineBefore(file, comment.start);
  const lines = edit.text.split(/\r?\n/);
  const isThatCode = (line: string): boolean => line.trim() === code.trim() && /\w/.test(line);
  const index = lines.findIndex(isThatCode);
  const line = lines[index];
  if (line === undefined || index !== lines.findLastIndex(isThatCode)) return undefined;

  if (isOnOwnLine) {
    const indent = line.slice(0, line.length - line.trimStart().length);
    return index === 0 ? undefined : lines.toSpliced(index, 0, indent + text).join("\n");
  }
  const space = code.slice(code.trimEnd().length);
  return index === lines.length - 1 && !endsItsLine ? undefined : lines.with(index, line + space + text).join("\n");
}

/** The first line of code after a comment, without a comment at its end. */
function codeBelow(file: SourceFile, comment: Span): string {
  const { start } = trimSpan(file.text, { start: comment.end, end: file.text.length });
  const next = commentAt(file, start);
  if (next) return codeBelow(file, spanOf(file, next));
  const line = restOfLine(file, start);
  const endComment = commentAt(file, start + line.trimEnd().length - 1);
  return endComment ? file.text.slice(start, endComment.startIndex) : line;
}

function aboveStatement(file: SourceFile, comment: Span, edit: Span, edits: readonly Span[]): TextEdit {
  const statement = statementThatStartsLine(file, nodeAround(file, { start: edit.start, end: edit.start + 1 }));
  if (!statement) {
    throw new Refusal("The replacement has no place for this comment, so nothing was written.", {
      where: file.locate(comment.start),
      remedy: "Move the comment out of the matched code.",
    });
  }
  const codeStart = Math.min(statement.startIndex, edit.start);
  const commentsStart = attachedCommentsStart(file, codeStart);
  const wanted = isAboutNextLine(file.text.slice(commentsStart, codeStart)) ? commentsStart : codeStart;
  // An earlier edit may reach over the statement's start.
  const start = edits.find((other) => other.start < wanted && wanted < other.end)?.start ?? wanted;
  return insertion(start, `${textOf(file, comment)}\n${file.lines.indentAt(start)}`);
}

/** The nearest one around `node`, or before it on its line. */
function statementThatStartsLine(file: SourceFile, node: Node): Node | undefined {
  const statement = statementOrMemberAround(file, node);
  if (!statement.parent) return undefined;
  if (startsLine(file, statement.startIndex)) return statement;
  return statementThatStartsLine(file, statement.previousNamedSibling ?? statement.parent);
}
