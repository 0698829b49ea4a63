import { type ChildProcess, spawn } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { InputError } from "../../errors.js";
import { download } from "../../workspace/download.js";
import type { CommandRequest, Host } from "../../workspace/host.js";
import { removeFolder } from "../folders.js";
import { bareEnvironment } from "./environment.js";
import type { FromRunner, Task } from "./messages.js";
import { allowsCommand, allowsUrl } from "./rules.js";
import { SANDBOX_HOME, sandboxed } from "./sandbox.js";

/** The runner's way back to the worker. */
export interface WorkerLink extends Pick<Host, "readRepositoryFile"> {
  send(message: FromRunner): void;
}

/** The host of a recipe from a repository: it may do only what the operator allowed. */
export function botHost(task: Task, worker: WorkerLink): Host {
  const { rules, cacheFolder } = task;
  return {
    commandTimeLimitMs: rules.seconds * 1000,
    cacheFolder,
    allows(argv): boolean {
      const isAllowed = allowsCommand(rules, argv);
      if (isAllowed) worker.send({ type: "plugin" });
      return isAllowed;
    },
    spawn(request): ChildProcess {
      const child = spawnAllowed(request, task);
      const { pid } = child;
      if (pid === undefined) return child;
      worker.send({ type: "command", pid, isRunning: true });
      return child.once("close", () => worker.send({ type: "command", pid, isRunning: false }));
    },
    fetch: (url) => download(url, (target) => allowsUrl(rules, target)),
    readRepositoryFile: worker.readRepositoryFile,
  };
}

function spawnAllowed(request: CommandRequest, { rules, folder }: Task): ChildProcess {
  if (!allowsCommand(rules, request.argv)) {
    throw new InputError(`This Regraft is not allowed to run \`${request.argv.join(" ")}\`.`, {
      remedy: "Ask its operator to add the command to REGRAFT_ALLOWED_COMMANDS.",
    });
  }
  // Tools read settings from their home, so no two commands share one.
  const home = fs.mkdtempSync(path.join(os.tmpdir(), "home-"));
  const { sandbox } = rules;
  const argv = sandbox ? sandboxed(sandbox, request, { checkout: fs.realpathSync(folder), home }) : request.argv;
  const [program = "", ...args] = argv;
  const env = { ...bareEnvironment(sandbox ? SANDBOX_HOME : home), PWD: request.cwd };
  const child = spawn(program, args, { cwd: request.cwd, env, detached: true });
  // What cannot be removed now goes with the runner's own folder.
  return child.once("close", () => removeFolder(home).catch(() => undefined));
}
