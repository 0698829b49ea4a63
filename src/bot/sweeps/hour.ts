import * as z from "zod";
import type { Services } from "../context.js";
import type { RepositoryRef } from "../jobs.js";
import { MINUTE_MS } from "../units.js";
import { NO_LIMIT, sweepKey } from "./progress.js";

export const hourFormat = z.object({ opened: z.int(), until: z.number() });

/** How many pull requests count against a sweep's limit an hour, and when the last of them stops counting. */
export type Hour = z.output<typeof hourFormat>;

/** The hour as it stands. If the store was wiped, what the dashboard remembers of it is put back first. */
export async function recallHour(
  { queue: { store } }: Services,
  sweep: { home: RepositoryRef; name: string },
  remembered: Hour | undefined,
): Promise<Hour | undefined> {
  const key = sweepKey(sweep.home, sweep.name, "hour");
  const isFirstLook = await store.setIfAbsent(`${key}/recalled`, "yes");
  if (isFirstLook && remembered && remembered.until > Date.now()) {
    for (let place = 0; place < remembered.opened; place++) {
      await store.claim(key, `recalled ${place}`, NO_LIMIT, remembered.until - Date.now());
    }
  }
  const lapses = await store.lapses(key);
  if (lapses.length === 0) return undefined;
  // To the minute, or the dashboard would be edited for each millisecond that putting it back takes.
  return { opened: lapses.length, until: Math.round(Math.max(...lapses) / MINUTE_MS) * MINUTE_MS };
}
