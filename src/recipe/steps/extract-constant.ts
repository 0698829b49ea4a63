import type { Report } from "../../workspace/report.js";
import { extractionOptions } from "../options/extraction.js";
import { defineRefactoringStep } from "../refactoring-step.js";

export const step = defineRefactoringStep({
  name: "extract-constant",
  summary: "Give a value that never changes a name, in a new constant.",
  options: extractionOptions(
    "constant",
    "`class` by default in Java, C# and Ruby, and `module` elsewhere. `local` makes it a variable.",
  ),
  main: "name",
  async run(options, context): Promise<Report> {
    const { carryOut } = await import("../../refactor/carry-out.js");
    const { planVariable } = await import("../../refactor/variables/extract-variable.js");
    const { planConstant } = await import("../../refactor/variables/extract-constant.js");
    const plan = options.placement === "local" ? planVariable : planConstant;
    return carryOut(context, options, (unit) => plan(unit, options));
  },
});
