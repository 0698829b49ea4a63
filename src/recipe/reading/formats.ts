import { Cron } from "croner";
import * as z from "zod";
import { textList } from "../options/types.js";

// What users write. `../recipe.ts` has the form that runs.

const FORMAT_VERSION = 1;

const version = z
  .int()
  .min(1)
  .max(FORMAT_VERSION, "It was written for a newer Regraft. Upgrade Regraft to read it.")
  .optional()
  .describe("The version of this file's format. Left out, it is 1.");
const inputValue = z.union([z.string(), z.number(), z.boolean()]);
const globs = textList(z.string().trim().min(1));

export const usesFormat = z.strictObject({
  uses: z
    .string()
    .trim()
    .min(1)
    .describe("Another recipe: a built-in id, or the path of a recipe or ast-grep rule file."),
  with: z.record(z.string(), inputValue).optional().describe("Values for that recipe's inputs."),
});

const inputFormat = z.strictObject({
  type: z.enum(["string", "number", "boolean"]).default("string").describe("What kind of value it takes."),
  default: inputValue.optional().describe("Its value when none is given. An input without one is required."),
  description: z.string().optional().describe("What it is for."),
});

const testFormat = z.strictObject({
  name: z.string().optional().describe("What the test shows."),
  file: z.string().min(1).describe("The path of the file that the recipe is run on."),
  before: z.string().describe("Its content before."),
  after: z.string().optional().describe("Its content after. Left out, the recipe must leave the file alone."),
  with: usesFormat.shape.with,
});

const recipeKeys = {
  description: z.string().optional().describe("What the recipe does."),
  inputs: z.record(z.string(), inputFormat).optional().describe("Values that steps read as `${{ inputs.name }}`."),
  files: globs
    .optional()
    .describe("Globs of the files to work on. By default, all but ignored ones and the recipe's own file."),
  exclude: globs.optional().describe("Globs of the files to leave alone."),
  steps: z
    .array(z.record(z.string(), z.unknown()))
    .min(1)
    .describe("The steps, in order: each is `NAME: OPTIONS`, or `uses` another recipe."),
};

const languageFormat = z.strictObject({
  wasm: z.string().min(1).describe("The path of a parser built by `tree-sitter build --wasm`."),
  extensions: textList().describe("Its file extensions, such as .zig."),
});

const languages = z
  .record(z.string().regex(/^[a-z][a-z0-9-]*$/), languageFormat)
  .optional()
  .describe("More languages, by name. The bot loads one only if the operator allows its path.");

export const recipeFileFormat = z.strictObject({
  version,
  languages,
  ...recipeKeys,
  tests: z.array(testFormat).optional().describe("Examples that `regraft test` checks."),
});

function isSchedule(text: string): boolean {
  try {
    return text.split(/\s+/).length === 5 && new Cron(text, { utcOffset: 0 }).nextRun() !== null;
  } catch {
    return false;
  }
}

const triggersFormat = z.strictObject({
  schedule: z
    .string()
    .trim()
    .refine(isSchedule, 'Give five cron fields that name a real time, as in "0 6 * * 1".')
    .optional()
    .describe("When to run, as five cron fields in UTC."),
  push: globs.optional().describe("Run when a push to the default branch touches one of these globs."),
});

const pullRequestFormat = z.strictObject({
  title: z.string().trim().min(1).max(256).optional().describe("The title of the pull request."),
  labels: textList().optional().describe("Labels to add when it is opened."),
  reviewers: textList().optional().describe("Users, or teams as `org/team`, to ask for a review when it is opened."),
  "auto-merge": z
    .enum(["merge", "squash", "rebase"])
    .optional()
    .describe("Have GitHub merge it this way once its required checks pass. Never on a conflict or a breaking change."),
});

const sweepFormat = z.strictObject({
  repositories: globs.optional().describe("Globs of repository names, without the owner. `!name` leaves one out."),
  topics: textList().optional().describe("Only repositories that have one of these topics."),
  languages: textList().optional().describe("Only repositories whose main language on GitHub is one of these."),
  "max-open-prs": z.int().min(1).default(25).describe("How many of its pull requests may be open at once."),
  "prs-per-hour": z.int().min(1).default(25).describe("How many pull requests it may open in any hour."),
  "dry-run": z.boolean().default(false).describe("Report what would change on the dashboard, and open nothing."),
});

const shareFormat = z.strictObject({
  repositories: globs.describe("Globs of the names of this account's repositories that may read what is shared."),
  files: globs.optional().describe("Globs of the files that they may read, such as a spec and what it refers to."),
  recipes: z.boolean().default(false).describe("Let them name this repository in `extends`."),
});

const configRecipeFormat = z
  .strictObject({
    ...recipeKeys,
    steps: recipeKeys.steps.optional(),
    uses: usesFormat.shape.uses.optional(),
    with: usesFormat.shape.with,
    on: triggersFormat.optional().describe("When the bot runs the recipe."),
    "pull-request": pullRequestFormat.optional().describe("How its pull request is opened."),
    sweep: sweepFormat
      .optional()
      .describe("In an account's `.github` repository: run the recipe in each repository that is chosen here."),
  })
  .refine(({ steps, uses }) => (steps === undefined) !== (uses === undefined), "Give either `steps` or `uses`.")
  .refine((recipe) => recipe.with === undefined || recipe.uses !== undefined, "`with` goes with `uses`.")
  .refine(({ sweep, on }) => !(sweep && on?.push), "A sweep runs on a schedule or on request, not on a push.");

const recipeName = z
  .string()
  .max(100)
  .regex(
    /^(?!.*\.lock$)\w+([.-]\w+)*$/,
    "It becomes part of a branch name: use letters and digits, joined by hyphens, underscores or dots.",
  );

export const configFormat = z.strictObject({
  version,
  extends: z
    .string()
    .trim()
    .regex(/^[\w.-]+\/[\w.-]+$/, "Name a repository, as in acme/.github.")
    .optional()
    .describe("A repository whose config supplies shared recipes."),
  languages,
  recipes: z.record(recipeName, configRecipeFormat).nullish().describe("The recipes, by name."),
  share: shareFormat.optional().describe("What other repositories may read of this one, if it is not public."),
  "skip-sweeps": z
    .union([z.boolean(), textList()])
    .optional()
    .describe("The names of the account's sweeps that must leave this repository alone, or `true` for all."),
  dashboard: z.boolean().default(true).describe("Keep an issue that shows each recipe's state."),
  "verified-commits": z
    .boolean()
    .optional()
    .describe(
      "Make commits through GitHub's API, which signs them. A sweep follows its own config unless this is set.",
    ),
});

export type InputValue = z.output<typeof inputValue>;
export type InputFormat = z.output<typeof inputFormat>;
export type RecipeFileFormat = z.output<typeof recipeFileFormat>;
export type ConfigRecipeFormat = z.output<typeof configRecipeFormat>;
export type ConfigFormat = z.output<typeof configFormat>;
export type PullRequestFormat = z.output<typeof pullRequestFormat>;
export type SweepFormat = z.output<typeof sweepFormat>;
export type ShareFormat = z.output<typeof shareFormat>;
