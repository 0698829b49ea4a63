import type { Flag } from "../recipe/arguments/flags.js";
import { allSteps } from "../recipe/registry.js";
import { type Command, GLOBAL_FLAGS } from "./command.js";
import { COMMAND_NAMES, findCommand } from "./commands.js";
import { columns } from "./terminal.js";

const PLACEHOLDERS: Partial<Record<Flag["kind"], string>> = { number: "N", mapping: "YAML", command: "'COMMAND'" };

export async function overview(): Promise<string> {
  const commands = await Promise.all(COMMAND_NAMES.map(async (name) => [name, (await findCommand(name)).summary]));
  const steps = (await allSteps()).map(({ name, summary }) => [name, summary]);
  return [
    "Regraft keeps code up to date: SDKs that keep your edits, refactorings and codemods.\n",
    "Usage: regraft COMMAND [options]\n       regraft STEP [MAIN] [options] [PATH]...\n",
    `Commands\n${columns(commands)}`,
    `Steps\n${columns(steps)}`,
    "Run `regraft NAME --help` for the options of one. Add --dry-run to see an edit before it is made.\n",
  ].join("\n");
}

export function commandHelp(name: string, { usage, summary, flags }: Command): string {
  const rows = [...flags, ...GLOBAL_FLAGS].map((flag) => [flagSyntax(flag), flagMeaning(flag)]);
  return `Usage: ${`regraft ${name} ${usage}`.trimEnd()}\n\n${summary}\n\n${columns(rows)}`;
}

export function flagSyntax({ name, short, kind, placeholder }: Flag): string {
  const names = short ? `-${short}, --${name}` : `--${name}`;
  return kind === "boolean" ? names : `${names} ${placeholder ?? PLACEHOLDERS[kind] ?? "VALUE"}`;
}

export function flagMeaning({ description, kind, choices, required, default: byDefault }: Flag): string {
  // An empty text or list is not worth a mention, and neither is "no".
  const hasDefault = byDefault !== undefined && byDefault !== false && String(byDefault) !== "";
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
