import { createRequire } from "node:module";
import type IconvLite from "iconv-lite";

const ASCII_SAMPLE = "a + b\n";
/** These say that a file is no particular text, or that it is what Regraft assumes anyway. */
const NO_LEGACY_ENCODING = /^(utf|ucs|binary|ascii-8bit)/i;

/** Loaded on first use: nearly every file is UTF-8, and start-up time matters. */
export function iconv(): typeof IconvLite {
  return createRequire(import.meta.url)("iconv-lite");
}

/** Whether this names a code page that extends ASCII. iconv-lite also knows "encodings" such as hex and base64. */
export function isLegacyEncoding(name: string): boolean {
  if (NO_LEGACY_ENCODING.test(name) || !iconv().encodingExists(name)) return false;
  return iconv().decode(Buffer.from(ASCII_SAMPLE), name) === ASCII_SAMPLE;
}
