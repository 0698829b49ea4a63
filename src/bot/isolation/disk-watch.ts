import { setTimeout as sleep } from "node:timers/promises";
import { sizeOfFolder } from "../folders.js";

const SHORTEST_PAUSE_MS = 250;
/** A large folder takes long to measure, so each pause is this many times as long as the measuring was. */
const PAUSE_FACTOR = 4;

/** Measures a folder for as long as `isInUse`, and says whether it grew past the limit meanwhile. */
export async function outgrows(folder: string, limitBytes: number, isInUse: () => boolean): Promise<boolean> {
  await sleep(SHORTEST_PAUSE_MS);
  while (isInUse()) {
    const startedAt = performance.now();
    if ((await sizeOfFolder(folder)) > limitBytes) return isInUse();
    await sleep(Math.max(SHORTEST_PAUSE_MS, (performance.now() - startedAt) * PAUSE_FACTOR), undefined, { ref: false });
  }
  return false;
}
