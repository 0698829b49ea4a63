import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { expect, it, onTestFinished } from "vitest";
import { tallLiteral } from "../../../src/sdk/go/source/columns.js";
import { comment } from "../../../src/sdk/go/source/comments.js";
import { folderWith } from "../../support/folder.js";
import { describeWith } from "../../support/toolchain.js";
import { AWKWARD_SPEC, markdown, output, sdkFolder, WIRE_SPEC } from "../toolchains.js";

/** The runtime is checked along with the rest: an SDK has all of it. */
async function checkedSdk(spec: string, more: (root: string) => void) {
  const root = await sdkFolder(spec, "go");
  onTestFinished(() => fs.rmSync(root, { recursive: true }));
  expect(await output(root, ["gofmt", "-d", "."])).toBe("");
  more(root);
  expect(await output(root, ["go", "vet", "./..."])).toBe("");
  return root;
}

/** Each of the README's examples in a function of its own. */
function readmeProgram(readme: string) {
  const examples = [...readme.matchAll(/```go\n(?:import \(.*?\)\n)?(.*?)```/gs)].map(([, code]) => code);
  expect(examples.length).toBeGreaterThan(6);
  const imports = [
    "context",
    "errors",
    "fmt",
    "net/http",
    "os",
    "time",
    "example.com/acme",
    "example.com/acme/option",
    "example.com/acme/param",
  ];
  return [
    `package readme\nimport (${imports.map((name) => `"${name}"`).join("; ")})`,
    "var (ctx context.Context; client *acme.Client; result any; err error; transport http.RoundTripper)",
    ...examples.map((code) => `func _() error {\n${code}\n_, _, _ = client, result, err\nreturn nil\n}`),
  ].join("\n");
}

function docsWithoutTheirName(root: string) {
  const sources = fs.readdirSync(root).filter((name) => name.endsWith(".go"));
  const code = sources.map((name) => fs.readFileSync(path.join(root, name), "utf8")).join("");
  const documented = [...code.matchAll(/\n\n\/\/ (\S+).*\n(?:\/\/.*\n)*(?:type|func(?: \(.*?\))?) (\w+)/g)];
  expect(documented.length).toBeGreaterThan(20);
  return documented.filter(([, firstWord, name]) => firstWord !== name).map(([text]) => text);
}

describeWith(["go", "gofmt"], "a Go SDK", () => {
  it("passes gofmt and go vet, and its README's code compiles", async () => {
    await checkedSdk(WIRE_SPEC, (root) => {
      expect(docsWithoutTheirName(root)).toEqual([]);
      fs.mkdirSync(path.join(root, "readme"));
      fs.writeFileSync(
        path.join(root, "readme/readme.go"),
        readmeProgram(fs.readFileSync(path.join(root, "README.md"), "utf8")),
      );
    });
  });

  it("works as a user expects, whatever the names", async () => {
    const root = await checkedSdk(AWKWARD_SPEC, (folder) =>
      fs.copyFileSync(new URL("fixtures/usage_test.go", import.meta.url), path.join(folder, "usage_test.go")),
    );
    expect(docsWithoutTheirName(root)).toEqual([]);
    expect(await output(root, ["go", "test", "-vet=off", "."])).toMatch(/^ok/);
  });

  it("lines up keys as gofmt does, whatever their lengths", async () => {
    const lengths = fc.array(fc.integer({ min: 1, max: 80 }), { minLength: 1, maxLength: 8 });
    const literals = fc.sample(lengths, { seed: 1, numRuns: 300 }).map((some) => {
      const entries = Object.fromEntries(some.map((length) => ["K".repeat(length), "1"]));
      return `\nvar _ = ${tallLiteral("T", entries, "")}\n`;
    });
    const folder = folderWith({ "a.go": `package a\n${literals.join("")}` });
    expect(await output(folder.root, ["gofmt", "-d", "."])).toBe("");
  });

  it("has comments that gofmt leaves alone, whatever the text", async () => {
    const texts = fc.sample(markdown, { seed: 1, numRuns: 3000 });
    const folder = folderWith({
      "a.go": `package a\n${texts.map((text) => `\n${comment(text)}type _ int\n`).join("")}`,
    });
    expect(await output(folder.root, ["gofmt", "-d", "."])).toBe("");
  });
});
