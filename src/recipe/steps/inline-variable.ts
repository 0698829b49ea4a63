import * as z from "zod";
import type { Report } from "../../workspace/report.js";
import { fileOption, linesOption } from "../options/selection.js";
import { defineRefactoringStep } from "../refactoring-step.js";

export const step = defineRefactoringStep({
  name: "inline-variable",
  summary: "Put a variable's value in place of its uses.",
  options: z.strictObject({
    name: z.string().min(1).describe("The variable or constant."),
    file: fileOption,
    lines: linesOption("The line of its declaration, where several have this name."),
    only: z.number().int().positive().optional().describe("Inline only the first use on this line."),
    keep: z.boolean().default(false).describe("Keep the declaration, even if nothing uses it any more."),
  }),
  main: "name",
  async run(options, context): Promise<Report> {
    const { carryOut } = await import("../../refactor/carry-out.js");
    const { planInlining } = await import("../../refactor/variables/inline-variable.js");
    return carryOut(context, options, (unit) => planInlining(context.workspace, unit, options));
  },
});
