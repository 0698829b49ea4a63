import { describe, expect, it } from "vitest";
import { applies, refuses } from "../cases.js";
import { refactor } from "../support.js";

const java = (body: string) => `class A { <T> void each(Consumer<T> c) {} void f() { ${body} } }`;

describe("checked exceptions in a Java lambda", () => {
  applies("extract-function", [
    ["A.java", java("AutoCloseable c = () -> { «Thread.sleep(1);» };"), "void x() throws Exception {"],
    ["A.java", java("assertThrows(E.class, () -> { «Io.read();» });"), "void x() throws Throwable {"],
    ["A.java", java("Runnable r = () -> { «Io.read();» };"), "void x() {"],
    ["A.java", java("each(v -> { «Io.read();» });"), "void x() {"],
    ["A.java", java("Io.rows().forEach(row -> { «Io.read();» });"), "void x() {"],
    ["A.java", java("Db.run(() -> { «System.out.println(1);» });"), "void x() {"],
    ["A.java", java("Db.run(() -> { «Io.read();» });"), "throws IOException, E {", { throws: "IOException, E" }],
    ["A.java", java("Db.run(() -> { «Io.read();» });"), "void x() {", { throws: "none" }],
  ]);
  refuses("extract-function", [
    ["A.java", java("Db.run(() -> { «Io.read();» });"), "--throws"],
    ["A.java", `import io.reactivex.*;\n${java("Io.rows().map(row -> { «Io.read();» return 1; });")}`, "--throws"],
    ["a.py", "def f():\n    «g()»", "declares no exceptions", { throws: "none" }],
  ]);
});

describe("a name that the language has a use for", () => {
  refuses("extract-function", [
    ["a.go", "package p\nfunc f() { «g()» }", "meaning of its own", { name: "init" }],
    ["a.rb", "class A\n  def f\n    «g»\n  end\nend", "meaning of its own", { name: "hash" }],
    ["a.js", "class A { f() { «this.g();» } }", "meaning of its own", { name: "then" }],
    ["a.py", "class A:\n    def f(self):\n        «self.g()»", "meaning of its own", { name: "__len__" }],
    ["A.java", java("«g();»"), "meaning of its own", { name: "wait" }],
  ]);
});

describe("types from the standard library", () => {
  const typescript = (value: string) =>
    `async function f(r: Record<string, Date>, p: Promise<Date>[]) { const v = ${value}; «g(v);» }`;
  const go = (value: string) => `package p\nfunc f() {\n\tv, _ := ${value}\n\t«g(v)»\n}`;
  const csharp = (value: string) =>
    `using System.Collections.Generic;\nclass A { void F(int[] a, DateTime d) { var v = ${value}; «G(v);» } }`;
  applies("extract-function", [
    ["a.ts", typescript("Object.entries(r)"), "x(v: [string, Date][])"],
    ["a.ts", typescript("Array.from(new Set(Object.values(r)))"), "x(v: Date[])"],
    ["a.ts", typescript("await Promise.all(p)"), "x(v: Date[])"],
    ["a.go", go('os.Open("a")'), "x(v *os.File)"],
    ["A.cs", csharp("a.ToDictionary(n => n.ToString(), n => n > 1)"), "x(Dictionary<string, bool> v)"],
    ["A.cs", csharp("d.AddDays(1) - d"), "x(TimeSpan v)"],
  ]);
  refuses("extract-function", [["a.go", "package p\nfunc f(r *http.Request) {\n\tv := r.URL\n\t«g(v)»\n}", "--param"]]);
});

describe("the variable of a C# query", () => {
  applies("extract-function", [
    ["A.cs", "class A { object F(int[] a) { return from n in a select «n * 2»; } }", "static int x(int n)"],
    ["A.cs", "class A { void F(int[] a) { «G(from n in a select n);» int n = 1; } }", "x(int[] a)"],
  ]);
});

describe("a TypeScript guard", () => {
  applies("extract-function", [
    [
      "a.ts",
      "function f(all: Date[]) {\n  const day = all.pop();\n  «if (!day) throw new Error();»\n  g(day.getTime());\n}",
      "function x(day: Date | undefined): asserts day is Date {",
    ],
  ]);
});

