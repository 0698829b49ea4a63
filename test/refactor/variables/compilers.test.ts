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
