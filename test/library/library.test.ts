import { expect, it } from "vitest";
import * as library from "../../src/index.js";
import { folderWith } from "../support/folder.js";

const SOURCE = "def a():\n    f(1)\n\ndef b():\n    g(2)\n";

it("exports what is promised and nothing else", () => {
  expect(Object.keys(library).sort()).toEqual([
    "InputError",
    "Refusal",
    "RegraftError",
    "parse",
    "parseFile",
    "runRecipe",
  ]);
});

it("queries a file, within a node and for one capture", async () => {
  const file = await library.parseFile(folderWith({ "a.py": Buffer.from(`\ufeff${SOURCE}`, "utf16le") }).path("a.py"));
  const query = "(call function: (identifier) @name) @call";
  expect(file.query(query).map(({ node, captures }) => [node.text, captures.name?.[0]?.text])).toEqual([
    ["f(1)", "f"],
    ["g(2)", "g"],
  ]);
  const second = file.root.children[1];
  expect(second?.field("name")?.text).toBe("b");
  expect(file.query(query, { within: second, capture: "name" })).toMatchObject([
    { node: { text: "g", range: { start: { line: 5, column: 5 } } } },
  ]);
  expect(() => file.query("(cal) @c")).toThrow(library.InputError);
});

it("edits into a new file, and refuses a result that does not parse", async () => {
  const file = await library.parse(SOURCE, "python");
  const edits = file
    .query("(integer) @n")
    .map(({ node }) => ({ start: node.start, end: node.end, text: `h(${node.text})` }));
  expect(file.edit(edits).query("(call) @c")).toHaveLength(4);
  expect(file.text).toBe(SOURCE);
  expect(() => file.edit([{ start: 0, end: 0, text: "(" }])).toThrow(library.Refusal);
  expect(() => file.edit([{ start: 0, end: 999, text: "" }])).toThrow(library.InputError);
  expect(() => file.edit([{ start: Number.NaN, end: 0, text: "" }])).toThrow(library.InputError);
  file.dispose();
  expect(() => file.root.children).toThrow(/disposed/);
});

it("runs a recipe on a folder", async () => {
  const folder = folderWith({ "a.rb": "File.exists?(a)\n" });
  const preview = await library.runRecipe("ruby/exist", { folder: folder.root, dryRun: true });
  expect(preview).toMatchObject({
    files: [{ path: "a.rb", status: "modified" }],
    patch: expect.stringContaining("+File.exist?(a)"),
  });
  expect(folder.read("a.rb")).toBe("File.exists?(a)\n");
  await library.runRecipe("ruby/exist", { folder: folder.root });
  expect(folder.read("a.rb")).toBe("File.exist?(a)\n");
});
