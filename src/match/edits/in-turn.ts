import type { SourceFile } from "../../syntax/source-file.js";
import type { TextEdit } from "../../syntax/text-edit.js";
import { fitLineEndings } from "../../workspace/checked-edit.js";
import { diffLines, splitLines } from "../../workspace/line-diff.js";

/** Makes edits to the file as the editors before it left it. */
export type Editor = (current: SourceFile) => readonly TextEdit[];

/** Lets each editor see the last one's result, and gives the whole as edits to `file`. */
export function editInTurn(file: SourceFile, editors: readonly Editor[]): TextEdit[] {
  const [only, second] = editors;
  if (!second) return [...(only?.(file) ?? [])];
  let current = file;
  try {
    for (const editor of editors) {
      const edits = fitLineEndings(current.text, editor(current));
      if (edits.length === 0) continue;
      const next = current.withEdits(edits);
      if (current !== file) current.dispose();
      current = next;
    }
    return editsBetween(file, current.text);
  } finally {
    if (current !== file) current.dispose();
  }
}

function editsBetween(file: SourceFile, text: string): TextEdit[] {
  const after = splitLines(text);
  return diffLines(splitLines(file.text), after).map(({ oldStart, oldEnd, newStart, newEnd }) => ({
    start: file.lines.startOf(oldStart + 1),
    end: file.lines.startOf(oldEnd + 1),
    text: after.slice(newStart, newEnd).join(""),
  }));
}
