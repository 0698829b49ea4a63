import path from "node:path";
import { parseArgs } from "node:util";
import { InputError, messageOf, Refusal, RegraftError } from "../errors.js";
import { packageVersion } from "../package-files.js";
import { type Flag, parseArguments } from "../recipe/arguments/flags.js";
import { assertFolder } from "../workspace/containment.js";
import { GLOBAL_FLAGS, type Outcome } from "./command.js";
import { findCommand } from "./commands.js";
import { tell } from "./terminal.js";

const VERSION_FLAG: Flag = { name: "version", short: "v", kind: "boolean", description: "Print the version." };

interface Request {
  readonly name?: string;
  readonly rest: readonly string[];
  /** As it was given. */
  readonly folder: string;
  readonly json: boolean;
}

/** Runs one command line, and returns its exit status. */
export async function main(argv: readonly string[]): Promise<number> {
  const request = skim(argv);
  const { name, folder, json } = request;
  let cwd = folder;
  const printJson = (result: object): boolean =>
    process.stdout.write(`${JSON.stringify({ command: name ?? "", cwd, ...result })}\n`);
  try {
    cwd = path.resolve(folder);
    const { exitCode = 0, succeed = true, data, stdout } = await dispatch(request, cwd);
    if (json) printJson({ succeed, data: data() });
    else if (stdout) process.stdout.write(stdout);
    return exitCode;
  } catch (error) {
    const errorReason = explain(error);
    if (json) printJson({ succeed: false, errorReason });
    tell(errorReason);
    return error instanceof Refusal ? 1 : 2;
  }
}

/** Reads only what is needed to report an error in the rest of the line. */
function skim(argv: readonly string[]): Request {
  const options = { cwd: { type: "string" }, json: { type: "boolean" } } as const;
  const { values, tokens } = parseArgs({ args: [...argv], options, strict: false, tokens: true });
  const word = tokens.find((token) => token.kind === "positional");
  return {
    name: word?.value,
    rest: word ? argv.toSpliced(word.index, 1) : argv,
    folder: typeof values.cwd === "string" ? values.cwd : ".",
    json: values.json === true || values.json === "true",
  };
}

async function dispatch({ name, rest, folder, json }: Request, cwd: string): Promise<Outcome> {
  if (name === undefined) {
    const args = parseArguments(rest, [...GLOBAL_FLAGS, VERSION_FLAG]);
    if (args.isOn("version")) return showVersion();
    if (args.isOn("help")) return showHelp(undefined);
    throw new InputError((await helpText(undefined)).trimEnd());
  }
  if (name === "version") return showVersion();
  if (name === "help") return showHelp(skim(rest).name);

  const command = await findCommand(name);
  const args = parseArguments(rest, [...command.flags, ...GLOBAL_FLAGS]);
  if (args.isOn("help")) return showHelp(name);
  assertFolder(folder);
  return command.run({ args, cwd, json });
}

function showVersion(): Outcome {
  const version = packageVersion();
  return { stdout: `${version}\n`, data: () => ({ version }) };
}

async function helpText(name: string | undefined): Promise<string> {
  const { commandHelp, overview } = await import("./help.js");
  return name === undefined || name === "help" ? overview() : commandHelp(name, await findCommand(name));
}

async function showHelp(name: string | undefined): Promise<Outcome> {
  const help = await helpText(name);
  return { stdout: help, data: () => ({ help }) };
}

function explain(error: unknown): string {
  if (error instanceof RegraftError) return error.message;
  if (process.env.REGRAFT_DEBUG && error instanceof Error) return error.stack ?? error.message;
  // Such as a full disk, or a temporary folder that does not exist.
  if (error instanceof Error && "syscall" in error) return `The system refused what Regraft asked: ${error.message}`;
  return `Regraft met a fault of its own: ${messageOf(error)}\nPlease report it, with the output under REGRAFT_DEBUG=1.`;
}
