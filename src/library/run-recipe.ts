import { loadRecipes } from "../recipe/reading/load.js";
import { localSource } from "../recipe/reading/local-source.js";
import { type RunResult, resultOf } from "../recipe/result.js";
import { runRecipe as stageRecipe } from "../recipe/run.js";
import { localHost } from "../workspace/local-host.js";
import { formatPatch } from "../workspace/patch.js";
import { Workspace } from "../workspace/workspace.js";

export interface RunOptions {
  /** The folder to work in. */
  readonly folder: string;
  readonly inputs?: Readonly<Record<string, string | number | boolean>>;
  /** Work out the result, but write nothing. */
  readonly dryRun?: boolean;
}

/**
 * Runs a recipe on a folder: a name in its config, a built-in id, or the path of a recipe or rule file.
 * All its edits are written or none is. The result's `patch` is one that `git apply` accepts.
 */
export async function runRecipe(
  recipe: string,
  { folder, inputs, dryRun }: RunOptions,
): Promise<RunResult & { readonly patch: string }> {
  const workspace = new Workspace(folder);
  try {
    const recipes = await loadRecipes([recipe], localSource(workspace.root), inputs);
    const reports = await Promise.all(recipes.map((loaded) => stageRecipe(loaded, { workspace, host: localHost() })));
    const changes = workspace.changes();
    if (!dryRun) workspace.commit();
    return { ...resultOf(workspace, reports.flat()), patch: formatPatch(changes, { utf8Only: true }).toString() };
  } finally {
    workspace.dispose();
  }
}
