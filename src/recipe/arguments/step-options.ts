import { createRequire } from "node:module";
import type Yaml from "yaml";
import { InputError, messageOf } from "../../errors.js";
import { conform, type KeyPath, type KeyStyle } from "../reading/schema-errors.js";
import type { Recipe } from "../recipe.js";
import type { Step } from "../step.js";
import { commandWords } from "./command-line.js";
import type { Arguments, Flag } from "./flags.js";
import { stepFlags } from "./step-flags.js";

export type RawOptions = Readonly<Record<string, unknown>>;

/** What differs between the doors that options come through. */
export interface Door extends KeyStyle {
  /** A value that YAML read as a number or a boolean, as it was typed. */
  typedText?(path: KeyPath): string | undefined;
  /** Fills in a recipe's inputs. */
  fill?(text: string, path: KeyPath): string;
}

/** Checks options from any door against the step's schema, after giving each value the type that its option has. */
export function resolveOptions(step: Step, raw: RawOptions, door: Door): RawOptions {
  return conform(step.options, typedOptions(step, raw, door), door);
}

function typedOptions(step: Step, raw: RawOptions, door: Door): RawOptions {
  const flags = stepFlags(step);
  const typed = Object.entries(raw).map(([name, value]) => {
    const flag = flags.find((known) => known.name === name);
    return [name, flag ? typedValue(flag, value, door) : value];
  });
  return Object.fromEntries(typed);
}

function typedValue({ name, kind }: Flag, value: unknown, door: Door): unknown {
  const prepare = (item: unknown, path: KeyPath): unknown => filled(asTyped(item, path, door), path, door);
  if (kind === "string") return prepare(value, [name]);
  if (kind === "list" || kind === "command") {
    const items = kind === "command" && typeof value === "string" ? wordsOf(value, name, door) : value;
    return Array.isArray(items) ? items.map((item, index) => prepare(item, [name, index])) : [prepare(items, [name])];
  }
  const result = filled(value, [name], door);
  if (typeof result !== "string") return result;
  if (kind === "mapping") return parseInlineYaml(result, name, door);
  if (kind === "number") return result.trim() === "" || Number.isNaN(Number(result)) ? result : Number(result);
  return result === "true" || result === "false" ? result === "true" : result;
}

function asTyped(value: unknown, path: KeyPath, door: Door): unknown {
  if (typeof value === "number" || typeof value === "boolean") return door.typedText?.(path) ?? String(value);
  return value === null ? (door.typedText?.(path) ?? null) : value;
}

function filled(value: unknown, path: KeyPath, door: Door): unknown {
  if (typeof value === "string") return door.fill?.(value, path) ?? value;
  if (Array.isArray(value)) return value.map((item, index) => filled(item, [...path, index], door));
  if (typeof value !== "object" || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, filled(item, [...path, key], door)]));
}

function wordsOf(command: string, name: string, door: Door): string[] {
  try {
    return commandWords(command);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.reason, { where: door.locate([name]), remedy: error.remedy });
  }
}

function parseInlineYaml(text: string, name: string, door: Door): unknown {
  // Few commands need YAML, and loading it would slow every one.
  const yaml: typeof Yaml = createRequire(import.meta.url)("yaml");
  try {
    return yaml.parse(text, { prettyErrors: false, logLevel: "error" });
  } catch (error) {
    throw new InputError(`${door.spell(name)} is not valid YAML: ${messageOf(error)}.`, {
      where: door.locate([name]),
      remedy: "Write it as { key: value }.",
    });
  }
}

export interface StepArguments {
  readonly options: RawOptions;
  readonly paths: readonly string[];
}

/** Sorts the words of a command line or a comment into a step's options, its main one included, and paths. */
export function stepArguments(step: Step, args: Arguments): StepArguments {
  const given = Object.keys(step.options.shape).filter((name) => args.values.has(name));
  const options = Object.fromEntries(given.map((name) => [name, args.values.get(name)]));
  const paths = [...args.positionals];
  if (step.main && !given.includes(step.main) && paths.length > 0) options[step.main] = paths.shift();
  if (paths.length > 0 && !step.takesPaths) {
    const [missing] = missingFlags(step, options);
    const remedy = missing
      ? `Did you mean --${missing.name} ${paths[0]}?`
      : "Put quotes round a value that has spaces, and give other options as --name value.";
    throw new InputError(`${step.name} does not take "${paths[0]}".`, { remedy });
  }
  return { options, paths };
}

export function missingFlags(step: Step, options: RawOptions): Flag[] {
  return stepFlags(step).filter(({ name, required }) => required && !(name in options));
}

/** Whether the step needs an option that was not given: a required one, or one of several. */
export function isIncomplete(step: Step, options: RawOptions): boolean {
  if (missingFlags(step, options).length > 0) return true;
  const issues = step.options.safeParse(typedOptions(step, options, flagDoor(step))).error?.issues;
  // A rule about the options as a whole, such as "one of pattern, query and rule", has no path.
  return issues?.every(({ code, path }) => code === "custom" && path.length === 0) ?? false;
}

function flagDoor({ main }: Step): Door {
  return { locate: () => undefined, spell: (key) => (key === main ? key.toUpperCase() : `--${key}`) };
}

/** One step, given by flags, as a recipe. */
export function recipeOfStep(step: Step, { options, paths }: StepArguments): Recipe {
  const steps = [{ step: step.name, options: resolveOptions(step, options, flagDoor(step)), filters: [] }];
  return { name: step.name, description: step.summary, steps, paths };
}
