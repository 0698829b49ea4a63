import path from "node:path";
import { InputError } from "../../errors.js";
import { type RuleDocument, ruleDocumentFormat } from "../../match/rules/format.js";
import type { RecipeFile } from "./recipe-file.js";
import { conform } from "./schema-errors.js";
import { isMapping } from "./yaml-document.js";

const RULE_KEYS = ["rule", "language", "id"];

/** Whether a YAML file holds ast-grep rules rather than a recipe. */
export function isRuleFile({ documents: [first] }: RecipeFile): boolean {
  const value = first?.value;
  return isMapping(value) && !("steps" in value) && RULE_KEYS.some((key) => key in value);
}

/** Each has an id: by default the name of the file, as in ast-grep. */
export function rulesOf({ name, documents }: RecipeFile): (RuleDocument & { readonly id: string })[] {
  if (documents.length === 0) {
    throw new InputError("This file holds no rule.", { where: { path: name }, remedy: "Give `language` and `rule`." });
  }
  return documents.map((document) => {
    const rule = conform(ruleDocumentFormat, document.value, document.style());
    return { ...rule, id: rule.id ?? path.parse(name).name };
  });
}
