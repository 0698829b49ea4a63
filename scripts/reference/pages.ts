import { settingsFormat } from "../../src/bot/settings.js";
import { GLOBAL_FLAGS } from "../../src/cli/command.js";
import { COMMAND_NAMES, findCommand } from "../../src/cli/commands.js";
import { EDITING_FLAGS } from "../../src/cli/editing.js";
import { flagMeaning, flagSyntax } from "../../src/cli/help.js";
import type { Flag } from "../../src/recipe/arguments/flags.js";
import { stepFlags, stepUsage } from "../../src/recipe/arguments/step-flags.js";
import { builtInIds } from "../../src/recipe/reading/built-ins.js";
import { configFormat, recipeFileFormat } from "../../src/recipe/reading/formats.js";
import { builtInDescription } from "../../src/recipe/reading/recipe-file.js";
import { allSteps } from "../../src/recipe/registry.js";
import { allLanguages } from "../../src/syntax/languages.js";
import { asSchema, editorSchemas, type JsonSchema, schemaOf } from "./json-schema.js";
import { code, page, table } from "./markdown.js";

/** The content of each generated file, by its path from the root. */
export async function referenceFiles(): Promise<Record<string, string>> {
  const { config, recipe } = await editorSchemas();
  return {
    "docs/reference/commands.md": await commandsPage(),
    "docs/reference/steps.md": await stepsPage(),
    "docs/reference/config.md": configPage(),
    "docs/reference/built-ins.md": await builtInsPage(),
    "docs/reference/environment.md": environmentPage(),
    "schema/config.json": `${JSON.stringify(config)}\n`,
    "schema/recipe.json": `${JSON.stringify(recipe)}\n`,
  };
}

function environmentPage(): string {
  return page(
    "Environment",
    "## The bot",
    "The settings of `regraft serve` and `regraft ci`.",
    keysTable("Variable", schemaOf(settingsFormat)),
    "## The command line",
    table(
      ["Variable", "Meaning"],
      [
        ["`REGRAFT_DEBUG`", "If set, a fault in Regraft itself is reported with its stack trace."],
        ["`REGRAFT_FILE_TIME_LIMIT`", "The longest that matching may take in one file, in seconds. Default: 10."],
        ["`XDG_CACHE_HOME`", "The folder whose `regraft/` holds what sweeps have learned. Default: `~/.cache`."],
        ["`NO_COLOR`", "If set, output has no colour."],
      ],
    ),
  );
}

function flagsTable(flags: readonly Flag[]): string {
  return table(
    ["Option", "Meaning"],
    flags.map((flag) => [code(flagSyntax(flag)), flagMeaning(flag)]),
  );
}

async function commandsPage(): Promise<string> {
  const sections = COMMAND_NAMES.map(async (name) => {
    const { usage, summary, flags } = await findCommand(name);
    const own = flags.filter((flag) => !EDITING_FLAGS.includes(flag));
    const edits = own.length < flags.length ? " It edits files." : "";
    return [`## ${name}`, code(`regraft ${name} ${usage}`.trim()), summary + edits, flagsTable(own)];
  });
  return page(
    "Commands",
    "Every command takes:",
    flagsTable(GLOBAL_FLAGS),
    "Those that edit files, and every [step](steps.md) run as a command, also take:",
    flagsTable(EDITING_FLAGS),
    ...(await Promise.all(sections)).flat(),
  );
}

async function stepsPage(): Promise<string> {
  const steps = await allSteps();
  const sections = steps.flatMap((step) => {
    const rows = stepFlags(step).map((flag) => [
      code(flag.name),
      flag.kind === "boolean" ? "yes or no" : flag.kind,
      flagMeaning(flag),
    ]);
    const usage = `regraft ${step.name} ${stepUsage(step)}`;
    return [`## ${step.name}`, step.summary, code(usage), table(["Option", "Kind", "Meaning"], rows)];
  });
  return page(
    "Steps",
    "An option is `name: value` in YAML, and `--name value` on the command line and in a comment. There a list repeats its flag, a yes-or-no option is `--name` or `--no-name`, and a mapping is inline YAML. The option in capitals may be written bare. `-l`, `-p`, `-q`, `-c` and `-r` are short for `language`, `pattern`, `query`, `capture` and `replace`.",
    steps.map(({ name }) => `[${name}](#${name})`).join(" · "),
    ...sections,
  );
}

function configPage(): string {
  return page(
    "Config and recipe files",
    "## .github/regraft.yml",
    keysTable("Key", schemaOf(configFormat)),
    "## A recipe file",
    keysTable("Key", schemaOf(recipeFileFormat)),
  );
}

function keysTable(heading: string, schema: JsonSchema): string {
  return table([heading, "Meaning"], keyRows(schema, ""));
}

function keyRows(schema: JsonSchema, prefix: string): string[][] {
  const nested = [
    ...(schema.anyOf ?? []).map((alternative) => keyRows(alternative, prefix)),
    schema.items ? keyRows(asSchema(schema.items), `${prefix.slice(0, -1)}[].`) : [],
    schema.additionalProperties ? keyRows(asSchema(schema.additionalProperties), `${prefix}NAME.`) : [],
  ];
  const own = Object.entries(schema.properties ?? {}).flatMap(([name, value]) => {
    const key = asSchema(value);
    const flag: Flag = {
      name,
      kind: "string",
      description: key.description ?? "",
      choices: key.enum?.map(String),
      required: schema.required?.includes(name),
      default: key.default,
    };
    return [[code(prefix + name), flagMeaning(flag)], ...keyRows(key, `${prefix}${name}.`)];
  });
  return [...own, ...nested.flat()];
}

async function builtInsPage(): Promise<string> {
  const recipes = builtInIds().map(async (id) => [
    `[${code(id)}](../../recipes/${id}.yml)`,
    await builtInDescription(id),
  ]);
  const languages = allLanguages().map(({ id, name, extensions, filenames = [] }) => [
    code(id),
    name,
    [...extensions, ...filenames].map(code).join(" "),
  ]);
  return page(
    "Built-in recipes and languages",
    "## Recipes",
    "Each file's tests show what the recipe changes and what it leaves alone.",
    table(["Id", "What it does"], await Promise.all(recipes)),
    "## Languages",
    table(["Id", "Language", "Files"], languages),
  );
}
