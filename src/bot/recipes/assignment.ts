import type { Config } from "../../recipe/reading/config.js";
import type { PullRequestFormat } from "../../recipe/reading/formats.js";
import { planRecipe } from "../../recipe/reading/plan.js";
import type { Recipe } from "../../recipe/recipe.js";
import type { Snapshot } from "../configs/snapshot.js";
import type { JobContext } from "../context.js";
import { findSweep, type Sweep } from "../sweeps/sweep.js";

/** A recipe that has a pull request to keep in a repository. */
export interface Assignment {
  readonly recipe: Recipe;
  readonly options: PullRequestFormat;
  readonly isVerified: boolean;
  /** Set if the recipe comes from the account's sweep, and not from the repository's config. */
  readonly sweep?: Sweep;
}

/** The repository's own recipe of that name, or else the sweep, unless the repository opts out of it. */
export async function findAssignment(
  context: JobContext,
  snapshot: Snapshot,
  name: string,
): Promise<Assignment | undefined> {
  const config = await snapshot.config();
  const verified = config?.format["verified-commits"];
  const own = (await snapshot.recipes()).find((written) => written.name === name);
  if (own) {
    return {
      recipe: await planRecipe(own, {}),
      options: own.format["pull-request"] ?? {},
      isVerified: verified ?? false,
    };
  }
  const sweep = optsOut(config, name) ? undefined : await findSweep(context, name);
  return sweep && { recipe: sweep.recipe, options: sweep.options, isVerified: verified ?? sweep.isVerified, sweep };
}

function optsOut(config: Config | undefined, name: string): boolean {
  const skipped = config?.format["skip-sweeps"] ?? false;
  return typeof skipped === "boolean" ? skipped : skipped.includes(name);
}
