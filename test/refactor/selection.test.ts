import { expect, it } from "vitest";
import { select, selectExpression } from "../../src/refactor/selection.js";
import { selectVariable } from "../../src/refactor/variables/variable-to-inline.js";
import { unitOf } from "./support.js";

const SOURCE = `
  function f(a, b) {
    // 25 is the limit
    const s = "é😀 25" + g(1250, 25,
      a*b,
    );
    if (a) {
      return s; // done
    }
  }
  function h(a) {}
`;

it.each([
  [{ lines: "2-3", text: "25" }, "25", 3],
  [{ lines: 4, text: "a * b" }, "a*b", 4],
  [{ lines: 4 }, "a*b", 4],
  [{ at: "3:23" }, "g(1250, 25,\n    a*b,\n  )", 3],
  [{ at: "3:25-3:29" }, "1250", 3],
  [{ lines: 7 }, "s", 7],
])("%j selects an expression", async (selection, text, line) => {
  const node = selectExpression(await unitOf("a.js", SOURCE), selection);
  expect([node.text, node.line, node.parent?.is("literal")]).toEqual([text, line, false]);
});

it("takes comments at the edges along with statements", async () => {
  const unit = await unitOf("a.js", SOURCE);
  const found = select(unit, { lines: "2-8" });
  expect(found.region).toHaveLength(2);
  expect(found.kind === "statements" && unit.file.text.slice(found.span.start)).toMatch(/^\/\/ 25/);
});

it.each([
  ["a.rb", "def f\n  a = <<-T\n  text\n  T\nend", "2-4"],
  ["a.rs", "fn f() {\n  #[allow(unused)]\n  let a = 1;\n}", "2-3"],
  ["a.js", "switch (a) {\n  case 1:\n    g();\n    break;\n}", "3-4"],
  ["A.cs", "var a = 1;\nG(a);", "1-2"],
])("selects whole statements in %s", async (file, text, lines) => {
  expect(select(await unitOf(file, text), { lines }).region).toHaveLength(2);
});

it.each([
  [{ lines: "3-7" }, "refusal", "lines 3-8"],
  [{ lines: 2 }, "refusal", "holds no code"],
  [{ lines: 3, text: "nope" }, "refusal", "is not on line 3"],
  [{ lines: 99 }, "input", "no line 99"],
  [{ lines: "5-3" }, "input", "ends before it starts"],
  [{}, "input", "Nothing is selected"],
])("%j is turned down", async (selection, kind, words) => {
  const unit = await unitOf("a.js", SOURCE);
  expect(() => select(unit, selection)).toThrow(
    expect.objectContaining({ kind, message: expect.stringContaining(words) }),
  );
});

it("finds a variable by its declaration or a use, and says if it is not the only one", async () => {
  const unit = await unitOf("a.js", "const a = 1;\nlog(a);\nfunction f() { const a = 2; }");
  const find = (name: string, lines?: number) => selectVariable(unit, { name, lines, keep: false });
  expect(find("a", 3).node.line).toBe(3);
  expect(find("a", 2).node.line).toBe(1);
  expect(() => find("a")).toThrow("on lines 1, 3");
  expect(() => find("z")).toThrow("No variable called `z`");
});
