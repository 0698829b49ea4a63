import {
  changedValue,
  isClash,
  mapVersions,
  otherSide,
  type Piece,
  SIDES,
  type Side,
  settled,
  type Versions,
} from "../text/pieces.js";
import { wordsIn } from "../text/words.js";
import { Hindsight } from "../tree/hindsight.js";
import { Part, type Source } from "../tree/reading/part.js";
import { findRelocation } from "../tree/relocation.js";
import { TreeMerge } from "../tree/tree-merge.js";
import { Indentation } from "../tree/writing/indentation.js";
import type { Output } from "../tree/writing/output.js";
import { check, type Findings } from "./checking/check.js";
import type { Fault } from "./checking/fault.js";

const MAX_ATTEMPTS = 12;

/** What the check of an attempt comes to. If it is `corrected`, the hindsight has what the next attempt must do. */
type Review = "right" | "corrected" | "wrong";

/**
 * Merges by syntax tree, and checks the result. Where it is wrong, the smallest node round the fault becomes a conflict,
 * and the merge is made again. Undefined if that does not help.
 */
export function mergeTrees(sources: Versions<Source>): Piece[] | undefined {
  const roots = mapVersions(sources, Part.root);
  const hindsight = new Hindsight();
  let merge = attemptMerge(roots, hindsight);
  hindsight.relocations.push(...merge.orphans.flatMap((orphan) => findRelocation(orphan, roots) ?? []));
  if (hindsight.relocations.length > 0) merge = attemptMerge(roots, hindsight);

  for (let count = 0; count < MAX_ATTEMPTS && merge.isComplete; count++) {
    const { output } = merge;
    const findings = findingsIn(output, roots);
    const review =
      reviewFaults(findings, output, hindsight) ??
      reviewBrokenUses(findings, hindsight) ??
      reviewUnused(findings, output, roots, hindsight);
    if (review === "right") return keepsNewWords(output.pieces, sources, hindsight) ? output.pieces : undefined;
    if (review === "wrong") break;
    merge = attemptMerge(roots, hindsight);
  }
  return undefined;
}

export function attemptMerge(roots: Versions<Part>, hindsight: Hindsight): TreeMerge {
  const merge = new TreeMerge(hindsight);
  merge.output.write(changedValue(mapVersions(roots, ({ gap }) => gap)));
  merge.write(roots, { indentation: Indentation.of(mapVersions(roots, ({ source }) => source)), names: [] });
  merge.output.write(changedValue(mapVersions(roots, ({ source, end }) => source.file.text.slice(end))) || "\n");
  return merge;
}

/** For each side, what is wrong if the conflicts are settled for it. */
function findingsIn({ pieces, composed }: Output, roots: Versions<Part>): Record<Side, Findings> {
  const operations = composed.filter(({ mine }) => mine.isOperation);
  const checkFor = (side: Side): Findings => {
    const spans = operations.map((operation) => operation.spans[side]);
    return check(settled(pieces, side), roots, spans);
  };
  const mine = checkFor("mine");
  return { mine, generated: pieces.some(isClash) && !mine.fault ? checkFor("generated") : mine };
}

/** Undefined if there is no fault, whichever side the conflicts are settled for. */
function reviewFaults(findings: Record<Side, Findings>, output: Output, hindsight: Hindsight): Review | undefined {
  for (const side of SIDES) {
    const { fault } = findings[side];
    if (fault) return distrustRound(fault, side, output, hindsight);
  }
  return undefined;
}

/** The declaration becomes a conflict, so that a side's code works if the conflicts are settled for that side. */
function reviewBrokenUses(findings: Record<Side, Findings>, hindsight: Hindsight): Review | undefined {
  const broken = SIDES.flatMap((side) => findings[side].brokenUses.filter(({ user }) => user === side));
  if (broken.length === 0) return undefined;
  const { reliances } = hindsight;
  const unknown = broken.filter(({ declaration }) => !reliances.some((known) => known.declaration === declaration));
  reliances.push(...unknown);
  return unknown.length > 0 ? "corrected" : "wrong";
}

/** An import that nothing uses goes. One that only one side of a conflict uses becomes part of that conflict. */
function reviewUnused(
  findings: Record<Side, Findings>,
  output: Output,
  roots: Versions<Part>,
  hindsight: Hindsight,
): Review {
  let review: Review = "right";
  for (const side of SIDES) {
    const other = otherSide(side);
    for (const flaw of findings[side].unused) {
      const isUsedByOther = !findings[other].unused.some(({ name }) => name === flaw.name);
      if (flaw.isImport) {
        hindsight.noteUnusedImport(flaw.name, roots, isUsedByOther ? other : undefined);
        review = "corrected";
      } else if (!isUsedByOther) return distrustRound(flaw, side, output, hindsight);
    }
  }
  return review;
}

function distrustRound({ spans, reason }: Fault, side: Side, output: Output, hindsight: Hindsight): Review {
  const round = output.composed.find((part) =>
    spans.every(({ start, end }) => part.spans[side].start <= start && end <= part.spans[side].end),
  );
  // A conflict over the whole file would be larger than what a merge by line can give.
  if (!round?.mine.parentType) return "wrong";
  hindsight.distrusted.set(round.mine, reason);
  return "corrected";
}

/** A last guard that owes nothing to the trees: a word that a side added is never left out. */
function keepsNewWords(pieces: readonly Piece[], sources: Versions<Source>, hindsight: Hindsight): boolean {
  const base = sources.base.file.text;
  const oldLines = new Set(base.split("\n"));
  const leftOut = [...hindsight.unusedImports.keys()].map(({ text }) => text);
  return SIDES.every((side) => {
    const result = settled(pieces, side);
    // Nearly every line is old or stands in the result as it is, and lines are quicker to compare than words.
    const keptLines = new Set(result.split("\n"));
    const reworked = sources[side].file.text.split("\n").filter((line) => !oldLines.has(line) && !keptLines.has(line));
    if (reworked.length === 0) return true;
    const known = new Set([base, result, ...leftOut].flatMap(wordsIn));
    return reworked.flatMap(wordsIn).every((word) => known.has(word));
  });
}
