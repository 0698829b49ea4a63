import type { Report } from "../../workspace/report.js";
import { extractionOptions } from "../options/extraction.js";
import { defineRefactoringStep } from "../refactoring-step.js";

export const step = defineRefactoringStep({
  name: "extract-field",
  summary: "Move a value in a method into a new field of its object.",
  options: extractionOptions(
    "field",
    "Where it gets its value: `class` when the object is made, `local` in the method. By default `class` if the value never changes. `module` makes it a constant.",
  ),
  main: "name",
  async run(options, context): Promise<Report> {
    const { carryOut } = await import("../../refactor/carry-out.js");
    const { planField } = await import("../../refactor/variables/extract-field.js");
    return carryOut(context, options, (unit) => planField(unit, options));
  },
});
