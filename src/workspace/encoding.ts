import { isUtf8 } from "node:buffer";
import { InputError, Refusal } from "../errors.js";
import { encodingDeclaredIn } from "./encodings/declared-in-file.js";
import { iconv, isLegacyEncoding } from "./encodings/iconv.js";
import {
  decodeIso2022Jp,
  encodeIso2022Jp,
  ISO_2022_JP,
  isIso2022Jp,
  switchesCharacterSets,
} from "./encodings/iso-2022.js";
import { decodeUndeclared, encodeUnknown, newTextBeyondAscii, UNKNOWN_ENCODING } from "./encodings/undeclared.js";

/** How a text file is stored, so that it can be written back the same way. */
export interface Encoding {
  readonly name: string;
  readonly bom: boolean;
  /** The file is not Unicode, and nothing that fits it is declared. */
  readonly isGuess?: boolean;
}

export interface DecodedText {
  /** Without the byte order mark; line endings as they are. */
  readonly text: string;
  readonly encoding: Encoding;
}

/** Gives the encoding that the project declares for a file. It is asked only where UTF-8 is in doubt. */
export type ProjectEncoding = () => string | undefined;

export const UTF8: Encoding = { name: "utf8", bom: false };
export const DECLARE_ENCODING = "Save it as UTF-8, or name its encoding as the `charset` in .editorconfig.";

const BOM = "\ufeff";
const REPLACEMENT_CHARACTER = "\ufffd";
const SNIFF_LENGTH = 8000;
// UTF-32LE's mark starts with UTF-16LE's, so it comes first.
const MARKS: readonly (readonly [string, Buffer])[] = [
  ["utf8", Buffer.from([0xef, 0xbb, 0xbf])],
  ["utf32le", Buffer.from([0xff, 0xfe, 0, 0])],
  ["utf32be", Buffer.from([0, 0, 0xfe, 0xff])],
  ["utf16le", Buffer.from([0xff, 0xfe])],
  ["utf16be", Buffer.from([0xfe, 0xff])],
];

/** The text that `bytes` hold, or undefined if they are binary. Encoding the result gives the same bytes again. */
export function decodeText(bytes: Buffer, byProject?: ProjectEncoding): DecodedText | undefined {
  const marked = MARKS.find(([, mark]) => mark.every((byte, index) => bytes[index] === byte));
  const exact = marked && decodeExactly(bytes.subarray(marked[1].length), { name: marked[0], bom: true });
  if (exact) return exact.text.slice(0, SNIFF_LENGTH).includes("\0") ? undefined : exact;
  if (bytes.subarray(0, SNIFF_LENGTH).includes(0)) return decodeUnmarkedUtf16(bytes);
  if (switchesCharacterSets(bytes)) return decodeExactly(bytes, { name: ISO_2022_JP, bom: false }) ?? guessAt(bytes);
  return decodeExactly(bytes, UTF8) ?? decodeLegacy(bytes, byProject);
}

function decodeExactly(bytes: Buffer, encoding: Encoding): DecodedText | undefined {
  if (encoding.name === "utf8") return isUtf8(bytes) ? { text: bytes.toString("utf8"), encoding } : undefined;
  const text = decodeAs(encoding.name, bytes);
  return bytes.equals(encodeAs(encoding.name, text)) ? { text, encoding } : undefined;
}

function decodeAs(name: string, bytes: Buffer): string {
  return isIso2022Jp(name) ? decodeIso2022Jp(bytes) : iconv().decode(bytes, name, { stripBOM: false });
}

function encodeAs(name: string, text: string): Buffer {
  return isIso2022Jp(name) ? encodeIso2022Jp(text) : Buffer.from(iconv().encode(text, name, { addBOM: false }));
}

/** Source code in UTF-16 is mostly ASCII, with no control characters. Binary data is not. */
function decodeUnmarkedUtf16(bytes: Buffer): DecodedText | undefined {
  if (bytes.length < 4 || (bytes[0] === 0) === (bytes[1] === 0)) return undefined;
  const encoding = { name: bytes[0] === 0 ? "utf16be" : "utf16le", bom: false };
  const sample = iconv().decode(bytes.subarray(0, SNIFF_LENGTH), encoding.name);
  const asciiLength = sample.replace(/[^\t\n\r -~]/g, "").length;
  const hasControls = /\p{Cc}/u.test(sample.replace(/[\t\n\r\f]/g, ""));
  return hasControls || asciiLength < sample.length * 0.7 ? undefined : decodeExactly(bytes, encoding);
}

