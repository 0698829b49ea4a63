// Times whole commands, start-up included, on a file of 5,000 lines in each language.
//
//   npm run bench -- refactor-speed [ROUNDS]

import fs from "node:fs";
import path from "node:path";
import { withScratchFolder } from "../../src/workspace/scratch.js";
import { printTable, REGRAFT, race } from "../support/measure.js";
import { SAMPLES, type Sample, textOf } from "./samples.js";

const rounds = Number(process.argv[2] ?? 5);

/** The median seconds of each step, and of Node doing nothing, which shows how fast the machine was. */
function secondsOf(sample: Sample, cwd: string): Record<string, number> {
  const text = textOf(sample);
  fs.writeFileSync(path.join(cwd, sample.file), text);
  const lineWith = (code: string): string[] => {
    const index = text.split("\n").findIndex((line) => line.includes(code));
    return ["--lines", String(index + 1)];
  };
  const requests = {
    "extract-function": ["areaOf", ...lineWith("depth + 300")],
    "extract-variable": ["product", ...lineWith("depth + 300"), "--text", "width * depth"],
    "extract-constant": ["WIDTH", ...lineWith("(12, 5)"), "--text", "12"],
    "inline-function": ["room300"],
    "inline-variable": ["area", ...lineWith("depth + 300")],
    rename: ["room300", "--to", "hall"],
    "safe-delete": ["unused"],
  };
  const contenders = Object.entries(requests).map(([step, words]) => [
    step,
    { argv: [...REGRAFT, step, ...words, "--file", sample.file, "--dry-run"], cwd },
  ]);
  const timings = race(
    { ...Object.fromEntries(contenders), "`node -e 0`": { argv: [process.execPath, "-e", "0"] } },
    rounds,
  );
  return Object.fromEntries(Object.entries(timings).map(([name, { seconds }]) => [name, seconds]));
}

const columns: Record<string, number>[] = [];
for (const sample of SAMPLES) columns.push(await withScratchFolder(async (cwd) => secondsOf(sample, cwd)));
printTable(
  ["Seconds", ...SAMPLES.map(({ file }) => file)],
  Object.keys(columns[0] ?? {}).map((name) => [name, ...columns.map((column) => column[name] ?? "")]),
);
