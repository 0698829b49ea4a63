import { Refusal } from "../../errors.js";
import { type RunSetting, runRecipe, watchedPaths } from "../../recipe/run.js";
import { checkRecipe } from "../../recipe/validate.js";
import type { FileChange } from "../../workspace/change.js";
import type { Host } from "../../workspace/host.js";
import { formatPatch } from "../../workspace/patch.js";
import { Workspace } from "../../workspace/workspace.js";
import { MB } from "../units.js";
import type { RecipeOutput } from "./isolation.js";
import type { Task, TaskKind, TaskResults } from "./messages.js";
import type { Rules } from "./rules.js";

type Performer<Kind extends TaskKind> = (task: Task<Kind>, setting: RunSetting) => Promise<TaskResults[Kind]>;

const PERFORMERS: { [Kind in TaskKind]: Performer<Kind> } = {
  run,
  patch,
  watchedPaths: ({ input }, setting) => watchedPaths(input, setting),
  check: ({ input }) => checkRecipe(input).then(() => undefined),
  conflicts,
};

export async function perform<Kind extends TaskKind>(task: Task<Kind>, host: Host): Promise<TaskResults[Kind]> {
  const workspace = new Workspace(task.folder, { holdsBlobs: task.holdsBlobs });
  try {
    return await PERFORMERS[task.kind](task, { workspace, host });
  } finally {
    workspace.dispose();
  }
}

async function run({ input, rules }: Task<"run" | "patch">, setting: RunSetting): Promise<RecipeOutput> {
  const reports = await runRecipe(input, setting);
  const changes = setting.workspace.changes();
  assertWithinSizeLimits(changes, rules);
  return { changes, reports };
}

async function patch(task: Task<"patch">, setting: RunSetting): Promise<TaskResults["patch"]> {
  const { changes, reports } = await run(task, setting);
  return { patch: formatPatch(changes), reports };
}

async function conflicts({ input }: Task<"conflicts">, { workspace }: RunSetting): Promise<RecipeOutput> {
  const { remainingConflicts, resolveConflicts } = await import("../../merge/conflicts.js");
  const { folders, side, only } = input;
  const reports = folders.map((folder) => ({
    step: "resolve",
    ...(side ? resolveConflicts(workspace, folder, side, only) : { conflicts: remainingConflicts(workspace, folder) }),
  }));
  return { changes: workspace.changes(), reports };
}

function assertWithinSizeLimits(changes: readonly FileChange[], { fileMb, patchMb }: Rules): void {
  const tooLarge = changes.find(({ after }) => after && after.bytes.length > fileMb * MB);
  if (tooLarge) {
    throw new Refusal(`The recipe would leave this file larger than the limit of ${fileMb} MB.`, {
      where: { path: tooLarge.path },
      remedy: "Exclude it, or ask the operator to raise REGRAFT_MAX_FILE_MB.",
    });
  }
  const total = changes.reduce((sum, { before, after }) => sum + ((after ?? before)?.bytes.length ?? 0), 0);
  if (total > patchMb * MB) {
    throw new Refusal(`The files that the recipe changes add up to more than the limit of ${patchMb} MB.`, {
      remedy: "Narrow it with `files`, or ask the operator to raise REGRAFT_MAX_PATCH_MB.",
    });
  }
}
