import * as z from "zod";
import { commitId } from "./git/commit-id.js";
import type { Lane, NewJob } from "./queue/queue.js";

// A job names what to bring up to date and holds no text from users. The worker reads the present state itself.

const JOB_VERSION = 1;
/** A sweep reports once for each repository, and its dashboard need not follow every report. */
const SWEEP_DASHBOARD_DELAY_MS = 5000;

const id = z.int().min(0);
/** Repositories are known by id, which a rename leaves alone. */
export const repositoryRef = z.object({ installation: id, id });
/** A comment in the conversation, a comment on lines, or the summary of a review. */
const commentRef = z.object({ kind: z.enum(["issue", "review", "summary"]), id });

const trigger = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("push"), commit: commitId }),
  z.object({ kind: z.literal("source"), repository: z.string(), commit: commitId }),
  z.object({ kind: z.enum(["schedule", "sweep", "request", "catch-up"]) }),
  // Something happened to the branch or its base. This keeps an open pull request right, and never opens one.
  z.object({ kind: z.literal("upkeep") }),
]);

const syncCause = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("push"), before: commitId, after: commitId, bot: z.string().optional() }),
  // A push to another repository, whose spec or recipes this one reads.
  z.object({ kind: z.literal("source"), repository: z.string(), commit: commitId }),
  z.object({ kind: z.enum(["install", "catch-up"]) }),
  // GitHub Actions keeps the clock for `regraft ci`.
  z.object({ kind: z.literal("schedule"), cron: z.string() }),
]);

const jobFormat = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("rebuild") }),
  z.object({ kind: z.literal("installation"), installation: id, cause: z.enum(["install", "catch-up"]) }),
  z.object({ kind: z.literal("sync"), repository: repositoryRef, cause: syncCause }),
  z.object({ kind: z.literal("recipe"), repository: repositoryRef, recipe: z.string(), trigger }),
  z.object({ kind: z.literal("onboard"), repository: repositoryRef }),
  // To resume is to go on with only the repositories that a limit held back.
  z.object({ kind: z.literal("sweep"), repository: repositoryRef, recipe: z.string(), resume: z.boolean().optional() }),
  z.object({ kind: z.literal("dashboard"), repository: repositoryRef, unhurried: z.boolean().optional() }),
  z.object({ kind: z.literal("check"), repository: repositoryRef, pull: id }),
  z.object({ kind: z.literal("review"), repository: repositoryRef, pull: id, review: id }),
  z.object({ kind: z.literal("comment"), repository: repositoryRef, pull: id, comment: commentRef }),
  z.object({
    kind: z.literal("command"),
    repository: repositoryRef,
    pull: id,
    comment: commentRef,
    branch: z.string(),
    /** Where the branch was when the comment was first read. */
    seen: commitId.optional(),
  }),
]);

export type RepositoryRef = z.output<typeof repositoryRef>;
export type CommentRef = z.output<typeof commentRef>;
export type Trigger = z.output<typeof trigger>;
export type SyncCause = z.output<typeof syncCause>;
export type Work = z.output<typeof jobFormat>;
export type WorkOf<Kind extends Work["kind"]> = Extract<Work, { kind: Kind }>;
/** Work as it is stored. */
export type Job = Work & { readonly version: number };

const BRANCH_PREFIX = "regraft/";
export const ONBOARDING_BRANCH = "regraft-onboarding";

export function branchOf(recipe: string): string {
  return BRANCH_PREFIX + recipe;
}

export function recipeOf(branch: string): string | undefined {
  return branch.startsWith(BRANCH_PREFIX) ? branch.slice(BRANCH_PREFIX.length) : undefined;
}

/** A pull request whose fork was deleted has no repository at its head. */
export function isFromFork(pull: { head: { repo?: { id: number } | null } }, { id }: RepositoryRef): boolean {
  return pull.head.repo?.id !== id;
}

export function readJob(data: unknown): Work {
  const { version } = z.object({ version: z.int() }).parse(data);
  if (version > JOB_VERSION) {
    // A passing fault: during a rolling upgrade, a newer worker takes the next attempt.
    throw new Error("This job was queued by a newer Regraft. Upgrade the workers.");
  }
  return jobFormat.parse(data);
}

/** Finds every installation and repository again, and makes up for whatever was missed. */
export function rebuildJob(): NewJob<Job> {
  return queued({ kind: "rebuild" });
}

export function upkeepOf(repository: RepositoryRef, recipe: string): Work {
  return { kind: "recipe", repository, recipe, trigger: { kind: "upkeep" } };
}

export function queued(work: Work): NewJob<Job> {
  return { ...placeOf(work), owner: ownerOf(work), data: { version: JOB_VERSION, ...work } };
}

function ownerOf(work: Work): string {
  if (work.kind === "rebuild") return "app";
  return String(work.kind === "installation" ? work.installation : work.repository.installation);
}

/** All jobs that write to one branch share a key, so they run one at a time. Jobs that share a slot too are merged. */
function placeOf(work: Work): Pick<NewJob<Job>, "key" | "slot" | "lane" | "delayMs"> {
  if (work.kind === "rebuild") return { key: "rebuild", lane: "sweep" };
  if (work.kind === "installation") {
    return { key: `installation/${work.installation}`, slot: work.cause, lane: "event" };
  }

  const key = (subject: string): string => `${work.repository.id}/${subject}`;
  const branchKey = (branch: string): string => key(`branch/${branch}`);
  switch (work.kind) {
    case "sync":
      return { key: key("sync"), slot: slotOf(work.cause), lane: laneOf(work.cause) };
    case "recipe":
      return { key: branchKey(branchOf(work.recipe)), slot: work.trigger.kind, lane: laneOf(work.trigger) };
    case "onboard":
      return { key: branchKey(ONBOARDING_BRANCH), lane: "sweep" };
    case "sweep":
      return { key: key(`sweep/${work.recipe}`), slot: work.resume ? "resume" : "start", lane: "event" };
    case "dashboard":
      if (!work.unhurried) return { key: key("dashboard"), lane: "event" };
      return { key: key("dashboard"), slot: "unhurried", lane: "sweep", delayMs: SWEEP_DASHBOARD_DELAY_MS };
    case "check":
      return { key: key(`check/${work.pull}`), lane: "event" };
    case "review":
      return { key: key(`comments/${work.pull}`), slot: String(work.review), lane: "command" };
    case "comment":
      return { key: key(`comments/${work.pull}`), slot: commentKey(work.comment), lane: "command" };
    case "command":
      return { key: branchKey(work.branch), slot: commentKey(work.comment), lane: "command" };
  }
}

/** What comes for many repositories at once must not hold up what someone is waiting for. */
function laneOf({ kind }: Trigger | SyncCause): Lane {
  return ["sweep", "schedule", "catch-up", "install"].includes(kind) ? "sweep" : "event";
}

function slotOf(cause: SyncCause): string {
  if (cause.kind === "push") return `${cause.before}-${cause.after}`;
  return cause.kind === "schedule" ? cause.cron : cause.kind;
}

/** Each kind of comment has its own numbers. */
export function commentKey({ kind, id }: CommentRef): string {
  return `${kind}-${id}`;
}
