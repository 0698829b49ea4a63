import type { Store } from "./store.js";

const PRUNE_INTERVAL_MS = 60_000;

export class MemoryStore implements Store {
  readonly #values = new Map<string, { value: string; readonly expiresAt: number }>();
  readonly #tables = new Map<string, Map<string, string>>();
  /** When each member's place lapses. */
  readonly #places = new Map<string, Map<string, number>>();
  #prunedAt = Date.now();

  async get(key: string): Promise<string | undefined> {
    return this.#live(key)?.value;
  }

  async set(key: string, value: string, ttlMs: number = Number.POSITIVE_INFINITY): Promise<void> {
    this.#prune();
    this.#values.set(key, { value, expiresAt: Date.now() + ttlMs });
  }

  async setIfAbsent(key: string, value: string, ttlMs?: number): Promise<boolean> {
    if (this.#live(key)) return false;
    await this.set(key, value, ttlMs);
    return true;
  }

  async delete(key: string): Promise<void> {
    this.#values.delete(key);
    this.#tables.delete(key);
    this.#places.delete(key);
  }

  async increment(key: string, ttlMs: number): Promise<number> {
    const entry = this.#live(key);
    const count = Number(entry?.value ?? 0) + 1;
    if (entry) entry.value = String(count);
    else await this.set(key, String(count), ttlMs);
    return count;
  }

  async setField(key: string, field: string, value: string): Promise<void> {
    this.#tables.set(key, (this.#tables.get(key) ?? new Map<string, string>()).set(field, value));
  }

  async deleteField(key: string, field: string): Promise<void> {
    this.#tables.get(key)?.delete(field);
  }

  async field(key: string, field: string): Promise<string | undefined> {
    return this.#tables.get(key)?.get(field);
  }

  async fields(key: string): Promise<Record<string, string>> {
    return Object.fromEntries(this.#tables.get(key) ?? []);
  }

  async claim(key: string, member: string, limit: number, ttlMs: number = Number.POSITIVE_INFINITY): Promise<boolean> {
    const places = new Map([...(this.#places.get(key) ?? [])].filter(([, lapsesAt]) => lapsesAt > Date.now()));
    this.#places.set(key, places);
    if (!places.has(member) && places.size < limit) places.set(member, Date.now() + ttlMs);
    return places.has(member);
  }

  async lapses(key: string): Promise<number[]> {
    return [...(this.#places.get(key)?.values() ?? [])].filter((lapsesAt) => lapsesAt > Date.now());
  }

  async release(key: string, member: string): Promise<void> {
    this.#places.get(key)?.delete(member);
  }

  #live(key: string): { value: string } | undefined {
    const entry = this.#values.get(key);
    return entry && entry.expiresAt > Date.now() ? entry : undefined;
  }

  #prune(): void {
    if (Date.now() - this.#prunedAt < PRUNE_INTERVAL_MS) return;
    this.#prunedAt = Date.now();
    for (const key of this.#values.keys()) if (!this.#live(key)) this.#values.delete(key);
  }
}
