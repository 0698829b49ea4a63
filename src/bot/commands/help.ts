import { stepFlags, stepUsage } from "../../recipe/arguments/step-flags.js";
import { findStep, STEP_NAMES } from "../../recipe/registry.js";
import type { Step } from "../../recipe/step.js";
import { code, paragraphs, plain } from "../github/markdown.js";
import type { Comment } from "./comment.js";

/** Phones curl quotes as they are typed, and Markdown makes backticks a habit. */
const FALSE_QUOTE = /\s[“‘`]/;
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

/** What may help with a command that was written wrongly. `line` is what follows `/regraft`. */
export async function usageHint(line: string, { anchor }: Comment): Promise<string> {
  const [name = ""] = line.split(/\s/);
  const step = STEP_NAMES.includes(name) ? await findStep(name) : undefined;
  const lacksSelection = step && "lines" in step.options.shape && !anchor?.lines && !line.includes("--file");
  const hints = [
    FALSE_QUOTE.test(line) && "Only straight quotes, `'` and `\"`, hold a value together.",
    lacksSelection && "To select lines, write the command in a review comment on them.",
    step ? `${code(`/regraft help ${name}`)} lists its options.` : "`/regraft help` lists the commands.",
  ];
  return hints.filter(Boolean).join(" ");
}

export function stepHelp(step: Step): string {
  const options = stepFlags(step).map(({ name, description, choices }) => {
    const spelling = name === step.main ? name.toUpperCase() : `--${name}`;
    return `- ${code(choices ? `${spelling} ${choices.join("|")}` : spelling)}: ${plain(description)}`;
  });
  return paragraphs(code(`/regraft ${step.name} ${stepUsage(step)}`), plain(step.summary), options.join("\n"));
}
