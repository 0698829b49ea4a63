import { randomUUID } from "node:crypto";
import { DelayedError, type Job, Queue, UnrecoverableError, Worker } from "bullmq";
import { messageOf, Refusal } from "../../../errors.js";
import { backoffAfter, setbackOf } from "../policy.js";
import { type JobHandler, type Lane, type LaneDepth, type NewJob, Postponed } from "../queue.js";
import { type Backend, queueOptions, workerOptions } from "./backend.js";
import { Lease } from "./lease.js";
import { type FirstJob, Lines } from "./lines.js";
import { decodeJob } from "./stored-job.js";

const BUSY_KEY_DELAY_MS = 250;
/** A job that was running at this many deaths of workers is taken to be their cause. */
const MAX_STALLS = 10;

/**
 * What BullMQ holds: a call to run the first job in a key's line. The jobs are kept apart, in `Lines`, because BullMQ
 * can neither keep a group in order nor replace the data of a job that waits.
 */
interface Ticket {
  readonly key: string;
  readonly owner: string;
  /** A copy of the job that was run, for the queue page. */
  readonly job?: NewJob;
}

export class RedisLane {
  readonly tickets: Queue<Ticket>;
  readonly #lines: Lines;

  constructor(
    private readonly lane: Lane,
    private readonly backend: Backend,
  ) {
    this.tickets = new Queue<Ticket>(lane, queueOptions(backend)).on("error", backend.onError);
    this.#lines = new Lines(backend.redis, lane);
  }

  async add(job: NewJob): Promise<void> {
    await this.#lines.join(job);
    await this.#issueTicket(job);
  }

  work(handler: JobHandler, concurrency: number): Worker {
    const { policy, onError } = this.backend;
    const worker = new Worker<Ticket>(this.lane, (ticket, token) => this.#serve(ticket, token, handler), {
      ...workerOptions(this.backend),
      concurrency,
      settings: { backoffStrategy: (attempt) => backoffAfter(attempt, policy) },
    });
    return worker.on("error", onError).on("drained", () => this.#lines.resetTurns().catch(onError));
  }

  async depth(): Promise<LaneDepth> {
    const counts = await this.tickets.getJobCounts("waiting", "prioritized", "delayed", "active");
    const { waiting = 0, prioritized = 0, delayed = 0, active = 0 } = counts;
    return { lane: this.lane, waiting: waiting + prioritized, delayed, active, oldestMs: await this.#lines.oldestMs() };
  }

  async #issueTicket({ key, owner }: Ticket): Promise<void> {
    await this.tickets.add(
      key,
      { key, owner },
      {
        // BullMQ's own ids start over after a wipe, while workers still hold the old ones.
        jobId: randomUUID(),
        priority: await this.#lines.takeTurn(owner),
        deduplication: { id: key, keepLastIfActive: true },
        attempts: this.backend.policy.attempts,
        backoff: { type: "custom" },
      },
    );
  }

  async #serve(ticket: Job<Ticket>, token: string | undefined, handler: JobHandler): Promise<string> {
    await this.#lines.reachTurn(ticket.priority);
    const lease = await Lease.take(this.backend.redis, ticket.data.key, this.backend.policy.leaseMs);
    try {
      if (!lease) throw new Postponed(BUSY_KEY_DELAY_MS, "Another job has this key.");
      const first = await this.#lines.first(ticket.data.key);
      return first ? await this.#attempt(ticket, first, lease, handler) : "done already";
    } catch (error) {
      if (!(error instanceof Postponed)) throw error;
      await ticket.moveToDelayed(Date.now() + error.delayMs, token);
      throw new DelayedError();
    } finally {
      await lease?.release();
    }
  }

  async #attempt(ticket: Job<Ticket>, first: FirstJob, lease: Lease, handler: JobHandler): Promise<string> {
    const attempt = ticket.attemptsMade + 1;
    const isLastAttempt = attempt >= this.backend.policy.attempts;
    try {
      if (ticket.stalledCounter >= MAX_STALLS) throw new Refusal(`${MAX_STALLS} workers died while running this job.`);
      const { id, job } = decodeJob(first.stored);
      await ticket.updateData({ ...ticket.data, job });
      const assertHeld = (): Promise<void> => lease.assertHeld();
      const outcome = await handler(job, { id, attempt, isLastAttempt, signal: lease.signal, assertHeld });
      await this.#finish(ticket.data, first);
      return outcome;
    } catch (error) {
      // Whatever a job throws after losing its lease, the work is still to be done.
      if (lease.signal.aborted) throw new Postponed(BUSY_KEY_DELAY_MS, messageOf(lease.signal.reason));
      if (setbackOf(error, isLastAttempt) !== "failed") throw error;
      await this.#finish(ticket.data, first);
      throw new UnrecoverableError(messageOf(error));
    }
  }

  async #finish(ticket: Ticket, first: FirstJob): Promise<void> {
    if ((await this.#lines.leave(ticket.key, first)) > 0) await this.#issueTicket(ticket);
  }
}
