import * as z from "zod";
import { messageOf, Refusal, RegraftError } from "../errors.js";
import type { JobContext } from "./context.js";
import { clipped, codeBlock } from "./github/markdown.js";
import { httpStatusOf } from "./github/responses.js";
import { Postponed } from "./queue/queue.js";

const MAX_EXPLANATION_LENGTH = 3000;
/** A 401 is an expired token, and a 404 is often something too new for the server that was asked. Both pass. */
const LASTING_STATUSES = [400, 403, 410, 413, 422, 451];
/** GraphQL answers 200 to all, and says in the body whether it refused or merely failed. */
const refusedMutation = z.object({
  errors: z.array(z.object({ type: z.enum(["UNPROCESSABLE", "FORBIDDEN"]) })).min(1),
});

/** What a job read has changed under it. It is tried again, and reads afresh. */
export class Overtaken extends Error {}

/** A fault that trying again will not cure, as a `RegraftError`. Undefined if it may pass. */
export function lastingFault(error: unknown): RegraftError | undefined {
  if (error instanceof RegraftError) return error;
  const status = httpStatusOf(error) ?? 0;
  if (!LASTING_STATUSES.includes(status) && !refusedMutation.safeParse(error).success) return undefined;
  const remedy = status === 403 ? "Check the permissions that Regraft has on this repository." : undefined;
  return new Refusal(`GitHub refused a request: ${messageOf(error)}`, { remedy });
}

export function explain({ message }: RegraftError): string {
  return clipped(message, MAX_EXPLANATION_LENGTH);
}

/** What to tell people about an error. One that deserves another attempt is thrown again. */
export function explainOrRetry(error: unknown, { run, log }: Pick<JobContext, "run" | "log">): string {
  const lasting = lastingFault(error);
  if (lasting) return explain(lasting);
  if (error instanceof Postponed || !run.isLastAttempt) throw error;
  // The details may name the operator's hosts and paths, so they stay in the log.
  log.error({ err: error, job: run.id }, "The last attempt failed");
  return "Regraft met a fault that did not pass after several attempts.\nThe operator's log has the details.";
}

export function showError(explanation: string): string {
  return codeBlock(explanation, "text");
}

/** For a mistake in a repository that another job reports. */
export async function unlessMistaken<Result>(work: Promise<Result>): Promise<Result | undefined> {
  try {
    return await work;
  } catch (error) {
    if (error instanceof RegraftError) return undefined;
    throw error;
  }
}
