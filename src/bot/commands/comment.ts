import type { RestEndpointMethodTypes } from "@octokit/rest";
import type { JobContext } from "../context.js";
import { unlessStatus } from "../github/responses.js";
import { Thread } from "../github/thread.js";
import type { CommentRef } from "../jobs.js";

type ReviewComment = RestEndpointMethodTypes["pulls"]["getReviewComment"]["response"]["data"];

/** The place that a review thread is about, as it was when the thread began. */
export interface Anchor {
  readonly path: string;
  readonly commit: string;
  /** Left out for a comment on the whole file. */
  readonly lines?: { readonly first: number; readonly last: number };
  readonly isOnDeletedLines: boolean;
}

export interface Comment {
  readonly body: string;
  readonly author: string;
  /** In milliseconds since the epoch. */
  readonly writtenAt: number;
  /** Where a reply goes. */
  readonly thread: Thread;
  readonly anchor?: Anchor;
}

/** Undefined if it has been deleted. */
export async function readComment(context: JobContext, pull: number, ref: CommentRef): Promise<Comment | undefined> {
  if (ref.kind === "review") return readReviewComment(context, pull, ref);
  const { api, at } = context.session;
  const response =
    ref.kind === "issue"
      ? await unlessStatus([404], api.issues.getComment({ ...at, comment_id: ref.id }))
      : await unlessStatus([404], api.pulls.getReview({ ...at, pull_number: pull, review_id: ref.id }));
  const comment = response?.data;
  if (!comment?.user) return undefined;
  const writtenAt = Date.parse("created_at" in comment ? comment.created_at : (comment.submitted_at ?? ""));
  return { body: comment.body ?? "", author: comment.user.login, writtenAt, thread: new Thread(context, pull) };
}

async function readReviewComment(context: JobContext, pull: number, ref: CommentRef): Promise<Comment | undefined> {
  const { api, at } = context.session;
  const read = async (id: number): Promise<ReviewComment | undefined> =>
    (await unlessStatus([404], api.pulls.getReviewComment({ ...at, comment_id: id })))?.data;
  const comment = await read(ref.id);
  if (!comment?.user) return undefined;
  const answered = comment.in_reply_to_id ? await read(Number(comment.in_reply_to_id)) : undefined;
  const root = answered ?? comment;
  const last = root.subject_type === "file" ? undefined : root.original_line;
  const anchor: Anchor = {
    path: root.path,
    commit: root.original_commit_id,
    lines: last ? { first: root.original_start_line ?? last, last } : undefined,
    isOnDeletedLines: root.side === "LEFT" || root.start_side === "LEFT",
  };
  const thread = new Thread(context, pull, Number(root.id));
  return { body: comment.body, author: comment.user.login, writtenAt: Date.parse(comment.created_at), thread, anchor };
}

export async function react({ session }: JobContext, ref: CommentRef, content: "eyes" | "confused"): Promise<void> {
  // The REST API has no reactions on a review's summary.
  if (ref.kind === "summary") return;
  const { reactions } = session.api;
  const create = ref.kind === "issue" ? reactions.createForIssueComment : reactions.createForPullRequestReviewComment;
  await create({ ...session.at, comment_id: ref.id, content });
}
