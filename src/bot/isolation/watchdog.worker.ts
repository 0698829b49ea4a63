import fs from "node:fs";
import { workerData } from "node:worker_threads";
import { MB } from "../units.js";
import { OUT_OF_MEMORY_SIGNAL } from "./messages.js";
import { killIfAlive } from "./processes.js";

// A thread of the runner, which keeps watch even while a recipe is stuck in a loop. V8's own limit would miss the
// memory of parsers, buffers and commands.

const INTERVAL_MS = 200;
const limitBytes = Number(workerData) * MB;
const parent = process.ppid;

/** Undefined where there is no /proc, or the process has just ended. */
function fromProc<Content>(name: string, read: (path: string) => Content): Content | undefined {
  try {
    return read(`/proc/${name}`);
  } catch {
    return undefined;
  }
}

function readProc(name: string): string {
  return fromProc(name, (file) => fs.readFileSync(file, "utf8")) ?? "";
}

/** A child is listed under the thread that started it. */
function descendantsOf(pid: number): number[] {
  const threads = fromProc(`${pid}/task`, (folder) => fs.readdirSync(folder)) ?? [];
  const children = threads.flatMap((thread) => readProc(`${pid}/task/${thread}/children`).match(/\d+/g) ?? []);
  return children.map(Number).flatMap((child) => [child, ...descendantsOf(child)]);
}

function residentBytes(pid: number): number {
  return Number(/^VmRSS:\s*(\d+)/m.exec(readProc(`${pid}/status`))?.[1] ?? 0) * 1024;
}

setInterval(() => {
  const commands = descendantsOf(process.pid);
  const used = commands.reduce((sum, pid) => sum + residentBytes(pid), process.memoryUsage.rss());
  if (used > limitBytes) process.kill(process.pid, OUT_OF_MEMORY_SIGNAL);
  // With the worker dead, no one else is left to end these.
  if (process.ppid !== parent) for (const pid of [...commands, process.pid]) killIfAlive(pid);
}, INTERVAL_MS);
