import fs from "node:fs";
import path from "node:path";
import { packageVersion, workerPath } from "../../package-files.js";
import type { Language } from "../../syntax/languages.js";
import { CacheTable, digest } from "./cache-store.js";
import { type Outcome, type Target, variantOf } from "./visitor.js";

/** A file written this recently could be written again without its times changing. */
const SETTLING_MS = 2000;

/** The content key of a file that lacks the literals. Nothing else about its content matters. */
export const IRRELEVANT = "";

/**
 * What one job made of files before. Outcomes are kept by the hash of the content, so they serve a fresh clone too.
 * A second table, for this folder alone, gives that hash from a file's size and times, which saves reading it.
 */
export class SweepCache<Result> {
  readonly #outcomes: CacheTable<Outcome<Result>>;
  readonly #contentKeys: CacheTable<string>;
  readonly #settledBefore = Date.now() - SETTLING_MS;

  /** Undefined if caching is off, or would write inside the workspace. */
  static open<Result>(
    cacheFolder: string | undefined,
    root: string,
    job: unknown,
    languages: readonly Language[],
  ): SweepCache<Result> | undefined {
    if (cacheFolder === undefined) return undefined;
    const isInWorkspace = (path.resolve(cacheFolder) + path.sep).startsWith(root + path.sep);
    if (isInWorkspace) return undefined;
    const programs = [workerPath("sweep"), ...languages.map(({ wasmPath }) => wasmPath).sort()];
    const builds = programs.map((file) => stampOf(fs.statSync(file, { throwIfNoEntry: false })));
    const jobKey = digest(JSON.stringify([packageVersion(), builds, job]));
    return new SweepCache(path.join(cacheFolder, "sweeps"), root, jobKey);
  }

  private constructor(folder: string, root: string, jobKey: string) {
    this.#outcomes = new CacheTable(folder, jobKey);
    this.#contentKeys = new CacheTable(folder, digest(jobKey + root));
  }

  /** Whether the job has run to its end before, which shows that it is well formed. */
  get knowsJob(): boolean {
    return !this.#outcomes.isEmpty || !this.#contentKeys.isEmpty;
  }

  contentKeyOf(target: Target, bytes: Buffer): string {
    return `${variantOf(target)}:${digest(bytes)}`;
  }

  byContent(contentKey: string): Outcome<Result> | undefined {
    return contentKey === IRRELEVANT ? {} : this.#outcomes.get(contentKey);
  }

  /** Takes the stats lazily: with nothing remembered, there is no need to ask for them. */
  byStats(target: Target, stats: () => fs.Stats | undefined): Outcome<Result> | undefined {
    const contentKey = this.#contentKeys.isEmpty ? undefined : this.#contentKeys.get(fileKeyOf(target, stats()));
    return contentKey === undefined ? undefined : this.byContent(contentKey);
  }

  rememberStats(target: Target, stats: fs.Stats | undefined, contentKey: string): void {
    const isSettled = stats && Math.max(stats.mtimeMs, stats.ctimeMs) < this.#settledBefore;
    if (isSettled) this.#contentKeys.set(fileKeyOf(target, stats), contentKey);
  }

  rememberOutcome(contentKey: string, outcome: Outcome<Result>): void {
    this.#outcomes.set(contentKey, outcome);
  }

  save(): void {
    this.#outcomes.save();
    this.#contentKeys.save();
  }
}

function fileKeyOf(target: Target, stats: fs.Stats | undefined): string {
  return `${variantOf(target)}:${stampOf(stats)}`;
}

function stampOf(stats: fs.Stats | undefined): string {
  return stats ? `${stats.dev}:${stats.ino}:${stats.size}:${stats.mtimeMs}:${stats.ctimeMs}` : "";
}
