import * as z from "zod";
import { findLanguage } from "../../syntax/languages.js";
import { defineCodemodStep } from "../codemod-step.js";
import { importOptions } from "../options/types.js";

export const step = defineCodemodStep({
  name: "add-import",
  summary: "Add an import to each file that lacks it, merged with what is there.",
  options: z.strictObject(importOptions),
  codemods: ({ language, statement }, languages) => [
    { language: findLanguage(language, languages), action: { kind: "add-import", statement } },
  ],
  main: "statement",
});
