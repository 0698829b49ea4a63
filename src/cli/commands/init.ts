import { Refusal } from "../../errors.js";
import { CONFIG_PATH, CONFIG_PATHS } from "../../recipe/reading/config-paths.js";
import { starterConfig } from "../../recipe/starter-config.js";
import { type Command, type Outcome, rejectWords } from "../command.js";
import { applyRecipes, EDITING_FLAGS, localSetting } from "../editing.js";

export const command: Command = {
  usage: "[options]",
  summary: `Start a config in ${CONFIG_PATH}.`,
  flags: EDITING_FLAGS,
  async run(invocation): Promise<Outcome> {
    const otherFolders = invocation.args.positionals.filter((word) => word !== ".");
    rejectWords(otherFolders, "To start a config in another folder, give --cwd.");
    const setting = await localSetting(invocation);
    const existing = CONFIG_PATHS.find((path) => setting.workspace.isFile(path));
    if (existing) {
      const remedy = "Edit it, and check it with `regraft validate`.";
      throw new Refusal("There is a config already.", { where: { path: existing }, remedy });
    }
    setting.workspace.writeText(CONFIG_PATH, await starterConfig(setting.workspace));
    return applyRecipes([], setting, invocation);
  },
};
