import type { SourceFile } from "../../../syntax/source-file.js";
import type { Span } from "../../../syntax/text-edit.js";
import { holds, textOf } from "../nodes.js";
import type { Template } from "../template.js";
import { type Atom, type Brackets, gapBefore, isCloser, itemsBetween } from "./atoms.js";

/** Plain text, a part of the source, or a line break and then the indentation that the source has at an offset. */
export type Piece = string | Span | { readonly breakLike: number };

/** What is written in place of a span of the template. */
export interface Override extends Span {
  readonly pieces: readonly Piece[];
}

/** The matched code and its template as atoms, and what has been decided about the template's gaps. */
export class Alignment {
  /** By the index of the template's atom that follows. */
  readonly #fillings = new Map<number, Override>();
  readonly #settledSourceGaps = new Set<number>();

  constructor(
    readonly file: SourceFile,
    readonly template: Template,
    readonly source: readonly Atom[],
    readonly target: readonly Atom[],
    /** Those of the match that lie in no capture. */
    readonly comments: readonly Span[],
  ) {}

  get overrides(): Override[] {
    return [...this.#fillings.values()];
  }

  /** The comments that have no place in the template yet. */
  get homeless(): Span[] {
    const placed = this.overrides.flatMap(({ pieces }) => pieces.filter(isSpan));
    return this.comments.filter((comment) => !placed.some((piece) => holds(piece, comment)));
  }

  /** Fills the template's gap before the atom at `index`, unless it has been filled. */
  fill(index: number, pieces: readonly Piece[]): void {
    if (!this.#fillings.has(index)) this.#fillings.set(index, { ...gapBefore(this.target, index), pieces });
  }

  /** The source's gap before the atom at `index` needs no place of its own any more. */
  settle(index: number): void {
    this.#settledSourceGaps.add(index);
  }

  isSettled(index: number): boolean {
    return this.#settledSourceGaps.has(index);
  }

  sourceGap(index: number): string {
    return textOf(this.file, gapBefore(this.source, index));
  }

  targetGap(index: number): string {
    const { start, end } = gapBefore(this.target, index);
    return this.template.text.slice(start, end);
  }

  isFilled(index: number): boolean {
    return this.#fillings.has(index);
  }

  commentsBefore(index: number): Span[] {
    const gap = gapBefore(this.source, index);
    return this.comments.filter((comment) => holds(gap, comment));
  }

  /** Whether the source has a comma between its last item and the closing bracket at `closer`. */
  hasTrailingComma(closer: number): boolean {
    const { start, end } = gapBefore(this.source, closer);
    const comments = this.commentsBefore(closer);
    for (let at = start; at < end; at++) {
      const isInComment = comments.some((comment) => comment.start <= at && at < comment.end);
      if (!isInComment && this.file.text.charAt(at) === ",") return true;
    }
    return false;
  }

  /** A comma would make a tuple of `(a)` and of the index in `d[a]`. */
  takesTrailingComma(brackets: Brackets): boolean {
    const { opener } = brackets;
    const before = this.target[opener - 1];
    const endsValue = before !== undefined && (before.isCapture || isCloser(before) || /[\w!>]$/.test(before.key));
    const isSuffix = endsValue && this.targetGap(opener) === "";
    const bracket = this.target[opener]?.key;
    if (bracket !== "(") return bracket === "{" || !isSuffix;
    const startsWithList = this.template.text.startsWith("$$$", this.target[opener + 1]?.start);
    return isSuffix || startsWithList || itemsBetween(this.target, brackets).length > 1;
  }
}

function isSpan(piece: Piece): piece is Span {
  return typeof piece !== "string" && "start" in piece;
}
