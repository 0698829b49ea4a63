import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { expect, it } from "vitest";
import { packagePath } from "../../../src/package-files.js";
import { generateSdk } from "../../../src/sdk/generate.js";
import { originOf } from "../../../src/sdk/spec/origin.js";
import { emitter } from "../../../src/sdk/typescript/emitter.js";
import { localHost } from "../../../src/workspace/local-host.js";
import { Workspace } from "../../../src/workspace/workspace.js";
import { type Folder, folderWith } from "../../support/folder.js";
import { AWKWARD } from "../awkward-spec.js";
import { sdkOf } from "../generated.js";

const STRICTEST = [
  "--noUncheckedIndexedAccess",
  "--exactOptionalPropertyTypes",
  "--noImplicitOverride",
  "--verbatimModuleSyntax",
];

function tsc(folder: Folder, ...flags: string[]) {
  const { status, stdout } = spawnSync(packagePath("node_modules/.bin/tsc"), flags, {
    cwd: folder.root,
    encoding: "utf8",
  });
  return { status, stdout };
}

/** The code blocks of a README as one module. */
function readmeCode(readme = "") {
  const [usage = "", ...others] = Array.from(readme.matchAll(/^```typescript\n(.*?)^```/gms), ([, code]) => code ?? "");
  const imports = `import { APIError } from "./index.js";\ndeclare const process: { env: Record<string, string> };\n`;
  return (
    imports +
    usage.replace('"acme"', '"./index.js"') +
    others.map((code) => `{\n${code.replace(/^import .*/, "")}}\n`).join("")
  );
}

/** The examples in the doc comments of an SDK's methods, as one module. */
function exampleCode(files: ReadonlyMap<string, string>) {
  const examples = [...files.values()].join().matchAll(/@example\n +\* ```ts\n(.*?) +\* ```/gs);
  const blocks = Array.from(examples, ([, code = ""]) => `{\n${code.replace(/^ +\*/gm, "")}}\n`);
  return `import Acme from "./index.js";\nconst client = new Acme();\n${blocks.join("")}`;
}

it("builds a package from an awkward spec, with precise types and a README that compiles", async () => {
  const { files } = await sdkOf(AWKWARD);
  const folder = folderWith({
    ...Object.fromEntries(files),
    "src/usage.ts": fs.readFileSync(new URL("fixtures/usage.ts", import.meta.url)),
    "src/readme.ts": readmeCode(files.get("README.md")),
    "src/examples.ts": exampleCode(files),
  });
  expect(exampleCode(files)).toContain("await client.pets.");
  expect(tsc(folder, ...STRICTEST)).toEqual({ status: 0, stdout: "" });

  const script = 'import Acme from "acme"; console.log(typeof new Acme().pets.photos.create)';
  const run = spawnSync(process.execPath, ["--input-type=module", "-e", script], {
    cwd: folder.root,
    encoding: "utf8",
  });
  expect(run.stdout + run.stderr).toBe("function\n");
});

it("compiles the SDK, the README and the doc comments' code for every public example", async () => {
  const examples = new Workspace(packagePath("node_modules/@readme/oas-examples"));
  const specs = examples
    .list([""], { includeIgnored: true })
    .filter((path) => /^\d\.\d\/json\/[^/]+\.json$/.test(path));
  expect(specs.length).toBeGreaterThan(50);
  const folder = folderWith();
  for (const [index, spec] of specs.entries()) {
    const origin = originOf(spec, examples, localHost());
    const { files } = await generateSdk(origin, { name: "acme", language: "typescript" }, emitter, undefined);
    // They share one copy of the runtime, which is most of the compiler's work.
    const docs = { "src/readme.ts": readmeCode(files.get("README.md")), "src/examples.ts": exampleCode(files) };
    for (const [path, text] of [...files, ...Object.entries(docs)]) {
      const isShared = !/^src\/(?!core\/)/.test(path);
      if (isShared && index === 0) folder.write({ [path]: text });
      if (!isShared) {
        folder.write({ [path.replace("src/", `src/${index}/`)]: text.replace(/\.\/core\//g, "./../core/") });
      }
    }
  }
  expect(tsc(folder, "--noEmit")).toEqual({ status: 0, stdout: "" });
});
