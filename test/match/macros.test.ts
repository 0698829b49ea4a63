import { expect, test } from "vitest";
import { regraft } from "../support/cli.js";
import { folderWith } from "../support/folder.js";
import { runStep } from "../support/steps.js";
import { runRecipeText } from "./codemod/recipes.js";
import { checkRewrite } from "./edits/cases.js";

const inFunction = (code: string) => `fn f() {\n    ${code};\n}\n`;

test.each([
  ["a call", "old($A)", "new($A)", 'println!("old({})", old(a))', 'println!("old({})", new(a))'],
  ["with parentheses", "old($A)", "$A + 1", "assert!(old(a) * 2 > b)", "assert!((a + 1) * 2 > b)"],
  [
    "at any depth",
    "old($A)",
    "new($A)",
    "old(dbg!(vec![old(vec![old(a)]); 2]))",
    "new(dbg!(vec![new(vec![new(a)]); 2]))",
  ],
  ["a macro", "format!($$$A)", "text!($$$A)", 'panic!("{}", format!("a"))', 'panic!("{}", text!("a"))'],
  ["a name, once", "a", "a.b", "dbg!(a)", "dbg!(a.b)"],
  [
    "but not its own replacement",
    "old($A)",
    "dbg!(old($A))",
    "dbg!(old(a), 1) + old(b)",
    "dbg!(dbg!(old(a)), 1) + dbg!(old(b))",
  ],
  ["but not the macro as a call", "$F($$$A)", "call($F, $$$A)", "dbg!(g(a))", "dbg!(call(g, a))"],
])("rewrites in a macro's arguments: %s", (title, pattern, replace, before, after) =>
  checkRewrite(title, "a.rs", pattern, replace, inFunction(before), inFunction(after)),
);

test.each([
  ["rust", "a.rs", 'fn f() {\n    json!({ "a": old(1) });\n    json!(bold(1));\n}\n'],
  ["rust", "a.rs", 'fn f() {\n    info!(target: "a", "{}", old(1));\n}\n'],
  ["c", "a.c", "int a;\n#define B old(1)\n"],
])("warns of a %s macro that may hide a match", async (language, path, code) => {
  const folder = folderWith({ [path]: code });
  const { notes } = await runStep(folder, "rewrite", { language, pattern: "old($A)", replace: "new($A)" });
  expect(notes).toMatchObject([{ level: "warning", where: { path, line: 2 } }]);
  expect(folder.read(path)).toBe(code);
});

test("a search looks into macros", () => {
  const folder = folderWith({ "a.rs": inFunction("old(assert_eq!(old(1), vec![old(2)]))") });
  expect(regraft(folder, ["search", "-p", "old($A)", "--count-matches"]).stdout).toBe("a.rs:3\n");
});

test("a rule file does not, as in ast-grep", async () => {
  const folder = folderWith({ "a.rs": inFunction("old(dbg!(old(1)))") });
  await runRecipeText(folder, "language: rust\nrule: { pattern: old($A) }\nfix: new($A)");
  expect(folder.read("a.rs")).toBe(inFunction("new(dbg!(old(1)))"));
});
