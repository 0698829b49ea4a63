import { bestOf } from "../../text/ranking.js";
import { type Item, layoutOf } from "../reading/layout.js";
import type { Part } from "../reading/part.js";
import { type Matches, matchItems } from "./match-items.js";
import { sameCode, sketchOf } from "./sameness.js";
import { similarity } from "./similarity.js";

const SEARCH_DEPTH = 6;
const MIN_SIMILARITY = 0.6;
/** Above any similarity, for code that is the same but for formatting. */
const SAME_SCORE = 2;

/** The part inside `outer` that `original` became, if `outer` was put round it: `f(x)` in `cached(f(x))`. */
export function findWrapped(original: Part, outer: Part): Part | undefined {
  if (original.children.length === 0 || outer.text.length <= original.text.length) return undefined;
  const candidates = partsWithin(outer, original.text.length / 2).filter(({ type }) => type === original.type);
  const scoreOf = (part: Part): number =>
    sketchOf(part) === sketchOf(original) ? SAME_SCORE : similarity(original, part);
  const best = bestOf(candidates, scoreOf);
  if (!best || best.score < MIN_SIMILARITY || best.lead === 0) return undefined;
  const { candidate: wrapped, score } = best;
  if (outer.type !== original.type) return wrapped;
  // A call that was put into the middle of a chain wraps only the calls before it.
  const isInnerLink = partsWithin(original, 0).some(
    (part) => part.type === original.type && similarity(part, wrapped) > score,
  );
  return !isInnerLink && score > similarity(original, outer) ? wrapped : undefined;
}

/** A block inside `added` that took in some of the statements in `gone`, as a `try` does. */
export function findEnclosingBlock(
  gone: readonly Item[],
  added: readonly Item[],
): { block: Part; matches: Matches } | undefined {
  const sketches = new Set(gone.map(({ core }) => sketchOf(core)));
  const blocks = added.flatMap(({ core }) => partsWithin(core, 0)).filter(({ list }) => list && !list.separator);
  const countTakenIn = (block: Part): number =>
    layoutOf(block).elements.filter(({ core }) => sketches.has(sketchOf(core))).length;
  const best = bestOf(blocks, countTakenIn);
  if (!best || best.lead === 0) return undefined;
  const block = best.candidate;
  return { block, matches: matchItems(gone, layoutOf(block).elements, block.list) };
}

/**
 * Where an edit to a statement belongs after the other side took the statement apart, as when `return f(x)` becomes
 * `y = f(x); return y`: the largest expression that holds the whole edit, and stands once in the `replacement`.
 */
export function findExtracted(
  original: Part,
  edited: Part,
  replacement: readonly Item[],
): { original: Part; edited: Part; extracted: Part } | undefined {
  const [before, after] = soleEditedChild(original, edited) ?? [];
  if (!before || !after || before.children.length === 0 || before.list?.kind === "sequence") return undefined;
  const [extracted, ...rivals] = replacement
    .flatMap(({ core }) => partsWithin(core, before.text.length / 2))
    .filter((part) => part.type === before.type && sameCode(part, before));
  if (!extracted) return findExtracted(before, after, replacement);
  return rivals.length === 0 ? { original: before, edited: after, extracted } : undefined;
}

/** The one child in which two parts differ, before and after the edit. */
function soleEditedChild(original: Part, edited: Part): [Part, Part] | undefined {
  if (original.type !== edited.type || original.children.length !== edited.children.length) return undefined;
  const [before, ...others] = original.children.filter((child, index) => child.text !== edited.children[index]?.text);
  const after = before && edited.children[original.children.indexOf(before)];
  return after && after.type === before.type && others.length === 0 ? [before, after] : undefined;
}

function partsWithin(part: Part, minLength: number, depth: number = SEARCH_DEPTH): Part[] {
  if (depth === 0) return [];
  return part.children
    .filter((child) => child.named && child.text.length >= minLength)
    .flatMap((child) => [child, ...partsWithin(child, minLength, depth - 1)]);
}
