import { isAscii, isUtf8 } from "node:buffer";
import type { ParseError, ParseErrorCode } from "jsonc-parser";
import { InputError, type Location } from "../../errors.js";
import { decodeInput, decodeInputWithEncoding } from "../../workspace/encoding.js";
import { UNKNOWN_ENCODING } from "../../workspace/encodings/undeclared.js";
import { strayTextIn } from "../../workspace/stray-text.js";
import { unicodeEscape } from "../emit/text.js";
import { locationAt } from "./locate.js";
import { duplicateKey, MAX_DEPTH, tooDeep } from "./refusals.js";

export interface ParsedFile {
  readonly value: unknown;
  readonly syntax: "json" | "yaml";
  /** About how many keys the JSON has as written. If the value has fewer, some may have been written twice. */
  readonly writtenKeys?: number;
  /** Where JSON has a comment or a trailing comma, which were passed over. */
  readonly liberty?: Location;
}

const OPENING_BRACE = 0x7b;
const BLOCK_BYTES = 16 * 1024;

export async function parseFile(path: string, bytes: Buffer): Promise<ParsedFile> {
  const quick = bytes[0] === OPENING_BRACE && isUtf8(bytes) ? tryJson(asciiJson(bytes)) : undefined;
  if (quick) return quick;
  const text = decodeSpec(path, bytes);
  if (/^\s*<(?:!doctype\s+html|html)\b/i.test(text)) throw webPage(path);
  const json = /^\s*[{[]/.test(text) ? tryJson(text) : undefined;
  if (json) return json;
  const meansJson = /^\s*[{[/]/.test(text) && !/\.ya?ml$/i.test(path);
  return meansJson ? parseLooseJson(path, text) : parseAsYaml(path, text);
}

/** Valid JSON is valid YAML too, and this parser keeps every digit of a number. */
export async function parseAsYaml(path: string, text: string): Promise<ParsedFile> {
  const { parseYaml } = await import("./yaml.js");
  return { value: parseYaml(path, text), syntax: "yaml" };
}

/** A name that was garbled here would be wrong on the wire, so an encoding that cannot be told is refused. */
function decodeSpec(path: string, bytes: Buffer): string {
  const { text, encoding } = decodeInputWithEncoding(path, bytes);
  if (encoding.name !== UNKNOWN_ENCODING) return text;
  throw new InputError("This file is not UTF-8, and its encoding cannot be told from its text.", {
    where: locationAt(path, text, text.search(/\P{ASCII}/u)),
    remedy: "Save it as UTF-8. A YAML file may instead start with a line such as `# coding: shift_jis`.",
  });
}

function webPage(path: string): InputError {
  return new InputError("This is an HTML page, not an OpenAPI document.", {
    where: { path },
    remedy: "Use the raw JSON or YAML file, not a page that shows it or asks you to sign in.",
  });
}

/** JSON with all but ASCII escaped. Such a text takes half the memory, and is quicker both to make and to parse. */
function asciiJson(bytes: Buffer): string {
  if (isAscii(bytes)) return bytes.toString("latin1");
  const blocks: Buffer[] = [];
  for (let start = 0, end = 0; start < bytes.length; start = end) {
    end = start + BLOCK_BYTES;
    // A block must not end inside a character.
    while ((bytes[end] ?? 0) >= 0x80) end++;
    const block = bytes.subarray(start, end);
    blocks.push(isAscii(block) ? block : Buffer.from(block.toString().replace(/[\x80-\uffff]/g, unicodeEscape)));
  }
  return Buffer.concat(blocks).toString("latin1");
}

function tryJson(text: string): ParsedFile | undefined {
  try {
    return { value: JSON.parse(text), syntax: "json", writtenKeys: countKeys(text) };
  } catch {
    return undefined;
  }
}

/** Counts the colons that follow a closing quote. A quote that is escaped, or that seems to open a text, is none. */
function countKeys(text: string): number {
  let count = 0;
  for (let colon = text.indexOf(":"); colon >= 0; colon = text.indexOf(":", colon + 1)) {
    const quote = text[colon - 1] === " " ? colon - 2 : colon - 1;
    if (text[quote] !== '"') continue;
    const before = text[quote - 1];
    if (before !== "\\" && before !== " " && before !== "[" && before !== "," && before !== ":") count++;
  }
  return count;
}

/** Refuses, with its line, what `JSON.parse` lets through: nesting past the limit, and a key that is written twice. */
export async function checkJsonClosely(path: string, bytes: Buffer): Promise<void> {
  await parseLooseJson(path, decodeInput(path, bytes));
}

/** YAML allows a trailing comma, but not JSON's comments. */
export async function withoutComments(text: string): Promise<string> {
  return (await import("jsonc-parser")).stripComments(text, " ");
}

async function parseLooseJson(path: string, text: string): Promise<ParsedFile> {
  const jsonc = await import("jsonc-parser");
  const keysByLevel: Set<string>[] = [];
  const open = (offset: number): void => {
    if (keysByLevel.push(new Set()) > MAX_DEPTH) throw tooDeep(locationAt(path, text, offset));
  };
  const close = (): void => {
    keysByLevel.pop();
  };
  const onObjectProperty = (key: string, offset: number): void => {
    if (keysByLevel.at(-1)?.has(key)) throw duplicateKey(key, locationAt(path, text, offset));
    keysByLevel.at(-1)?.add(key);
  };
  const onError = (code: ParseErrorCode, offset: number): void => {
    const cause = jsonc.printParseErrorCode(code).replace(/\B[A-Z]/g, " $&");
    const where = locationAt(path, text, offset);
    const remedy = "Check the commas, quotes and brackets here and just before.";
    throw (
      strayTextIn(path, text) ?? new InputError(`This is not valid JSON: ${cause.toLowerCase()}.`, { where, remedy })
    );
  };
  const visitor = {
    onObjectBegin: open,
    onArrayBegin: open,
    onObjectEnd: close,
    onArrayEnd: close,
    onObjectProperty,
    onError,
  };
  jsonc.visit(text, visitor, { allowTrailingComma: true });
  const liberties: ParseError[] = [];
  const value: unknown = jsonc.parse(text, liberties, { disallowComments: true });
  return { value, syntax: "json", liberty: liberties[0] && locationAt(path, text, liberties[0].offset) };
}
