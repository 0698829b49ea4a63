import { posix } from "node:path";
import { InputError } from "../../errors.js";
import { withLineEnding } from "../../syntax/lines.js";
import type { FileContent } from "../../workspace/change.js";
import { parseIgnoreRules } from "../../workspace/walk.js";
import type { Workspace } from "../../workspace/workspace.js";
import { MAX_MEMBERS, type Member, pack, readArchive, unpack, writeArchive } from "./archive.js";
import { damagedState, formatLock, hashOf, LOCK_VERSION, type Lock, parseLock } from "./lock.js";

export const STATE_FOLDER = ".regraft";
/** No generated file can have this name, as nothing is generated into the state folder. */
const MEMORY_MEMBER = `${STATE_FOLDER}/generator.json`;

/** What a generator keeps from one run to the next. */
export interface GeneratorMemory {
  readonly name: string;
  /** The format version of `data`. It is the generator's job to refuse a newer one. */
  readonly version: number;
  /** Shown in lock.json. */
  readonly id?: string;
  /** Plain JSON of any size, kept in base.zip. */
  readonly data?: unknown;
}

/** A file as it was generated. */
export interface Pristine {
  readonly hash: string;
  readonly executable: boolean;
  readonly member: Member;
}

/** What `<output>/.regraft/` holds. Paths are from the output folder. */
export interface State {
  readonly files: ReadonlyMap<string, Pristine>;
  readonly retired: ReadonlySet<string>;
  readonly deleted: ReadonlySet<string>;
  readonly undecided: ReadonlyMap<string, string>;
  readonly memory?: GeneratorMemory;
}

export const EMPTY_STATE: State = { files: new Map(), retired: new Set(), deleted: new Set(), undecided: new Map() };

/** The output folder whose lock is at this path. Undefined for any other path. */
export function outputOfLock(path: string): string | undefined {
  const output = posix.dirname(posix.dirname(path));
  return lockPath(output) === path ? output : undefined;
}

export function lockPath(output: string): string {
  return posix.join(output, STATE_FOLDER, "lock.json");
}

function archivePath(output: string): string {
  return posix.join(output, STATE_FOLDER, "base.zip");
}

/** Gives `previous` back if nothing changed, so that nothing is compressed twice. */
export function pristineOf({ bytes, executable }: FileContent, previous?: Pristine): Pristine {
  const hash = hashOf(bytes);
  if (hash !== previous?.hash) return { hash, executable, member: pack(bytes) };
  return executable === previous.executable ? previous : { ...previous, executable };
}

export function contentOf(output: string, { hash, executable, member }: Pristine): FileContent {
  const bytes = unpackIfSound(member);
  if (!bytes || hashOf(bytes) !== hash) throw damagedState(lockPath(output), "The lock does not match base.zip.");
  return { bytes, executable };
}

function unpackIfSound(member: Member): Buffer | undefined {
  try {
    return unpack(member);
  } catch {
    return undefined;
  }
}

/** Undefined before the first run. */
export function readState(workspace: Workspace, output: string): State | undefined {
  const lockFile = workspace.read(lockPath(output));
  const archive = workspace.read(archivePath(output));
  if (!lockFile && !archive) return undefined;
  if (!lockFile) throw damagedState(lockPath(output), "The lock is missing.");
  const lock = parseLock(lockPath(output), lockFile.bytes);
  if (!archive) throw damagedState(archivePath(output), "The merge base is missing.");
  if (hashOf(archive.bytes) !== lock.base) {
    throw damagedState(archivePath(output), "The merge base is damaged, or belongs to another lock.json.");
  }

  const members = readArchive(archive.bytes);
  const memoryMember = members.get(MEMORY_MEMBER);
  members.delete(MEMORY_MEMBER);
  const data: unknown = memoryMember && JSON.parse(unpack(memoryMember).toString());
  return {
    files: pristineFiles(output, lock, members),
    retired: new Set(lock.retired),
    deleted: new Set(lock.deleted),
    undecided: new Map(lock.undecided?.map(({ path, mine }) => [path, mine])),
    memory: lock.generator && { ...lock.generator, data },
  };
}

function pristineFiles(output: string, lock: Lock, members: ReadonlyMap<string, Member>): Map<string, Pristine> {
  const executable = new Set(lock.executable);
  const files = new Map<string, Pristine>();
  for (const [path, member] of members) {
    const hash = lock.files[path];
    if (typeof hash === "string" && isPlainPath(path)) {
      files.set(path, { hash, executable: executable.has(path), member });
    }
  }
  if (files.size === members.size && files.size === Object.keys(lock.files).length) return files;
  throw damagedState(lockPath(output), "The lock does not list the files that base.zip holds.");
}

/** Whether a path stays inside the folder that it starts from, and has no other spelling. */
export function isPlainPath(path: string): boolean {
  return !/(^|[/\\])\.{0,2}([/\\]|$)/.test(path);
}

export function writeState(workspace: Workspace, output: string, state: State): void {
  const { files, retired, deleted, undecided, memory } = state;
  if (files.size >= MAX_MEMBERS) {
    throw new InputError(`One output folder can hold at most ${MAX_MEMBERS - 1} generated files.`, {
      where: { path: output },
      remedy: "Split the output over several folders.",
    });
  }
  const sorted = [...files].sort(([a], [b]) => (a < b ? -1 : 1));
  const members = new Map(sorted.map(([path, { member }]) => [path, member]));
  if (memory?.data !== undefined) members.set(MEMORY_MEMBER, pack(Buffer.from(JSON.stringify(memory.data))));
  const archive = writeArchive(members);
  const lock = formatLock({
    version: LOCK_VERSION,
    generator: memory && { name: memory.name, version: memory.version, id: memory.id },
    base: hashOf(archive),
    files: Object.fromEntries(sorted.map(([path, { hash }]) => [path, hash])),
    executable: sorted.filter(([, { executable }]) => executable).map(([path]) => path),
    retired: [...retired].sort(),
    deleted: [...deleted].sort(),
    undecided: [...undecided].sort().map(([path, mine]) => ({ path, mine })),
  });
  workspace.write(archivePath(output), archive);
  keepOutOfGitignore(workspace, output);
  // A checkout may have given the lock CRLF endings, which is no reason to write it again.
  const present = withLineEnding(workspace.readText(lockPath(output)) ?? "", "\n");
  if (present !== lock) workspace.write(lockPath(output), Buffer.from(lock));
}

/** Many a `.gitignore` names `*.zip`, which would leave the merge base out of every commit. */
function keepOutOfGitignore(workspace: Workspace, output: string): void {
  const folders = output.split("/").map((_, index, names) => names.slice(0, index + 1).join("/"));
  const isIgnored = ["", ...folders].some((folder) => {
    const rules = workspace.read(posix.join(folder, ".gitignore"));
    return rules && parseIgnoreRules(rules.bytes).ignores("base.zip");
  });
  const exception = posix.join(output, STATE_FOLDER, ".gitignore");
  if (isIgnored && !workspace.isFile(exception)) workspace.writeText(exception, "!base.zip\n");
}
