import * as z from "zod";
import { digest } from "../digest.js";
import { readVersioned, versioned } from "../versioned.js";
import { commitId } from "./commit-id.js";

// Names and dates cannot tell the bot's commits from people's: an amended commit keeps its author. So each of the
// bot's commits ends with a stamp that says what it is, and a seal over its tree, parents and message.

const TRAILERS = /^([\s\S]*\nRegraft: (\{.*\}))\nRegraft-Seal: (\w+)/;

const stampFormat = z.object({
  /** A result is a recipe's whole change to the base. An update brings one to a branch that people have added to. */
  kind: z.enum(["result", "update", "command"]),
  branch: z.string(),
  /** The commit that a result was made on, which a rebase would otherwise hide. */
  base: commitId.optional(),
  /** The result that an update merged. */
  result: commitId.optional(),
  /** The slash command that asked for the commit. */
  command: z.string().optional(),
  undoes: z.string().optional(),
});

export type Stamp = z.output<typeof stampFormat>;

export interface CommitContent {
  readonly tree: string;
  readonly parents: readonly string[];
  readonly message: string;
}

export interface Commit extends CommitContent {
  readonly sha: string;
  /** In milliseconds since the epoch, by its committer's clock. */
  readonly committedAt: number;
  readonly stamp?: Stamp;
  /** It is exactly as the bot made it: not amended, reworded or rebased. */
  readonly isSealed: boolean;
}

export function stamped(content: CommitContent, stamp: Stamp): CommitContent {
  const message = `${content.message}\n\nRegraft: ${versioned(stamp)}`;
  return { ...content, message: `${message}\nRegraft-Seal: ${sealOf({ ...content, message })}\n` };
}

export function readStamp(content: CommitContent): Pick<Commit, "stamp" | "isSealed"> {
  const [whole, message = "", json, seal] = TRAILERS.exec(content.message) ?? [];
  const stamp = readVersioned(stampFormat, json, "A commit on the branch");
  const isIntact = whole === content.message.trimEnd() && seal === sealOf({ ...content, message });
  return { stamp, isSealed: stamp !== undefined && isIntact };
}

/** The commit that a result was made on, wherever it stands now. */
export function baseOfResult({ stamp, parents }: Commit): string | undefined {
  return stamp?.base ?? parents[0];
}

/** Whether the bot made this result with `tree`, before a person amended or rebased it. */
export function wasSealedWith(result: Commit, tree: string): boolean {
  const [, message = "", , seal] = TRAILERS.exec(result.message) ?? [];
  const base = baseOfResult(result);
  return base !== undefined && seal === sealOf({ tree, parents: [base], message });
}

function sealOf({ tree, parents, message }: CommitContent): string {
  return digest([tree, parents, message]);
}
