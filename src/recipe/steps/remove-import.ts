import * as z from "zod";
import { findLanguage } from "../../syntax/languages.js";
import { defineCodemodStep } from "../codemod-step.js";
import { importOptions } from "../options/types.js";

export const step = defineCodemodStep({
  name: "remove-import",
  summary: "Remove an import, or one name from an import of several.",
  options: z.strictObject({
    ...importOptions,
    "if-unused": z.boolean().default(false).describe("Only from files whose code does not use it."),
  }),
  codemods: ({ language, statement, "if-unused": ifUnused }, languages) => [
    { language: findLanguage(language, languages), action: { kind: "remove-import", statement, ifUnused } },
  ],
  main: "statement",
});
