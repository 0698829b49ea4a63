import { describe, expect, test, vi } from "vitest";
import { Grammar } from "../../../src/syntax/grammar.js";
import { folderWith } from "../../support/folder.js";
import { runStep } from "../../support/steps.js";
import { runRecipeText } from "./recipes.js";

const EXTENSIONS = {
  javascript: "js",
  typescript: "ts",
  python: "py",
  ruby: "rb",
  kotlin: "kt",
  toml: "toml",
  css: "css",
};

async function edited(step: string, language: string, options: object, before: string) {
  const name = `a.${EXTENSIONS[language]}`;
  const folder = folderWith({ [name]: before });
  const { notes = [] } = await runStep(folder, step, { language, ...options });
  return { after: folder.read(name), notes: notes.map(({ level, message }) => `${level}: ${message}`) };
}

describe("code that the pattern does not mention", () => {
  test.each([
    ["javascript", "var $A = $B", "let $A = $B", "export var a = 1;\n", "export let a = 1;\n"],
    ["javascript", "var $A = $B", "let $A = $B;", "for (var i = 0; ; ) {}\n", "for (let i = 0; ; ) {}\n"],
    ["javascript", "if ($A) $B", "if (ok($A)) $B", "if (a) b(); else c();\n", "if (ok(a)) b(); else c();\n"],
    ["javascript", "function $F() {}", "function $F(a) {}", "async function f() {}\n", "async function f(a) {}\n"],
    [
      "javascript",
      "function $F() {}",
      "async function $F(a) {}",
      "async function f() {}\n",
      "async function f(a) {}\n",
    ],
    [
      "python",
      "def $F($$$P):\n  $$$B",
      "def $F(self):\n  $$$B",
      "async def f():\n    g()\n",
      "async def f(self):\n    g()\n",
    ],
    ["python", "assert $A == True", "assert $A", "assert ok == True, why\n", "assert ok, why\n"],
    ["toml", "a = 1", "a = 2", "a = 1 # why\n", "a = 2 # why\n"],
    ["css", "top: $$$V", "inset: $$$V auto", "a { top: 0 1px; }\n", "a { inset: 0 1px auto; }\n"],
    ["css", "top: $V;", "left: $V;", "a { top: 0 }\n", "a { left: 0; }\n"],
    ["ruby", "open($P)", "File.open($P)", "open(path) { |f| f.read }\n", "File.open(path) { |f| f.read }\n"],
    ["kotlin", "launch($A)", "start($A)", "fun f() { launch(io) { work() } }\n", "fun f() { start(io) { work() } }\n"],
  ])("stays in %s when %j becomes %j", async (language, pattern, replace, before, after) => {
    expect(await edited("rewrite", language, { pattern, replace }, before)).toEqual({ after, notes: [] });
  });

  test.each([
    ["rewrite", { pattern: "if ($A) $B", replace: "when($A)" }, "if (a) b(); else c();\n", "else c();"],
    ["rewrite", { pattern: "function $F() {}", replace: "const $F = () => {}" }, "async function f() {}\n", "async"],
    ["rewrite", { pattern: "run(() => $B)", replace: "$B" }, "run(async () => work());\n", "async"],
    ["remove", { pattern: "if (DEBUG) $B" }, "if (DEBUG) log(); else work();\n", "else work();"],
    ["remove", { pattern: "let old = $V" }, "let old = 1, used = 2;\n", "used = 2"],
  ])("stops %s %j, which says so", async (step, options, before, lost) => {
    const { after, notes } = await edited(step, "javascript", options, before);
    expect({ after, notes }).toEqual({ after: before, notes: [expect.stringMatching(/^skipped: /)] });
    expect(notes[0]).toContain(`\`${lost}\``);
  });

  test.each([
    ["from old import a", "from new import a", "from old import a, b\n"],
    [
      "for $X in $L:\n  $R.append($X)",
      "$R.extend($L)",
      "def f():\n    for x in l:\n        r.append(x)\n        g(x)\n",
    ],
    ["$A is None", "not $A", "x = a is None is b\n"],
    ["if True:\n  $$$B", "$$$B", "if True:\n    a()\nelse:\n    b()\n"],
    ["$D.items()", "items($D)", "def f():\n    return *d.items(), 1\n"],
  ])("is not changed in meaning by rewriting %j", async (pattern, replace, before) => {
    const result = await edited("rewrite", "python", { pattern, replace }, before);
    expect(result).toEqual({ after: before, notes: [expect.stringMatching(/^skipped: /)] });
  });

  test.each([
    ["if DEBUG:\n  $$$", "if DEBUG:\n    log()\nelse:\n    work()\n"],
    ["if DEBUG:\n  log()", "if DEBUG:\n    log()\n    work()\n"],
    ["import os", "import os.path\n"],
  ])("is not lost by removing %j", async (pattern, before) => {
    const result = await edited("remove", "python", { pattern }, before);
    expect(result).toEqual({ after: before, notes: [expect.stringMatching(/^skipped: /)] });
  });

  test("goes with a function that is removed", async () => {
    const result = await edited(
      "remove",
      "javascript",
      { pattern: "function old() {}" },
      "async function old() {}\nf();\n",
    );
    expect(result).toEqual({ after: "f();\n", notes: [] });
  });
});

