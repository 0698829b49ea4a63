import { mergeStretch, type Stretch, stretchesOf } from "../text/merge-lines.js";
import { isClash, mapVersions, type Piece, SIDES, type Side, settled, type Versions } from "../text/pieces.js";
import { allItemsOf } from "../tree/reading/layout.js";
import { Part, type Source } from "../tree/reading/part.js";
import { check, firstOf } from "./checking/check.js";
import type { Fault } from "./checking/fault.js";

const MAX_ATTEMPTS = 8;

/** A merge by line of files that have a grammar. Where a clean result is wrong, the changes that meet there clash. */
export function mergeCheckedLines(sources: Versions<Source>): Piece[] {
  const stretches = stretchesOf(mapVersions(sources, ({ file }) => file.text));
  const pieces = stretches.map(mergeStretch);
  const roots = mapVersions(sources, Part.root);
  for (let attempt = 1; ; attempt++) {
    const fault = faultIn(pieces, roots);
    const open = openIndices(stretches, pieces);
    if (!fault || open.length === 0) return withSymbols(pieces, stretches, roots.mine);
    for (const index of attempt < MAX_ATTEMPTS ? suspects(fault, open, stretches, pieces) : open) {
      const { mine = "", generated = "" } = stretches[index] ?? {};
      pieces[index] = { mine, generated, reason: fault.reason, symbol: fault.symbol };
    }
  }
}

function faultIn(pieces: readonly Piece[], roots: Versions<Part>): Fault | undefined {
  // A conflict is for a person to settle, so only what it would be with my side can be checked.
  const findings = check(settled(pieces, "mine"), roots);
  return pieces.some(isClash) ? findings.fault : firstOf(findings);
}

/** The stretches in which the sides differ, and that are not yet a conflict. */
function openIndices(stretches: readonly Stretch[], pieces: readonly Piece[]): number[] {
  return stretches.flatMap(({ mine, generated }, index) =>
    mine === generated || isClash(pieces[index] ?? "") ? [] : index,
  );
}

/** Of the `open` stretches, each side's nearest to the fault. */
function suspects(
  { spans }: Fault,
  open: readonly number[],
  stretches: readonly Stretch[],
  pieces: readonly Piece[],
): number[] {
  const starts = startsOf(pieces.map((piece) => settled([piece], "mine")));
  const distanceOf = (index: number): number => {
    const [from = 0, to = 0] = starts.slice(index, index + 2);
    return Math.min(...spans.map(({ start, end }) => Math.max(0, start - to, from - end)));
  };
  const nearestFirst = open.toSorted((a, b) => distanceOf(a) - distanceOf(b));
  const isChangedBy = (side: Side, index: number): boolean => stretches[index]?.[side] !== stretches[index]?.base;
  return SIDES.flatMap((side) => nearestFirst.find((index) => isChangedBy(side, index)) ?? []);
}

/** Where each text starts when they are joined, and then where the last one ends. */
function startsOf(texts: readonly string[]): number[] {
  const starts = [0];
  for (const text of texts) starts.push((starts.at(-1) ?? 0) + text.length);
  return starts;
}

/** Names each clash after the declarations that hold it in my version. */
function withSymbols(pieces: readonly Piece[], stretches: readonly Stretch[], root: Part): Piece[] {
  const starts = startsOf(stretches.map(({ mine }) => mine));
  return pieces.map((piece, index) => {
    if (!isClash(piece) || piece.symbol) return piece;
    const place = (starts[index] ?? 0) + piece.mine.search(/\S|$/);
    return { ...piece, symbol: namesRound(place, root).join(".") || undefined };
  });
}

function namesRound(place: number, part: Part): string[] {
  const item = allItemsOf(part).find(({ core }) => core.start <= place && place < core.end);
  if (!item || part.list?.kind === "sequence" || part.list?.kind === "parameters") return [];
  return [...(item.identity ? [item.identity.name] : []), ...namesRound(place, item.core)];
}
