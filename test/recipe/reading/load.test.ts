import iconv from "iconv-lite";
import { describe, expect, it } from "vitest";
import { loadRecipes } from "../../../src/recipe/reading/load.js";
import { localSource } from "../../../src/recipe/reading/local-source.js";
import { type Files, folderWith } from "../../support/folder.js";

async function load(files: Files, reference = "r.yml", inputs = {}) {
  const [recipe] = await loadRecipes([reference], localSource(folderWith(files).root), inputs);
  return recipe;
}
const optionsOf = async (...args: Parameters<typeof load>) =>
  (await load(...args))?.steps.map(({ options }) => options);

const replacing = (value: string) => `steps:\n  - replace-text:\n      find: a\n      replace: ${value}\n`;

describe("recipes", () => {
  it.each([
    ['"!$A"', "!$A"],
    ["!!str 1", "1"],
    ["&both b\n  - delete-file: *both", "b"],
    ["|-\n        \u00a0a:\u00a0b", "\u00a0a:\u00a0b"],
    ["Note:\u00a0b", "Note:\u00a0b"],
  ])("takes %j as it is meant", async (written, value) => {
    expect((await optionsOf({ "r.yml": replacing(written) }))?.[0]?.replace).toBe(value);
  });

  it("keeps an input's default as it was typed", async () => {
    const files = { "r.yml": `inputs: { to: { default: 1.10 } }\n${replacing("${{ inputs.to }}")}` };
    expect(await optionsOf(files)).toMatchObject([{ replace: "1.10" }]);
  });

  it("keeps values as they were typed", async () => {
    const files = { "r.yml": "steps:\n  - replace-text: { find: 1.10, replace: null }\n" };
    expect(await optionsOf(files)).toEqual([{ find: "1.10", replace: "null", regex: false }]);
  });

  it("fills in inputs, with their types, and leaves other expressions alone", async () => {
    const recipe = `
inputs: { word: {}, regex: { type: boolean, default: true } }
steps:
  - replace-text:
      find: \${{ inputs.word }}
      replace: \\\${{ inputs.word }} \${{ github.ref }}
      regex: \${{ inputs.regex }}
`;
    expect(await optionsOf({ "r.yml": recipe }, "r.yml", { word: "$&" })).toEqual([
      { find: "$&", replace: "${{ inputs.word }} ${{ github.ref }}", regex: true },
    ]);
  });

  it("keeps an input one argument of a command", async () => {
    const files = { "r.yml": "inputs: { name: {} }\nsteps:\n  - command: tool --name=${{ inputs.name }} 'a b'\n" };
    expect((await optionsOf(files, "r.yml", { name: "x; y 'z" }))?.[0]?.run).toEqual(["tool", "--name=x; y 'z", "a b"]);
  });

  it("unfolds `uses`, handing on inputs and narrowing files", async () => {
    const files = {
      ".github/regraft.yml":
        "recipes:\n  mine:\n    uses: recipes/outer.yml\n    files: src/**\n    with: { to: 1.0 }\n",
      "recipes/outer.yml":
        "inputs: { to: {}, from: {} }\nsteps:\n  - uses: inner.yml\n    with: { pair: '${{ inputs.from }}>${{ inputs.to }}' }\n",
      "recipes/inner.yml": "inputs: { pair: {} }\nexclude: [a]\nsteps:\n  - delete-file: ${{ inputs.pair }}\n",
    };
    expect((await load(files, "mine", { from: "a" }))?.steps).toMatchObject([
      {
        options: { path: "a>1.0" },
        filters: [{ files: ["src/**"] }, { exclude: ["a"] }],
        where: { path: "recipes/inner.yml", line: 4 },
      },
    ]);
  });

  it.each(["utf8", "utf16le", "utf16be"])("reads %s with CRLF like a clean file", async (encoding) => {
    const text = "steps:\n  - create-file:\n      path: a\n      content: |\n        é\n        b\n";
    const saved = Buffer.from(iconv.encode(text.replaceAll("\n", "\r\n"), encoding, { addBOM: true }));
    expect(await load({ "r.yml": saved })).toEqual(await load({ "r.yml": text }));
  });

  const creating = (content: string, encoding: string, comment = "") => ({
    "r.yml": Buffer.from(
      iconv.encode(`# ${comment}\nsteps:\n  - create-file: { path: a, content: "${content}" }\n`, encoding),
    ),
  });

  it("reads Western text as Windows-1252, and says so", async () => {
    expect((await load(creating("café", "windows-1252")))?.steps).toMatchObject([
      {
        options: { content: "café" },
        warnings: [{ message: expect.stringMatching(/windows-1252.*"café"/), where: { line: 3 } }],
      },
    ]);
  });

  it.each([
    ["表示", "shift_jis"],
    ["中文", "gbk"],
    ["Привет", "windows-1251"],
  ])("takes %s in %s in a comment, or in a value if the encoding is named", async (text, encoding) => {
    await expect(load(creating(text, encoding))).rejects.toThrow(/r\.yml:3:\d+: This file is not UTF-8/);
    expect(await load(creating("a", encoding, text))).toEqual(await load(creating("a", "utf8")));
    expect(await load(creating(text, encoding, `coding: ${encoding}`))).toEqual(await load(creating(text, "utf8")));
  });
});

