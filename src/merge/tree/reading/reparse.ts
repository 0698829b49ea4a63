import { SourceFile } from "../../../syntax/source-file.js";
import type { TextEdit } from "../../../syntax/text-edit.js";
import { splitLines } from "../../../workspace/line-diff.js";
import { hunksOf } from "../../text/merge-lines.js";
import type { Source } from "./part.js";

/** Past this many edits, telling the old tree of them costs more than it saves. */
const MAX_EDITS = 500;

/** Parses another version of a file, reusing the tree of the lines that are the same. The caller disposes of it. */
export function reparse(source: Source, text: string): Source {
  const { file, rules, identities } = source;
  const shared = { rules, identities };
  const hunks = hunksOf(splitLines(file.text), splitLines(text));
  // How a parser recovers from an error depends on what it reuses, and errors are compared between versions.
  if (hunks.length > MAX_EDITS || file.root.hasError) {
    return { ...shared, file: SourceFile.parse(file.grammar, file.path, text) };
  }
  const edits = hunks.map(({ start, end, values }): TextEdit => {
    return { start: file.lines.startOf(start + 1), end: file.lines.startOf(end + 1), text: values.join("") };
  });
  return { ...shared, file: file.withEdits(edits) };
}

export function withReparsed<Result>(source: Source, text: string, read: (reparsed: Source) => Result): Result {
  const reparsed = reparse(source, text);
  try {
    return read(reparsed);
  } finally {
    reparsed.file.dispose();
  }
}
