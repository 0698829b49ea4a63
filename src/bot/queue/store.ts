/** Small values that all workers share. It may be wiped at any moment, so it holds only what can be rebuilt. */
export interface Store {
  get(key: string): Promise<string | undefined>;
  set(key: string, value: string, ttlMs?: number): Promise<void>;
  /** Whether this call was the one that set it. */
  setIfAbsent(key: string, value: string, ttlMs?: number): Promise<boolean>;
  /** Removes a value or a table. */
  delete(key: string): Promise<void>;
  /** Adds one and returns the count, which is forgotten `ttlMs` after it began. */
  increment(key: string, ttlMs: number): Promise<number>;

  /** A table is a key with fields, each set on its own. */
  setField(key: string, field: string, value: string): Promise<void>;
  deleteField(key: string, field: string): Promise<void>;
  field(key: string, field: string): Promise<string | undefined>;
  fields(key: string): Promise<Record<string, string>>;

  /** Whether `member` has, or now gets, one of `limit` places. A place lapses `ttlMs` after it was first taken. */
  claim(key: string, member: string, limit: number, ttlMs?: number): Promise<boolean>;
  /** When each of the places that are taken will lapse, in milliseconds since the epoch. */
  lapses(key: string): Promise<number[]>;
  release(key: string, member: string): Promise<void>;
}
