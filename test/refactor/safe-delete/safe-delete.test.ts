import { describe, expect, it } from "vitest";
import { folderWith } from "../../support/folder.js";
import { runStep } from "../../support/steps.js";
import { expectRefused, type MarkedFiles } from "../marked-files.js";

/** What stands between `«` and `»` must go, and nothing else. */
function deletes(title: string, file: string, name: string, marked: string) {
  it(`deletes ${title}`, async () => {
    const folder = folderWith({ [file]: marked.replace(/[«»]/g, "") });
    await runStep(folder, "safe-delete", { name, file, lsp: "never" });
    expect(folder.read(file)).toBe(marked.replace(/«[^»]*»/g, ""));
  });
}

const refuses = (title: string, files: MarkedFiles, reason: RegExp) =>
  it(`refuses ${title}`, () => expectRefused("safe-delete", files, reason));

describe("safe-delete", () => {
  deletes("the comment of a file's first function", "a.rb", "f", "«# Old.\ndef f\nend\n\n»# New.\ndef g\nend\n");
  deletes(
    "a first function, but not the licence",
    "a.js",
    "f",
    "// Copyright f.\n«function f() {}\n»\n// New.\nfunction g() {}\n",
  );
  deletes(
    "a Go type with its methods",
    "a.go",
    "T",
    "package a\n\n«type T struct{}\n\nfunc (t *T) m() {}\n\n»var x = 1\n",
  );
  deletes(
    "a function with its overloads and comment",
    "a.ts",
    "f",
    "let a;\n\n«/** Old. */\nexport function f(n: 1): 1;\nexport function f(n) { return f(n); }\n\n»// Kept.\nlet b = 'f';\n",
  );
  deletes("one of several variables", "a.js", "b", "const a = 1«, b = [2]»;\n");
  deletes(
    "a variable, but not the call that gave its value",
    "a.js",
    "b",
    "function f() {\n  «const b = »save();\n}\n",
  );
  deletes(
    "a getter with its setter",
    "a.ts",
    "x",
    "class A {\n«  get x() { return 1; }\n  set x(v) {}\n»  y = 1;\n}\n",
  );
  deletes(
    "a decorated method",
    "a.py",
    "f",
    "class A:\n    x = 1\n«\n    @staticmethod\n    def f():\n        pass\n»",
  );
  deletes("a Python variable, but not its call", "a.py", "n", "def f():\n    «n = »input()\n    return 1\n");
  deletes("a Python constant", "a.py", "N", "A = 1\n«N = 2  # old\n»B = 3\n");
  deletes(
    "an import that only the function used",
    "a.go",
    "f",
    'package a\n\nimport (\n\t"fmt"\n«\t"strings"\n»)\n\n«func f() { fmt.Println(strings.ToUpper("")) }\n\n»func g() { fmt.Println() }\n',
  );
  deletes("a Go type with nothing else", "a.go", "T", "package a\n\n«// T is old.\ntype T struct{}\n\n»var x = 1\n");
  deletes(
    "a struct with its attributes and impl",
    "a.rs",
    "A",
    "fn main() {}\n«\n/// Old.\n#[derive(Debug)]\nstruct A;\n\nimpl A {\n    fn new() -> A { A }\n}\n»",
  );
  deletes(
    "a Java field",
    "A.java",
    "n",
    "class A {\n«    /** Old. */\n    @Deprecated\n    private int n = 1;\n»    int m;\n}\n",
  );
  deletes("a C# field", "A.cs", "n", "class A\n{\n«    private const int n = 1;\n»    int m;\n}\n");
  deletes(
    "a C# local, but not its call",
    "A.cs",
    "n",
    "class A\n{\n    void F()\n    {\n        «int n = »Next();\n    }\n}\n",
  );
  deletes(
    "a private Ruby method",
    "a.rb",
    "f",
    "class A\n  def g; end\n«\n  # Old.\n  private def f\n    1\n  end\n»end\n",
  );
  deletes(
    "a method on a prototype",
    "a.js",
    "f",
    "function A() {}\n«A.prototype.f = function () {};\n»A.prototype.g = function () {};\n",
  );
  deletes("a Ruby attribute", "a.rb", "b", "class A\n  attr_reader :a«, :b»\nend\n");

  refuses(
    "what other files use, and lists the places",
    { "a.py": "def ‹f›(): pass", "b.py": "import a\nprint(f'{a.f()}')\na.f()" },
    /used in 2 places:\n {2}b.py:2: .*\n {2}b.py:3: a.f\(\)/,
  );
  refuses("an override", { "A.java": "class A { void f() {} }\nclass B extends A { void ‹f›() {} }" }, /still used/);
  refuses(
    "a method that an interface needs",
    { "a.go": "package a\ntype T int\nfunc (T) ‹m›() {}\ntype I interface{ m() }" },
    /still used/,
  );
  refuses("what a format string captures", { "a.rs": `fn f() { let ‹n› = 1; println!("{n}"); }` }, /still used/);
  refuses("a guard", { "a.rs": "fn f(m: M) { let ‹g› = m.lock(); work(); }" }, /side effect/);
  refuses("a field whose value has a side effect", { "A.java": "class A { int ‹n› = Other.next(); }" }, /side effect/);
  refuses("what a decorator registers", { "a.py": "@app.route('/')\ndef ‹f›(): pass" }, /may register/);
  refuses("a test", { "a_test.go": "package a\nfunc ‹TestA›(t *testing.T) {}" }, /test/);
  refuses("a default export", { "a.ts": "export default function ‹f›() {}" }, /default export/);
  refuses(
    "a constant that others count from",
    { "a.go": "package a\nconst (\n\ta = iota\n\t‹b›\n\tc\n)" },
    /positions/,
  );
  refuses(
    "a field that is given by position",
    { "a.go": "package a\ntype T struct{ ‹a› int }\nvar t = T{1}" },
    /position/,
  );
  refuses(
    "a class whose extension is used",
    { "A.cs": 'static class ‹E› { public static void F(this string s) {} }\nclass A { void G() { "".F(); } }' },
    /extension/,
  );
  refuses("an associated type", { "a.rs": "impl S for u8 { type ‹U› = u8; }\ntrait S { type U; }" }, /still used/);
  refuses("a constructor", { "A.java": "class A {\nprivate ‹A›() {} }" }, /constructor cannot/);
  refuses("the value of a Ruby method", { "a.rb": "def f\n  ‹n› = 1\nend" }, /needs it/);
  refuses("a method that is sent", { "a.rb": "class A\n  def ‹f›; end\nend\nA.new.send(:f)" }, /still used/);
});

