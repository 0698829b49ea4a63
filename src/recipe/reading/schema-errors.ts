import * as z from "zod";
import { InputError, type Location } from "../../errors.js";
import { didYouMean } from "../../spelling.js";

export type KeyPath = readonly PropertyKey[];

/** How a door, YAML or flags, points at a key and spells it. */
export interface KeyStyle {
  locate(path: KeyPath): Location | undefined;
  spell(key: string): string;
}

/** Several mistakes in one input, so that one round can mend them all. */
export class InputErrors extends InputError {
  constructor(readonly problems: readonly InputError[]) {
    super(problems.map((problem) => problem.message).join("\n"));
  }
}

export function problemsOf(error: InputError): readonly InputError[] {
  return error instanceof InputErrors ? error.problems : [error];
}

export function throwProblems(problems: readonly InputError[]): void {
  if (problems.length > 0) throw problems.length === 1 ? problems[0] : new InputErrors(problems);
}

const TYPE_NAMES: Readonly<Record<string, string>> = {
  string: "text",
  number: "a number",
  int: "a whole number",
  boolean: "true or false",
  array: "a list",
  object: "a mapping of keys to values",
  record: "a mapping of keys to values",
};
const KEY_SEPARATOR = "\0";
const PLAIN_KEY = /^[\w-]+$/;

/** `value` as the schema gives it, or errors that say where, why and the likely spelling. */
export function conform<Schema extends z.ZodType>(schema: Schema, value: unknown, style: KeyStyle): z.output<Schema> {
  const result = schema.safeParse(value, { reportInput: true, error: schemaFacts });
  if (result.success) return result.data;
  const issues = result.error.issues.flatMap(closestIssues);
  // A misspelt key also makes its right spelling missing, which is not worth saying twice.
  const misspelt = issues
    .filter(({ code }) => code === "unrecognized_keys")
    .map(({ path }) => path.join(KEY_SEPARATOR));
  const isSequel = (issue: z.core.$ZodIssue): boolean =>
    isMissing(issue)
      ? misspelt.length > 0
      : issue.code === "custom" && misspelt.includes(issue.path.join(KEY_SEPARATOR));
  const telling = issues.filter((issue) => !isSequel(issue));
  const problems = telling.flatMap((issue) => explain(issue, style));
  throwProblems(problems.sort((a, b) => (a.where?.line ?? 0) - (b.where?.line ?? 0)));
  throw result.error;
}

/** An issue does not hold its schema, so its message carries what a remedy needs: a description, or the keys. */
function schemaFacts({ code, input, inst }: z.core.$ZodRawIssue): string | undefined {
  if (input === undefined && inst instanceof z.ZodType) return inst.description ?? "";
  if (inst instanceof z.ZodObject) return Object.keys(inst.shape).join(KEY_SEPARATOR);
  return code === "invalid_type" ? "" : undefined;
}

function allowedKeys({ message }: z.core.$ZodIssue): string[] {
  return message.split(KEY_SEPARATOR).filter(Boolean);
}

function isMissing(issue: z.core.$ZodIssue): boolean {
  return issue.input === undefined && issue.code !== "custom";
}

/** Of a union's alternatives, the one that the user evidently meant: the first whose type fits. */
function closestIssues(issue: z.core.$ZodIssue): z.core.$ZodIssue[] {
  if (issue.code !== "invalid_union" || isMissing(issue)) return [issue];
  const isWrongType = (inner: z.core.$ZodIssue): boolean => inner.code === "invalid_type" && inner.path.length === 0;
  const alternatives = issue.errors.map((issues) => issues.flatMap(closestIssues));
  const meant = alternatives.find((issues) => !issues.some(isWrongType)) ?? alternatives[0];
  return meant?.map((inner) => ({ ...inner, path: [...issue.path, ...inner.path] })) ?? [issue];
}

function explain(issue: z.core.$ZodIssue, style: KeyStyle): InputError[] {
  if (issue.code === "unrecognized_keys") {
    return issue.keys.map((key) => {
      // In `{ pattern: f($A, $B) }`, YAML finds the key `$B)`.
      const isCutAtComma = issue.input?.[key] === null && !PLAIN_KEY.test(key);
      return new InputError(`${style.spell(key)} is not an option here.`, {
        where: style.locate([...issue.path, key]),
        remedy: isCutAtComma
          ? "Between braces, a comma ends a value. Put that value in quotes."
          : didYouMean(key, allowedKeys(issue)),
      });
    });
  }
  const key = issue.path.findLast((part) => typeof part === "string");
  const name = key ? style.spell(key) : "This";
  const [reason, remedy] = describe(issue, typeof issue.path.at(-1) === "number" ? `Each item of ${name}` : name);
  return [new InputError(reason, { where: style.locate(issue.path), remedy })];
}

function describe(issue: z.core.$ZodIssue, subject: string): [reason: string, remedy?: string] {
  if (isMissing(issue)) return [`${subject} is missing.`, issue.message ? `Add it. ${issue.message}` : "Add it."];
  switch (issue.code) {
    case "invalid_type":
      return [`${subject} must be ${TYPE_NAMES[issue.expected] ?? issue.expected}.`, typeRemedy(issue)];
    case "invalid_value":
      return [`${subject} cannot be "${issue.input}".`, didYouMean(String(issue.input), issue.values.map(String))];
    case "invalid_key":
      return [`${subject} cannot be a name here.`, issue.issues[0]?.message];
    case "too_small":
      if (issue.origin === "number") {
        return [`${subject} must be ${issue.inclusive ? "at least" : "more than"} ${issue.minimum}.`];
      }
      return [issue.minimum === 1 ? `${subject} cannot be empty.` : `${subject} is not valid. ${issue.message}`];
    default:
      return [issue.path.length === 0 ? issue.message : `${subject} is not valid. ${issue.message}`];
  }
}

function typeRemedy(issue: z.core.$ZodIssueInvalidType): string | undefined {
  const { expected, input } = issue;
  if (expected === "array") return "Start each item with a dash.";
  if (expected === "string") {
    return input === null
      ? "Give it a value, in quotes if it is empty or starts with #."
      : "If it is meant as text, put it in quotes.";
  }
  if (expected !== "object" && expected !== "record") return undefined;
  if (typeof input === "string" && /^[\w-]+:\S/.test(input)) return "Put a space after the colon.";
  const keys = allowedKeys(issue);
  return keys.length > 0 ? `Its keys are: ${keys.join(", ")}.` : "Write each entry as `name: value`.";
}
