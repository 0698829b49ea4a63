import path from "node:path";
import { InputError, type Location } from "../../errors.js";
import { didYouMean } from "../../spelling.js";
import { builtInIds, readBuiltIn } from "./built-ins.js";
import { recipeFileFormat } from "./formats.js";
import { YamlDocument } from "./yaml-document.js";

/** Reads a file of the repository that recipes come from; undefined if there is none. */
export type ReadFile = (path: string) => Promise<Buffer | undefined>;

export interface RecipeFile {
  /** Its path, or its id if it is built in. */
  readonly name: string;
  readonly documents: readonly YamlDocument[];
}

/** Opens a built-in id or a path. A path is tried beside the file that names it, then from the root. */
export async function openRecipeFile(reference: string, read: ReadFile, where?: Location): Promise<RecipeFile> {
  const builtIn = readBuiltIn(reference);
  if (builtIn) return { name: reference, documents: YamlDocument.parseAll(reference, builtIn) };

  const beside = where ? [path.posix.join(path.posix.dirname(where.path), reference)] : [];
  for (const name of [...beside, path.posix.normalize(reference)]) {
    const bytes = await read(name);
    if (bytes) return { name, documents: YamlDocument.parseAll(name, bytes) };
  }
  const remedy = didYouMean(reference, builtInIds(), "Give the path of a YAML file, or an id from `regraft list`.");
  throw new InputError(`There is no recipe "${reference}".`, { where, remedy });
}

export async function builtInDescription(id: string): Promise<string> {
  const { documents } = await openRecipeFile(id, async () => undefined);
  return recipeFileFormat.parse(documents[0]?.value).description ?? "";
}
