// Before Python 3.12, an f-string ends at its own kind of quote, even between braces. The grammar knows only 3.12.

import type { Node } from "web-tree-sitter";
import type { SourceFile } from "../../../syntax/source-file.js";
import { mapSpan, type TextEdit } from "../../../syntax/text-edit.js";
import { editSyntax } from "../edit-syntax.js";
import { closest, extentOf, nodeAround, overlap } from "../nodes.js";
import type { Template } from "../template.js";
import { tryEdits } from "../trial.js";

const OTHER_QUOTE: Readonly<Record<string, string>> = { '"': "'", "'": '"' };
const OPENS_INTERPOLATING_STRING = /\b(?:fr?|rf)["']/i;

/** The template with the other kind of quote, if `node` stands in a string that its own kind would end. */
export function withFittingQuotes(file: SourceFile, node: Node, template: Template): Template {
  const interpolation = /["']/.test(template.text) ? interpolationAround(file, node.parent) : undefined;
  const quote = (interpolation && quoteAround(interpolation)) ?? "";
  const other = OTHER_QUOTE[quote];
  if (!other || template.text.includes(other) || template.text.includes("\\")) return template;
  return { ...template, text: template.text.replaceAll(quote, other) };
}

/** The edits that put a string's own kind of quote between its braces. */
export function editsNestingQuotes(file: SourceFile, edits: readonly TextEdit[]): TextEdit[] {
  const kind = editSyntax(file).quoteEndsInterpolation;
  const mayNest = (edit: TextEdit): boolean =>
    OPENS_INTERPOLATING_STRING.test(edit.text) ||
    (/["']/.test(edit.text) && interpolationAround(file, nodeAround(file, edit)) !== undefined);
  if (kind === undefined || !edits.some(mayNest)) return [];
  const nestingIn = ({ root }: SourceFile): Node[] =>
    root.descendantsOfType(kind).filter((interpolation) => interpolation.text.includes(quoteAround(interpolation)));
  // A file that does so already is written for a version that allows it.
  if (nestingIn(file).length > 0) return [];
  const nesting = tryEdits(file, edits, (edited) => nestingIn(edited).map(extentOf));
  return edits.filter((edit) => nesting.some((span) => overlap(span, mapSpan(edit, edits))));
}

function interpolationAround(file: SourceFile, node: Node | null): Node | undefined {
  const kind = editSyntax(file).quoteEndsInterpolation;
  return kind === undefined ? undefined : closest(node, ({ type }) => type === kind);
}

function quoteAround(interpolation: Node): string {
  return interpolation.parent?.lastChild?.text ?? "";
}
