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

export class Arguments {
  constructor(
    readonly values: ReadonlyMap<string, string | boolean | string[]>,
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
  const values = new Map<string, string | boolean | string[]>();

  for (const token of tokens) {
    if (token.kind !== "option") continue;
    const { name, rawName, value } = token;
    const flag =
      flags.find((known) => known.name === name) ??
      flags.find((known) => known.kind === "boolean" && `no-${known.name}` === name);
    if (!flag) {
      const known = flags.map((other) => `--${other.name}`);
      throw new InputError(`There is no option ${rawName}.`, { remedy: didYouMean(rawName, known) });
    }
    const previous = values.get(flag.name);
    if (flag.kind === "boolean") {
      if (value !== undefined && value !== "true" && value !== "false") {
        throw new InputError(`${rawName} takes no value.`, { remedy: `Write ${rawName} alone, or leave it out.` });
      }
      values.set(flag.name, (value !== "false") === (flag.name === name));
    } else if (value === undefined || (!token.inlineValue && flags.some((other) => value === `--${other.name}`))) {
      throw new InputError(`${rawName} needs a value.`, { remedy: flag.description });
    } else if (flag.kind === "list") {
      values.set(name, [...(Array.isArray(previous) ? previous : []), value]);
    } else if (previous !== undefined) {
      throw new InputError(`${rawName} is given twice.`, { remedy: "Give it once." });
    } else {
      values.set(name, value);
    }
  }
  return new Arguments(values, positionals);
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
