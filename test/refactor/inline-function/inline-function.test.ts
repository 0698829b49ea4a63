import { describe, expect, it } from "vitest";
import { folderWith } from "../../support/folder.js";
import { runStep } from "../../support/steps.js";
import { code } from "../support.js";
import { inline } from "./support.js";

describe("the request", () => {
  const source = `
    def f(n):
        return n * 2
    def total(a):
        return f(a) + f(f(1))
    print(f(3))`;

  it("reports what changed in terms of structure", async () => {
    const { report } = await inline("a.py", source);
    expect(report?.summary).toBe("Inlined 4 calls of `f` in `total`, and removed its definition.");
    expect(report?.details?.changes).toMatchObject([
      { action: "inlined", kind: "function", name: "f", uses: 4 },
      { action: "removed", name: "f" },
    ]);
  });

  it("inlines only the first call on a line", async () => {
    const { text } = await inline("a.py", source, { only: 4, delete: false });
    expect(text).toBe(code(source).replace("f(a)", "a * 2"));
  });

  it.each([
    [{ only: 4 }, "is called here too"],
    [{ only: 3 }, "It is called on line 4, 5."],
    [{ name: "g" }, "No function called `g` was found"],
    [{ name: "total" }, "Nothing calls `total`"],
  ])("refuses %j", async (options, words) => {
    expect((await inline("a.py", source, options)).refusal).toContain(words);
  });

  it("minds no override where the call names its class", async () => {
    const classes = "class A\n  def self.f\n    1\n  end\nend\nclass B < A\n  def self.f\n    2\n  end\nend\np A.f";
    expect((await inline("a.rb", classes, { name: "A.f", delete: false })).text).toContain("p 1");
  });

  it("sees an override in another file", async () => {
    const folder = folderWith({
      "A.java": "class A { int f() { return 1; } int g() { return f(); } }\n",
      "B.java": "class B extends A { int f() { return 2; } }\n",
    });
    await expect(runStep(folder, "inline-function", { name: "f", file: "A.java" })).rejects.toThrow("overridden");
  });
});

