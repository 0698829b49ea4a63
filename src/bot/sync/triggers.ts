import { planRecipe, type WrittenRecipe } from "../../recipe/reading/plan.js";
import type { Recipe } from "../../recipe/recipe.js";
import { findStep } from "../../recipe/registry.js";
import type { Snapshot } from "../configs/snapshot.js";
import type { JobContext } from "../context.js";
import { digest } from "../digest.js";
import { unlessMistaken } from "../faults.js";
import { hasUrlSpec, sdkSteps } from "../recipes/traits.js";
import { withWorkbench } from "../recipes/workbench.js";

/** Nothing tells the bot that a URL has changed, so it looks daily unless the recipe says when. */
const URL_SPEC_SCHEDULE = "0 5 * * *";

/** When one of a repository's recipes runs. */
export interface Triggers {
  readonly name: string;
  /** Undefined if it has a mistake, or needs inputs. */
  readonly recipe?: Recipe;
  readonly schedule?: string;
  /** Globs of the paths whose change runs it. Undefined if no push does. */
  readonly watched?: readonly string[];
  /** A digest of the recipe and of what it reads from other repositories. */
  readonly definition: string;
}

export async function triggersOf(context: JobContext, snapshot: Snapshot, written: WrittenRecipe): Promise<Triggers> {
  const { name, format } = written;
  const recipe = await unlessMistaken(planRecipe(written, {}));
  const definition = [recipe?.steps.map(({ where: _where, ...step }) => step), format];
  if (format.on || !recipe || !(await watchesFiles(recipe))) {
    return { name, recipe, schedule: format.on?.schedule, watched: format.on?.push, definition: digest(definition) };
  }

  const remoteFiles: string[] = [];
  const readOther = async (repository: string, path: string): Promise<Buffer | undefined> => {
    const bytes = await snapshot.others.readFile(repository, path);
    remoteFiles.push(digest(bytes ?? path));
    return bytes;
  };
  const finding = withWorkbench(context, readOther, (bench) =>
    bench.at(snapshot.commit, (place) => context.isolation.watchedPaths(recipe, place)),
  );
  // Where it cannot be told, the recipe is run, which reports the mistake.
  const watched = (await unlessMistaken(finding)) ?? ["**"];
  const schedule = sdkSteps(recipe).some(hasUrlSpec) ? URL_SPEC_SCHEDULE : undefined;
  return { name, recipe, schedule, watched, definition: digest([definition, remoteFiles.sort()]) };
}

async function watchesFiles({ steps }: Recipe): Promise<boolean> {
  for (const { step } of steps) if ((await findStep(step)).watches) return true;
  return false;
}
