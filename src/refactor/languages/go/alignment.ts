// gofmt puts the types of a struct's fields in one column, and so the values of a literal that has an entry a line.
// A blank line, a comment line or an entry of another shape starts a new column.

import { startsLine } from "../../../match/edits/nodes.js";
import type { TextEdit } from "../../../syntax/text-edit.js";
import type { CodeNode } from "../../analysis/code-node.js";

/** An entry, parted where the column starts. */
interface Row {
  readonly label: string;
  readonly labelEnd: number;
  readonly columnStart: number;
}

/** For a new last entry of a list: its label, padded up to the column, and the edits that make room for it above. */
export function alignedBelow(
  list: CodeNode,
  label: string,
  columnOf: (entry: CodeNode) => CodeNode | undefined,
): { label: string; edits: TextEdit[] } {
  const rows = lastRowsOf(list, columnOf);
  const width = Math.max(label.length, ...rows.map((row) => row.label.length)) + 1;
  const edits = rows.map((row) => ({
    start: row.labelEnd,
    end: row.columnStart,
    text: " ".repeat(width - row.label.length),
  }));
  return { label: label.padEnd(width), edits: edits.filter(({ start, end, text }) => text.length !== end - start) };
}

function lastRowsOf(list: CodeNode, columnOf: (entry: CodeNode) => CodeNode | undefined): Row[] {
  const { file } = list.unit;
  const rows: Row[] = [];
  let below: CodeNode | undefined;
  for (const entry of list.children.toReversed()) {
    const column = columnOf(entry);
    const isOwnLine = startsLine(file, entry.start) && !entry.text.includes("\n");
    if (!column || !isOwnLine || (below && below.line !== entry.line + 1)) break;
    const label = file.text.slice(entry.start, column.start).trimEnd();
    rows.push({ label, labelEnd: entry.start + label.length, columnStart: column.start });
    below = entry;
  }
  return rows;
}
