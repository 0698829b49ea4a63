import { messageOf } from "../../errors.js";
import type { PullRequestFormat } from "../../recipe/reading/formats.js";
import type { Conflict, Report } from "../../workspace/report.js";
import type { JobContext } from "../context.js";
import { lastingFault } from "../faults.js";
import { plain } from "../github/markdown.js";
import { Thread } from "../github/thread.js";
import type { Pull } from "./own-pulls.js";

// The settings of a pull request. Where GitHub refuses one, the pull request stands without it and says why.

type Mutation = "convertPullRequestToDraft" | "markPullRequestReadyForReview" | "disablePullRequestAutoMerge";

const ENABLE_AUTO_MERGE = `mutation ($id: ID!, $mergeMethod: PullRequestMergeMethod!) {
  enablePullRequestAutoMerge(input: { pullRequestId: $id, mergeMethod: $mergeMethod }) { clientMutationId }
}`;

export function setDraft(context: JobContext, pull: Pull, isDraft: boolean): Promise<void> {
  const mutation = isDraft ? "convertPullRequestToDraft" : "markPullRequestReadyForReview";
  return orExplain(context, pull, "change whether this is a draft", () => mutate(context, pull, mutation));
}

/** Whether a change must not be merged until a person has seen it. */
export function needsReview(conflicts: readonly Conflict[], reports: readonly Report[]): boolean {
  return conflicts.length > 0 || reports.some((report) => report.breaking);
}

/** Unlike the others this must succeed, or something could be merged unseen. */
export async function disableAutoMerge(context: JobContext, { number }: Pick<Pull, "number">): Promise<void> {
  const { api, at } = context.session;
  // Someone may have turned it on while the job ran.
  const { data: pull } = await api.pulls.get({ ...at, pull_number: number });
  if (pull.auto_merge) await mutate(context, pull, "disablePullRequestAutoMerge");
}

export function enableAutoMerge(context: JobContext, pull: Pull, method: string): Promise<void> {
  return orExplain(
    context,
    pull,
    "turn on auto-merge, which the repository must allow and needs a required check",
    () => context.session.api.graphql(ENABLE_AUTO_MERGE, { id: pull.node_id, mergeMethod: method.toUpperCase() }),
  );
}

export async function addLabelsAndReviewers(
  context: JobContext,
  pull: Pull,
  options: PullRequestFormat,
): Promise<void> {
  const { api, at } = context.session;
  const { labels = [] } = options;
  if (labels.length > 0) {
    await orExplain(context, pull, "add the labels", () =>
      api.issues.addLabels({ ...at, issue_number: pull.number, labels }),
    );
  }
  const names = (options.reviewers ?? []).map((name) => name.replace(/^@/, ""));
  const reviewers = names.filter((name) => !name.includes("/"));
  const teams = names.flatMap((name) => name.split("/").slice(1));
  // GitHub refuses a whole request for one team that the App cannot see.
  if (reviewers.length > 0) {
    await orExplain(context, pull, "ask for the reviews", () =>
      api.pulls.requestReviewers({ ...at, pull_number: pull.number, reviewers }),
    );
  }
  if (teams.length > 0) {
    await orExplain(context, pull, "ask a team for a review, which needs the permission `members: read`", () =>
      api.pulls.requestReviewers({ ...at, pull_number: pull.number, team_reviewers: teams }),
    );
  }
}

function mutate({ session }: JobContext, pull: Pull, name: Mutation): Promise<unknown> {
  const mutation = `mutation ($id: ID!) { ${name}(input: { pullRequestId: $id }) { clientMutationId } }`;
  return session.api.graphql(mutation, { id: pull.node_id });
}

async function orExplain(context: JobContext, pull: Pull, aim: string, request: () => Promise<unknown>): Promise<void> {
  try {
    await request();
  } catch (error) {
    if (!lastingFault(error)) throw error;
    await new Thread(context, pull.number).sayOnce(
      aim,
      `Regraft could not ${aim}. GitHub said: ${plain(messageOf(error))}`,
    );
  }
}
