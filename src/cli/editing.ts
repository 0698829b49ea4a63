import { buffer } from "node:stream/consumers";
import { InputError } from "../errors.js";
import type { Flag } from "../recipe/arguments/flags.js";
import type { Recipe } from "../recipe/recipe.js";
import { type RunSetting, runRecipe } from "../recipe/run.js";
import type { FileChange } from "../workspace/change.js";
import { withoutInterruption } from "../workspace/interruption.js";
import { localHost } from "../workspace/local-host.js";
import type { StepReport } from "../workspace/report.js";
import { Workspace } from "../workspace/workspace.js";
import type { Invocation, Outcome } from "./command.js";
import { describeResult } from "./describe-result.js";
import { localLanguages } from "./local-languages.js";
import { repositoryAround } from "./repository.js";
import { ProgressLine, showPatch, tell } from "./terminal.js";

export const EDITING_FLAGS: readonly Flag[] = [
  { name: "dry-run", kind: "boolean", description: "Write nothing; print a patch for `git apply`." },
  { name: "check", kind: "boolean", description: "Write nothing; exit 1 if anything would change." },
  {
    name: "stdin",
    kind: "string",
    placeholder: "PATH",
    description: "Take standard input as this file's unsaved content. Write nothing; print its new content.",
  },
  { name: "no-cache", kind: "boolean", description: "Do not use or keep what earlier runs learned about files." },
];

export async function localSetting({ args, cwd }: Invocation): Promise<RunSetting> {
  const workspace = new Workspace(cwd, { projectAround: repositoryAround });
  const unsaved = args.text("stdin");
  if (unsaved !== undefined) workspace.useBuffer(unsaved, await buffer(process.stdin));
  return { workspace, host: localHost({ cache: !args.isOn("no-cache") }), languages: await localLanguages(cwd) };
}

/** Runs recipes as one all-or-nothing edit, and writes, prints or checks the result as the flags ask. */
export async function applyRecipes(
  recipes: readonly Recipe[],
  setting: RunSetting,
  invocation: Invocation,
  confirm?: () => Promise<void>,
): Promise<Outcome> {
  const { args, json } = invocation;
  const { workspace } = setting;
  const reports = await runAll(recipes, setting);
  const changes = workspace.changes();
  const stdout = await outputOf(workspace, changes, invocation);

  const written = !args.isOn("dry-run") && !args.isOn("check") && args.text("stdin") === undefined;
  if (written && confirm && changes.length > 0) {
    showPatch(await patchOf(changes, true));
    await confirm();
  }
  if (written) withoutInterruption(() => workspace.commit());
  if (!json) tell(describeResult(changes, reports, written));

  const failed = reports.some((report) => report.conflicts?.length) || (args.isOn("check") && changes.length > 0);
  const result = json ? (await import("../recipe/result.js")).resultOf(workspace, reports) : undefined;
  return {
    exitCode: failed ? 1 : 0,
    succeed: !failed,
    stdout,
    data: () => ({ written, ...result, patch: stdout?.toString() }),
  };
}

async function runAll(recipes: readonly Recipe[], setting: RunSetting): Promise<StepReport[]> {
  const progress = new ProgressLine();
  const reports: StepReport[] = [];
  try {
    for (const recipe of recipes) {
      reports.push(...(await runRecipe(recipe, { ...setting, onProgress: progress.update.bind(progress) })));
    }
    return reports;
  } finally {
    progress.clear();
  }
}

/** The patch of a dry run, or the new content of an unsaved buffer. */
async function outputOf(
  workspace: Workspace,
  changes: readonly FileChange[],
  { args, json }: Invocation,
): Promise<Buffer | undefined> {
  if (args.isOn("dry-run")) return patchOf(changes, json);
  const unsaved = args.text("stdin");
  if (unsaved === undefined || json || args.isOn("check")) return undefined;
  const other = changes.find(({ path }) => path !== workspace.resolve(unsaved));
  if (!other) return workspace.read(unsaved)?.bytes;
  throw new InputError(`This would change ${other.path} too, and only ${unsaved} can be printed.`, {
    remedy: "Add --json or --dry-run to get every edit, or name the one file to work on.",
  });
}

async function patchOf(changes: readonly FileChange[], utf8Only: boolean): Promise<Buffer> {
  return (await import("../workspace/patch.js")).formatPatch(changes, { utf8Only });
}
