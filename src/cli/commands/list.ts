import { InputError } from "../../errors.js";
import { stepFlags } from "../../recipe/arguments/step-flags.js";
import { builtInIds } from "../../recipe/reading/built-ins.js";
import { loadConfig } from "../../recipe/reading/config.js";
import { localSource } from "../../recipe/reading/local-source.js";
import { builtInDescription } from "../../recipe/reading/recipe-file.js";
import { allSteps } from "../../recipe/registry.js";
import { didYouMean } from "../../spelling.js";
import type { Command, Outcome } from "../command.js";
import { localLanguages } from "../local-languages.js";
import { columns } from "../terminal.js";

interface Entry {
  readonly name: string;
  readonly description: string;
}

const LISTS: ReadonlyMap<string, (cwd: string) => Promise<Entry[]>> = new Map([
  ["steps", listSteps],
  ["recipes", listRecipes],
  ["languages", listLanguages],
]);

export const command: Command = {
  usage: "[steps|recipes|languages]",
  summary: "List the steps, the recipes and the languages.",
  flags: [],
  async run({ args, cwd }): Promise<Outcome> {
    const known = [...LISTS.keys()];
    const lists = new Map<string, Entry[]>();
    for (const title of args.positionals.length > 0 ? args.positionals : known) {
      const list = LISTS.get(title);
      if (!list) throw new InputError(`There is no list of "${title}".`, { remedy: didYouMean(title, known) });
      lists.set(title, await list(cwd));
    }
    const blocks = [...lists].map(
      ([title, entries]) => `${title}\n${columns(entries.map(({ name, description }) => [name, description]))}`,
    );
    return { stdout: blocks.join("\n"), data: () => Object.fromEntries(lists) };
  },
};

async function listSteps(): Promise<Entry[]> {
  const steps = await allSteps();
  return steps.map((step) => ({
    name: step.name,
    description: step.summary,
    main: step.main,
    options: stepFlags(step),
  }));
}

async function listRecipes(cwd: string): Promise<Entry[]> {
  const config = await loadConfig(localSource(cwd));
  const configured = [...(config?.recipes.values() ?? [])];
  const entries = configured.map(({ name, format }) => ({
    name,
    description: format.description ?? format.uses ?? "",
    builtIn: false,
  }));
  for (const name of builtInIds()) entries.push({ name, description: await builtInDescription(name), builtIn: true });
  return entries;
}

async function listLanguages(cwd: string): Promise<Entry[]> {
  return (await localLanguages(cwd)).map(({ id, name, extensions, filenames = [] }) => ({
    name: id,
    description: `${name}: ${[...extensions, ...filenames].join(" ")}`,
    extensions,
  }));
}
