import * as z from "zod";
import { commandLines } from "./commands/command-lines.js";
import { commitId } from "./git/commit-id.js";
import { findMarker } from "./github/markers.js";
import {
  type CommentRef,
  isFromFork,
  type Job,
  queued,
  type RepositoryRef,
  recipeOf,
  upkeepOf,
  type Work,
} from "./jobs.js";
import type { NewJob } from "./queue/queue.js";

const identified = z.object({ id: z.int() });
const account = z.object({ login: z.string(), type: z.string().optional() });

/** The little that is read of any event. GitHub Actions sends no installation. */
const payloadFormat = z.object({
  action: z.string().optional(),
  installation: identified.nullish(),
  repository: identified.extend({ default_branch: z.string().optional() }).nullish(),
  repositories_added: z.array(identified).optional(),
  repositories_removed: z.array(identified).optional(),
  sender: account.nullish(),
  ref: z.string().nullish(),
  before: commitId.optional(),
  after: commitId.optional(),
  forced: z.boolean().optional(),
  issue: z.object({ number: z.int(), user: account.nullish(), pull_request: z.unknown().optional() }).optional(),
  pull_request: z
    .object({
      number: z.int(),
      user: account.nullish(),
      body: z.string().nullish(),
      merged_at: z.string().nullish(),
      head: z.object({ ref: z.string(), repo: identified.nullish() }),
    })
    .optional(),
  comment: identified.extend({ body: z.string().nullish() }).optional(),
  review: identified.optional(),
  schedule: z.string().optional(),
  inputs: z.object({ recipe: z.string().optional() }).nullish(),
});

type Payload = z.output<typeof payloadFormat>;

const REPOSITORY_CHANGES = ["archived", "unarchived", "deleted", "edited", "renamed", "transferred"];

/** What a webhook asks for. This looks at nothing but the payload, so that the webhook is answered at once. */
export function jobsFor(event: string, payload: unknown): NewJob<Job>[] {
  const { data } = payloadFormat.safeParse(payload);
  return data ? workFor(event, data).map(queued) : [];
}

function workFor(event: string, payload: Payload): Work[] {
  const installation = payload.installation?.id ?? 0;
  if (event === "installation") {
    return [{ kind: "installation", installation, cause: payload.action === "created" ? "install" : "catch-up" }];
  }
  if (event === "installation_repositories") {
    const { repositories_added: added = [], repositories_removed: removed = [] } = payload;
    return [
      ...added.map(({ id }) => sync({ installation, id }, "install")),
      ...removed.map(({ id }) => sync({ installation, id }, "catch-up")),
    ];
  }
  return payload.repository ? repositoryWork(event, payload, { installation, id: payload.repository.id }) : [];
}

function repositoryWork(event: string, payload: Payload, repository: RepositoryRef): Work[] {
  switch (event) {
    case "push":
      return pushWork(payload, repository);
    case "pull_request":
      return pullRequestWork(payload, repository);
    case "issue_comment":
      return commentWork(payload, repository, "issue", payload.issue?.pull_request ? payload.issue.number : undefined);
    case "pull_request_review_comment":
      return commentWork(payload, repository, "review", payload.pull_request?.number);
    case "pull_request_review":
      return reviewWork(payload, repository);
    case "issues":
      return isTickedBox(payload) ? [{ kind: "dashboard", repository }] : [];
    case "repository":
      return REPOSITORY_CHANGES.includes(payload.action ?? "") ? [sync(repository, "catch-up")] : [];
    case "schedule":
      return [{ kind: "sync", repository, cause: { kind: "schedule", cron: payload.schedule ?? "" } }];
    case "workflow_dispatch":
      return [dispatchWork(payload, repository)];
    default:
      return [];
  }
}

function sync(repository: RepositoryRef, kind: "install" | "catch-up"): Work {
  return { kind: "sync", repository, cause: { kind } };
}

function isFromBot({ sender }: Payload): boolean {
  return sender?.type === "Bot";
}

function isTickedBox(payload: Payload): boolean {
  return payload.action === "edited" && payload.issue?.user?.type === "Bot" && !isFromBot(payload);
}

function dispatchWork({ inputs }: Payload, repository: RepositoryRef): Work {
  const recipe = inputs?.recipe;
  return recipe ? { kind: "recipe", repository, recipe, trigger: { kind: "request" } } : sync(repository, "catch-up");
}

function pushWork(payload: Payload, repository: RepositoryRef): Work[] {
  const { ref, before, after } = payload;
  if (!before || !after || ref !== `refs/heads/${payload.repository?.default_branch}`) return [];
  // With history rewritten, every pull request may be wrong, whichever files differ.
  if (payload.forced) return [sync(repository, "catch-up")];
  const bot = isFromBot(payload) ? payload.sender?.login : undefined;
  return [{ kind: "sync", repository, cause: { kind: "push", before, after, bot } }];
}

function pullRequestWork(payload: Payload, repository: RepositoryRef): Work[] {
  const { action = "", pull_request: pull } = payload;
  if (!pull) return [];
  const recipe = isFromFork(pull, repository) ? undefined : recipeOf(pull.head.ref);
  const check: Work = { kind: "check", repository, pull: pull.number };
  const checks = ["opened", "reopened", "synchronize"].includes(action) ? [check] : [];
  if (!recipe) return checks;

  const upkeep = upkeepOf(repository, recipe);
  // Other bots push to Regraft's pull requests too, and merge and close them.
  const isOwnDoing = isFromBot(payload) && payload.sender?.login === pull.user?.login;
  // Auto-merge happens in Regraft's name, but no job of its own is there to see it.
  if (isOwnDoing) return action === "closed" && pull.merged_at ? [upkeep] : [];
  // Without its marker, a pull request that is closed would not say which change was declined.
  if (action === "edited") return findMarker(pull.body ?? "") ? [] : [upkeep];
  return ["reopened", "synchronize", "closed"].includes(action) ? [...checks, upkeep] : checks;
}

function commentWork(payload: Payload, repository: RepositoryRef, kind: CommentRef["kind"], pull?: number): Work[] {
  const { action, comment } = payload;
  if (action !== "created" || !comment || pull === undefined || isFromBot(payload)) return [];
  if (commandLines(comment.body ?? "").length === 0) return [];
  return [{ kind: "comment", repository, pull, comment: { kind, id: comment.id } }];
}

function reviewWork(payload: Payload, repository: RepositoryRef): Work[] {
  const { action, review, pull_request: pull } = payload;
  if (action !== "submitted" || !review || !pull || isFromBot(payload)) return [];
  return [{ kind: "review", repository, pull: pull.number, review: review.id }];
}