it.each([
  [
    "keeps an inner variable from hiding the one that takes the result",
    "a.js",
    "function f(xs) { for (const at of xs) { if (at) return at; } return 0; }\nconst at = f(list);",
    "at = at2;",
  ],
  [
    "sets no undefined before a switch that covers every case",
    "a.ts",
    'function f(k: "a"): number {\n  switch (k) {\n    case "a": return 1;\n  }\n}\nfunction g(key: "a") {\n  const n = f(key);\n}',
    "let n: number;\n  switch (key)",
  ],
  ["avoids the names of a browser", "a.ts", "function f() {\n  const name = g();\n  h(name);\n}\nf();", "const name2"],
  ["inlines into JSX", "a.tsx", "const f = (n: number) => <b>{n}</b>;\nconst x = <p>{f(1 + 2)}</p>;", "<b>{1 + 2}</b>"],
  [
    "takes calls that share a line in turn",
    "a.js",
    "function f(n) {\n  // Twice.\n  g(n);\n  g(n);\n}\nif (x) { f(1); f(2); }",
    "  g(2);\n  g(2);\n}",
  ],
  [
    "keeps the rest of a line out of a new block",
    "a.py",
    "def f(n):\n    if n:\n        g()\nf(x); h()",
    "    g()\nh()",
  ],
  ["still makes a bare call whose value is unused", "a.rb", "def f(n)\n  1\nend\nx = f(ticket)", "ticket\nx = 1"],
  [
    "keeps `this` out of an inner function",
    "a.js",
    "function f(k) {\n  return xs.map(function () { return k; });\n}\nclass A {\n  m() {\n    return f(this);\n  }\n}",
    "const k = this;",
  ],
  [
    "gives an undefined argument its default",
    "a.js",
    "function f(n = 1) {\n  return n * 2;\n}\nuse(f(read()));",
    "let n = read();\nif (n === undefined) n = 1;\nuse(n * 2);",
  ],
  [
    "copies a value before it is changed through a borrow",
    "a.rs",
    "fn f(by: i32, to: &mut i32) {\n    *to += 1;\n    *to += by;\n}\nfn main() {\n    let mut x: i32 = 1;\n    f(x, &mut x);\n}",
    "let by = x;",
  ],
  [
    "keeps what follows a chain that has one return",
    "a.py",
    "def f(n):\n    if n < 0:\n        return 0\n    elif n:\n        g()\n    return 1\ns = f(x)",
    "else:\n    if x:\n        g()\n    s = 1",
  ],
  [
    "puts a block in place of its yield",
    "a.rb",
    "def f\n  start\n  yield\n  stop\nend\nf do\n  a\n  b\nend\nexit",
    "start\na\nb\nstop\nexit",
  ],
  [
    "makes a proc of a block with parameters",
    "a.rb",
    "def f(n)\n  yield n if block_given?\nend\nf(1) { |x| p x }\nexit",
    "block = proc { |x| p x }\nblock.call 1 if true",
  ],
  [
    "hands a block on",
    "a.rb",
    "def f(n, &each)\n  n.times(&each)\nend\ndef g(&b)\n  f(2, &b)\nend",
    "each = b\n  2.times(&each)",
  ],
  [
    "needs no block for one statement",
    "a.rs",
    "fn f(n: &mut u32) { *n += 1; }\nfn main() { let mut k = 1u32; f(&mut k); g(k); }",
    "1u32; k += 1; g(k);",
  ],
  [
    "writes a filled f-string as a plain one",
    "a.py",
    'def f(who):\n    return f"hi {who}"\nprint(f("bo"))',
    'print("hi bo")',
  ],
  [
    "keeps a type whose optional member the argument lacks",
    "a.ts",
    "function f(p: { a: number; b?: number }) {\n  return p.b;\n}\nfunction g(q: { a: number }) {\n  use(f(q));\n}",
    "const p: { a: number; b?: number } = q;",
  ],
  [
    "keeps a constant zero from being a divisor",
    "A.cs",
    "class A {\n  static int f(int a, int b) => b == 0 ? 0 : a / b;\n  void G() {\n    Use(f(4, 0));\n  }\n}",
    "int b = 0;\n    Use(b == 0 ? 0 : 4 / b);",
  ],
  [
    "keeps a function that is declared after the return",
    "a.js",
    "function f(n) {\n  return g(n);\n  function g(k) { return k; }\n}\nuse(f(2));",
    "function g(k) { return k; }\nuse(g(2));",
  ],
  [
    "keeps a returned method apart from its object",
    "a.js",
    "const f = (m) => m;\nf(o.run)();",
    "const result = o.run;\nresult();",
  ],
  [
    "lets the body's variable be the caller's",
    "a.py",
    "def f(xs):\n    sum_ = 0\n    for x in xs:\n        sum_ += x\n    return sum_\ntotal = f(prices)\nuse(total)",
    "total = 0\nfor x in prices:\n    total += x\nuse(total)",
  ],

  [
    "takes too few and too many arguments",
    "a.js",
    "function f(a, b) { return [a, b]; }\nuse(f(1), f(1, 2, 3));",
    "use([1, undefined], [1, 2]);",
  ],
  [
    "inlines a method of a prototype",
    "a.js",
    "function A() {}\nA.prototype.f = function () { return this.n; };\nA.prototype.g = function () { return this.f() + 1; };",
    "function A() {}\nA.prototype.g = function () { return this.n + 1; };",
  ],
  [
    "saves what stands to the right but comes first",
    "a.py",
    "def f(n):\n    log(n)\n    return n\nd[f(1)] = g()",
    "value = g()\nlog(1)\nd[1] = value",
  ],
  [
    "leaves loops inside loops by a flag",
    "a.py",
    "def f(rows):\n    for row in rows:\n        for n in row:\n            if n:\n                return n\n    return 0\nfound = f(grid)",
    "                found = n\n                done = True\n                break\n        if done:\n            break\n    if done:\n        break\n    found = 0\n    break",
  ],
  [
    "reads the target of an update before the body changes it",
    "a.js",
    "class A {\n  f() {\n    this.n = 5;\n    return 1;\n  }\n  g() {\n    this.n += this.f();\n  }\n}",
    "let n = this.n;\n    this.n = 5;\n    n += 1;\n    this.n = n;",
  ],
  ["is done when a call goes with an unused argument", "a.js", "const f = (unused) => 1;\nuse(f(f(2)));", "use(1);"],
  [
    "keeps the returns in an arrow function",
    "a.js",
    "function f(n) {\n  if (!n) return false;\n  log(n);\n  return true;\n}\nall.filter((x) => f(x));",
    "all.filter((x) => {\n  if (!x) return false;\n  log(x);\n  return true;\n});",
  ],
  ["gathers keywords", "a.py", "def f(a, **more):\n    return g(a, more)\nf(1, b=2)", 'g(1, {"b": 2})'],
  ["gathers an options hash", "a.rb", "def f(a, options = {})\n  g(a, options)\nend\np f(1, by: 2)", "g(1, { by: 2 })"],
  [
    "leaves no unit behind",
    "a.rs",
    "fn f(n: i32) -> Result<(), E> {\n    if n < 0 {\n        return Err(E);\n    }\n    Ok(())\n}\nfn g(n: i32) -> Result<i32, E> {\n    f(n)?;\n    Ok(n)\n}",
    "    }\n    Ok(n)",
  ],
  ["leaves no block empty", "a.py", "def f(n):\n    pass\ndef g():\n    f(1)\n    f(2)", "def g():\n    pass"],
  [
    "wraps a conditional in a test",
    "a.py",
    "def f(a):\n    return 1 if a else 2\nf(x if y else z).real",
    "if (x if y else z)",
  ],
  [
    "keeps the rest of a chain whole",
    "a.py",
    "def f(n):\n    if n < 0:\n        return\n    elif n:\n        g()\n    else:\n        h()\n    k()\nf(x)",
    "if not (x < 0):\n    if x:\n        g()\n    else:\n        h()\n    k()",
  ],
  [
    "keeps a rescue",
    "a.rb",
    "def f(a)\n  1 / a\nrescue ZeroDivisionError\n  0\nend\nx = f(2)",
    "x = begin\n  1 / 2\nrescue ZeroDivisionError\n  0\nend",
  ],
  ["keeps a hash from becoming a block", "a.rb", "def f(k)\n  { key: k }\nend\np f(1)", "p ({ key: 1 })"],
  [
    "spreads rest arguments again",
    "a.go",
    'package a\nfunc f(s string, xs ...any) { g(s, xs...) }\nfunc h() {\n\tf("a", 1, 2)\n\tf("b")\n}',
    'g("a", 1, 2)\n\tg("b")',
  ],
  [
    "drops an import that only the signature used",
    "a.go",
    'package a\n\nimport "time"\n\nfunc f(d time.Duration) int { return 1 }\nvar x = f(0)',
    "package a\n\nvar x = 1",
  ],
  [
    "copies a field that a later argument changes",
    "a.rs",
    'struct P { x: i32 }\nimpl P {\n    fn f(&self) -> i32 { self.x }\n    fn bump(&mut self) -> i32 { self.x += 1; 0 }\n}\nfn main() {\n    let mut p = P { x: 1 };\n    println!("{} {}", p.f(), p.bump());\n}',
    "let result = p.x;",
  ],
  [
    "drops a moved argument when the function did",
    "a.rs",
    "struct G;\nimpl Drop for G { fn drop(&mut self) {} }\nfn f(_g: G) {}\nfn main() {\n    let g = G;\n    f(g);\n    h();\n}",
    "G;\n    {\n        let _g",
  ],
  [
    "gives braces to the arm of a switch",
    "A.java",
    "class A {\n  static void f(boolean c) { if (c) g(); }\n  void h(int n) {\n    switch (n) {\n      default -> f(n > 0);\n    }\n  }\n}",
    "default -> {\n        if (n > 0) g();\n      }",
  ],
  [
    "uses the default for an element that is missing",
    "a.ts",
    "function f(n = 4): number { return n; }\nconst all = [1];\ng(f(all[7]));",
    "if (n === undefined) n = 4;",
  ],
  [
    "closes a block of one line on a line of its own",
    "a.rb",
    "def f(n)\n  return 0 if n > 5\n  g\n  5\nend\nall.map { |c| c + f(c) }",
    "  c + result\n}",
  ],
  [
    "declares an out variable",
    "A.cs",
    "class A {\n  static bool f(int n, out int half) { half = n / 2; return n > 0; }\n  void G(int i) {\n    if (f(i, out var h)) Use(h);\n  }\n}",
    "int h;\n    h = i / 2;\n    if (i > 0) Use(h);",
  ],
])("%s", async (_title, file, source, expected) => {
  const { text, refusal } = await inline(file, source);
  expect(refusal ?? text).toContain(expected);
});

