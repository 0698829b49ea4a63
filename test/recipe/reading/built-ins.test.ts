import { expect, it } from "vitest";
import { builtInIds } from "../../../src/recipe/reading/built-ins.js";
import { recipeFileFormat } from "../../../src/recipe/reading/formats.js";
import { openRecipeFile } from "../../../src/recipe/reading/recipe-file.js";
import { runRecipeTests } from "../../../src/recipe/recipe-tests.js";
import { localHost } from "../../../src/workspace/local-host.js";

const read = async () => undefined;

it("ships at least 20", () => expect(builtInIds().length).toBeGreaterThanOrEqual(20));

it.each(builtInIds())("%s passes its tests, which show what it changes and what it leaves", async (id) => {
  const file = await openRecipeFile(id, read);
  const { description, tests = [] } = recipeFileFormat.parse(file.documents[0]?.value);
  expect(description).toMatch(/\.$/);
  expect(new Set(tests.map(({ after }) => after === undefined))).toEqual(new Set([true, false]));
  const results = await runRecipeTests(file, { read, host: localHost({ cache: false }) });
  expect(results.filter(({ failure }) => failure)).toEqual([]);
});
