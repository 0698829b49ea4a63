import { PRIORITY_LIMIT } from "bullmq";
import type { Lane, NewJob } from "../queue.js";
import { KEY_PREFIX, type RedisClient } from "./connection.js";
import { encodeJob } from "./stored-job.js";

// In these scripts KEYS are a line's slots in order, its jobs by slot, and when each line of the lane began to wait.
const JOIN = `
  local key, slot, job, now = unpack(ARGV)
  if redis.call("HSET", KEYS[2], slot, job) == 1 then redis.call("RPUSH", KEYS[1], slot) end
  redis.call("ZADD", KEYS[3], "NX", now, key)`;

const FIRST = `
  local slot = redis.call("LINDEX", KEYS[1], 0)
  return slot and { slot, redis.call("HGET", KEYS[2], slot) }`;

// A job that came for this slot while it ran goes to the back.
const LEAVE = `
  local key, slot, job, now = unpack(ARGV)
  if redis.call("LREM", KEYS[1], 1, slot) == 1 then
    if redis.call("HGET", KEYS[2], slot) == job then redis.call("HDEL", KEYS[2], slot)
    else redis.call("RPUSH", KEYS[1], slot) end
  end
  local left = redis.call("LLEN", KEYS[1])
  if left == 0 then redis.call("ZREM", KEYS[3], key) else redis.call("ZADD", KEYS[3], now, key) end
  return left`;

// Here KEYS[1] holds the lane's present turn and each owner's last.
const TAKE_TURN = `
  local known = redis.call("HMGET", KEYS[1], "present", ARGV[1])
  local turn = math.max(tonumber(known[1]) or 0, tonumber(known[2]) or 0) + 1
  redis.call("HSET", KEYS[1], ARGV[1], turn)
  return turn`;

const REACH_TURN = `
  local present = tonumber(redis.call("HGET", KEYS[1], "present"))
  if tonumber(ARGV[1]) > (present or 0) then redis.call("HSET", KEYS[1], "present", ARGV[1]) end`;

export interface FirstJob {
  readonly slot: string;
  readonly stored: string;
}

/** The unfinished jobs of one lane: a line for each key, and whose turn it is. */
export class Lines {
  readonly #turnsKey: string;
  readonly #sinceKey: string;

  constructor(
    private readonly redis: RedisClient,
    private readonly lane: Lane,
  ) {
    this.#turnsKey = `${KEY_PREFIX}:turns:${lane}`;
    this.#sinceKey = `${KEY_PREFIX}:since:${lane}`;
  }

  async join(job: NewJob): Promise<void> {
    await this.#onLine(JOIN, job.key, job.slot ?? "", encodeJob(job), Date.now());
  }

  async first(key: string): Promise<FirstJob | undefined> {
    const first = await this.#onLine(FIRST, key);
    return Array.isArray(first) ? { slot: first[0], stored: first[1] } : undefined;
  }

  /** Returns how many jobs the line still has. */
  async leave(key: string, { slot, stored }: FirstJob): Promise<number> {
    return Number(await this.#onLine(LEAVE, key, slot, stored, Date.now()));
  }

  async oldestMs(): Promise<number> {
    const [, since] = await this.redis.zrange(this.#sinceKey, "0", "0", "WITHSCORES");
    return since === undefined ? 0 : Math.max(0, Date.now() - Number(since));
  }

  /** One after the owner's last turn, but never before the present one. It serves as a BullMQ priority. */
  async takeTurn(owner: string): Promise<number> {
    return Math.min(PRIORITY_LIMIT, Number(await this.redis.eval(TAKE_TURN, 1, this.#turnsKey, `owner ${owner}`)));
  }

  async reachTurn(turn: number): Promise<void> {
    await this.redis.eval(REACH_TURN, 1, this.#turnsKey, turn);
  }

  /** Priorities are finite, so counting starts over whenever no one is waiting. */
  async resetTurns(): Promise<void> {
    await this.redis.del(this.#turnsKey);
  }

  #onLine(script: string, key: string, ...args: (string | number)[]): Promise<unknown> {
    const line = `${this.lane}:${key}`;
    const keys = [`${KEY_PREFIX}:slots:${line}`, `${KEY_PREFIX}:jobs:${line}`, this.#sinceKey];
    return this.redis.eval(script, keys.length, ...keys, key, ...args);
  }
}
