import type { SourceFile } from "../../syntax/source-file.js";
import type { Span, TextEdit } from "../../syntax/text-edit.js";
import { attachedCommentsStart, trailingCommentEnd } from "./comments.js";
import { type Cut, deletion, fillsLines } from "./cuts.js";
import { editSyntax } from "./edit-syntax.js";
import { type Contents, hasLeadingCommas, type Item, withSeparator } from "./items.js";
import {
  commentAt,
  endOfTextBefore,
  endsLine,
  insertion,
  isBody,
  lineBefore,
  ownSpanOf,
  startsLine,
  textOf,
  trimSpan,
} from "./nodes.js";
import { guardAfter } from "./semicolons.js";

const BRACKET_PAIRS = ["()", "[]", "{}"];

export interface RemoveOptions {
  /** Leave the comments of the removed code where they are: all of them, or those on the lines above it. */
  readonly keepComments?: boolean | "above";
}

/** Takes some items out of a list or a body, and leaves it tidy. */
export function removeItems(
  file: SourceFile,
  contents: Contents,
  doomed: ReadonlySet<Item>,
  options: RemoveOptions,
): TextEdit[] {
  const { container, items } = contents;
  const cuts = cutsOf(file, items, doomed, options);
  const kept = items.filter((item) => !doomed.has(item));
  const lastKept = kept.at(-1);
  if (!lastKept) return emptied(file, contents, cuts);
  if (hasLeadingCommas(file, items)) return removeLedItems(file, items, doomed);

  const edits = cuts.map((cut) => cutOut(file, cut));
  if (isBody(file, container)) edits.push(...statementGuards(file, items, doomed));
  const { separator } = lastKept;
  const needsComma = kept.length === 1 && editSyntax(file).singleNeedsComma.includes(container.type);
  if (needsComma) return separator ? edits : [...edits, insertion(lastKept.end, ",")];

  const lastCut = cuts.at(-1);
  const endedBare = items.at(-1)?.separator === undefined;
  if (!separator || !lastCut?.isLast || !endedBare) return edits;
  // A semicolon at the end of a line ends its own statement.
  const isSpare = textOf(file, separator) === "," || !startsLine(file, lastCut.start);
  return isSpare ? [...edits, spareSeparator(file, separator, lastCut)] : edits;
}

/** One for each run of doomed items. */
function cutsOf(file: SourceFile, items: readonly Item[], doomed: ReadonlySet<Item>, options: RemoveOptions): Cut[] {
  const cuts: Cut[] = [];
  for (const [index, item] of items.entries()) {
    if (!doomed.has(item)) continue;
    const cut = { ...withComments(file, item, options), isFirst: index === 0, isLast: index === items.length - 1 };
    const previous = cuts.at(-1);
    if (previous && areOneRun(file, previous, cut)) {
      cuts[cuts.length - 1] = { ...previous, end: cut.end, isLast: cut.isLast };
    } else {
      cuts.push(cut);
    }
  }
  return cuts;
}

function areOneRun(file: SourceFile, first: Span, second: Span): boolean {
  const touch = file.text.slice(first.end, second.start).trim() === "";
  return touch && fillsLines(file, first) === fillsLines(file, second);
}

function withComments(file: SourceFile, item: Item, { keepComments }: RemoveOptions): Span {
  const span = withSeparator(item);
  if (keepComments === true) return span;
  const end = trailingCommentEnd(file, span.end);
  if (!fillsLines(file, { start: span.start, end })) return withInlineComment(file, span);
  return { start: keepComments ? span.start : attachedCommentsStart(file, span.start), end };
}

/** A block comment right before an item, on its line, is about that item. */
function withInlineComment(file: SourceFile, span: Span): Span {
  if (!lineBefore(file, span.start).trimEnd().endsWith("*/")) return span;
  const comment = commentAt(file, endOfTextBefore(file, span.start) - 1);
  return comment ? { start: comment.startIndex, end: span.end } : span;
}

function cutOut(file: SourceFile, cut: Cut): TextEdit {
  if (startsLine(file, cut.start)) return deletion(file, cut);
  // The last item takes the space before it, so that padding before a bracket stays.
  if (cut.isLast) return { start: endOfTextBefore(file, cut.start), end: cut.end, text: "" };
  if (!cut.isFirst || !endsLine(file, cut.end)) return deletion(file, cut);
  // The next item moves up to where the first stood.
  return { start: cut.start, end: trimSpan(file.text, { start: cut.end, end: file.text.length }).start, text: "" };
}

/** Semicolons for the statements that would otherwise go on with their new neighbours. */
function statementGuards(file: SourceFile, items: readonly Item[], doomed: ReadonlySet<Item>): TextEdit[] {
  const guards: TextEdit[] = [];
  let previous: Item | undefined;
  for (const [index, item] of items.entries()) {
    if (doomed.has(item)) continue;
    const neighbour = previous === items[index - 1] ? undefined : previous;
    const guard = neighbour && guardAfter(file, withSeparator(neighbour), textOf(file, item));
    if (guard) guards.push(insertion(item.start, guard));
    previous = item;
  }
  return guards;
}

/** The comma after the new last item, and with it a line break that only led to the removed one. */
function spareSeparator(file: SourceFile, separator: Span, cut: Cut): TextEdit {
  const leadsToCut = file.text.slice(separator.end, cut.start).trim() === "" && !endsLine(file, cut.end);
  return { start: separator.start, end: leadsToCut ? cut.start : separator.end, text: "" };
}

/** In the style that starts each line with a comma, an item takes the comma before it. */
function removeLedItems(file: SourceFile, items: readonly Item[], doomed: ReadonlySet<Item>): TextEdit[] {
  const firstKept = items.findIndex((item) => !doomed.has(item));
  const head = { start: items[0]?.start ?? 0, end: items[firstKept]?.start ?? 0, text: "" };
  const others = items.flatMap((item, index) => {
    const comma = items[index - 1]?.separator;
    if (index < firstKept || !doomed.has(item) || !comma) return [];
    return deletion(file, { start: comma.start, end: trailingCommentEnd(file, item.end) });
  });
  return [head, ...others];
}

function emptied(file: SourceFile, contents: Contents, cuts: readonly Cut[]): TextEdit[] {
  const { container, opener, closer } = contents;
  const [first, ...rest] = cuts;
  if (!first) return [];
  const placeholder = editSyntax(file).placeholders[container.type];
  if (placeholder !== undefined) {
    if (!isBody(file, container)) return [{ ...ownSpanOf(file, container), text: placeholder }];
    const terminator = closer && textOf(file, first).endsWith(";") ? ";" : "";
    const standIn = { start: first.start, end: first.end, text: placeholder + terminator };
    return [standIn, ...rest.map((cut) => deletion(file, cut))];
  }
  // The members of a Java enum have no opening bracket of their own, so the blank line above them goes too.
  const followsCode = !opener && container.startIndex < first.start && container.parent !== null;
  if (followsCode) return cuts.map((cut) => deletion(file, { ...cut, isFirst: false }));
  const staysOpen = isBody(file, container) && fillsLines(file, first);
  if (opener && closer && !staysOpen) {
    const left = file.text.slice(opener.start, first.start) + file.text.slice(first.end, closer.end);
    if (BRACKET_PAIRS.includes(left.replace(/\s/g, ""))) return [{ start: opener.end, end: closer.start, text: "" }];
  }
  return cuts.map((cut) => deletion(file, cut));
}
