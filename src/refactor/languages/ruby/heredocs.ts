import type { SourceFile } from "../../../syntax/source-file.js";

/**
 * In a heredoc, the grammar reads `#\` as the start of a comment, and so misses the `#{…}` on the rest of its line.
 * With a space for that `#` it reads them.
 */
export function expandHeredocs(file: SourceFile): SourceFile | undefined {
  if (!file.text.includes("#\\")) return undefined;
  const misread = file.root.descendantsOfType("comment").filter(({ parent }) => parent?.type === "heredoc_body");
  const edits = misread.map(({ startIndex: start, endIndex: end, text }) => ({
    start,
    end,
    text: text.replaceAll("#\\", " \\"),
  }));
  return edits.length > 0 ? file.withEdits(edits) : undefined;
}
