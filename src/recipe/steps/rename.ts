import * as z from "zod";
import type { Report } from "../../workspace/report.js";
import { declarationOptions } from "../options/declaration.js";
import { defineRefactoringStep } from "../refactoring-step.js";

export const step = defineRefactoringStep({
  name: "rename",
  summary: "Give a declaration another name, in every file that uses it.",
  options: z.strictObject({
    name: z.string().min(1).describe("The variable, parameter, function, member or type."),
    to: z.string().min(1).describe("Its new name."),
    ...declarationOptions,
    "trust-name": z
      .boolean()
      .default(false)
      .describe("Also rename the mentions that cannot be resolved for sure, and list them in a warning."),
  }),
  main: "name",
  async run(options, context): Promise<Report> {
    const { rename } = await import("../../refactor/rename/rename.js");
    return rename(context, options);
  },
});
