import type { Node } from "web-tree-sitter";
import type { SourceFile } from "../../syntax/source-file.js";
import type { Span } from "../../syntax/text-edit.js";
import { editSyntax } from "./edit-syntax.js";
import {
  commentAt,
  endsLine,
  holds,
  isComment,
  nodeAround,
  restOfLine,
  spanOf,
  startsLine,
  textOf,
  trimSpan,
} from "./nodes.js";

function anyOfMarks(...marks: string[]): RegExp {
  return new RegExp(marks.join("|"), "im");
}

/** Marks of a header, wherever in the file it stands. `//!` and `/*!` are about what holds them. */
const HEADER_MARKS = ["copyright", "SPDX-", "^/[/*]!"];
const HEADER = anyOfMarks(...HEADER_MARKS);

/** Marks of a comment that is about the whole file, if it stands at the top. */
export const ABOUT_THE_FILE = anyOfMarks(
  ...HEADER_MARKS,
  "^#!",
  "licen[cs]e|\\(c\\)|©",
  "-\\*-|coding[:=]|frozen_string_literal",
  "@(file|module|flow|jsx|ts-nocheck|ts-check|generated)",
  "eslint-disable(?!-)|go:build|<reference ",
);

/** These start or end a stretch of code, or instruct a tool about none. */
const STANDS_ALONE = anyOfMarks(
  "#\\s*(end)?region\\b|</?editor-fold|MARK: |go:generate",
  "eslint-(en|dis)able(?!-)|rubocop:(en|dis)able|pylint: ?(en|dis)able=",
  "(fmt:|@formatter:|clang-format) ?(on|off)\\b|NOLINT(BEGIN|END)|ignore[ -](start|stop|end)\\b",
);

/** Every language's comments start with one of these. */
const COMMENT_START = /[/#;]|--|\{-|=begin/;

const ABOUT_THE_NEXT_LINE = anyOfMarks("-next-line", "@ts-expect-error", "-ignore\\b(?!-)", "^///(?! *<reference)");

/** Whether one of these comments instructs a tool about the line below, or documents it. */
export function isAboutNextLine(comments: string): boolean {
  return ABOUT_THE_NEXT_LINE.test(comments);
}

/** The comments on the lines right above `offset`, top first, if `offset` starts its line. */
function commentBlockAbove(file: SourceFile, offset: number): Span[] {
  const block: Span[] = [];
  for (let comment = commentAbove(file, offset); comment; comment = commentAbove(file, comment.startIndex)) {
    block.push(spanOf(file, comment));
  }
  return block.reverse();
}

function commentAbove(file: SourceFile, offset: number): Node | undefined {
  const line = file.lines.lineAt(offset);
  if (line === 1 || !startsLine(file, offset)) return undefined;
  const above = file.lines.textOf(line - 1).trimEnd();
  const comment = above === "" ? undefined : commentAt(file, file.lines.startOf(line - 1) + above.length - 1);
  return comment && startsLine(file, comment.startIndex) ? comment : undefined;
}

/** Where the comments that belong to the code at `offset` start. The header of the file belongs to no code. */
export function attachedCommentsStart(file: SourceFile, offset: number): number {
  const block = commentBlockAbove(file, offset);
  const [first] = block;
  if (!first) return offset;
  const isHeader = opensFile(file, first) ? isHeaderAtTop : (text: string): boolean => HEADER.test(text);
  const isUnattached = (comment: Span): boolean => {
    const text = textOf(file, comment);
    // One that is further in ends the block above, or goes on with a comment after code.
    const isFurtherIn = file.lines.indentAt(comment.start).length > file.lines.indentAt(offset).length;
    return isFurtherIn || isHeader(text) || STANDS_ALONE.test(text);
  };
  return block[block.findLastIndex(isUnattached) + 1]?.start ?? offset;
}

function opensFile(file: SourceFile, comment: Span): boolean {
  const before = file.text.slice(0, comment.start).trim();
  return before === "" || before === editSyntax(file).openingTag;
}

function isHeaderAtTop(comment: string): boolean {
  const isAboutCode = comment.startsWith("/**") || isAboutNextLine(comment);
  return !isAboutCode || ABOUT_THE_FILE.test(comment);
}

/** Where a comment that follows `offset` and ends the line ends; `offset` if there is none. */
export function trailingCommentEnd(file: SourceFile, offset: number): number {
  const space = restOfLine(file, offset).search(/\S/);
  const comment = space < 0 ? undefined : commentAt(file, offset + space);
  const end = comment ? spanOf(file, comment).end : offset;
  return endsLine(file, end) ? end : offset;
}

/** The comments inside `span`, unless the span is itself one. */
export function commentsIn(file: SourceFile, span: Span): Span[] {
  if (!COMMENT_START.test(textOf(file, span))) return [];
  const kinds = file.grammar.wasm.types.filter((kind) => kind?.endsWith("comment"));
  const nodes = nodeAround(file, span).descendantsOfType(kinds);
  const whole = nodes.filter(({ parent }) => !parent || !isComment(parent)).map((node) => spanOf(file, node));
  return whole.filter((comment) => holds(span, comment) && !holds(comment, trimSpan(file.text, span)));
}
