import { resolve } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { InputError, RegraftError, reviveError, serializeError } from "../errors.js";
import type { Stage } from "../match/codemod/codemod.js";
import type { Language } from "../syntax/languages.js";
import { relativePath } from "../workspace/containment.js";
import { filterTest } from "../workspace/globs.js";
import type { Host } from "../workspace/host.js";
import type { Note, Report, StepReport } from "../workspace/report.js";
import type { Workspace } from "../workspace/workspace.js";
import type { CodemodStep } from "./codemod-step.js";
import type { PlannedStep, Recipe } from "./recipe.js";
import { withRegisteredLanguages } from "./registered-languages.js";
import { findStep } from "./registry.js";
import type { Step, StepContext } from "./step.js";

export interface RunSetting {
  readonly workspace: Workspace;
  readonly host: Host;
  readonly languages?: readonly Language[];
  readonly onProgress?: (step: string, done: number, total: number) => void;
}

/** Stages the recipe's edits in the workspace. If this throws, the caller drops the workspace: no edit lands. */
export async function runRecipe(recipe: Recipe, setting: RunSetting): Promise<StepReport[]> {
  const reports: StepReport[] = [];
  for (let next = recipe.steps[0]; next; next = recipe.steps[reports.length]) {
    const rest = recipe.steps.slice(reports.length);
    const results = await runLeading(next, rest, stepContext(next, recipe.paths, setting));
    for (const [index, { step, warnings = [] }] of rest.slice(0, results.length).entries()) {
      reports.push(withNotes({ step, ...results[index] }, [...warnings, ...setting.workspace.takeWarnings()]));
    }
  }
  return reports;
}

function withNotes(report: StepReport, more: readonly Note[]): StepReport {
  return more.length === 0 ? report : { ...report, notes: [...(report.notes ?? []), ...more] };
}

/** Runs the first step. Codemods in a row run together, so that a file is read and parsed once for all of them. */
async function runLeading(first: PlannedStep, steps: readonly PlannedStep[], context: StepContext): Promise<Report[]> {
  const stages: Stage[] = [];
  for (const planned of steps) {
    const step = await findStep(planned.step);
    const sharesScope = isDeepStrictEqual([planned.filters, planned.languages], [first.filters, first.languages]);
    if (!isCodemod(step) || !sharesScope) break;
    const codemods = await atStep(planned, async () => step.codemods(planned.options, context.languages));
    stages.push({ codemods, where: planned.where });
  }
  if (stages.length > 0) {
    const { runCodemods } = await import("../match/codemod/run-codemods.js");
    return runCodemods(stages, context.files(), context);
  }
  const step = await findStep(first.step);
  return [await atStep(first, () => step.run(first.options, context))];
}

function isCodemod(step: Step): step is CodemodStep {
  return "codemods" in step;
}

/** Globs of the files whose change should run a recipe that has no `on`. */
export async function watchedPaths(recipe: Recipe, setting: RunSetting): Promise<string[]> {
  const globs: string[] = [];
  for (const planned of recipe.steps) {
    const step = await findStep(planned.step);
    const context = stepContext(planned, recipe.paths, setting);
    globs.push(...((await atStep(planned, async () => step.watches?.(planned.options, context))) ?? []));
  }
  return globs;
}

/** Gives an error that names no place the place of its step. */
export async function atStep<Result>({ where }: PlannedStep, work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof RegraftError) || error.where || !where) throw error;
    throw reviveError({ ...serializeError(error), where });
  }
}

export function stepContext(
  { step, filters, languages, where }: Omit<PlannedStep, "options">,
  paths: readonly string[] | undefined,
  setting: RunSetting,
): StepContext {
  const { workspace, host, onProgress } = setting;
  const roots = paths?.length ? paths.map((path) => existingPath(workspace, path)) : [""];
  const passes = filterTest(filters);
  // A recipe holds the very text that it looks for, so it leaves its own file alone unless `files` chooses that.
  const ownFile = where && !filters.some(({ files }) => files) ? pathFromRoot(workspace, where.path) : undefined;
  const isUnderRoots = (path: string): boolean =>
    roots.some((root) => root === "" || path === root || path.startsWith(`${root}/`));
  return {
    workspace,
    host,
    languages: withRegisteredLanguages(languages, setting),
    files: () => workspace.list(roots).filter((path) => path !== ownFile && passes(path)),
    isInScope: (path) => isUnderRoots(path) && passes(path),
    progress: (done, total) => onProgress?.(step, done, total),
  };
}

function pathFromRoot({ root }: Workspace, path: string): string {
  return relativePath(root, resolve(root, path));
}

function existingPath(workspace: Workspace, path: string): string {
  if (workspace.isFile(path) || workspace.isFolder(path)) return workspace.resolve(path);
  throw new InputError("There is no such file or folder.", { where: { path }, remedy: "Check its spelling." });
}
