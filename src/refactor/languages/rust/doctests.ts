import type { Span } from "../../../syntax/text-edit.js";

/** A line of a doc comment, after its slashes and after the `#` that hides a line of an example. */
const DOC_LINE = /(?<=^[ \t]*\/\/[/!](?: *# )?)(?! *# ).*/gm;
const FENCE = "```";
/** The marks on a block that still leave it Rust, and compiled. */
const COMPILED = /^(rust|no_run|should_panic|edition\d+|[, ])*$/;

export function doctestsIn(text: string): Span[] {
  const examples: Span[] = [];
  let block: "compiled" | "other" | undefined;
  for (const { 0: line, index } of text.matchAll(DOC_LINE)) {
    const content = line.trim();
    if (!content.startsWith(FENCE)) {
      if (block === "compiled") examples.push({ start: index, end: index + line.length });
    } else if (block) {
      block = undefined;
    } else {
      block = COMPILED.test(content.slice(FENCE.length)) ? "compiled" : "other";
    }
  }
  return examples;
}
