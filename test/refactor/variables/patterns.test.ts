import { describe } from "vitest";
import { applies, refuses } from "../cases.js";

describe("a variable of a list that takes as many values", () => {
  applies("inline-variable", [
    ["a.py", "def f(a, b):\n    x, y = a + 1, b\n    return x * y", "    y = b\n    return (a + 1) * y"],
    ["a.rb", "def f(a, b)\n  w, x, y = 1, a, b\n  x * y * w\nend", "  w, y = 1, b\n  a * y * w"],
    ["a.js", "function f(a) { const [y, x] = [2, a]; return x * y; }", "const y = 2; return a * y;"],
    ["a.rs", "fn f(a: u8) -> u8 { let (x, mut y) = (a, 1); y += x; y }", "let mut y = 1; y += a;"],
    ["A.cs", "class A { int F(int a) { var (x, y) = (a, 2); return x * y; } }", "var y = 2; return a * y;"],
  ]);
  refuses("inline-variable", [
    ["a.py", "def f(b):\n    x, b = b + 1, 0\n    return x * b", "may be changed by"],
    ["a.go", "package a\nfunc f(b int) int {\n\tx, b, c := b+1, 0, 2\n\treturn x * b * c\n}", "may be changed by"],
    ["a.js", "function f(a) { const [, x] = [a]; return x; }", "does not get its value"],
    ["a.rs", "fn f() -> u8 { let (x, y): (u8, u8) = (200, 1); x + y }", "does not get its value"],
  ]);
});

describe("a variable of an object pattern", () => {
  applies("inline-variable", [
    ["a.ts", "function f(o: O) { const { x, y } = o; return { x, y }; }", "const { y } = o; return { x: o.x, y };"],
    ["a.js", "function f() {\n  const { id: x } = load();\n  return x;\n}", "{\n  return load().id;\n}"],
    ["a.js", "function f(o) { const { x, ...y } = o; return x; }", "...y } = o; return o.x;", { keep: true }],
  ]);
  refuses("inline-variable", [
    ["a.js", "function f(o) { const { x, ...y } = o; return [x, y]; }", "`...y` would take `x` too"],
    ["a.js", "function f() { const { x, y } = load(); return x + y; }", "would be evaluated again"],
    ["a.js", "function f(o) { const { x } = o; o.x = 1; return x; }", "`o.x` may be changed"],
    ["a.js", "function f(o) { const { x } = o; return x(); }", "another `this`"],
    ["a.js", "function f(o) { const { x = 1 } = o; return x; }", "does not get its value"],
    [
      "a.ts",
      'function f(o: A | B) { const { x, y } = o; return x === "n" ? y : 0; }',
      "may narrow the other variables",
    ],
  ]);
});

describe("a Ruby variable that is assigned under a modifier", () => {
  applies("inline-variable", [["a.rb", "def f(a, b)\n  x = a + 1 if b\n  [x, 2]\nend", "b)\n  [(a + 1 if b), 2]"]]);
  refuses("inline-variable", [
    ["a.rb", "def f(a)\n  while g\n    x = 1 if a.pop\n    p x\n  end\nend", "may hold another value"],
  ]);
});
