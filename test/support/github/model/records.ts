import type { Identity } from "./bare-git.js";

/** The person who acts unless another is named. She may write to every repository. */
export const MAINTAINER = "alice";

export interface Account {
  readonly id: number;
  readonly login: string;
  readonly type: "User" | "Organization" | "Bot";
}

export type Permissions = Partial<Record<string, "read" | "write">>;

export type Role = "admin" | "maintain" | "write" | "triage" | "read";

export interface Installation {
  readonly id: number;
  readonly account: Account;
  permissions: Permissions;
  isSuspended: boolean;
  /** What is left of the hour's requests. */
  quota: { limit: number; remaining: number; resetsAt: number };
}

interface Reaction {
  readonly id: number;
  readonly user: Account;
  readonly content: string;
}

export interface Comment {
  readonly id: number;
  readonly user: Account;
  body: string;
  readonly createdAt: string;
  updatedAt: string;
  readonly reactions: Reaction[];
  /** Only a review comment has this. */
  readonly review?: ReviewPlace;
}

export interface ReviewPlace {
  readonly path: string;
  readonly commit: string;
  /** Left out for a comment on the whole file. */
  readonly line?: number;
  readonly startLine?: number;
  readonly side: "LEFT" | "RIGHT";
  readonly inReplyTo?: number;
}

export interface CheckRun {
  readonly id: number;
  readonly name: string;
  readonly head_sha: string;
  external_id?: string;
  status: "queued" | "in_progress" | "completed";
  conclusion?: "success" | "failure" | "neutral" | "action_required" | "cancelled" | "skipped" | "timed_out";
  output: { title?: string; summary?: string; text?: string };
  readonly annotations: { path: string; start_line: number; end_line: number; message: string }[];
}

/** What GitHub answers when it will not do something. */
export class Refused extends Error {
  constructor(
    readonly status: number,
    message: string,
    readonly errors?: object[],
  ) {
    super(message);
  }
}

export function notFound(): never {
  throw new Refused(404, "Not Found");
}

export function invalid(resource: string, message: string): never {
  throw new Refused(422, "Validation Failed", [{ resource, code: "custom", message }]);
}

export function checkedBody(resource: string, body: string): string {
  return Array.from(body).length > 65_536 ? invalid(resource, "body is too long (maximum is 65536 characters)") : body;
}

/** GitHub's times have no fractions of a second. */
export function timestamp(at = Date.now()): string {
  return new Date(at).toISOString().replace(/\.\d+/, "");
}

export function identityOf({ id, login }: Account): Identity {
  return { name: login, email: `${id}+${login}@users.noreply.github.com` };
}
