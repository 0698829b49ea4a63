import type { Recipe } from "../../recipe/recipe.js";
import type { Settings } from "../settings.js";
import type { ConflictsRequest, Isolation, Place, RecipeOutput } from "./isolation.js";
import type { TaskInputs, TaskKind, TaskResults } from "./messages.js";
import { type Rules, rulesOf } from "./rules.js";
import { Runner } from "./runner.js";
import type { WorkFolder } from "./work-folder.js";

const IDLE_LIMIT_MS = 60_000;
/** A recipe that runs longer than this may have left its runner large, and gains little from a warm one. */
const QUICK_TASK_MS = 5000;

/** Keeps runners warm between jobs. It starts as many as are asked for at once: its callers limit that. */
export class RunnerPool implements Isolation {
  readonly #rules: Rules;
  readonly #all = new Set<Runner>();
  /** Each with the timer that will stop it. */
  readonly #idle = new Map<Runner, NodeJS.Timeout>();

  constructor(
    settings: Settings,
    private readonly workFolder: WorkFolder,
  ) {
    this.#rules = rulesOf(settings);
  }

  get isSandboxed(): boolean {
    return this.#rules.sandbox !== undefined;
  }

  run(recipe: Recipe, place: Place): Promise<RecipeOutput> {
    return this.#perform("run", recipe, place);
  }

  /** As `run`, with the changes as a patch for `git apply`. */
  patch(recipe: Recipe, place: Place): Promise<TaskResults["patch"]> {
    return this.#perform("patch", recipe, place);
  }

  watchedPaths(recipe: Recipe, place: Place): Promise<string[]> {
    return this.#perform("watchedPaths", recipe, place);
  }

  check(recipe: Recipe): Promise<void> {
    return this.#perform("check", recipe, { folder: ".", readRepositoryFile: async () => undefined });
  }

  conflicts(request: ConflictsRequest, place: Place): Promise<RecipeOutput> {
    return this.#perform("conflicts", request, place);
  }

  async close(): Promise<void> {
    await Promise.all([...this.#all].map((runner) => this.#retire(runner)));
  }

  async #perform<Kind extends TaskKind>(kind: Kind, input: TaskInputs[Kind], place: Place): Promise<TaskResults[Kind]> {
    const { folder, holdsBlobs, repositoryId } = place;
    const cacheFolder = repositoryId === undefined ? undefined : this.workFolder.cacheOf(repositoryId);
    const runner = this.#take();
    const startedAt = performance.now();
    try {
      return await runner.perform({ kind, input, folder, holdsBlobs, cacheFolder, rules: this.#rules }, place);
    } finally {
      if (runner.isReusable && performance.now() - startedAt < QUICK_TASK_MS) this.#keep(runner);
      else await this.#retire(runner);
    }
  }

  #take(): Runner {
    const warm = [...this.#idle.keys()].findLast((runner) => runner.isReusable);
    const runner = warm ?? new Runner(this.#rules, this.workFolder.path);
    this.#wake(runner);
    this.#all.add(runner);
    return runner;
  }

  #keep(runner: Runner): void {
    this.#idle.set(
      runner,
      setTimeout(() => this.#retire(runner), IDLE_LIMIT_MS),
    );
  }

  #wake(runner: Runner): void {
    clearTimeout(this.#idle.get(runner));
    this.#idle.delete(runner);
  }

  async #retire(runner: Runner): Promise<void> {
    this.#wake(runner);
    await runner.stop();
    this.#all.delete(runner);
  }
}
