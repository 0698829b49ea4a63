import type { Snapshot } from "../configs/snapshot.js";
import type { JobContext } from "../context.js";
import type { Outcome } from "../outcome.js";
import type { Comment } from "./comment.js";

interface CommandPull {
  readonly number: number;
  readonly state: string;
  readonly head: { readonly ref: string; readonly sha: string; readonly repo: { readonly id: number } | null };
  readonly base: { readonly ref: string; readonly sha: string };
}

/** One line of a comment, and all that it is carried out against. */
export interface CommandRequest {
  readonly context: JobContext;
  /** Marks its commit and its reply, so that neither is made twice. */
  readonly id: string;
  /** What follows `/regraft`. */
  readonly line: string;
  readonly comment: Comment;
  readonly pull: CommandPull;
  /** Where the branch was when the comment was first read. */
  readonly seen?: string;
  /** The default branch. Recipes are never read from the pull request. */
  readonly snapshot: Snapshot;
}

export interface Answer {
  readonly outcome: Outcome;
  /** Markdown. */
  readonly text: string;
}
