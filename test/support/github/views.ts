import type { RestEndpointMethodTypes as Api } from "@octokit/rest";
import type { Issue } from "./model/issue.js";
import type { Pull } from "./model/pull.js";
import { type Account, type CheckRun, type Comment, type Installation, timestamp } from "./model/records.js";
import type { Repository } from "./model/repository.js";

// What the API and webhooks show of each thing. The types allow fields to be left out, but none that GitHub lacks.

type Some<Value> = Value extends object ? { [Key in keyof Value]?: Some<Value[Key]> } : Value;
type View<Method extends { response: { data: unknown } }> = Some<Method["response"]["data"]>;

export function userView({ id, login, type }: Account) {
  return { id, login, type, node_id: `U_${id}` };
}

export function installationView(installation: Installation): View<Api["apps"]["getInstallation"]> {
  const { id, account, permissions, isSuspended } = installation;
  return { id, account: userView(account), permissions, suspended_at: isSuspended ? timestamp() : null };
}

function pageOf({ world, fullName }: Repository) {
  return `${world.url}/${fullName}`;
}

export function repositoryView(repository: Repository) {
  return {
    ...repository.summary,
    node_id: `R_${repository.id}`,
    owner: userView(repository.owner),
    html_url: pageOf(repository),
    clone_url: `${pageOf(repository)}.git`,
    default_branch: repository.defaultBranch,
    visibility: repository.isPrivate ? "private" : "public",
    archived: repository.isArchived,
    disabled: false,
    fork: repository.parent !== undefined,
    has_issues: repository.hasIssues,
    topics: repository.topics,
    language: repository.language ?? null,
    size: repository.sizeKb,
    pushed_at: timestamp(repository.pushedAt),
  } satisfies View<Api["repos"]["get"]>;
}

/** By its fields, because `Pull` is not yet defined while `Issue` loads this file. */
function isPull(issue: Issue): issue is Pull {
  return "branch" in issue;
}

function threadView(issue: Issue) {
  return {
    id: issue.id,
    node_id: `${isPull(issue) ? "PR" : "I"}_${issue.id}`,
    number: issue.number,
    html_url: `${pageOf(issue.repository)}/${isPull(issue) ? "pull" : "issues"}/${issue.number}`,
    state: issue.state,
    locked: false,
    title: issue.title,
    body: issue.body || null,
    user: userView(issue.user),
    labels: [...issue.labels].map((name) => ({ name })),
    created_at: issue.createdAt,
    updated_at: issue.updatedAt,
    closed_at: issue.closed?.at ?? null,
  };
}

export function issueView(issue: Issue): View<Api["issues"]["get"]> {
  const view = threadView(issue);
  const pull = isPull(issue) ? { pull_request: { html_url: view.html_url } } : {};
  const repository_url = apiOf(issue.repository);
  return { ...view, ...pull, repository_url, closed_by: issue.closed ? userView(issue.closed.by) : null };
}

export function pullView(pull: Pull): View<Api["pulls"]["get"]> {
  const side = (repository: Repository, ref: string, sha: string | undefined) => ({
    label: `${repository.owner.login}:${ref}`,
    ref,
    sha,
    user: userView(repository.owner),
    repo: repositoryView(repository),
  });
  return {
    ...threadView(pull),
    head: side(pull.from, pull.branch, pull.head),
    base: side(pull.repository, pull.base, pull.repository.head(pull.base)),
    draft: pull.isDraft,
    merged_at: pull.mergeCommit ? pull.closed?.at : null,
    merge_commit_sha: pull.mergeCommit ?? null,
    auto_merge: pull.autoMerge ? { merge_method: pull.autoMerge } : null,
    requested_reviewers: [...pull.reviewers].map((login) => userView(pull.repository.world.account(login))),
    requested_teams: [...pull.teamReviewers].map((slug) => ({ slug })),
  };
}

/** A list of pull requests lacks these fields. */
export function wholePullView(pull: Pull): View<Api["pulls"]["get"]> {
  // As on GitHub until it has worked that out in the background.
  return { ...pullView(pull), merged: pull.mergeCommit !== undefined, mergeable: null, mergeable_state: "unknown" };
}

export function commentView(issue: Issue, comment: Comment) {
  return {
    id: comment.id,
    node_id: `IC_${comment.id}`,
    html_url: `${threadView(issue).html_url}#${comment.review ? "discussion_r" : "issuecomment-"}${comment.id}`,
    user: userView(comment.user),
    body: comment.body,
    created_at: comment.createdAt,
    updated_at: comment.updatedAt,
    // It says nothing of what a person may do, so here it is the same for all.
    author_association: "MEMBER",
    ...(!comment.review && { issue_url: `${apiOf(issue.repository)}/issues/${issue.number}` }),
  } satisfies View<Api["issues"]["getComment"]>;
}

function apiOf({ world, fullName }: Repository) {
  return `${world.url}/api/v3/repos/${fullName}`;
}

export function reviewCommentView(pull: Pull, comment: Comment): View<Api["pulls"]["getReviewComment"]> {
  const { path, commit, line, startLine, side, inReplyTo } = comment.review ?? {};
  return {
    ...commentView(pull, comment),
    pull_request_url: `${apiOf(pull.repository)}/pulls/${pull.number}`,
    path,
    commit_id: commit,
    original_commit_id: commit,
    line,
    original_line: line,
    start_line: startLine ?? null,
    original_start_line: startLine ?? null,
    side,
    start_side: startLine === undefined ? null : side,
    subject_type: line === undefined ? "file" : "line",
    in_reply_to_id: inReplyTo,
  };
}

export function checkRunView({ world }: Repository, run: CheckRun): View<Api["checks"]["get"]> {
  const { annotations, output, conclusion = null, ...rest } = run;
  const app = { id: world.app.id, slug: world.app.slug };
  return { ...rest, conclusion, app, output: { ...output, annotations_count: annotations.length } };
}
