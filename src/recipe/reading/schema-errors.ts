import { z } from "zod";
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

/** `value` as the schema gives it, or errors that say where, why and the likely spelling. */
export function conform<Schema extends z.ZodType>(schema: Schema, value: unknown, style: KeyStyle): z.output<Schema> {
  const result = schema.safeParse(value, {
    reportInput: true,
    // An issue does not say which keys were allowed, so its message carries them.
    error: ({ code, inst }) =>
      code === "unrecognized_keys" && inst instanceof z.ZodObject
        ? Object.keys(inst.shape).join(KEY_SEPARATOR)
        : undefined,
  });
  if (result.success) return result.data;
  const issues = result.error.issues.flatMap(closestIssues);
  // A misspelt key also makes its right spelling missing, which is not worth saying twice.
  const hasMisspelling = issues.some((issue) => issue.code === "unrecognized_keys");
  const telling = issues.filter((issue) => !(hasMisspelling && isMissing(issue)));
  throwProblems(telling.flatMap((issue) => explain(issue, style)));
  throw result.error;
}

function isMissing(issue: z.core.$ZodIssue): boolean {
  return issue.input === undefined && issue.code !== "custom";
}

/** Of a union's alternatives, the one that the user evidently meant: the first whose type fits. */
function closestIssues(issue: z.core.$ZodIssue): z.core.$ZodIssue[] {
  if (issue.code !== "invalid_union") return [issue];
  const isWrongType = (inner: z.core.$ZodIssue): boolean => inner.code === "invalid_type" && inner.path.length === 0;
  const alternatives = issue.errors.map((issues) => issues.flatMap(closestIssues));
  const meant = alternatives.find((issues) => !issues.some(isWrongType)) ?? alternatives[0];
  return meant?.map((inner) => ({ ...inner, path: [...issue.path, ...inner.path] })) ?? [issue];
}

function explain(issue: z.core.$ZodIssue, style: KeyStyle): InputError[] {
  if (issue.code === "unrecognized_keys") {
    return issue.keys.map(
      (key) =>
        new InputError(`${style.spell(key)} is not an option here.`, {
          where: style.locate([...issue.path, key]),
          remedy: didYouMean(key, issue.message.split(KEY_SEPARATOR).filter(Boolean)),
        }),
    );
  }
  const key = issue.path.findLast((part) => typeof part === "string");
  const subject = `${typeof issue.path.at(-1) === "number" ? "Each item of " : ""}${key ? style.spell(key) : "This"}`;
  const [reason, remedy] = describe(issue, subject);
  return [new InputError(reason, { where: style.locate(issue.path), remedy })];
}

function describe(issue: z.core.$ZodIssue, subject: string): [reason: string, remedy?: string] {
  if (isMissing(issue)) return [`${subject} is missing.`, "Add it."];
  switch (issue.code) {
    case "invalid_type": {
      const wantsQuotes = issue.expected === "string" && issue.input !== null;
      const remedy = wantsQuotes ? "If it is meant as text, put it in quotes." : undefined;
      return [`${subject} must be ${TYPE_NAMES[issue.expected] ?? issue.expected}.`, remedy];
    }
    case "invalid_value":
      return [`${subject} cannot be "${issue.input}".`, didYouMean(String(issue.input), issue.values.map(String))];
    case "invalid_key":
      return [`${subject} cannot be a name here.`, issue.issues[0]?.message];
    case "too_small":
      if (issue.origin !== "number" && issue.minimum === 1) return [`${subject} cannot be empty.`];
      return [`${subject} is not valid. ${issue.message}`];
    default:
      return [issue.path.length === 0 ? issue.message : `${subject} is not valid. ${issue.message}`];
  }
}
