import type { SerializedError } from "../../errors.js";
import type { Recipe } from "../../recipe/recipe.js";
import type { ConflictsRequest, RecipeOutput } from "./isolation.js";
import type { Rules } from "./rules.js";

/** What each kind of task is given. */
export interface TaskInputs {
  readonly run: Recipe;
  readonly patch: Recipe;
  readonly watchedPaths: Recipe;
  readonly check: Recipe;
  readonly conflicts: ConflictsRequest;
}

/** What each gives back. */
export interface TaskResults {
  readonly run: RecipeOutput;
  readonly patch: Pick<RecipeOutput, "reports"> & { readonly patch: Buffer };
  readonly watchedPaths: string[];
  readonly check: undefined;
  readonly conflicts: RecipeOutput;
}

export type TaskKind = keyof TaskInputs;

export interface Task<Kind extends TaskKind = TaskKind> {
  readonly kind: Kind;
  readonly input: TaskInputs[Kind];
  readonly folder: string;
  readonly holdsBlobs?: boolean;
  readonly cacheFolder?: string;
  readonly rules: Rules;
}

export type ToRunner =
  | { readonly type: "task"; readonly task: Task }
  | { readonly type: "file"; readonly id: number; readonly bytes?: Buffer };

export type FromRunner =
  | { readonly type: "done"; readonly result: unknown }
  | { readonly type: "failed"; readonly error: SerializedError }
  | { readonly type: "read"; readonly id: number; readonly repository: string; readonly path: string }
  | { readonly type: "plugin" }
  | { readonly type: "command"; readonly pid: number; readonly isRunning: boolean };

/** How the watchdog ends a runner that is past the memory limit. */
export const OUT_OF_MEMORY_SIGNAL = "SIGUSR2";
