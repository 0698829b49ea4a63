import { describe } from "vitest";
import { applies, refuses } from "../cases.js";

const STEP = "extract-function";

describe("a value that is read though it seems to be overwritten or unused", () => {
  applies(STEP, [
    ["a.py", "def f(v):\n    «rest = None»\n    match v:\n        case [1, *rest]: pass\n    g(rest)", "rest = x()"],
    ["a.py", "def f(n):\n    with suppress(E):\n        «s = 1»\n        g()\n        s = 2\n    g(s)", "s = x()"],
    ["a.rb", "def f(n)\n  «title = n + 1»\n  page.result(binding)\nend", "title = x(n)"],
    ["a.rb", "class A < B\n  def f(n)\n    «n += 1»\n    super\n  end\nend", "n = x(n)"],
    ["a.rb", "class A < B\n  def f(n)\n    «n += 1»\n    super()\n  end\nend", "    x(n)"],
    ["a.rb", "def f\n  «begin\n    r = g\n  rescue\n    retry\n  end\n  h(r)»\n  1\nend", "def x\n"],
  ]);
  refuses(STEP, [["a.rb", "def f(a)\n  a.each { |e| g(e) if «(e == 2)..(e == 3)» }\nend", "something else"]]);
});

describe("Go", () => {
  const counter = "package p\ntype T struct{ a [2]int }\nfunc (t *T) inc() {}\n";
  applies(STEP, [["a.go", `${counter}func f(t T) {\n\t«run(t.inc)»\n\tg(t)\n}`, "x(&t)"]]);
  refuses(STEP, [
    ["a.go", `${counter}func f(t T) {\n\tg(«t.a»[:])\n}`, "changed in place"],
    ["a.go", "package p\nfunc f(n float32) float32 {\n\treturn 7 / «2» * n\n}", "cannot be worked out"],
  ]);
});

describe("the names of several ways out", () => {
  applies(STEP, [
    [
      "a.js",
      "function f(a) {\n  out: for (;;) for (const n of a) {\n    «if (n) break out;\n    if (g(n)) break;»\n    g(n);\n  }\n}",
      '"break out"',
    ],
    [
      "a.go",
      "package p\nfunc f(n int) (r int) {\n\t«if n > 1 {\n\t\treturn\n\t}\n\tif n < 0 {\n\t\treturn n\n\t}»\n\treturn 2\n}",
      '"return value"',
    ],
  ]);
});

describe("Java and C#", () => {
  applies(STEP, [
    ["A.java", "class A { void f() { int[] a = «{1, 2}»; } }", "return new int[] {1, 2};"],
    ["A.cs", "class A { void F() { int[] a = «{ 1, 2 }»; } }", "return new int[] { 1, 2 };"],
    ["A.cs", "class A { void F(IQueryable<int> q) { G(q.ToList().Where((int n) => «n > 1»)); } }", "=> x(n)"],
  ]);
  refuses(STEP, [
    ["A.java", "class A { void f() { final int k = 4;\n«short s = k * 2;»\ng(s); } }", "must be a constant"],
    ["A.java", "class A { void f() { byte b = «1» + 2; } }", "only as a constant"],
    ["A.java", "class A { void f() { g(-«2147483648»); } }", "not a value"],
    ["A.java", "class A { A() { «this»(1); } }", "not a value"],
    ["A.java", "class A { void f() {\n«var o = new Object() { int c; };»\no.c++; } }", "cannot be worked out"],
    ["A.cs", "class A { void F() {\n«const int c = 3;»\nshort s = c * 2; } }", "must be a constant"],
    ["A.cs", "class A { ref int F(int[] a) { «return ref a[0];» } }", "refers to storage"],
    ["A.cs", "class A { void F() { G(new A { «Z = 1» }); } }", "not a value"],
    ["A.cs", "class A { void F(IQueryable<int> q) { G(q.Where(n => «n > 1»)); } }", "expression tree"],
    ["A.cs", "class A { void F(ShopDbContext db) { G(db.Users.Where(u => «u.Age > 1»)); } }", "expression tree"],
    ["A.cs", "class A { void F() { Expression<Func<int, int>> e = n => «n * 2»; } }", "expression tree"],
  ]);
});

describe("Rust", () => {
  const loud = "struct D;\nimpl Drop for D { fn drop(&mut self) { bye(); } }\n";
  const pair = "fn f(t: (String, u8)) {\n";
  const fallible = (jump: string, type = "u8") =>
    `fn f(n: u8) -> Result<${type}, E> {\n    «g(n)?;\n    if n > 1 {\n        ${jump};\n    }»\n    h(n)\n}`;
  applies(STEP, [
    ["a.rs", fallible("return Ok(n)"), "-> Result<Option<u8>, E>"],
    ["a.rs", fallible("return Ok(n)"), "if let Some(result) = x(n)? {\n        return Ok(result);"],
    ["a.rs", fallible("return Ok(())", "()"), "if x(n)? {\n        return Ok(());"],
    ["a.rs", `${loud}fn f(d: D) {\n    «let _ = d;»\n    g();\n}`, "x(&d)"],
    ["a.rs", `${loud}fn f(d: D) {\n    «drop(d);»\n    g();\n}`, "x(d)"],
    ["a.rs", "fn f<T>() {\n    «let best: Option<&T> = None;»\n    g(best);\n}", "fn x<'a, T>() -> Option<&'a T>"],
    [
      "a.rs",
      "fn f(w: &str) {\n    let mut best: Option<&str> = None;\n    «if g() {\n        best = Some(w);\n    }»\n    h(best);\n}",
      "w: &'a str, best: &mut Option<&'a str>",
    ],
  ]);
  refuses(STEP, [
    ["a.rs", `${loud}fn f(d: D, c: bool) {\n    «if c { drop(d); }»\n    g();\n}`, "may drop it sooner"],
    ["a.rs", `${pair}    «let (s, _) = t;»\n    g(s, t.1);\n}`, "moves a part"],
    ["a.rs", `${pair}    let (s, _) = t;\n    «g(s, t.1);»\n}`, "moves a part"],
    ["a.rs", "fn f(mut n: u8) {\n    g(«&mut n»);\n    h(n);\n}", "only a copy"],
    ["a.rs", "fn f() {\n    «g();\n    let late;»\n    late = 1u8;\n}", "takes its type"],
  ]);
});

