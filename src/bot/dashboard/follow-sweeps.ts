import type { JobContext } from "../context.js";
import { queued } from "../jobs.js";
import { type Hour, recallHour } from "../sweeps/hour.js";
import { MINUTE_MS } from "../units.js";
import type { Entry } from "./dashboard-body.js";
import type { DashboardMemo } from "./dashboard-issue.js";

/** After a wipe, a sweep's open pull requests must be counted again before it opens more. */
const RECOUNT_MS = 10 * MINUTE_MS;

type SweepsMemo = Omit<DashboardMemo, "statuses">;

/** Says what to remember of the sweeps. What the store has forgotten of them is made up for from what was `shown`. */
export async function followSweeps(
  context: JobContext,
  entries: readonly Entry[],
  shown: SweepsMemo,
): Promise<SweepsMemo> {
  const home = context.ref;
  const unfinishedSweeps: string[] = [];
  const hours = new Map<string, Hour>();
  for (const { name, rows, status } of entries) {
    if (!rows) continue;
    const hour = await recallHour(context, { home, name }, shown.hours.get(name));
    if (hour) hours.set(name, hour);

    const wasLost = !status && shown.unfinishedSweeps.includes(name);
    if (wasLost) {
      await context.queue.add({ ...queued({ kind: "sweep", repository: home, recipe: name }), delayMs: RECOUNT_MS });
    }
    const hasRepositoriesLeft = rows.some((row) => row.isDue || row.status?.outcome === "limited");
    if (wasLost || hasRepositoriesLeft) unfinishedSweeps.push(name);
  }
  return { unfinishedSweeps, hours };
}