it.each([
  ["a misspelt key", "step:\n  - delete-file: a\n", /r\.yml:1:1: "step".*\nDid you mean "steps"/],
  ["a misspelt step", "steps:\n  - delete-fil: a\n", /r\.yml:2:5.*\nDid you mean "delete-file"/],
  [
    "a misspelt option",
    "steps:\n  - move-file:\n      path: a\n      too: b\n",
    /r\.yml:4:7: "too".*\nDid you mean "to"/,
  ],
  [
    "a misspelt choice",
    "steps:\n  - create-file:\n      path: a\n      if-exists: skp\n",
    /r\.yml:4:7.*\nDid you mean "skip"/,
  ],
  ["a missing option", "steps:\n  - move-file: a\n", /r\.yml:2:5: "to" is missing/],
  ["a wrong type", "steps:\n  - create-file:\n      path: [a]\n", /r\.yml:3:7: "path" must be text/],
  ["options that are not indented", "steps:\n  - move-file:\n    path: a\n", /r\.yml:3:5.*\n.*indent it further/],
  [
    "a misspelt input",
    "inputs: { name: { default: a } }\nsteps:\n  - delete-file: ${{ inputs.nam }}\n",
    /r\.yml:3.*\nDid you mean "name"/,
  ],
  ["`input` for `inputs`", `inputs: { a: { default: b } }\n${replacing("${{ input.a }}")}`, /Write \$\{\{ inputs\.a/],
  ["an input with no value", "inputs: { name: {} }\nsteps:\n  - delete-file: a\n", /"name" needs a value/],
  ["broken YAML", "steps:\n  - a: b\n c: d\n", /r\.yml:3:\d+: This is not valid YAML/],
  ["a repeated key", "steps: []\nsteps: []\n", /r\.yml:2:1: This is not valid YAML/],
  ["an empty file", "# nothing\n", /r\.yml: This file is empty/],
  ["a newer format", "version: 2\nsteps:\n  - delete-file: a\n", /r\.yml:1:1.*newer Regraft/],
  ["a circle", "steps:\n  - uses: r.yml\n", /circle/],
  ["a shell operator", "steps:\n  - command: a && b\n", /r\.yml:2:5.*without a shell/],
  ["code that YAML takes for a tag", replacing("!$A"), /r\.yml:4:\d+: YAML takes "!\$A" for a tag.*\n.*quotes/],
  ["a lone negation", replacing("! grep $A"), /r\.yml:4:\d+: YAML takes "!" for a tag/],
  ["code that YAML takes for an anchor", replacing("&mut $A"), /r\.yml:4:\d+: YAML takes "&mut" for an anchor/],
  ["a value that YAML takes for a comment", replacing("#fff"), /r\.yml:4:7.*\n.*starts with #/],
  ["a glob that YAML takes for an alias", "files: **/*.go\n", /r\.yml:1:8: .* for an alias.*\n.*quotes/],
  ["a comma between braces", "steps:\n  - remove: { language: go, pattern: f($A, $B) }\n", /a comma ends a value/],
  ["a no-break space in indentation", "steps:\n\u00a0\u00a0- delete-file: a\n", /r\.yml:2:1: .* U\+00A0/],
  ["a no-break space after a colon", "steps:\n  - delete-file:\u00a0a\n", /r\.yml:2:17: .* U\+00A0/],
  ["no space after a colon", "steps:\n  - delete-file:a\n", /r\.yml:2:5.*\nPut a space after the colon/],
  ["a merge conflict", "<<<<<<< HEAD\nsteps: []\n=======\n>>>>>>> x\n", /r\.yml:1: .* merge conflict/],
  ["a code fence", "```yaml\nsteps: []\n```\n", /r\.yml:1: .* code fence/],
  ["a config", "recipes: {}\n", /This is a config, not a recipe/],
  ["an oversized file", `#${"x".repeat(2 ** 20)}`, /larger than 1 MB/],
  [
    "an alias bomb",
    `a: &a [x,x,x,x,x,x,x,x,x]\nb: &b [${"*a,".repeat(20)}]\nc: &c [${"*b,".repeat(20)}]\nd: [${"*c,".repeat(20)}]`,
    /not valid YAML.*alias/,
  ],
])("explains %s", (_title, recipe, message) => expect(load({ "r.yml": recipe })).rejects.toThrow(message));

it("explains an unknown recipe and an unknown input", async () => {
  const files = { ".github/regraft.yml": "recipes:\n  logger:\n    steps: [delete-file: a]\n" };
  await expect(load(files, "loger")).rejects.toThrow('Did you mean "logger"?');
  await expect(load(files, "logger", { x: "1" })).rejects.toThrow('There is no input "x"');
});
