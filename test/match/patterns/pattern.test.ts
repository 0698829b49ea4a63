import { describe, expect, test } from "vitest";
import { captures, compiled, find } from "../finding.js";

describe("metavariables", () => {
  test("one stands for a node, and a list for any number", async () => {
    const code = "f(); f(1); f(1, 2, 3);";
    expect(await captures("js", "f($A)", code)).toEqual([{ A: "1" }]);
    expect(await captures("js", "f($$$ALL)", code)).toEqual([{ ALL: "" }, { ALL: "1" }, { ALL: "1, 2, 3" }]);
    expect(await captures("js", "f($A, $$$REST)", code)).toEqual([{ A: "1", REST: "2, 3" }]);
  });

  test("a list takes as much as the rest of the pattern needs", async () => {
    expect(await captures("js", "f($$$FIRST, $LAST)", "f(1); f(1, 2, 3);")).toEqual([
      { FIRST: "", LAST: "1" },
      { FIRST: "1, 2", LAST: "3" },
    ]);
    expect(await captures("js", "f($$$FIRST, 3)", "f(3, 1, 3); f(3, 1);")).toEqual([{ FIRST: "3, 1" }]);
  });

  test("one that starts with an underscore captures nothing, and may differ each time", async () => {
    expect(await captures("js", "f($_A, $_A)", "f(1, 2)")).toEqual([{}]);
  });

  test("a repeated one needs the same code, but not the same layout", async () => {
    expect(await find("js", "$A === $A", "f(a,b) === f(a, /* again */ b); f(a) === f(b); a + b === a - b")).toEqual([
      "f(a,b) === f(a, /* again */ b)",
    ]);
    expect(await find("js", "[f($$$A), g($$$A)]", "[f(1, 2), g(1, 2,)]; [f(1), g(2)]")).toHaveLength(1);
  });

  test("a repeated one tells strings apart by the text between their escapes", async () => {
    expect(await find("python", "f($A, $A)", String.raw`f("a\n", "b\n")`)).toEqual([]);
  });

  test("$$ takes an operator", async () => {
    const rule = { kind: "binary_expression", has: { field: "operator", pattern: "$$OP" } };
    expect(await captures("js", { rule }, "a ?? b")).toEqual([{ OP: "??" }]);
  });

  test("inside a longer word or string, a dollar sign is plain text", async () => {
    expect(await find("js", 'f("cost: $USD")', 'f("cost: $USD"); f("cost: 5")')).toEqual(['f("cost: $USD")']);
    expect(await find("js", '$("#id")', '$("#id"); f("#id")')).toEqual(['$("#id")']);
  });

  test("in a data file it may be part of a value, except in a rule", async () => {
    const code = "uses: actions/cache@v3";
    expect(await captures("yaml", "uses: actions/$NAME@$VERSION", code)).toEqual([{ NAME: "cache", VERSION: "v3" }]);
    expect(await find("yaml", { rule: { pattern: "uses: actions/cache@$VERSION" } }, code)).toEqual([]);
  });
});

describe("what may differ", () => {
  test("comments and a trailing comma, but no operator and no optional call", async () => {
    expect(await find("js", "f(a)", "f(/* why */ a); f(a,); f?.(a); f(a, b)")).toEqual(["f(/* why */ a)", "f(a,)"]);
    expect(await find("js", "$A == null", "a == null; b === null; c != null")).toEqual(["a == null"]);
  });

  test.each([
    ["css", "10px", "a { top: 10px; left: 20px }", ["10px"]],
    ["toml", 'a = ""', 'a = ""\n[b]\na = " "\n[c]\na = "c"', ['a = ""']],
    ["python", String.raw`"\n"`, String.raw`f("\n", "a\n")`, [String.raw`"\n"`]],
  ])("not the text that a %s node keeps outside its children", async (language, pattern, code, expected) => {
    expect(await find(language, pattern, code)).toEqual(expected);
  });

  test("a backslash that continues the line", async () => {
    expect(await captures("python", "$A and $B", "x = a and \\\n  b")).toEqual([{ A: "a", B: "b" }]);
  });

  test("a semicolon that JavaScript does without, except in a rule", async () => {
    expect(await find("js", "f($A);", "f(1)\nx = f(2)")).toEqual(["f(1)"]);
    expect(await find("js", { rule: { pattern: "f($A);" } }, "f(1)\n")).toEqual([]);
  });

  test("a token that the parser made up is no match", async () => {
    expect(await find("java", "f($A);", "class A { void m() { f(1) \n return; } }")).toEqual([]);
  });
});

