import { InputError } from "../errors.js";
import { STEP_NAMES } from "../recipe/registry.js";
import { didYouMean } from "../spelling.js";
import type { Command } from "./command.js";

type CommandModule = () => Promise<{ readonly command: Command }>;

/** In the order of help. Each is loaded when it is run, so that no command pays for another's dependencies. */
const COMMANDS: ReadonlyMap<string, CommandModule> = new Map<string, CommandModule>([
  ["run", () => import("./commands/run.js")],
  ["search", () => import("./commands/search.js")],
  ["tree", () => import("./commands/tree.js")],
  ["outline", () => import("./commands/outline.js")],
  ["init", () => import("./commands/init.js")],
  ["validate", () => import("./commands/validate.js")],
  ["list", () => import("./commands/list.js")],
  ["test", () => import("./commands/test.js")],
  ["serve", () => import("./commands/serve.js")],
  ["ci", () => import("./commands/ci.js")],
]);

export const COMMAND_NAMES: readonly string[] = [...COMMANDS.keys()];

/** A command, or a step run as one. */
export async function findCommand(name: string): Promise<Command> {
  const load = COMMANDS.get(name);
  if (load) return (await load()).command;
  if (STEP_NAMES.includes(name)) return (await import("./commands/step.js")).stepCommand(name);
  const remedy = /\/|\.ya?ml$/.test(name)
    ? `If it is a recipe, write \`regraft run ${name}\`.`
    : didYouMean(name, [...COMMAND_NAMES, ...STEP_NAMES], "Run `regraft --help` to see them.");
  throw new InputError(`There is no command or step "${name}".`, { remedy });
}
