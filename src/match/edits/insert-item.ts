import type { Node } from "web-tree-sitter";
import type { SourceFile } from "../../syntax/source-file.js";
import type { Span, TextEdit } from "../../syntax/text-edit.js";
import { attachedCommentsStart, trailingCommentEnd } from "./comments.js";
import { type EditSyntax, editSyntax } from "./edit-syntax.js";
import { columnIndent, indentUnit, reindent } from "./indentation.js";
import { type Contents, contentsOf, endOf, hasCommas, hasLeadingCommas, type Item, withSeparator } from "./items.js";
import { holdsMembers, isDefinitionLike } from "./kind-names.js";
import {
  endOfTextBefore,
  insertion,
  isBody,
  isComment,
  lineBefore,
  spanOf,
  startsLine,
  textOf,
  trimSpan,
} from "./nodes.js";
import { guardAfter } from "./semicolons.js";
import { Snippet } from "./snippet.js";

/** Code that ends in one of these needs no separator after it. */
const SELF_ENDING = /[;,}]$/;
const MOST_BLANK_LINES = 2;

export interface Placement {
  /** Which item it becomes; by default the last. */
  readonly index?: number;
  /** One level of indentation, if the file shows none. */
  readonly defaultUnit?: string;
}

/** Puts `text` into a list or a body, laid out like the other items. */
export function insertItemEdits(
  file: SourceFile,
  container: Node,
  text: string,
  { index, defaultUnit }: Placement = {},
): TextEdit[] {
  const contents = contentsOf(file, container);
  const snippet = new Snippet(file, text);
  const inserter = new Inserter(file, contents, snippet, indentUnit(file, defaultUnit ?? snippet.unit));
  const next = contents.items[index ?? contents.items.length];
  const last = contents.items.at(-1);
  if (next) return [inserter.before(next)];
  if (!last) return [inserter.intoEmpty()];
  return hasCommas(file, container) ? inserter.endList(last) : [inserter.endBody(last)];
}

class Inserter {
  readonly #syntax: EditSyntax;
  readonly #kind: string;
  readonly #hasCommas: boolean;

  constructor(
    readonly file: SourceFile,
    readonly contents: Contents,
    readonly snippet: Snippet,
    readonly unit: string,
  ) {
    this.#syntax = editSyntax(file);
    this.#kind = contents.container.type;
    this.#hasCommas = hasCommas(file, contents.container);
  }

