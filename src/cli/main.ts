import path from "node:path";
import { parseArgs } from "node:util";
import { InputError, messageOf, Refusal, RegraftError } from "../errors.js";
import { packageVersion } from "../package-files.js";
import { parseArguments } from "../recipe/arguments/flags.js";
import { GLOBAL_FLAGS, type Outcome } from "./command.js";
import { findCommand } from "./commands.js";

/** Runs one command line, and returns its exit status. */
export async function main(argv: readonly string[]): Promise<number> {
  const request = skim(argv);
  const { name, cwd, json } = request;
  const printJson = (result: object): boolean =>
    process.stdout.write(`${JSON.stringify({ command: name ?? "", cwd, ...result })}\n`);
  try {
    const { exitCode = 0, succeed = true, data, stdout } = await dispatch(request);
    if (json) printJson({ succeed, data: data() });
    else if (stdout) process.stdout.write(stdout);
    return exitCode;
  } catch (error) {
    const errorReason = explain(error);
    if (json) printJson({ succeed: false, errorReason });
    process.stderr.write(`${errorReason}\n`);
    return error instanceof Refusal ? 1 : 2;
  }
}

interface Request {
  readonly name?: string;
  readonly rest: readonly string[];
  readonly cwd: string;
  readonly json: boolean;
}

/** Reads only what is needed to report an error in the rest of the line. */
function skim(argv: readonly string[]): Request {
  const options = { cwd: { type: "string" }, json: { type: "boolean" } } as const;
  const { values, tokens } = parseArgs({ args: [...argv], options, strict: false, tokens: true });
  const word = tokens.find((token) => token.kind === "positional");
  return {
    name: word?.value,
    rest: word ? argv.toSpliced(word.index, 1) : argv,
    cwd: path.resolve(typeof values.cwd === "string" ? values.cwd : "."),
    json: values.json === true || values.json === "true",
  };
}

async function dispatch({ name, rest, cwd, json }: Request): Promise<Outcome> {
  if (name === undefined) {
    const versionFlag = { name: "version", short: "v", kind: "boolean", description: "" } as const;
    const args = parseArguments(rest, [...GLOBAL_FLAGS, versionFlag]);
    if (args.isOn("version")) return { stdout: `${packageVersion()}\n`, data: () => ({ version: packageVersion() }) };
    if (args.isOn("help")) return showHelp(undefined);
    throw new InputError((await helpText(undefined)).trimEnd());
  }
  if (name === "help") return showHelp(skim(rest).name);

  const command = await findCommand(name);
  const args = parseArguments(rest, [...command.flags, ...GLOBAL_FLAGS]);
  return args.isOn("help") ? showHelp(name) : command.run({ args, cwd, json });
}

async function helpText(name: string | undefined): Promise<string> {
  const { commandHelp, overview } = await import("./help.js");
  return name === undefined ? overview() : commandHelp(name, await findCommand(name));
}

async function showHelp(name: string | undefined): Promise<Outcome> {
  const help = await helpText(name);
  return { stdout: help, data: () => ({ help }) };
}

function explain(error: unknown): string {
  if (error instanceof RegraftError) return error.message;
  if (process.env.REGRAFT_DEBUG && error instanceof Error) return error.stack ?? error.message;
  return `Regraft met a fault of its own: ${messageOf(error)}\nPlease report it, with the output under REGRAFT_DEBUG=1.`;
}
