import * as z from "zod";
import type { Action, Codemod } from "../match/codemod/codemod.js";
import { companionFormats, ruleFormat } from "../match/rules/format.js";
import type { Selector } from "../match/selector.js";
import { findLanguage, type Language } from "../syntax/languages.js";
import type { Report } from "../workspace/report.js";
import { languageOption } from "./options/types.js";
import type { Step } from "./step.js";

const selectorShape = {
  language: languageOption,
  pattern: z
    .string()
    .min(1)
    .optional()
    .describe("Code to find, with `$NAME` for any one node and `$$$NAME` for any number."),
  query: z.string().min(1).optional().describe("A tree-sitter query that captures the nodes to find."),
  capture: z.string().min(1).optional().describe("Which of the query's captures to work on, if it has several."),
  // A copy, because a schema that refers to itself does not show that it is a mapping.
  rule: z.strictObject(ruleFormat.shape).optional().describe("An ast-grep rule object that the nodes must match."),
  ...companionFormats,
};

type SelectorOptions = z.output<z.ZodObject<typeof selectorShape>>;

/** The options that say what to match, and a step's own. */
export function withSelector<Shape extends z.ZodRawShape>(own: Shape): z.ZodObject<typeof selectorShape & Shape> {
  return z.strictObject({ ...selectorShape, ...own }).check(({ value, issues }) => {
    const message = selectorProblem(value as SelectorOptions);
    if (message) issues.push({ code: "custom", message, input: value });
  });
}

function selectorProblem({ pattern, query, rule, capture, ...others }: SelectorOptions): string | undefined {
  const given = [pattern, query, rule].filter((selector) => selector !== undefined);
  if (given.length !== 1) return "Say what to match with exactly one of `pattern`, `query` and `rule`.";
  if (query === undefined) return capture === undefined ? undefined : "`capture` goes with `query`.";
  const companion = Object.keys(companionFormats).find((key) => key in others);
  return companion && `\`${companion}\` goes with \`pattern\` or \`rule\`. A query has predicates instead.`;
}

export function codemodOf(options: SelectorOptions, action: Action, languages: readonly Language[]): Codemod {
  return { language: findLanguage(options.language, languages), selector: selectorOf(options), action };
}

function selectorOf({ pattern, query, capture, rule = {}, constraints, utils, transform }: SelectorOptions): Selector {
  if (query !== undefined) return { query, capture };
  return { ...(pattern === undefined ? { rule } : { pattern }), constraints, utils, transform };
}

/** A step that is no more than its codemods. Several in a row can share one sweep. */
export interface CodemodStep<Schema extends z.ZodObject = z.ZodObject> extends Step<Schema> {
  codemods(options: z.output<Schema>, languages: readonly Language[]): Codemod[];
}

export function defineCodemodStep<Schema extends z.ZodObject>(
  step: Pick<CodemodStep<Schema>, "name" | "summary" | "main" | "options" | "codemods">,
): CodemodStep<Schema> {
  return {
    ...step,
    takesPaths: true,
    async check(options, languages): Promise<void> {
      const { checkStage } = await import("../match/codemod/run-codemods.js");
      await checkStage({ codemods: step.codemods(options, languages) });
    },
    async run(options, context): Promise<Report> {
      const { runCodemods } = await import("../match/codemod/run-codemods.js");
      const stage = { codemods: step.codemods(options, context.languages) };
      const [report = {}] = await runCodemods([stage], context.files(), context);
      return report;
    },
  };
}
