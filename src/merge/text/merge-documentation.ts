import { splitLines } from "../../workspace/line-diff.js";
import { mergeLines, type Stretch } from "./merge-lines.js";
import type { Piece, Versions } from "./pieces.js";

/** The start of what is said of one parameter or exception: `@param id`, `:param id:` or `id (str):`. */
const ENTRY = /^[\s*]*(?:[@:](?:param|throws|raises)\s+(?:\{.*?\}\s+)?\[?([\w$]+)|(\w+)(?: \(.*\))?:\s)/;

/** A merge by line of a comment or docstring, in which both sides can describe new parameters in one place. */
export function mergeDocumentation(texts: Versions<string>): Piece[] {
  return mergeLines(texts, withBothEntries);
}

function withBothEntries({ base, mine, generated }: Stretch): string | undefined {
  if (base !== "" || !ENTRY.test(mine) || !ENTRY.test(generated)) return undefined;
  const described = subjectsOf(generated);
  return subjectsOf(mine).some((subject) => described.includes(subject)) ? undefined : generated + mine;
}

function subjectsOf(text: string): string[] {
  return splitLines(text).flatMap((line) => ENTRY.exec(line)?.slice(1).find(Boolean) ?? []);
}
