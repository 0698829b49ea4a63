import type { SourceFile } from "../../syntax/source-file.js";
import type { TextEdit } from "../../syntax/text-edit.js";

/** Shows `inspect` the file as it would be after the edits. Its nodes are valid only until `inspect` returns. */
export function tryEdits<Result>(
  file: SourceFile,
  edits: readonly TextEdit[],
  inspect: (edited: SourceFile) => Result,
): Result {
  const edited = file.withEdits(edits);
  try {
    return inspect(edited);
  } finally {
    edited.dispose();
  }
}