describe("a type that is not the one that the place seems to ask for", () => {
  applies(STEP, [
    ["A.java", 'class A { String f(boolean c, int n) { return "n" + (c ? «-1» : n); } }', "static int x()"],
    ["A.java", 'class A { void g(Object... a) {} void f() { g(«new String[] {"a"}»); } }', "String[] x()"],
    ["A.java", "class A { void g(int[] a[]) {} void f() { g(«new int[1][]»); } }", "int[][] x()"],
    ["A.java", "class A { void f(int[][] a) { for (int row[] : a) { «g(row);» } } }", "x(int[] row)"],
    ["A.cs", "class A { void G(params int[] a) {} void F() { G(«1 + 2»); } }", "static int x()"],
    ["a.go", "package p\ntype S[T any] struct{ all []T }\nfunc f() {\n\tg(S[int]{all: «[]int{1}»})\n}", "x() []int"],
    ["a.rs", "struct L<'s> { s: &'s str }\nfn f() {\n    g(L { s: «\"a\"» });\n}", "-> &'static str"],
    ["a.rs", "struct L<'s> { s: &'s str }\nfn f() {\n    «let l = L { s: \"a\" };»\n    g(l);\n}", "-> L<'static>"],
    ["A.cs", "class A { void F(uint u) { G(u - «4»); } }", "static uint x()"],
    ["a.rs", "fn g<'a>(s: &'a str) {}\nfn f() {\n    g(«\"a\"»);\n}", "-> &'static str"],
    ["a.ts", "function f(n: number) {\n  let m: number | null = g(n);\n  «h(m ?? 0);»\n}", "m: number | null"],
  ]);
  refuses(STEP, [
    [
      "a.ts",
      'function f(u: string | string[]) {\n  if (typeof u === "string") u = [u];\n  «g(u.join());»\n}',
      "cannot be worked out",
    ],
  ]);
});

describe("Rust borrows that must live alike", () => {
  applies(STEP, [
    [
      "a.rs",
      "fn f<'a>(all: &'a [u8]) -> Option<&'a u8> {\n    let best: Option<&u8> = all.first();\n    «let b = best?;\n    Some(b)»\n}",
      "best: Option<&'a u8>",
    ],
    [
      "a.rs",
      "fn f(w: &str) {\n    let mut last: Option<&str> = None;\n    «if g() {\n        last = Some(w);\n    }\n    h(last);»\n}",
      "w: &'a str, mut last: Option<&'a str>",
    ],
  ]);
  refuses(STEP, [["a.rs", "fn f() {\n    let late;\n    «late = 1u8;\n    g(late);»\n}", "takes its type"]]);
});

describe("code that runs at another time than it seems to", () => {
  applies(STEP, [
    ["a.go", "package p\nfunc f() {\n\t«n := 1\n\tg(n)»\nagain:\n\tif h() {\n\t\tgoto again\n\t}\n}", "func x() {"],
  ]);
  refuses(STEP, [
    ["a.rb", "def f(a, n)\n  «l = a.lazy.map { |q| q + n }»\n  n = 9\n  l.to_a\nend", "shares `n`"],
    ["a.rb", "def f(a, n)\n  l = a.lazy.map { |q| q + n }\n  «n = 9\n  p(l.to_a)»\nend", "Other code can use `n`"],
  ]);
});

describe("TypeScript", () => {
  applies(STEP, [
    [
      "a.ts",
      'function f(u: string | number) {\n  «if (typeof u === "string") u = u.length;»\n  return u * 2;\n}',
      "function x(u: string | number) {",
    ],
    ["a.ts", 'function f(c: boolean) {\n  g({ kind: «c ? "a" : "b"» });\n}', '(c: boolean): "a" | "b"'],
    ["a.ts", 'function f(c: boolean) {\n  const o = { kind: «c ? "a" : "b"» };\n}', "(c: boolean): string"],
    ["a.ts", "function f() {\n  «g();\n  let n!: number;»\n  h(() => { n = 1; });\n}", "x();\n  let n!: number;"],
    ["a.ts", "function f() {\n  «type L = number;\n  let l: L = 1;»\n  l++;\n}", "let l = x();"],
    [
      "a.ts",
      "class B { on(): this { return this; } }\nfunction f() {\n  const b = new B().on();\n  «g(b);»\n}",
      "(b: B)",
    ],
  ]);
  refuses(STEP, [["a.ts", "function f() {\n  const all = «[]»;\n  all.push(1);\n}", "takes its type"]]);
});
