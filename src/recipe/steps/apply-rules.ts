import * as z from "zod";
import type { Action } from "../../match/codemod/codemod.js";
import { type RuleDocument, ruleDocumentFormat } from "../../match/rules/format.js";
import { isSwitchedOn, selectorOfRule } from "../../match/rules/rule-document.js";
import { findLanguage } from "../../syntax/languages.js";
import { defineCodemodStep } from "../codemod-step.js";

function actionOf({ id, fix, message, severity }: RuleDocument): Action {
  if (fix !== undefined) return { kind: "rewrite", fix };
  const level = severity === "warning" || severity === "error" ? "warning" : "info";
  return { kind: "report", level, message: `${id}: ${message?.trim() || "This matches."}` };
}

export const step = defineCodemodStep({
  name: "apply-rules",
  summary: "Apply ast-grep rules, all to the same text. A rule file runs as this step.",
  options: z.strictObject({
    rules: z
      .record(z.string(), ruleDocumentFormat)
      .describe("The rules by id, each as in a rule file. One with no `fix` only reports what it finds."),
  }),
  codemods: ({ rules }, languages) =>
    Object.entries(rules)
      .map(([id, rule]) => ({ id, ...rule }))
      .filter(isSwitchedOn)
      .map((rule) => ({
        language: findLanguage(rule.language, languages),
        selector: selectorOfRule(rule),
        action: actionOf(rule),
        files: rule.files,
        ignores: rule.ignores,
      })),
});