describe("readings", () => {
  test("a call is not a method's signature or a declaration", async () => {
    expect(await find("ts", "load($A)", "interface I { load(a) }\nload(b);")).toEqual(["load(b)"]);
    expect(await find("c", "load($A)", "int load(int a);\nvoid f() { load(b); }")).toEqual(["load(b)"]);
  });

  test("a piece of punctuation is a pattern too", async () => {
    const rule = { kind: "binary_expression", has: { field: "operator", pattern: "!=" } };
    expect(await find("js", { rule }, "a != b; a == b")).toEqual(["a != b"]);
  });

  test("so is an operator that does not parse alone, which ast-grep never finds", async () => {
    const rule = { kind: "binary_expression", has: { pattern: "===" } };
    expect(await find("js", { rule }, "a === b; a == b")).toEqual(["a === b"]);
  });

  test("a generator is a call's one argument, except in a rule", async () => {
    expect(await captures("python", "f($A)", "f(x for x in y)")).toEqual([{ A: "x for x in y" }]);
    expect(await find("python", { rule: { pattern: "f($A)" } }, "f(x for x in y)")).toEqual([]);
  });

  test("spacing tells a Python keyword argument from an assignment", async () => {
    const code = "verify = False\nget(verify=False)";
    expect(await find("python", "verify=$V", code)).toEqual(["verify=False"]);
    expect(await find("python", "verify = $V", code)).toEqual(["verify = False"]);
  });

  test("a declaration is a local or a field, but in a rule only what ast-grep takes it for", async () => {
    const code = "class A { int a = 1; void m() { int b = 1; } }";
    expect(await find("java", "int $N = 1;", code)).toEqual(["int a = 1;", "int b = 1;"]);
    expect(await find("java", { rule: { pattern: "int $N = 1;" } }, code)).toEqual(["int b = 1;"]);
  });

  test.each([
    ["js", "const $X = $V;\nreturn $X;", "function f() { g(); const a = 1; return a; }", "const a = 1; return a;"],
    [
      "python",
      "$F = open($P)\n$$$USE\n$F.close()",
      "f = open(p)\nread(f)\nf.close()\ndone()",
      "f = open(p)\nread(f)\nf.close()",
    ],
    [
      "go",
      "$M.Lock()\ndefer $M.Unlock()",
      "package p\nfunc f() {\nm.Lock()\ndefer m.Unlock()\ng()\n}",
      "m.Lock()\ndefer m.Unlock()",
    ],
    ["ruby", "a = $V\nputs a", "def f\na = 1\nputs a\nend", "a = 1\nputs a"],
    [
      "java",
      "$S.flush(); $S.close();",
      "class A { void m() { s.flush(); s.close(); t.close(); } }",
      "s.flush(); s.close();",
    ],
  ])("several %s statements match a run of them", async (language, pattern, code, expected) => {
    expect(await find(language, pattern, code)).toEqual([expected]);
  });

  test.each([
    ["python", "print($X"],
    ["js", "if ("],
    ["java", "$A.f($B, $C, $$$D, $$$E"],
    ["go", "a +"],
    ["rust", "} else {"],
  ])("a %s pattern that does not parse is refused: %s", async (language, pattern) => {
    await expect(compiled(language, pattern)).rejects.toThrow(/^The pattern is not valid/);
  });
});
