import { stepFlags } from "../../recipe/arguments/step-flags.js";
import { STEP_NAMES } from "../../recipe/registry.js";
import type { Step } from "../../recipe/step.js";
import { code, paragraphs, plain } from "../github/markdown.js";

const COMMANDS = [
  ["run RECIPE [name=value]...", "Run a recipe of the default branch, or a built-in one, on this branch."],
  ["STEP [--option value]...", "Run one step. In a review comment, the commented lines are the selection."],
  ["resolve mine|generated [PATH]", "Settle the conflicts that a regeneration left."],
  ["undo", "Take back the last command's commit."],
  ["recreate", "Start one of Regraft's own pull requests over, dropping all other commits."],
  ["help [STEP]", "Show this, or a step's options."],
] as const;

export function generalHelp(recipes: readonly string[]): string {
  return paragraphs(
    COMMANDS.map(([usage, purpose]) => `- ${code(`/regraft ${usage}`)}: ${purpose}`).join("\n"),
    "With `--dry-run`, the reply shows the diff and nothing is committed.",
    `Steps: ${STEP_NAMES.map(code).join(", ")}.`,
    recipes.length > 0 && `Recipes here: ${recipes.map(code).join(", ")}.`,
  );
}

export function stepHelp(step: Step): string {
  const usage = ["/regraft", step.name, step.main?.toUpperCase(), "[options]", step.takesPaths && "[PATH]..."];
  const options = stepFlags(step).map(({ name, description, choices }) => {
    const spelling = name === step.main ? name.toUpperCase() : `--${name}`;
    return `- ${code(choices ? `${spelling} ${choices.join("|")}` : spelling)}: ${plain(description)}`;
  });
  return paragraphs(code(usage.filter(Boolean).join(" ")), plain(step.summary), options.join("\n"));
}
