// With each real language server, renames a method across a real project, then builds that and runs its tests.
//
//   npm run bench -- language-servers [--server jdtls]...
//   npm run bench -- language-servers --launchers       prints a folder to put on the PATH for `refactor --lsp auto`

import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { parseArgs } from "node:util";
import { messageOf } from "../../src/errors.js";
import { recipeOfStep } from "../../src/recipe/arguments/step-options.js";
import { findStep } from "../../src/recipe/registry.js";
import { runRecipe } from "../../src/recipe/run.js";
import type { Host } from "../../src/workspace/host.js";
import { localHost } from "../../src/workspace/local-host.js";
import { withScratchFolder } from "../../src/workspace/scratch.js";
import { Workspace } from "../../src/workspace/workspace.js";
import { printTable } from "../support/measure.js";
import { launchers } from "./install.js";
import { SUBJECTS, type Subject } from "./projects.js";

const { values } = parseArgs({
  options: { server: { type: "string", multiple: true }, launchers: { type: "boolean" } },
});

/** The step's summary. `groups` gets the process group of each server that it starts. */
async function rename(folder: string, { file, declaration, name, to }: Subject, groups: string[]): Promise<string> {
  const local = localHost({ cache: false });
  const spawn: Host["spawn"] = (request) => {
    const child = local.spawn(request);
    groups.push(String(child.pid));
    return child;
  };
  const source = fs.readFileSync(path.join(folder, file), "utf8");
  const lines = source.split("\n").findIndex((line) => line.includes(declaration)) + 1;
  const options = { name, to, file, lines, lsp: "always" };
  const workspace = new Workspace(folder);
  try {
    const recipe = recipeOfStep(await findStep("rename"), { options, paths: [] });
    const [report] = await runRecipe(recipe, { workspace, host: { ...local, spawn } });
    workspace.commit();
    return report?.summary ?? "";
  } finally {
    workspace.dispose();
  }
}

function countLivingIn(groups: readonly string[]): number {
  const rows = execFileSync("ps", ["-e", "-o", "pgid=,stat="], { encoding: "utf8" }).trim().split("\n");
  const processes = rows.map((row) => row.trim().split(/\s+/));
  return processes.filter(([group = "", state = ""]) => groups.includes(group) && !state.startsWith("Z")).length;
}

async function rowFor(subject: Subject, folder: string): Promise<(string | number)[]> {
  const { server, project } = subject;
  const groups: string[] = [];
  project.copyTo(folder);
  const outcome = await rename(folder, subject, groups).then(
    (summary) => ({ summary, isDone: true }),
    (error) => ({ summary: messageOf(error), isDone: false }),
  );
  const passes = outcome.isDone && spawnSync("sh", ["-c", project.check], { cwd: folder }).status === 0;
  const left = countLivingIn(groups);
  if (!passes || left > 0) process.exitCode = 1;
  return [server, project.name, outcome.summary, passes ? "pass" : "FAIL", left];
}

if (values.launchers) {
  console.log(launchers());
} else {
  process.env.PATH = `${launchers()}${path.delimiter}${process.env.PATH}`;
  const rows: (string | number)[][] = [];
  for (const subject of SUBJECTS.filter(({ server }) => values.server?.includes(server) ?? true))
    rows.push(await withScratchFolder((folder) => rowFor(subject, folder)));
  printTable(["Server", "Project", "Result", "Build and tests", "Processes left"], rows);
}
