import { setTimeout as sleep } from "node:timers/promises";
import { MINUTE_MS } from "../units.js";
import { type Lane, Postponed } from "./queue.js";
import type { Store } from "./store.js";

const BUCKET_MS = 10 * MINUTE_MS;
/** One more than an hour holds, so that no hour is over the limit wherever GitHub starts it. */
const BUCKETS = 7;
/** Sweeps stop early, which leaves the rest of each limit to people who are waiting. */
const SWEEP_SHARE = 0.8;

export interface WriteLimits {
  /** The least time between two writes of one installation. */
  readonly intervalMs: number;
  readonly perHour: number;
}

export interface ApiAnswer {
  readonly status: number;
  readonly headers: Readonly<Record<string, string | number | undefined>>;
  /** The `message` of an error's body. */
  readonly message?: string;
}

/** GitHub's limits for each installation, kept across all workers. Past a limit, each method throws `Postponed`. */
export class RateLimits {
  constructor(
    private readonly store: Store,
    private readonly writes: WriteLimits,
    private readonly onRemaining?: (owner: string, remaining: number) => void,
  ) {}

  /** Before a job starts, so that one that could not finish does not clone first. */
  async admit(owner: string, lane: Lane): Promise<void> {
    await this.#assertOpen(`limit:${owner}:blocked`);
    if (lane !== "sweep") return;
    await this.#assertOpen(`limit:${owner}:low`);
    await this.#assertWritesBelow(owner, this.writes.perHour * SWEEP_SHARE);
  }

  /** A write waits here for its turn. */
  async beforeRequest(owner: string, isWrite: boolean): Promise<void> {
    await this.#assertOpen(`limit:${owner}:blocked`);
    if (!isWrite) return;
    await this.#assertWritesBelow(owner, this.writes.perHour);
    const { intervalMs } = this.writes;
    while (intervalMs > 0 && !(await this.store.setIfAbsent(`limit:${owner}:turn`, "taken", intervalMs))) {
      await sleep((intervalMs / 10) * (1 + Math.random()));
    }
    await this.store.increment(bucketKey(owner, 0), BUCKETS * BUCKET_MS);
  }

  /** Takes every answer, errors included. */
  async afterResponse(owner: string, answer: ApiAnswer): Promise<void> {
    const { remaining, limit, resetMs } = quotaOf(answer);
    if (!Number.isNaN(remaining)) this.onRemaining?.(owner, remaining);
    const waitMs = demandedWaitMs(answer);
    if (waitMs !== undefined) {
      await this.#close(`limit:${owner}:blocked`, waitMs);
      throw new Postponed(waitMs, "GitHub's rate limit was reached.");
    }
    if (remaining === 0) await this.#close(`limit:${owner}:blocked`, resetMs);
    else if (remaining < limit * (1 - SWEEP_SHARE)) await this.#close(`limit:${owner}:low`, resetMs);
  }

  #close(gate: string, waitMs: number): Promise<void> {
    return this.store.set(gate, String(Date.now() + waitMs), waitMs);
  }

  async #assertOpen(gate: string): Promise<void> {
    const waitMs = Number(await this.store.get(gate)) - Date.now();
    if (waitMs > 0) throw new Postponed(waitMs, "GitHub's rate limit has yet to reset.");
  }

  async #assertWritesBelow(owner: string, limit: number): Promise<void> {
    const counts = await Promise.all(
      Array.from({ length: BUCKETS }, (_, age) => this.store.get(bucketKey(owner, age))),
    );
    if (counts.reduce((sum, count) => sum + Number(count ?? 0), 0) < limit) return;
    throw new Postponed(BUCKET_MS - (Date.now() % BUCKET_MS), "This hour's writes to GitHub are used up.");
  }
}

function bucketKey(owner: string, age: number): string {
  return `limit:${owner}:writes:${Math.floor(Date.now() / BUCKET_MS) - age}`;
}

/** `remaining` and `limit` are NaN where rate limits are turned off, as on some Enterprise Servers. */
function quotaOf({ headers }: ApiAnswer): { remaining: number; limit: number; resetMs: number } {
  const resetMs = Number(headers["x-ratelimit-reset"]) * 1000 - Date.now();
  return {
    remaining: Number(headers["x-ratelimit-remaining"]),
    limit: Number(headers["x-ratelimit-limit"]),
    resetMs: Number.isNaN(resetMs) ? MINUTE_MS : Math.max(resetMs, 1000),
  };
}

function demandedWaitMs(answer: ApiAnswer): number | undefined {
  if (answer.status !== 403 && answer.status !== 429) return undefined;
  const retryAfter = Number(answer.headers["retry-after"]);
  if (retryAfter >= 0) return Math.max(retryAfter, 1) * 1000;
  const { remaining, resetMs } = quotaOf(answer);
  if (remaining === 0) return resetMs;
  return answer.status === 429 || /rate limit/i.test(answer.message ?? "") ? MINUTE_MS : undefined;
}
