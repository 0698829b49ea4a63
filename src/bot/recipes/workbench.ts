import type { Recipe } from "../../recipe/recipe.js";
import type { Host } from "../../workspace/host.js";
import type { Conflict } from "../../workspace/report.js";
import { type JobContext, withClone } from "../context.js";
import type { Clone } from "../git/clone.js";
import { withCheckout } from "../git/files.js";
import type { ConflictsRequest, Place, RecipeOutput } from "../isolation/isolation.js";

type ReadOther = Host["readRepositoryFile"];

/** A clone, and the means to run recipes on its commits. */
export class Workbench {
  constructor(
    private readonly context: JobContext,
    readonly clone: Clone,
    private readonly readOther: ReadOther,
  ) {}

  run(recipe: Recipe, commit: string): Promise<RecipeOutput> {
    return this.at(commit, (place) => this.context.isolation.run(recipe, place));
  }

  settle(request: ConflictsRequest, commit: string): Promise<RecipeOutput> {
    return this.at(commit, (place) => this.context.isolation.conflicts(request, place));
  }

  async remainingConflicts(folders: readonly string[], commit: string): Promise<Conflict[]> {
    return folders.length === 0 ? [] : conflictsOf(await this.settle({ folders }, commit));
  }

  async at<Result>(commit: string, work: (place: Place) => Promise<Result>): Promise<Result> {
    const { ref, run, maxRepositoryBytes } = this.context;
    await this.clone.fetch(commit);
    return withCheckout(this.clone, commit, maxRepositoryBytes, (folder) =>
      work({ folder, holdsBlobs: true, repositoryId: ref.id, readRepositoryFile: this.readOther, signal: run.signal }),
    );
  }
}

export function withWorkbench<Result>(
  context: JobContext,
  readOther: ReadOther,
  work: (bench: Workbench) => Promise<Result>,
): Promise<Result> {
  return withClone(context, (clone) => work(new Workbench(context, clone, readOther)));
}

export function conflictsOf({ reports }: Pick<RecipeOutput, "reports">): Conflict[] {
  return reports.flatMap((report) => report.conflicts ?? []);
}
