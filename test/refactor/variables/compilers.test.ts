import { describe } from "vitest";
import { applies, refuses } from "../cases.js";

const go = (body: string) => `package p\nfunc f(a [2]int, n int) {\n${body}\n}`;
const java = (body: string) => `class A { void f(char c, int n) { ${body} } }`;

describe("a variable whose value the compiler would check as a constant", () => {
  refuses("inline-variable", [
    ["a.go", go("x := 5\nif x < n { g(a[x]) }"), "checks a constant"],
    ["a.go", go("x := 1\nswitch n {\ncase 1:\ncase x:\n}"), "checks a constant"],
    ["A.java", java("boolean x = false; while (x) g();"), "become a constant"],
    ["A.java", java("int x = 0; g(n > 1 ? x : c);"), "become a constant"],
  ]);
  applies("inline-variable", [
    ["a.go", go("x := 1\ng(a[x])"), "a[1]"],
    ["a.go", go("x := 2\nswitch n {\ncase 1:\ncase x:\n}"), "case 2:"],
    ["A.java", java("int x = 3; while (n < x) n++;"), "while (n < 3)"],
  ]);
});

describe("a Go variable that is kept", () => {
  refuses("inline-variable", [["a.go", go("x := n\ng(x)"), "left unused", { keep: true }]]);
});

describe("C# arithmetic stays on its side of `checked`", () => {
  refuses("inline-variable", [
    ["A.cs", "class A { int F(int n) { int x = n * n; return checked(x + 1); } }", "checked differently"],
  ]);
  refuses("extract-variable", [
    ["A.cs", "class A { int F(int n) { return checked(«n * n» + 1); } }", "checked differently"],
  ]);
});

describe("Java's null has no type for `var` to take", () => {
  applies("extract-variable", [
    ["A.java", "class A { boolean f(String s) { return s != «null»; } }", "String x = null;"],
  ]);
  refuses("extract-variable", [["A.java", java("g(h() != «null»);"), "--type"]]);
});

describe("what TypeScript has narrowed", () => {
  const source = (body: string) => `function f(a: number[], o: { n?: number }) { ${body} }`;
  refuses("inline-variable", [["a.ts", source("if (o.n) { const x = o.n; g(a.map((n) => n * x)); }"), "narrows"]]);
  applies("inline-variable", [
    ["a.ts", source("const x: number | undefined = a.length; g(x + 1);"), "g(a.length + 1)"],
  ]);
});

describe("a value that takes its type from its place", () => {
  applies("extract-variable", [
    [
      "a.go",
      "package a\nfunc f(err error) ([]int, bool) {\n\treturn nil, err == «nil»\n}",
      "nil, err == x",
      { all: true },
    ],
    ["a.ts", "function f() { return «[1, 2]».map(load); }", "const x = [1, 2];"],
    ["a.ts", 'function f(o?: O) { const a = «o ? "y" : "n"»; return [a, o]; }', 'const x = o ? "y" : "n";'],
    ["A.java", "class A { void f() { final int two = «1 + 1»; } }", "final int x = 1 + 1;"],
    ["A.java", "class A { int f(int n) { return switch (n) { default -> «n * 2»; }; } }", "yield x;"],
    ["A.java", "class A { Supplier<Integer> s = () -> load(«1 + 2»); }", "return load(x);"],
  ]);
  refuses("extract-variable", [
    ["A.cs", "class A { bool F<T>(T a) { return a == «null»; } }", "meets a type parameter"],
  ]);
  refuses("extract-constant", [
    ["A.java", "class A<T> { T f() { return «null»; } }", "depends on `T`, which a constant cannot name"],
  ]);
  refuses("extract-field", [
    ["A.java", "class A { <T> T f() { return «null»; } }", "depends on `T`, which a field cannot name"],
    ["a.ts", 'class A { f(a: string | number) { return «typeof a === "string"» ? a.length : a; } }', "narrow"],
  ]);
});

describe("a value that belongs to one call", () => {
  refuses("extract-constant", [
    ["a.rb", "def f\n  yield if «block_given?»\nend", "which is not constant", { name: "X" }],
    ["a.js", "function f() { return «arguments.length»; }", "which is not constant"],
  ]);
});

describe("a declaration that stays", () => {
  refuses("inline-variable", [
    ["a.ts", "function f(m: Map<1, 2[]>) {\n  const x = m.get(1);\n  if (x)\n    x.pop();\n}", "narrows", { only: 3 }],
    ["a.ts", "function f(o: { a?: 2[] }) {\n  const x = o.a;\n  if (x)\n    x.pop();\n}", "narrows", { only: 4 }],
    ["a.rs", "struct P { s: String }\nfn f(p: P) -> String { let x = p.s; x }", "is moved when", { keep: true }],
  ]);
});

describe("a function that a constant holds", () => {
  applies("inline-variable", [
    ["a.js", "const twice = (n) => n * 2;\nfunction f(o) { const x = o.a; return twice(2) + x; }", "twice(2) + o.a"],
  ]);
});

describe("what the compiler knows", () => {
  refuses("extract-variable", [
    ["A.java", "class A { Integer f(int n) { return n > 0 ? n : «null»; } }", "would unbox this `null`"],
  ]);
  applies("extract-variable", [
    [
      "a.go",
      "package a\nfunc f(all []int) {\n\tfor i := 0; i < «len(all)»; i++ {\n\t\tg(all)\n\t}\n}",
      "x := len(all)",
    ],
    ["a.go", "package a\nfunc f() {\n\th(g(), «math.MaxInt8»)\n}", "const x = math.MaxInt8"],
  ]);
});

describe("C#'s `?.` after an operator", () => {
  const method = (body: string) => `class A { bool F(U u, string s, bool b) { ${body} } }`;
  applies("extract-variable", [["A.cs", method("return b == «u?.Ok»;"), "x = u?.Ok; return b == x;"]]);
  refuses("extract-variable", [
    ["A.cs", method('return «s ?? u»?.Name == "";'), "not a whole expression"],
    ["A.cs", method("return b == u?.Has(«Next()»);"), "only under a condition"],
  ]);
  applies("inline-variable", [["A.cs", method('var x = s ?? u?.Name; return x == "";'), '(s ?? u?.Name) == ""']]);
});
