import { InputError } from "../../errors.js";
import { SIDES, type Side } from "../../merge/text/pieces.js";
import { splitWords } from "../../recipe/arguments/command-line.js";
import { type Arguments, type Flag, parseArguments, parseAssignments } from "../../recipe/arguments/flags.js";
import { stepFlags } from "../../recipe/arguments/step-flags.js";
import { type StepArguments, stepArguments } from "../../recipe/arguments/step-options.js";
import type { InputValues } from "../../recipe/reading/inputs.js";
import { findStep, STEP_NAMES } from "../../recipe/registry.js";
import type { Step } from "../../recipe/step.js";
import { didYouMean } from "../../spelling.js";

const VERBS = ["run", "resolve", "recreate", "undo", "help"];
const DRY_RUN: Flag = { name: "dry-run", kind: "boolean", description: "Reply with the diff, and commit nothing." };
const INPUT: Flag = { name: "input", kind: "list", description: "A value for the recipe, as name=value." };

export type Edit =
  | { readonly verb: "step"; readonly step: Step; readonly args: StepArguments }
  | { readonly verb: "run"; readonly recipe: string; readonly inputs: InputValues }
  | { readonly verb: "resolve"; readonly side: Side; readonly path?: string }
  | { readonly verb: "undo" };

export type Command =
  | (Edit & { readonly isDryRun: boolean })
  | { readonly verb: "recreate"; readonly isDryRun: boolean }
  | { readonly verb: "help"; readonly step?: Step };

/** Reads what follows `/regraft`. */
export async function parseCommand(line: string): Promise<Command> {
  const [name = "help", ...words] = splitWords(line);
  if (name === "help" || name === "--help") {
    const [topic] = words;
    return { verb: "help", step: topic && !VERBS.includes(topic) ? await findStep(topic) : undefined };
  }
  if (STEP_NAMES.includes(name)) {
    const step = await findStep(name);
    if (words.includes("--help")) return { verb: "help", step };
    const args = parseArguments(words, [...stepFlags(step), DRY_RUN]);
    return { verb: "step", step, args: stepArguments(step, args), isDryRun: args.isOn("dry-run") };
  }
  if (!VERBS.includes(name)) {
    const remedy = didYouMean(name, [...VERBS, ...STEP_NAMES], `To run a recipe, write /regraft run ${name}.`);
    throw new InputError(`There is no command "${name}".`, { remedy });
  }

  const args = parseArguments(words, name === "run" ? [DRY_RUN, INPUT] : [DRY_RUN]);
  const isDryRun = args.isOn("dry-run");
  if (name === "run") return { ...parseRun(args), isDryRun };
  if (name === "resolve") return { ...parseResolve(args), isDryRun };
  refuseMore(name, args.positionals);
  return { verb: name === "undo" ? "undo" : "recreate", isDryRun };
}

function parseRun(args: Arguments): Edit {
  const [recipe, ...assignments] = args.positionals;
  if (!recipe) throw new InputError("run needs a recipe.", { remedy: "Write /regraft run RECIPE [name=value]..." });
  return { verb: "run", recipe, inputs: parseAssignments([...assignments, ...args.list("input")]) };
}

function parseResolve({ positionals: [given = "", path, ...rest] }: Arguments): Edit {
  const side = SIDES.find((known) => known === given);
  if (!side) throw new InputError("resolve needs the side to take.", { remedy: didYouMean(given, SIDES) });
  refuseMore("resolve", rest);
  return { verb: "resolve", side, path };
}

function refuseMore(name: string, [extra]: readonly string[]): void {
  if (extra === undefined) return;
  throw new InputError(`${name} does not take "${extra}".`, { remedy: "Put other remarks on a line of their own." });
}