function decodeLegacy(bytes: Buffer, byProject?: ProjectEncoding): DecodedText {
  const declared = legacyEncodingOf(bytes, byProject);
  return (declared && decodeExactly(bytes, declared)) ?? guessAt(bytes);
}

function guessAt(bytes: Buffer): DecodedText {
  const { text, name } = decodeUndeclared(bytes);
  return { text, encoding: { name, bom: false, isGuess: true } };
}

/** Such a text is the same bytes in UTF-8 and in every code page. */
export function isPlainAscii({ text, encoding }: DecodedText): boolean {
  return encoding === UTF8 && !/\P{ASCII}/u.test(text);
}

/** The code page that the file declares, or else the project. */
export function legacyEncodingOf(bytes: Buffer, byProject?: ProjectEncoding): Encoding | undefined {
  const name = encodingDeclaredIn(bytes) ?? byProject?.();
  return name !== undefined && (isIso2022Jp(name) || isLegacyEncoding(name)) ? { name, bom: false } : undefined;
}

/**
 * Refuses a character that the encoding cannot hold, rather than writing a question mark. An unknown encoding can hold
 * only ASCII and what was read in it: give those texts as `sources`.
 */
export function encodeText(path: string, text: string, { name, bom }: Encoding, sources?: readonly string[]): Buffer {
  if (name === UNKNOWN_ENCODING) return encodeAsRead(path, text, sources ?? [text]);
  const marked = bom ? BOM + text : text;
  if (name === "utf8") return encodeUtf8(path, marked);
  const bytes = encodeAs(name, marked);
  const readBack = decodeAs(name, bytes);
  if (readBack === marked) return bytes;
  const lost = Array.from(marked).find((character) => !readBack.includes(character));
  throw new Refusal(`The file is stored as ${name}, which cannot hold "${lost}".`, {
    where: { path },
    remedy: "Convert the file to UTF-8, or write that character as an escape.",
  });
}

function encodeUtf8(path: string, text: string): Buffer {
  if (!/\p{Surrogate}/u.test(text)) return Buffer.from(text, "utf8");
  throw new Refusal("The edit would cut a character, such as an emoji, in two.", {
    where: { path },
    remedy: "In a regular expression, `.` and `[^…]` match half of one. Match more, or name the character.",
  });
}

function encodeAsRead(path: string, text: string, sources: readonly string[]): Buffer {
  const added = newTextBeyondAscii(text, sources);
  const bytes = added === undefined ? encodeUnknown(text) : undefined;
  if (bytes) return bytes;
  throw new Refusal(`This file's encoding is not known, so "${added ?? "new text"}" cannot be written in it.`, {
    where: { path },
    remedy: DECLARE_ENCODING,
  });
}

/** For files that are only read, such as configs, rules and specs: any encoding, and LF line endings. */
export function decodeInput(path: string, bytes: Buffer): string {
  return decodeInputWithEncoding(path, bytes).text;
}

export function decodeInputWithEncoding(path: string, bytes: Buffer): DecodedText {
  const decoded = decodeText(bytes);
  if (!decoded) throw new InputError("This is not a text file.", { where: { path }, remedy: "Save it as UTF-8." });
  const { text, encoding } = decoded;
  if (encoding.isGuess) rejectDamagedUtf8(path, bytes);
  return { text: text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text, encoding };
}

/** UTF-8 with a stray byte would read as a legacy file in which every accent is garbled. */
function rejectDamagedUtf8(path: string, bytes: Buffer): void {
  const text = bytes.toString("utf8");
  const beyondAscii = text.match(/\P{ASCII}/gu) ?? [];
  const strays = beyondAscii.filter((character) => character === REPLACEMENT_CHARACTER).length;
  if (strays === 0 || strays * 2 > beyondAscii.length) return;
  throw new InputError("This file is UTF-8, but for a byte on this line.", {
    where: { path, line: text.slice(0, text.indexOf(REPLACEMENT_CHARACTER)).split("\n").length },
    remedy: "Type that character again, and save the file as UTF-8.",
  });
}
