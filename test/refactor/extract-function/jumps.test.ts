import { describe } from "vitest";
import { applies, refuses } from "../cases.js";

describe("a jump out of the selection", () => {
  applies("extract-function", [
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
