// Encodings in which an escape sequence switches to another character set. All their bytes are those of ASCII, so read
// as ASCII a Japanese word is a row of quotes, brackets and letters.

import { isAscii } from "node:buffer";
import { iconv } from "./iconv.js";

export const ISO_2022_JP = "iso-2022-jp";

const ESCAPE = "\x1b";
const [TO_JAPANESE, TO_ASCII] = [`${ESCAPE}$B`, `${ESCAPE}(B`];
const JAPANESE_RUN = new RegExp(`${ESCAPE}\\$B((?:[!-~]{2})+)${ESCAPE}\\(B`, "g");
/** A terminal's escapes go on with `[`, or switch to ASCII or to lines and boxes. */
const SWITCH = new RegExp(`${ESCAPE}(?:\\$[@AB()*+]|\\([IJ])`);
/** EUC-JP has the same characters, with this bit set in both bytes. */
const HIGH_BIT = 0x80;
/** Those of its bytes that are lower open a character which ISO-2022-JP lacks. */
const LOWEST_EUC_BYTE = 0xa1;

const [SHIFT_OUT, SHIFT_IN] = ["\x0e", "\x0f"];
/** What is not ASCII in any of these encodings: the announcing of a set, a shifted run, and a switched run. */
export const SWITCHED_TEXT = new RegExp(
  `${ESCAPE}\\$[)*+].|${SHIFT_OUT}.*?${SHIFT_IN}|${ESCAPE}(?:\\$|\\(I).*?(?:${ESCAPE}\\([BJ]|$)`,
  "gm",
);

export function switchesCharacterSets(bytes: Buffer): boolean {
  return bytes.includes(ESCAPE) && isAscii(bytes) && SWITCH.test(bytes.toString("latin1"));
}

export function isIso2022Jp(name: string): boolean {
  return /^iso[-_]?2022[-_]?jp$/i.test(name);
}

/** Only ASCII and JIS X 0208 are read. Any other switch gives a text that does not encode to the same bytes. */
export function decodeIso2022Jp(bytes: Buffer): string {
  const decodeRun = (_: string, run: string): string =>
    iconv().decode(Buffer.from(Array.from(run, (byte) => byte.charCodeAt(0) | HIGH_BIT)), "euc-jp");
  return bytes.toString("latin1").replace(JAPANESE_RUN, decodeRun).replace(SWITCH, "\ufffd");
}

/** Writes a question mark for what it cannot hold, as iconv-lite does. */
export function encodeIso2022Jp(text: string): Buffer {
  const encodeCharacter = (character: string): string => {
    const bytes = [...iconv().encode(character, "euc-jp")];
    const fits = bytes.every((byte) => byte >= LOWEST_EUC_BYTE);
    return fits ? TO_JAPANESE + String.fromCharCode(...bytes.map((byte) => byte - HIGH_BIT)) + TO_ASCII : "?";
  };
  return Buffer.from(text.replace(/\P{ASCII}/gu, encodeCharacter).replaceAll(TO_ASCII + TO_JAPANESE, ""), "latin1");
}
