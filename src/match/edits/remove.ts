// Before: [react(), legacy(), minify()]        with legacy()
// After:  [react(), minify()]

import type { Node } from "web-tree-sitter";
import type { SourceFile } from "../../syntax/source-file.js";
import type { TextEdit } from "../../syntax/text-edit.js";
import type { Match } from "../match.js";
import { mergeDeletions } from "./cuts.js";
import { editSyntax } from "./edit-syntax.js";
import { type Contents, contentsOf, hasCommas, type Item, mainNodeOf } from "./items.js";
import { codeChildren, holds, isBody, isComment, isList, spanOf, textOf, wholeUnit } from "./nodes.js";
import { regrouped } from "./regroup.js";
import { type RemoveOptions, removeItems } from "./remove-items.js";
import { isValueOfParent, neededByCodeAround, removePart } from "./remove-part.js";

export function removeEdits(file: SourceFile, found: readonly Match[]): TextEdit[] {
  const matches = found.flatMap((match) => regrouped(file, match) ?? []);
  const operand = matches.find(({ isRegrouped }) => isRegrouped);
  if (operand) throw neededByCodeAround(file, operand);
  const nodes = matches.flatMap((match) => nodesOf(file, match));
  return removeNodeEdits(file, nodes);
}

/** A pattern of several statements matches a run of siblings. */
function nodesOf(file: SourceFile, match: Match): Node[] {
  const { parent } = match.node;
  if (!parent || match.end <= match.node.endIndex) return [match.node];
  return parent.namedChildren.filter((node) => !isComment(node) && holds(match, spanOf(file, node)));
}

/** Takes nodes out with their separators and comments. Refuses one that the code around it cannot do without. */
export function removeNodeEdits(file: SourceFile, nodes: readonly Node[], options: RemoveOptions = {}): TextEdit[] {
  const units = outermost(file, withEmptiedWrappers(file, nodes));
  const byParent = new Map<number | undefined, Node[]>();
  for (const unit of units) {
    const siblings = byParent.get(unit.parent?.id) ?? [];
    byParent.set(unit.parent?.id, siblings);
    siblings.push(unit);
  }
  const edits = [...byParent.values()].flatMap((siblings) => removeSiblings(file, siblings, options));
  return mergeDeletions([...edits, ...units.flatMap((unit) => heredocBodies(file, unit))]);
}

function outermost(file: SourceFile, nodes: readonly Node[]): Node[] {
  const outer: Node[] = [];
  let reached = -1;
  for (const node of nodes.toSorted((a, b) => a.startIndex - b.startIndex || b.endIndex - a.endIndex)) {
    const { end } = spanOf(file, node);
    if (end > reached) outer.push(node);
    reached = Math.max(reached, end);
  }
  return outer;
}

/** `const a = 1;` goes whole when its only declarator does, and then so does an `export` around it. */
function withEmptiedWrappers(file: SourceFile, nodes: readonly Node[]): Node[] {
  const units = nodes.map((node) => (isComment(node) ? node : wholeUnit(file, node)));
  const doomed = new Set(units.map(({ id }) => id));
  const lifted = units.map((unit) => {
    const { parent } = unit;
    const isWrapped = parent !== null && editSyntax(file).wrappers.includes(parent.type);
    return isWrapped && wrappedBy(parent).every(({ id }) => doomed.has(id)) ? parent : unit;
  });
  return lifted.some((node, index) => node !== units[index]) ? withEmptiedWrappers(file, lifted) : units;
}

/** What a wrapper is there for: its last node and those listed with it, not the type or keyword before them. */
function wrappedBy(wrapper: Node): Node[] {
  const children = codeChildren(wrapper);
  if (wrapper.type === "modifiers") return children;
  const named = children.filter((child) => child.isNamed);
  return named.filter((child) => child.type === named.at(-1)?.type || child.nextSibling?.type === ",");
}

function removeSiblings(file: SourceFile, siblings: readonly Node[], options: RemoveOptions): TextEdit[] {
  const parent = siblings[0]?.parent;
  if (!parent) return [{ start: 0, end: file.text.length, text: "" }];
  if (!isBody(file, parent) && !hasCommas(file, parent)) return siblings.map((node) => removePart(file, node, parent));

  const contents = contentsOf(file, parent);
  const itemsByNode = new Map(contents.items.map((item) => [mainNodeOf(item)?.id, item]));
  const doomed = new Set<Item>();
  const partEdits: TextEdit[] = [];
  for (const node of siblings) {
    const item = itemsByNode.get(node.id);
    if (item && goesAsItem(file, contents, item, node)) doomed.add(item);
    else partEdits.push(removePart(file, node, parent));
  }
  return doomed.size > 0 ? [...removeItems(file, contents, doomed, options), ...partEdits] : partEdits;
}

/** Whether `node` is all of its item, attributes apart, and the container can do without that item. */
function goesAsItem(file: SourceFile, { container, items }: Contents, item: Item, node: Node): boolean {
  const { leading, needFirstItem, needEveryPart } = editSyntax(file);
  const isWholeItem = item.nodes.slice(0, -1).every(({ type }) => leading.includes(type));
  if (!isWholeItem || (item === items[0] && needFirstItem.includes(container.type))) return false;
  if (isBody(file, container)) return !isValueOfParent(node);
  const separators = [items[items.indexOf(item) - 1]?.separator, item.separator];
  if (separators.some((separator) => separator && textOf(file, separator) === ",")) return true;
  // Rust's `[value; length]` is a list by its kind, but has no items.
  return isList(file, container) && (items.length === 1 || !needEveryPart.includes(container.type));
}

/** The text of a here-document lies outside the statement that starts it. */
function heredocBodies(file: SourceFile, unit: Node): TextEdit[] {
  const { heredoc } = editSyntax(file);
  if (!heredoc || !unit.text.includes("<<")) return [];
  const { lines, root } = file;
  const bodies = root.descendantsOfType(heredoc.body);
  return root.descendantsOfType(heredoc.start).flatMap((start, index) => {
    const body = bodies[index];
    if (!body || !holds(spanOf(file, unit), spanOf(file, start)) || body.endIndex <= unit.endIndex) return [];
    const [firstLine, lastLine] = [lines.lineAt(body.startIndex) + 1, lines.lineAt(body.endIndex)];
    return { start: lines.startOf(firstLine), end: lines.startOf(lastLine + 1), text: "" };
  });
}
