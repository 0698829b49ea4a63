import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { describe, expect, it } from "vitest";
import { packagePath } from "../../src/package-files.js";
import { regraft } from "../support/cli.js";
import { folderWith } from "../support/folder.js";

const REPLACE = ["replace-text", "old", "-r", "-new"];

describe("a command that edits", () => {
  it("writes in place, under --cwd and the given paths", () => {
    const folder = folderWith({ "app/src/a": "old", "app/b": "old" });
    expect(regraft(folder, ["--cwd", "app", ...REPLACE, "src"])).toMatchObject({ status: 0, stdout: "" });
    expect([folder.read("app/src/a"), folder.read("app/b")]).toEqual(["-new", "old"]);
  });

  it("heeds the ignore files of the repository round the working folder", () => {
    const folder = folderWith({ ".git/HEAD": "", ".gitignore": "/app/out/\n", "app/out/a": "old", "app/b": "old" });
    regraft(folder, ["--cwd", "app", ...REPLACE]);
    expect([folder.read("app/out/a"), folder.read("app/b")]).toEqual(["old", "-new"]);
  });

  it("prints only a patch on a dry run, and --check tells whether there is one", () => {
    const folder = folderWith({ a: "old\n" });
    const { stdout } = regraft(folder, [...REPLACE, "--dry-run"]);
    expect(regraft(folder, [...REPLACE, "--check"]).status).toBe(1);
    execFileSync("git", ["apply"], { cwd: folder.root, input: stdout });
    expect(folder.read("a")).toBe("-new\n");
    expect(regraft(folder, [...REPLACE, "--check"]).status).toBe(0);
  });

  it("writes nothing if a later step refuses", () => {
    const folder = folderWith({
      a: "a",
      b: "b",
      "r.yml": "steps:\n  - create-file: c\n  - move-file: { path: a, to: b }\n",
    });
    const before = folder.snapshot();
    expect(regraft(folder, ["run", "r.yml"]).status).toBe(1);
    expect(folder.snapshot()).toEqual(before);
  });

  it("leaves the recipe's own file alone, unless `files` chooses it", () => {
    const recipe = "steps: [replace-text: { find: old, replace: new }]\n";
    const folder = folderWith({ a: "old", "r.yml": recipe });
    regraft(folder, ["run", "./r.yml"]);
    expect([folder.read("a"), folder.read("r.yml")]).toEqual(["new", recipe]);
    folder.write({ "r.yml": `files: r.yml\n${recipe}` });
    regraft(folder, ["run", "r.yml"]);
    expect(folder.read("r.yml")).not.toContain("old");
  });

  it("gives an editor the edits to an unsaved buffer, and leaves the file alone", () => {
    const folder = folderWith({ a: "saved\n" });
    const input = "typed\n😀 old";
    expect(regraft(folder, [...REPLACE, "--stdin", "a"], { input }).stdout).toBe("typed\n😀 -new");
    expect(JSON.parse(regraft(folder, [...REPLACE, "--stdin", "a", "--json"], { input }).stdout)).toEqual({
      command: "replace-text",
      cwd: folder.root,
      succeed: true,
      data: {
        written: false,
        files: [
          {
            path: "a",
            status: "modified",
            edits: [{ range: { start: { line: 2, column: 1 }, end: { line: 2, column: 6 } }, text: "😀 -new" }],
          },
        ],
        steps: [{ step: "replace-text", summary: "Replaced text in 1 file." }],
      },
    });
    expect(folder.read("a")).toBe("saved\n");
  });

  it.each([
    [["move-file", "a"], /--to is missing/],
    [["move-file", "a", "--too", "b"], /Did you mean "--to"/],
    [["move-file", "a", "b"], /Did you mean --to b\?/],
    [["remove", "--lang", "go"], /Did you mean "--language"/],
    [["run", "go/any", "."], /takes no paths/],
    [["serve", "worker"], /--role worker/],
    [["move-fle"], /Did you mean "move-file"/],
    [[...REPLACE, "nowhere"], /nowhere: There is no such file/],
    [[...REPLACE, "--cwd", "nowhere"], /no such folder/],
  ])("answers %j with one JSON object and exit 2, without waiting", (args, message) => {
    const { status, stdout } = regraft(folderWith(), [...args, "--json"]);
    expect(status).toBe(2);
    expect(JSON.parse(stdout)).toEqual({
      command: args[0],
      cwd: expect.any(String),
      succeed: false,
      errorReason: expect.stringMatching(message),
    });
  });
});

