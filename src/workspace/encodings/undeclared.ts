// A file that is not Unicode and declares no encoding. Western text is taken for Windows-1252. For any other, no code
// page is guessed: each byte gets a character that stands for it, so that the code round it can be parsed and edited.

import { iconv } from "./iconv.js";
import { SWITCHED_TEXT, switchesCharacterSets } from "./iso-2022.js";

const WESTERN = "windows-1252";
export const UNKNOWN_ENCODING = "an unknown encoding";

const BEYOND_ASCII = /\P{ASCII}+/gu;
/** One or two accented letters, quotes or common signs. Other scripts give longer runs, or rarer signs. */
const WESTERN_RUN = /^[À-ÿŒœŠšŽž\u00a0¡£§©ª«®°±²³µ·º»½¿€‘’‚“”„–—…™•]{1,2}$/;
/** What UTF-8 looks like in Windows-1252; then Shift-JIS's kana; then a character whose second byte is a backslash. */
const MISREAD = /[ÂÃ][^\p{ASCII}À-ÿ]|‚\P{ASCII}|[^\p{ASCII}À-ÿ]\\/u;

/** A character of two or four bytes, in GBK, GB18030, Big5 and the Korean code pages; then in Shift-JIS. */
const MULTI_BYTE_FORMS = [
  /[\x81-\xfe](?:[\x40-\x7e\x80-\xfe]|\d[\x81-\xfe]\d)/g,
  /[\x81-\x9f\xe0-\xfc][\x40-\x7e\x80-\xfc]|[\xa1-\xdf]/g,
];
/** From ASCII to the full-width forms, which mean nothing to any grammar. */
const FULL_WIDTH_OFFSET = 0xfee0;
/** The switches are hidden with the text between them, so that no edit parts the two. */
const HIDDEN_IN_RUN = /[^ \t]/g;
const WIDENED = /[\ufee1-～]/;

let characters: readonly string[] | undefined;

/** By byte. The five bytes that Windows-1252 leaves out stand for themselves. */
function characterTable(): readonly string[] {
  characters ??= Array.from({ length: 256 }, (_, byte) =>
    iconv().decode(Buffer.of(byte), WESTERN).replace("\ufffd", String.fromCharCode(byte)),
  );
  return characters;
}

export function decodeUndeclared(bytes: Buffer): { text: string; name: typeof WESTERN | typeof UNKNOWN_ENCODING } {
  const raw = bytes.toString("latin1");
  if (switchesCharacterSets(bytes)) {
    return { text: raw.replace(SWITCHED_TEXT, (run) => run.replace(HIDDEN_IN_RUN, widened)), name: UNKNOWN_ENCODING };
  }
  const text = withTableCharacters(raw);
  const isWestern = runsBeyondAscii(text).every((run) => WESTERN_RUN.test(run)) && !MISREAD.test(text);
  return isWestern
    ? { text, name: WESTERN }
    : { text: withTableCharacters(withTrailBytesHidden(raw)), name: UNKNOWN_ENCODING };
}

function withTableCharacters(raw: string): string {
  return raw.replace(/[\x80-\x9f]/g, (byte) => characterTable()[byte.charCodeAt(0)] ?? byte);
}

/** The second byte of a character may be that of `\`, `{` or a letter, and must not be parsed or replaced as one. */
function withTrailBytesHidden(raw: string): string {
  const form = MULTI_BYTE_FORMS.find((each) => !/[\x81-\xfe]/.test(raw.replace(each, "")));
  return form ? raw.replace(form, (character) => character.replace(/[0-~]/g, widened)) : raw;
}

function widened(byte: string): string {
  return String.fromCharCode(byte.charCodeAt(0) + FULL_WIDTH_OFFSET);
}

/** The bytes that were read as this text in an unknown encoding. Undefined if it holds anything else. */
export function encodeUnknown(text: string): Buffer | undefined {
  const codes = Array.from(text, (character) =>
    WIDENED.test(character) ? character.charCodeAt(0) - FULL_WIDTH_OFFSET : characterTable().indexOf(character),
  );
  return codes.includes(-1) ? undefined : Buffer.from(codes);
}

/** The first text beyond ASCII that was not taken, as it stood, from one of `sources`. */
export function newTextBeyondAscii(text: string, sources: readonly string[]): string | undefined {
  const known = new Set(sources.flatMap(runsBeyondAscii));
  return runsBeyondAscii(text).find((run) => !known.has(run));
}

function runsBeyondAscii(text: string): string[] {
  return text.match(BEYOND_ASCII) ?? [];
}
