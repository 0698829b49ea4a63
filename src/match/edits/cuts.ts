import type { SourceFile } from "../../syntax/source-file.js";
import type { Span, TextEdit } from "../../syntax/text-edit.js";
import { commentAt, endOfTextBefore, endsLine, lineBefore, restOfLine, startsLine } from "./nodes.js";

/** Punctuation that needs no space before it. */
const CLOSING_PUNCTUATION = /^[)\]}>,;/]/;

/** Code to take out, and where it stands among its siblings. */
export interface Cut extends Span {
  readonly isFirst?: boolean;
  readonly isLast?: boolean;
}

export function fillsLines(file: SourceFile, { start, end }: Span): boolean {
  return startsLine(file, start) && endsLine(file, end);
}

/** Deletes code with the space that it leaves: its whole lines and spare blank ones, or the gap on one side. */
export function deletion(file: SourceFile, cut: Cut): TextEdit {
  const span = continuedLine(file, cut) ?? (fillsLines(file, cut) ? wholeLines(file, cut) : withGap(file, cut));
  return { ...span, text: "" };
}

/** Code that a backslash joins to the line above takes that backslash along, or it would join the next line. */
function continuedLine(file: SourceFile, cut: Span): Span | undefined {
  if (!startsLine(file, cut.start)) return undefined;
  const backslash = endOfTextBefore(file, cut.start) - 1;
  const isContinued = file.text.charAt(backslash) === "\\" && !commentAt(file, backslash);
  const isAlone = ["", "\\"].includes(restOfLine(file, cut.end).trim());
  return isContinued && isAlone ? { start: endOfTextBefore(file, backslash), end: cut.end } : undefined;
}

function withGap(file: SourceFile, { start, end }: Span): Span {
  const before = lineBefore(file, start);
  const after = restOfLine(file, end);
  const withSpaceBefore = start - (before.length - before.trimEnd().length);
  const withSpaceAfter = end + (after.length - after.trimStart().length);
  if (startsLine(file, start)) return { start, end: withSpaceAfter };
  if (endsLine(file, end)) return { start: withSpaceBefore, end: withSpaceAfter };
  if (CLOSING_PUNCTUATION.test(after)) return { start: withSpaceBefore, end };
  const followsWord = /\w$/.test(before);
  return { start, end: followsWord ? end : withSpaceAfter };
}

function wholeLines(file: SourceFile, cut: Cut): Span {
  const { lines, text } = file;
  let first = lines.lineAt(cut.start);
  let last = lines.lineAt(cut.end);
  const blanksAbove = countBlankLines(file, first - 1, -1);
  const blanksBelow = countBlankLines(file, last + 1, 1);
  const endsFile = last + blanksBelow >= lines.count;

  if (cut.isLast && (!cut.isFirst || endsFile)) first -= blanksAbove;
  else if (cut.isFirst && blanksAbove === 0 && !followsComment(file, cut)) last += blanksBelow;
  else last += Math.min(blanksAbove, blanksBelow);

  const losesUnendedLine = last >= lines.count && first > 1 && !text.endsWith("\n");
  // A file with no final newline still has none.
  if (losesUnendedLine) return { start: lines.endOf(first - 1), end: text.length };
  return { start: lines.startOf(first), end: lines.startOf(last + 1) };
}

function countBlankLines({ lines }: SourceFile, from: number, step: 1 | -1): number {
  let count = 0;
  for (let line = from; line >= 1 && line <= lines.count && lines.textOf(line).trim() === ""; line += step) count++;
  return count;
}

function followsComment(file: SourceFile, { start }: Span): boolean {
  const end = endOfTextBefore(file, start);
  return end > 0 && commentAt(file, end - 1) !== undefined;
}

/** Joins deletions that overlap, as two that claim one blank line do. */
export function mergeDeletions(edits: readonly TextEdit[]): TextEdit[] {
  const merged: TextEdit[] = [];
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    const previous = merged.at(-1);
    if (!previous || edit.start >= previous.end) {
      merged.push(edit);
      continue;
    }
    merged.pop();
    merged.push({ start: previous.start, end: Math.max(previous.end, edit.end), text: previous.text + edit.text });
  }
  return merged;
}
