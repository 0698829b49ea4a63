import type { Node } from "web-tree-sitter";
import { Refusal } from "../../errors.js";
import type { SourceFile } from "../../syntax/source-file.js";
import type { Span, TextEdit } from "../../syntax/text-edit.js";
import { trailingCommentEnd } from "./comments.js";
import { deletion, fillsLines } from "./cuts.js";
import { editSyntax } from "./edit-syntax.js";
import {
  closest,
  codeChildren,
  isBracelessBody,
  isComment,
  isInField,
  nodeAround,
  ownSpanOf,
  sameSpan,
  spanOf,
  textOf,
} from "./nodes.js";
import { tryEdits } from "./trial.js";

const VALUE_FIELDS = ["condition", "value", "right", "left", "update", "increment", "function", "object", "receiver"];

/** Whether the parent uses the node's value, so that without it the code would mean something else. */
export function isValueOfParent(node: Node): boolean {
  return isInField(node, VALUE_FIELDS);
}

/** Takes out something optional that is no item: a decorator, a modifier, an attribute, a comment, an `else`. */
export function removePart(file: SourceFile, node: Node, parent: Node): TextEdit {
  const span = ownSpanOf(file, node);
  if (isBracelessBody(file, node)) return { ...span, text: "{}" };
  const withComment = { start: span.start, end: trailingCommentEnd(file, span.end) };
  const edit = deletion(file, fillsLines(file, withComment) ? withComment : span);
  if (isComment(node) || editSyntax(file).leading.includes(node.type)) return edit;
  if (isOptional(file, node, parent) && siblingsSurvive(file, node, parent, edit)) return edit;
  throw neededByCodeAround(file, span);
}

export function neededByCodeAround(file: SourceFile, span: Span): Refusal {
  return new Refusal(`The code around \`${textOf(file, span).split("\n")[0]}\` needs it, so nothing was written.`, {
    where: file.locate(span.start),
    remedy: "Match the whole statement, use `rewrite` to put something in its place, or leave this file out.",
  });
}

function isOptional(file: SourceFile, node: Node, parent: Node): boolean {
  const { wrappers, needEveryPart } = editSyntax(file);
  // As in `return x`, `-x` and `(x)`.
  const isOnlyOperand = node.isNamed && !codeChildren(parent).some((other) => other.isNamed && other.id !== node.id);
  if (isOnlyOperand && !wrappers.includes(parent.type)) return false;
  return !needEveryPart.includes(parent.type) && !isValueOfParent(node);
}

/** Whether what stood beside the node is still read as it was, and does not take in the code that follows. */
function siblingsSurvive(file: SourceFile, node: Node, parent: Node, edit: TextEdit): boolean {
  const others = codeChildren(parent).filter(({ id }) => id !== node.id);
  const [first, last] = [others[0], others.at(-1)];
  if (!first || !last) return false;
  const moved = (offset: number): number => (offset >= edit.end ? offset - (edit.end - edit.start) : offset);
  const expected = { start: moved(spanOf(file, first).start), end: moved(spanOf(file, last).end) };
  return tryEdits(file, [edit], (edited) => {
    const around = nodeAround(edited, expected);
    if (!sameSpan(spanOf(edited, around), expected)) return false;
    // If a lone keyword is left, it must still stand in the same kind of node.
    return around.isNamed || closest(around, ({ type }) => type === parent.type)?.id === around.parent?.id;
  });
}
