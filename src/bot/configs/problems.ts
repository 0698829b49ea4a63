import { InputError } from "../../errors.js";
import { type Config, type ConfigSource, loadConfig } from "../../recipe/reading/config.js";
import { problemsOf } from "../../recipe/reading/schema-errors.js";
import type { Recipe } from "../../recipe/recipe.js";
import { configProblems } from "../../recipe/validate.js";
import type { JobContext } from "../context.js";
import { declaredSweeps, HOME_REPOSITORY } from "../sweeps/sweep.js";

/** Every mistake that can be found in a config without running it. */
export async function findProblems(
  { session, isolation }: JobContext,
  source: ConfigSource,
  check: (recipe: Recipe) => Promise<void> = (recipe) => isolation.check(recipe),
): Promise<readonly InputError[]> {
  try {
    const config = await loadConfig(source);
    if (!config) return [];
    const misplaced = session.at.repo === HOME_REPOSITORY ? [] : misplacedSweeps(config);
    return [...misplaced, ...(await configProblems(config, check))];
  } catch (error) {
    if (error instanceof InputError) return problemsOf(error);
    throw error;
  }
}

function misplacedSweeps(config: Config): InputError[] {
  return declaredSweeps(config).map(
    ({ document, at }) =>
      new InputError(`Only the \`${HOME_REPOSITORY}\` repository of an account can run a sweep.`, {
        where: document.locate([...at, "sweep"]),
        remedy: "Move the recipe there, or remove `sweep`.",
      }),
  );
}