describe("safe-delete of a parameter", () => {
  deletes("it with its arguments", "a.py", "b", "def f(a«, b=1», c=2): pass\nf(1«, 2», 3)\nf(1«, b=[2]»)\nf(1)\n");
  deletes("the `*` that it leaves", "a.py", "b", "def f(a«, *, b=1»): pass\n");
  deletes(
    "its tag",
    "a.js",
    "b",
    "/**\n * @param a One.\n« * @param b Two.\n» */\nfunction f(a«, b») {}\nf(1«, 2»);\n",
  );
  deletes("one that only recursion passes on", "a.rb", "b", "def f(a«, b»)\n  f(a - 1«, b») if a > 0\nend\n");
  deletes("one that shares its type", "a.go", "b", "package a\n\nfunc f(a«, b» int) { f(a«, 2») }\n");
  deletes(
    "an argument in a macro",
    "a.rs",
    "b",
    'fn f(«b: u8, »a: u8) -> u8 { a }\nfn g() { println!("{}", f(«1, »2)); }\n',
  );
  deletes("one of a constructor", "A.java", "b", "class A {\n  A(int a«, int b») {}\n  A made = new A(1«, 2»);\n}\n");
  deletes("a named argument", "A.cs", "b", "class A { void F(int a«, int b = 1») { F(«b: 2, »a: 1); } }\n");

  refuses("one that is read", { "a.js": "function f(‹a›) { return g(a); }" }, /still used/);
  refuses("an argument with a side effect", { "a.js": "function f(‹a›) {}\nf(save());" }, /side effect/);
  refuses("one of a callback", { "a.js": "function f(‹a›, b) { return b; }\nall.map(f);" }, /cannot change/);
  refuses("one that `arguments` holds", { "a.js": "function f(‹a›) { return arguments[1]; }" }, /all its arguments/);
  refuses("one that is spread into", { "a.py": "def f(‹a›, b): pass\nf(*pair)" }, /not plain/);
  refuses(
    "one that an override has",
    { "a.py": "class A:\n  def f(s, ‹a›): pass\nclass B(A):\n  def f(s, a): pass" },
    /overrides/,
  );
  refuses("one that tells overloads apart", { "A.java": "class A { void f(int ‹a›) {}\nvoid f() {} }" }, /overloads/);
  refuses("one that a type is inferred from", { "a.rs": "fn f<T>(‹a›: T) {}" }, /infer/);
  refuses(
    "one of a method reference",
    { "A.java": "class A { static void f(int ‹a›) {}\nObject g = A::f; }" },
    /cannot change/,
  );
  refuses("one of an error", { "a.py": "class E(Exception):\n  def __init__(s, ‹a›): pass" }, /sees the arguments/);
  refuses(
    "the last use of a Go variable",
    { "a.go": "package a\nfunc f(‹a› int) {}\nfunc g() { n := 1; f(n) }" },
    /left unused/,
  );
});

describe("safe-delete of a member of an enum", () => {
  deletes("the last one", "a.ts", "B", "enum E { A«, B» }\nconsole.log(E.A);\n");
  deletes("one before another with its own value", "a.py", "A", "class E(Enum):\n«    A = 1\n»    B = 2\nprint(E.B)\n");
  deletes("one whose position nothing reads", "E.java", "A", "enum E { «A, »B }\n");
  deletes("a variant", "a.rs", "A", "enum E {\n«    A(u8),\n»    B,\n}\n");

  refuses("one that the next counts from", { "A.cs": "enum E { ‹A›, B }" }, /positions/);
  refuses("one before a variant that is cast", { "a.rs": "enum E { ‹A›, B }\nconst N: u8 = E::B as u8;" }, /positions/);
  refuses("one that is listed", { "E.java": "enum E { A, ‹B› }\nclass C { E[] all = E.values(); }" }, /may list/);
  refuses("one that is made from a value", { "a.py": "class E(Enum):\n    A = 1\n    ‹B› = 2\nE(2)" }, /may list/);
  refuses("one whose constructor counts", { "E.java": "enum E { A, ‹B›; E() { Count.n++; } }" }, /side effect/);
});

describe("safe-delete of what is used out of sight", () => {
  refuses("the parameter of a tag", { "a.js": "function tag(‹strings›, hole) { return hole; }\ntag`a`;" }, /not plain/);
  refuses(
    "a Go alias that has a method",
    { "a.go": "package a\ntype t int\ntype ‹u› = t\nfunc (u) f() {}" },
    /still used/,
  );
});
