import { describe, expect, it } from "vitest";
import { applies, refuses } from "../cases.js";
import { refactor } from "../support.js";

const go = (body: string) =>
  `package p\ntype T struct{ a, b int }\nfunc f(t *T, v T, m map[string]int, ok bool) {\n${body}\n}`;
const typescript = (body: string) =>
  `interface Order { lines: string[] }\nfunction f(order: Order, ok: boolean) { ${body} }`;

describe("what cannot fail leaves its guard", () => {
  applies("extract-variable", [
    ["a.py", "def f(n):\n    if n < 0:\n        g()\n    elif «n < 5»:\n        h()", "x = n < 5"],
    ["a.go", go('g(ok && «m["a"]» > 0)'), 'x := m["a"]'],
    ["a.go", go("g(ok && «v.a» > 0)"), "x := v.a"],
    ["a.rs", "fn f(s: &str, ok: bool) -> bool { ok && «s.len() > 3» }", "let x = s.len() > 3;"],
    ["a.ts", typescript("g(ok && «order.lines.length > 3»);"), "const x = order.lines.length > 3;"],
    ["A.java", "class A { boolean f(int n, double d) { return n > 0 && «d / n» > 1; } }", "double x = d / n;"],
  ]);
  refuses("extract-variable", [
    [
      "a.py",
      "def f(n):\n    if n == 0 or n is None:\n        g()\n    elif «n < 5»:\n        h()",
      "under a condition",
    ],
    ["A.cs", "class A { bool F(int? n) { return n.HasValue && «n.Value» > 1; } }", "under a condition"],
    ["a.py", 'def f(n):\n    return «f"{n:.2f}"» if n else "-"', "under a condition"],
    ["a.go", go("g(ok && «t.a» > 0)"), "under a condition"],
    ["a.ts", typescript("g(order.lines && «order.lines.length > 3»);"), "under a condition"],
    ["A.java", "class A { boolean f(int n, int d) { return n > 0 && «d / n» > 1; } }", "under a condition"],
  ]);
});

describe("a value moves past what cannot change it", () => {
  applies("inline-variable", [
    ["a.go", go("x := t.a\nt.b = 1\ng(x)"), "g(t.a)"],
    [
      "A.java",
      "class A { int n; void add() { n++; } int f(List<A> l) { int x = n; l.add(this); return x; } }",
      "return n;",
    ],
    ["a.py", "def f(a):\n    x = len(a)\n    logger.debug(a)\n    return x", "return len(a)"],
    ["a.py", "def log(s):\n    print(s)\ndef f(a):\n    x = len(a)\n    log(a)\n    return x", "return len(a)"],
    [
      "a.js",
      "/** @param {string} s */\nfunction f(s, n) { const x = s.slice(n); g(); return x; }",
      "return s.slice(n)",
    ],
    ["A.cs", "class A { int[] F(int[] a) { var x = a.Length; G(a); return new int[x]; } }", "new int[a.Length]"],
    ["A.cs", "class A { void F(object o) { var x = o as B; if (x != null) x.Run(); } }", "(o as B).Run()"],
  ]);
  refuses("inline-variable", [
    ["a.go", go("x := t.a\n*t = v\ng(x)"), "may be changed"],
    ["a.go", go("x := *t\nt.b = 1\ng(x)"), "may be changed"],
    ["a.py", "def log(s):\n    print(s)\ndef f(a):\n    x = log(a)\n    print(1)\n    return x", "side effects"],
    ["a.py", "def log(s):\n    print(s)\ndef f(a):\n    x = log(a)\n    return x, x", "more than once"],
    ["A.java", "class A { int f(Supplier<Integer> s) { int x = s.get(); return x + x; } }", "more than once"],
  ]);
});

describe("layout", () => {
  const cart =
    "package main\ntype cart struct {\n\tid int // key\n}\nvar c = &cart{\n\tid: 1,\n}\nfunc (c *cart) f() int { return «50» }";
  applies("extract-field", [
    [
      "a.go",
      cart,
      "\tid    int // key\n\tlimit int\n}\nvar c = &cart{\n\tid:    1,\n\tlimit: 50,\n}",
      { name: "limit" },
    ],
  ]);
  applies("inline-variable", [["a.go", go("x := v.a / 2\ng(x+1, ok)"), "g(v.a/2+1, ok)"]]);
  applies("extract-variable", [
    ["a.go", go("g(«v.a*v.b»+1, ok)"), "x := v.a * v.b"],
    [
      "A.cs",
      "class A {\n  int B => «c + 2»;\n}",
      "  int B {\n    get {\n      var x = c + 2;\n      return x;\n    }\n  }",
    ],
  ]);
});

