import { execFileSync, spawnSync } from "node:child_process";
import { setTimeout } from "node:timers/promises";
import { messageOf } from "../../src/errors.js";
import { recipeOfStep } from "../../src/recipe/arguments/step-options.js";
import { findStep } from "../../src/recipe/registry.js";
import { runRecipe } from "../../src/recipe/run.js";
import type { Host } from "../../src/workspace/host.js";
import { localHost } from "../../src/workspace/local-host.js";
import { Workspace } from "../../src/workspace/workspace.js";
import type { Library } from "../refactor/libraries.js";

const GRACE_MS = 2000;

export type Project = Pick<Library, "name" | "copyTo" | "check">;

/** One request that a server must help with. */
export interface Check {
  readonly server: string;
  readonly project: Project;
  readonly step: string;
  readonly options: Readonly<Record<string, unknown>>;
  /** What it must be refused with, if it must. */
  readonly refusal?: RegExp;
}

export interface Verdict {
  /** The first line of the summary or the refusal. */
  readonly result: string;
  readonly passes: boolean;
}

/** It passes if a server was started, none of its processes is left, and the project builds and passes its tests. */
export async function runCheck(check: Check, folder: string): Promise<Verdict> {
  const { project, refusal } = check;
  const groups: string[] = [];
  project.copyTo(folder);
  const builds = (): boolean => spawnSync("sh", ["-c", project.check], { cwd: folder }).status === 0;
  const { result, passes } = await applyStep(check, folder, groups).then(
    (summary) => ({ result: summary, passes: !refusal && builds() }),
    (error) => ({ result: messageOf(error), passes: refusal?.test(messageOf(error)) === true }),
  );
  // A killed process takes a moment to go.
  await setTimeout(GRACE_MS);
  return { result: result.split("\n")[0] ?? "", passes: passes && groups.length > 0 && !isAnyAliveIn(groups) };
}

/** `groups` gets the process group of each server that the step starts. */
async function applyStep({ step, options }: Check, folder: string, groups: string[]): Promise<string> {
  const local = localHost({ cache: false });
  const spawn: Host["spawn"] = (request) => {
    const child = local.spawn(request);
    groups.push(String(child.pid));
    return child;
  };
  const workspace = new Workspace(folder);
  try {
    const recipe = recipeOfStep(await findStep(step), { options, paths: [] });
    const [report] = await runRecipe(recipe, { workspace, host: { ...local, spawn } });
    workspace.commit();
    return report?.summary ?? "";
  } finally {
    workspace.dispose();
  }
}

function isAnyAliveIn(groups: readonly string[]): boolean {
  const rows = execFileSync("ps", ["-e", "-o", "pgid=,stat="], { encoding: "utf8" }).split("\n");
  const processes = rows.map((row) => row.trim().split(/\s+/));
  return processes.some(([group = "", state = ""]) => groups.includes(group) && !state.startsWith("Z"));
}
