import { syntaxErrors } from "../../../syntax/syntax-errors.js";
import type { Span } from "../../../syntax/text-edit.js";
import { SIDES, type Versions } from "../../text/pieces.js";
import type { Source } from "../../tree/reading/part.js";
import { remembered } from "../../tree/reading/remembered.js";
import { withReparsed } from "../../tree/reading/reparse.js";
import { type Fault, togetherWould } from "./fault.js";
import { listFlaws } from "./list-flaws.js";
import { newFlawFinder } from "./new-flaws.js";
import { statementFlaws } from "./statement-flaws.js";

export const errorsOf = remembered(({ file }: Source): Span[] => syntaxErrors(file));

const findNewFlaws = newFlawFinder((part, owner) => [...listFlaws(part, owner), ...statementFlaws(part)]);

/**
 * Checks a merged text for syntax errors and flaws that neither side had, and that each of the `operations` that were
 * merged is still read as one.
 */
export function findFault(
  text: string,
  sources: Versions<Source>,
  operations: readonly Span[] = [],
): Fault | undefined {
  if (SIDES.some((side) => sources[side].file.text === text)) return undefined;
  return withReparsed(
    sources.mine,
    text,
    (merged) => newSyntaxError(merged, sources) ?? findNewFlaws(merged, sources)[0] ?? regrouping(merged, operations),
  );
}

function newSyntaxError(merged: Source, { base, mine, generated }: Versions<Source>): Fault | undefined {
  const errors = errorsOf(merged);
  if (errors.length === 0) return undefined;
  const [inMine, inGenerated] = [errorsOf(mine), errorsOf(generated)];
  const ofBothTogether = inMine.length + inGenerated.length - errorsOf(base).length;
  if (errors.length <= Math.max(inMine.length, inGenerated.length, ofBothTogether)) return undefined;

  const knownLines = new Set(
    [mine, generated].flatMap((source) => errorsOf(source).map((span) => lineOf(source, span))),
  );
  const newError = errors.find((span) => !knownLines.has(lineOf(merged, span)));
  return { spans: newError ? [newError] : errors, reason: togetherWould(`not be valid ${merged.file.language.name}`) };
}

function lineOf({ file: { lines } }: Source, { start }: Span): string {
  return lines.textOf(lines.lineAt(start)).trim();
}

/** `a * b` that one side made `a + b` and the other `a * b * 2` is not `a + b * 2`. */
function regrouping({ file }: Source, operations: readonly Span[]): Fault | undefined {
  for (const { start, end } of operations) {
    const node = file.root.descendantForIndex(start, end);
    if (!node || (node.startIndex === start && node.endIndex === end)) continue;
    const spans = [{ start: node.startIndex, end: node.endIndex }];
    return { spans, reason: togetherWould("group these operators differently") };
  }
  return undefined;
}
