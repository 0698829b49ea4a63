import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { afterAll, beforeAll, expect, it, onTestFinished } from "vitest";
import { packagePath } from "../../../src/package-files.js";
import { docstring } from "../../../src/sdk/python/source/docstrings.js";
import { folderWith } from "../../support/folder.js";
import { describeWith } from "../../support/toolchain.js";
import { AWKWARD_SPEC, markdown, output, sdkFolder, WIRE_SPEC } from "../toolchains.js";

const RUNTIME = packagePath("runtimes/python");
const ruff = (cwd: string, ...args: string[]) => output(cwd, ["python3", "-m", "ruff", ...args]);

describeWith(["python3", "pyright"], "a Python SDK", () => {
  let awkward: string;
  let wire: string;
  beforeAll(async () => {
    awkward = await sdkFolder(AWKWARD_SPEC, "python");
    wire = await sdkFolder(WIRE_SPEC, "python");
    fs.copyFileSync(new URL("fixtures/usage.py", import.meta.url), path.join(awkward, "usage.py"));
  });
  afterAll(() => {
    for (const root of [awkward, wire]) fs.rmSync(root, { recursive: true });
  });

  it("passes strict pyright with its runtime, its README's code and a user's", async () => {
    const examples = [...fs.readFileSync(path.join(wire, "README.md"), "utf8").matchAll(/```python\n(.*?)```/gs)];
    expect(examples.length).toBeGreaterThan(6);
    fs.writeFileSync(path.join(wire, "readme.py"), examples.map(([, code]) => code).join("\n"));
    const checks = fs.readFileSync(path.join(RUNTIME, "pyproject.toml"), "utf8");
    const roots = [awkward, wire].map((root) => `../${path.basename(root)}`);
    const folder = folderWith({
      "pyproject.toml": [
        checks,
        "reportUnnecessaryTypeIgnoreComment = true",
        "reportDeprecated = false",
        `include = ${JSON.stringify(roots)}`,
        `executionEnvironments = [${roots.map((root) => `{ root = "${root}", extraPaths = ["${root}/src"] }`)}]`,
      ].join("\n"),
    });
    const report = await output(folder.root, ["pyright", "--stats"]);
    expect(report).toContain("0 errors, 0 warnings");
    expect(Number(report.match(/Found (\d+) source files/)?.[1])).toBeGreaterThan(80);
  });

  it("is as ruff would format it, with no unused or unsorted import", async () => {
    await ruff(RUNTIME, "check");
    for (const cwd of [RUNTIME, path.join(awkward, "src"), path.join(wire, "src")]) {
      expect(await ruff(cwd, "format", "--diff")).toMatch(/^\d+ files already formatted/);
      await ruff(cwd, "check", "--select", "F,I");
    }
  });

  it("works as a user expects, without a warning", async () => {
    expect(
      await output(awkward, ["python3", "-W", "error::UserWarning", "-W", "error::SyntaxWarning", "usage.py"]),
    ).toBe("done\n");
  });

  it("writes a type that holds itself in a form that Python 3.10 resolves", () => {
    expect(fs.readFileSync(path.join(wire, "src/acme/types/shape.py"), "utf8")).toContain('| List["Shape"])');
  });

  it.each([
    ["circle", 0],
    ["chain", 299],
  ])("loads a %s of modules that is longer than Python's stack", async (_, afterTheLast) => {
    const link = (index: number) => ({
      type: "object",
      properties: { next: { $ref: `#/components/schemas/Link${index < 299 ? index + 1 : afterTheLast}` } },
    });
    const schemas = Object.fromEntries(Array.from({ length: 300 }, (_, index) => [`Link${index}`, link(index)]));
    const paths = { "/a": { get: { responses: { 204: { description: "Done" } } } } };
    const root = await sdkFolder(
      JSON.stringify({ openapi: "3.1.0", info: { title: "A" }, paths, components: { schemas } }),
      "python",
    );
    onTestFinished(() => fs.rmSync(root, { recursive: true }));
    const program =
      "from acme.types import Link7; print(repr(link := Link7(next={'next': {}})), link.model_dump(exclude_unset=True))";
    expect(await output(root, ["python3", "-c", program])).toBe(
      "Link7(next=Link8(next=Link9(next=None))) {'next': {'next': {}}}\n",
    );
  });

  it("keeps any text as the text of a docstring", async () => {
    const texts = fc.sample(markdown, { seed: 1, numRuns: 500 }).filter((text) => text.trim());
    const folder = folderWith({
      "texts.py": texts.map((text) => `def f():\n${docstring(text, "    ")}\n`).join("\n\n"),
    });
    const program =
      "import ast, json; print(json.dumps([ast.get_docstring(f) for f in ast.parse(open('texts.py', 'rb').read()).body]))";
    const words = (text: string) => text.trim().split(/\s+/);
    const read = JSON.parse(
      await output(folder.root, ["python3", "-W", "error::SyntaxWarning", "-W", "error:invalid escape", "-c", program]),
    );
    expect(read.map(words)).toEqual(texts.map(words));
  });
});
