import os from "node:os";
import path from "node:path";
import * as z from "zod";
import { InputError, messageOf } from "../errors.js";
import { splitWords } from "../recipe/arguments/command-line.js";
import type { WriteLimits } from "./queue/rate-limits.js";

function wholeNumber(fallback: number, least: number = 1, most: number = 1_000_000): z.ZodDefault<z.ZodCoercedNumber> {
  const error = `Give a whole number from ${least} to ${most}.`;
  return z.coerce.number({ error }).int(error).min(least, error).max(most, error).default(fallback);
}

function yesOrNo(): z.ZodDefault<ReturnType<typeof z.stringbool>> {
  return z.stringbool({ error: "Give true or false." }).default(false);
}

function secret(purpose: string): z.ZodOptional<z.ZodString> {
  const remedy = "Give at least 16 characters, as from `openssl rand -hex 24`.";
  return z.string().min(16, remedy).optional().describe(`${purpose} ${remedy}`);
}

/** Entries are separated by commas or line breaks. */
function listOf<Entry>(entry: z.ZodType<Entry, string>): z.ZodType<Entry[], string | undefined> {
  const split = (text: string): string[] => text.split(/[,\n]/).flatMap((part) => part.trim() || []);
  return z.string().default("").transform(split).pipe(z.array(entry));
}

const commandWords = z.string().transform((line, context) => {
  try {
    return splitWords(line);
  } catch (error) {
    context.addIssue(messageOf(error));
    return z.NEVER;
  }
});

const hostName = z
  .string()
  .toLowerCase()
  .regex(/^(\*\.)?[\w.-]+(:\d+)?$/, "Give host names alone, as in specs.example.com or *.example.com.");

/** The environment variables of `regraft serve` and `regraft ci`. */
export const settingsFormat = z.object({
  APP_ID: z.string().regex(/^\d+$/, "Give the App's number.").optional().describe("The id of the GitHub App."),
  PRIVATE_KEY: z.string().optional().describe("The App's private key: PEM, or PEM in base64."),
  PRIVATE_KEY_PATH: z.string().optional().describe("A file that holds the private key, in place of `PRIVATE_KEY`."),
  WEBHOOK_SECRET: z.string().optional().describe("The App's webhook secret. The web role does not start without it."),
  GHE_HOST: z
    .string()
    .regex(/^[\w.-]+(:\d+)?$/, "Give the host name alone, as in github.example.com.")
    .optional()
    .describe("The host name of a GitHub Enterprise Server."),
  GHE_PROTOCOL: z.enum(["https", "http"]).default("https").describe("How `GHE_HOST` is reached."),
  GH_ORG: z.string().optional().describe("The organisation in which setup creates the App. By default, your account."),
  REGRAFT_PUBLIC_URL: z
    .url({ protocol: /^https?$/, error: "Give a whole address, as in https://regraft.example.com." })
    .optional()
    .describe("Where GitHub can reach this server. Setup makes the App's webhook address from it."),

  HOST: z.string().default("localhost").describe("The address to listen on. The image sets it to 0.0.0.0."),
  PORT: wholeNumber(3000, 0, 65_535).describe("The port to listen on. A worker serves only health and metrics."),
  LOG_LEVEL: z
    .enum(["trace", "debug", "info", "warn", "error", "fatal", "silent"])
    .default("info")
    .describe("The least level that is logged."),
  REGRAFT_BOARD_PASSWORD: secret("Turns on the queue page at `/queues`, behind this password."),
  REGRAFT_METRICS_TOKEN: secret("Puts `/metrics` behind this bearer token."),
  REGRAFT_API_TOKEN: secret("Turns on the HTTP API at `/sdk`, behind this bearer token."),

  REDIS_URL: z
    .url({ protocol: /^rediss?$/, error: "Give an address that starts with redis:// or rediss://." })
    .optional()
    .describe(
      "The Redis that holds the queue; `rediss://` for TLS. Without it, one process keeps the queue in memory.",
    ),
  REDIS_CLUSTER: yesOrNo().describe("`REDIS_URL` names a node of a Redis Cluster."),
  REDIS_CA_FILE: z.string().optional().describe("A certificate authority to trust for Redis, as a PEM file."),

  REGRAFT_ALLOWED_ACCOUNTS: listOf(z.string().toLowerCase()).describe(
    "The users and organisations whose installations are served, separated by commas. By default, all.",
  ),
  REGRAFT_ALLOWED_COMMANDS: listOf(commandWords).describe(
    "The commands that recipes may run, separated by commas and matched word for word. `*` stands for one word or, " +
      "at the end, for any number: `gofmt *, npm install --package-lock-only --ignore-scripts`. By default, none.",
  ),
  REGRAFT_ALLOWED_HOSTS: listOf(hostName).describe(
    "The hosts from which recipes may fetch, separated by commas: `specs.example.com, *.example.org`. By default, none.",
  ),
  REGRAFT_SANDBOX: z
    .enum(["auto", "required", "off"])
    .default("auto")
    .describe(
      "Whether commands run under bubblewrap: where it works, always (or the worker does not start), or never.",
    ),
  REGRAFT_SANDBOX_NETWORK: yesOrNo().describe("Sandboxed commands may use the network, as a lockfile update must."),
  REGRAFT_SANDBOX_PATHS: listOf(z.string().startsWith("/", "Give absolute paths.")).describe(
    "Folders that sandboxed commands may read besides the system's and those on `PATH`, separated by commas.",
  ),

  REGRAFT_DATA_DIR: z
    .string()
    .optional()
    .describe("Where clones and caches are kept; all of it can be deleted. By default, in the temporary folder."),
  REGRAFT_CONCURRENCY: wholeNumber(2, 1, 64).describe(
    "How many jobs a worker runs at once in each lane: slash commands, events and sweeps. Also how many requests the HTTP API serves at once.",
  ),
  REGRAFT_CLONE_CACHE_MB: wholeNumber(2000, 0).describe("How much disk a worker's cache of clones may take."),
  REGRAFT_MAX_REPOSITORY_MB: wholeNumber(2000).describe("The largest repository that is cloned."),
  REGRAFT_MAX_FILE_MB: wholeNumber(50).describe("The largest file that a recipe may write."),
  REGRAFT_MAX_PATCH_MB: wholeNumber(200).describe("The most that a recipe may change, adding up the changed files."),
  REGRAFT_MAX_UPLOAD_MB: wholeNumber(64).describe("The largest request to the HTTP API."),
  REGRAFT_MAX_UNPACKED_MB: wholeNumber(256).describe("The most that an archive sent to the HTTP API may unpack to."),
  REGRAFT_MAX_MEMORY_MB: wholeNumber(2048, 128).describe("The most memory that a recipe and its commands may use."),
  REGRAFT_MAX_DISK_MB: wholeNumber(10_000).describe(
    "The most disk that a recipe's commands may fill, counting their copy of the repository.",
  ),
  REGRAFT_RECIPE_SECONDS: wholeNumber(300).describe("The longest that a recipe may run, its commands included."),
  REGRAFT_JOB_SECONDS: wholeNumber(1200).describe("The longest that a job may run, from clone to pull request."),
  REGRAFT_LEASE_SECONDS: wholeNumber(30).describe("How long a worker may be silent before another takes its job."),
  REGRAFT_RETRY_SECONDS: wholeNumber(5).describe("The wait after a job's first passing fault. It doubles each time."),
  REGRAFT_RECOVERY_SECONDS: wholeNumber(300).describe("How often GitHub is asked for webhooks that were missed."),
  REGRAFT_WRITE_INTERVAL_MS: wholeNumber(1000, 0).describe("The least time between an installation's API writes."),
  REGRAFT_WRITES_PER_HOUR: wholeNumber(500).describe("The most API writes of an installation in an hour."),
});

