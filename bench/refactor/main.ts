// Applies seeded random refactorings to real libraries, then builds them and runs their tests.
//
//   npm run bench -- refactor [--language Go]... [--step inline-variable]... [--attempts 50] [--batch 60] [--seed 1]
//                             [--lsp always] [--show refused|applied]

import { parseArgs } from "node:util";
import { formatPatch } from "../../src/workspace/patch.js";
import { printTable } from "../support/measure.js";
import { LIBRARIES } from "./libraries.js";
import { operationNames } from "./operation.js";
import { headingsFor, isFailure, rowFor } from "./table.js";
import { type Attempt, Trial } from "./trial.js";

const { values } = parseArgs({
  options: {
    language: { type: "string", multiple: true },
    step: { type: "string", multiple: true, default: operationNames() },
    attempts: { type: "string", default: "50" },
    batch: { type: "string", default: "60" },
    seed: { type: "string", default: "1" },
    lsp: { type: "string" },
    show: { type: "string", multiple: true, default: [] },
  },
});
const plan = {
  steps: values.step,
  attempts: Number(values.attempts),
  batch: Number(values.batch),
  seed: Number(values.seed),
  lsp: values.lsp,
};
const wanted = values.language?.map((language) => language.toLowerCase());

function show({ step, options, result, detail, changes }: Attempt): void {
  console.error(`${result.toUpperCase()} ${step} ${JSON.stringify(options)}\n${detail || formatPatch(changes)}\n`);
}

printTable(headingsFor(plan), []);
for (const library of LIBRARIES.filter(({ language }) => wanted?.includes(language.toLowerCase()) ?? true)) {
  const trial = new Trial(library, plan);
  const attempts = await trial.run().finally(() => trial.dispose());
  for (const attempt of attempts) if (isFailure(attempt) || values.show.includes(attempt.result)) show(attempt);
  console.log(`| ${rowFor(library, attempts, plan).join(" | ")} |`);
  if (attempts.some(isFailure)) process.exitCode = 1;
}
