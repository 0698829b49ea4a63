import { InputError } from "../../errors.js";
import { didYouMean } from "../../spelling.js";
import type { Recipe } from "../recipe.js";
import { builtInIds } from "./built-ins.js";
import { type Config, type ConfigSource, loadConfig } from "./config.js";
import { CONFIG_PATH } from "./config-paths.js";
import { isDataFile } from "./data-file.js";
import { type InputValues, rejectUnknownInputs } from "./inputs.js";
import { planRecipe, planRecipeFile } from "./plan.js";
import { openRecipeFile } from "./recipe-file.js";

/**
 * Each reference is a built-in id, the path of a YAML file, or an entry of the config. Each recipe takes the inputs
 * that it declares; an input that none declares is an error.
 */
export async function loadRecipes(
  references: readonly string[],
  source: ConfigSource,
  inputs: InputValues = {},
): Promise<Recipe[]> {
  const recipes: Recipe[] = [];
  for (const reference of references) recipes.push(await loadRecipe(reference, source, inputs));
  rejectUnknownInputs(
    inputs,
    recipes.flatMap((recipe) => recipe.inputs ?? []),
  );
  return recipes;
}

async function loadRecipe(reference: string, source: ConfigSource, inputs: InputValues): Promise<Recipe> {
  // The config is not read for a built-in or a file, so a broken one does not stand in their way.
  if (!isDataFile(reference) && !builtInIds().includes(reference)) {
    const config = await loadConfig(source);
    const written = config?.recipes.get(reference);
    if (written) return planRecipe(written, inputs);
    if (!(await source.read(reference))) throw unknownRecipe(reference, config, source);
  }
  return planRecipeFile(await openRecipeFile(reference, source.read), source.read, inputs);
}

function unknownRecipe(reference: string, config: Config | undefined, source: ConfigSource): InputError {
  const unreadShared = source.repository ? undefined : config?.format.extends;
  let fallback = "Give a name from the config, the path of a YAML file, or an id from `regraft list`.";
  if (!config) {
    fallback = `There is no ${CONFIG_PATH} here. Give the path of a YAML file, or an id from \`regraft list\`.`;
  }
  if (unreadShared) {
    fallback = `Only the bot reads the recipes of ${unreadShared}. To run one here, give the path of its file.`;
  }
  const remedy = didYouMean(reference, [...(config?.recipes.keys() ?? []), ...builtInIds()], fallback);
  return new InputError(`There is no recipe "${reference}".`, { remedy });
}
