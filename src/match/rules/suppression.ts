import type { SourceFile } from "../../syntax/source-file.js";
import { commentAt, startsLine } from "../edits/nodes.js";
import type { Found } from "../matcher.js";

const MARKER = /ast-grep-ignore(?::([\w\t ,.-]+))?/g;

/**
 * Drops the matches that an `ast-grep-ignore` comment excuses. One that has a line to itself covers the next line, or
 * the whole file if it is the first line and an empty one follows. Any other covers its own line.
 */
export function withoutSuppressed(found: Found[], id: string, file: SourceFile): Found[] {
  if (found.length === 0) return found;
  const lines = new Set<number>();
  for (const { index, 1: ids } of file.text.matchAll(MARKER)) {
    const comment = commentAt(file, index);
    if (!comment || (ids !== undefined && !ids.split(/[\s,]+/).includes(id))) continue;
    const line = file.lines.lineAt(comment.startIndex);
    const standsAlone = startsLine(file, comment.startIndex);
    if (standsAlone && line === 1 && file.lines.textOf(2).trim() === "") return [];
    lines.add(standsAlone ? line + 1 : line);
  }
  return lines.size === 0 ? found : found.filter(({ start }) => !lines.has(file.lines.lineAt(start)));
}
