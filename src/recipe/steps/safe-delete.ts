import * as z from "zod";
import type { Report } from "../../workspace/report.js";
import { declarationOptions } from "../options/declaration.js";
import { defineRefactoringStep } from "../refactoring-step.js";

export const step = defineRefactoringStep({
  name: "safe-delete",
  summary: "Delete a declaration that nothing uses, or list the uses that prevent it.",
  options: z.strictObject({
    name: z.string().min(1).describe("The variable, function, member or type."),
    ...declarationOptions,
  }),
  main: "name",
  async run(options, context): Promise<Report> {
    const { safeDelete } = await import("../../refactor/safe-delete/safe-delete.js");
    return safeDelete(context, options);
  },
});
