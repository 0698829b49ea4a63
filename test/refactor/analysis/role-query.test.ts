import fs from "node:fs";
import { expect, it } from "vitest";
import { readPatterns } from "../../../src/refactor/analysis/query/patterns.js";
import { roleQueryOf } from "../../../src/refactor/analysis/query/role-query.js";
import { builtInQuery } from "../../../src/syntax/queries.js";
import { unitOf } from "../support.js";

const FIXTURES = new URL("../extract-function/fixtures/after/", import.meta.url).pathname;
const SAMPLES = fs.readdirSync(FIXTURES).map((file) => [file, fs.readFileSync(FIXTURES + file, "utf8")]);

// Compiling the query also checks each type and field in it against the grammar.
it.each([...SAMPLES, ["a.tsx", "const A = ({ id }: Props) => <p id={id}><B.C /><D /></p>;"]])(
  "captures in %s what tree-sitter does",
  async (name, text) => {
    const { file, root } = await unitOf(name, text.replaceAll("!(", "_(").replaceAll("![", "_["));
    const ours = roleQueryOf(file.language).capturesIn(root, file.text);
    const theirs = builtInQuery(file.grammar, "refactor")?.captures(file.root) ?? [];
    expect(new Set(ours.map(({ role, node }) => `${role} ${node.start} ${node.end}`))).toEqual(
      new Set(
        theirs
          .filter(({ name }) => !name.startsWith("_"))
          .map(({ name, node }) => `${name} ${node.startIndex} ${node.endIndex}`),
      ),
    );
  },
);

it.each([
  ["(block (_)* @statement)", /where a pattern should start/],
  ['((identifier) @name (#is? @name "local"))', /unknown predicate/],
  ["(block) @paragraph", /not a role/],
  ["(block (_)", /ends inside/],
])("rejects %s", (source, message) => {
  expect(() => readPatterns(source)).toThrow(message);
});
