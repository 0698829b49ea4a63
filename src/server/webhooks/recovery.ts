import { setTimeout as sleep } from "node:timers/promises";
import type { Octokit } from "@octokit/rest";
import type { Logger } from "pino";
import { unlessStatus } from "../../bot/github/responses.js";
import { rebuildJob } from "../../bot/jobs.js";
import type { Queue } from "../../bot/queue/queue.js";
import { DAY_MS, MINUTE_MS } from "../../bot/units.js";
import { type Intake, REPLAY_WINDOW_MS } from "./intake.js";

/** GitHub keeps deliveries for three days, and may list one some minutes late. */
const KEPT_MS = 3 * DAY_MS;
const LISTING_LAG_MS = 10 * MINUTE_MS;
/** How far GitHub's clock may be behind this machine's. */
const CLOCK_SKEW_MS = 30_000;
const LONGEST_PAUSE_MS = 10_000;

interface RecoveryParts {
  readonly queue: Queue;
  readonly intake: Intake;
  readonly intervalMs: number;
  readonly log: Logger;
  asApp(): Promise<Octokit>;
  onRecovered(): void;
}

interface Round {
  readonly epoch: string;
  readonly rebuiltAt: number;
  readonly signal: AbortSignal;
}

interface Listed {
  readonly id: number;
  readonly event: string;
  readonly at: number;
  readonly wasAnswered: boolean;
}

/** Makes up for webhooks that never came and for a wiped store: at once, then periodically, until `signal`. */
export async function keepRecovering(parts: RecoveryParts, signal: AbortSignal): Promise<void> {
  const { queue, intake, intervalMs, log } = parts;
  for (let isFirst = true; !signal.aborted; isFirst = false) {
    try {
      const epoch = await intake.epoch();
      const rebuiltAt = await rebuildIfDue(queue, epoch);
      const isOurTurn = await queue.store.setIfAbsent(turnKey(epoch), "taken", intervalMs);
      if (isOurTurn || isFirst) await recoverDeliveries(parts, { epoch, rebuiltAt, signal });
    } catch (error) {
      if (!signal.aborted) log.warn({ err: error }, "Missed webhooks could not be looked for. They will be later.");
    }
    await sleep(Math.min(intervalMs / 2, LONGEST_PAUSE_MS), undefined, { signal }).catch(() => undefined);
  }
}

function turnKey(epoch: string): string {
  return `recovery:turn:${epoch}`;
}

/** Daily too, which picks up whatever ran out of attempts during an outage. Returns when the last one was asked for. */
async function rebuildIfDue(queue: Queue, epoch: string): Promise<number> {
  const last = await queue.store.get(`recovery:rebuilt:${epoch}`);
  if (last) return Number(last);
  const now = Date.now();
  await queue.add(rebuildJob());
  await queue.store.set(`recovery:rebuilt:${epoch}`, String(now), DAY_MS);
  return now;
}

async function recoverDeliveries(parts: RecoveryParts, { epoch, rebuiltAt, signal }: Round): Promise<void> {
  const { queue, intake, intervalMs, asApp } = parts;
  const cursor = `recovery:until:${epoch}`;
  const startedAt = Date.now();
  const since = Number((await queue.store.get(cursor)) ?? startedAt - KEPT_MS) - LISTING_LAG_MS;

  const faults: unknown[] = [];
  for (const [guid, delivery] of [...(await listDeliveries(await asApp(), since))].reverse()) {
    signal.throwIfAborted();
    if (!mayBeUndone(delivery, rebuiltAt) || (await intake.hasAccepted(guid, epoch))) continue;
    // A long replay keeps its turn, or every other worker would join in.
    await queue.store.set(turnKey(epoch), "taken", intervalMs);
    // One that GitHub cannot serve must not keep back those after it.
    await recover(parts, delivery.id).catch((fault: unknown) => faults.push(fault));
  }
  // The cursor then stays, so each round tries again until GitHub drops the delivery.
  if (faults.length > 0) throw faults[0];
  await queue.store.set(cursor, String(startedAt));
}

function mayBeUndone({ event, at, wasAnswered }: Listed, rebuiltAt: number): boolean {
  // Pushes are most deliveries, and a rebuild looks at every repository anyway.
  if (event === "push" && at < rebuiltAt - CLOCK_SKEW_MS) return false;
  return !wasAnswered || at >= Date.now() - REPLAY_WINDOW_MS;
}

/** The payload is fetched, not redelivered, so this works even while GitHub cannot reach the web role. */
async function recover({ intake, log, asApp, onRecovered }: RecoveryParts, id: number): Promise<void> {
  const found = await unlessStatus([404], (await asApp()).apps.getWebhookDelivery({ delivery_id: id }));
  if (!found) return;
  const { guid, event, request } = found.data;
  const reception = await intake.accept({ id: guid, name: event, payload: request.payload });
  log[reception === "ignored" ? "debug" : "info"]({ delivery: guid, event, reception }, "Recovered a webhook.");
  onRecovered();
}

/** By GUID, newest first. */
async function listDeliveries(app: Octokit, since: number): Promise<Map<string, Listed>> {
  const listed = new Map<string, Listed>();
  for await (const { data } of app.paginate.iterator(app.apps.listWebhookDeliveries, { per_page: 100 })) {
    for (const { id, guid, event, delivered_at, status_code } of data) {
      const at = Date.parse(delivered_at);
      if (at < since) return listed;
      const wasAnswered = status_code === 200 || listed.get(guid)?.wasAnswered === true;
      listed.set(guid, { id, event, at, wasAnswered });
    }
  }
  return listed;
}
