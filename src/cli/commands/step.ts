import { stepFlags, stepUsage } from "../../recipe/arguments/step-flags.js";
import { isIncomplete, recipeOfStep, stepArguments } from "../../recipe/arguments/step-options.js";
import { findStep } from "../../recipe/registry.js";
import { stepContext } from "../../recipe/run.js";
import type { Command, Outcome } from "../command.js";
import { applyRecipes, EDITING_FLAGS, localSetting } from "../editing.js";

/** `regraft STEP ...`: one step, run as a recipe. */
export async function stepCommand(name: string): Promise<Command> {
  const step = await findStep(name);
  return {
    usage: stepUsage(step),
    summary: step.summary,
    flags: [...stepFlags(step), ...EDITING_FLAGS],
    async run(invocation): Promise<Outcome> {
      const given = stepArguments(step, invocation.args);
      const setting = await localSetting(invocation);
      const canAsk = process.stdin.isTTY && process.stderr.isTTY && !invocation.json && !invocation.args.text("stdin");
      if (!canAsk || !isIncomplete(step, given.options)) {
        return applyRecipes([recipeOfStep(step, given)], setting, invocation);
      }

      const { confirmWriting, fillInForm } = await import("../form.js");
      const recipe = await fillInForm(step, given, stepContext({ step: name, filters: [] }, given.paths, setting));
      return applyRecipes([recipe], setting, invocation, confirmWriting);
    },
  };
}