it.each([
  ["A.java", "class A { static <T> T f(T a, T b) { return a; } Object x = f(1, 2.0); }", "cannot be worked out"],
  [
    "a.rb",
    "class A\n  def self.f\n    1\n  end\n  def self.g\n    f\n  end\nend\nB = Class.new(A) do\n  def self.f\n    2\n  end\nend",
    "overridden",
  ],
  ["a.py", "class A:\n    def f(self):\n        return 1\na = A()\na.f = stub\nprint(a.f())", "overridden"],
  ["A.java", "class A { private A() {} static A f() { return new A(); } }\nclass B { A a = A.f(); }", "is private"],
  ["A.java", "class A { static { load(); } static int f() { return 1; } }\nclass B { int n = A.f(); }", "initializer"],
  [
    "a.go",
    "package a\nfunc f(n int) int { return n * n }\nfunc g() {\n\tgoto end\n\tuse(f(h()))\nend:\n\th()\n}",
    "jump over",
  ],
  ["a.ts", "function f(x: string): string;\nfunction f(x: any) { return x; }\nuse(f(s));", "overload"],
  [
    "A.java",
    'class A { static String f(String s) { return s + "b"; } boolean same = f("a") == "ab"; }',
    "compares objects",
  ],
  ["a.js", "const f = function down(n) { return n && down(n - 1); };\nuse(f(2));", "recursive"],
  ["a.rb", "def f\n  yield\n  stop\nend\nf { break }", "would be gone"],
  ["a.py", "class A:\n    def f(self, n=1):\n        return self.k + n\nprint(A.f(A()))", "is not the object"],
  ["a.rb", "def f(s)\n  s =~ /b/\nend\ndef g(s)\n  s =~ /(a)/\n  f(s)\n  $1\nend", "would see the matches"],
])("refuses in %s: %j", async (file, source, words) => {
  expect((await inline(file, source)).refusal).toContain(words);
});
