import { onTestFinished } from "vitest";
import { recipeOfStep } from "../../src/recipe/arguments/step-options.js";
import { findStep } from "../../src/recipe/registry.js";
import { runRecipe } from "../../src/recipe/run.js";
import { localHost } from "../../src/workspace/local-host.js";
import { Workspace } from "../../src/workspace/workspace.js";
import type { Folder } from "./folder.js";

export function workspaceOf(folder: Folder) {
  const workspace = new Workspace(folder.root);
  onTestFinished(() => workspace.dispose());
  return workspace;
}

/** Runs one step in this process and writes its edits: much quicker than starting the command. */
export async function runStep(folder: Folder, name: string, options: Record<string, unknown>, paths: string[] = []) {
  const workspace = workspaceOf(folder);
  const recipe = recipeOfStep(await findStep(name), { options, paths });
  const [report] = await runRecipe(recipe, { workspace, host: localHost({ cache: false }) });
  workspace.commit();
  return report;
}
