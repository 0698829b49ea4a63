import { fileURLToPath } from "node:url";
import { expect, it } from "vitest";
import { loadConfig } from "../../../src/recipe/reading/config.js";
import { loadRecipes } from "../../../src/recipe/reading/load.js";
import { localSource } from "../../../src/recipe/reading/local-source.js";

it("opens a config and a recipe file of version 1", async () => {
  const source = localSource(fileURLToPath(new URL("fixtures/version-1", import.meta.url)));
  expect((await loadConfig(source))?.format).toMatchObject({
    recipes: { logger: { "pull-request": { "auto-merge": "squash" } }, node: { sweep: { "max-open-prs": 20 } } },
    dashboard: false,
  });
  const recipes = await loadRecipes(["logger", "node"], source);
  expect(recipes.flatMap(({ steps }) => steps)).toMatchObject([
    { step: "rewrite", options: { replace: "log($$$ARGS)" }, filters: [{ files: ["src/**"], exclude: ["*.min.js"] }] },
    { step: "command", options: { run: ["prettier", "--write", "."] } },
    { step: "replace-text", options: { replace: "22", regex: true }, languages: { zig: {}, nix: {} } },
  ]);
});
