import fs from "node:fs/promises";
import path from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { createGunzip } from "node:zlib";
import { Pack, Parser, type ReadEntry } from "tar";
import { MB } from "../../bot/units.js";
import { codeOf, InputError, messageOf, RegraftError } from "../../errors.js";
import type { FileContent } from "../../workspace/change.js";
import { TooLarge, withinLimit } from "./size-limit.js";

const MAX_ENTRIES = 50_000;
const SLICE_BYTES = 2 ** 16;
const GZIP_MAGIC = Buffer.from([0x1f, 0x8b]);
const FILE_TYPES = ["File", "OldFile", "ContiguousFile"];
const SUBJECT = "The unpacked archive";

export type Files = ReadonlyMap<string, FileContent>;

/** The regular files of a tar, gzipped or not. Links are left out, so nothing can later be written through one. */
export async function readArchive(archive: Buffer, limitMb: number): Promise<Files> {
  const files = new Map<string, FileContent>();
  const isGzipped = GZIP_MAGIC.equals(archive.subarray(0, GZIP_MAGIC.length));
  const source = isGzipped ? createGunzip().end(archive) : slicesOf(archive);
  const totals = { entries: 0, bytes: 0 };
  let fault: unknown;

  const parser = new Parser({ strict: true }).on("error", (error) => {
    fault ??= error;
  });
  parser.on("entry", (entry: ReadEntry) => {
    totals.entries++;
    totals.bytes += entry.size;
    if (totals.entries > MAX_ENTRIES) fault ??= new TooLarge(SUBJECT, `${MAX_ENTRIES} entries`);
    if (totals.bytes > limitMb * MB) fault ??= new TooLarge(SUBJECT, `${limitMb} MB`);
    fault ??= escapeOf(entry);
    if (fault) entry.resume();
    else collect(entry, files);
  });
  try {
    for await (const chunk of withinLimit(source, SUBJECT, limitMb)) {
      parser.write(chunk);
      if (fault) throw fault;
    }
    parser.end();
    if (fault) throw fault;
    return files;
  } catch (error) {
    if (error instanceof RegraftError) throw error;
    const remedy = "Send a tar or a gzipped tar, as `git archive` makes.";
    throw new InputError(`The archive cannot be read: ${messageOf(error)}.`, { remedy });
  }
}

/** Other requests get their turn between slices. */
async function* slicesOf(bytes: Buffer): AsyncGenerator<Buffer> {
  for (let start = 0; start < bytes.length; start += SLICE_BYTES) {
    yield await nextTurn(bytes.subarray(start, start + SLICE_BYTES));
  }
}

function leadsOutside(name: string): boolean {
  return /^([/\\]|[a-z]:)/i.test(name) || name.split(/[/\\]/).includes("..");
}

function escapeOf({ path: name, type, linkpath = "" }: ReadEntry): InputError | undefined {
  const isRelativeLink = type === "SymbolicLink" && !path.posix.isAbsolute(linkpath);
  const target = isRelativeLink ? path.posix.join(path.posix.dirname(name), linkpath) : linkpath;
  if (!leadsOutside(name) && !leadsOutside(target)) return undefined;
  return new InputError("This entry leads outside the archive.", { where: { path: name }, remedy: "Leave it out." });
}

function collect(entry: ReadEntry, files: Map<string, FileContent>): void {
  const name = path.posix.normalize(entry.path);
  const chunks: Buffer[] = [];
  // tar stores the second of two hard links as a mere name, but to git both are files.
  const original = entry.type === "Link" && files.get(path.posix.normalize(entry.linkpath ?? ""));
  if (original) files.set(name, original);
  if (FILE_TYPES.includes(entry.type) && !name.toLowerCase().split("/").includes(".git")) {
    const executable = ((entry.mode ?? 0) & 0o100) !== 0;
    entry.on("end", () => files.set(name, { bytes: Buffer.concat(chunks), executable }));
    entry.on("data", (chunk) => chunks.push(chunk));
  }
  entry.resume();
}

export async function writeFiles(folder: string, files: Files): Promise<void> {
  for (const [name, { bytes, executable }] of files) {
    const file = path.join(folder, name);
    try {
      await fs.mkdir(path.dirname(file), { recursive: true });
      await fs.writeFile(file, bytes, { mode: executable ? 0o755 : 0o644 });
    } catch (error) {
      if (!["EEXIST", "EISDIR", "ENOTDIR", "ENAMETOOLONG"].includes(codeOf(error) ?? "")) throw error;
      throw new InputError(`This entry cannot be unpacked (${codeOf(error)}).`, { where: { path: name } });
    }
  }
}

/** A tar of `files`, made by way of the empty `folder`. */
export async function packFiles(folder: string, files: Files): Promise<Buffer> {
  await writeFiles(folder, files);
  const pack = new Pack({ cwd: folder, portable: true });
  for (const name of files.keys()) pack.add(name);
  return pack.end().concat();
}
