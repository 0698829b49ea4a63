import path from "node:path";
import type { Logger } from "pino";
import { CloneCache } from "../git/clone-cache.js";
import type { GitHubAccess } from "../github/access.js";
import { handleJob } from "../handle-job.js";
import type { Isolation } from "../isolation/isolation.js";
import type { NewJob, OpenQueue, Queue } from "../queue/queue.js";
import type { Settings } from "../settings.js";
import { MB } from "../units.js";
import { assertUsableGit } from "./git-version.js";
import { type Supervision, supervised } from "./supervise.js";

interface WorkerParts extends Omit<Supervision, "limitSeconds"> {
  readonly settings: Settings;
  readonly queue: OpenQueue;
  readonly github: GitHubAccess;
  readonly isolation: Isolation;
  /** This process's own. */
  readonly folder: string;
  readonly log: Logger;
}

/** Takes jobs until the queue is closed. Returns the cache of clones, for its counts. */
export function startWorker({ settings, queue, github, isolation, folder, ...supervision }: WorkerParts): CloneCache {
  assertUsableGit();
  const clones = new CloneCache(path.join(folder, "clones"), settings.REGRAFT_CLONE_CACHE_MB * MB);
  const services = { github, isolation, clones, maxRepositoryBytes: settings.REGRAFT_MAX_REPOSITORY_MB * MB };
  const handler = supervised(
    (job, run, log) => handleJob(job.data, run, { ...services, queue: tracing(queue, job), log }),
    { ...supervision, limitSeconds: settings.REGRAFT_JOB_SECONDS },
  );
  queue.work(handler, settings.REGRAFT_CONCURRENCY);
  return clones;
}

/** The jobs that a job adds carry its delivery, so that the log can be followed from webhook to pull request. */
function tracing(queue: Queue, { delivery }: NewJob): Queue {
  return {
    store: queue.store,
    add: (job) => queue.add({ delivery, ...job }),
    setSchedules: (group, schedules) => queue.setSchedules(group, schedules),
  };
}
