import { messageOf } from "../../errors.js";
import type { Conflict } from "../../workspace/report.js";
import { digest } from "../digest.js";
import { Overtaken } from "../faults.js";
import { filesUrl, postConflicts } from "../github/reports.js";
import type { RecipeOutput } from "../isolation/isolation.js";
import { composeBody, describeChange } from "./body.js";
import { type Pull, type PullMemo, reread, withMemo } from "./own-pulls.js";
import type { Round } from "./proposal.js";
import { addLabelsAndReviewers, disableAutoMerge, enableAutoMerge, needsReview, setDraft } from "./switches.js";

// Makes the pull request match its branch. The marker is written last, so a job that dies half way is finished by the next.

/** What is on the branch. */
interface Pushed extends Pick<PullMemo, "head" | "change" | "result"> {
  readonly output: RecipeOutput;
  readonly conflicts: readonly Conflict[];
  /** People have committed to it. */
  readonly isShared: boolean;
}

export async function openPull(round: Round, pushed: Pushed): Promise<Pull> {
  const { proposal } = round;
  const { labels, reviewers, "auto-merge": autoMerge } = proposal.options;
  const needsSetUp = Boolean(labels ?? reviewers ?? autoMerge);
  const { description, memo } = describe(round, pushed);
  if (memo.isConflicted) await postConflicts(round.context, pushed.head, pushed.conflicts);
  const body = composeBody(description, proposal, { ...memo, needsSetUp });
  const pull = await create(round, body, pushed.conflicts.length > 0);
  if (needsSetUp) await refresh(round, pushed, pull);
  return pull;
}

async function create(round: Round, body: string, draft: boolean): Promise<Pull> {
  const { api, at, repository } = round.context.session;
  const { branch: head, title } = round.proposal;
  try {
    const { data } = await api.pulls.create({ ...at, head, base: repository.default_branch, title, body, draft });
    return withMemo(data);
  } catch (error) {
    // Not every plan has drafts.
    if (draft && /draft pull requests are not supported/i.test(messageOf(error))) return create(round, body, false);
    // GitHub's list of pull requests can lag behind one that was just made.
    throw /already exists/.test(messageOf(error)) ? new Overtaken(messageOf(error)) : error;
  }
}

/** Whether anything had to be edited. */
export async function updatePull(round: Round, pushed: Pushed, listed: Pull): Promise<boolean> {
  if (isCurrent(listed.memo, describe(round, pushed, listed).memo)) return false;
  await refresh(round, pushed, await reread(round.context, listed));
  return true;
}

function isCurrent(present: PullMemo | undefined, wanted: PullMemo): boolean {
  if (!present || present.needsSetUp || present.isWithdrawn) return false;
  const isSame = (key: keyof PullMemo): boolean => present[key] === wanted[key];
  // Conflicts were described best by the run that met them.
  const isDescribed = isSame("description") || Boolean(present.isConflicted && wanted.isConflicted);
  return isDescribed && (["head", "base", "title", "autoMerge"] as const).every(isSame);
}

async function refresh(round: Round, pushed: Pushed, pull: Pull): Promise<void> {
  const { context, proposal } = round;
  const hasConflicts = pushed.conflicts.length > 0;
  if (hasConflicts || pull.memo?.isConflicted) {
    await postConflicts(context, pushed.head, pushed.conflicts);
    if (hasConflicts !== Boolean(pull.draft)) await setDraft(context, pull, hasConflicts);
  }
  if (pull.memo?.needsSetUp) await addLabelsAndReviewers(context, pull, proposal.options);
  await followAutoMerge(round, pushed, pull);
  await rewrite(round, pushed, pull);
}

/** Writes wait their turn, so someone may have edited the pull request since it was `seen`. */
async function rewrite(round: Round, pushed: Pushed, seen: Pull): Promise<void> {
  const { context, proposal } = round;
  const { api, at } = context.session;
  const pull = await reread(context, seen);
  const { description, memo } = describe(round, pushed, pull);
  const needsTitle = pull.title === pull.memo?.title && pull.title !== proposal.title;
  const needsBase = pull.base.ref === seen.base.ref && pull.base.ref !== memo.base;
  await api.pulls.update({
    ...at,
    pull_number: pull.number,
    body: composeBody(description, proposal, memo, pull.body),
    ...(needsTitle && { title: proposal.title }),
    ...(needsBase && { base: memo.base }),
  });
}

function autoMergeOf({ proposal }: Round, { conflicts, output }: Pushed): string | undefined {
  return needsReview(conflicts, output.reports) ? undefined : proposal.options["auto-merge"];
}

async function followAutoMerge(round: Round, pushed: Pushed, pull: Pull): Promise<void> {
  const { context } = round;
  const wanted = autoMergeOf(round, pushed);
  const asked = pull.memo?.needsSetUp ? undefined : pull.memo?.autoMerge;
  if (wanted === asked) return;
  if (!wanted) await disableAutoMerge(context, pull);
  else if (!pushed.isShared && !pull.auto_merge) await enableAutoMerge(context, pull, wanted);
}

function describe(round: Round, pushed: Pushed, pull?: Pull): { description: string; memo: PullMemo } {
  const { context, proposal } = round;
  const { session } = context;
  const { head, change, result, output, conflicts } = pushed;
  const content = { ...output, proposal, conflicts, filesUrl: filesUrl(session, proposal.branch) };
  const description = describeChange(content, pull?.body);
  const memo: PullMemo = {
    base: session.repository.default_branch,
    title: proposal.title,
    head,
    description: digest(description),
    change,
    result,
    autoMerge: autoMergeOf(round, pushed),
    isConflicted: conflicts.length > 0,
  };
  return { description, memo };
}
