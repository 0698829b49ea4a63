import { hash } from "node:crypto";
import * as z from "zod";
import { Refusal } from "../../errors.js";
import { parseJson } from "../../syntax/json.js";
import { decodeText } from "../../workspace/encoding.js";

export const LOCK_VERSION = 1;

const lockSchema = z.object({
  version: z.literal(LOCK_VERSION),
  generator: z.object({ name: z.string(), version: z.number(), id: z.string().optional() }).optional(),
  /** The hash of base.zip. */
  base: z.string(),
  /** Each generated path, and the hash of its pristine content. `State` checks these against base.zip. */
  files: z.custom<Record<string, string>>((value) => typeof value === "object" && value !== null),
  executable: z.array(z.string()).optional(),
  /** Edited files that are no longer generated. Their base is kept in case they come back. */
  retired: z.array(z.string()).optional(),
  /** Files that the user deleted, and that are no longer generated. They stay deleted if they come back. */
  deleted: z.array(z.string()).optional(),
  /** Conflicts that markers cannot show, with the hash of what stood at the path. */
  undecided: z.array(z.object({ path: z.string(), mine: z.string() })).optional(),
});

/** The content of `.regraft/lock.json`. */
export type Lock = z.output<typeof lockSchema>;

export function hashOf(bytes: Buffer): string {
  return hash("sha256", bytes);
}

export function damagedState(path: string, reason: string): Refusal {
  return new Refusal(`${reason} Without this state your edits cannot be told from generated code.`, {
    where: { path },
    remedy:
      "Restore the .regraft folder from version control. Or delete it, and run with `adopt` on the output that " +
      "these files were last generated from.",
  });
}

export function parseLock(path: string, bytes: Buffer): Lock {
  const json = parseJson(decodeText(bytes)?.text ?? "");
  const version = z.object({ version: z.number() }).safeParse(json).data?.version;
  if (version !== undefined && version > LOCK_VERSION) {
    throw new Refusal(`This state has format version ${version}, which is newer than this Regraft can read.`, {
      where: { path },
      remedy: "Upgrade Regraft.",
    });
  }
  const lock = lockSchema.safeParse(json).data;
  if (!lock) throw damagedState(path, "The lock is damaged.");
  return lock;
}

export function formatLock(lock: Lock): string {
  const withoutEmptyLists = Object.entries(lock).filter(([, value]) => !Array.isArray(value) || value.length > 0);
  return `${JSON.stringify(Object.fromEntries(withoutEmptyLists), undefined, 2)}\n`;
}
