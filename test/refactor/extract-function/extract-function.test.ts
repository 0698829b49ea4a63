import { describe, expect, it } from "vitest";
import { folderWith } from "../../support/folder.js";
import { runStep } from "../../support/steps.js";
import { code, refactor } from "../support.js";

const extract = (file: string, marked: string, options: Record<string, unknown> = {}) =>
  refactor("extract-function", file, marked, { name: "part", lsp: "never", ...options });

describe("the report", () => {
  it("gives the new function in terms of structure", async () => {
    const source = `
      function checkout(items, rate) {
        «let sum = 0;
        for (const item of items) sum += item * rate;»
        return sum;
      }`;
    const { report } = await extract("a.js", source, { name: "total" });
    expect(report?.summary).toBe("New function `total(items, rate)` returning `sum`, called from `checkout`.");
    expect(report?.details).toMatchObject({
      status: "valid",
      changes: [{ action: "added", kind: "function", name: "total", parameters: ["items", "rate"], returns: ["sum"] }],
    });
  });

  it("warns when a Python module loses a variable, and keeps one that a neighbour imports", async () => {
    const folder = folderWith({ "a.py": "base = 2\nlimit = base * 5\nprint(1)\n", "b.py": "from a import limit\n" });
    const report = await runStep(folder, "extract-function", { name: "part", file: "a.py", lines: "1-2" });
    expect(folder.read("a.py")).toContain("limit = part()\n");
    expect(report?.notes?.map(({ message }) => message)).toEqual([expect.stringContaining("`base` is no longer")]);
  });
});

describe("the file's own style", () => {
  it("keeps CRLF, tabs and a byte order mark", async () => {
    const folder = folderWith({ "a.py": '\uFEFFdef f(a):\r\n\tif a:\r\n\t\tb = "é" + a\r\n\t\tprint(b)\r\n' });
    await runStep(folder, "extract-function", { name: "part", file: "a.py", lines: "3-4" });
    expect(folder.read("a.py")).toBe(
      '\uFEFFdef part(a):\r\n\tb = "é" + a\r\n\tprint(b)\r\n\r\n\r\ndef f(a):\r\n\tif a:\r\n\t\tpart(a)\r\n',
    );
  });

  it("leaves a docstring with its function, and takes selected comments along", async () => {
    const source = `
      def f(a):
          «"""Shows it."""
          # Twice.
          print(a, a)  # so»`;
    expect((await extract("a.py", source)).text).toBe(
      code(`
        def part(a):
            # Twice.
            print(a, a)  # so


        def f(a):
            """Shows it."""
            part(a)`),
    );
  });

  it("uses a record where the Java file has one", async () => {
    const source = `
      record A(int x) {
        int f() {
          «int a = 1;
          int b = 2;»
          return a + b;
        }
      }`;
    const { text } = await extract("A.java", source);
    expect(text).toContain("private record PartResult(int a, int b) {}");
    expect(text).toContain("int a = outcome.a();");
  });
});

describe("types that cannot be known", () => {
  const source = `
    package a

    func f() {
    	client := other.New()
    	«reply := client.Get()»
    	use(reply)
    }`;

  it("asks for each in turn, with the option to add", async () => {
    expect((await extract("a.go", source)).refusal).toContain('Add `--param "client: TYPE"`.');
    expect((await extract("a.go", source, { param: ["client: *other.Client"] })).refusal).toContain('--returns "TYPE"');
  });

  it("takes them from the options", async () => {
    const { text } = await extract("a.go", source, { param: ["client: *other.Client"], returns: "[]byte" });
    expect(text).toContain("func part(client *other.Client) []byte {");
  });

  it.each([
    [{ param: ["nobody: int"] }, "`nobody`, which is not a variable"],
    [{ param: ["client"] }, "a name and a type"],
    [{ param: ["client: *C"], returns: "int, int" }, "does not fit the new function, which returns `reply`"],
    [{ param: ["client: *C"], returns: "int", visibility: "public" }, "Start the name with a capital"],
    [{ method: true }, "not in a method"],
    [{ name: "func" }, "is a keyword"],
  ])("rejects %j", async (options, words) => {
    expect((await extract("a.go", source, options)).refusal).toContain(words);
  });
});

