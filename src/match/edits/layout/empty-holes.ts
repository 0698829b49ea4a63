import type { Span } from "../../../syntax/text-edit.js";
import type { Hole } from "../template.js";

/** What a hole that is left empty takes along, given the template's text before and after it. */
interface Tidying {
  readonly before: RegExp;
  readonly after: RegExp;
}

/** The first that fits is used. What each expression matches goes with the hole. */
const TIDYINGS: readonly Tidying[] = [
  // A line of its own.
  { before: /\n[ \t]*$/, after: /^,?[ \t]*(?=\n|$)/ },
  // The comma before an item.
  { before: /\s*,\s*$/, after: /^(?=\s*([,)\]}>|]|$))/ },
  // The space before the attributes of an element, or before what ends a statement.
  { before: /(?<=\S) +$/, after: /^(?=[>;\n]|$)/ },
  // The comma after a first item.
  { before: /$/, after: /^\s*,\s*/ },
  // One of the two spaces round it.
  { before: /(?<=^|\s)$/, after: /^[ \t]*\n?/ },
];

/** The spans of a template to leave out, for these holes of it. */
export function emptyHoleSpans(text: string, holes: readonly Hole[]): Span[] {
  const spans: Span[] = [];
  for (const hole of holes) {
    const taken = spans.at(-1)?.end ?? 0;
    const [before, after] = [text.slice(taken, hole.start), text.slice(hole.end)];
    const tidying = TIDYINGS.find((each) => each.before.test(before) && each.after.test(after));
    const lengthOf = (pattern: RegExp | undefined, part: string): number => pattern?.exec(part)?.[0].length ?? 0;
    spans.push({
      start: hole.start - lengthOf(tidying?.before, before),
      end: hole.end + lengthOf(tidying?.after, after),
    });
  }
  return spans;
}
