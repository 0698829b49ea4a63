import { SourceFile } from "../../syntax/source-file.js";
import type { Span } from "../../syntax/text-edit.js";
import type { Capture, CodeCapture } from "../match.js";
import { indentOfLastLine, shiftedText } from "./indentation.js";
import { Snippet } from "./snippet.js";
import { captureText, type Template } from "./template.js";

/** Text that a transform made. */
export interface IndentedText {
  readonly text: string;
  /** The indentation of the line that the text came from, which its own later lines share. */
  readonly indent?: string;
}

/** The indentation that a capture's later lines are relative to. */
export function indentOf(capture: CodeCapture | IndentedText, file: SourceFile): string {
  return "text" in capture ? (capture.indent ?? "") : file.lines.indentAt(capture.start);
}

/** A capture's text for a line that has `indent`. The inside of a string stays as it is. */
export function textAtIndent(
  file: SourceFile,
  capture: CodeCapture | IndentedText | undefined,
  indent: string,
): string {
  const text = captureText(file, capture);
  if (!capture || !text.includes("\n")) return text;
  const shift = { from: indentOf(capture, file), to: indent };
  if ("start" in capture) return shiftedText(file, capture, shift);
  const parsed = SourceFile.parse(file.grammar, file.path, text);
  try {
    return shiftedText(parsed, { start: 0, end: text.length }, shift);
  } finally {
    parsed.dispose();
  }
}

/** A rewriter's fix, filled in for a line that has `indent`. */
export function fillAtIndent(
  file: SourceFile,
  { text, holes }: Template,
  captures: ReadonlyMap<string, Capture>,
  indent: string,
): string {
  const snippet = text.includes("\n") ? new Snippet(file, text) : undefined;
  const literal = (span: Span): string => snippet?.indented(file, indent, span) ?? text.slice(span.start, span.end);
  let filled = "";
  let reached = 0;
  for (const { start, end, name } of holes) {
    filled += literal({ start: reached, end: start });
    const lineIndent = indentOfLastLine(filled) ?? indent;
    filled += textAtIndent(file, captures.get(name), lineIndent);
    reached = end;
  }
  return filled + literal({ start: reached, end: text.length });
}
