import { InputError } from "../errors.js";
import type { Arguments, Flag } from "../recipe/arguments/flags.js";

export interface Invocation {
  readonly args: Arguments;
  /** The absolute working folder, after `--cwd`. */
  readonly cwd: string;
  /** With `--json`, a command prints nothing to stdout itself. */
  readonly json: boolean;
}

export interface Outcome {
  /** 0 by default. Errors are thrown instead. */
  readonly exitCode?: 0 | 1;
  /** True by default. */
  readonly succeed?: boolean;
  /** What `--json` prints. It is only worked out then. */
  readonly data: () => unknown;
  /** What goes to stdout otherwise. */
  readonly stdout?: string | Buffer;
}

export interface Command {
  /** What follows `regraft NAME` in help. */
  readonly usage: string;
  readonly summary: string;
  readonly flags: readonly Flag[];
  run(invocation: Invocation): Promise<Outcome>;
}

export const GLOBAL_FLAGS: readonly Flag[] = [
  { name: "cwd", kind: "string", placeholder: "DIR", description: "Work in this folder." },
  { name: "json", kind: "boolean", description: "Print one JSON object." },
  { name: "help", short: "h", kind: "boolean", description: "Show this help." },
];

/** For a command that takes options only, which would otherwise do something that was not asked for. */
export function rejectWords(words: readonly string[], remedy: string): void {
  if (words.length > 0) throw new InputError(`This command does not take "${words[0]}".`, { remedy });
}
