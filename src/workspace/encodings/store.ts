import { isAscii } from "node:buffer";
import {
  DECLARE_ENCODING,
  type DecodedText,
  decodeText,
  encodeText,
  legacyEncodingOf,
  type ProjectEncoding,
  UTF8,
} from "../encoding.js";
import type { Note } from "../report.js";
import { newTextBeyondAscii, UNKNOWN } from "./undeclared.js";

export interface Stored {
  readonly bytes: Buffer;
  /** Where the result rests on a guess. */
  readonly warning?: Note;
}

/** A file's new text, stored in the way that its `present` bytes are. */
export function storeAsBefore(path: string, present: Buffer, text: string, byProject: ProjectEncoding): Stored {
  const old = decodeText(present, byProject);
  if (!old) return { bytes: encodeText(path, text, UTF8) };
  // Bytes in ASCII do not show how the first character beyond it is to be stored.
  const leavesAscii = old.encoding === UTF8 && isAscii(present) && /\P{ASCII}/u.test(text);
  const encoding = (leavesAscii && legacyEncodingOf(present, byProject)) || old.encoding;
  const doubt = doubtAbout(old, text);
  return {
    bytes: encodeText(path, text, encoding, [old.text]),
    warning:
      doubt === undefined ? undefined : { level: "warning", message: `${doubt} ${DECLARE_ENCODING}`, where: { path } },
  };
}

function doubtAbout({ text: oldText, encoding }: DecodedText, text: string): string | undefined {
  if (!encoding.isGuess || text === oldText) return undefined;
  if (encoding.name === UNKNOWN) {
    return "This file's encoding is not known, so its text beyond ASCII was taken as bytes.";
  }
  const changed = newTextBeyondAscii(text, [oldText]) ?? newTextBeyondAscii(oldText, [text]);
  return changed && `This file is not UTF-8, so "${changed}" was taken to be stored as ${encoding.name}.`;
}
