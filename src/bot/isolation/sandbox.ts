import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { InputError } from "../../errors.js";
import type { CommandRequest } from "../../workspace/host.js";
import { dataFolder, type Settings } from "../settings.js";
import { programFolders } from "./environment.js";

export const SANDBOX_HOME = "/tmp";

const SYSTEM_FOLDERS = [
  "/usr",
  "/bin",
  "/sbin",
  "/lib",
  "/lib32",
  "/lib64",
  "/opt",
  "/etc/ssl/certs",
  "/etc/pki/tls/certs",
];
/** The rest of /etc is where keys are mounted. */
const SYSTEM_SETTINGS = /^(alternatives|ld\.so\..*|java.*|passwd|group|hosts|resolv\.conf|nsswitch\.conf|localtime)$/;

/** What a command under bubblewrap can reach, besides its workspace. */
export interface Sandbox {
  readonly readable: readonly string[];
  /** Files and folders that are covered up, should they lie inside what is readable. */
  readonly hidden: readonly string[];
  readonly hasNetwork: boolean;
}

/** Undefined where bubblewrap is turned off, missing, or not permitted, as in a container with default settings. */
export function findSandbox(settings: Settings): Sandbox | undefined {
  if (settings.REGRAFT_SANDBOX === "off") return undefined;
  const sandbox = process.platform === "linux" ? describeSandbox(settings) : undefined;
  if (sandbox && runsHere(sandbox)) return sandbox;
  if (settings.REGRAFT_SANDBOX === "auto") return undefined;
  throw new InputError("REGRAFT_SANDBOX is `required`, but bubblewrap does not run here.", {
    remedy: "Install it, and permit unprivileged user namespaces. `bwrap --ro-bind / / --unshare-all true` tests that.",
  });
}

function runsHere(sandbox: Sandbox): boolean {
  const trial = [...baseArguments(sandbox, ["--tmpfs", SANDBOX_HOME]), "true"];
  return spawnSync("bwrap", trial, { stdio: "ignore" }).status === 0;
}

function describeSandbox(settings: Settings): Sandbox {
  const systemSettings = fs.readdirSync("/etc").filter((name) => SYSTEM_SETTINGS.test(name));
  // What npm installs are links into the folders beside them.
  const npmFolders = programFolders().map((folder) =>
    path.resolve(folder, path.basename(folder) === ".bin" ? ".." : "../lib/node_modules"),
  );
  const readable = existing([
    ...SYSTEM_FOLDERS,
    ...systemSettings.map((name) => `/etc/${name}`),
    ...programFolders(),
    ...npmFolders,
    ...settings.REGRAFT_SANDBOX_PATHS,
  ]);
  const outermost = readable.filter((entry) => !readable.some((other) => entry.startsWith(`${other}/`)));
  const secrets = existing([".env", settings.PRIVATE_KEY_PATH ?? ".env", dataFolder(settings)]);
  const hidden = secrets.flatMap((secret) => placesInSandbox(secret, outermost));
  return { readable: outermost, hidden, hasNetwork: settings.REGRAFT_SANDBOX_NETWORK };
}

function existing(paths: readonly string[]): string[] {
  return [...new Set(paths.map((entry) => path.resolve(entry)))].filter((entry) => fs.existsSync(entry));
}

/** A readable folder may be a link, so one file can show in several places. */
function placesInSandbox(file: string, readable: readonly string[]): string[] {
  return readable.flatMap((folder) => {
    const relative = path.relative(fs.realpathSync(folder), fs.realpathSync(file));
    return relative.split("/")[0] === ".." ? [] : [path.join(folder, relative)];
  });
}

function baseArguments({ readable, hidden, hasNetwork }: Sandbox, homeMounts: readonly string[]): string[] {
  return [
    ...["--unshare-all", "--die-with-parent", "--cap-drop", "ALL", ...(hasNetwork ? ["--share-net"] : [])],
    ...["--proc", "/proc", "--dev", "/dev", ...homeMounts],
    ...readable.flatMap((entry) => ["--ro-bind-try", entry, entry]),
    ...hidden.flatMap(coverUp),
  ];
}

function coverUp(entry: string): string[] {
  if (!fs.existsSync(entry)) return [];
  return isFolder(entry) ? ["--tmpfs", entry] : ["--ro-bind", "/dev/null", entry];
}

function isFolder(entry: string): boolean {
  return fs.statSync(entry, { throwIfNoEntry: false })?.isDirectory() ?? false;
}

/** The command line that runs `request` in the sandbox. The checkout is readable: scratch copies link into it. */
export function sandboxed(
  sandbox: Sandbox,
  { argv, cwd, writable }: CommandRequest,
  { checkout, home }: { checkout: string; home: string },
): string[] {
  const gitFolder = path.join(checkout, ".git");
  // All that a command can write must be on disk, where it counts against the limit.
  const inMemory = ["/", "/dev", ...[...sandbox.hidden, gitFolder].filter(isFolder)];
  return [
    "bwrap",
    ...baseArguments(sandbox, ["--bind", home, SANDBOX_HOME, "--bind", home, "/dev/shm"]),
    ...["--ro-bind", checkout, checkout, ...coverUp(gitFolder)],
    ...writable.flatMap((folder) => ["--bind", folder, folder]),
    ...inMemory.flatMap((folder) => ["--remount-ro", folder]),
    ...["--chdir", cwd, "--", ...argv],
  ];
}
