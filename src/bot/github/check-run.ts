import { messageOf } from "../../errors.js";
import type { JobContext } from "../context.js";
import { digest } from "../digest.js";
import type { Session } from "./access.js";
import { clipped, MAX_BODY_LENGTH } from "./markdown.js";
import { httpStatusOf } from "./responses.js";

/** A summary's limit is in bytes, and a character may take three. */
export const MAX_SUMMARY_LENGTH = MAX_BODY_LENGTH / 3;
const ANNOTATIONS_A_REQUEST = 50;
const MAX_ANNOTATIONS = 500;
const MAX_MESSAGE_LENGTH = 10_000;

interface Annotation {
  readonly path: string;
  readonly line?: number;
  readonly endLine?: number;
  readonly message: string;
}

export interface Check {
  readonly name: string;
  readonly conclusion: "success" | "neutral" | "failure";
  readonly title: string;
  /** Markdown. */
  readonly summary: string;
  readonly annotations?: readonly Annotation[];
}

/**
 * Puts a finished check on a commit, unless the same one is there. Only an App may, so with a personal token the
 * check goes to the log, and the work that it is about goes on.
 */
export async function postCheck({ session, log }: JobContext, commit: string, check: Check): Promise<void> {
  try {
    await createOnce(session, commit, check);
  } catch (error) {
    if (httpStatusOf(error) !== 403) throw error;
    log.warn(`The check "${check.name}" could not be made: ${messageOf(error)}\n${check.title}\n${check.summary}`);
  }
}

async function createOnce({ api, at }: Session, commit: string, check: Check): Promise<void> {
  const { name, conclusion, title, summary } = check;
  const id = digest(check);
  const { data } = await api.checks.listForRef({ ...at, ref: commit, check_name: name });
  if (data.check_runs.some((run) => run.external_id === id)) return;

  const annotations = (check.annotations ?? [])
    .slice(0, MAX_ANNOTATIONS)
    .map(({ path, line = 1, endLine, message }) => ({
      path,
      start_line: line,
      end_line: endLine ?? line,
      annotation_level: "failure" as const,
      message: clipped(message, MAX_MESSAGE_LENGTH),
    }));
  const nextOutput = (): { title: string; summary: string; annotations: typeof annotations } => ({
    title,
    summary,
    annotations: annotations.splice(0, ANNOTATIONS_A_REQUEST),
  });
  const finished = { name, head_sha: commit, external_id: id, status: "completed", conclusion } as const;
  const { data: run } = await api.checks.create({ ...at, ...finished, output: nextOutput() });
  while (annotations.length > 0) await api.checks.update({ ...at, check_run_id: Number(run.id), output: nextOutput() });
}
