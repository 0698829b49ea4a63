import * as z from "zod";
import type { Report } from "../../workspace/report.js";
import { lspOption } from "../options/declaration.js";
import { selectionOptions } from "../options/selection.js";
import { defineRefactoringStep } from "../refactoring-step.js";

const typedName = z
  .string()
  .trim()
  .regex(/^[^\s:]+\s*:\s*\S.*$/, "Give a name and a type, such as `rate: number`.");

export const step = defineRefactoringStep({
  name: "extract-function",
  summary: "Move the selected statements or expression into a new function, and call it in their place.",
  main: "name",
  options: z.strictObject({
    name: z.string().min(1).describe("The name of the new function."),
    ...selectionOptions,
    visibility: z
      .enum(["private", "protected", "internal", "public"])
      .optional()
      .describe("Who may call it. By default it is as private as the language usually has a helper."),
    doc: z.string().trim().min(1).optional().describe("The text of its documentation comment."),
    param: z
      .array(typedName)
      .optional()
      .describe("The type of a parameter, as `name: type`, where it cannot be worked out or another is wanted."),
    returns: z
      .string()
      .trim()
      .min(1)
      .optional()
      .describe("The type of its result, or of several with commas between, where that cannot be worked out."),
    throws: z
      .string()
      .trim()
      .min(1)
      .optional()
      .describe("In Java, the checked exceptions that it declares, with commas between, or `none`."),
    method: z.boolean().optional().describe("Make it a method, even if the code does not use its receiver."),
    lsp: lspOption,
  }),
  async run(options, context): Promise<Report> {
    const { extractFunction } = await import("../../refactor/extract-function/extract-function.js");
    return extractFunction(context, options);
  },
});
