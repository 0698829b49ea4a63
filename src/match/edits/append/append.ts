// Before: def request(method, **kwargs):        with timeout=30
// After:  def request(method, timeout=30, **kwargs):

import type { Node } from "web-tree-sitter";
import { Refusal } from "../../../errors.js";
import type { SourceFile } from "../../../syntax/source-file.js";
import { mapSpan, type Span, type TextEdit } from "../../../syntax/text-edit.js";
import type { Match } from "../../match.js";
import { editSyntax } from "../edit-syntax.js";
import { type Editor, editInTurn } from "../in-turn.js";
import { insertItemEdits } from "../insert-item.js";
import { contentsOf, hasCommas, type Item, mainNodeOf } from "../items.js";
import { closest, codeChildren, isBody, nodeAround, spanOf, textOf } from "../nodes.js";
import { tryEdits } from "../trial.js";
import { identitiesOf } from "./item-identity.js";

/** Where a class, a call or a key has its list or its body. */
const CONTAINER_FIELDS = ["body", "arguments", "value", "right", "definition", "declaration"];

/** The way from the root to a node, which edits later in the file or inside the node leave as it is. */
interface Place {
  readonly start: number;
  readonly childIndices: readonly number[];
}

/** Adds each item to each matched list or body that does not have it yet. */
export function appendEdits(file: SourceFile, matches: readonly Match[], items: readonly string[]): TextEdit[] {
  const containers = new Map(matches.map(({ node }) => containerOf(file, node)).map((node) => [node.id, node]));
  // Last and innermost first: an edit then never moves the start of a container that is still to come.
  const places = [...containers.values()]
    .map(placeOf)
    .sort((a, b) => b.start - a.start || b.childIndices.length - a.childIndices.length);
  const editorsAt = (place: Place): Editor[] =>
    items.map((item) => (current) => appendItem(current, nodeAt(current, place), item));
  return editInTurn(file, places.flatMap(editorsAt));
}

function placeOf(node: Node): Place {
  const childIndices: number[] = [];
  for (let child = node; child.parent; child = child.parent) {
    childIndices.unshift(child.parent.children.findIndex(({ id }) => id === child.id));
  }
  return { start: node.startIndex, childIndices };
}

function nodeAt(file: SourceFile, { childIndices }: Place): Node {
  return childIndices.reduce((node, index) => node.child(index) ?? node, file.root);
}

/** The list or body that a match names: the node itself, or the one that a class, call or key has. */
function containerOf(file: SourceFile, matched: Node): Node {
  const isUnlistedContainer = !containerFieldOf(matched) && contentsOf(file, matched).closer !== undefined;
  for (let node: Node | undefined = matched; node; node = stepTowardsContainer(node)) {
    const statements = node.namedChildren.find(({ type }) => editSyntax(file).bareBodies.includes(type));
    if (statements) return statements;
    if (isUnlistedContainer || isBody(file, node) || hasCommas(file, node)) return node;
  }
  throw new Refusal(`This ${matched.type} is no list and no body, so nothing can be appended to it.`, {
    where: file.locate(matched.startIndex),
    remedy: "Capture the list or the body itself. `regraft tree` shows the nodes.",
  });
}

function containerFieldOf(node: Node): Node | undefined {
  return CONTAINER_FIELDS.flatMap((field) => node.childForFieldName(field) ?? [])[0];
}

function stepTowardsContainer(node: Node): Node | undefined {
  const named = codeChildren(node).filter((child) => child.isNamed);
  const leadsToLast = named.length === 1 || node.type.endsWith("declaration");
  return containerFieldOf(node) ?? (leadsToLast ? named.at(-1) : undefined);
}

function appendItem(file: SourceFile, container: Node, written: string): TextEdit[] {
  const text = itemText(file, container, written);
  const { items } = contentsOf(file, container);
  const atEnd = insertItemEdits(file, container, text);
  // The item is only known for what it is once it has been parsed in its place.
  return tryEdits(file, atEnd, (trial) => {
    const added = addedItem(trial, container.type, mapSpan(spanOf(file, container), atEnd), items.length);
    if (!added) return atEnd;
    const present = new Set(items.flatMap((item) => identitiesOf(file, container, item)));
    if (identitiesOf(trial, container, added).some((identity) => present.has(identity))) return [];
    const rank = rankOf(trial, container.type, added);
    const index = items.findLastIndex((item) => rankOf(file, container.type, item) <= rank) + 1;
    return index === items.length ? atEnd : insertItemEdits(file, container, text, { index });
  });
}

function itemText(file: SourceFile, container: Node, written: string): string {
  const text = written.replace(/\r\n/g, "\n").trim();
  const prefix = editSyntax(file).itemPrefixes[container.type];
  if (prefix && !text.startsWith(prefix)) return prefix + text.replaceAll("\n", `\n${" ".repeat(prefix.length)}`);
  return hasCommas(file, container) ? text.replace(/,$/, "") : text;
}

function addedItem(trial: SourceFile, containerKind: string, span: Span, countBefore: number): Item | undefined {
  const around = nodeAround(trial, span);
  const { items } = contentsOf(trial, closest(around, ({ type }) => type === containerKind) ?? around);
  // It may have taken the place of a placeholder.
  return items[countBefore] ?? items.at(-1);
}

/** Items of a higher rank must come later. Most have none, which is -1. */
function rankOf(file: SourceFile, containerKind: string, item: Item): number {
  const fits = (mark: string): boolean => {
    const isKind = /^\w+$/.test(mark);
    return isKind ? mainNodeOf(item)?.type === mark : textOf(file, item).startsWith(mark);
  };
  return editSyntax(file).order[containerKind]?.findLastIndex((marks) => marks.some(fits)) ?? -1;
}
