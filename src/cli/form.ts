import { autocomplete, confirm, isCancel, multiselect, select, text } from "@clack/prompts";
import { InputError, Refusal } from "../errors.js";
import type { Flag } from "../recipe/arguments/flags.js";
import { stepFlags } from "../recipe/arguments/step-flags.js";
import { missingFlags, type RawOptions, recipeOfStep, type StepArguments } from "../recipe/arguments/step-options.js";
import type { Recipe } from "../recipe/recipe.js";
import type { Step, StepContext } from "../recipe/step.js";
import { tell } from "./terminal.js";

// Prompts go to stderr with the other messages, so that stdout can still be piped.
const TERMINAL = { output: process.stderr };
const LONGEST_PLAIN_LIST = 8;

/** Asks for the options that the step needs, then offers the others, until the whole is valid. */
export async function fillInForm(step: Step, given: StepArguments, context: StepContext): Promise<Recipe> {
  const flags = stepFlags(step);
  const answers: Record<string, unknown> = { ...given.options };
  const ask = async (flag: Flag): Promise<void> => {
    answers[flag.name] = await askFor(flag, step, await step.choices?.(flag.name, context));
  };
  for (const flag of missingFlags(step, answers)) await ask(flag);

  let offered = flags.filter(({ name }) => !(name in answers));
  for (;;) {
    for (const flag of await chooseFlags(offered)) await ask(flag);
    const options: RawOptions = Object.fromEntries(Object.entries(answers).filter(([, value]) => value !== undefined));
    try {
      return recipeOfStep(step, { options, paths: given.paths });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      tell(error.message);
      // The mistake may lie in any of them.
      offered = flags;
    }
  }
}

export async function confirmWriting(): Promise<void> {
  const isConfirmed = answered(await confirm({ ...TERMINAL, message: "Write these changes?" }));
  if (!isConfirmed) throw cancelled();
}

function cancelled(): Refusal {
  return new Refusal("Cancelled. Nothing was written.");
}

function answered<Value>(answer: Value): Exclude<Value, symbol> {
  if (isCancel(answer)) throw cancelled();
  return answer as Exclude<Value, symbol>;
}

async function chooseFlags(flags: readonly Flag[]): Promise<Flag[]> {
  if (flags.length === 0) return [];
  const options = flags.map((flag) => ({ value: flag, label: flag.name, hint: flag.description }));
  return answered(
    await multiselect({
      ...TERMINAL,
      message: "Set other options? Space picks one, Enter goes on.",
      options,
      required: false,
    }),
  );
}

async function askFor(flag: Flag, step: Step, suggestions: readonly string[] = []): Promise<unknown> {
  const prompt = { ...TERMINAL, message: `${flag.name}: ${flag.description}` };
  if (flag.kind === "boolean") return answered(await confirm({ ...prompt, initialValue: flag.default !== true }));

  const choices = (flag.choices ?? suggestions).map((value) => ({ value, label: value }));
  if (flag.kind === "list") {
    return flag.choices ? answered(await multiselect({ ...prompt, options: choices })) : askForItems(prompt.message);
  }
  if (choices.length > 0) {
    // Suggestions are what the project has; the option may take other values too.
    const options = flag.choices ? choices : [...choices, { value: "", label: "something else" }];
    const choose = options.length > LONGEST_PLAIN_LIST ? autocomplete<string> : select<string>;
    const choice = answered(await choose({ ...prompt, options }));
    if (choice) return choice;
  }
  const typed = answered(await text({ ...prompt, validate: (value) => problemWith(step, flag, value ?? "") }));
  return typed === "" && !flag.required ? undefined : typed;
}

async function askForItems(message: string): Promise<string[]> {
  const items: string[] = [];
  for (;;) {
    const item = answered(await text({ ...TERMINAL, message, placeholder: "one item; leave empty to go on" }));
    if (!item) return items;
    items.push(item);
  }
}

function problemWith(step: Step, { name, kind, required }: Flag, typed: string): string | undefined {
  if (kind === "command" || kind === "mapping" || (typed === "" && !required)) return undefined;
  return step.options.shape[name]?.safeParse(kind === "number" ? Number(typed) : typed).error?.issues[0]?.message;
}
