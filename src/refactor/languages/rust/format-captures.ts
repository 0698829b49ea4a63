import type { TextEdit } from "../../../syntax/text-edit.js";
import type { CodeNode } from "../../analysis/code-node.js";
import type { Substitution } from "../../edits/substitute.js";
import { refusalAt } from "../../outcome.js";
import { placeholdersOf } from "./macros.js";

const NAME = /^[\p{ID_Start}_]\p{ID_Continue}*$/u;
const NUMBER = /^\d+$/;

/** `format!("{spare} free")` becomes `format!("{} free", seats - booked)`. */
export function formatCaptureEdits(substitutions: readonly Substitution[]): TextEdit[] {
  const edits: TextEdit[] = [];
  const given = new Set<string>();
  for (const { node, text } of substitutions.toSorted((a, b) => a.node.start - b.node.start)) {
    const format = node.parent;
    const list = format?.parent;
    if (NAME.test(text) && text !== "true" && text !== "false") {
      edits.push({ start: node.start, end: node.end, text });
    } else if (!format || !list?.is("call.arguments")) {
      throw refusalAt(node, `Only a name can stand for \`${node.text}\` in the format string of this macro.`);
    } else if (canBePositional(format, node)) {
      const earlier = placeholdersOf(format).filter(({ start, argument }) => start < node.start && argument === "");
      const { end } = list.children[list.children.indexOf(format) + earlier.length] ?? format;
      edits.push({ start: node.start, end: node.end, text: "" }, { start: end, end, text: `, ${text}` });
    } else if (!given.has(`${format.start} ${node.text}`)) {
      given.add(`${format.start} ${node.text}`);
      const { end } = list.children.at(-1) ?? format;
      edits.push({ start: end, end, text: `, ${node.text} = ${text}` });
    }
  }
  return edits;
}

/** A new positional argument would renumber `{0}`, and cannot be a width. */
function canBePositional(format: CodeNode, capture: CodeNode): boolean {
  const countsArguments = placeholdersOf(format).some(
    ({ argument, style }) => NUMBER.test(argument) || style.includes("$") || style.includes("*"),
  );
  const isWidth = format.unit.file.text[capture.start - 1] !== "{";
  return !countsArguments && !isWidth;
}
