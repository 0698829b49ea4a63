import fs from "node:fs";
import { expect, it } from "vitest";
import { folderWith } from "../../support/folder.js";
import { runStep } from "../../support/steps.js";

it.each([65, 300])("refuses a spec of %i MB in the same words", async (megabytes) => {
  const folder = folderWith({ "api.yaml": "" });
  fs.truncateSync(folder.path("api.yaml"), megabytes * 2 ** 20);
  const run = runStep(folder, "sdk", { spec: "api.yaml", language: "go", output: "sdk", name: "acme" });
  await expect(run).rejects.toThrow("api.yaml: The spec is too large: the limit is 64 MB");
});
