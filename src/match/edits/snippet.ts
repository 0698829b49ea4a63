import { SourceFile } from "../../syntax/source-file.js";
import type { Span } from "../../syntax/text-edit.js";
import { editSyntax } from "./edit-syntax.js";
import { continuesString, indentUnit, observedIndentUnit } from "./indentation.js";
import { commentAt, spanOf, trimSpan } from "./nodes.js";

/** Code that the user wrote to go into a file: a replacement, or an item to append. */
export class Snippet {
  /** The text between any comments at its ends. */
  readonly code: Span;
  readonly #stringLineStarts = new Set<number>();
  /** One level of its own indentation, if it shows any. */
  readonly unit: string | undefined;

  /** `file` is any file of the language. `parsable` is `text` with metavariables made into names, length for length. */
  constructor(
    file: SourceFile,
    readonly text: string,
    parsable: string = text,
  ) {
    const { openingTag, alignsToColumn } = editSyntax(file);
    const prefix = openingTag ? `${openingTag} ` : "";
    const parsed = SourceFile.parse(file.grammar, file.path, `${prefix}${parsable}\n`);
    for (const { index } of text.matchAll(/\n/g)) {
      if (continuesString(parsed, prefix.length + index + 1)) this.#stringLineStarts.add(index + 1);
    }
    const code = withoutEndComments(parsed, { start: prefix.length, end: prefix.length + text.length });
    parsed.dispose();
    this.code = { start: code.start - prefix.length, end: code.end - prefix.length };
    const codeLines = text.replace(/\n.*/g, (line, at: number) => (this.#stringLineStarts.has(at + 1) ? "" : line));
    this.unit = alignsToColumn ? undefined : observedIndentUnit(codeLines);
  }

  get codeText(): string {
    return this.text.slice(this.code.start, this.code.end);
  }

  get openingComments(): Span {
    return { start: 0, end: this.code.start };
  }

  get closingComments(): Span {
    return { start: this.code.end, end: this.text.length };
  }

  /** A part of the text for a line of `file` that is indented by `base`, with levels in that file's own unit. */
  indented(file: SourceFile, base: string, { start, end }: Span = { start: 0, end: this.text.length }): string {
    return this.text.slice(start, end).replace(/\n([ \t]*)/g, (whole, indent: string, at: number) => {
      if (this.#stringLineStarts.has(start + at + 1)) return whole;
      return this.text.charAt(start + at + whole.length) === "\n" ? "\n" : `\n${base}${this.#levels(file, indent)}`;
    });
  }

  #levels(file: SourceFile, indent: string): string {
    const { unit } = this;
    return unit === undefined ? indent : indent.replaceAll(unit, indentUnit(file, unit));
  }
}

function withoutEndComments(file: SourceFile, whole: Span): Span {
  const span = trimSpan(file.text, whole);
  if (span.start >= span.end) return span;
  const first = commentAt(file, span.start);
  if (first) return withoutEndComments(file, { start: Math.min(spanOf(file, first).end, span.end), end: span.end });
  const last = commentAt(file, span.end - 1);
  return last ? withoutEndComments(file, { start: span.start, end: last.startIndex }) : span;
}
