import { loadRecipes } from "../recipe/reading/load.js";
import { localSource } from "../recipe/reading/local-source.js";
import { resultOf } from "../recipe/result.js";
import { runRecipe as stageRecipe } from "../recipe/run.js";
import type { RunResult } from "../recipe/run-result.js";
import { localHost } from "../workspace/local-host.js";
import { formatPatch } from "../workspace/patch.js";
import type { StepReport } from "../workspace/report.js";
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
    const reports: StepReport[] = [];
    for (const loaded of await loadRecipes([recipe], localSource(workspace.root), inputs)) {
      reports.push(...(await stageRecipe(loaded, { workspace, host: localHost() })));
    }
    if (!dryRun) workspace.commit();
    const patch = formatPatch(workspace.changes(), { utf8Only: true }).toString();
    return { ...resultOf(workspace, reports), patch };
  } finally {
    workspace.dispose();
  }
}
