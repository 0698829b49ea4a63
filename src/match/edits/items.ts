import type { Node } from "web-tree-sitter";
import type { SourceFile } from "../../syntax/source-file.js";
import type { Span } from "../../syntax/text-edit.js";
import { editSyntax } from "./edit-syntax.js";
import { codeChildren, hasChildOfKind, isBody, isInField, isList, ownSpanOf, spanOf, startsLine } from "./nodes.js";

/** An item of a list, or a member of a body, with what leads it, such as attributes. */
export interface Item extends Span {
  readonly nodes: readonly Node[];
  readonly separator?: Span;
}

export interface Contents {
  readonly container: Node;
  readonly opener?: Span;
  readonly items: readonly Item[];
  readonly closer?: Span;
}

const OPENING_BRACKETS = ["(", "[", "{", "<", "|"];
const CLOSING_BRACKETS = [")", "]", "}", ">", "/>", "|"];
const HEADER_FIELDS = ["name", "superclass", "parameters"];

/** Whether commas stand between the items, be the node a known list or not. */
export function hasCommas(file: SourceFile, container: Node): boolean {
  return isList(file, container) || (!isBody(file, container) && hasChildOfKind(container, ","));
}

export function contentsOf(file: SourceFile, container: Node): Contents {
  const children = codeChildren(container);
  const openerIndex = children.findIndex((node) => isOpener(file, container, node));
  const closerIndex = findCloser(file, container, children, openerIndex);
  const [opener, closer] = [children[openerIndex], children[closerIndex]];

  let inner = children.slice(openerIndex + 1, closerIndex);
  // A Ruby class with nothing in it has no body, only its header and `end`.
  if (closer?.type === "end") inner = inner.filter((node) => !isInField(node, HEADER_FIELDS));
  const isFlat =
    opener !== undefined &&
    !isBody(file, container) &&
    !editSyntax(file).armLists.includes(container.type) &&
    inner.some(({ type }) => type === ",");
  return {
    container,
    opener: opener && spanOf(file, opener),
    closer: closer && spanOf(file, closer),
    items: groupItems(file, container, inner, isFlat),
  };
}

function isOpener(file: SourceFile, container: Node, node: Node): boolean {
  const { headerEnds, openers } = editSyntax(file);
  const headerEnd = headerEnds[container.type];
  if (headerEnd !== undefined) return node.type === headerEnd;
  // Ruby's `do` names both a keyword and a body.
  return OPENING_BRACKETS.includes(node.type) || (openers.includes(node.type) && !isBody(file, node));
}

/** The number of children if nothing closes the container. */
function findCloser(file: SourceFile, container: Node, children: readonly Node[], openerIndex: number): number {
  const { tails, closers } = editSyntax(file);
  const tail = children.findIndex(({ type }) => tails.includes(type));
  if (tail >= 0) return tail;
  const last = children.length - 1;
  const kind = children[last]?.type ?? "";
  const endsList = kind === ";" && !isBody(file, container);
  const closes = CLOSING_BRACKETS.includes(kind) || closers.includes(kind) || endsList;
  return closes && last > openerIndex ? last : children.length;
}

/** In a flat list all between two commas is one item. Elsewhere each named node is one. */
function groupItems(file: SourceFile, container: Node, nodes: readonly Node[], isFlat: boolean): Item[] {
  const { leading, armLists } = editSyntax(file);
  const items: Item[] = [];
  for (const node of nodes) {
    const span = ownSpanOf(file, node);
    const previous = items.at(-1);
    const open = previous?.separator ? undefined : previous;
    if (node.type === "," || node.type === ";") {
      if (open) items[items.length - 1] = { ...open, separator: span };
    } else if (open && (isFlat || leading.includes(mainNodeOf(open)?.type ?? ""))) {
      const whole = { start: open.start, end: span.end, nodes: [...open.nodes, node] };
      items[items.length - 1] = armLists.includes(container.type) ? withoutOwnComma(file, whole) : whole;
    } else if (span.end > span.start && (node.isNamed || isFlat)) {
      const item = { ...span, nodes: [node] };
      items.push(armLists.includes(container.type) ? withoutOwnComma(file, item) : item);
    }
  }
  return items;
}

function withoutOwnComma(file: SourceFile, item: Item): Item {
  const comma = { start: item.end - 1, end: item.end };
  return file.text.charAt(comma.start) === "," ? { ...item, end: comma.start, separator: comma } : item;
}

/** The item without what leads it. */
export function mainNodeOf(item: Item): Node | undefined {
  return item.nodes.at(-1);
}

/** The end of an item and its separator. */
export function endOf(item: Item): number {
  return item.separator?.end ?? item.end;
}

export function withSeparator(item: Item): Span {
  return { start: item.start, end: endOf(item) };
}

export function hasLeadingCommas(file: SourceFile, [first]: readonly Item[]): boolean {
  return first?.separator !== undefined && startsLine(file, first.separator.start);
}
