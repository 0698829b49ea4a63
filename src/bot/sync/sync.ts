import { CONFIG_PATHS } from "../../recipe/reading/config-paths.js";
import { matchesAny } from "../configs/globs.js";
import type { Snapshot } from "../configs/snapshot.js";
import { type JobContext, withClone } from "../context.js";
import { unlessMistaken } from "../faults.js";
import { differences } from "../git/files.js";
import type { SyncCause } from "../jobs.js";

const NO_COMMIT = /^0+$/;

/** The paths that changed; undefined where any may have. */
type Touched = readonly string[] | undefined;

/** One look at a repository's default branch, and what led to it. */
export class Sync {
  #touched?: Promise<Touched>;

  constructor(
    readonly context: JobContext,
    readonly snapshot: Snapshot,
    readonly cause: SyncCause,
  ) {}

  async touches(globs: readonly string[]): Promise<boolean> {
    const touched = await this.#touchedPaths();
    return touched === undefined || matchesAny(globs, touched);
  }

  async touchesAny(matters: (path: string) => boolean): Promise<boolean> {
    return (await this.#touchedPaths())?.some(matters) ?? true;
  }

  /** Whether the config changed, or one of the recipe files that have been read. */
  touchesConfig(): Promise<boolean> {
    const files = new Set<string>([...CONFIG_PATHS, ...this.snapshot.files.paths]);
    return this.touchesAny((path) => files.has(path));
  }

  /** Most pushes are to repositories where nothing asks this, and those cost no clone. */
  #touchedPaths(): Promise<Touched> {
    this.#touched ??= unlessMistaken(this.#compare());
    return this.#touched;
  }

  /** A push's payload lists only some of its commits, so git is asked. */
  async #compare(): Promise<Touched> {
    const { cause } = this;
    if (cause.kind === "source" || cause.kind === "schedule") return [];
    if (cause.kind !== "push" || NO_COMMIT.test(cause.before) || NO_COMMIT.test(cause.after)) return undefined;
    return withClone(this.context, async (clone) => {
      if (!(await clone.fetchIfKept(cause.before, cause.after))) return undefined;
      return (await differences(clone, cause.before, cause.after)).map(({ path }) => path);
    });
  }
}
