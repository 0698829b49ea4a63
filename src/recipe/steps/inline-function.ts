import * as z from "zod";
import type { Report } from "../../workspace/report.js";
import { fileOption } from "../options/selection.js";
import { defineRefactoringStep } from "../refactoring-step.js";

export const step = defineRefactoringStep({
  name: "inline-function",
  summary: "Put a function's body in place of its calls.",
  options: z.strictObject({
    name: z.string().min(1).describe("The function or method. `Class.method` chooses among namesakes."),
    file: fileOption,
    only: z.number().int().positive().optional().describe("Inline only the first call on this line."),
    delete: z.boolean().default(false).describe("Delete the definition too. Refused if anything still uses it."),
  }),
  main: "name",
  async run(options, { workspace }): Promise<Report> {
    const { inlineFunction } = await import("../../refactor/inline-function/inline-function.js");
    return inlineFunction(workspace, options);
  },
});