describe("options", () => {
  test("a pattern takes constraints and transforms", async () => {
    const options = {
      pattern: "$O.$M()",
      constraints: { M: { regex: "^get" } },
      transform: { N: "substring($M, startChar=3)" },
      replace: "$O.$N",
    };
    expect((await edited("rewrite", "python", options, "a.getX(); a.setX()\n")).after).toBe("a.X; a.setX()\n");
  });

  test("a rule may be inline YAML, as on the command line", async () => {
    const options = { rule: "{ kind: number, inside: { kind: array } }", replace: "0" };
    expect((await edited("rewrite", "javascript", options, "f(1, [2]);\n")).after).toBe("f(1, [0]);\n");
  });

  test("several statements are replaced as one", async () => {
    const options = { pattern: "const $X = $V;\nreturn $X;", replace: "return $V;" };
    const { after } = await edited(
      "rewrite",
      "javascript",
      options,
      "function f() {\n  const a = g();\n  return a;\n}\n",
    );
    expect(after).toBe("function f() {\n  return g();\n}\n");
  });

  test.each([
    [{}, /exactly one of/],
    [{ pattern: "a", query: "(number) @n" }, /exactly one of/],
    [{ pattern: "a", capture: "n" }, /`capture` goes with `query`/],
    [{ query: "(number) @n", utils: {} }, /`utils` goes with/],
    [{ pattern: "f($A)", replace: "$B" }, /uses \$B/],
    [{ pattern: "f(" }, /not valid JavaScript/],
  ])("%j is refused, even with no file to work on", async (options, message) => {
    await expect(runStep(folderWith(), "rewrite", { language: "js", replace: "b", ...options })).rejects.toThrow(
      message,
    );
  });
});

test("steps in a row parse a file once, and again only incrementally", async () => {
  const folder = folderWith({ "a.py": "import old\n\nold.one(1)\n", "other.py": "unrelated()\n" });
  const parse = vi.spyOn(Grammar.prototype, "parseTree");
  const reports = await runRecipeText(
    folder,
    `steps:
      - rewrite: { language: python, pattern: old.one($A), replace: two($A) }
      - rewrite: { language: python, pattern: two($A), replace: three($A) }
      - remove-import: { language: python, statement: import old, if-unused: true }`,
  );
  const fresh = parse.mock.calls.filter(
    ([path, text, oldTree]) => /\.py$/.test(path) && /\(1\)|unrelated/.test(text) && !oldTree,
  );
  parse.mockRestore();
  expect(folder.read("a.py")).toBe("three(1)\n");
  expect(fresh).toHaveLength(1);
  expect(reports.map(({ summary }) => summary)).toEqual([
    "Rewrote 1 match in 1 file.",
    "Rewrote 1 match in 1 file.",
    "Removed the import from 1 file.",
  ]);
});

test("the summary counts only the matches that changed", async () => {
  const folder = folderWith({ "a.js": "f(0);\nf(1);\nf(0);\n" });
  const { summary } = await runStep(folder, "rewrite", { language: "js", pattern: "f($A)", replace: "f(0)" });
  expect(summary).toBe("Rewrote 1 match in 1 file.");
});

test("a bad step among several is named by its own line", async () => {
  const recipe = "steps:\n  - remove: { language: js, pattern: a }\n  - remove: { language: js, pattern: 'f(' }";
  await expect(runRecipeText(folderWith(), recipe)).rejects.toThrow(/^recipe\.yml:3:/);
});

test("an empty fix among others takes its comma along", async () => {
  const folder = folderWith({ "a.js": "x = [a, b, c];\n" });
  const rule = (id: string, fix: string) => `id: ${id}\nlanguage: js\nrule: { pattern: ${id} }\nfix: "${fix}"`;
  await runRecipeText(folder, `${rule("a", "z")}\n---\n${rule("b", "")}`);
  expect(folder.read("a.js")).toBe("x = [z, c];\n");
});

test("a step says when no file is of its language", async () => {
  const { notes } = await runStep(folderWith({ "a.js": "a;\n" }), "remove", { language: "ts", pattern: "a" });
  expect(notes).toEqual([{ level: "info", message: expect.stringMatching(/^No TypeScript file \(\.ts /) }]);
});

test("a file is swept in the encoding that its project declares", async () => {
  const call = (name: string, bytes: number[]) =>
    Buffer.from([...Buffer.from(`${name}("`), ...bytes, ...Buffer.from('")\n')]);
  const folder = folderWith({ ".editorconfig": "[*]\ncharset = shift_jis\n", "a.py": call("f", [0x95, 0x5c]) });
  await runStep(folder, "rewrite", { language: "python", pattern: 'f("表")', replace: 'g("能")' });
  expect(folder.bytes("a.py")).toEqual(call("g", [0x94, 0x5c]));
});
