import fs from "node:fs";
import type { FileContent } from "../../workspace/change.js";
import { MAX_FILE_BYTES } from "../../workspace/disk.js";
import type { Workspace } from "../../workspace/workspace.js";
import { hashOf } from "../state/lock.js";
import type { Pristine } from "../state/state.js";

// Nearly all of a regeneration is reading files that did not change. `Workspace.list` has just found these to be
// regular files inside the workspace, so they are read without checking each path again. A file that is going to be
// written must be read through the workspace, which notices if someone else writes it meanwhile.

const OWNER_MAY_RUN = 0o100;
const REUSED_BUFFER = Buffer.allocUnsafe(2 ** 16);

/** Reads a file that `workspace.list` gave. */
export function readListed(workspace: Workspace, path: string): FileContent {
  const content = withDescriptor(workspace, path, (descriptor) => {
    const { size, mode } = fs.fstatSync(descriptor);
    const bytes = size > MAX_FILE_BYTES ? undefined : readExactly(descriptor, size);
    return bytes && { bytes, executable: (mode & OWNER_MAY_RUN) !== 0 };
  });
  return content ?? workspace.readExisting(path);
}

/** Whether a file that `workspace.list` gave is on disk exactly as it was generated. */
export function isListedIntact(workspace: Workspace, path: string, { hash, member: { size } }: Pristine): boolean {
  const bytes = withDescriptor(workspace, path, (descriptor) => readExactly(descriptor, size, REUSED_BUFFER));
  return bytes !== undefined && hashOf(bytes) === hash;
}

/** Undefined if the file has another size. It asks for a byte more, to see the end. */
function readExactly(descriptor: number, size: number, spare?: Buffer): Buffer | undefined {
  const bytes = spare && spare.length > size ? spare : Buffer.allocUnsafe(size + 1);
  return fs.readSync(descriptor, bytes, 0, size + 1, 0) === size ? bytes.subarray(0, size) : undefined;
}

/** Undefined where the workspace knows better: it has staged edits, and explains errors. */
function withDescriptor<Result>(
  workspace: Workspace,
  path: string,
  read: (descriptor: number) => Result | undefined,
): Result | undefined {
  if (workspace.isStaged(path)) return undefined;
  let descriptor: number | undefined;
  try {
    descriptor = fs.openSync(`${workspace.root}/${path}`, fs.constants.O_RDONLY | fs.constants.O_NOFOLLOW);
    return read(descriptor);
  } catch {
    return undefined;
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }
}
