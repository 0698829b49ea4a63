import * as z from "zod";
import type { JobContext } from "../context.js";
import { clipped } from "../github/markdown.js";
import { marker, readMarker } from "../github/markers.js";
import { unlessStatus } from "../github/responses.js";
import type { RepositoryRef } from "../jobs.js";
import { type Status, statusFormat } from "../recipes/status.js";
import { repositoryKey } from "../records.js";
import { type Hour, hourFormat } from "../sweeps/hour.js";

const MAX_MARKER_LENGTH = 20_000;
const MAX_KEPT_ERROR_LENGTH = 600;

const memoFormat = z.object({
  statuses: z.record(z.string(), statusFormat),
  unfinishedSweeps: z.array(z.string()).default([]),
  hours: z.record(z.string(), hourFormat).default({}),
});

/** What the issue's marker keeps for when the store has nothing: after a wipe, and in `regraft ci`. */
export interface DashboardMemo {
  readonly statuses: ReadonlyMap<string, Status>;
  readonly unfinishedSweeps: readonly string[];
  /** By sweep. */
  readonly hours: ReadonlyMap<string, Hour>;
}

export interface DashboardIssue {
  readonly number: number;
  readonly state: string;
  readonly body?: string | null;
  readonly pull_request?: unknown;
}

/** GitHub's list can lag behind a new issue, so its number is kept. */
export function rememberIssue({ queue, ref }: JobContext, { number }: DashboardIssue): Promise<void> {
  return queue.store.set(keyOf(ref), String(number));
}

function keyOf(ref: RepositoryRef): string {
  return `dashboard/${repositoryKey(ref)}`;
}

export async function findIssue(context: JobContext): Promise<DashboardIssue | undefined> {
  const { session, identity, queue, ref } = context;
  const { api, at } = session;
  const number = Number(await queue.store.get(keyOf(ref)));
  const known = number ? await unlessStatus([404, 410], api.issues.get({ ...at, issue_number: number })) : undefined;
  // GitHub redirects to an issue that was moved to another repository.
  if (known?.data.repository_url.endsWith(`/${at.owner}/${at.repo}`)) return known.data;

  const query = { ...at, creator: identity.login, state: "all", direction: "asc", per_page: 100 } as const;
  for await (const { data } of api.paginate.iterator(api.issues.listForRepo, query)) {
    const issue = data.find(({ pull_request, body }) => !pull_request && readMarker(memoFormat, body ?? ""));
    if (!issue) continue;
    await rememberIssue(context, issue);
    return issue;
  }
  return undefined;
}

export function readMemo(issue: DashboardIssue | undefined): DashboardMemo {
  const { statuses = {}, unfinishedSweeps = [], hours = {} } = readMarker(memoFormat, issue?.body ?? "") ?? {};
  return { statuses: new Map(Object.entries(statuses)), unfinishedSweeps, hours: new Map(Object.entries(hours)) };
}

export function formatMemo({ statuses, unfinishedSweeps, hours }: DashboardMemo): string {
  const kept = Object.fromEntries([...statuses].map(([name, status]) => [name, asKept(status)]));
  const sweeps = { unfinishedSweeps, hours: hours.size > 0 ? Object.fromEntries(hours) : undefined };
  const memo = marker({ statuses: kept, ...sweeps });
  return memo.length > MAX_MARKER_LENGTH ? marker({ statuses: {}, ...sweeps }) : memo;
}

export function asKept({ outcome, pull, error }: Status): Status {
  // These read the same, so going from one to another must not edit the issue.
  const isOpen = outcome === "updated" || outcome === "unchanged";
  return { outcome: isOpen ? "opened" : outcome, pull, error: error && clipped(error, MAX_KEPT_ERROR_LENGTH) };
}
