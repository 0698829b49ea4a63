import { describe, expect, it } from "vitest";
import { checkName, collisionIn } from "../../../src/refactor/analysis/names.js";
import { unitOf } from "../support.js";

/** Each binding called `x`, as its occurrences: `d` declares, `w` assigns, `r` reads, `u` does both. */
async function bindingsOfX(file: string, text: string) {
  const { scopes } = await unitOf(file, text);
  const letter = ({ declares, reads, writer }: { declares: boolean; reads: boolean; writer: unknown }) => {
    if (declares) return "d";
    if (writer) return reads ? "u" : "w";
    return reads ? "r" : "-";
  };
  return scopes.bindings
    .filter(({ name }) => name === "x")
    .map(({ occurrences }) => occurrences.map(letter).join(""))
    .join(" ");
}

describe("names resolve by the language's rules", () => {
  it.each([
    ["a.js", "function f() { x; { var x = 1; } x++; }", "rdu"],
    ["a.js", "let x; { let x = 2; x; } ({ x, y: x = 1 } = o); o.x; ({ x: 1 });", "dww dr"],
    [
      "a.js",
      "import { a as x } from 'a'; try {} catch ({ x }) { x; } for (const [x] of x) {} export { x };",
      "dr dr dr",
    ],
    ["a.ts", "type x = 1; const x: x = 1; let y: typeof x; class A { x = x; }", "dr drr d"],
    ["a.tsx", "const x = 1; const e = <x a={x} />;", "dr"],
    ["a.py", "x = 1\ndef f(a=x):\n    x = 2\n    return [x for x in x]", "dr dr rd"],
    [
      "a.py",
      "def f():\n    global x\n    x = 2\nx = 1\nclass A:\n    x = 3\n    def g(self):\n        return h(x=x)",
      "-wdr d",
    ],
    [
      "a.py",
      "def f():\n    with a as (x, y): pass\n    def g():\n        nonlocal x\n        x += 1\n    [(x := i) for i in x]",
      "d-uwr",
    ],
    ["a.py", "import a, x.b\ndef f():\n    from a import b, c, x\n    return x\nx", "dr dr"],
    [
      "a.go",
      "package p\nfunc f(x int) { x, y := 1, 2; { x := x; g(x) }; switch x := x.(type) { case int: g(x) } }",
      "ddrr dr dr",
    ],
    ["a.go", "package p\ntype T struct{ x int }\nfunc f() { g(T{x: x}, map[int]int{x: 1}) }\nvar x = 1", "d rrd"],
    [
      "a.rs",
      'fn f(x: u8) { let x = x + 1; if let Some(x) = g(x) { println!("{x} {{x}} {:x$}", x) } else { x; } }',
      "dr drr drrr",
    ],
    [
      "a.rs",
      'fn f(x: u8) { S { x }; println!("{x}", x = 1); match x { S { x } => x, None => custom!(x) }; }',
      "drrr dr",
    ],
    [
      "A.java",
      "class A { int x; void x() { x(); x = 1; int x = 2; this.x = x; for (i = 0, x = 0; ; i++, x++) {} } }",
      "dw dr drwu",
    ],
    ["A.cs", "class A { int x; void F() { G(out var x, x: x); H(ref x); var o = new B { x = x }; } }", "d drur"],
    ["a.rb", "x = 1\ndef f\n  x\n  [1].each { |y| x = y }\n  x = 2\n  g(x:)\n  h { x += 1 }\nend", "d d dru"],
  ])("%s: %s", async (file, text, expected) => {
    expect(await bindingsOfX(file, text)).toBe(expected);
  });
});

describe("a new name", () => {
  it.each([
    ["a.ts", "function f() { { let x; } }", false],
    ["a.ts", "function f() { { x; } }", true],
    ["A.java", "class A { void f() { { int x; } } }", true],
    ["a.py", "def f():\n    return [x for x in y]", false],
    ["a.rb", "def f\n  x\nend", true],
  ])("%s: %s", async (file, text, collides) => {
    const definition = (await unitOf(file, text)).root.descendants().find((node) => node.is("function"));
    expect(collisionIn(definition?.child("body") ?? expect.unreachable(), "x") !== undefined).toBe(collides);
  });

  it("must be valid in the language", async () => {
    const [go, ruby] = [await unitOf("a.go", "package p"), await unitOf("a.rb", "1")];
    expect(() => checkName(go, "größe")).not.toThrow();
    expect(() => checkName(go, "range")).toThrow("keyword in Go");
    expect(() => checkName(go, "a; b")).toThrow("not a valid name");
    expect(() => checkName(ruby, "due?", true)).not.toThrow();
    expect(() => checkName(ruby, "due?")).toThrow("not a valid name");
  });
});

it("names the languages that it can analyse", async () => {
  await expect(unitOf("a.css", "a {}")).rejects.toThrow(/cannot refactor CSS[\s\S]*Python, Go/);
});

it("refuses code that is nested too deeply", async () => {
  await expect(unitOf("a.js", `${"[".repeat(3000)}${"]".repeat(3000)}`)).rejects.toThrow("too deep");
});

it("sees a variable after an escaped interpolation in a Ruby heredoc", async () => {
  const unit = await unitOf("a.rb", "t = 1\ng <<-E\n  #\\{a} #{t} #\\n #{t}\nE\n");
  expect(unit.scopes.bindings.find(({ name }) => name === "t")?.occurrences).toHaveLength(3);
});
