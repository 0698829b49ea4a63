import iconv from "iconv-lite";
import { describe, expect, it } from "vitest";
import { Workspace } from "../../../src/workspace/workspace.js";
import { type Files, folderWith } from "../../support/folder.js";
import { runStep } from "../../support/steps.js";

const saved = (text: string, encoding: string) => Buffer.from(iconv.encode(text, encoding));

async function replacing(find: string, replace: string, files: Files, path = "a.py") {
  const folder = folderWith(files);
  const report = await runStep(folder, "replace-text", { find, replace }, [path]);
  return { bytes: folder.bytes(path), warnings: (report?.notes ?? []).map(({ message }) => message).join("\n") };
}

describe.each([
  ["shift_jis", "ア表"],
  ["shift_jis", "能ｱ"],
  ["gbk", "中文丄誠"],
  ["big5", "許功蓋"],
  ["euc-kr", "한글"],
  ["windows-1251", "Привет"],
])("a file in undeclared %s with %s", (encoding, word) => {
  const code = (name: string) => saved(`${name}("${word}"); ${name}("${name}(1)") # ${word}\n`, encoding);

  it("is parsed as it was meant, whatever its characters end in", async () => {
    const folder = folderWith({ "a.py": code("f") });
    const report = await runStep(folder, "rewrite", { language: "python", pattern: "f($X)", replace: "g($X)" });
    expect(folder.bytes("a.py")).toEqual(saved(`g("${word}"); g("f(1)") # ${word}\n`, encoding));
    expect(report?.notes).toMatchObject([{ message: expect.stringContaining("encoding is not known") }]);
  });

  it("has no half of a character replaced", async () => {
    expect((await replacing("A", "B", { "a.py": code("A") })).bytes).toEqual(code("B"));
    expect((await replacing("\\", "/", { "a.py": code("A") })).bytes).toEqual(code("A"));
  });

  it("takes no new text beyond ASCII until its encoding is declared", async () => {
    await expect(replacing("f", "é", { "a.py": code("f") })).rejects.toThrow(/a\.py: .*not known.*"é"/);
    const files = { "a.py": code("f"), ".editorconfig": `[*]\ncharset = ${encoding}\n` };
    expect(await replacing("f", word, files)).toEqual({ bytes: code(word), warnings: "" });
  });
});

describe("a file that switches character sets", () => {
  // In ISO-2022-JP, あ is `$"`, い is `$$` and 日 is `F|`.
  const japanese = (bytes: string) => `\x1b$B${bytes}\x1b(B`;

  it("is read and written as ISO-2022-JP", async () => {
    const folder = folderWith({ "a.py": `f("${japanese('$"F|')}", F)\n` });
    await runStep(folder, "rewrite", { language: "python", pattern: 'f("あ日", $X)', replace: 'g("いあ", $X)' });
    expect(folder.read("a.py")).toBe(`g("${japanese('$$$"')}", F)\n`);
  });

  it("has no half of a character replaced, and takes no character that it cannot hold", async () => {
    const files = { "a.py": `F = 1 # ${japanese("F|")}\n` };
    expect(await replacing("F", "G", files)).toEqual({
      bytes: Buffer.from(`G = 1 # ${japanese("F|")}\n`),
      warnings: "",
    });
    await expect(replacing("F", "é", files)).rejects.toThrow('stored as iso-2022-jp, which cannot hold "é"');
  });

  it("gets its first Japanese in that encoding, if it is declared", async () => {
    const files = { "a.py": "x\n", ".editorconfig": "[*]\ncharset = ISO-2022-JP\n" };
    expect(String((await replacing("x", "日", files)).bytes)).toBe(`${japanese("F|")}\n`);
  });

  it.each([
    ["another Japanese set", "\x1b$@F|\x1b(J"],
    ["Korean", "\x1b$)C\x0eF|\x0f"],
  ])("is edited round its text in %s, with a warning", async (_name, text) => {
    expect(await replacing("F", "G", { "a.py": `F # ${text} F\n` })).toEqual({
      bytes: Buffer.from(`G # ${text} G\n`),
      warnings: expect.stringContaining("encoding is not known"),
    });
  });

  it("is not one that holds a terminal's escapes", async () => {
    expect(String((await replacing("F", "é", { "a.py": "\x1b(B\x1b[mF" })).bytes)).toBe("\x1b(B\x1b[mé");
  });
});

it("warns of a guess at Windows-1252 only where the edit rests on it", async () => {
  const files = { "a.py": saved("a = 'größe 20°C'\n", "windows-1252") };
  expect((await replacing("20", "30", files)).warnings).toBe("");
  expect(await replacing("20°C", "5 €", files)).toEqual({
    bytes: saved("a = 'größe 5 €'\n", "windows-1252"),
    warnings: expect.stringContaining('"€" was taken to be stored as windows-1252'),
  });
});

it("adds no Windows-1252 to UTF-8 that has a stray byte", async () => {
  const files = { "a.py": Buffer.concat([Buffer.from("a = 'é' # "), Buffer.of(0xe9)]) };
  await expect(replacing("a", "ü", files)).rejects.toThrow("encoding is not known");
});

it.each<[string, Files, string]>([
  ["nothing", {}, "utf8"],
  ["a coding line", { "src/a.py": "# coding: latin-1\nx" }, "latin1"],
  [
    "a coding line over the project's",
    { "src/a.py": "# coding: utf-8\nx", ".editorconfig": "[*]\ncharset=latin1" },
    "utf8",
  ],
  ["its own UTF-8 over the project's", { "src/a.py": "ü x", ".editorconfig": "[*]\ncharset=latin1" }, "utf8"],
  [".editorconfig", { ".editorconfig": "[*]\r\ncharset = utf-8\r\n[**.{py,rb}]\r\ncharset = latin1\r\n" }, "latin1"],
  ["another section", { ".editorconfig": "[*.properties]\ncharset = latin1\n" }, "utf8"],
  ["the nearest .editorconfig", { ".editorconfig": "[*]\ncharset=latin1", "src/.editorconfig": "root = true" }, "utf8"],
  [".gitattributes", { ".gitattributes": "/src/*.py text working-tree-encoding=CP850 eol=lf\n" }, "cp850"],
  ["an unset attribute", { ".gitattributes": "* working-tree-encoding=CP850\n*.py -working-tree-encoding" }, "utf8"],
])("stores a first accent as %s says", async (_title, declaring, encoding) => {
  const files = { "src/a.py": "x", ...declaring };
  const { bytes } = await replacing("x", "é", files, "src/a.py");
  expect(bytes).toEqual(saved(String(files["src/a.py"]).replace("x", "é"), encoding));
});

it("keeps git's blobs in UTF-8, whatever their working-tree-encoding", () => {
  const folder = folderWith({ a: "x", ".gitattributes": "* working-tree-encoding=CP850\n" });
  const workspace = new Workspace(folder.root, { holdsBlobs: true });
  workspace.writeText("a", "é");
  expect(workspace.read("a")?.bytes).toEqual(Buffer.from("é"));
});

it("edits a file whose lines end in CR alone", async () => {
  const folder = folderWith({ "a.py": "# A comment\rf(1)\r" });
  await runStep(folder, "rewrite", { language: "python", pattern: "f($X)", replace: "g($X)\nh()" });
  expect(folder.read("a.py")).toBe("# A comment\rg(1)\rh()\r");
});

it("refuses to write half a character", () =>
  expect(runStep(folderWith({ a: "😀 b" }), "replace-text", { find: "^.", replace: "", regex: true })).rejects.toThrow(
    /cut a character/,
  ));
