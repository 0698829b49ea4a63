import { describe, expect, it } from "vitest";
import { applies, refuses } from "../cases.js";
import { refactor } from "../support.js";

describe("a new constant or field", () => {
  it.each([
    [
      "extract-constant",
      "A.java",
      'class A {\n  static int first = f();\n  static int f() { return «"ab".length()»; }\n}',
    ],
    ["extract-constant", "A.cs", 'class A {\n  static int first = F();\n  static int F() { return «"ab".Length»; }\n}'],
    ["extract-field", "A.java", 'class A {\n  int first = f();\n  int f() { return «"ab".length()»; }\n}'],
    ["extract-field", "a.js", "class A {\n  first = this.f();\n  f() { return «7»; }\n}"],
  ])("of %s in %s is set before an initializer that needs it", async (step, file, source) => {
    expect((await refactor(step, file, source, { name: "size" })).text).toMatch(/size = .*\n.*first = /);
  });

  it.each([
    ["A.java", 'class B { B() { f(); } void f() {} }\nclass A extends B {\n  void f() { g(«"ab".length()»); }\n}'],
    ["a.js", "class B { constructor() { this.f(); } }\nclass A extends B {\n  f() { g(«7»); }\n}"],
  ])("is refused in %s where the base's constructor would read it", async (file, source) => {
    expect((await refactor("extract-field", file, source, { name: "size" })).refusal).toContain("runs before");
  });

  it("can be the length of a Rust array", async () => {
    const { text } = await refactor("extract-constant", "a.rs", "fn f() {\n    g([0u8; «3»]);\n}", { name: "SIZE" });
    expect(text).toBe("const SIZE: usize = 3;\n\nfn f() {\n    g([0u8; SIZE]);\n}\n");
  });
});

describe("a member that could be read before it exists, or without its object", () => {
  const base = "class A { constructor() { this.show(); } }";
  refuses("extract-field", [
    ["a.js", `${base}\nclass B extends A { show() { this.size(); } size() { return «4»; } }`, "runs before"],
    [
      "a.js",
      "class A { twice(n) { return n * «2»; } all(a) { return a.map(this.twice); } }",
      "without a finished object",
    ],
  ]);
  refuses("extract-function", [
    ["a.js", "class A { twice(n) { return «n * 2»; } all(a) { a.map(this.twice); } }", "handed on", { method: true }],
  ]);
  refuses("extract-constant", [
    ["a.py", "class A:\n    b = [n * «2» for n in c]", "cannot see the attributes", { placement: "class" }],
  ]);
});

describe("a field is set first where its constructor runs code of the class", () => {
  const python = (use: string) =>
    `class A:\n    def __init__(self):\n        self.n = ${use}\n    @property\n    def size(self):\n        return self.f()\n    def f(self):\n        return «3»`;
  applies("extract-field", [
    ["a.py", python("self.f()"), "self.x = 3\n        self.n ="],
    ["a.py", python("self.size"), "self.x = 3\n        self.n ="],
    ["a.py", python("str(self)"), "self.x = 3\n        self.n ="],
    ["a.py", python("len([])"), "len([])\n        self.x = 3"],
    ["a.rb", "class A\n  def initialize\n    @n = f\n  end\n\n  def f\n    «3»\n  end\nend", "@x = 3\n    @n = f"],
    ["a.js", "class A {\n  n = this.size;\n  get size() { return «3»; }\n}", "x = 3;\n  n = this.size;"],
  ]);
});

describe("a field that would be noticed", () => {
  const ruby = (other: string, value: string) =>
    `class A\n  def g\n    ${other}\n  end\n\n  def f(n)\n    «${value}»\n  end\nend`;
  refuses("extract-field", [
    ["a.rb", ruby("instance_variables", "3"), "would show"],
    ["a.rb", ruby("freeze", "n + 1"), "from being assigned"],
    ["A.java", "@Entity class A { int f() { return «3»; } }", "every field"],
  ]);
  applies("extract-field", [["a.js", "class A {\n  f() { return «3»; }\n}\nconsole.log(new A());", "#x = 3;"]]);
});
