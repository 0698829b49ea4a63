import { expect, it } from "vitest";
import { exitsOf } from "../../../../src/refactor/analysis/flow/exits.js";
import { canComplete, dataFlowOf } from "../../../../src/refactor/analysis/flow/liveness.js";
import { selected } from "../../support.js";

it.each([
  ["a.js", "function f(a, b) { «a = b; b = 1;» return a; }", "b > a"],
  ["a.js", "function f(a, n) { while (n) { «g(a); a = 1;» } }", "a > a"],
  ["a.js", "function f(n) { while (n) { let a = 0; «g(a); a = 1;» } }", "a > "],
  ["a.js", "function f(a) { const g = () => a; «a = 1;» g(); }", " > a"],
  ["a.js", "function f(a, c) { «c && (a = 1); g(a);» }", "c a > "],
  ["a.js", "function f(a, k) { switch (k) { case 1: «a = 1; h();» case 2: g(a); } }", " > a"],
  ["a.js", "function f(a, k) { switch (k) { case 1: «a = 1;» break; case 2: g(a); } }", " > "],
  ["a.js", "function f(a) { try { «a = 1; g();» a = 2; } catch { h(a); } }", " > a ! a"],
  [
    "a.py",
    "def f(a, xs):\n    for x in xs:\n        «a = x\n        break»\n    else:\n        a = 0\n    return a",
    "x > a; break; never ends",
  ],
  [
    "a.py",
    "def f(a):\n    try:\n        «a = 1\n        return 2»\n    finally:\n        g(a)",
    " > a ! a; return; never ends",
  ],
  ["a.py", "def f(p=None):\n    if not p:\n        def p(): pass\n    def g():\n        «p()»", "p > "],
  ["a.go", "package p\nfunc f() (n int) { «n = 1»\nreturn }", " > n"],
  ["a.go", "package p\nfunc f() { L: for { «for { continue L }» } }", " > ; continue; never ends"],
  ["a.rs", "fn f(a: u8) -> Option<u8> { «let b = g(a)?; 'l: loop { break 'l; }» Some(b) }", "a > b; propagate"],
  ["A.java", "class A { int f(int a) { «try { return a; } finally { g(); }» } }", "a > ; return; never ends"],
  ["A.cs", "class A { void F(out int a) { «G(out a);» } }", " > a"],
  [
    "a.rb",
    "def f(xs)\n  sum = 0\n  xs.each do |x|\n    «next if x\n    sum += x»\n  end\nend",
    "x sum > sum; continue",
  ],
])("%s: %s", async (file, text, expected) => {
  const { region } = await selected(file, text);
  const { inputs, outputs, seenAfterError } = dataFlowOf(region);
  const [into, out, onError] = [inputs, outputs, seenAfterError].map((list) => list.map(({ name }) => name).join(" "));
  const facts = [`${into} > ${out}${onError && ` ! ${onError}`}`, ...exitsOf(region).map(({ kind }) => kind)];
  expect([...facts, ...(canComplete(region) ? [] : ["never ends"])].join("; ")).toBe(expected);
});