describe("TypeScript signatures", () => {
  it.each([
    ['class A {\n  f(): this["b"] {\n    return «g(1)»;\n  }\n}', "function part() {"],
    ["class A {\n  f(other: this): void {\n    «g(other);»\n  }\n}", "private part(other: this): void {"],
    ["class B<T> {}\nfunction f(a: unknown) {\n  if (a instanceof B) «g(a);»\n}", "function part(a: B<any>): void {"],
    ["function f(a: {\n  b: number;\n}) {\n  «g(a);»\n}", "function part(a: { b: number; }): void {"],
  ])("are valid where the function goes: %j", async (source, expected) => {
    expect((await extract("a.ts", source)).text).toContain(expected);
  });
});

describe("what the code round the selection allows", () => {
  it("says with a `!` that a property was tested, and warns of it", async () => {
    const { text, report } = await extract("a.ts", "function f(a: { b?: string }) {\n  if (a.b) «g(a.b.length);»\n}");
    expect(text).toContain("g(a.b!.length);");
    expect(report?.details).toMatchObject({ status: "warning" });
  });

  it("declares what the interface of a Java lambda may throw", async () => {
    const source =
      "class A {\n  void f() {\n    Callable<A> c = () -> {\n      «Thread.sleep(1);»\n      return this;\n    };\n  }\n}";
    expect((await extract("A.java", source)).text).toContain("void part() throws Exception {");
  });

  it.each([
    ["a.go", "package a\n\nfunc f() (n int) {\n\t«g()\n\treturn»\n}", "\tpart()\n\treturn\n"],
    ["a.rs", 'fn f() {\n    let w = 6;\n    «println!("{:w$}", 1);»\n}', "fn part(w: usize)"],
    ["a.ts", "function f(a: string | null) {\n  const has = a !== null;\n  if (has) «g(a.length);»\n}", "(a: string)"],
  ])("keeps what the compiler of %s asks for", async (file, source, expected) => {
    expect((await extract(file, source)).text).toContain(expected);
  });

  it("writes a type that a `using` brings in", async () => {
    const source =
      "using System.Collections.Generic;\nclass A {\n  void F(Dictionary<int, A> d) {\n    foreach (var e in d) «G(e);»\n  }\n}";
    expect((await extract("A.cs", source)).text).toContain("part(KeyValuePair<int, A> e)");
  });
});

describe("--method", () => {
  it.each([
    ["a.ts", "class A {\n  f(): void {\n    «g();»\n  }\n}", "private part(): void {"],
    ["a.py", "class A:\n    def f(self):\n        «g()»\n        g()", "def part(self):"],
    ["a.py", "class A:\n    @staticmethod\n    def f():\n        «g()»\n        g()", "A.part()"],
    ["a.go", "package a\n\nfunc (a *A) f() {\n\t«g()»\n}", "func (a *A) part() {"],
    ["a.rs", "impl A {\n    fn f(&mut self) {\n        «g();»\n    }\n}", "fn part(&self) {"],
    ["A.java", "class A {\n  void f() {\n    «System.gc();»\n  }\n}", "private void part() {"],
    ["A.cs", "class A {\n  void f() {\n    «GC.Collect();»\n  }\n}", "private void part() {"],
  ])("makes one in %s of code that does not use its receiver", async (file, source, expected) => {
    expect((await extract(file, source, { method: true })).text).toContain(expected);
  });
});

