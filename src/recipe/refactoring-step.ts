import type { z } from "zod";
import { withBaselineCompiler, withOnePassTuning } from "../engine-flags.js";
import type { Step } from "./step.js";

/** A refactoring parses little and ends soon. V8 would take longer to optimise the parser than the whole step takes. */
export function defineRefactoringStep<Schema extends z.ZodObject>(step: Step<Schema>): Step<Schema> {
  return {
    ...step,
    run: (options, context) => withBaselineCompiler(() => withOnePassTuning(() => step.run(options, context))),
  };
}
