import { type ApiRequest, route } from "../api/route.js";
import type { Issue } from "../model/issue.js";
import { Pull } from "../model/pull.js";
import { type Comment, notFound, Refused } from "../model/records.js";
import { commentView, issueView, userView } from "../views.js";

export interface ThreadEdit {
  title?: string;
  body?: string | null;
  state?: "open" | "closed";
}

/** These routes serve pull requests too, under the permission for those. */
function permitted<Thread extends Issue>({ need }: ApiRequest<unknown>, thread: Thread | undefined): Thread {
  need(thread instanceof Pull ? "pull_requests" : "issues");
  return thread ?? notFound();
}

function threadOf(request: ApiRequest<unknown>): Issue {
  return permitted(request, request.repository().threads[Number(request.params.issue_number) - 1]);
}

function commentOf(request: ApiRequest<unknown>) {
  const isWanted = ({ id }: Comment) => String(id) === request.params.comment_id;
  const thread = permitted(
    request,
    request.repository().threads.find(({ comments }) => comments.some(isWanted)) ?? notFound(),
  );
  return { thread, comment: thread.comments.find(isWanted) ?? notFound() };
}

export function applyEdit(thread: Issue, { body: { title, body, state }, actor }: ApiRequest<ThreadEdit>) {
  thread.edit({ title, body: body === null ? "" : body }, actor.login);
  if (state === "closed") thread.close(actor.login);
  if (state === "open") thread.reopen(actor.login);
}

export function react({ reactions }: Comment, { world, actor, body: { content } }: ApiRequest<{ content: string }>) {
  const known = reactions.find((reaction) => reaction.user === actor && reaction.content === content);
  const reaction = known ?? { id: world.nextId(), user: actor, content };
  if (!known) reactions.push(reaction);
  return { ...reaction, user: userView(actor) };
}

/** Open ones, newest first, unless the request says otherwise. */
export function listed<Thread extends Issue>(
  threads: Thread[],
  { state = "open", direction }: ApiRequest<unknown>["params"],
) {
  const chosen = threads.filter((thread) => state === "all" || thread.state === state);
  return direction === "asc" ? chosen : chosen.reverse();
}

export const ISSUE_ROUTES = [
  route("GET /repos/{owner}/{repo}/issues", "issues", ({ repository, params, page }) => {
    const labels = params.labels?.split(",") ?? [];
    const isWanted = (thread: Issue) =>
      (!params.creator || thread.user.login === params.creator) && labels.every((label) => thread.labels.has(label));
    return page(listed(repository().threads, params).filter(isWanted)).map(issueView);
  }),

  route<{ title: string; body?: string; labels?: string[] }>(
    "POST /repos/{owner}/{repo}/issues",
    "issues",
    ({ repository, actor, body }) => {
      if (!repository().hasIssues) throw new Refused(410, "Issues has been disabled in this repository.");
      const issue = repository().openIssue(body.title, body.body, actor.login);
      for (const label of body.labels ?? []) issue.labels.add(label);
      return issueView(issue);
    },
  ),

  route("GET /repos/{owner}/{repo}/issues/comments/{comment_id}", "metadata", (request) => {
    const { thread, comment } = commentOf(request);
    return commentView(thread, comment);
  }),

  route("DELETE /repos/{owner}/{repo}/issues/comments/{comment_id}", "none", (request) => {
    const { thread, comment } = commentOf(request);
    thread.deleteComment(comment, request.actor.login);
  }),

  route<{ content: string }>("POST /repos/{owner}/{repo}/issues/comments/{comment_id}/reactions", "none", (request) =>
    react(commentOf(request).comment, request),
  ),

  route("GET /repos/{owner}/{repo}/issues/{issue_number}", "metadata", (request) => issueView(threadOf(request))),

  route<ThreadEdit>("PATCH /repos/{owner}/{repo}/issues/{issue_number}", "none", (request) => {
    applyEdit(threadOf(request), request);
    return issueView(threadOf(request));
  }),

  route("GET /repos/{owner}/{repo}/issues/{issue_number}/comments", "metadata", (request) => {
    const thread = threadOf(request);
    return request.page(thread.comments).map((comment) => commentView(thread, comment));
  }),

  route<{ body: string }>("POST /repos/{owner}/{repo}/issues/{issue_number}/comments", "none", (request) => {
    const thread = threadOf(request);
    return commentView(thread, thread.comment(request.body.body, request.actor.login));
  }),

  route<{ labels: string[] }>("POST /repos/{owner}/{repo}/issues/{issue_number}/labels", "none", (request) => {
    const { labels } = threadOf(request);
    for (const label of request.body.labels) labels.add(label);
    return [...labels].map((name) => ({ name }));
  }),
];
