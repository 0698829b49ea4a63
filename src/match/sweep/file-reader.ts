import fs from "node:fs";
import { codeOf, InputError } from "../../errors.js";
import { decodeText } from "../../workspace/encoding.js";
import type { Workspace } from "../../workspace/workspace.js";
import { holdsLiterals, type Literals } from "../literals.js";

/** A tree takes some forty times the memory of its text, and the parsers have 2 GB. */
export const MAX_PARSED_BYTES = 32 * 2 ** 20;

export interface ReadFile {
  /** Valid until the next read. */
  readonly bytes: Buffer;
  /** A staged file has none. */
  readonly stats?: fs.Stats;
}

/**
 * Reads the files that `Workspace.list` gave, which are real paths inside the workspace already. Going by
 * `Workspace.read` would check each again, and most of a selective sweep's time is spent here.
 */
export class FileReader {
  #buffer = Buffer.allocUnsafeSlow(2 ** 20);

  constructor(readonly workspace: Workspace) {}

  stats(path: string): fs.Stats | undefined {
    try {
      return this.workspace.isStaged(path) ? undefined : fs.lstatSync(`${this.workspace.root}/${path}`);
    } catch {
      return undefined;
    }
  }

  read(path: string): ReadFile {
    if (this.workspace.isStaged(path)) return { bytes: this.workspace.readExisting(path).bytes };
    let descriptor: number | undefined;
    try {
      descriptor = fs.openSync(`${this.workspace.root}/${path}`, fs.constants.O_RDONLY | fs.constants.O_NOFOLLOW);
      const stats = fs.fstatSync(descriptor);
      if (stats.size > MAX_PARSED_BYTES) throw new InputError(`It is larger than ${MAX_PARSED_BYTES / 2 ** 20} MB.`);
      return { stats, bytes: this.#readAll(descriptor, stats.size) };
    } catch (error) {
      throw error instanceof InputError ? error : new InputError(`It cannot be read (${codeOf(error)}).`);
    } finally {
      if (descriptor !== undefined) fs.closeSync(descriptor);
    }
  }

  textOf(path: string, bytes: Buffer = this.read(path).bytes): string {
    const text = this.workspace.decode(path, bytes);
    if (text === undefined) throw new InputError("This is a binary file.");
    return text;
  }

  #readAll(descriptor: number, size: number): Buffer {
    if (size > this.#buffer.length) this.#buffer = Buffer.allocUnsafeSlow(size);
    let filled = 0;
    while (filled < size) {
      const count = fs.readSync(descriptor, this.#buffer, filled, size - filled, filled);
      if (count === 0) break;
      filled += count;
    }
    return this.#buffer.subarray(0, filled);
  }
}

/** Literals are ASCII, so only UTF-16 and UTF-32 need decoding first. Those start with a mark or hold a zero. */
export function bytesHoldLiterals(bytes: Buffer, literals: Literals): boolean {
  const mayBeWide = bytes[0] === 0 || bytes[1] === 0 || (bytes[0] ?? 0) >= 0xfe;
  return holdsLiterals((mayBeWide && decodeText(bytes)?.text) || bytes, literals);
}
