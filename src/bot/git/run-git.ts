import { execFile } from "node:child_process";
import os from "node:os";
import { codeOf, Refusal } from "../../errors.js";
import { MB } from "../units.js";

const MAX_OUTPUT_BYTES = 256 * MB;
/** What git needs to find programs and reach the network. Nothing else of the worker's environment gets through. */
const INHERITED = /^(PATH|SYSTEMROOT|TMPDIR|(HTTPS?|ALL|NO)_PROXY|GIT_SSL_CA(INFO|PATH)|SSL_CERT_(FILE|DIR))$/i;
const SETTINGS: Readonly<Record<string, string>> = {
  "core.hooksPath": os.devNull,
  "core.fsync": "none",
  "gc.auto": "0",
  "maintenance.auto": "false",
  "fetch.unpackLimit": "1",
  // A redirect would carry the token along.
  "http.followRedirects": "false",
  "protocol.allow": "never",
  "protocol.http.allow": "always",
  "protocol.https.allow": "always",
};

export interface GitOptions {
  readonly input?: string | Buffer;
  readonly env?: Readonly<Record<string, string>>;
  /** Given through the environment, so that a value never shows in a file or an argument list. */
  readonly settings?: Readonly<Record<string, string>>;
  /** Exit statuses that are answers, not failures. */
  readonly answers?: readonly number[];
  readonly signal?: AbortSignal;
}

export interface GitOutput {
  readonly status: number;
  readonly stdout: Buffer;
}

export class GitError extends Error {}

/** Runs git on a bare repository, with no configuration but Regraft's own. */
export function runGit(folder: string, args: readonly string[], options: GitOptions = {}): Promise<GitOutput> {
  const { input, answers = [], signal } = options;
  const execution = { env: environment(folder, options), encoding: "buffer", maxBuffer: MAX_OUTPUT_BYTES } as const;
  return new Promise((resolve, reject) => {
    const child = execFile("git", args, { ...execution, cwd: folder, signal }, (error, stdout, stderr) => {
      const status = error ? Number(error.code) : 0;
      if (status === 0 || answers.includes(status)) resolve({ status, stdout });
      else if (signal?.aborted) reject(signal.reason);
      else if (codeOf(error) === "ERR_CHILD_PROCESS_STDIO_MAXBUFFER") reject(tooMuchOutput());
      else reject(new GitError(`git ${args[0]} failed: ${`${stderr}${stdout}`.trim().slice(-2000) || codeOf(error)}`));
    });
    // Git may exit before it has read its input. Its status says why.
    child.stdin?.on("error", () => {}).end(input);
  });
}

/** The items of an output that `-z` separates. */
export function itemsOf({ stdout }: GitOutput): string[] {
  return stdout.toString().split("\0").slice(0, -1);
}

function tooMuchOutput(): Refusal {
  return new Refusal(`A file or diff is larger than ${MAX_OUTPUT_BYTES / MB} MB, which the bot cannot handle.`);
}

function environment(folder: string, { env, settings }: GitOptions): NodeJS.ProcessEnv {
  const entries = Object.entries({ ...SETTINGS, ...settings });
  return {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => INHERITED.test(name))),
    ...Object.fromEntries(
      entries.flatMap(([key, value], index) => [
        [`GIT_CONFIG_KEY_${index}`, key],
        [`GIT_CONFIG_VALUE_${index}`, value],
      ]),
    ),
    GIT_CONFIG_COUNT: String(entries.length),
    GIT_CONFIG_GLOBAL: os.devNull,
    GIT_CONFIG_NOSYSTEM: "1",
    GIT_DIR: folder,
    GIT_LITERAL_PATHSPECS: "1",
    GIT_TERMINAL_PROMPT: "0",
    LC_ALL: "C",
    ...env,
  };
}
