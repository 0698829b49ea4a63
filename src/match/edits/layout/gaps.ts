// Each line break or comment between two atoms of the source goes where the template has the same code on both sides.

import type { Span } from "../../../syntax/text-edit.js";
import { editSyntax } from "../edit-syntax.js";
import { textOf } from "../nodes.js";
import type { Alignment } from "./alignment.js";
import { type Atom, bracketsAround, gapBefore, isCloser, isOpener } from "./atoms.js";

export function placeGaps(alignment: Alignment): void {
  const telling = editSyntax(alignment.file).spaceMatters ? /\s/ : /\n/;
  for (let index = 1; index < alignment.source.length; index++) {
    const hasComment = alignment.commentsBefore(index).length > 0;
    if (alignment.isSettled(index) || !(hasComment || telling.test(alignment.sourceGap(index)))) continue;
    const candidates = [counterpart(alignment, index, -1), counterpart(alignment, index - 1, 1)];
    const place = candidates.find((at) => at !== undefined && fits(alignment, index, at, hasComment));
    if (place === undefined) continue;
    // The template's own line break wins, except over one that comes with a comment.
    const mayReplaceBreak = hasComment && alignment.sourceGap(index).includes("\n");
    if (mayReplaceBreak || !alignment.targetGap(place).includes("\n")) {
      alignment.fill(place, [gapBefore(alignment.source, index)]);
    }
  }
}

/** Brackets that hold only comments still do, where the template has the empty list in brackets too. */
export function keepCommentsOfEmptyList(alignment: Alignment, list: Span, hole: Span): void {
  const { source, target } = alignment;
  const from = source.findIndex(({ start }) => start >= list.start);
  const to = target.findIndex(({ start }) => start >= hole.end);
  const isEmptyPair = (atoms: readonly Atom[], index: number): boolean =>
    isOpener(atoms[index - 1]) && isCloser(atoms[index]);
  if (!isEmptyPair(source, from) || !isEmptyPair(target, to) || alignment.commentsBefore(from).length === 0) return;
  alignment.fill(to, [gapBefore(source, from)]);
  alignment.settle(from);
}

/**
 * The index in the template of the gap beside source atom `from`. It is counted from the nearest capture in
 * `direction`, or else from that end, and the code between must be the same.
 */
function counterpart({ source, target }: Alignment, from: number, direction: -1 | 1): number | undefined {
  let anchor = from + direction;
  while (source[anchor]?.isCapture === false) anchor += direction;
  const capture = source[anchor];
  const end = direction < 0 ? -1 : target.length;
  const twin = capture ? target.findIndex(({ key }) => key === capture.key) : end;
  if (capture && twin < 0) return undefined;
  for (let step = 1; step < Math.abs(anchor - from); step++) {
    if (source[anchor - step * direction]?.key !== target[twin - step * direction]?.key) return undefined;
  }
  return twin + from - anchor + (direction < 0 ? 0 : 1);
}

/** Whether the source's gap before `index` can be the template's before `at`. */
function fits(alignment: Alignment, index: number, at: number, hasComment: boolean): boolean {
  const { source, target } = alignment;
  const [oldBefore, newBefore] = [source[index - 1], target[at - 1]];
  if (!oldBefore || !newBefore || target[at]?.key !== source[index]?.key) return false;
  // A bare line break moves with its item, or stays before its bracket. A comment is about what it follows.
  const isAlike = newBefore.key === oldBefore.key || (!hasComment && roleOf(newBefore) === roleOf(oldBefore));
  if (!isAlike) return false;
  const brackets = bracketsAround(target, at);
  // Outside brackets, a line break may end the statement.
  if (!brackets) return bracketsAround(source, index) === undefined;
  return !isCloser(source[index]) || !alignment.hasTrailingComma(index) || alignment.takesTrailingComma(brackets);
}

function roleOf({ key, isCapture }: Atom): string {
  if (isCapture) return "capture";
  return ["(", "[", ","].includes(key) ? "before an item" : key;
}

/** A list that starts on the line below a name does so below the new name too, as the attributes of an element do. */
export function keepBreakBeforeList(alignment: Alignment, key: string): void {
  const { source, target } = alignment;
  const from = source.findIndex((atom) => atom.key === key);
  const to = target.findIndex((atom) => atom.key === key);
  const followsWord = (atom: Atom | undefined): boolean => atom?.isCapture === false && /\w/.test(atom.key);
  const isInMarkup = source[0]?.key === "<" && target[0]?.key === "<";
  const keepsBreak = alignment.sourceGap(from).includes("\n") && !alignment.targetGap(to).includes("\n");
  if (isInMarkup && followsWord(source[from - 1]) && followsWord(target[to - 1]) && keepsBreak) {
    alignment.fill(to, [gapBefore(source, from)]);
  }
}

/** A block comment right before or after an argument stays with that argument. */
export function keepInlineComments(alignment: Alignment): void {
  const { file, source, target } = alignment;
  for (const comment of alignment.homeless) {
    const index = source.findIndex(({ start }) => start >= comment.end);
    if (!textOf(file, comment).endsWith("*/") || alignment.sourceGap(index).includes("\n")) continue;
    const [before, after] = [source[index - 1], source[index]];
    const leads = after?.isCapture && (isOpener(before) || before?.key === ",");
    const trails = before?.isCapture && (isCloser(after) || after?.key === ",");
    const twin = target.findIndex(({ key }) => key === (leads ? after : before)?.key);
    if (!(leads || trails) || twin < 0 || !bracketsAround(target, twin)) continue;
    const isAmongItems = isOpener(target[twin - 1]) || target[twin - 1]?.key === ",";
    const place = leads ? twin : twin + 1;
    const written = alignment.targetGap(place);
    if (!isAmongItems || /[^ ]/.test(written)) continue;
    alignment.fill(place, leads ? [written, comment, " "] : [" ", comment, written]);
  }
}
