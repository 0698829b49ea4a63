import { InputError } from "../../errors.js";
import { parseAssignments } from "../../recipe/arguments/flags.js";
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
    const recipes = await loadRecipes(args.positionals, localSource(cwd), parseAssignments(args.list("input")));
    return applyRecipes(recipes, setting, invocation);
  },
};
