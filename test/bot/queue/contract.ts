import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, it, vi } from "vitest";
import { untilIdle } from "../../../src/bot/queue/idle.js";
import type { QueuePolicy } from "../../../src/bot/queue/policy.js";
import { type NewJob, type OpenQueue, Postponed } from "../../../src/bot/queue/queue.js";
import { Refusal } from "../../../src/errors.js";

/** Gives an empty queue that is closed when the test ends. */
type Open = (policy?: Partial<QueuePolicy>) => OpenQueue;

export function job(data: string, more: Partial<NewJob> = {}): NewJob {
  return { key: data, lane: "event", owner: "1", data, ...more };
}

export function eventually(check: () => unknown) {
  return vi.waitFor(check, { timeout: 30_000, interval: 10 });
}

/** Works through the queue and notes each job as it starts. A job whose data starts with "slow" waits for `release`. */
export function record(queue: OpenQueue, { concurrency = 1, also = async (_job, _run) => {} } = {}) {
  const started: unknown[] = [];
  let release = () => {};
  const released = new Promise<void>((resolve) => {
    release = resolve;
  });
  queue.work(async (queued, run) => {
    started.push(queued.data);
    if (String(queued.data).startsWith("slow")) await released;
    await also(queued, run);
    return "done";
  }, concurrency);
  return { started, release };
}

