import { splitWords } from "../../src/recipe/arguments/command-line.js";
import { parseArguments } from "../../src/recipe/arguments/flags.js";
import { stepFlags } from "../../src/recipe/arguments/step-flags.js";
import { stepArguments } from "../../src/recipe/arguments/step-options.js";
import { findStep } from "../../src/recipe/registry.js";
import type { Folder } from "../support/folder.js";
import { runStep } from "../support/steps.js";

/** Runs steps, one a line, written as on the command line. */
export async function run(folder: Folder, lines: string) {
  for (const line of lines.trim().split("\n")) {
    const [name = "", ...words] = splitWords(line);
    const step = await findStep(name);
    await runStep(folder, name, stepArguments(step, parseArguments(words, stepFlags(step))).options);
  }
}
