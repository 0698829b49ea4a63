import { randomUUID } from "node:crypto";
import * as z from "zod";
import { jobsFor } from "../../bot/events.js";
import type { Queue } from "../../bot/queue/queue.js";
import { isAllowedAccount, type Settings } from "../../bot/settings.js";
import { HOUR_MS } from "../../bot/units.js";

/** How long after a delivery its jobs might still be waiting, and so be lost with Redis. */
export const REPLAY_WINDOW_MS = 2 * HOUR_MS;

const account = z.object({ login: z.string() });
const sourceFormat = z.object({
  repository: z.object({ owner: account }).optional().catch(undefined),
  installation: z.object({ account }).optional().catch(undefined),
});

export interface Delivery {
  /** The GUID, which stays the same when it is delivered again. */
  readonly id: string;
  readonly name: string;
  readonly payload: unknown;
}

export type Reception = "queued" | "ignored" | "account-not-allowed";

/** Turns deliveries into jobs, and remembers for a while which ones it has seen. */
export class Intake {
  constructor(
    private readonly queue: Queue,
    private readonly settings: Settings,
  ) {}

  /** Names what the store now holds. It changes when the store is wiped, even halfway through noting something. */
  async epoch(): Promise<string> {
    const known = await this.queue.store.get("epoch");
    if (known) return known;
    await this.queue.store.setIfAbsent("epoch", randomUUID());
    return this.epoch();
  }

  async accept({ id, name, payload }: Delivery): Promise<Reception> {
    const epoch = await this.epoch();
    const isAllowed = this.#isFromAllowedAccount(payload);
    const jobs = isAllowed ? jobsFor(name, payload) : [];
    await Promise.all(jobs.map((job) => this.queue.add({ ...job, delivery: id })));
    await this.queue.store.set(`delivery:${id}`, epoch, REPLAY_WINDOW_MS * 1.5);
    if (!isAllowed) return "account-not-allowed";
    return jobs.length > 0 ? "queued" : "ignored";
  }

  async hasAccepted(id: string, epoch: string): Promise<boolean> {
    return (await this.queue.store.get(`delivery:${id}`)) === epoch;
  }

  #isFromAllowedAccount(payload: unknown): boolean {
    const { repository, installation } = sourceFormat.catch({}).parse(payload);
    const owner = repository?.owner ?? installation?.account;
    return !owner || isAllowedAccount(this.settings, owner.login);
  }
}