it("init starts a config that validates, and never overwrites one", () => {
  const folder = folderWith();
  expect(regraft(folder, ["validate"]).stderr).toMatch(/regraft init/);
  expect([["init"], ["validate"], ["init"]].map((args) => regraft(folder, args).status)).toEqual([0, 0, 1]);
});

it("validate reports the mistakes of every recipe", () => {
  const config =
    "recipes:\n  a:\n    steps: [move-file: a]\n  b:\n    steps:\n      - rewrite: { language: python, query: (cal) @c, replace: x }\n";
  const { status, stderr } = regraft(folderWith({ ".github/regraft.yml": config }), ["validate"]);
  expect(status).toBe(2);
  expect(stderr).toMatch(/regraft\.yml:3:.*"to" is missing.*regraft\.yml:6:.*cal/s);
});

it("list and help name steps, recipes and languages", () => {
  const { data } = JSON.parse(regraft(folderWith(), ["list", "--json"]).stdout);
  const names = Object.values<{ name: string }[]>(data).flatMap((entries) => entries.map(({ name }) => name));
  expect(names).toEqual(expect.arrayContaining(["rewrite", "python/unittest-aliases", "kotlin"]));
  expect(regraft(folderWith(), ["--help"]).stdout).toMatch(/validate.*move-file/s);
  expect(regraft(folderWith(), ["help", "create-file"]).stdout).toMatch(/--if-exists.*One of refuse, skip, overwrite/);
});

it("tree prints fields, kinds and positions", () => {
  expect(regraft(folderWith({ "a.py": "é = 1\n" }), ["tree", "a.py"]).stdout).toContain(
    '      right: (integer) 1:5-1:6 "1"\n',
  );
});

it("test runs a recipe's examples, and fails one that is wrong or not idempotent", () => {
  const tests = [
    "{ file: a, before: x, after: y }",
    "{ name: wrong, file: a, before: x, after: z }",
    "{ name: again, file: a, before: xx, after: yx }",
  ];
  const recipe = `steps:\n  - replace-text: { find: '^(y*)x', replace: $1y, regex: true }\ntests:\n${tests.map((test) => `  - ${test}\n`).join("")}`;
  const { status, stdout } = regraft(folderWith({ "recipes/r.yml": recipe }), ["test"]);
  expect(status).toBe(1);
  expect(stdout).toMatch(/r\.yml:5: wrong\n.*-z\n.*\+y\n.*r\.yml:6: again\nA second run.*1 passed, 2 failed\n$/s);
});

it("works in a language that the config registers", () => {
  const folder = folderWith({
    ".github/regraft.yml": "languages:\n  zig: { wasm: zig.wasm, extensions: .zig }\n",
    "zig.wasm": fs.readFileSync(packagePath("node_modules/tree-sitter-wasm/out/zig/tree-sitter-zig.wasm")),
    "a.zig": "const a = old(1);\n",
  });
  expect(regraft(folder, ["tree", "a.zig"]).stdout).toContain("(call_expression)");
  regraft(folder, ["rewrite", "--language", "zig", "--query", '((identifier) @x (#eq? @x "old"))', "--replace", "new"]);
  expect(regraft(folder, ["search", "-l", "zig", "-q", "(call_expression) @c"]).stdout).toBe(
    "a.zig:1:const a = new(1);\n",
  );
});
