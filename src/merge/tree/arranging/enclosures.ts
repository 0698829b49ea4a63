import { otherSide, SIDES, type Side, type Versions } from "../../text/pieces.js";
import { sameItem, samePairwise } from "../matching/sameness.js";
import { findEnclosingBlock } from "../matching/wrapping.js";
import { type Item, layoutOf } from "../reading/layout.js";
import type { Part } from "../reading/part.js";
import { type Comparison, changesOf, coveredBy, skeletonOf } from "./changes.js";

/** Statements that one side put inside a new block, and the other side changed. They are merged in that block. */
interface Enclosure {
  readonly block: Part;
  readonly items: Versions<readonly Item[]>;
}

export function findEnclosures(comparison: Comparison): Enclosure[] {
  const { items, matches } = comparison;
  if (SIDES.every((side) => matches[side].size === items.base.length)) return [];
  const skeleton = skeletonOf(comparison);
  if (skeleton.reordered.length > 0) return [];
  return SIDES.flatMap((side) =>
    changesOf(side, items[side], skeleton).flatMap((change) => {
      const { start, end } = coveredBy(change);
      return enclosureOf(comparison, side, items.base.slice(start, end), change.added) ?? [];
    }),
  );
}

function enclosureOf(comparison: Comparison, side: Side, gone: Item[], added: readonly Item[]): Enclosure | undefined {
  const other = otherSide(side);
  const isChanged = (run: readonly Item[], theirs: readonly Item[] | undefined): theirs is Item[] =>
    theirs !== undefined && !samePairwise(run, theirs, sameItem);
  if (added.length === 0 || !isChanged(gone, counterpartOf(gone, comparison, other))) return undefined;
  const found = findEnclosingBlock(gone, added);
  if (!found) return undefined;
  const isTakenIn = (item: Item): boolean => found.matches.has(item);
  const base = gone.slice(gone.findIndex(isTakenIn), gone.findLastIndex(isTakenIn) + 1);
  const theirs = counterpartOf(base, comparison, other);
  if (!isChanged(base, theirs)) return undefined;
  return {
    block: found.block,
    items: { base, mine: theirs, generated: theirs, [side]: layoutOf(found.block).elements },
  };
}

/** What a run of base items became on one side. Undefined if that side removed all of it, or more round it. */
function counterpartOf(run: readonly Item[], { items, matches }: Comparison, side: Side): Item[] | undefined {
  const [first, last] = [run[0], run.at(-1)];
  if (!first || !last || !run.some((item) => matches[side].has(item))) return undefined;
  /** Where the end of the run was replaced, the replacement reaches up to the neighbour. */
  const boundary = (end: Item, outward: 1 | -1): number | undefined => {
    const own = matches[side].get(end);
    if (own) return items[side].indexOf(own);
    const neighbour = items.base[items.base.indexOf(end) + outward];
    if (!neighbour) return outward < 0 ? 0 : items[side].length - 1;
    const kept = matches[side].get(neighbour);
    return kept && items[side].indexOf(kept) - outward;
  };
  const [start, end] = [boundary(first, -1), boundary(last, 1)];
  return start === undefined || end === undefined ? undefined : items[side].slice(start, end + 1);
}