/** What the in-memory queue and the one in Redis must both do. */
export function describeQueueContract(open: Open) {
  describe("jobs", () => {
    it("runs the jobs of a key one at a time across lanes, and other keys meanwhile", async () => {
      const queue = open();
      const { started, release } = record(queue, { concurrency: 4 });
      await queue.add(job("slow", { key: "branch" }));
      await eventually(() => expect(started).toEqual(["slow"]));
      await queue.add(job("command", { key: "branch", lane: "command" }));
      await queue.add(job("other", { lane: "command" }));
      await eventually(() => expect(started).toEqual(["slow", "other"]));
      release();
      await untilIdle(queue);
      expect(started).toEqual(["slow", "other", "command"]);
    });

    it("keeps the last of the jobs that wait in a slot, and runs one that came while its like was running", async () => {
      const queue = open();
      for (const data of ["first", "slow"]) await queue.add(job(data, { key: "k" }));
      const { started, release } = record(queue, { concurrency: 4 });
      await eventually(() => expect(started).toEqual(["slow"]));
      for (const data of ["third", "slow"]) await queue.add(job(data, { key: "k" }));
      release();
      await untilIdle(queue);
      expect(started).toEqual(["slow", "slow"]);
    });

    it("runs every slot of a key, in order, even when the first has to be retried", async () => {
      const queue = open({ backoffMs: 20 });
      for (const slot of ["c", "a", "b"]) await queue.add(job(slot, { key: "k", slot }));
      const also = async ({ data }, { attempt }) => {
        if (data === "c" && attempt === 1) throw new Error("502");
      };
      const { started } = record(queue, { concurrency: 4, also });
      await untilIdle(queue);
      expect(started).toEqual(["c", "c", "a", "b"]);
    });

    it("starts a command while a sweep holds every place in its lane", async () => {
      const queue = open();
      for (const data of ["slow 1", "slow 2"]) await queue.add(job(data, { lane: "sweep" }));
      const { started, release } = record(queue);
      await eventually(() => expect(started).toEqual(["slow 1"]));
      await queue.add(job("command", { lane: "command" }));
      await eventually(() => expect(started).toEqual(["slow 1", "command"]));
      await sleep(5);
      const sweep = (await queue.depths()).find(({ lane }) => lane === "sweep");
      expect(sweep).toMatchObject({ waiting: 1, active: 1, delayed: 0 });
      expect(sweep?.oldestMs).toBeGreaterThan(0);
      release();
    });

    it("lets a late installation take turns with a busy one, without overtaking it", async () => {
      const queue = open();
      for (const data of ["a1", "a2", "slow a3", "a4", "a5", "a6"]) await queue.add(job(data, { owner: "a" }));
      const { started, release } = record(queue);
      await eventually(() => expect(started).toHaveLength(3));
      for (const data of ["b1", "b2"]) await queue.add(job(data, { owner: "b" }));
      release();
      await untilIdle(queue);
      expect(started.slice(3)).toEqual(["a4", "b1", "a5", "b2", "a6"]);
    });

    it("frees the worker while a job is postponed, and charges it no attempt", async () => {
      const queue = open({ attempts: 1 });
      await queue.add(job("limited"));
      await queue.add(job("next"));
      const times: number[] = [];
      const also = async ({ data }, { attempt }) => {
        if (data !== "limited" || attempt !== 1) return;
        if (times.push(Date.now()) < 3) throw new Postponed(100, "Rate limit");
      };
      const { started } = record(queue, { also });
      await untilIdle(queue);
      expect(started.toSorted()).toEqual(["limited", "limited", "limited", "next"]);
      expect(started.at(-1)).toBe("limited");
      expect(times[2] - times[0]).toBeGreaterThanOrEqual(200);
    });

    it("backs off from a passing fault until the attempts run out, and does not retry a lasting one", async () => {
      const queue = open({ attempts: 3, backoffMs: 40 });
      await queue.add(job("passing", { key: "k", slot: "1" }));
      await queue.add(job("lasting", { key: "k", slot: "2" }));
      await queue.add(job("sound", { key: "k", slot: "3" }));
      const attempts: unknown[] = [];
      const times: number[] = [];
      const also = async ({ data }, { attempt, isLastAttempt }) => {
        attempts.push([data, attempt, isLastAttempt]);
        times.push(Date.now());
        if (data !== "sound") throw data === "passing" ? new Error("502") : new Refusal("The branch is protected.");
      };
      record(queue, { also });
      await untilIdle(queue);
      expect(attempts).toEqual([
        ["passing", 1, false],
        ["passing", 2, false],
        ["passing", 3, true],
        ["lasting", 1, false],
        ["sound", 1, false],
      ]);
      expect(times[2] - times[1]).toBeGreaterThanOrEqual(80);
    });

    it("holds back a delayed job without holding up its key, and merges it with a like one", async () => {
      const queue = open();
      for (const data of ["replaced", "later"]) await queue.add(job(data, { key: "k", delayMs: 500 }));
      await queue.add(job("now", { key: "k", slot: "other" }));
      const { started } = record(queue);
      await eventually(() => expect(started).toEqual(["now", "later"]));
    });

    it("holds the lease during an attempt and not after it", async () => {
      const queue = open();
      const runs = [];
      record(queue, { also: async (_job, run) => void runs.push([run, await run.assertHeld()]) });
      await queue.add(job("one"));
      await untilIdle(queue);
      await expect(runs[0][0].assertHeld()).rejects.toThrow(/no longer holds/);
    });

    it("finishes the running job when it drains, and starts no other", async () => {
      const queue = open();
      for (const data of ["slow", "left"]) await queue.add(job(data));
      const finished: unknown[] = [];
      const { started, release } = record(queue, { also: async ({ data }) => void finished.push(data) });
      await eventually(() => expect(started).toEqual(["slow"]));
      const drained = queue.drain();
      setTimeout(release, 50);
      await drained;
      expect([started, finished]).toEqual([["slow"], ["slow"]]);
    });
  });

  describe("schedules", () => {
    it("fires at the time that the cron fields name", async () => {
      const queue = open();
      const { started } = record(queue);
      await queue.setSchedules("1", [
        { name: "each second", cron: "* * * * * *", job: job("tick") },
        { name: "leap day", cron: "0 0 29 2 *", job: job("too early") },
      ]);
      await eventually(() => expect(started).toContain("tick"));
      expect(started).not.toContain("too early");
    });

    it("replaces a group's schedules and leaves other groups alone", async () => {
      const queue = open({ nextTick: (_cron, now) => now + 30 });
      const every = (name: string, data = name) => ({ name, cron: "* * * * *", job: job(data) });
      await queue.setSchedules("1", [every("removed"), every("changed", "old")]);
      await queue.setSchedules("2", [every("removed", "kept")]);
      await queue.setSchedules("1", [every("changed", "new")]);
      const { started } = record(queue);
      await eventually(() => expect(started.filter((data) => data === "kept").length).toBeGreaterThan(2));
      expect(new Set(started)).toEqual(new Set(["kept", "new"]));
    });
  });

  describe("the store", () => {
    it("keeps values and counts until they expire", async () => {
      const { store } = open();
      expect([await store.setIfAbsent("a", "1"), await store.setIfAbsent("a", "2"), await store.get("a")]).toEqual([
        true,
        false,
        "1",
      ]);
      await store.delete("a");
      expect(await store.get("a")).toBeUndefined();
      expect([await store.increment("n", 60_000), await store.increment("n", 1)]).toEqual([1, 2]);
      await store.set("brief", "x", 10);
      await store.increment("brief count", 10);
      await sleep(30);
      expect([await store.get("brief"), await store.get("brief count"), await store.get("n")]).toEqual([
        undefined,
        undefined,
        "2",
      ]);
    });

    it("keeps tables", async () => {
      const { store } = open();
      await store.setField("t", "a", "1");
      await store.setField("t", "b", "2");
      await store.deleteField("t", "a");
      expect([await store.fields("t"), await store.field("t", "a"), await store.field("t", "b")]).toEqual([
        { b: "2" },
        undefined,
        "2",
      ]);
      await store.delete("t");
      expect(await store.fields("t")).toEqual({});
    });

    it("gives out no more places than the limit, until one is released or lapses", async () => {
      const { store } = open();
      expect(await Promise.all(["a", "b", "c", "a"].map((member) => store.claim("p", member, 2)))).toEqual([
        true,
        true,
        false,
        true,
      ]);
      await store.release("p", "a");
      expect(await store.claim("p", "c", 2, 10)).toBe(true);
      await sleep(30);
      expect(await store.lapses("p")).toEqual([Number.POSITIVE_INFINITY]);
      await store.claim("q", "a", 1, 60_000);
      expect(await store.lapses("q")).toEqual([expect.closeTo(Date.now() + 60_000, -4)]);
      expect([await store.claim("p", "d", 2), await store.claim("p", "e", 2)]).toEqual([true, false]);
    });
  });
}
