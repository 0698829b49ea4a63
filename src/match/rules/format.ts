import * as z from "zod";
import { STRICTNESS_NAMES, type StrictnessName } from "../patterns/strictness.js";

// ast-grep's rules as users write them. Every object is strict, so an unsupported key is an error.

export interface Rule {
  readonly pattern?: string | { context: string; selector?: string; strictness?: StrictnessName };
  readonly kind?: string;
  readonly regex?: string;
  readonly nthChild?: string | { position: string; reverse?: boolean; ofRule?: Rule };
  readonly range?: Record<"start" | "end", { line: number; column: number }>;
  readonly all?: readonly Rule[];
  readonly any?: readonly Rule[];
  readonly not?: Rule;
  readonly matches?: string;
  readonly inside?: Relation;
  readonly has?: Relation;
  readonly precedes?: Relation;
  readonly follows?: Relation;
}

export interface Relation extends Rule {
  readonly stopBy?: "neighbor" | "end" | Rule;
  readonly field?: string;
}

/** YAML reads `pattern: 0` as a number and `fix: true` as a boolean. Both are code. */
const code = z.union([z.string(), z.number(), z.boolean()]).transform(String);
const point = z.strictObject({ line: z.int().min(0), column: z.int().min(0) });
const nestedRule: z.ZodType<Rule> = z.lazy(() => ruleFormat);
const relationFormat: z.ZodType<Relation> = z.lazy(() =>
  ruleFormat.extend({
    stopBy: z.union([z.string().pipe(z.enum(["neighbor", "end"])), nestedRule]).optional(),
    field: z.string().optional(),
  }),
);

export const ruleFormat = z.strictObject({
  pattern: z
    .union([
      code,
      z.strictObject({
        context: code,
        selector: z.string().optional(),
        strictness: z.enum(STRICTNESS_NAMES).optional(),
      }),
    ])
    .optional(),
  kind: z.string().optional(),
  regex: code.optional(),
  nthChild: z
    .union([code, z.strictObject({ position: code, reverse: z.boolean().optional(), ofRule: nestedRule.optional() })])
    .optional(),
  range: z.strictObject({ start: point, end: point }).optional(),
  all: z.array(nestedRule).optional(),
  any: z.array(nestedRule).optional(),
  not: nestedRule.optional(),
  matches: z.string().optional(),
  inside: relationFormat.optional(),
  has: relationFormat.optional(),
  precedes: relationFormat.optional(),
  follows: relationFormat.optional(),
});

const source = z.string();
const CASES = ["lowerCase", "upperCase", "capitalize", "camelCase", "snakeCase", "kebabCase", "pascalCase"] as const;
const SEPARATORS = ["caseChange", "dash", "dot", "slash", "space", "underscore"] as const;

const operationFormat = z
  .strictObject({
    replace: z.strictObject({ source, replace: code, by: code }).optional(),
    substring: z.strictObject({ source, startChar: z.int().optional(), endChar: z.int().optional() }).optional(),
    convert: z
      .strictObject({ source, toCase: z.enum(CASES), separatedBy: z.array(z.enum(SEPARATORS)).optional() })
      .optional(),
    rewrite: z.strictObject({ source, rewriters: z.array(z.string()), joinBy: code.optional() }).optional(),
  })
  .refine((given) => Object.keys(given).length === 1, "Give one of replace, substring, convert and rewrite.");

/** The operation, its source, and the rest of its arguments. */
const CALL = /^\s*(\w+)\s*\(\s*(\$[$\w]+)\s*(.*?)\s*\)\s*$/s;
/** `, key=value`, where the value is quoted, a list, or runs up to the next key. */
const ARGUMENT = /,\s*(\w+)\s*=\s*("[^"]*"|'[^']*'|\[[^\]]*\](?=\s*(?:,|$))|.*?(?=\s*(?:,\s*\w+\s*=|$)))\s*/gsy;

/** The long form of `substring($NAME, startChar=1)`. Anything else is left for the schema to refuse. */
function expandShortForm(written: string): unknown {
  const [, operation, from, rest = ""] = CALL.exec(written) ?? [];
  const given = [...rest.matchAll(ARGUMENT)];
  if (!operation || given.map(([whole]) => whole).join("") !== rest) return written;
  const options = given.map(([, key = "", value = ""]) => [key, argumentValue(key, value)]);
  return { [operation]: { source: from, ...Object.fromEntries(options) } };
}

function argumentValue(key: string, value: string): unknown {
  if (key === "rewriters" || key === "separatedBy") return value.match(/[^\s,[\]"']+/g) ?? [];
  if (key.endsWith("Char")) return /^-?\d+$/.test(value) ? Number(value) : value;
  return /^(["']).*\1$/s.test(value) ? value.slice(1, -1) : value;
}

const fixObject = z.strictObject({
  template: code,
  title: z.string().optional(),
  expandStart: relationFormat.optional(),
  expandEnd: relationFormat.optional(),
});
const fixFormat = z.union([code, fixObject, z.array(fixObject).min(1)]);

/** What goes with a rule. Steps take the same keys as options. */
export const companionFormats = {
  constraints: z
    .record(z.string(), nestedRule)
    .optional()
    .describe("Rules that metavariables must also match, by name without the `$`."),
  utils: z.record(z.string(), nestedRule).optional().describe("Named rules, for `matches`."),
  transform: z
    .record(z.string(), z.union([z.string().transform(expandShortForm).pipe(operationFormat), operationFormat]))
    .optional()
    .describe("New metavariables, each made from another by `replace`, `substring`, `convert` or `rewrite`."),
};

const rewriterFormat = z.strictObject({ id: code, rule: ruleFormat, ...companionFormats, fix: fixFormat });
const globsFormat = z.array(
  z.union([z.string(), z.strictObject({ glob: z.string(), caseInsensitive: z.boolean().optional() })]),
);

/** One document of a rule file. */
export const ruleDocumentFormat = z.strictObject({
  id: code.optional(),
  language: z.string(),
  rule: ruleFormat,
  ...companionFormats,
  rewriters: z.array(rewriterFormat).optional(),
  fix: fixFormat.optional(),
  files: globsFormat.optional(),
  ignores: globsFormat.optional(),
  severity: z.enum(["hint", "info", "warning", "error", "off"]).optional(),
  message: z.string().optional(),
  // These are for people and editors, and change neither what matches nor what is written.
  note: z.string().optional(),
  url: z.string().optional(),
  labels: z.record(z.string(), z.unknown()).optional(),
  metadata: z.record(z.string(), z.unknown()).optional(),
});

export type Operation = z.output<typeof operationFormat>;
export type Conversion = NonNullable<Operation["convert"]>;
export type Fix = z.output<typeof fixFormat>;
export type Rewriter = z.output<typeof rewriterFormat>;
export type RuleDocument = z.output<typeof ruleDocumentFormat>;

/** The part of a document that says what to match. With an `id`, `ast-grep-ignore` comments are obeyed. */
export type RuleSelector = Pick<RuleDocument, "id" | "constraints" | "utils" | "transform" | "rewriters"> & {
  readonly rule: Rule;
};
