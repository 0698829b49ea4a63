import fs from "node:fs";
import { codeOf, InputError, Refusal } from "../errors.js";
import type { FileContent } from "./change.js";
import { type Containment, statIfPresent } from "./containment.js";

export const MAX_FILE_BYTES = 256 * 1024 * 1024;

/** Reads files, and notices when someone else writes one while a recipe runs. Paths are resolved ones. */
export class Disk {
  readonly #firstSeen = new Map<string, string>();

  constructor(readonly paths: Containment) {}

  stat(path: string): fs.Stats | undefined {
    return statIfPresent(this.paths.absolute(path));
  }

  read(path: string): FileContent | undefined {
    const stats = this.stat(path);
    if (!this.#firstSeen.has(path)) this.#firstSeen.set(path, signatureOf(stats));
    if (!stats?.isFile()) return undefined;
    const where = { path };
    if (stats.size > MAX_FILE_BYTES) {
      throw new InputError(`It is larger than ${MAX_FILE_BYTES / 2 ** 20} MB.`, { where, remedy: "Exclude it." });
    }
    try {
      return { bytes: fs.readFileSync(this.paths.absolute(path)), executable: (stats.mode & 0o100) !== 0 };
    } catch (error) {
      const remedy = "Check its permissions, or exclude it.";
      throw new InputError(`It cannot be read (${codeOf(error)}).`, { where, remedy });
    }
  }

  assertUnchanged(path: string): void {
    if (this.#firstSeen.get(path) !== signatureOf(this.stat(path))) throw changedOnDisk(path);
  }
}

export function changedOnDisk(path: string): Refusal {
  return new Refusal("It changed on disk while Regraft was working, so nothing was written.", {
    where: { path },
    remedy: "Run the command again.",
  });
}

function signatureOf(stats: fs.Stats | undefined): string {
  return stats?.isFile() ? `${stats.ino}:${stats.size}:${stats.mtimeMs}:${stats.mode}` : "";
}
