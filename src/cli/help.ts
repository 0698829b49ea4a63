import type { Flag } from "../recipe/arguments/flags.js";
import { allSteps } from "../recipe/registry.js";
import { type Command, GLOBAL_FLAGS } from "./command.js";
import { COMMAND_NAMES, findCommand } from "./commands.js";
import { columns } from "./terminal.js";

export async function overview(): Promise<string> {
  const commands = await Promise.all(COMMAND_NAMES.map(async (name) => [name, (await findCommand(name)).summary]));
  const steps = (await allSteps()).map(({ name, summary }) => [name, summary]);
  return [
    "Usage: regraft COMMAND [options]\n       regraft STEP [MAIN] [options] [PATH]...\n",
    `Commands\n${columns(commands)}`,
    `Steps\n${columns(steps)}`,
    "Run `regraft NAME --help` for the options of one.\n",
  ].join("\n");
}

export function commandHelp(name: string, { usage, summary, flags }: Command): string {
  const rows = [...flags, ...GLOBAL_FLAGS].map((flag) => [flagSyntax(flag), flagMeaning(flag)]);
  return `Usage: ${`regraft ${name} ${usage}`.trimEnd()}\n\n${summary}\n\n${columns(rows)}`;
}

export function flagSyntax({ name, short, kind, placeholder }: Flag): string {
  const names = short ? `-${short}, --${name}` : `--${name}`;
  return kind === "boolean" ? names : `${names} ${placeholder ?? (kind === "number" ? "N" : "VALUE")}`;
}

export function flagMeaning({ description, kind, choices, required, default: byDefault }: Flag): string {
  const hasDefault =
    ![undefined, false, ""].some((unremarkable) => unremarkable === byDefault) && String(byDefault) !== "";
  return [
    description,
    choices && `One of ${choices.join(", ")}.`,
    kind === "list" && "May be repeated.",
    required && "Required.",
    hasDefault && `Default: ${typeof byDefault === "string" ? byDefault : JSON.stringify(byDefault)}.`,
  ]
    .filter(Boolean)
    .join(" ");
}
