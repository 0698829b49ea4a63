import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { codeOf, InputError, messageOf } from "../../errors.js";
import { removeFolder } from "../folders.js";
import { DAY_MS, MINUTE_MS } from "../units.js";
import { isAlive } from "./processes.js";

const TIDY_INTERVAL_MS = MINUTE_MS;
const ABANDONED_AFTER_MS = 10 * TIDY_INTERVAL_MS;
const CACHE_LIFE_MS = 8 * DAY_MS;
/** A folder is named `PID@MACHINE-RANDOM`. */
const OWNER = /^(\d+)@(.*)-\w+$/;

/**
 * One process's own folder, for its clones and scratch files. Each process also removes the folders of those that
 * died: at once on its own machine, and on a shared disk when they have not been touched for a while.
 */
export class WorkFolder {
  readonly path: string;
  readonly #caches: string;
  readonly #timer: NodeJS.Timeout;

  constructor(dataFolder: string) {
    const root = privateFolder(dataFolder);
    this.#caches = path.join(root, "results");
    fs.mkdirSync(path.join(root, "work"), { recursive: true });
    this.path = fs.mkdtempSync(path.join(root, "work", `${process.pid}@${machineName()}-`));
    void this.tidy();
    this.#timer = setInterval(() => this.tidy(), TIDY_INTERVAL_MS).unref();
  }

  /** Where recipes may remember results for one repository. It outlives the process. */
  cacheOf(repositoryId: number): string {
    const folder = path.join(this.#caches, String(repositoryId));
    touch(folder);
    return folder;
  }

  /** Never fails: what cannot be removed now is tried again later. */
  async tidy(): Promise<void> {
    await Promise.allSettled([
      this.#removeAbandoned(),
      removeWhere(this.#caches, (_name, idleMs) => idleMs > CACHE_LIFE_MS),
    ]);
  }

  async close(): Promise<void> {
    clearInterval(this.#timer);
    await removeFolder(this.path);
  }

  async #removeAbandoned(): Promise<void> {
    // First, or a process that was suspended would take its own folder for abandoned.
    touch(this.path);
    await removeWhere(path.dirname(this.path), (name, idleMs) => idleMs > ABANDONED_AFTER_MS || hasDied(name));
  }
}

/** The default is in the temporary folder, where another user could have made it first. */
function privateFolder(folder: string): string {
  const details = { where: { path: folder }, remedy: "Set REGRAFT_DATA_DIR to a folder of this user's own." };
  try {
    fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
    fs.accessSync(folder, fs.constants.W_OK);
  } catch (error) {
    throw new InputError(`Regraft cannot write here (${codeOf(error) ?? messageOf(error)}).`, details);
  }
  const { uid } = fs.statSync(folder);
  if (uid !== 0 && uid !== process.getuid?.()) throw new InputError("This folder belongs to another user.", details);
  return fs.realpathSync(folder);
}

function touch(folder: string): void {
  fs.mkdirSync(folder, { recursive: true });
  fs.utimesSync(folder, new Date(), new Date());
}

/** Containers can share a host name and a disk, and still not see each other's processes. */
function machineName(): string {
  const namespace = fs.statSync("/proc/self/ns/pid", { throwIfNoEntry: false });
  return `${os.hostname()}.${namespace?.ino ?? 0}`;
}

function hasDied(name: string): boolean {
  const [, pid, machine] = OWNER.exec(name) ?? [];
  return machine === machineName() && !isAlive(Number(pid));
}

async function removeWhere(parent: string, isStale: (name: string, idleMs: number) => boolean): Promise<void> {
  for (const name of await fs.promises.readdir(parent)) {
    const entry = path.join(parent, name);
    const stats = await fs.promises.stat(entry).catch(() => undefined);
    if (stats && isStale(name, Date.now() - stats.mtimeMs)) await removeFolder(entry);
  }
}
