import * as z from "zod";
import { enqueue, type JobContext, type Services } from "../context.js";
import { queued, type RepositoryRef, type Work } from "../jobs.js";
import { type Status, statusFormat } from "../recipes/status.js";
import { Records, repositoryKey } from "../records.js";
import { HOUR_MS } from "../units.js";
import type { Sweep } from "./sweep.js";

export const NO_LIMIT = Number.MAX_SAFE_INTEGER;

const rowFormat = z.object({
  name: z.string(),
  isPrivate: z.boolean(),
  isDue: z.boolean().optional(),
  status: statusFormat.optional(),
});

/** One repository of a sweep. It is due while its job waits, and has no status before the first. */
export type Row = z.output<typeof rowFormat>;

/** By repository id. */
export function rowsOf({ queue }: Services, home: RepositoryRef, name: string): Records<typeof rowFormat> {
  return new Records(queue.store, sweepKey(home, name, "rows"), rowFormat);
}

type Stored = "rows" | "open" | "hour" | "resume";

export function sweepKey(home: RepositoryRef, name: string, what: Stored): string {
  return `sweep/${repositoryKey(home)}/${name}/${what}`;
}

function keyOf({ home, recipe }: Sweep, what: Stored): string {
  return sweepKey(home, recipe.name, what);
}

/** Takes a place for a new pull request under both of the sweep's limits, or under neither. */
export async function admit({ queue: { store }, ref }: JobContext, sweep: Sweep): Promise<boolean> {
  const member = String(ref.id);
  if (!(await store.claim(keyOf(sweep, "open"), member, sweep.settings["max-open-prs"]))) return false;
  if (await store.claim(keyOf(sweep, "hour"), member, sweep.settings["prs-per-hour"], HOUR_MS)) return true;
  await store.release(keyOf(sweep, "open"), member);
  return false;
}

export async function recordInSweep(context: JobContext, sweep: Sweep, status: Status): Promise<void> {
  const { queue, ref, session } = context;
  const member = String(ref.id);
  const rows = rowsOf(context, sweep.home, sweep.recipe.name);
  const previous = (await rows.get(member))?.status;
  const { paths: _paths, inputs: _inputs, ...shown } = status;
  await rows.set(member, { name: session.at.repo, isPrivate: session.repository.private, status: shown });

  // An open pull request counts even past the limit, as after the store was wiped.
  if (status.isOpen) await queue.store.claim(keyOf(sweep, "open"), member, NO_LIMIT);
  else await queue.store.release(keyOf(sweep, "open"), member);
  if (previous?.isOpen && !status.isOpen) await enqueue(context, resumption(sweep));
  if (status.outcome === "limited") await resumeInAnHour(context, sweep);
  await enqueue(context, { kind: "dashboard", repository: sweep.home, unhurried: true });
}

export async function dropFromSweep(services: Services, sweep: Sweep, id: string): Promise<void> {
  await rowsOf(services, sweep.home, sweep.recipe.name).delete(id);
  await services.queue.store.release(keyOf(sweep, "open"), id);
}

export async function resumeInAnHour({ queue }: Services, sweep: Sweep): Promise<void> {
  // The note lapses before the job is due, so that this job can ask for the next.
  if (!(await queue.store.setIfAbsent(keyOf(sweep, "resume"), "due", HOUR_MS / 2))) return;
  await queue.add({ ...queued(resumption(sweep)), delayMs: HOUR_MS });
}

function resumption({ home, recipe }: Sweep): Work {
  return { kind: "sweep", repository: home, recipe: recipe.name, resume: true };
}
