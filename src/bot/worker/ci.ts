import fs from "node:fs";
import type { Logger } from "pino";
import * as z from "zod";
import { InputError, messageOf } from "../../errors.js";
import { jobsFor } from "../events.js";
import { tokenAccess } from "../github/access.js";
import { RunnerPool } from "../isolation/runner-pool.js";
import { WorkFolder } from "../isolation/work-folder.js";
import { isFailure, OUTCOMES } from "../outcome.js";
import { untilIdle } from "../queue/idle.js";
import { MemoryQueue } from "../queue/memory-queue.js";
import { RateLimits } from "../queue/rate-limits.js";
import { dataFolder, readSettings, type Settings, writeLimits } from "../settings.js";
import { connector } from "./connect.js";
import { createLog } from "./log.js";
import type { Attempt } from "./supervise.js";
import { startWorker } from "./worker.js";

/** Someone pays for each minute of a workflow, and can run it again. */
const ATTEMPTS = 4;

const given = z.string().min(1);
const workflowFormat = z.object({
  GITHUB_TOKEN: given,
  GITHUB_EVENT_NAME: given,
  GITHUB_EVENT_PATH: given,
  GITHUB_REPOSITORY: given,
  GITHUB_REPOSITORY_ID: given,
  GITHUB_API_URL: given,
});

type Workflow = z.output<typeof workflowFormat>;

interface WorkflowResult {
  readonly event: string;
  readonly jobs: readonly { readonly key: string; readonly outcome: string }[];
  readonly hasFailed: boolean;
}

/** Does all that the event of a GitHub Actions run calls for. */
export async function handleWorkflowEvent(
  environment: NodeJS.ProcessEnv,
  tell: (line: string) => void,
): Promise<WorkflowResult> {
  const workflow = readWorkflow(environment);
  // A workflow's PORT or REDIS_URL is meant for its own project.
  const ours = Object.entries(environment).filter(([name]) => name.startsWith("REGRAFT_"));
  const settings = readSettings(Object.fromEntries(ours));
  const write = (entry: string): void => tell(forWorkflowLog(String(JSON.parse(entry).msg), workflow));
  const attempts = await runJobs(workflow, settings, createLog(settings, { write }));
  const failures: string[] = OUTCOMES.filter(isFailure);
  const jobs = attempts
    .filter(({ outcome }) => outcome !== "postponed" && outcome !== "retried")
    .map(({ job, outcome }) => ({ key: job.key, outcome }));
  return {
    event: workflow.GITHUB_EVENT_NAME,
    jobs,
    hasFailed: jobs.some(({ outcome }) => failures.includes(outcome)),
  };
}

function forWorkflowLog(message: string, { GITHUB_REPOSITORY_ID: id }: Workflow): string {
  // A job's key starts with its repository, of which there is only one here.
  const shortened = message.startsWith(`${id}/`) ? message.slice(id.length + 1) : message;
  // Actions takes a line that starts with `::` as a command, and messages quote text from repositories.
  return shortened.replace(/^(?=\s*::)/gm, "> ");
}

/** What GitHub Actions tells a step about its run. */
function readWorkflow(environment: NodeJS.ProcessEnv): Workflow {
  const { data, error } = workflowFormat.safeParse(environment);
  if (data) return data;
  const missing = error.issues.map(({ path }) => String(path[0]));
  const remedy =
    missing.join() === "GITHUB_TOKEN"
      ? "Give the step `env: { GITHUB_TOKEN: ${{ github.token }} }`."
      : "`regraft ci` runs inside GitHub Actions. To run a recipe here, use `regraft run`.";
  throw new InputError(`The environment has no ${missing.join(", ")}.`, { remedy });
}

async function runJobs(workflow: Workflow, settings: Settings, log: Logger): Promise<Attempt[]> {
  const event = workflow.GITHUB_EVENT_NAME.replace(/^pull_request_target$/, "pull_request");
  // A schedule's payload may name no repository.
  const jobs = jobsFor(event, { repository: { id: Number(workflow.GITHUB_REPOSITORY_ID) }, ...readPayload(workflow) });
  if (jobs.length === 0) return [];

  // Actions keeps the clock, so no schedule ever fires here.
  const backoffMs = settings.REGRAFT_RETRY_SECONDS * 1000;
  const queue = new MemoryQueue({ attempts: ATTEMPTS, backoffMs, nextTick: () => undefined });
  const limits = new RateLimits(queue.store, writeLimits(settings));
  const connect = connector(workflow.GITHUB_API_URL, limits, log);
  const github = tokenAccess({ token: workflow.GITHUB_TOKEN, repository: workflow.GITHUB_REPOSITORY, connect });
  const attempts: Attempt[] = [];
  const onAttempt = (attempt: Attempt): number => attempts.push(attempt);

  const workFolder = new WorkFolder(dataFolder(settings));
  let isolation: RunnerPool | undefined;
  try {
    isolation = new RunnerPool(settings, workFolder);
    for (const job of jobs) await queue.add(job);
    startWorker({ settings, queue, github, isolation, folder: workFolder.path, limits, log, onAttempt });
    await untilIdle(queue);
  } finally {
    await queue.close();
    await isolation?.close();
    await workFolder.close();
  }
  return attempts;
}

function readPayload({ GITHUB_EVENT_PATH: path }: Workflow): object {
  try {
    return JSON.parse(fs.readFileSync(path, "utf8"));
  } catch (error) {
    const remedy = "GITHUB_EVENT_PATH must name the JSON file of the event.";
    throw new InputError(`The event cannot be read: ${messageOf(error)}`, { where: { path }, remedy });
  }
}