describe("what exists only in one place stays there", () => {
  refuses("extract-variable", [
    ["a.js", "log(typeof «window»);", "must stay"],
    ["a.js", 'log(typeof window !== "undefined" && «window.innerWidth»);', "under a condition"],
    ["a.rb", "p(defined?(Rails) && «Rails::VERSION»)", "under a condition"],
    ["a.rb", "p year if «/(?<year>.)/» =~ s", "must stay"],
  ]);
  refuses("extract-constant", [
    ["a.js", 'const f = () => typeof window === "object" && «window.URL»;', "may not exist"],
  ]);
  refuses("inline-variable", [
    [
      "a.py",
      "def f():\n    try:\n        return g()\n    except E as e:\n        x = e\n    return x",
      "something else",
    ],
  ]);
  applies("extract-function", [["a.rb", "def f(s)\n  «/(?<year>.)/ =~ s»\n  year\nend", "year = x(s)"]]);
});

describe("an inlined value means what it did", () => {
  applies("inline-variable", [
    ["A.java", "class A { int f(List<Integer> l) { int x = l.get(0); return x + 1; } }", "return l.get(0) + 1;"],
    ["a.js", "const x = u?.a;\nlog(x.b, x?.c);", "log((u?.a).b, u?.a?.c)"],
    ["A.cs", "class A { void F(B u) { var x = u?.Size; G(x.HasValue); } }", "G((u?.Size).HasValue)"],
    ["a.js", "const __proto__ = 5;\nlog({ __proto__ });", '{ ["__proto__"]: 5 }', { name: "__proto__" }],
  ]);
});

describe("a constant", () => {
  applies("extract-constant", [
    ["a.py", "@cache(size=«128»)\ndef f():\n    pass", "x = 128\n\n\n@cache(size=x)"],
    ["A.java", "class A {\n  @Size(max = «50»)\n  String s;\n}", "final int x = 50;\n  @Size(max = x)"],
    ["A.cs", "class A {\n  [Size(«50»)]\n  string s;\n}", "const int x = 50;\n  [Size(x)]"],
    ["A.cs", "class A { int F() => «Math.Max(3, 4)»; }", "readonly int x = Math.Max(3, 4);"],
    ["A.cs", "class A { int F() => «int.MaxValue - 1»; }", "const int x = int.MaxValue - 1;"],
  ]);
  refuses("extract-constant", [["a.rs", 'fn f(s: &str) { println!("{:>1$}", s, «6»); }', "--type"]]);
});

describe("a constant that could fail as its file is loaded", () => {
  const guarded = (setting: string, value: string) => `N = ${setting}\ndef f():\n    if N:\n        return «${value}»`;
  refuses("extract-constant", [
    ["a.py", guarded("0", "100 / N"), "may fail"],
    ["a.py", guarded("None", "N * 2"), "may fail"],
    ["a.py", 'def f():\n    try:\n        return «int("x")»\n    except E:\n        pass', "may fail"],
  ]);
  applies("extract-constant", [
    ["a.py", guarded("4", "100 / N"), "x = 100 / N"],
    ["a.py", guarded("0", "N * 2"), "x = N * 2"],
  ]);
});

describe("a use in a closure", () => {
  applies("inline-variable", [
    ["a.js", "function f(a, o) { const x = o.max; const b = a.filter((n) => n < x); g(o); return b; }", "n < o.max"],
    ["a.rb", "def f(a)\n  x = a.size\n  a.map { |_, n| n + x }\nend", "n + a.size"],
    ["a.py", "def f(a, o):\n    x = o.rate\n    return sum(n * x for n in a)", "n * o.rate"],
  ]);
  refuses("inline-variable", [
    ["a.js", "function f(a, o) { const x = o.max; a.forEach((n) => { o.max = n + x; }); }", "may be changed"],
    ["a.js", "function f(a) { const x = a.length; a.forEach((n) => a.push(x)); }", "may be changed"],
    ["a.js", "function f(a, o) { const x = o.max; a.forEach(() => setTimeout(() => g(x))); }", "runs later"],
    ["a.py", "def f(a, o):\n    x = o.rate\n    return (n * x for n in a)", "runs later"],
  ]);
});

describe("a callback that is a parameter", () => {
  refuses("inline-variable", [
    ["a.js", "function f(a, each = (n) => n) { const x = a.some(each); return [x, x]; }", "more than once"],
  ]);
});

it("warns of code in the same function that the parser cannot read", async () => {
  const source = "function f(n) {\n  n +* 2 @@;\n  g(«n + 1»);\n}";
  const { report } = await refactor("extract-variable", "a.js", source, { name: "x" });
  expect(report?.notes?.[0]).toMatchObject({ level: "warning", where: { line: 2 } });
});
