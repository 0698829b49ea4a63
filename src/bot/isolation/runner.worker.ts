import { Worker as Thread } from "node:worker_threads";
import { serializeError } from "../../errors.js";
import { workerPath } from "../../package-files.js";
import { botHost, type WorkerLink } from "./bot-host.js";
import type { FromRunner, Task, ToRunner } from "./messages.js";
import { perform } from "./tasks.js";

// The process in which recipes run, one after another. `Runner` is its other end.

const awaitedFiles = new Map<number, (bytes: Buffer | undefined) => void>();
let lastRequest = 0;

const worker: WorkerLink = {
  send(message: FromRunner): void {
    process.send?.(message);
  },
  readRepositoryFile: (repository, path) =>
    new Promise((resolve) => {
      awaitedFiles.set(++lastRequest, resolve);
      worker.send({ type: "read", id: lastRequest, repository, path });
    }),
};

async function answer(task: Task): Promise<void> {
  try {
    worker.send({ type: "done", result: await perform(task, botHost(task, worker)) });
  } catch (error) {
    worker.send({ type: "failed", error: serializeError(error) });
  }
}

process.on("message", (message: ToRunner) => {
  if (message.type === "task") return answer(message.task);
  awaitedFiles.get(message.id)?.(message.bytes);
  return awaitedFiles.delete(message.id);
});
process.on("disconnect", () => process.exit());
// A service manager signals every process, but a draining worker still wants this one's result.
process.on("SIGTERM", () => undefined);
new Thread(workerPath("watchdog"), { workerData: Number(process.argv[2]), execArgv: [] }).unref();
