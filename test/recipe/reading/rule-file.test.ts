import { expect, test } from "vitest";
import { runRecipeText } from "../../match/codemod/recipes.js";
import { folderWith } from "../../support/folder.js";

async function applied(rules: string, before: string) {
  const folder = folderWith({ "a.js": before });
  await runRecipeText(folder, `language: JavaScript\n${rules}`);
  return folder.read("a.js");
}

test("all documents match the same text, each in its language and its files", async () => {
  const folder = folderWith({
    "src/deep/a.js": "min(max(1));\n",
    "src/skip.js": "min(1);\n",
    "b.js": "min(1);\n",
    "c.py": "min(1)\n",
  });
  await runRecipeText(
    folder,
    [
      "{ id: one, language: js, rule: { pattern: min($A) }, fix: max($A), files: [src/*.js], ignores: ['**/skip.js'] }",
      "{ id: two, language: js, rule: { pattern: max($A) }, fix: min($A) }",
      "{ id: two, language: python, rule: { pattern: min($A) }, fix: least($A) }",
      "{ id: off, language: js, rule: { kind: number }, fix: '0', severity: 'off' }",
    ].join("\n---\n"),
  );
  expect(["src/deep/a.js", "src/skip.js", "b.js", "c.py"].map(folder.read)).toEqual([
    "max(min(1));\n",
    "min(1);\n",
    "min(1);\n",
    "least(1)\n",
  ]);
});

test("of two rules for one node, the first wins", async () => {
  const rules = "rule: { pattern: f(1) }\nfix: one()\n---\nlanguage: js\nrule: { pattern: f($A) }\nfix: other()";
  expect(await applied(rules, "f(1); f(2);\n")).toBe("one(); other();\n");
});

test("a rule with no fix reports its message", async () => {
  const rule =
    "{ id: no-eval, language: js, severity: error, message: Do not run $CODE., rule: { pattern: eval($CODE) } }";
  const [{ notes }] = await runRecipeText(folderWith({ "a.js": "\neval(input);\n" }), rule);
  expect(notes).toEqual([
    { level: "warning", message: "no-eval: Do not run input.", where: { path: "a.js", line: 2 } },
  ]);
});

test("ast-grep-ignore comments are obeyed", async () => {
  const rule = "id: mine\nrule: { pattern: f() }\nfix: g()";
  const code = (name: string) =>
    `${name}();\n// ast-grep-ignore\nf();\nf(); // ast-grep-ignore: other, mine\n${name}(); // ast-grep-ignore: other\n`;
  expect(await applied(rule, code("f"))).toBe(code("g"));
  expect(await applied(rule, "// ast-grep-ignore\n\nf();\n")).toBe("// ast-grep-ignore\n\nf();\n");
});

test("a fix can take in the comma after its node", async () => {
  const rule = "rule: { kind: pair, regex: ^old }\nfix: { template: '', expandEnd: { regex: ',' } }";
  expect(await applied(rule, "x = {old: 1,kept: 2};\n")).toBe("x = {kept: 2};\n");
});

test("rewriters make a line of each item, at the indentation of the match", async () => {
  const rule = `rule: { pattern: "load($$$NAMES);" }
rewriters: [{ id: each, rule: { kind: identifier, pattern: $N }, fix: "loadOne($N);" }]
transform: { LINES: { rewrite: { source: $$$NAMES, rewriters: [each], joinBy: "\\n" } } }
fix: "try {\\n  $LINES\\n} finally {}"`;
  const after = "if (x) {\n  try {\n    loadOne(a);\n    loadOne(b);\n  } finally {}\n}\n";
  expect(await applied(rule, "if (x) {\n  load(a, b);\n}\n")).toBe(after);
});

test.each([
  ["rule: { patern: a }", /^recipe\.yml:2:9: "patern" is not an option here.\nDid you mean "pattern"/],
  ["rule: { kind: number }\nfixx: b", /^recipe\.yml:3:1: "fixx"/],
  ["rule: { kind: number, inside: { kind: array, stopby: end } }", /Did you mean "stopBy"/],
  ["rule: { kind: number, inside: { kind: array, stopBy: edn } }", /Did you mean "end"/],
  ["rule: { kind: number, stopBy: end }", /"stopBy" is not an option/],
  ["rule: { pattern: { context: a, strictness: loose } }", /"strictness" cannot be "loose"/],
  ["rule: { pattern: $A }\ntransform: { B: 'substring($A, start=1)' }", /"start" is not an option/],
  ["rule: { pattern: $A }\ntransform: { B: 'substring($C)' }", /reads \$C/],
  ["rule: { pattern: $A }\ntransform: { B: 'rewrite($A, rewriters=[none])' }", /no rewriter "none"/],
  ["rule: { pattern: $A }\nconstraints: { B: { kind: number } }", /constraint on B/],
  ["id: mine\nrule: { kind: numbr }", /^recipe\.yml: In the rule mine: JavaScript has no kind of node "numbr"/],
  ["rule: { kind: 'array >' }", /cannot be read at character/],
  ["rule: { has: { kind: number, field: nope } }", /no field "nope"/],
  ["rule: { follows: { kind: number, field: left } }", /Only inside and has take a field/],
  ["rule: { nthChild: odd one }", /not a position/],
  ["rule: { matches: none }", /no util "none"/],
  ["rule: { matches: a }\nutils: { a: { not: { matches: b } }, b: { matches: a } }", /in a circle: a, b, a/],
  ["rule: {}", /A rule is empty/],
  ["fix: a", /"rule" is missing/],
])("%j is refused", async (rules, message) => {
  await expect(applied(rules, "")).rejects.toThrow(message);
});