  before(next: Item): TextEdit {
    const { file } = this;
    const separator = this.#hasCommas ? "," : this.#terminatorLike(next);
    if (!this.#isTall()) return insertion(next.start, `${this.#text(file.lines.indentAt(next.start), separator)} `);
    const column = this.#columnOf(next);
    const text = this.#text(column, separator) + this.#lineBreaksBeside(next) + column;
    return insertion(attachedCommentsStart(file, next.start), text);
  }

  intoEmpty(): TextEdit {
    const { file } = this;
    const { container, closer } = this.contents;
    const { singleNeedsComma, tallListsEndInComma, tallBraces, tightBraces } = this.#syntax;
    const contentEnd = endOfTextBefore(file, closer?.start ?? container.endIndex);
    if (!closer) return insertion(contentEnd, `${contentEnd > 0 ? "\n" : ""}${this.#text("")}`);

    const outer = file.lines.indentAt(closer.start);
    const inner = outer + this.unit;
    const comma = singleNeedsComma.includes(this.#kind) ? "," : "";
    if (startsLine(file, closer.start)) {
      return insertion(
        contentEnd,
        `\n${inner}${this.#text(inner, this.#hasCommas && tallListsEndInComma ? "," : comma)}`,
      );
    }
    const inside = { start: contentEnd, end: closer.start };
    const isBraced = textOf(file, closer) === "}";
    const getsOwnLine = !this.#hasCommas || (tallBraces && isBraced && file.lines.count > 1);
    if (getsOwnLine) return { ...inside, text: `\n${inner}${this.#text(inner)}\n${outer}` };
    const padding = isBraced && !tightBraces ? " " : "";
    return { ...inside, text: padding + this.#text(outer, comma) + padding };
  }

  endList(last: Item): TextEdit[] {
    const { file } = this;
    const { items } = this.contents;
    const { emptyMarks, singleNeedsComma, armLists } = this.#syntax;
    const lineIndent = file.lines.indentAt(last.start);
    if (this.#holdsOnly(emptyMarks[this.#kind])) return [{ ...withSeparator(last), text: this.#text(lineIndent) }];

    const leadingComma = items.at(-2)?.separator;
    if (leadingComma && hasLeadingCommas(file, items)) {
      const indent = file.lines.indentAt(leadingComma.start);
      return [insertion(trailingCommentEnd(file, last.end), `\n${indent}, ${this.#text(`${indent}  `)}`)];
    }
    if (!this.#isTall()) {
      const losesItsComma = items.length === 1 && singleNeedsComma.includes(this.#kind);
      return [{ start: last.end, end: losesItsComma ? endOf(last) : last.end, text: `, ${this.#text(lineIndent)}` }];
    }
    const indent = this.#columnOf(last);
    const line = `\n${indent}${this.#text(indent, last.separator ? "," : "")}`;
    const newLine = insertion(trailingCommentEnd(file, endOf(last)), line);
    const isBracedArm = armLists.includes(this.#kind) && textOf(file, last).endsWith("}");
    return last.separator || isBracedArm ? [newLine] : [insertion(last.end, ","), newLine];
  }

  endBody(last: Item): TextEdit {
    const { file } = this;
    const { items } = this.contents;
    const { placeholders, indentedBlocks, alignsToColumn } = this.#syntax;
    const [first = last] = items;
    const isPlaceholder = this.#holdsOnly(placeholders[this.#kind]);
    const lastShowsColumn = startsLine(file, last.start) || alignsToColumn;

    if (!lastShowsColumn && !startsLine(file, first.start)) {
      const fitsOnLine = !indentedBlocks && !this.snippet.text.includes("\n");
      return fitsOnLine ? this.#endLine(last) : this.#unfold(isPlaceholder ? endOf(last) : first.start, first, last);
    }
    const indent = this.#columnOf(lastShowsColumn ? last : first);
    if (isPlaceholder) return { start: last.start, end: last.end, text: this.#text(indent) };
    const code = this.#text(indent, this.#terminatorLike(last));
    const guard = guardAfter(file, withSeparator(last), code);
    return insertion(this.#contentEnd(last, indent), this.#lineBreaksBeside(last) + indent + guard + code);
  }

  /** Goes on with a body that stands on one line. */
  #endLine(last: Item): TextEdit {
    const { file } = this;
    const { container, opener } = this.contents;
    const isBlock = isBody(file, container) && opener !== undefined && textOf(file, opener) === "{";
    const needsSemicolon = isBlock && !SELF_ENDING.test(textOf(file, withSeparator(last)));
    return insertion(endOf(last), `${needsSemicolon ? ";" : ""} ${this.#text("", this.#terminatorLike(last))}`);
  }

  /** A body that stood on one line gets a line for what it keeps, from `keptStart` on, and one for the new item. */
  #unfold(keptStart: number, first: Item, last: Item): TextEdit {
    const { file } = this;
    const { closer } = this.contents;
    const outer = file.lines.indentAt(first.start);
    const inner = outer + this.unit;
    const end = closer ? closer.start : trailingCommentEnd(file, endOf(last));
    const kept = reindent(file, trimSpan(file.text, { start: keptStart, end }), inner);
    const lines = [kept, this.#text(inner)].filter(Boolean).map((line) => `\n${inner}${line}`);
    return { start: endOfTextBefore(file, first.start), end, text: lines.join("") + (closer ? `\n${outer}` : "") };
  }

  /** The end of a body's last item and of the comments that close the body. */
  #contentEnd(last: Item, indent: string): number {
    const { file } = this;
    const { container, opener, closer } = this.contents;
    if (closer && startsLine(file, closer.start)) return endOfTextBefore(file, closer.start);
    const itemEnd = trailingCommentEnd(file, endOf(last));
    // With no indentation to tell by, a comment after the last item may as well head what follows the body.
    if (opener || (indent === "" && container.endIndex < endOfTextBefore(file, file.text.length))) return itemEnd;
    const comment = container.children.findLast(
      (child) => isComment(child) && lineBefore(file, child.startIndex) === indent,
    );
    return Math.max(itemEnd, comment ? spanOf(file, comment).end : 0);
  }

  /** The snippet for a line indented by `indent`, with a separator before any comment at its end. */
  #text(indent: string, separator: string = ""): string {
    const { snippet, file } = this;
    const part = (span: Span): string => snippet.indented(file, indent, span);
    return part(snippet.openingComments) + part(snippet.code) + separator + part(snippet.closingComments);
  }

  #holdsOnly(text: string | undefined): boolean {
    const [only, second] = this.contents.items;
    return only !== undefined && !second && textOf(this.file, only) === text;
  }

  #columnOf({ start }: Item): string {
    return columnIndent(lineBefore(this.file, start));
  }

  /** Whether each item has a line of its own. */
  #isTall(): boolean {
    const [first, ...others] = this.contents.items;
    if (others.length > 0) return others.every(({ start }) => startsLine(this.file, start));
    const mayBreak = this.contents.opener !== undefined || !this.#hasCommas;
    return first !== undefined && startsLine(this.file, first.start) && mayBreak;
  }

  /** Members that are followed by a separate `;` or `,`, as in an interface, pass it on. */
  #terminatorLike({ separator }: Item): string {
    return separator && !SELF_ENDING.test(this.snippet.codeText) ? textOf(this.file, separator) : "";
  }

  #lineBreaksBeside(neighbour: Item): string {
    return "\n".repeat(1 + this.#blankLinesBeside(neighbour));
  }

  /** Definitions of several lines are set apart, by as many blank lines as the others have. */
  #blankLinesBeside(neighbour: Item): number {
    const { file } = this;
    const { container } = this.contents;
    if (this.#hasCommas || this.#syntax.alignsToColumn || !holdsMembers(container)) return 0;
    const startsWithAnnotation = /^[@[]/.test(textOf(file, neighbour));
    const isDefinition = startsWithAnnotation || neighbour.nodes.some(isDefinitionLike);
    const isLong = this.snippet.text.includes("\n") || (isDefinition && textOf(file, neighbour).includes("\n"));
    const usual = Math.min(MOST_BLANK_LINES, this.#blankLinesAbove(neighbour));
    if (!isLong) return isDefinition ? usual : 0;
    const isModuleLevel = this.#syntax.indentedBlocks && !container.parent;
    return Math.max(isModuleLevel ? MOST_BLANK_LINES : 1, usual);
  }

  #blankLinesAbove(item: Item): number {
    const { file } = this;
    const { items } = this.contents;
    const previous = items[items.indexOf(item) - 1];
    if (!previous) return 0;
    const firstLine = file.lines.lineAt(attachedCommentsStart(file, item.start));
    return Math.max(0, firstLine - file.lines.lineAt(endOf(previous)) - 1);
  }
}
