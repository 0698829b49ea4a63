// Members of objects whose type is not written.

import { describe, expect, it } from "vitest";
import { expectRenamed, refuses, renames } from "../marked-files.js";

const UNSURE = /cannot be resolved for sure/;
const PYTHON = "class A:\n    def ‹run›(self): pass\nclass B:\n    def run(self): pass\n";
const RUBY = "class A\n  def ‹run›; end\nend\nclass B\n  def run; end\nend\n";
const SCRIPT = "class A { ‹run›() {} }\nclass B { run() {} }\n";

describe("an object is traced", () => {
  renames("through arguments", {
    "a.py": `${PYTHON}def one(x): x.‹run›()\ndef other(x): x.run()\none(A())\nother(x=B())`,
  });
  renames("through an alias in another file", {
    "a.py": `${PYTHON}def one(x): x.‹run›()`,
    "b.py": "from a import A, one as first\nfirst(A())",
  });
  renames("through a constructor, a field and a list", {
    "a.py": `${PYTHON}class Team:
    def __init__(self, lead):
        self.all = [lead]
    def add(self, one):
        self.all.append(one)
    def go(self):
        return [one.‹run›() for one in sorted(self.all, key=id)]
Team(A()).add(A())`,
  });
  renames("to a member that a list has too", {
    "a.py": "class A:\n    def ‹count›(self): pass\ndef f(all):\n    for a in all: all.count(a.‹count›())\nf([A()])",
  });
  renames("to the keyword of a method", {
    "a.py":
      "class A:\n    def run(self, ‹n›): pass\nclass B:\n    def run(self, n): pass\nfor a in [A()]: a.run(‹n›=1)",
  });
  renames("through blocks and symbols", {
    "a.rb": `${RUBY}all = []\nall << A.new\nall.select { |a| a.‹run› }.map(&:‹run›)\n[B.new].each { |b| b.run }`,
  });
  renames("through callbacks and results", {
    "a.js": `${SCRIPT}const make = (n) => [n].map(() => new A());\nmake(1).filter((a) => a.‹run›()).at(0).‹run›();`,
  });
  renames("through a generic class", {
    "a.ts": `${SCRIPT}class Box<T> { get(): T | undefined { return; } self(): this { return this; } }\nnew Box<A>().self().get()?.‹run›();`,
  });
  renames("through a Go channel, a type switch and a generic receiver", {
    "a.go": `
      package a
      type A struct{ ‹n› int }
      type B struct{ n int }
      type Box[T any] struct{ v T }
      func (b Box[T]) get() T { return b.v }
      func f(c chan A, box Box[A], x any) int {
        select { case a := <-c: return a.‹n› }
        switch v := x.(type) { case A: return v.‹n›; case B: return v.n }
        return box.get().‹n›
      }`,
  });
});

describe("an object that may be of either class", () => {
  const python = (code: string) => ({ "a.py": PYTHON + code });
  refuses("in one list", python("for x in [A(), B()]: x.run()"), UNSURE);
  refuses("where a list gets another later", python("all = [A()]\nall.append(B())\nfor x in all: x.run()"), UNSURE);
  refuses(
    "where a function fills the list",
    python("def fill(more): more += [B()]\nall = [A()]\nfill(all)\nall[0].run()"),
    UNSURE,
  );
  refuses("where another name fills it", python("all = {1: A()}\nsame = all\nsame[2] = B()\nall[2].run()"), UNSURE);
  refuses(
    "where a list inside it is filled",
    python("all = {1: [A()]}\nall.setdefault(1, []).append(B())\nall[1][1].run()"),
    UNSURE,
  );
  refuses(
    "where a field is set from outside",
    python("class W:\n    def __init__(self): self.tool = A()\n    def go(self): self.tool.run()\nW().tool = B()"),
    UNSURE,
  );
  renames("in both, where an override gives the other", {
    "a.py": `${PYTHON.replace("def run", "def ‹run›")}class W:
    def make(self): return A()
    def go(self): self.make().‹run›()
class V(W):
    def make(self): return B()`,
  });
  refuses("where the function is handed on", python("def f(x): x.run()\nf(A())\nlist(map(f, [B()]))"), UNSURE);
  refuses(
    "where a subclass gives the other",
    python(
      "class W:\n    def __init__(self, x): x.run()\nclass V(W):\n    def __init__(self): super().__init__(B())\nW(A())",
    ),
    UNSURE,
  );
  refuses(
    "where an object is iterated",
    python("class W:\n    def __iter__(self): yield B()\nfor x, _ in zip([A()] or W(), [1]): x.run()"),
    UNSURE,
  );
  refuses(
    "where Ruby's writer sets it",
    {
      "a.rb": `${RUBY}class W\n  attr_writer :tool\n  def initialize = @tool = A.new\n  def go = @tool.run\nend\nW.new.tool = B.new`,
    },
    UNSURE,
  );
  refuses(
    "where a literal has the method",
    { "a.js": `${SCRIPT}for (const x of [new A(), { run() {} }]) x.run();` },
    UNSURE,
  );
});

describe("an object that cannot be traced", () => {
  const library = { "a.py": "class A:\n    def ‹subtotal›(self): pass\ndef f(x): return x.‹subtotal›()" };
  const withOther = { ...library, "b.py": "import a, orders\na.f(orders.load())" };

  it("is taken for the only class that has the member, with a warning", async () => {
    const { report } = await expectRenamed(library);
    expect(report).toMatchObject({
      summary: "Renamed method `subtotal` to `fresh`: 2 places in 1 file.",
      details: { status: "warning", changes: [{ action: "renamed", kind: "method", container: "A", to: "fresh" }] },
    });
  });
  refuses("where any file uses a library", withOther, /a.py:3.*--trust-name/s);
  refuses(
    "with a private name too",
    { "a.py": "import db\nclass A:\n    def ‹_close›(self): db.open()._close()" },
    UNSURE,
  );
  refuses("where attributes are made from data", { ...library, "b.py": "def fill(o, k): setattr(o, k, 1)" }, UNSURE);
  refuses(
    "where another file parses data",
    {
      "a.js": "export class A { ‹price› = 1 }\nexport const f = (x) => x.price;",
      "b.js": 'import { f } from "./a.js";\nf(JSON.parse(text));',
    },
    UNSURE,
  );
  renames("for a method, which data cannot have", {
    "a.js": "class A { ‹price›() {} }\nexport const f = (x) => x.‹price›();\nJSON.parse(text);",
  });

  it("is renamed on request, and listed", async () => {
    const { report } = await expectRenamed(withOther, "fresh", { "trust-name": true });
    expect(report?.notes?.[0]?.message).toMatch(/name alone:\n {2}a.py:3: def f/);
  });
});
