// From the options that select code to the stretches of text that they may mean.

import { InputError, Refusal } from "../errors.js";
import { trimSpan } from "../match/edits/nodes.js";
import type { SourceFile } from "../syntax/source-file.js";
import type { Span } from "../syntax/text-edit.js";
import { counted } from "../wording.js";
import type { CodeNode } from "./analysis/code-node.js";
import { isExpression } from "./analysis/expressions.js";
import type { Unit } from "./analysis/unit.js";

/** As the user wrote it. The step's schema has checked the form of `lines` and `at`. */
export interface Selection {
  readonly lines?: string | number;
  readonly text?: string;
  readonly at?: string;
}

/** The likeliest first. Only `text` can mean more than one. */
export function candidateSpans(unit: Unit, { lines, text, at }: Selection): Span[] {
  const { file } = unit;
  if (at !== undefined) return [spanAt(unit, at)];
  if (lines === undefined && text === undefined) {
    throw new InputError("Nothing is selected.", { remedy: "Give `--lines`, `--text` or `--at`." });
  }
  const within = lines === undefined ? unit.root : spanOfLines(file, lines);
  if (text === undefined) return [within];
  const spans = occurrencesOfText(file.text, text, within);
  if (spans.length > 0) return spans;
  throw new Refusal(
    `The text \`${text}\` is not ${lines === undefined ? "in this file" : `on ${namedLines(lines)}`}.`,
    {
      where: lines === undefined ? { path: file.path } : file.locate(within.start),
      remedy: "Give the expression as it is written there.",
    },
  );
}

/** "line 7", for `7` and for the `7-7` of a review comment, or "lines 7-12". */
export function namedLines(lines: string | number): string {
  const [first, last = first] = String(lines).split("-");
  return first === last ? `line ${first}` : `lines ${lines}`;
}

/** The text of `7` or `7-12`, without the last line's ending. */
export function spanOfLines(file: SourceFile, lines: string | number): Span {
  const [first = 0, last = first] = String(lines).split("-").map(Number);
  if (first < 1 || last < first) throw backwardSelection(file);
  checkHasLine(file, last);
  return { start: file.lines.startOf(first), end: file.lines.endOf(last) };
}

function backwardSelection({ path }: SourceFile): InputError {
  return new InputError("The selection ends before it starts.", {
    where: { path },
    remedy: "Lines and columns count from 1.",
  });
}

function checkHasLine({ path, lines }: SourceFile, line: number): void {
  if (line <= lines.count) return;
  throw new InputError(`There is no line ${line}: the file has ${counted(lines.count, "line")}.`, { where: { path } });
}

/** Each place where `wanted` starts inside `within`, however the two are spaced. Those spaced alike come first. */
function occurrencesOfText(text: string, wanted: string, within: Span): Span[] {
  const characters = wanted.split("").filter((character) => character.trim() !== "");
  const spans: Span[] = [];
  for (let start = within.start; start < within.end; start++) {
    const end = endOfMatch(text, start, characters);
    if (end !== undefined && end > start) spans.push({ start, end });
  }
  const isExact = ({ start, end }: Span): boolean => text.slice(start, end) === wanted.trim();
  return [...spans.filter(isExact), ...spans.filter((span) => !isExact(span))];
}

/** Where these characters end if they start here, with any white space between them. */
function endOfMatch(text: string, start: number, characters: readonly string[]): number | undefined {
  let end = start;
  for (const character of characters) {
    while (end > start && text[end]?.trim() === "") end++;
    if (text[end] !== character) return undefined;
    end++;
  }
  return end;
}

function spanAt(unit: Unit, at: string): Span {
  const { file } = unit;
  const [start = 0, end] = at.split("-").map((position) => {
    const [line = 0, column = 0] = position.split(":").map(Number);
    if (line < 1 || column < 1) throw backwardSelection(file);
    checkHasLine(file, line);
    return file.lines.offsetAt({ line, column });
  });
  if (end === undefined) return expressionUnder(unit, start);
  if (end <= start) throw backwardSelection(file);
  return { start, end };
}

/** A position on a name means the call that it names, and on an operator the operation. */
function expressionUnder(unit: Unit, offset: number): Span {
  const point = { start: offset, end: offset + 1 };
  const outward = innermostAround(unit, point).pathTo();
  return outward.find((node) => isExpression(node) && !node.is("call.callee")) ?? point;
}

export function innermostAround({ root }: Unit, span: Span): CodeNode {
  const descend = (node: CodeNode): CodeNode => {
    const inner = node.tokens.find((token) => token.contains(span));
    return inner ? descend(inner) : node;
  };
  return descend(root);
}

/** The span without the white space and comments at its ends. */
export function codeIn(unit: Unit, span: Span): Span {
  const { start, end } = trimSpan(unit.file.text, span);
  if (end <= start) return { start, end: start };
  const commentAt = (offset: number): CodeNode | undefined =>
    innermostAround(unit, { start: offset, end: offset + 1 }).closest("comment");
  const [first, last] = [commentAt(start), commentAt(end - 1)];
  if (first && first.start >= start) return codeIn(unit, { start: Math.min(first.end, end), end });
  return last && last.start >= start ? codeIn(unit, { start, end: last.start }) : { start, end };
}
