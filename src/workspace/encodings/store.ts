import {
  DECLARE_ENCODING,
  type DecodedText,
  decodeText,
  encodeText,
  isPlainAscii,
  legacyEncodingOf,
  type ProjectEncoding,
  UTF8,
} from "../encoding.js";
import type { Note } from "../report.js";
import { newTextBeyondAscii, UNKNOWN_ENCODING } from "./undeclared.js";

interface Stored {
  readonly bytes: Buffer;
  /** Where the result rests on a guess. */
  readonly warning?: Note;
}

/** A file's text as steps see it; undefined if it is binary. No grammar takes CR alone for the end of a line. */
export function editableText(bytes: Buffer, byProject: ProjectEncoding): string | undefined {
  const text = decodeText(bytes, byProject)?.text;
  return text !== undefined && endsLinesInCr(text) ? text.replaceAll("\r", "\n") : text;
}

/** A file's new text, stored in the way that its `present` bytes are. */
export function storeAsBefore(path: string, present: Buffer, edited: string, byProject: ProjectEncoding): Stored {
  const old = decodeText(present, byProject) ?? { text: "", encoding: UTF8 };
  const text = endsLinesInCr(old.text) ? edited.replace(/\r?\n/g, "\r") : edited;
  // Bytes in ASCII do not show how the first character beyond it is to be stored.
  const leavesAscii = isPlainAscii(old) && /\P{ASCII}/u.test(text);
  const encoding = (leavesAscii && legacyEncodingOf(present, byProject)) || old.encoding;
  const bytes = encodeText(path, text, encoding, [old.text]);
  const doubt = doubtAbout(old, text);
  if (doubt === undefined) return { bytes };
  return { bytes, warning: { level: "warning", message: `${doubt} ${DECLARE_ENCODING}`, where: { path } } };
}

export function endsLinesInCr(text: string): boolean {
  return !text.includes("\n") && text.includes("\r");
}

function doubtAbout({ text: oldText, encoding }: DecodedText, text: string): string | undefined {
  if (!encoding.isGuess || text === oldText) return undefined;
  if (encoding.name === UNKNOWN_ENCODING) {
    return "This file's encoding is not known, so its text beyond ASCII was taken as bytes.";
  }
  const changed = newTextBeyondAscii(text, [oldText]) ?? newTextBeyondAscii(oldText, [text]);
  return changed && `This file is not UTF-8, so "${changed}" was taken to be stored as ${encoding.name}.`;
}
