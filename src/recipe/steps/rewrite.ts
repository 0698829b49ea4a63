import * as z from "zod";
import { codemodOf, defineCodemodStep, withSelector } from "../codemod-step.js";
import { textList } from "../options/types.js";

export const step = defineCodemodStep({
  name: "rewrite",
  summary: "Replace the code that a pattern, a query or a rule matches.",
  options: withSelector({
    replace: z.string().describe("What takes its place. `$NAME` stands for a metavariable or a query's capture."),
    "add-import": textList(z.string().trim().min(1))
      .optional()
      .describe("An import statement to add to each file that changes, if it is not there yet."),
  }),
  codemods: (options, languages) => [
    codemodOf(options, { kind: "rewrite", fix: options.replace, imports: options["add-import"] }, languages),
  ],
});
