import { syntaxErrors } from "../../../syntax/syntax-errors.js";
import type { Span } from "../../../syntax/text-edit.js";
import { mapVersions, SIDES, type Versions } from "../../text/pieces.js";
import { Part, type Source } from "../../tree/reading/part.js";
import { remembered } from "../../tree/reading/remembered.js";
import { withReparsed } from "../../tree/reading/reparse.js";
import { type Fault, togetherWould } from "./fault.js";
import { listFlaws } from "./list-flaws.js";
import { newFlawFinder } from "./new-flaws.js";
import { statementFlaws } from "./statement-flaws.js";
import { findUnused, type Unused } from "./unused.js";
import { brokenAliases } from "./uses/anchors.js";
import type { BrokenUse } from "./uses/broken-use.js";
import { brokenCalls } from "./uses/calls.js";
import { usesAboveDefinitions } from "./uses/definitions.js";

export const errorsOf = remembered(({ file }: Source): Span[] => syntaxErrors(file));

const findNewFlaws = newFlawFinder((part, owner) => [...listFlaws(part, owner), ...statementFlaws(part)]);

/** What is wrong in a merged text, and in neither side's. */
export interface Findings {
  readonly fault?: Fault;
  readonly brokenUses: readonly BrokenUse[];
  readonly unused: readonly Unused[];
}

const NO_FINDINGS: Findings = { brokenUses: [], unused: [] };

/** Checks a merged text, and that each of the `operations` that were merged is still read as one. */
export function check(text: string, roots: Versions<Part>, operations: readonly Span[] = []): Findings {
  const sources = mapVersions(roots, ({ source }) => source);
  if (SIDES.some((side) => sources[side].file.text === text)) return NO_FINDINGS;
  return withReparsed(sources.mine, text, (merged) => {
    const root = Part.root(merged);
    const fault = newSyntaxError(merged, sources) ?? findNewFlaws(root, roots)[0] ?? regrouping(merged, operations);
    if (fault) return { ...NO_FINDINGS, fault };
    const brokenUses = [brokenCalls, brokenAliases, usesAboveDefinitions].flatMap((find) => find(root, roots));
    return { brokenUses, unused: findUnused(root, roots) };
  });
}

export function firstOf({ fault, brokenUses, unused }: Findings): Fault | undefined {
  return fault ?? brokenUses[0] ?? unused[0];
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
