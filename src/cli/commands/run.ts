import fs from "node:fs";
import path from "node:path";
import { InputError } from "../../errors.js";
import { parseAssignments } from "../../recipe/arguments/flags.js";
import { isDataFile } from "../../recipe/reading/data-file.js";
import { loadRecipes } from "../../recipe/reading/load.js";
import { localSource } from "../../recipe/reading/local-source.js";
import type { Command, Outcome } from "../command.js";
import { applyRecipes, EDITING_FLAGS, localSetting } from "../editing.js";

export const command: Command = {
  usage: "RECIPE... [options]",
  summary: "Run recipes: names in the config, built-in ids, recipe files or ast-grep rule files.",
  flags: [
    { name: "input", kind: "list", placeholder: "NAME=VALUE", description: "Give a recipe's input." },
    ...EDITING_FLAGS,
  ],
  async run(invocation): Promise<Outcome> {
    const { args, cwd } = invocation;
    if (args.positionals.length === 0) {
      throw new InputError("Name a recipe to run.", { remedy: "Run `regraft list` to see them." });
    }
    const setting = await localSetting(invocation);
    const source = localSource(cwd);
    const inputs = parseAssignments(args.list("input"));
    const recipes = await loadRecipes(args.positionals, source, inputs).catch((error) => {
      throw strayPath(args.positionals, cwd, error) ?? error;
    });
    return applyRecipes(recipes, setting, invocation);
  },
};

/** Steps take paths after their name, so people try that here too. */
function strayPath([, ...others]: readonly string[], cwd: string, error: unknown): InputError | undefined {
  if (!(error instanceof InputError)) return undefined;
  const isAtFault = (word: string): boolean => error.where?.path === word || error.reason.includes(`"${word}"`);
  const stray = others.find((word) => isAtFault(word) && !isDataFile(word) && fs.existsSync(path.resolve(cwd, word)));
  if (stray === undefined) return undefined;
  return new InputError(`"${stray}" is not a recipe, and \`run\` takes no paths to work on.`, {
    remedy: "Give --cwd, or narrow the recipe with `files`.",
  });
}
