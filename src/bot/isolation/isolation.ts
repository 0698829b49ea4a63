import type { Side } from "../../merge/text/pieces.js";
import type { Recipe } from "../../recipe/recipe.js";
import type { FileChange } from "../../workspace/change.js";
import type { Host } from "../../workspace/host.js";
import type { StepReport } from "../../workspace/report.js";

/** Where a recipe runs. */
export interface Place {
  /** A checkout. It is only read. */
  readonly folder: string;
  /** The files have the bytes of git's blobs, with no attribute applied. */
  readonly holdsBlobs?: boolean;
  /** Each repository has a cache of its own, so that none can plant results for another. Without it there is none. */
  readonly repositoryId?: number;
  /** Called in the worker, which decides what may be read. What it throws is thrown again, unchanged, by the run. */
  readonly readRepositoryFile: Host["readRepositoryFile"];
  readonly signal?: AbortSignal;
}

export interface ConflictsRequest {
  readonly folders: readonly string[];
  readonly side?: Side;
  /** A file or a folder. */
  readonly only?: string;
}

export interface RecipeOutput {
  readonly changes: FileChange[];
  readonly reports: StepReport[];
}

/**
 * Runs what a repository wrote in another process, which holds no secret. Past the limit on time, memory or size, a
 * method throws a `Refusal`.
 */
export interface Isolation {
  run(recipe: Recipe, place: Place): Promise<RecipeOutput>;
  watchedPaths(recipe: Recipe, place: Place): Promise<string[]>;
  check(recipe: Recipe): Promise<void>;
  /** Settles the conflicts in generated folders for one side or, without a side, only reports them. */
  conflicts(request: ConflictsRequest, place: Place): Promise<RecipeOutput>;
}
