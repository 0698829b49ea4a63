import type { Node } from "web-tree-sitter";
import type { SourceFile } from "../../syntax/source-file.js";
import type { Span, TextEdit } from "../../syntax/text-edit.js";
import { editSyntax } from "./edit-syntax.js";

/** The parts of a loop's header, which some grammars give as statements. */
const HEADER_FIELDS = ["initializer", "init", "condition"];

export function isComment(node: Node): boolean {
  return node.type.endsWith("comment") || node.type === "hash_bang_line";
}

/** What may stand between any two tokens: a comment, or a backslash that continues the line. */
export function isAside(node: Node): boolean {
  return isComment(node) || node.type === "line_continuation";
}

export function insertion(at: number, text: string): TextEdit {
  return { start: at, end: at, text };
}

/** `span` without the white space at its ends. */
export function trimSpan(text: string, { start, end }: Span): Span {
  let from = start;
  let to = end;
  while (from < to && /\s/.test(text.charAt(from))) from++;
  while (to > from && /\s/.test(text.charAt(to - 1))) to--;
  return { start: from, end: to };
}

/** Where the text before `offset` ends, white space apart. */
export function endOfTextBefore(file: SourceFile, offset: number): number {
  let end = offset;
  while (end > 0 && /\s/.test(file.text.charAt(end - 1))) end--;
  return end;
}

/** All that the grammar counts to a node. */
export function extentOf(node: Node): Span {
  return { start: node.startIndex, end: node.endIndex };
}

/** Some grammars take the line ending into a node. This leaves it out. */
export function spanOf(file: SourceFile, node: Node): Span {
  return trimSpan(file.text, extentOf(node));
}

/** Some also take in the comments that head what follows, as YAML's does. This leaves those out too. */
export function ownSpanOf(file: SourceFile, node: Node): Span {
  const { start, end } = spanOf(file, node);
  const column = lineBefore(file, start).length;
  let ownEnd = end;
  while (file.lines.lineAt(ownEnd) > file.lines.lineAt(start)) {
    const commentStart = commentAt(file, ownEnd - 1)?.startIndex ?? start;
    const headsWhatFollows =
      commentStart > start && startsLine(file, commentStart) && lineBefore(file, commentStart).length <= column;
    if (!headsWhatFollows) break;
    ownEnd = endOfTextBefore(file, commentStart);
  }
  return { start, end: ownEnd };
}

export function textOf(file: SourceFile, { start, end }: Span): string {
  return file.text.slice(start, end);
}

export function sameSpan(a: Span, b: Span): boolean {
  return a.start === b.start && a.end === b.end;
}

export function holds(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

export function overlap(a: Span, b: Span): boolean {
  return a.start < b.end && b.start < a.end;
}

/** The smallest node that holds all of `span`. */
export function nodeAround(file: SourceFile, { start, end }: Span): Node {
  return file.root.descendantForIndex(start, end) ?? file.root;
}

/** `node` itself, or its nearest ancestor that passes. */
export function closest(node: Node | null, passes: (candidate: Node) => boolean): Node | undefined {
  for (let current = node; current; current = current.parent) if (passes(current)) return current;
  return undefined;
}

export function commentAt(file: SourceFile, offset: number): Node | undefined {
  const leaf = nodeAround(file, { start: offset, end: offset + 1 });
  // A comment may have parts, such as its opening mark.
  return [leaf.parent, leaf].find((node): node is Node => node !== null && isComment(node));
}

export function codeChildren(node: Node): Node[] {
  return node.children.filter((child) => !isAside(child) && child.endIndex > child.startIndex);
}

export function hasChildOfKind(node: Node, kind: string): boolean {
  return node.children.some(({ type }) => type === kind);
}

/** Whether `node` is one of these fields of its parent. */
export function isInField(node: Node, fields: readonly string[]): boolean {
  const { parent } = node;
  return fields.some((field) => parent?.childForFieldName(field)?.id === node.id);
}

export function isBody(file: SourceFile, node: Node): boolean {
  return node.isNamed && (editSyntax(file).bodies.includes(node.type) || node.id === file.root.id);
}

export function isList(file: SourceFile, node: Node): boolean {
  return node.isNamed && editSyntax(file).lists.includes(node.type);
}

/** The attributes or decorators that stand before `node` as its siblings, top first. */
export function attributesOf(file: SourceFile, node: Node): Node[] {
  const { leading } = editSyntax(file);
  const attributes: Node[] = [];
  for (let above = node.previousSibling; above; above = above.previousSibling) {
    if (leading.includes(above.type)) attributes.unshift(above);
    else if (!isComment(above)) break;
  }
  return attributes;
}

export function statementOrMemberAround(file: SourceFile, node: Node): Node {
  return closest(node, ({ parent }) => parent === null || isBody(file, parent)) ?? node;
}

/** The outermost node that is just `node` again, or `node` with a semicolon: `f()` gives the statement `f();`. */
export function wholeUnit(file: SourceFile, node: Node): Node {
  const { parent } = node;
  if (!parent || isBody(file, parent) || isList(file, parent)) return node;
  const others = codeChildren(parent).filter((child) => child.id !== node.id);
  const [inner, outer] = [spanOf(file, node), spanOf(file, parent)];
  const isJustNode = others.length === 0 ? sameSpan(inner, outer) : others.every((child) => child.type === ";");
  return isJustNode && inner.start === outer.start ? wholeUnit(file, parent) : node;
}

/** Whether `unit` is the one statement of an `if` or a loop that has no braces. */
export function isBracelessBody(file: SourceFile, unit: Node): boolean {
  const { parent } = unit;
  const { braces, bracelessBody, wrappers } = editSyntax(file);
  if (!braces || !parent || isBody(file, parent)) return false;
  if (unit.type === bracelessBody) return true;
  return unit.type.endsWith("_statement") && !isInField(unit, HEADER_FIELDS) && !wrappers.includes(parent.type);
}

export function startsLine(file: SourceFile, offset: number): boolean {
  return file.lines.startOf(file.lines.lineAt(offset)) + file.lines.indentAt(offset).length >= offset;
}

/** What comes before `offset` on its line. */
export function lineBefore(file: SourceFile, offset: number): string {
  return file.text.slice(file.lines.startOf(file.lines.lineAt(offset)), offset);
}

/** What follows `offset` on its line. */
export function restOfLine(file: SourceFile, offset: number): string {
  return file.text.slice(offset, file.lines.endOf(file.lines.lineAt(offset)));
}

export function endsLine(file: SourceFile, offset: number): boolean {
  return restOfLine(file, offset).trim() === "";
}