it("warns that a Python name does not have the visibility that was asked for", async () => {
  const ask = (name: string) =>
    refactor("extract-function", "a.py", "def f():\n    «g()»", { name, visibility: "private" });
  expect((await ask("part")).report?.notes?.[0]?.message).toContain("call it `_part`");
  expect((await ask("_part")).report?.notes).toEqual([]);
});

describe("a Rust struct with a lifetime", () => {
  const holder = "struct H<'a, T> { s: &'a str, item: T }\nfn f(h: H<'_, u8>) { let v = h.item; «g(v);» }";
  applies("extract-function", [["a.rs", holder, "fn x(v: u8)"]]);
});

describe("a record's compact constructor", () => {
  applies("extract-function", [["A.java", "record A(int n, int m) { A { «check(n);» } }", "void x(int n) {"]]);
});

describe("Rust floats with no type", () => {
  const source = "fn f() { let v = vec![1.5]; «v.iter().for_each(|n| g(*n));» }";
  applies("extract-function", [["a.rs", source, "fn x(v: &[f64])"]]);
  refuses("extract-function", [["a.rs", `use plot::g;\n${source}`, "--param"]]);
});

describe("the parameters of a lambda whose type is written", () => {
  applies("extract-function", [
    ["A.cs", "class A { void F() { Action<int, string> a = (n, s) => { «G(s, n);» }; } }", "x(int n, string s)"],
    ["A.java", java("Comparator<String> c = (a, b) -> { «System.out.println(b);» return 0; };"), "x(String b)"],
  ]);
});

describe("addresses and borrows", () => {
  refuses("extract-function", [
    ["a.go", "package a\ntype P struct{ n int }\nfunc f() *P { return &«P{1}» }", "has its address taken"],
    ["a.rs", "struct P { n: i32 }\nfn f(mut p: P) { bump(&mut «p.n»); }", "has its address taken"],
    ["a.rs", "fn f(s: &mut String, n: i32) { s.push_str(«&n.to_string()»); }", "would be dropped"],
    [
      "a.rs",
      `struct P { name: String, n: i32 }
      fn f(p: P) -> String {
          let name = p.name;
          «println!("{}", p.n);»
          name
      }`,
      "`p.name` is moved out before the selection",
    ],
  ]);
  applies("extract-function", [
    [
      "a.rs",
      `fn f<'a>(items: &'a [String], mut best: &'a str) -> &'a str {
          for item in items {
              «if item.len() > best.len() { best = item; }»
          }
          best
      }`,
      "item: &'a String",
    ],
    [
      "a.rs",
      "fn first<'a>(s: &'a str) -> &'a str { s }\nfn f(s: &str) -> usize { «first(s)».len() }",
      "fn x(s: &str) -> &str",
    ],
  ]);
});

describe("types", () => {
  const stack = "package a\ntype S[T any] struct{ top T }\nfunc (s *S[E]) pop() E { return s.top }\n";
  applies("extract-function", [
    ["a.go", `${stack}func f(s S[int]) {\n\tprintln(«s.pop()», s.top)\n}`, "(s *S[int]) int {\n\treturn s.pop()"],
    [
      "a.go",
      "package a\nfunc f(c chan int) {\n\tselect {\n\tcase n, ok := <-c:\n\t\t«println(n, ok)»\n\t}\n}",
      "func x(n int, ok bool)",
    ],
    ["a.ts", "async function f(): Promise<number> { return «-1»; }", "function x(): number {"],
    ["a.ts", "function f(key: string) { const a: Record<typeof key, 1> = «{ k: 1 }»; }", "function x() {"],
  ]);
  refuses("extract-function", [
    [
      "a.go",
      "package a\nfunc f() {\n\ttype pair struct{ k int }\n\tp := pair{1}\n\t«println(p.k)»\n}",
      "`p` has the type `pair`, which belongs to this function",
    ],
    [
      "a.ts",
      `type A = { kind: "n"; data: number } | { kind: "s"; data: string };
      function f(a: A) {
        «const { kind, data } = a;»
        return kind === "n" ? data * 2 : 0;
      }`,
      "narrows the other variables of its pattern",
    ],
    [
      "A.java",
      "class A { void f(int n) { «final int two = 2;» switch (n) { case two: return; } } }",
      "`two` must be a constant here",
    ],
  ]);
});

