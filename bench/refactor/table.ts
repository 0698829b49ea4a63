import type { Library } from "./libraries.js";
import type { Attempt, TrialPlan } from "./trial.js";

export function isFailure({ result }: Attempt): boolean {
  return result === "broken" || result === "crashed";
}

export function headingsFor({ steps, lsp }: TrialPlan): string[] {
  const headings = ["Language", "Library", ...steps, "Attempts", "Extractions", "Inlinings", "Broken"];
  return lsp === "auto" ? [...headings, "Applied only with a server"] : headings;
}

export function rowFor(library: Library, attempts: readonly Attempt[], plan: TrialPlan): (string | number)[] {
  const ofSteps = (prefix: string): Attempt[] => attempts.filter(({ step }) => step.startsWith(prefix));
  const row = [
    library.language,
    library.name,
    ...plan.steps.map((step) => fractionApplied(ofSteps(step))),
    attempts.length,
    percentApplied(ofSteps("extract-")),
    percentApplied(ofSteps("inline-")),
    attempts.filter(isFailure).length,
  ];
  return plan.lsp === "auto" ? [...row, countApplied(attempts.filter(({ neededServer }) => neededServer))] : row;
}

function countApplied(attempts: readonly Attempt[]): number {
  return attempts.filter(({ result }) => result === "applied").length;
}

function fractionApplied(attempts: readonly Attempt[]): string {
  return attempts.length > 0 ? `${countApplied(attempts)}/${attempts.length}` : "none";
}

function percentApplied(attempts: readonly Attempt[]): string {
  return attempts.length > 0 ? `${Math.round((100 * countApplied(attempts)) / attempts.length)}%` : "none";
}
