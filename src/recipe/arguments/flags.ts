import { parseArgs } from "node:util";
import { InputError } from "../../errors.js";
import { didYouMean } from "../../spelling.js";

/** An option as it is written on a command line or in a comment. */
export interface Flag {
  readonly name: string;
  readonly short?: string;
  /** A list repeats its flag. A mapping is written as inline YAML. A command is split into words. */
  readonly kind: "boolean" | "string" | "number" | "list" | "mapping" | "command";
  readonly description: string;
  /** What help calls the value. */
  readonly placeholder?: string;
  readonly choices?: readonly string[];
  readonly required?: boolean;
  readonly default?: unknown;
}

type Value = string | boolean | string[];

interface OptionToken {
  readonly name: string;
  readonly rawName: string;
  readonly value?: string;
  readonly inlineValue?: boolean;
}

export class Arguments {
  constructor(
    readonly values: ReadonlyMap<string, Value>,
    readonly positionals: readonly string[],
  ) {}

  isOn(name: string): boolean {
    return this.values.get(name) === true;
  }

  text(name: string): string | undefined {
    const value = this.values.get(name);
    return typeof value === "string" ? value : undefined;
  }

  list(name: string): string[] {
    const value = this.values.get(name);
    return Array.isArray(value) ? value : [];
  }
}

/** A value may start with a dash, as `--replace '-$X'` does. `--no-NAME` turns a yes-or-no option off. */
export function parseArguments(argv: readonly string[], flags: readonly Flag[]): Arguments {
  const options = Object.fromEntries(
    flags.map(({ name, kind, short }) => [
      name,
      { type: kind === "boolean" ? ("boolean" as const) : ("string" as const), ...(short && { short }) },
    ]),
  );
  const { tokens, positionals } = parseArgs({ args: [...argv], options, strict: false, tokens: true });
  const values = new Map<string, Value>();
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    const flag = flagOf(token, flags);
    if (!flag) throw unknownOption(token, argv[token.index] ?? "", flags);
    const value = flag.kind === "boolean" ? switchValue(token, flag) : textValue(token, flag, flags);
    values.set(flag.name, withPrevious(values.get(flag.name), value, token, flag));
  }
  return new Arguments(values, positionals);
}

function flagOf({ name }: OptionToken, flags: readonly Flag[]): Flag | undefined {
  return (
    flags.find((flag) => flag.name === name) ??
    flags.find((flag) => flag.kind === "boolean" && `no-${flag.name}` === name)
  );
}

/** `word` is as it was typed: `-dry-run` is read as `-d`, `-r` and so on. */
function unknownOption({ rawName }: OptionToken, word: string, flags: readonly Flag[]): InputError {
  const typed = word.startsWith(rawName) ? word.replace(/=.*/s, "") : rawName;
  const known = flags.map(({ name }) => `--${name}`);
  const takesCommand = flags.some(({ kind }) => kind === "command");
  const fallback = takesCommand ? "If it belongs to a command, put that whole command in quotes." : undefined;
  return new InputError(`There is no option ${typed}.`, { remedy: didYouMean(typed, known, fallback) });
}

function switchValue({ name, rawName, value }: OptionToken, flag: Flag): boolean {
  if (value !== undefined && value !== "true" && value !== "false") {
    throw new InputError(`${rawName} takes no value.`, { remedy: `Write ${rawName} alone, or leave it out.` });
  }
  const isNegated = name !== flag.name;
  return isNegated ? value === "false" : value !== "false";
}

function textValue({ rawName, value, inlineValue }: OptionToken, flag: Flag, flags: readonly Flag[]): string {
  const isNextOption = !inlineValue && flags.some(({ name }) => value === `--${name}`);
  if (value !== undefined && !isNextOption) return value;
  throw new InputError(`${rawName} needs a value.`, { remedy: flag.description });
}

function withPrevious(previous: Value | undefined, value: string | boolean, token: OptionToken, flag: Flag): Value {
  if (typeof value === "boolean") return value;
  if (flag.kind === "list") return [...(Array.isArray(previous) ? previous : []), value];
  if (previous === undefined) return value;
  throw new InputError(`${token.rawName} is given twice.`, { remedy: "Give it once." });
}

/** Reads `name=value` words, as in `--input client=http`. */
export function parseAssignments(words: readonly string[]): Record<string, string> {
  return Object.fromEntries(
    words.map((word) => {
      const equals = word.indexOf("=");
      if (equals < 1) throw new InputError(`"${word}" is not an input.`, { remedy: "Write it as name=value." });
      return [word.slice(0, equals).trim(), word.slice(equals + 1)];
    }),
  );
}