describe("a name that is taken", () => {
  it.each([
    ["by a variable of the caller", "a.js", "function f(a) {\n  «const part = a;»\n  return part;\n}"],
    ["by a global that the file uses", "a.py", "def f(a):\n    «g(a)»\n    part(a)"],
    ["by an attribute", "a.py", "class A:\n    def f(self):\n        «self.part = 1»"],
    ["by a field", "a.go", "package a\n\ntype A struct{ part int }\n\nfunc (a A) f() {\n\t«g(a)»\n}"],
    ["in a subclass", "A.java", "class A {\n  void f() {\n    «g();»\n  }\n}\nclass B extends A { void part() {} }"],
    ["by an inherited method", "a.rb", "class A < B\n  def f\n    «g(1)»\n    part\n  end\nend"],
    ["by a local", "A.cs", "class A {\n  void f() {\n    «g();»\n    int part = 1;\n  }\n}"],
  ])("is refused %s in %s", async (_how, file, source) => {
    expect((await extract(file, source)).refusal).toContain("already in use");
  });

  it("is refused where another file of the Go package has it", async () => {
    const folder = folderWith({
      "a.go": "package a\n\nfunc f() {\n\tg()\n}\n",
      "b.go": "package a\n\nfunc part() {}\n",
    });
    await expect(runStep(folder, "extract-function", { name: "part", file: "a.go", lines: 4 })).rejects.toThrow(
      "b.go:3",
    );
  });
});

describe("code that is tied to its place", () => {
  it.each([
    ["a.js", "function f(a) {\n  return «a.b»();\n}", "not a value by itself"],
    ["a.js", "function f(a) {\n  return «a?.b».c;\n}", "may skip"],
    ["a.js", "function f(a) {\n  g(«a++»);\n  return a;\n}", "also assigns `a`"],
    ["a.js", "function f() {\n  «function g() {}»\n  g();\n}", "only variables can be handed back"],
    ["a.js", "class A extends B {\n  constructor() {\n    «super();»\n  }\n}", "stay in the constructor"],
    [
      "a.ts",
      "function f(all: (A | null)[]) {\n  for (const a of all) {\n    «if (!a) return;»\n    a.b();\n  }\n}",
      "no longer know",
    ],
    ["a.ts", "function f(a: B[0]) {\n  if (a.kind === 1) «g(a.b);»\n}", '--param "a: TYPE"'],
    ["a.py", "def f(a):\n    «b = a»\n    return locals()", "sees the variables"],
    ["a.py", "class A:\n    «b = 1\n    c = 2»", "part of a definition"],
    ["a.go", "package a\n\nfunc f() {\n\t«goto end»\nend:\n}", "jumps out"],
    ["a.go", "package a\n\nfunc f(a A) {\n\t«a.b».c = 1\n}", "changed in place"],
    ["a.go", "package a\n\nfunc f(a any) {\n\tn, ok := «a.(int)»\n\tg(n, ok)\n}", "second value"],
    ["a.ts", 'function f(a: { b: 1 | "x" }) {\n  if (typeof a.b === "string") «g(a.b.length);»\n}', "is narrowed"],
    ["a.ts", "function f(a?: string) {\n  «const has = a !== undefined;»\n  if (has) g(a.length);\n}", "named test"],
    ["a.ts", "function f(a: A | null) {\n  const has = a !== null;\n  «if (has) g(a.b);»\n}", "named test"],
    ["a.rs", "fn f(a: bool) -> R {\n    «ready!(a);»\n    g()\n}", "may leave the function"],
    ["A.cs", "class A {\n  void f() {\n    «using var a = g();»\n    h();\n  }\n}", "close it sooner"],
    ["A.java", "class A {\n  void f(int a) {\n    switch (a) { case «1 + 1»: }\n  }\n}", "where a call cannot"],
    ["a.rb", "def f(a)\n  a.instance_eval do\n    «g(1)»\n  end\nend", "another object"],
  ])("is refused in %s: %j", async (file, source, words) => {
    expect((await extract(file, source)).refusal).toContain(words);
  });
});
