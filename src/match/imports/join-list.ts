import type { Node } from "web-tree-sitter";
import type { SourceFile } from "../../syntax/source-file.js";
import type { TextEdit } from "../../syntax/text-edit.js";
import { insertItemEdits } from "../edits/insert-item.js";
import { contentsOf } from "../edits/items.js";
import { textOf } from "../edits/nodes.js";

const ORDERS: readonly ((text: string) => string)[] = [(text) => text, (text) => text.toLowerCase()];

/** Where `key` goes among `keys`: in order if they are in order, with or without regard to case, else last. */
export function sortedIndex(keys: readonly string[], key: string): number {
  const isSortedBy = (fold: (text: string) => string): boolean =>
    keys.every((other, index) => fold(keys[index - 1] ?? "") <= fold(other));
  const order = ORDERS.find(isSortedBy);
  const index = order ? keys.findIndex((other) => order(other) > order(key)) : -1;
  return index < 0 ? keys.length : index;
}

/** Adds a name to a list of imported names. Its first `skip` items are no names. */
export function joinList(file: SourceFile, list: Node, text: string, skip: number = 0): TextEdit[] {
  const names = contentsOf(file, list)
    .items.slice(skip)
    .map((item) => textOf(file, item));
  // TypeScript's `type` is no part of the name, and Rust's `self` comes first.
  const keyOf = (name: string): string => name.replace(/^type\s+|^self$/, "");
  // One name alone shows no order, so the new one follows it.
  const index = names.length < 2 ? names.length : sortedIndex(names.map(keyOf), keyOf(text));
  return insertItemEdits(file, list, text, { index: skip + index });
}
