import { type ChildProcess, fork } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { Refusal, reviveError } from "../../errors.js";
import { workerPath } from "../../package-files.js";
import { removeFolder } from "../folders.js";
import { MB } from "../units.js";
import { outgrows } from "./disk-watch.js";
import { bareEnvironment } from "./environment.js";
import type { Place } from "./isolation.js";
import {
  type FromRunner,
  OUT_OF_MEMORY_SIGNAL,
  type Task,
  type TaskKind,
  type TaskResults,
  type ToRunner,
} from "./messages.js";
import { killIfAlive } from "./processes.js";
import type { Rules } from "./rules.js";

const KEPT_OUTPUT_LENGTH = 2000;
/** Parsers never give memory back, so a runner is replaced from time to time. */
const MAX_TASKS = 500;

interface Caller {
  resolve(result: unknown): void;
  reject(error: unknown): void;
  readonly readRepositoryFile: Place["readRepositoryFile"];
}

/** One process that runs recipes, one at a time. */
export class Runner {
  /** It is also the temporary folder, so it holds all that commands are given to write in. */
  readonly #home: string;
  readonly #child: ChildProcess;
  readonly #ended: Promise<void>;
  readonly #commands = new Set<number>();
  #caller?: Caller;
  #tasks = 0;
  #isSpent = false;
  #output = "";

  constructor(
    private readonly rules: Rules,
    workFolder: string,
  ) {
    fs.mkdirSync(workFolder, { recursive: true });
    const home = fs.mkdtempSync(path.join(workFolder, "runner-"));
    this.#home = home;
    this.#child = fork(workerPath("runner"), [String(rules.memoryMb)], {
      cwd: home,
      env: bareEnvironment(home),
      execArgv: [`--max-old-space-size=${rules.memoryMb}`],
      serialization: "advanced",
      stdio: ["ignore", "ignore", "pipe", "ipc"],
      // Out of reach of Ctrl-C, which asks the worker to drain.
      detached: true,
    });
    this.#child.stderr?.setEncoding("utf8").on("data", (chunk: string) => {
      this.#output = (this.#output + chunk).slice(-KEPT_OUTPUT_LENGTH);
    });
    this.#child.on("message", (message: FromRunner) => this.#receive(message));
    this.#child.on("error", (error) => this.#abandon(error));
    this.#ended = new Promise<void>((resolve) => {
      this.#child.once("close", (_status, signal) => resolve(this.#abandon(this.#explainEnd(signal))));
    })
      .then(() => removeFolder(home))
      // What cannot be removed now goes with the work folder.
      .catch(() => undefined);
  }

  /** False once it has ended, or has run anything that a repository supplied. */
  get isReusable(): boolean {
    return !this.#isSpent && this.#tasks < MAX_TASKS;
  }

  async perform<Kind extends TaskKind>(
    task: Task<Kind>,
    { readRepositoryFile, signal }: Place,
  ): Promise<TaskResults[Kind]> {
    signal?.throwIfAborted();
    this.#tasks++;
    const timer = setTimeout(() => this.#abandon(this.#pastTimeLimit()), this.rules.seconds * 1000);
    const onAbort = (): void => this.#abandon(signal?.reason);
    signal?.addEventListener("abort", onAbort);
    try {
      return await new Promise<TaskResults[Kind]>((resolve, reject) => {
        this.#caller = { resolve, reject, readRepositoryFile };
        this.#send({ type: "task", task });
      });
    } finally {
      this.#caller = undefined;
      clearTimeout(timer);
      signal?.removeEventListener("abort", onAbort);
    }
  }

  /** Resolves when the process and its files are gone. */
  stop(): Promise<void> {
    this.#abandon(new Error("The worker is shutting down."));
    return this.#ended;
  }

  #send(message: ToRunner): void {
    this.#child.send(message);
  }

  #receive(message: FromRunner): void {
    switch (message.type) {
      case "done":
        this.#caller?.resolve(message.result);
        break;
      case "failed":
        // After a fault of our own, the state of the process is anyone's guess.
        this.#isSpent ||= message.error.kind === "internal";
        this.#caller?.reject(reviveError(message.error));
        break;
      case "read":
        this.#caller
          ?.readRepositoryFile(message.repository, message.path)
          .then((bytes) => this.#send({ type: "file", id: message.id, bytes }))
          .catch((error: unknown) => this.#abandon(error));
        break;
      case "plugin":
        this.#isSpent = true;
        break;
      case "command":
        this.#isSpent ||= !this.rules.sandbox;
        if (message.isRunning) void this.#watchCommand(message.pid);
        else this.#commands.delete(message.pid);
    }
  }

  async #watchCommand(pid: number): Promise<void> {
    this.#commands.add(pid);
    const { diskMb } = this.rules;
    if (!(await outgrows(this.#home, diskMb * MB, () => this.#commands.has(pid)))) return;
    this.#abandon(
      new Refusal(`The recipe was stopped at the disk limit of ${diskMb} MB.`, {
        remedy: "Have its commands write less, or ask the operator to raise REGRAFT_MAX_DISK_MB.",
      }),
    );
  }

  #abandon(reason: unknown): void {
    this.#isSpent = true;
    this.#caller?.reject(reason);
    this.#child.kill("SIGKILL");
    for (const pid of this.#commands) killIfAlive(-pid);
    this.#commands.clear();
  }

  #pastTimeLimit(): Refusal {
    return new Refusal(`The recipe was stopped at the time limit of ${this.rules.seconds} s.`, {
      remedy: "Narrow it with `files`, or ask the operator to raise REGRAFT_RECIPE_SECONDS.",
    });
  }

  #explainEnd(signal: NodeJS.Signals | null): Error {
    if (signal !== OUT_OF_MEMORY_SIGNAL && !this.#output.includes("out of memory")) {
      return new Error(`The process that ran the recipe ended early (${signal ?? "by itself"}). ${this.#output}`);
    }
    return new Refusal(`The recipe was stopped at the memory limit of ${this.rules.memoryMb} MB.`, {
      remedy: "Narrow it with `files`, or ask the operator to raise REGRAFT_MAX_MEMORY_MB.",
    });
  }
}
