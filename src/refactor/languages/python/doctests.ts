import type { Span } from "../../../syntax/text-edit.js";

/** A line after `>>>`, and those after `...` that go on with it. */
const EXAMPLE = /^[ \t]*(?:[a-z]?"""|[a-z]?''')?>>> .*(?:\r?\n[ \t]*\.\.\.(?: .*)?$)*/gm;
const CODE = /(?<=(?:>>>|^[ \t]*\.\.\.) ).*/gm;

export function doctestsIn(text: string): Span[] {
  return [...text.matchAll(EXAMPLE)].flatMap((example) =>
    [...example[0].matchAll(CODE)].map(({ 0: code, index }) => {
      const start = example.index + index;
      return { start, end: start + code.length };
    }),
  );
}
