import { InputError } from "../../errors.js";
import { packageVersion } from "../../package-files.js";
import { didYouMean } from "../../spelling.js";
import { Snapshot } from "../configs/snapshot.js";
import { enqueue, type JobContext } from "../context.js";
import { digest } from "../digest.js";
import { explainOrRetry, unlessMistaken } from "../faults.js";
import { defaultHead } from "../github/contents.js";
import { branchOf, type Trigger, upkeepOf, type WorkOf } from "../jobs.js";
import { isFailure, type Outcome } from "../outcome.js";
import { OwnPulls } from "../pulls/own-pulls.js";
import { propose } from "../pulls/propose.js";
import { withdraw } from "../pulls/withdraw.js";
import { admit, recordInSweep } from "../sweeps/progress.js";
import { findSweep, type Sweep } from "../sweeps/sweep.js";
import { type Assignment, findAssignment } from "./assignment.js";
import { describeTrigger, proposalOf } from "./proposal-of.js";
import { type Status, statusesOf } from "./status.js";
import { isRepeatable } from "./traits.js";
import { withWorkbench } from "./workbench.js";

const PUSHED: readonly Outcome[] = ["opened", "updated", "conflicted"];

interface RecipeRequest {
  readonly context: JobContext;
  readonly name: string;
  readonly trigger: Trigger;
  readonly previous?: Status;
}

/** Brings one recipe's pull request up to date, and records how that went. */
export async function recipeJob(context: JobContext, { recipe: name, trigger }: WorkOf<"recipe">): Promise<Outcome> {
  const previous = await statusesOf(context, context.ref).get(name);
  const request: RecipeRequest = { context, name, trigger, previous };
  const snapshot = await Snapshot.ofDefaultBranch(context);
  const status: Status = snapshot ? await attempt(request, snapshot) : { outcome: "unavailable" };
  await record(request, status);
  if (status === previous) return "skipped";
  // In `regraft ci`, the log is where people look first.
  if (status.error) context.log.warn(`${name}: ${status.error}`);
  else if (status.isOpen) context.log.info(`${name}: ${context.session.repository.html_url}/pull/${status.pull}`);

  // A push that came meanwhile was judged against the pull request as it was before.
  if (PUSHED.includes(status.outcome) && (await defaultHead(context.session)) !== snapshot?.commit) {
    await enqueue(context, upkeepOf(context.ref, name));
  }
  return status.outcome;
}

/** Gives the previous status itself where there was nothing to do. */
async function attempt(request: RecipeRequest, snapshot: Snapshot): Promise<Status> {
  const { context, name, trigger, previous } = request;
  const isSwept = trigger.kind === "sweep" || previous?.isSwept;
  try {
    if (previous && (await canSkip(request, snapshot, previous))) return previous;
    const assignment = await findAssignment(context, snapshot, name);
    if (!assignment) {
      if (trigger.kind === "request") throw await noSuchRecipe(snapshot, name);
      const pulls = await OwnPulls.of(context, branchOf(name));
      await withdraw(context, pulls, "Its recipe no longer runs on this repository.");
      return { outcome: isSwept ? "opted-out" : "ignored", isSwept };
    }
    // The repository's own recipe takes the place of the sweep.
    if (trigger.kind === "sweep" && !assignment.sweep) return { outcome: "opted-out" };
    return { ...(await bringUpToDate(request, snapshot, assignment)), isSwept: assignment.sweep !== undefined };
  } catch (error) {
    const explanation = explainOrRetry(error, context);
    return { outcome: "failed", pull: previous?.pull, isOpen: previous?.isOpen, isSwept, error: explanation };
  }
}

async function noSuchRecipe(snapshot: Snapshot, name: string): Promise<InputError> {
  const names = (await snapshot.recipes()).map((written) => written.name);
  return new InputError(`There is no recipe "${name}" in the config.`, { remedy: didYouMean(name, names) });
}

async function bringUpToDate(request: RecipeRequest, snapshot: Snapshot, assignment: Assignment): Promise<Status> {
  const { context, name, trigger, previous } = request;
  const { sweep } = assignment;
  const pulls = await OwnPulls.of(context, branchOf(name));
  if (trigger.kind === "upkeep" && !pulls.open) {
    return previous && !previous.isOpen ? previous : (pulls.lastEnding() ?? { outcome: "ignored" });
  }
  const status = await withWorkbench(context, snapshot.others.readFile, (bench) =>
    propose({
      context,
      bench,
      pulls,
      proposal: proposalOf(assignment, describeTrigger(trigger)),
      base: snapshot.commit,
      isDryRun: sweep?.settings["dry-run"],
      mayOpen: sweep && (() => admit(context, sweep)),
    }),
  );
  return isFailure(status.outcome) ? status : { ...status, inputs: inputsOf(snapshot, sweep ?? assignment) };
}

/** A timed run is skipped, without a clone, while the head and the recipe are as they were. */
async function canSkip(
  { context, name, trigger }: RecipeRequest,
  snapshot: Snapshot,
  previous: Status,
): Promise<boolean> {
  if (previous.inputs === undefined) return false;
  if (trigger.kind === "schedule") {
    return previous.inputs === inputsOf(snapshot, await findAssignment(context, snapshot, name));
  }
  // The commit holds the repository's config too, so for a sweep not even that is read.
  const sweep = trigger.kind === "sweep" ? await findSweep(context, name) : undefined;
  if (!sweep || previous.inputs !== inputsOf(snapshot, sweep)) return false;
  return previous.outcome !== "limited" || !(await admit(context, sweep));
}

function inputsOf({ commit }: Snapshot, source: Assignment | Sweep | undefined): string | undefined {
  return source && isRepeatable(source.recipe) ? digest([packageVersion(), commit, source]) : undefined;
}

async function record({ context, name, trigger }: RecipeRequest, status: Status): Promise<void> {
  const isForSweep = trigger.kind === "sweep" || status.isSwept;
  if (status.isSwept || !isForSweep) await statusesOf(context, context.ref).set(name, status);
  if (!isForSweep) return enqueue(context, { kind: "dashboard", repository: context.ref });
  const sweep = await unlessMistaken(findSweep(context, name));
  if (sweep) await recordInSweep(context, sweep, status);
}
