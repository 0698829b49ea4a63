import { attachedCommentsStart, isAboutNextLine } from "../../match/edits/comments.js";
import { indentUnit, reindent } from "../../match/edits/indentation.js";
import { startsLine } from "../../match/edits/nodes.js";
import type { TextEdit } from "../../syntax/text-edit.js";
import type { CodeNode } from "../analysis/code-node.js";
import { withoutParentheses } from "../analysis/expressions.js";
import { decoratorsOf, functionShape, isStatement } from "../analysis/functions.js";
import { continuesLineAbove } from "../languages/typescript/leading-semicolons.js";
import type { BlockBody } from "../languages/variable-syntax.js";
import { variableSyntaxOf } from "../languages/variable-syntax.js";
import { refusalAt } from "../outcome.js";

/** Whether statements can be put before a node: it is one, or it is a body that can be given braces. */
export function isAnchor(node: CodeNode): boolean {
  if (isStatement(node)) return true;
  if (node.is("scope") && !node.is("branch", "loop", "try")) return false;
  return node.is("body") || (isExpressionBody(node) && variableSyntaxOf(node.unit).blockBody !== undefined);
}

function isExpressionBody(node: CodeNode): boolean {
  const owner = node.enclosing("function");
  return owner !== undefined && functionShape(owner).body === node && !node.children.some(isStatement);
}

/** The indentation that statements put before an anchor will have. */
export function indentBefore(anchor: CodeNode): string {
  const { file } = anchor.unit;
  if (isStatement(anchor)) return file.lines.indentAt(anchor.start);
  return outerIndentOf(anchor) + indentUnit(file).repeat(blockFor(anchor)?.accessor ? 2 : 1);
}

/** Undefined if the language cannot give this body a block. */
function blockFor(body: CodeNode): BlockBody | undefined {
  const syntax = variableSyntaxOf(body.unit);
  if (isExpressionBody(body)) return syntax.blockBody?.(body);
  return { span: body, before: syntax.inBlock?.(body) ?? "", after: "" };
}

/** The indentation of the line that has the head of a body's statement or function. */
function outerIndentOf(body: CodeNode): string {
  const { file } = body.unit;
  if (!startsLine(file, body.start)) return file.lines.indentAt(body.start);
  const previous = tokenBefore(body);
  // A head in parentheses may run over several lines.
  const head = previous.type === ")" ? (body.parent ?? body) : previous;
  return file.lines.indentAt(head.start);
}

function tokenBefore(node: CodeNode): CodeNode {
  return node.parent?.tokens.findLast(({ end }) => end <= node.start) ?? node.parent ?? node;
}

/**
 * Puts statements before an anchor, adding braces if it has none. Their later lines must be indented by
 * `indentBefore(anchor)` already. Returns `others` too, since those inside the anchor may have to move with it.
 */
export function insertBefore(
  anchor: CodeNode,
  statements: readonly string[],
  others: readonly TextEdit[] = [],
): TextEdit[] {
  if (!isStatement(anchor)) return withBraces(anchor, statements, others);
  const { file } = anchor.unit;
  const first = decoratorsOf(anchor).find(({ end }) => end <= anchor.start) ?? anchor;
  if (!startsLine(file, first.start)) {
    const text = statements.map((statement) => (statement.endsWith(";") ? `${statement} ` : `${statement}; `)).join("");
    return [{ start: first.start, end: first.start, text }, ...others];
  }
  // A comment on a step goes on heading all of it, but one that documents or directs the next line stays with that.
  const commentStart = attachedCommentsStart(file, first.start);
  const comments = file.text.slice(commentStart, first.start);
  const staysAttached =
    isAboutNextLine(comments) || comments.startsWith("/**") || anchor.is("function", "class", "export");
  const start = staysAttached ? commentStart : first.start;
  const text = statements.map((statement) => `${statement}\n${indentBefore(anchor)}`).join("");
  const isJoined = continuesLineAbove(anchor.unit, anchor.text) && !statements.at(-1)?.endsWith(";");
  const separator = isJoined ? [{ start: anchor.start, end: anchor.start, text: ";" }] : [];
  return [{ start, end: start, text }, ...separator, ...others];
}

function withBraces(body: CodeNode, statements: readonly string[], others: readonly TextEdit[]): TextEdit[] {
  const { file } = body.unit;
  const block = blockFor(body);
  if (!block) throw refusalAt(body, "This function has no block to put a statement in.", "Give it a block body first.");

  const [outer, indent] = [outerIndentOf(body), indentBefore(body)];
  const inner = others.filter((edit) => body.contains(edit));
  const kept = withoutParentheses(body);
  const code = inner.every((edit) => kept.contains(edit)) ? kept : body;
  const last = block.before + reindent(file, code, indent, inner) + block.after;
  const lines = [...statements, last].map((line) => indent + line).join("\n");

  const isBraceOnOwnLine = tokenBefore(body).is("comment") || hasBracesOnOwnLines(body);
  const braced = (content: string, margin: string): string =>
    `${isBraceOnOwnLine ? `\n${margin}` : " "}{\n${content}\n${margin}}`;
  const middle = outer + indentUnit(file);
  const text = braced(block.accessor ? middle + block.accessor + braced(lines, middle) : lines, outer);
  const start = file.text.slice(0, block.span.start).trimEnd().length;
  return [{ start, end: block.span.end, text }, ...others.filter((edit) => !inner.includes(edit))];
}

function hasBracesOnOwnLines(node: CodeNode): boolean {
  const block = node.pathTo().find((outer) => outer !== node && outer.tokens[0]?.type === "{");
  // In Go and Rust, a brace that starts a line is that of a bare block or follows a `where`.
  return (
    block !== undefined && !["go", "rust"].includes(node.unit.dialect.id) && startsLine(node.unit.file, block.start)
  );
}
