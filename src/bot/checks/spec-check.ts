import { InputError, RegraftError } from "../../errors.js";
import { isDataFile } from "../../recipe/reading/data-file.js";
import { planRecipe } from "../../recipe/reading/plan.js";
import type { Recipe } from "../../recipe/recipe.js";
import { matchesAny } from "../configs/globs.js";
import { Snapshot } from "../configs/snapshot.js";
import type { JobContext } from "../context.js";
import { explainOrRetry, showError, unlessMistaken } from "../faults.js";
import { draftChanges } from "../git/drafts.js";
import { connect, mergeBase } from "../git/history.js";
import { type Check, MAX_SUMMARY_LENGTH, postCheck } from "../github/check-run.js";
import { fitted } from "../github/markdown.js";
import { describeReports, filesUrl } from "../github/reports.js";
import { hasUrlSpec, remoteSpecOf, sdkSteps } from "../recipes/traits.js";
import { type Workbench, withWorkbench } from "../recipes/workbench.js";
import { readersOf } from "../sync/spec-index.js";
import type { CheckedPull } from "./checked-pull.js";

/** Where the SDK of another repository is generated, for the comparison only. */
const TRIAL_OUTPUT = "regraft-trial-sdk";

interface Trial {
  readonly name: string;
  readonly recipe: Recipe;
}

/** Says what a pull request does to each API that an SDK is made from, before it merges. */
export async function checkSpecs(context: JobContext, pull: CheckedPull): Promise<void> {
  const snapshot = await Snapshot.ofDefaultBranch(context);
  if (!snapshot) return;
  const trials = await trialsOf(context, snapshot);
  const specs = trials.map(({ recipe }) => recipe.steps[0]?.options.spec);
  if (trials.length === 0 || !pull.paths.some((path) => isDataFile(path) || specs.includes(path))) return;

  await withWorkbench(context, pull.isFromFork ? refuseToRead : snapshot.others.readFile, async (bench) => {
    for (const { name, recipe } of trials) {
      const watched = await bench.at(pull.head, (place) =>
        unlessMistaken(context.isolation.watchedPaths(recipe, place)),
      );
      if (watched && !matchesAny(watched, pull.paths)) continue;
      const check = await compare(context, bench, pull, recipe);
      await postCheck(context, pull.head, { name: `Regraft API: ${name}`, ...check });
    }
  });
}

async function refuseToRead(repository: string): Promise<undefined> {
  throw new InputError(`A pull request from a fork cannot read ${repository}.`);
}

/** The sdk steps of the default branch, and one for each spec and language that other repositories read from here. */
async function trialsOf(context: JobContext, snapshot: Snapshot): Promise<Trial[]> {
  const trials = new Map<string, Trial>();
  const add = (name: string, given: Readonly<Record<string, unknown>>): void => {
    // A formatter is a command, and must not run on what a pull request holds.
    const options = { ...given, format: undefined, "on-conflict": "mine" };
    trials.set(name, { name, recipe: { name, steps: [{ step: "sdk", options, filters: [] }] } });
  };
  for (const written of (await unlessMistaken(snapshot.recipes())) ?? []) {
    const recipe = await unlessMistaken(planRecipe(written, {}));
    for (const step of recipe ? sdkSteps(recipe) : []) {
      if (!remoteSpecOf(step) && !hasUrlSpec(step)) add(String(step.options.output), step.options);
    }
  }
  for (const { sdks } of await readersOf(context, context.ref.id)) {
    // The reader may be private, so none of its own names are used.
    for (const { spec, language } of sdks) {
      add(`${spec} in ${language}`, { spec, language, name: "api", output: TRIAL_OUTPUT });
    }
  }
  return [...trials.values()];
}

/** Generates from the spec as it was, then from the new one, so that the report holds this pull request's part alone. */
async function compare(
  context: JobContext,
  bench: Workbench,
  { head, base }: CheckedPull,
  recipe: Recipe,
): Promise<Omit<Check, "name">> {
  try {
    await connect(bench.clone, base, head);
    const before = await unlessMistaken(bench.run(recipe, (await mergeBase(bench.clone, base, head)) ?? base));
    const start = await draftChanges(bench.clone, head, before?.changes ?? []);
    const { reports } = await bench.run(recipe, start.sha);
    const isBreaking = reports.some((report) => report.breaking);
    const summary = fitted(MAX_SUMMARY_LENGTH, (limit) =>
      describeReports(reports, filesUrl(context.session, head), limit),
    );
    return {
      conclusion: isBreaking ? "neutral" : "success",
      title: isBreaking ? "This breaks callers" : "Nothing breaks",
      summary: summary || "The SDK stays as it is.",
    };
  } catch (error) {
    const message = explainOrRetry(error, context);
    const annotations = error instanceof RegraftError && error.where ? [{ ...error.where, message }] : [];
    return { conclusion: "failure", title: "No SDK can be made from this", summary: showError(message), annotations };
  }
}
