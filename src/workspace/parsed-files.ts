import type { SourceFile } from "../syntax/source-file.js";

/** The trees of a workspace's files. Paths are resolved ones. */
export class ParsedFiles {
  /** Each version of a file, oldest first. Old ones are kept because a step may still hold their nodes. */
  readonly #versions = new Map<string, SourceFile[]>();
  readonly #current = new Map<string, SourceFile>();

  /** The version that has the file's present text, if one has. */
  current(path: string): SourceFile | undefined {
    return this.#current.get(path);
  }

  /** Takes `file` as the current version, and frees it in the end. */
  keep(file: SourceFile): SourceFile {
    this.#versions.set(file.path, [...(this.#versions.get(file.path) ?? []), file]);
    this.#current.set(file.path, file);
    return file;
  }

  outdate(path: string): void {
    this.#current.delete(path);
  }

  release(path: string): void {
    for (const file of this.#versions.get(path) ?? []) file.dispose();
    this.#versions.delete(path);
    this.outdate(path);
  }

  releaseAll(): void {
    for (const path of [...this.#versions.keys()]) this.release(path);
  }
}