export type Settings = Readonly<z.output<typeof settingsFormat>>;

/** An empty variable counts as unset, as Compose and Actions make them. No error shows a value: it may be a secret. */
export function readSettings(environment: Readonly<Record<string, string | undefined>>): Settings {
  const given = Object.entries(environment).map(([name, value]) => [name, value?.trim() || undefined]);
  const { data, error } = settingsFormat.safeParse(Object.fromEntries(given));
  if (data) return data;
  const problems = error.issues.map((issue) => `${String(issue.path[0])} is not valid. ${issue.message}`);
  throw new InputError(problems.join("\n"));
}

/** The root of GitHub's pages. */
export function webUrl({ GHE_HOST, GHE_PROTOCOL }: Settings): string {
  return GHE_HOST ? `${GHE_PROTOCOL}://${GHE_HOST}` : "https://github.com";
}

/** The root of GitHub's REST API. */
export function apiUrl(settings: Settings): string {
  return settings.GHE_HOST ? `${webUrl(settings)}/api/v3` : "https://api.github.com";
}

export function dataFolder({ REGRAFT_DATA_DIR }: Settings): string {
  return path.resolve(REGRAFT_DATA_DIR ?? path.join(os.tmpdir(), `regraft-data-${process.getuid?.() ?? "user"}`));
}

export function writeLimits(settings: Settings): WriteLimits {
  return { intervalMs: settings.REGRAFT_WRITE_INTERVAL_MS, perHour: settings.REGRAFT_WRITES_PER_HOUR };
}

export function isAllowedAccount({ REGRAFT_ALLOWED_ACCOUNTS: allowed }: Settings, login: string): boolean {
  return allowed.length === 0 || allowed.includes(login.toLowerCase());
}
