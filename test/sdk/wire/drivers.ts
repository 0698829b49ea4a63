import fs from "node:fs";
import path from "node:path";
import { build } from "esbuild";
import { packagePath } from "../../../src/package-files.js";
import { output, sdkFolder } from "../toolchains.js";

/** One client, and one of the calls that each language's `calls` file defines. */
export interface Job {
  call: string;
  baseUrl?: string;
  credentials?: Record<string, string>;
  /** In milliseconds. */
  timeout?: number;
  maxRetries?: number;
  /** Sends through an HTTP client of the caller's, which counts the attempts. */
  ownHttpClient?: boolean;
}

export interface Outcome {
  /** The result, or the items that a list or stream gave before it ended. */
  value?: unknown;
  /** `kind` is such as `NotFound`, `Timeout`, or `SDK` for a call that the SDK refuses. */
  error?: { kind: string; status?: number; body?: unknown; message?: unknown; requestId?: string };
  attempts?: number;
}

/** A secret that was read from a file often ends in a line break. */
const ENVIRONMENT = { ACME_ENV_KEY: "from-environment\n" };

const python = (mode: string) => ({
  name: `Python, ${mode}`,
  language: "python" as const,
  needs: ["python3"],
  extension: ".py",
  folder: ".",
  build: async () => {},
  command: (jobs: string) => ["python3", "driver.py", jobs, mode],
});

export const DRIVERS = [
  {
    name: "TypeScript",
    language: "typescript" as const,
    needs: [],
    extension: ".ts",
    folder: ".",
    async build(root: string) {
      const checks = ["--ignoreConfig", "--strict", "--noEmit", "--target", "es2022", "--module", "nodenext"];
      await output(root, [packagePath("node_modules/.bin/tsc"), ...checks, "calls.ts"]);
      await build({ absWorkingDir: root, entryPoints: ["driver.ts"], bundle: true, format: "esm", outfile: "run.mjs" });
    },
    command: (jobs: string) => [process.execPath, "run.mjs", jobs],
  },
  python("sync"),
  python("async"),
  {
    name: "Go",
    language: "go" as const,
    needs: ["go"],
    extension: ".go",
    folder: "driver",
    build: (root: string) => output(root, ["go", "build", "-ldflags=-s -w", "-o", "run", "./driver"]),
    command: (jobs: string) => ["./run", jobs],
  },
];

/** Builds a program on a spec's SDK, with the calls in `fixtures/<calls>/`, and has it run each batch of jobs. */
export async function runJobs(driver: (typeof DRIVERS)[number], spec: string, calls: string, batches: Job[][]) {
  const root = await sdkFolder(spec, driver.language);
  try {
    fs.mkdirSync(path.join(root, driver.folder), { recursive: true });
    for (const source of ["drivers/driver", `${calls}/calls`].map((name) => name + driver.extension)) {
      const target = path.join(root, driver.folder, path.basename(source));
      fs.copyFileSync(path.join(import.meta.dirname, "fixtures", source), target);
    }
    await driver.build(root);
    const outcomes: Outcome[] = [];
    for (const jobs of batches) {
      const printed = await output(root, driver.command(JSON.stringify(jobs)), ENVIRONMENT);
      if (!/^\[[^\n]*\]\n$/.test(printed)) throw new Error(`The driver printed more than its outcomes:\n${printed}`);
      outcomes.push(...JSON.parse(printed));
    }
    return outcomes;
  } finally {
    fs.rmSync(root, { recursive: true });
  }
}
