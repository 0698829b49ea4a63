import { InputError } from "../../errors.js";
import { CONFIG_PATH, CONFIG_PATHS } from "./config-paths.js";
import { type ConfigFormat, configFormat } from "./formats.js";
import type { WrittenRecipe } from "./plan.js";
import type { ReadFile } from "./recipe-file.js";
import { conform } from "./schema-errors.js";
import { YamlDocument } from "./yaml-document.js";

export interface ConfigSource {
  readonly read: ReadFile;
  /** Reads another repository, for `extends`. Without it, shared recipes are left out. */
  readonly repository?: (name: string) => ReadFile;
}

export interface Config {
  readonly format: ConfigFormat;
  readonly document: YamlDocument;
  /** Its own recipes and the shared ones. Its own win. */
  readonly recipes: ReadonlyMap<string, WrittenRecipe>;
}

/** Undefined if the repository has no config. Steps are checked when a recipe is planned. */
export function loadConfig(source: ConfigSource): Promise<Config | undefined> {
  return loadFirst(CONFIG_PATHS, source);
}

/** Its paths start with the repository's name, so that an error in it is not taken for one in the config at hand. */
function loadSharedConfig(name: string, read: ReadFile): Promise<Config | undefined> {
  const prefix = `${name}/`;
  const paths = CONFIG_PATHS.map((path) => prefix + path);
  return loadFirst(paths, { read: (path) => read(path.startsWith(prefix) ? path.slice(prefix.length) : path) });
}

async function loadFirst(paths: readonly string[], source: ConfigSource): Promise<Config | undefined> {
  for (const path of paths) {
    const bytes = await source.read(path);
    if (bytes) return parseConfig(YamlDocument.only(path, YamlDocument.parseAll(path, bytes)), source);
  }
  return undefined;
}

export async function parseConfig(document: YamlDocument, { read, repository }: ConfigSource): Promise<Config> {
  const format = conform(configFormat, document.value, document.style());
  const recipes = new Map<string, WrittenRecipe>();
  if (format.extends && repository) {
    // One level only: what the other config extends in turn was not shared with this repository.
    const shared = await loadSharedConfig(format.extends, repository(format.extends));
    if (!shared) {
      const remedy = `Add ${CONFIG_PATH} there, or remove \`extends\`.`;
      throw new InputError(`${format.extends} has no config.`, { where: document.locate(["extends"]), remedy });
    }
    for (const [name, written] of shared.recipes) recipes.set(name, written);
  }
  for (const [name, recipe] of Object.entries(format.recipes ?? {})) {
    recipes.set(name, { name, format: recipe, document, at: ["recipes", name], read, languages: format.languages });
  }
  return { format, document, recipes };
}
