import fs from "node:fs";
import path from "node:path";
import { codeOf, InputError } from "../errors.js";

// Windows and macOS also open `.GIT`, `.git.` and `git~1` as the repository's folder.
const GIT_FOLDER = /(^|[/\\])(\.git[. ]*|git~1)([/\\]|$)/i;

export function statIfPresent(file: string): fs.Stats | undefined {
  try {
    return fs.lstatSync(file, { throwIfNoEntry: false });
  } catch (error) {
    if (codeOf(error) === "ENOTDIR") return undefined;
    throw new InputError(`It cannot be read (${codeOf(error)}).`, { where: { path: file } });
  }
}

export function assertFolder(folder: string): void {
  if (!fs.existsSync(folder) || !fs.statSync(folder).isDirectory()) {
    throw new InputError("There is no such folder.", { where: { path: folder } });
  }
}

/** The way from a folder to a file, with `/` on every platform. Nothing is checked, so it may lead outside. */
export function relativePath(folder: string, file: string): string {
  return path.relative(folder, file).replaceAll(path.sep, "/");
}

/** Turns the paths that users and repositories write into real paths that stay inside one folder. */
export class Containment {
  readonly root: string;
  readonly #givenRoot: string;
  readonly #resolved = new Map<string, string>([["", ""]]);

  constructor(folder: string) {
    assertFolder(folder);
    this.#givenRoot = path.resolve(folder);
    this.root = fs.realpathSync(folder);
  }

  /** The path from the root, with `/` and with symlinks followed; "" is the root. It need not exist. */
  resolve(given: string): string {
    return this.#resolved.get(given) ?? this.#follow(this.normalize(given), given);
  }

  /** As `resolve`, but with symlinks left as they are. */
  normalize(given: string): string {
    if (given.includes("\0")) throw new InputError("A path cannot hold a NUL character.");
    const underRoot = path.resolve(this.root, given);
    const base =
      underRoot.startsWith(this.#givenRoot + path.sep) && !this.#holds(underRoot) ? this.#givenRoot : this.root;
    return this.#relative(base, underRoot, given);
  }

  absolute(resolved: string): string {
    return resolved === "" ? this.root : `${this.root}${path.sep}${resolved}`;
  }

  #holds(absolute: string): boolean {
    return absolute === this.root || absolute.startsWith(this.root + path.sep);
  }

  #follow(relative: string, given: string): string {
    const known = this.#resolved.get(relative);
    if (known !== undefined) return known;
    const slash = relative.lastIndexOf("/");
    const folder = this.#follow(relative.slice(0, Math.max(slash, 0)), given);
    let resolved = (folder && `${folder}/`) + relative.slice(slash + 1);
    if (statIfPresent(this.absolute(resolved))?.isSymbolicLink()) {
      resolved = this.#relative(this.root, linkTarget(this.absolute(resolved), given), given);
    }
    this.#resolved.set(relative, resolved);
    return resolved;
  }

  #relative(base: string, absolute: string, given: string): string {
    const relative = relativePath(base, absolute);
    const where = { path: given };
    if (relative === ".." || relative.startsWith("../") || path.isAbsolute(relative)) {
      const remedy = "Use a path inside it, or work from a folder that holds both.";
      throw new InputError("This path leads outside the working folder.", { where, remedy });
    }
    if (GIT_FOLDER.test(relative)) throw new InputError("Regraft never reads or writes inside .git.", { where });
    return relative;
  }
}

function linkTarget(link: string, given: string): string {
  try {
    return fs.realpathSync(link);
  } catch {
    throw new InputError("This path goes through a symlink that leads nowhere.", {
      where: { path: given },
      remedy: "Mend or remove the link.",
    });
  }
}
