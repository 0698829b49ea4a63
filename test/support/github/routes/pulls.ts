import { type ApiRequest, route } from "../api/route.js";
import type { Pull } from "../model/pull.js";
import { invalid, notFound, Refused } from "../model/records.js";
import { commentView, pullView, reviewCommentView, wholePullView } from "../views.js";
import { applyEdit, listed, react, type ThreadEdit } from "./issues.js";

const FILE_STATUS: Record<string, string> = { A: "added", D: "removed", M: "modified", T: "changed" };

interface PullRequest {
  title?: string;
  head: string;
  base: string;
  body?: string;
  draft?: boolean;
}

function pullOf({ repository, params }: ApiRequest<unknown>): Pull {
  return repository().pulls.find(({ number }) => String(number) === params.pull_number) ?? notFound();
}

function reviewOf(request: ApiRequest<unknown>) {
  return pullOf(request).reviews.find(({ summary }) => summary.id === Number(request.params.review_id)) ?? notFound();
}

function reviewCommentOf({ repository, params }: ApiRequest<unknown>) {
  const all = repository().pulls.flatMap((pull) => pull.reviewComments.map((comment) => ({ pull, comment })));
  return all.find(({ comment }) => String(comment.id) === params.comment_id) ?? notFound();
}

export const PULL_ROUTES = [
  route("GET /repos/{owner}/{repo}/pulls", "pull_requests", ({ repository, params, page }) => {
    // GitHub ignores a `head` that names no owner.
    const hasHead = (pull: Pull) =>
      !params.head?.includes(":") || `${pull.from.owner.login}:${pull.branch}` === params.head;
    const pulls = listed(repository().pulls, params).filter(
      (pull) => hasHead(pull) && (params.base ?? pull.base) === pull.base,
    );
    return page(pulls).map(pullView);
  }),

  route<PullRequest>(
    "POST /repos/{owner}/{repo}/pulls",
    "pull_requests",
    ({ repository, actor, body: { title = "", head, base, body, draft } }) => {
      const branch = head.replace(`${repository().owner.login}:`, "");
      return pullView(repository().openPull({ title, branch, base, body, isDraft: draft, by: actor.login }));
    },
  ),

  route("GET /repos/{owner}/{repo}/pulls/comments/{comment_id}", "pull_requests", (request) => {
    const { pull, comment } = reviewCommentOf(request);
    return reviewCommentView(pull, comment);
  }),

  route("DELETE /repos/{owner}/{repo}/pulls/comments/{comment_id}", "pull_requests", (request) => {
    const { pull, comment } = reviewCommentOf(request);
    pull.reviewComments.splice(pull.reviewComments.indexOf(comment), 1);
  }),

  route<{ content: string }>(
    "POST /repos/{owner}/{repo}/pulls/comments/{comment_id}/reactions",
    "pull_requests",
    (request) => react(reviewCommentOf(request).comment, request),
  ),

  route("GET /repos/{owner}/{repo}/pulls/{pull_number}", "pull_requests", (request) => wholePullView(pullOf(request))),

  route<ThreadEdit & { base?: string }>(
    "PATCH /repos/{owner}/{repo}/pulls/{pull_number}",
    "pull_requests",
    (request) => {
      const pull = pullOf(request);
      const { base = pull.base } = request.body;
      if (base !== pull.base && !pull.repository.head(base)) {
        invalid("PullRequest", `Proposed base branch '${base}' was not found`);
      }
      applyEdit(pull, request);
      pull.base = base;
      return pullView(pull);
    },
  ),

  route("GET /repos/{owner}/{repo}/pulls/{pull_number}/files", "pull_requests", (request) => {
    const entries = pullOf(request)
      .diff("--name-status", "--no-renames", "-z")
      .matchAll(/(\w)\0([^\0]+)\0/g);
    return request.page([...entries]).map(([, letter = "", filename]) => ({ filename, status: FILE_STATUS[letter] }));
  }),

  route<{ reviewers?: string[]; team_reviewers?: string[] }>(
    "POST /repos/{owner}/{repo}/pulls/{pull_number}/requested_reviewers",
    "pull_requests",
    (request) => {
      const pull = pullOf(request);
      const { reviewers = [], team_reviewers: teams = [] } = request.body;
      if (reviewers.some((login) => !pull.repository.roles.has(login))) {
        throw new Refused(422, "Reviews may only be requested from collaborators.");
      }
      for (const login of reviewers) pull.reviewers.add(login);
      for (const team of teams) pull.teamReviewers.add(team);
      return pullView(pull);
    },
  ),

  route("GET /repos/{owner}/{repo}/pulls/{pull_number}/comments", "pull_requests", (request) => {
    const pull = pullOf(request);
    return request.page(pull.reviewComments).map((comment) => reviewCommentView(pull, comment));
  }),

  route<{ body: string }>(
    "POST /repos/{owner}/{repo}/pulls/{pull_number}/comments/{comment_id}/replies",
    "pull_requests",
    (request) => {
      const { pull, comment } = reviewCommentOf(request);
      if (pull !== pullOf(request)) notFound();
      if (comment.review?.inReplyTo) invalid("PullRequestReviewComment", "Replies to replies are not supported");
      return reviewCommentView(pull, pull.reply(comment, request.body.body, request.actor.login));
    },
  ),

  route("GET /repos/{owner}/{repo}/pulls/{pull_number}/reviews/{review_id}", "pull_requests", (request) =>
    commentView(pullOf(request), reviewOf(request).summary),
  ),

  route("GET /repos/{owner}/{repo}/pulls/{pull_number}/reviews/{review_id}/comments", "pull_requests", (request) =>
    request.page(reviewOf(request).comments).map((comment) => reviewCommentView(pullOf(request), comment)),
  ),
];
