import { describe, expect, it } from "vitest";
import { loadConfig } from "../../src/recipe/reading/config.js";
import { starterConfig } from "../../src/recipe/starter-config.js";
import { configProblems } from "../../src/recipe/validate.js";
import { type Files, folderWith } from "../support/folder.js";
import { specWith } from "../support/pet-spec.js";
import { workspaceOf } from "../support/steps.js";

const YAML_SPEC = "# Ours\r\nswagger: '2.0'\r\ninfo:\r\n  version: 1\r\n  title: Café API v2\r\npaths: {}\r\n";

/** The options of each sdk step in the config, which must be valid. */
async function sdksFor(files: Files) {
  const text = await starterConfig(workspaceOf(folderWith(files)));
  const config = await loadConfig({ read: async () => Buffer.from(text) });
  expect(config && (await configProblems(config))).toEqual([]);
  return Object.values(config?.format.recipes ?? {}).map(({ steps }) => steps?.[0]?.sdk);
}

describe("starterConfig", () => {
  it("has no recipe where there is no spec of the project's own", async () => {
    const manifest = '{ "dependencies": { "swagger": "2.0.1" } }';
    expect(
      await sdksFor({
        "composer.json": manifest,
        "test/openapi.json": specWith("list"),
        "api.yml": "tools:\n  openapi: 3.0\n",
      }),
    ).toEqual([]);
  });

  it("makes an SDK from the likeliest spec, in a folder that is free", async () => {
    const files = { "a.json": specWith(), "my docs/#1/openapi.json": specWith("list"), "sdks/typescript/index.ts": "" };
    const sdk = {
      spec: "my docs/#1/openapi.json",
      language: "typescript",
      output: "sdks/typescript-generated",
      name: "acme",
    };
    expect(await sdksFor(files)).toEqual([sdk]);
  });

  it("follows the project's language, and reads a spec however it was saved", async () => {
    const files = { "go.mod": "module a\n", "shop.yaml": Buffer.from(`\ufeff${YAML_SPEC}`, "utf16le") };
    expect(await sdksFor(files)).toEqual([{ spec: "shop.yaml", language: "go", output: "sdks/go", name: "cafe" }]);
  });
});