describe("values that a statement gives", () => {
  applies("extract-function", [
    ["A.java", "class A { int f(int n) { return switch (n) { default -> «Math.abs(n)»; }; } }", "int x(int n)"],
    ["a.py", "def f():\n    got = «yield 1»\n    print(got)", "return (yield 1)"],
  ]);
  refuses("extract-function", [
    ["a.rb", "def f(s)\n  p $1 if «s =~ /(a)/»\nend", "reads the last match"],
    ["a.py", "def f(n):\n    match n:\n        «case 1:\n            pass»", "The selection is not"],
  ]);
});

describe("Rust lifetimes", () => {
  const lexer = "struct L<'a> { s: &'a str, at: usize }\nimpl<'a> L<'a> { fn next(&mut self) -> &'a str { self.s } }\n";
  applies("extract-function", [
    [
      "a.rs",
      "fn f(word: &str) { let mut all: Vec<&str> = vec![]; «all.push(word);» show(all); }",
      "fn x<'a>(word: &'a str, all: &mut Vec<&'a str>)",
    ],
    [
      "a.rs",
      `${lexer}fn f(l: &mut L) { let mut all: Vec<&str> = vec![]; «all.push(l.next());» show(all); }`,
      "fn x<'a>(l: &mut L<'a>, all: &mut Vec<&'a str>)",
    ],
    [
      "a.rs",
      "fn f<'a>(s: &'a str) -> Option<&'a str> { let rest: &str = s.trim(); «Some(&rest[1..])» }",
      "fn x<'a>(rest: &'a str) -> Option<&'a str>",
    ],
  ]);
  refuses("extract-function", [
    ["a.rs", `${lexer}fn f(l: &mut L) { show(«l.next()»); }`, "holds borrows of its own"],
    [
      "a.rs",
      "struct P { s: String, n: u8 }\nimpl P { fn f(&mut self) { «let s: &str = self.s.trim();» self.n = 1; show(s); } }",
      "would now borrow all of it",
    ],
    ["a.rs", "fn f() -> i8 { loop { «break -1;» } }", "is misread by the parser"],
  ]);
});

describe("TypeScript results whose type is left to the compiler", () => {
  const out = "type Out = { ok: true } | { ok: false; why: string };\n";
  applies("extract-function", [
    [
      "a.ts",
      `${out}function f(n: number): Out { «const m = n * 2; if (m > 1) return { ok: true };» return g(m); }`,
      "result: { ok: true } as Out",
    ],
    ["a.ts", `${out}function f(out: Out) { if (!out.ok) { «log(out.why);» } }`, "x(out: { ok: false; why: string })"],
  ]);
});

describe("names that Python functions assign outside themselves", () => {
  applies("extract-function", [
    ["a.py", "def f():\n    global cache\n    «cache = {}»", "def x():\n    global cache\n    cache = {}"],
    ["a.py", "def f():\n    global math\n    «import math»", "def x():\n    global math\n    import math"],
  ]);
  applies("inline-function", [
    [
      "a.py",
      "def f(keep):\n    def x():\n        nonlocal keep\n        def keep(): pass\n    x()\n    return keep",
      "def f(keep):\n    def keep(): pass\n    return keep",
      { delete: true },
    ],
  ]);
});

describe("a `break` that ends a case", () => {
  applies("extract-function", [
    [
      "a.js",
      "function f(n) {\n  switch (n) {\n    case 1:\n      «log(n);\n      break;»\n    default:\n      g();\n  }\n}",
      "x(n) {\n  log(n);\n}",
    ],
  ]);
});

describe("types that a test or a bound changes", () => {
  applies("extract-function", [
    ["A.cs", "class A { int F(string s) { return «s?.Length» ?? 0; } }", "int? x(string s)"],
    ["A.cs", "class A { void F(bool? b) { var no = «!b»; } }", "bool? x(bool? b)"],
    [
      "a.rs",
      "fn f<'a, T>(all: &'a T) where &'a T: IntoIterator { let same = all; «same.into_iter().count();» }",
      "(same: &'a T)",
    ],
  ]);
});
