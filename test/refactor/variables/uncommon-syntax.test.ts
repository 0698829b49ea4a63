import { describe } from "vitest";
import { applies, refuses } from "../cases.js";

const all = { all: true };

describe("the initializer of a field", () => {
  applies("extract-variable", [["a.js", "class A {\n  size = «2 * 8»;\n}", "const x = 2 * 8;\nclass A"]]);
  refuses("extract-variable", [
    ["a.js", "class A {\n  rows = «[]»;\n}", "evaluated later"],
    ["a.js", "class A {\n  id = «nextId()»;\n}", "evaluated later"],
    ["a.js", "class A {\n  b = «this.a + 1»;\n}", "only inside this class"],
    ["a.js", "class A {\n  static #a = 1;\n  static b = «A.#a * 2»;\n}", "only inside this class"],
  ]);
});

describe("a value that would be another before its statement", () => {
  refuses("extract-variable", [
    ["a.py", "def f(a, d):\n    a, d[«a + 1»] = 5, 2", "is assigned before"],
    ["a.py", "def f(a):\n    g = (n for n in a)\n    h(1 in g, «2 in g»)", "side effects"],
    ["a.js", "function f(o) {\n  const { a = 1, b = «a + 1» } = o;\n}", "is assigned before"],
    ["A.java", "class A { void f() { g(«String»::length); } }", "must stay"],
    ["a.rb", "def f\n  g(-«2».abs)\nend", "must stay"],
    ["a.go", "package p\ntype T struct{}\nfunc (t *T) inc() {}\nfunc f(t T) {\n\tg(«t».inc)\n}", "only a copy"],
  ]);
});

describe("a value that the compiler needs where it is", () => {
  applies("extract-variable", [
    ["A.java", "class A { void f() { byte b = «1» + 2; } }", "final int x = 1;"],
    ["A.cs", "class A { void F() { int n = «1 + 2»; byte b = 1 + 2; } }", "const int x = 1 + 2;", all],
  ]);
  refuses("extract-variable", [
    ["A.java", "class A { void f() { try { g(); } catch (Exception e) { throw «e»; } } }", "own name"],
    ["A.cs", "class A { void F(IQueryable<int> q) { G(q.Where(n => «n * 2» > 1)); } }", "expression tree"],
    ["a.rs", "fn f(o: Option<u8>) {\n    let «Some»(n) = o else { return };\n}", "must stay"],
    ["a.rs", "fn f(s: &str) {\n    g(«s.parse»::<u8>());\n}", "must stay"],
    ["a.rs", "struct P { n: u8 }\nimpl P { fn f(&mut self) { «self».n += 1; } }", "move or borrow"],
  ]);
  refuses("extract-field", [["A.java", "class A { final int n; A() { «this».n = 1; } }", "constructor"]]);
  refuses("extract-constant", [
    ["a.go", "package p\nconst (\n\ta = «iota * 2»\n\tb\n)", "depends on `iota`"],
    ["A.cs", "class A { int F() { return unchecked(«int.MaxValue + 1»); } }", "checked differently"],
    ["a.py", "class A:\n    def f(self):\n        return «K + 1»\nK = 1", "not defined", { placement: "class" }],
  ]);
});

describe("an object that is changed under another name", () => {
  applies("extract-variable", [
    ["a.py", "def f():\n    a = b = []\n    g(«len(b)»)\n    a.append(1)\n    g(len(b))", "g(len(b))", all],
    [
      "a.go",
      "package p\ntype T struct{ a [2]int }\nfunc f(t T) {\n\ts := t.a[:]\n\tu := «t»\n\ts[0] = 1\n\tv := t\n\tg(u, v)\n}",
      "v := t\n",
      all,
    ],
  ]);
  refuses("extract-constant", [["a.rb", 'def f\n  t = +«"y"»\n  t << "z"\nend', "new object"]]);
});

describe("a Ruby constructor that is one expression", () => {
  applies("extract-field", [
    ["a.rb", "class A\n  def initialize(n) = (@n = n)\n  def f\n    g(«2»)\n  end\nend", "@x = 2\n    g(@x)"],
  ]);
});

describe("a map that adds a key when it is read", () => {
  refuses("extract-variable", [
    [
      "a.py",
      "class A:\n    def __init__(self):\n        self.d = defaultdict(int)\n    def f(self, k):\n        return self.d[k], «len(self.d)»",
      "may be changed",
    ],
    ["a.rb", "def f(k)\n  d = Hash.new { |h, n| h[n] = 1 }\n  [d[k], «d.size»]\nend", "may be changed"],
  ]);
  applies("extract-variable", [
    [
      "a.py",
      "def f(k):\n    d = defaultdict(int)\n    a = «len(d)»\n    b = d[k]\n    return len(d)",
      "return len(d)",
      all,
    ],
    ["a.py", "def f(d: defaultdict[str, int], k):\n    return «d[k]» * d[k]", "return x * x", all],
    ["a.py", "def f(k):\n    d = {1: 2}\n    return d[k], «len(d)»", "x = len(d)"],
  ]);
});

describe("a getter that changes its struct", () => {
  applies("extract-function", [
    [
      "A.cs",
      "struct S { int n; public int Next { get { return ++n; } } }\nclass A {\n  static int F() {\n    var s = new S();\n    «int a = s.Next;»\n    return a + s.Next;\n  }\n}",
      "x(ref s)",
    ],
  ]);
});
