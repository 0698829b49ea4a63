import type { Store } from "../store.js";
import { KEY_PREFIX, type RedisClient } from "./connection.js";

const INCREMENT = `
  local count = redis.call("INCR", KEYS[1])
  if count == 1 then redis.call("PEXPIRE", KEYS[1], ARGV[1]) end
  return count`;

const CLAIM = `
  local member, limit, now, lapsesAt = unpack(ARGV)
  redis.call("ZREMRANGEBYSCORE", KEYS[1], "-inf", now)
  if redis.call("ZCARD", KEYS[1]) < tonumber(limit) then redis.call("ZADD", KEYS[1], "NX", lapsesAt, member) end
  return redis.call("ZSCORE", KEYS[1], member)`;

function stored(key: string): string {
  return `${KEY_PREFIX}:store:${key}`;
}

function expiry(ttlMs: number | undefined): (string | number)[] {
  return ttlMs === undefined ? [] : ["PX", Math.max(1, Math.ceil(ttlMs))];
}

export class RedisStore implements Store {
  constructor(private readonly redis: RedisClient) {}

  async get(key: string): Promise<string | undefined> {
    return (await this.redis.get(stored(key))) ?? undefined;
  }

  async set(key: string, value: string, ttlMs?: number): Promise<void> {
    await this.redis.call("set", stored(key), value, ...expiry(ttlMs));
  }

  async setIfAbsent(key: string, value: string, ttlMs?: number): Promise<boolean> {
    return (await this.redis.call("set", stored(key), value, ...expiry(ttlMs), "NX")) === "OK";
  }

  async delete(key: string): Promise<void> {
    await this.redis.del(stored(key));
  }

  async increment(key: string, ttlMs: number): Promise<number> {
    return Number(await this.redis.eval(INCREMENT, 1, stored(key), Math.ceil(ttlMs)));
  }

  async setField(key: string, field: string, value: string): Promise<void> {
    await this.redis.hset(stored(key), field, value);
  }

  async deleteField(key: string, field: string): Promise<void> {
    await this.redis.hdel(stored(key), field);
  }

  async field(key: string, field: string): Promise<string | undefined> {
    return (await this.redis.hget(stored(key), field)) ?? undefined;
  }

  fields(key: string): Promise<Record<string, string>> {
    return this.redis.hgetall(stored(key));
  }

  async claim(key: string, member: string, limit: number, ttlMs?: number): Promise<boolean> {
    const lapsesAt = ttlMs === undefined ? "+inf" : Date.now() + ttlMs;
    return (await this.redis.eval(CLAIM, 1, stored(key), member, limit, Date.now(), lapsesAt)) !== null;
  }

  async lapses(key: string): Promise<number[]> {
    const membersAndScores = await this.redis.zrangebyscore(stored(key), `(${Date.now()}`, "+inf", "WITHSCORES");
    const scores = membersAndScores.filter((_, index) => index % 2 === 1);
    return scores.map((score) => (score === "inf" ? Number.POSITIVE_INFINITY : Number(score)));
  }

  async release(key: string, member: string): Promise<void> {
    await this.redis.zrem(stored(key), member);
  }
}
