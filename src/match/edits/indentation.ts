import type { SourceFile } from "../../syntax/source-file.js";
import type { Span, TextEdit } from "../../syntax/text-edit.js";
import { editSyntax } from "./edit-syntax.js";
import { closest, nodeAround } from "./nodes.js";
import { tryEdits } from "./trial.js";

const SAMPLED_LINES = 2000;
const DEFAULT_INDENT = "    ";
const LIKELY_UNITS = ["\t", "  ", "   ", "    ", "        "];
/** A line that starts with a star is the inside of a comment, which is one space further in. */
const INDENT_OF_CODE = /^[ \t]*(?=[^\s*])/;
const units = new WeakMap<SourceFile, string | undefined>();

/** The commonest step by which the lines of `text` go in, if any does. */
export function observedIndentUnit(text: string): string | undefined {
  const counts = new Map<string, number>();
  let previous = "";
  for (const line of text.split("\n", SAMPLED_LINES)) {
    const indent = INDENT_OF_CODE.exec(line)?.[0];
    if (indent === undefined) continue;
    const step = indent.startsWith(previous) ? indent.slice(previous.length) : "";
    if (LIKELY_UNITS.includes(step)) counts.set(step, (counts.get(step) ?? 0) + 1);
    previous = indent;
  }
  const countOf = (unit: string): number => counts.get(unit) ?? 0;
  return [...counts.keys()].sort((a, b) => countOf(b) - countOf(a) || a.length - b.length)[0];
}

/** One level of indentation, as this file has it. A file that shows none gets its language's, or `fallback`. */
export function indentUnit(file: SourceFile, fallback: string = DEFAULT_INDENT): string {
  if (!units.has(file)) units.set(file, observedIndentUnit(file.text));
  return units.get(file) ?? editSyntax(file).indent ?? fallback;
}

/** Whether the line that starts at `lineStart` goes on with a string, so that its white space is content. */
export function continuesString(file: SourceFile, lineStart: number): boolean {
  const { strings, heredoc } = editSyntax(file);
  const around = nodeAround(file, { start: lineStart, end: lineStart + 1 });
  const holder = closest(around, (node) => node.isNamed && strings.includes(node.type));
  if (!holder) return false;
  // The body of a here-document starts with its line, and its end mark may not be indented either.
  return holder.startIndex < lineStart || (heredoc !== undefined && holder.type.startsWith("heredoc"));
}

/** Lines that began with `from` begin with `to` instead. */
export interface Shift {
  readonly from: string;
  readonly to: string;
}

/** The text of `span`, with each line after the first shifted. Blank lines and the inside of strings stay. */
export function shiftedText(file: SourceFile, { start, end }: Span, { from, to }: Shift): string {
  const text = file.text.slice(start, end);
  if (from === to) return text;
  return text.replace(/\n([ \t]*)/g, (whole, indent: string, at: number) => {
    const isBlank = /[\r\n]/.test(file.text.charAt(start + at + whole.length));
    if (isBlank || continuesString(file, start + at + 1)) return whole;
    if (indent.startsWith(from)) return `\n${to}${indent.slice(from.length)}`;
    const outdent = from.length - indent.length;
    return `\n${to.slice(0, Math.max(0, to.length - outdent))}`;
  });
}

/**
 * The text of `span` for a place whose line is indented by `indent`. The first line gets no indentation of its own.
 * `edits` inside the span are applied on the way; their new lines are taken to be indented for the old place.
 */
export function reindent(file: SourceFile, span: Span, indent: string, edits: readonly TextEdit[] = []): string {
  const shift = { from: file.lines.indentAt(span.start), to: indent };
  if (edits.length === 0) return shiftedText(file, span, shift);
  // Parsed again, because the edits may bring strings of their own.
  return tryEdits(file, edits, (edited) => {
    const growth = edited.text.length - file.text.length;
    return shiftedText(edited, { start: span.start, end: span.end + growth }, shift);
  });
}

/** The white space that would reach the column after `linePrefix`. */
export function columnIndent(linePrefix: string): string {
  return linePrefix.replace(/[^\t]/gu, " ");
}

/** Undefined for a text of one line. */
export function indentOfLastLine(text: string): string | undefined {
  return /\n([ \t]*)[^\n]*$/.exec(text)?.[1];
}
