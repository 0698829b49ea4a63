import fc from "fast-check";
import iconv from "iconv-lite";
import { expect, it } from "vitest";
import { decodeInput, decodeText, encodeText } from "../../src/workspace/encoding.js";

const TEXT = "name = 'café “x”'\r\n";

it.each([
  ["utf8", false],
  ["utf8", true],
  ["utf16le", true],
  ["utf16be", true],
  ["utf16le", false],
  ["utf16be", false],
  ["utf32le", true],
  ["windows-1252", false],
])("reads %s (byte order mark: %s)", (name, bom) => {
  const bytes = Buffer.from(iconv.encode(TEXT, name, { addBOM: bom }));
  expect(decodeText(bytes)).toMatchObject({ text: TEXT, encoding: { name, bom } });
  expect(decodeInput("a", bytes)).toBe(TEXT.replace("\r", ""));
});

it.each([
  "# -*- coding: shift_jis -*-",
  "#!/usr/bin/ruby\r\n# Encoding: Windows-31J",
  '<?xml version="1.0" encoding="Shift_JIS"?>',
  '<!doctype html>\n<meta charset="shift_jis">',
  '@charset "shift_jis";',
  "/* vim: set fileencoding=cp932 */",
])("goes by the declaration %j", (declaration) => {
  const text = `${declaration}\nx = '表'\n`;
  expect(decodeText(Buffer.from(iconv.encode(text, "shift_jis")))?.text).toBe(text);
});

it.each(['open(path, encoding="koi8-r")', "# encoding: hex", "// Decoding: koi8-r"])(
  "takes %s for no declaration",
  (line) => {
    const text = `${line} # café\n`;
    expect(decodeText(Buffer.from(text, "latin1"))?.text).toBe(text);
  },
);

it("gives back any bytes that it takes for text", () => {
  const marks = fc.constantFrom([], [0xef, 0xbb, 0xbf], [0xff, 0xfe], [0xfe, 0xff]);
  fc.assert(
    fc.property(marks, fc.uint8Array(), (mark, rest) => {
      const bytes = Buffer.from([...mark, ...rest]);
      const decoded = decodeText(bytes);
      fc.pre(decoded !== undefined);
      expect(encodeText("a", decoded.text, decoded.encoding)).toEqual(bytes);
    }),
    { seed: 1, numRuns: 500 },
  );
});

it("knows binary data", () => {
  expect(decodeText(Buffer.from("G\0\x11\xff\xfe\0\0\nisNaN(x);\n\0\x80", "latin1"))).toBeUndefined();
});

it("refuses a character that the encoding lacks", () => {
  expect(() => encodeText("a.php", "é→", { name: "windows-1252", bom: false })).toThrow(/a\.php.*cannot hold "→"/);
});

it("names the line of a stray byte in a UTF-8 input, rather than garble the rest", () => {
  const bytes = Buffer.concat([Buffer.from("é\né\n"), Buffer.from([0xe9])]);
  expect(() => decodeInput("r.yml", bytes)).toThrow(/r\.yml:3: This file is UTF-8, but/);
});
