import { InputError } from "../errors.js";
import { allLanguages, type Language } from "../syntax/languages.js";
import type { Config } from "./reading/config.js";
import type { InputFormat } from "./reading/formats.js";
import type { InputValues } from "./reading/inputs.js";
import { planRecipe } from "./reading/plan.js";
import { problemsOf } from "./reading/schema-errors.js";
import type { Recipe } from "./recipe.js";
import { findStep } from "./registry.js";
import { atStep } from "./run.js";

const SAMPLE_VALUES = { string: "value", number: 1, boolean: true } as const;

/** Stand-ins for the inputs that have no default, so that a recipe can be checked before anyone runs it. */
export function sampleInputs(declared: Readonly<Record<string, InputFormat>> = {}): InputValues {
  const required = Object.entries(declared).filter(([, input]) => input.default === undefined);
  return Object.fromEntries(required.map(([name, input]) => [name, SAMPLE_VALUES[input.type]]));
}

/** Throws what can be known to be wrong without running the recipe, such as a pattern that does not parse. */
export async function checkRecipe(recipe: Recipe, languages: readonly Language[] = allLanguages()): Promise<void> {
  for (const planned of recipe.steps) {
    const step = await findStep(planned.step);
    // A registered language can only be checked where its parser is at hand.
    const isAtHand = Object.keys(planned.languages ?? {}).every((id) =>
      languages.some((language) => language.id === id),
    );
    if (isAtHand) await atStep(planned, async () => step.check?.(planned.options, languages));
  }
}

/** The mistakes in all of a config's recipes. */
export async function configProblems(
  config: Config,
  check: (recipe: Recipe) => Promise<void> = checkRecipe,
): Promise<InputError[]> {
  const problems: InputError[] = [];
  for (const written of config.recipes.values()) {
    try {
      // The bot has no one to ask for an input, so a recipe that it triggers needs defaults.
      const inputs = written.format.on ? {} : sampleInputs(written.format.inputs);
      await check(await planRecipe(written, inputs));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problems.push(...problemsOf(error));
    }
  }
  return problems;
}
