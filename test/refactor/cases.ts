import { expect, it } from "vitest";
import { code, refactor } from "./support.js";

/** A file's name, its text with the selection between `«` and `»`, what is expected, and more options. */
export type Case = [file: string, marked: string, expected: string, options?: Record<string, unknown>];

/** In each case the step is applied, under the name `x`, and the result holds the expected text. */
export function applies(step: string, cases: Case[]) {
  it.each(cases)(`${step} in %s: %s`, async (file, marked, expected, options) => {
    const { text, refusal } = await refactor(step, file, marked, { name: "x", ...options });
    expect(refusal).toBeUndefined();
    expect(text).toContain(expected);
  });
}

/** In each case the step refuses with the expected words, and changes nothing. */
export function refuses(step: string, cases: Case[]) {
  it.each(cases)(`${step} is refused in %s: %s`, async (file, marked, expected, options) => {
    const { text, refusal } = await refactor(step, file, marked, { name: "x", ...options });
    expect(refusal).toContain(expected);
    expect(text).toBe(code(marked).replace(/[«»]/g, ""));
  });
}
