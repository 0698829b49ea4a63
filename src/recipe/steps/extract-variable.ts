import { InputError } from "../../errors.js";
import type { Report } from "../../workspace/report.js";
import { extractionOptions } from "../options/extraction.js";
import { defineRefactoringStep } from "../refactoring-step.js";

export const step = defineRefactoringStep({
  name: "extract-variable",
  summary: "Give an expression a name, in a new local variable.",
  options: extractionOptions("variable", "`local` by default. `class` and `module` make it a constant there."),
  main: "name",
  async check({ visibility, placement = "local" }): Promise<void> {
    if (visibility && placement === "local") {
      throw new InputError("A local variable has no visibility.", {
        remedy: "Add `placement`, or use `extract-constant`.",
      });
    }
  },
  async run(options, context): Promise<Report> {
    const { carryOut } = await import("../../refactor/carry-out.js");
    const { planVariable } = await import("../../refactor/variables/extract-variable.js");
    const { planConstant } = await import("../../refactor/variables/extract-constant.js");
    const plan = (options.placement ?? "local") === "local" ? planVariable : planConstant;
    return carryOut(context, options, (unit) => plan(unit, options));
  },
});
