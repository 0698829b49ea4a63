import { InputErrors } from "../../recipe/reading/schema-errors.js";
import { findProblems } from "../configs/problems.js";
import { Snapshot } from "../configs/snapshot.js";
import { enqueue, type JobContext } from "../context.js";
import { explain, explainOrRetry } from "../faults.js";
import { branchesStartingWith } from "../github/contents.js";
import { ONBOARDING_BRANCH, recipeOf, type WorkOf } from "../jobs.js";
import type { Outcome } from "../outcome.js";
import { CONFIG_STATUS, type Status, statusesOf } from "../recipes/status.js";
import { forgetSweeps, HOME_REPOSITORY } from "../sweeps/sweep.js";
import { definitionsOf, queueDueRecipes } from "./due-recipes.js";
import { forgetRepository, rememberRepository } from "./installation-job.js";
import { keepSchedules } from "./schedules.js";
import { indexSources, tellReaders } from "./spec-index.js";
import { Sync } from "./sync.js";
import { type Triggers, triggersOf } from "./triggers.js";

/** Reads a repository's config, keeps its schedules in step, and queues the recipes that are due. */
export async function syncJob(context: JobContext, { cause }: WorkOf<"sync">): Promise<Outcome> {
  const snapshot = await Snapshot.ofDefaultBranch(context);
  if (!snapshot) {
    await forgetRepository(context, context.ref);
    return "unavailable";
  }
  const sync = new Sync(context, snapshot, cause);
  await rememberRepository(context, context.ref);
  if (context.session.at.repo === HOME_REPOSITORY) await forgetSweeps(context, context.ref);
  await tellReaders(sync);

  const statuses = statusesOf(context, context.ref);
  const previous = await statuses.get(CONFIG_STATUS);
  let status: Status | undefined;
  try {
    await followConfig(sync);
    status = await checkIfChanged(sync, previous);
  } catch (error) {
    status = { outcome: "failed", error: explainOrRetry(error, context) };
    // The schedules stay. Pushes go unjudged meanwhile, so every recipe counts as new once this is mended.
    await definitionsOf(context, context.ref).clear();
    await indexSources(sync, []);
  }
  if (status?.error) context.log.warn(status.error);
  if (status) {
    await statuses.set(CONFIG_STATUS, status);
    await enqueue(context, { kind: "dashboard", repository: context.ref });
  }
  return status?.outcome ?? "done";
}

async function followConfig(sync: Sync): Promise<void> {
  const { context, snapshot, cause } = sync;
  const recipes: Triggers[] = [];
  for (const written of await snapshot.recipes()) recipes.push(await triggersOf(context, snapshot, written));
  await indexSources(sync, recipes);
  await keepSchedules(sync, recipes);

  const branches = await branchesStartingWith(context.session, "regraft");
  await queueDueRecipes(
    sync,
    recipes,
    branches.flatMap((branch) => recipeOf(branch) ?? []),
  );
  const needsOnboarding = (await snapshot.config()) ? branches.includes(ONBOARDING_BRANCH) : cause.kind === "install";
  if (needsOnboarding) await enqueue(context, { kind: "onboard", repository: context.ref });
}

/** Undefined if there is nothing new to say about the config. */
async function checkIfChanged(sync: Sync, previous: Status | undefined): Promise<Status | undefined> {
  const { context, snapshot, cause } = sync;
  if (!previous && !(await snapshot.config())) return undefined;
  if (!previous?.error && cause.kind !== "source" && !(await sync.touchesConfig())) return undefined;
  const problems = await findProblems(context, snapshot.source);
  if (problems.length === 0) return { outcome: "done" };
  return { outcome: "failed", error: explain(new InputErrors(problems)) };
}
