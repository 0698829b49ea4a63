import type { Api, Method } from "../model/api.js";
import { argumentsOf, methodsOf } from "../model/inspect.js";
import { wordsOf } from "../naming/words.js";

/** The methods that a README shows. */
interface Showcase {
  readonly first?: Method;
  readonly paginated?: Method;
  readonly streaming?: Method;
  readonly upload?: Method;
}

/** Picks methods of the main resource whose calls are short: an example gives the path parameters and the required arguments. */
export function showcase(api: Api): Showcase {
  const ranked = methodsOf(api).map((method) => ({ method, effort: effortOf(method) }));
  ranked.sort((first, second) => first.effort - second.effort || first.method.name.length - second.method.name.length);
  const methods = ranked.map(({ method }) => method);
  return {
    first: methods.find(({ result, pagination }) => result.kind === "json" && !pagination) ?? methods[0],
    paginated: methods.find(({ pagination }) => pagination),
    streaming: methods.find(({ result }) => result.kind === "events" || result.kind === "lines"),
    upload: methods.find(({ body }) => body?.encoding === "multipart" || body?.encoding === "binary"),
  };
}

function effortOf(method: Method): number {
  const required = argumentsOf(method).filter((field) => field.required);
  const awkward = required.filter(({ type }) => type.kind !== "string").length;
  const wholeBody = method.body && !method.body.fields ? 5 : 0;
  const unwelcome = method.deprecated || method.httpMethod === "DELETE" ? 20 : 0;
  const sideline = method.resource.featured ? 0 : 3;
  // One argument shows more than none.
  return Math.abs(method.pathParameters.length + required.length - 1) + 2 * awkward + wholeBody + unwelcome + sideline;
}

const SAMPLES_BY_FORMAT = new Map([
  ["email", "user@example.com"],
  ["uri", "https://example.com"],
  ["url", "https://example.com"],
  ["uuid", "123e4567-e89b-12d3-a456-426614174000"],
  ["date", "2025-01-31"],
  ["date-time", "2025-01-31T09:30:00Z"],
]);

/** A made-up value for a text: one of its format, which its name may give away, or else just that name. */
export function sampleText(name: string, format: string | undefined): string {
  return SAMPLES_BY_FORMAT.get(format ?? wordsOf(name).at(-1) ?? "") ?? name;
}
