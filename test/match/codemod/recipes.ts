import { loadRecipes } from "../../../src/recipe/reading/load.js";
import { runRecipe } from "../../../src/recipe/run.js";
import { localHost } from "../../../src/workspace/local-host.js";
import type { Folder } from "../../support/folder.js";
import { workspaceOf } from "../../support/steps.js";

/** Runs a recipe or a rule file in this process, as `recipe.yml`, and writes its edits. */
export async function runRecipeText(folder: Folder, yaml: string) {
  const [recipe] = await loadRecipes(["recipe.yml"], { read: async () => Buffer.from(yaml) });
  const workspace = workspaceOf(folder);
  const reports = await runRecipe(recipe, { workspace, host: localHost({ cache: false }) });
  workspace.commit();
  return reports;
}
