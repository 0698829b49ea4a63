import { describe } from "vitest";
import { applies, refuses } from "../cases.js";

describe("a jump out of the selection", () => {
  applies("extract-function", [
    [
      "a.go",
      "package p\nfunc f(all []int) error {\n\tfor _, n := range all {\n\t\t«if n == 0 {\n\t\t\tcontinue\n\t\t}\n\t\tif err := g(n); err != nil {\n\t\t\treturn err\n\t\t}»\n\t}\n\treturn nil\n}",
      "func x(n int) error {\n\tif n == 0 {\n\t\treturn nil\n",
    ],
    [
      "A.cs",
      "class A { IEnumerable<int> F(int[] a) { foreach (var n in a) { «if (n > 1) continue; yield return n;» } } }",
      "if (n > 1) yield break;",
    ],
    [
      "A.java",
      "class A { void f(int k) { switch (k) {\ncase 1:\n«int t = 5;\ng(t);\nbreak;»\ndefault: t = 7; g(t); } } }",
      "int t;\nx();\nbreak;",
    ],
  ]);
});

describe("a Rust value that is moved on the way out", () => {
  const source = (pattern: string) =>
    `fn f(${pattern}: String, n: u8) -> String {\n    «if n > 1 {\n        return s;\n    }»\n    s + "!"\n}`;
  applies("extract-function", [
    ["a.rs", source("mut s"), "fn x(s: String, n: u8) -> std::ops::ControlFlow<String, String>"],
  ]);
  refuses("extract-function", [["a.rs", source("s"), "is moved here on the way out"]]);
});

describe("a Rust match arm", () => {
  applies("extract-function", [
    ["a.rs", "fn f(n: u8) -> u8 { match n { 0 => 1, _ => «if n > 1 { 2 } else { 3 }», } }", "_ => x(n),"],
  ]);
});

describe("a variable that is declared only to be handed back", () => {
  applies("extract-function", [
    ["a.js", "function f(n) {\n  «const m = n + 1;»\n  g(m);\n}", "function x(n) {\n  return n + 1;\n}"],
    ["a.rs", "fn f(n: u8) {\n    «let mut m = n + 1;»\n    m += 1;\n    g(m);\n}", "-> u8 {\n    n + 1\n}"],
    ["a.js", "function f(n) {\n  «const m = /* why */ n;»\n  g(m);\n}", "/* why */ n;\n  return m;"],
    ["a.js", "function f() {\n  «const m = () => 1;»\n  g(m);\n}", "return m;"],
    ["a.rb", "def f(n)\n  «m = 1 if n»\n  g(m)\n  1\nend", "m = 1 if n\n  m\n"],
    ["A.java", "class A { void f() {\n«int[] m = {1};»\ng(m); } }", "return m;"],
  ]);
});

describe("the variable that receives a Go error", () => {
  const source = (later: string) =>
    `package p\nfunc f(i int) error {\n\t«i++\n\tif err := g(i); err != nil {\n\t\treturn err\n\t}»\n\t${later}\n\tg(i)\n\treturn err\n}`;
  applies("extract-function", [
    ["a.go", source("var err error"), "i, err2 := x(i)"],
    ["a.go", source("err := g(i)"), "i, err2 := x(i)"],
    ["a.go", source("n, err := h(i)\n\tg(n)"), "i, err := x(i)"],
  ]);
});
