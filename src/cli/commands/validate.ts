import { InputError } from "../../errors.js";
import { type Config, type ConfigSource, loadConfig, parseConfig } from "../../recipe/reading/config.js";
import { CONFIG_PATH, CONFIG_PATHS } from "../../recipe/reading/config-paths.js";
import { recipeFileFormat } from "../../recipe/reading/formats.js";
import { localSource } from "../../recipe/reading/local-source.js";
import { isConfig, planRecipeFile } from "../../recipe/reading/plan.js";
import { openRecipeFile } from "../../recipe/reading/recipe-file.js";
import { throwProblems } from "../../recipe/reading/schema-errors.js";
import { YamlDocument } from "../../recipe/reading/yaml-document.js";
import type { Recipe } from "../../recipe/recipe.js";
import { checkRecipe, configProblems, sampleInputs } from "../../recipe/validate.js";
import { counted } from "../../wording.js";
import type { Command, Outcome } from "../command.js";
import { describeNote } from "../describe-result.js";
import { localLanguages } from "../local-languages.js";
import { tell } from "../terminal.js";

type Check = (recipe: Recipe) => Promise<void>;

interface Validated {
  readonly path: string;
  readonly recipes: readonly string[];
}

export const command: Command = {
  usage: "[FILE]...",
  summary: "Check the config, or the given config, recipe and rule files.",
  flags: [],
  async run({ args, cwd }): Promise<Outcome> {
    const source = localSource(cwd);
    const languages = await localLanguages(cwd);
    const check: Check = async (recipe) => {
      await checkRecipe(recipe, languages);
      for (const warning of new Set(recipe.steps.flatMap(({ warnings = [] }) => warnings))) tell(describeNote(warning));
    };
    const files: Validated[] = [];
    for (const path of args.positionals) files.push(await validateFile(path, source, check));
    if (files.length === 0) files.push(await validateConfig(await ownConfig(source), check));
    for (const { path, recipes } of files) tell(`${path} is valid: ${counted(recipes.length, "recipe")}.`);
    return { data: () => ({ files }) };
  },
};

async function ownConfig(source: ConfigSource): Promise<Config> {
  const config = await loadConfig(source);
  if (!config) {
    const remedy = "Work in the root of the repository, or start one with `regraft init`.";
    throw new InputError("There is no config.", { where: { path: CONFIG_PATH }, remedy });
  }
  const { path } = config.document;
  for (const other of CONFIG_PATHS) {
    if (other !== path && (await source.read(other))) tell(`${other}: warning: It is not read, because ${path} is.`);
  }
  return config;
}

async function validateConfig(config: Config, check: Check): Promise<Validated> {
  throwProblems(await configProblems(config, check));
  if (config.format.extends) tell(`The recipes of ${config.format.extends} were not checked: only the bot reads them.`);
  return { path: config.document.path, recipes: [...config.recipes.keys()] };
}

async function validateFile(path: string, source: ConfigSource, check: Check): Promise<Validated> {
  const file = await openRecipeFile(path, source.read);
  const [first] = file.documents;
  if (first && isConfig(first)) {
    return validateConfig(await parseConfig(YamlDocument.only(file.name, file.documents), source), check);
  }
  const format = recipeFileFormat.safeParse(first?.value).data;
  const inputs = { ...sampleInputs(format?.inputs), ...format?.tests?.[0]?.with };
  await check(await planRecipeFile(file, source.read, inputs));
  return { path: file.name, recipes: [file.name] };
}
