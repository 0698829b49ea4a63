import { spawnSync } from "node:child_process";
import { packagePath } from "../../src/package-files.js";

// Node reads these certificates at every start, which can take 60 ms. No contender uses the network.
const { NODE_EXTRA_CA_CERTS: _, ...TIMED_ENV } = process.env;

/** The words that start the built command. */
export const REGRAFT: readonly string[] = [process.execPath, packagePath("dist/regraft.js")];

export interface Contender {
  readonly argv: readonly string[];
  readonly cwd?: string;
  readonly env?: NodeJS.ProcessEnv;
  /** Runs before each timed run, to put files back as they were. */
  readonly prepare?: () => void;
  /** Exit statuses that are no failure; 0 alone by default. */
  readonly statuses?: readonly number[];
}

export interface Timing {
  readonly seconds: number;
  readonly stdout: string;
}

/** Times one whole process, start-up included. */
export function timeProcess({ argv: [program = "", ...args], cwd, env, prepare, statuses = [0] }: Contender): Timing {
  prepare?.();
  const start = performance.now();
  const run = spawnSync(program, args, { cwd, env: { ...TIMED_ENV, ...env }, encoding: "utf8", maxBuffer: 2 ** 30 });
  const seconds = (performance.now() - start) / 1000;
  if (run.status === null || !statuses.includes(run.status)) {
    throw new Error(`${program} ${args.join(" ")} failed: ${run.error?.message ?? run.stderr}`);
  }
  return { seconds, stdout: run.stdout };
}

/** The median run of each contender. They take turns, so that a busy moment does not favour one. */
export function race<Name extends string>(
  contenders: Record<Name, Contender>,
  rounds: number = 5,
): Record<Name, Timing> {
  const entries = Object.entries<Contender>(contenders).map(([name, contender]) => ({
    name,
    contender,
    runs: [] as Timing[],
  }));
  for (let round = 0; round < rounds; round++) {
    for (const { contender, runs } of entries) runs.push(timeProcess(contender));
  }
  const medians = entries.map(({ name, runs }) => [name, runs.sort((a, b) => a.seconds - b.seconds)[rounds >> 1]]);
  return Object.fromEntries(medians);
}

/** Prints rows as a Markdown table, as docs/figures.md has them. */
export function printTable(header: readonly string[], rows: readonly (readonly (string | number)[])[]): void {
  const cell = (value: string | number): string =>
    typeof value === "number" && !Number.isInteger(value) ? value.toFixed(2) : String(value);
  for (const row of [header, header.map(() => "---"), ...rows]) console.log(`| ${row.map(cell).join(" | ")} |`);
}
