import fs from "node:fs/promises";
import path from "node:path";
import { Refusal } from "../../errors.js";
import type { FileContent } from "../../workspace/change.js";
import { digest } from "../digest.js";
import { removeFolder } from "../folders.js";
import { MB } from "../units.js";
import type { Clone } from "./clone.js";
import { itemsOf } from "./run-git.js";

// Reading commits: their files, and what differs between two.

interface TreeFile {
  readonly path: string;
  readonly mode: string;
  readonly blob: string;
  readonly size: number;
}

export interface Difference {
  readonly path: string;
  readonly status: "added" | "modified" | "deleted";
}

const STATUSES: Readonly<Record<string, Difference["status"]>> = { A: "added", D: "deleted" };
export const SUBMODULE_MODE = "160000";
export const EXECUTABLE_MODE = "100755";
export const FILE_MODE = "100644";

export async function listFiles(clone: Clone, commit: string, ...paths: string[]): Promise<TreeFile[]> {
  const entries = itemsOf(await clone.ask(["ls-tree", "-r", "-z", "--long", commit, "--", ...paths]));
  return entries.map((entry) => {
    const tab = entry.indexOf("\t");
    const [mode = "", , blob = "", size] = entry.slice(0, tab).split(/ +/);
    return { path: entry.slice(tab + 1), mode, blob, size: Number(size) || 0 };
  });
}

/** Undefined unless it is a regular file. */
export async function readFile(clone: Clone, commit: string, file: string): Promise<FileContent | undefined> {
  const entry = (await listFiles(clone, commit, file)).find((listed) => listed.path === file);
  if (entry?.mode !== FILE_MODE && entry?.mode !== EXECUTABLE_MODE) return undefined;
  const { stdout } = await clone.run(["cat-file", "blob", entry.blob]);
  return { bytes: stdout, executable: entry.mode === EXECUTABLE_MODE };
}

/** Calls `work` with a folder that holds the commit's files and no `.git`, and removes it afterwards. */
export async function withCheckout<Result>(
  clone: Clone,
  commit: string,
  maxBytes: number,
  work: (folder: string) => Promise<Result>,
): Promise<Result> {
  // A small repository can unpack to any size.
  const unpackedBytes = (await listFiles(clone, commit)).reduce((sum, { size }) => sum + size, 0);
  assertRepositorySize(unpackedBytes, maxBytes);
  const scratch = await fs.mkdtemp(path.join(path.dirname(clone.folder), "checkout-"));
  try {
    const folder = path.join(scratch, "files");
    await fs.mkdir(folder);
    const env = { GIT_WORK_TREE: folder, GIT_INDEX_FILE: path.join(scratch, "index") };
    await clone.run(["read-tree", "--reset", "-u", commit], { env });
    return await work(folder);
  } finally {
    await removeFolder(scratch);
  }
}

export function assertRepositorySize(bytes: number, maxBytes: number): void {
  if (bytes <= maxBytes) return;
  throw new Refusal(`The repository is larger than the limit of ${maxBytes / MB} MB.`, {
    remedy: "Ask the operator to raise the limit, or run the recipe on the command line.",
  });
}

/** `filter` is further arguments for git's diff. */
export async function differences(clone: Clone, from: string, to: string, ...filter: string[]): Promise<Difference[]> {
  const items = await diffItems(clone, from, to, ["--no-renames", ...filter]);
  return rowsOf(items, 2).map(([letter = "", file = ""]) => ({ path: file, status: STATUSES[letter] ?? "modified" }));
}

/** The path that a file of `from` has in `to`. */
export async function followRename(clone: Clone, from: string, to: string, file: string): Promise<string> {
  const items = await diffItems(clone, from, to, ["-M", "--diff-filter=R"]);
  const [, , renamed = file] = rowsOf(items, 3).find(([, oldPath]) => oldPath === file) ?? [];
  return renamed;
}

function rowsOf(items: readonly string[], width: number): string[][] {
  return Array.from({ length: items.length / width }, (_, row) => items.slice(row * width, (row + 1) * width));
}

async function diffItems(clone: Clone, from: string, to: string, options: readonly string[]): Promise<string[]> {
  return itemsOf(await clone.run(["diff-tree", "-r", "-z", "--name-status", ...options, from, to]));
}

/** Names a change by the lines that it removes and adds, so that it keeps its name when code around it moves. */
export async function changeDigest(clone: Clone, from: string, to: string): Promise<string> {
  const { stdout } = await clone.run(["diff-tree", "-r", "-p", "-U0", "--no-renames", "--full-index", from, to]);
  // Only the blob ids tell one binary change from another.
  return digest(stdout.toString("latin1").replace(/^(@@ .*\n|index .*\n(?!Binary))/gm, ""));
}
