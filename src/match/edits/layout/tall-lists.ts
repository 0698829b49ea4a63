// A list with an item on each line stays so, with the items that the template adds to it or moves in it. The comments
// above an item and after it go where the item goes.

import type { Span } from "../../../syntax/text-edit.js";
import { endOfTextBefore } from "../nodes.js";
import type { Alignment, Piece } from "./alignment.js";
import { type AtomItem, type Brackets, bracketsOf, gapBefore, itemsBetween } from "./atoms.js";

const LONE_CAPTURE = /^\$\w+$/;
const QUOTES = ['"', "'", "`"];

export function keepTallLists(alignment: Alignment): void {
  const { source } = alignment;
  for (const from of bracketsOf(source)) {
    const items = itemsBetween(source, from);
    const isTall = items.every(({ first }) => alignment.sourceGap(first).includes("\n"));
    if (!isTall || !items.some(({ hasCapture }) => hasCapture)) continue;
    const to = twinOf(alignment, items);
    const fitsComma = to && (!alignment.hasTrailingComma(from.closer) || alignment.takesTrailingComma(to));
    if (to && fitsComma) {
      if (mayGoTall(alignment, to)) new TallList(alignment, from, items).writeInto(to);
    } else if (items.every(({ code }) => LONE_CAPTURE.test(code))) {
      dropLineBreaks(alignment, from, items);
    }
  }
}

/** The template's brackets that hold, as items, all those of `items` whose captures it uses. */
function twinOf({ source, target }: Alignment, items: readonly AtomItem[]): Brackets | undefined {
  const usedKeys = new Set(target.filter(({ isCapture }) => isCapture).map(({ key }) => key));
  const used = items.filter(({ first, next }) => source.slice(first, next).some(({ key }) => usedKeys.has(key)));
  if (used.length === 0) return undefined;
  return bracketsOf(target).find((brackets) => {
    const codes = itemsBetween(target, brackets).map(({ code }) => code);
    return used.every(({ code }) => codes.includes(code));
  });
}

/** The template's own line breaks win, and a string is no place for one. */
function mayGoTall(alignment: Alignment, to: Brackets): boolean {
  const { target, template } = alignment;
  const hasLineBreak = template.text.slice(target[to.opener]?.start, target[to.closer]?.end).includes("\n");
  const hasOpenQuote = target.slice(0, to.closer).some(({ key }) => QUOTES.includes(key));
  return !hasLineBreak && !hasOpenQuote && !alignment.isFilled(to.closer);
}

/** The items have gone separate ways, so the line breaks between them would only be ragged. */
function dropLineBreaks(alignment: Alignment, { closer }: Brackets, items: readonly AtomItem[]): void {
  for (const index of [...items.map(({ first }) => first), closer]) alignment.settle(index);
}

class TallList {
  constructor(
    readonly alignment: Alignment,
    readonly brackets: Brackets,
    readonly items: readonly AtomItem[],
  ) {}

  writeInto(to: Brackets): void {
    const { alignment, brackets } = this;
    const unplaced = new Set(this.items);
    const newLine = { breakLike: alignment.source[brackets.opener + 1]?.start ?? 0 };
    let endOfLine = this.#commentsEndingLine(brackets.opener + 1);
    for (const { first, code } of itemsBetween(alignment.target, to)) {
      const twin = [...unplaced].find((item) => item.code === code);
      alignment.fill(first, [...endOfLine, (twin && this.#linesBefore(twin.first)) ?? newLine]);
      endOfLine = twin ? this.#commentsEndingLine(twin.next) : [];
      if (twin) unplaced.delete(twin);
    }
    const comma = alignment.hasTrailingComma(brackets.closer) ? "," : "";
    const breakAfterComment = endOfLine.length > 0 ? { breakLike: alignment.source[brackets.opener]?.start ?? 0 } : "";
    alignment.fill(to.closer, [comma, ...endOfLine, this.#linesBefore(brackets.closer) ?? breakAfterComment]);
    dropLineBreaks(alignment, brackets, this.items);
  }

  /** Of the gap before the atom at `index`: the comments on its first line, with the space before them. */
  #commentsEndingLine(index: number): Piece[] {
    const { alignment } = this;
    const lineEnd = this.#linesBefore(index)?.start ?? Number.POSITIVE_INFINITY;
    const comments = alignment.commentsBefore(index).filter(({ start }) => start < lineEnd);
    const [first, last] = [comments[0], comments.at(-1)];
    return first && last ? [{ start: endOfTextBefore(alignment.file, first.start), end: last.end }] : [];
  }

  /** Of the same gap: all from its first line break on. */
  #linesBefore(index: number): Span | undefined {
    const { file, source } = this.alignment;
    const { start, end } = gapBefore(source, index);
    let lineBreak = file.text.indexOf("\n", start);
    for (const comment of this.alignment.commentsBefore(index)) {
      if (comment.start < lineBreak && lineBreak < comment.end) lineBreak = file.text.indexOf("\n", comment.end);
    }
    return lineBreak >= 0 && lineBreak < end ? { start: lineBreak, end } : undefined;
  }
}
