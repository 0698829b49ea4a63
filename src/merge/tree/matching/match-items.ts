import { commonSubsequence, type IndexPair, longestRising, uniquePairs } from "../../text/common-subsequence.js";
import { groupBy } from "../../text/group-by.js";
import { type Item, isAttached } from "../reading/layout.js";
import type { ListRule } from "../reading/rules.js";
import { findRenames } from "./renames.js";
import { samePairwise, sketchOf } from "./sameness.js";
import { retention, similarity } from "./similarity.js";

/** From each item of the base to what it became on one side. An item that was deleted is missing. */
export type Matches = Map<Item, Item>;

const MIN_SIMILARITY = 0.5;
/** Comparing all with all is quadratic, so in a long stretch only this many neighbours are compared. */
const NEIGHBOURS = 40;

/**
 * Finds what each base item became. With no `rule` the items are the fixed places of one node, and cannot move.
 * A rename is only looked for where it `matters`.
 */
export function matchItems(
  base: readonly Item[],
  side: readonly Item[],
  rule: ListRule | undefined,
  matters: (item: Item) => boolean = () => true,
): Matches {
  const matcher = new Matcher(base, side);
  if (samePairwise(base, side, (a, b) => a.core.text === b.core.text)) {
    for (const [index, item] of base.entries()) matcher.pair(item, side[index]);
    return matcher.matches;
  }
  matcher.pairUnique((item) => item.identity?.key);
  if (rule) matchElements(matcher, rule, matters);
  else matchPlaces(matcher);
  return matcher.matches;
}

function matchElements(matcher: Matcher, rule: ListRule, matters: (item: Item) => boolean): void {
  matcher.pairInOrder((item) => sketchOf(item.core));
  matcher.pairUnique((item) => sketchOf(item.core));
  matcher.pairWithinFamilies();
  const [gone = [], added = []] = matcher.unmatched().map((items) => items.filter((item) => item.identity));
  const staying = [...matcher.matches.keys()];
  for (const pair of findRenames({ gone, added, staying, matters })) matcher.pair(...pair);

  // A declaration that changed its name is found above or not at all. A parameter is also known by its place.
  const mayPair = (a: Item, b: Item): boolean => rule.kind === "parameters" || !(a.identity || b.identity);
  matcher.pairSimilar((a, b) => mayPair(a, b) && !(a.identity && b.identity));
  const mayChangeType = rule.kind === "sequence" || rule.separator !== undefined;
  matcher.pairByPlace((a, b) => mayPair(a, b) && (mayChangeType || a.core.type === b.core.type));
}

function matchPlaces(matcher: Matcher): void {
  matcher.pairUnique(({ core, identity }) => (identity ? undefined : core.field));
  matcher.pairInOrder((item) => sketchOf(item.core));
  matcher.pairUnique(({ core }) => (core.named && !isAttached(core) ? core.type : undefined));
  matcher.dropCrossings();
  matcher.pairSimilar((a, b) => a.identity?.key === b.identity?.key);
  matcher.pairByPlace((a, b) => !a.identity && !b.identity && a.core.named === b.core.named);
}

class Matcher {
  readonly matches: Matches = new Map();
  readonly #taken = new Set<Item>();

  constructor(
    readonly base: readonly Item[],
    readonly side: readonly Item[],
  ) {}

  pair(before: Item | undefined, after: Item | undefined): void {
    if (!before || !after || this.matches.has(before) || this.#taken.has(after)) return;
    this.matches.set(before, after);
    this.#taken.add(after);
  }

  unmatched(): [Item[], Item[]] {
    return [this.base.filter((item) => !this.matches.has(item)), this.side.filter((item) => !this.#taken.has(item))];
  }

  pairUnique(keyOf: (item: Item) => string | undefined): void {
    const [gone, added] = this.unmatched();
    for (const [before, after] of uniquePairs(gone.map(keyOf), added.map(keyOf))) this.pair(gone[before], added[after]);
  }

  pairInOrder(keyOf: (item: Item) => string): void {
    for (const [gone, added] of this.#stretches()) {
      const pairs = commonSubsequence(gone.map(keyOf), added.map(keyOf));
      for (const [before, after] of pairs) this.pair(gone[before], added[after]);
    }
  }

  /** Overloads whose signature changed, and declarations that share a name. */
  pairWithinFamilies(): void {
    const [gone, added] = this.unmatched();
    const families = groupBy(added, (item) => item.identity?.family);
    const relatives = (item: Item): Item[] => families.get(item.identity?.family ?? "")?.slice(0, NEIGHBOURS) ?? [];
    const scored = gone.flatMap((a) => relatives(a).map((b) => ({ a, b, score: similarity(a.core, b.core) })));
    for (const { a, b } of scored.sort((x, y) => y.score - x.score)) this.pair(a, b);
  }

  pairSimilar(mayPair: (before: Item, after: Item) => boolean): void {
    for (const [gone, added] of this.#stretches()) {
      const scored = gone.flatMap((a, index) => {
        const middle = Math.floor((index * added.length) / gone.length);
        return added
          .slice(Math.max(0, middle - NEIGHBOURS), middle + NEIGHBOURS)
          .filter((b) => a.core.type === b.core.type && mayPair(a, b))
          .map((b) => ({ a, b, score: likeness(a, b) }));
      });
      const likely = scored.filter(({ score }) => score >= MIN_SIMILARITY).sort((x, y) => y.score - x.score);
      for (const { a, b } of likely) this.pair(a, b);
    }
  }

  /** Where as many came as went, each took the place of one. */
  pairByPlace(mayPair: (before: Item, after: Item) => boolean): void {
    for (const stretch of this.#stretches()) {
      for (const wantsComments of [true, false]) {
        const [gone = [], added = []] = stretch.map((items) =>
          items.filter(({ core }) => core.isComment === wantsComments),
        );
        if (gone.length !== added.length) continue;
        gone.forEach((before, index) => {
          const after = added[index];
          if (after && mayPair(before, after)) this.pair(before, after);
        });
      }
    }
  }

  dropCrossings(): void {
    const kept = new Set(this.#anchors().map(([index]) => this.base[index]));
    for (const [before, after] of this.matches) {
      if (kept.has(before)) continue;
      this.matches.delete(before);
      this.#taken.delete(after);
    }
  }

  /** The matches that kept their order. */
  #anchors(): IndexPair[] {
    const indices = new Map<Item | undefined, number>(this.side.map((item, index) => [item, index]));
    const pairs = this.base.map((item, index) => [index, indices.get(this.matches.get(item)) ?? -1] as const);
    return longestRising(pairs.filter(([, index]) => index >= 0));
  }

  /** The unmatched items of both versions that lie between the same two anchors. */
  #stretches(): [Item[], Item[]][] {
    const stretches: [Item[], Item[]][] = [];
    if (this.matches.size === Math.min(this.base.length, this.side.length)) return stretches;
    let [baseStart, sideStart] = [0, 0];
    for (const [baseEnd, sideEnd] of [...this.#anchors(), [this.base.length, this.side.length] as const]) {
      const gone = this.base.slice(baseStart, baseEnd).filter((item) => !this.matches.has(item));
      const added = this.side.slice(sideStart, sideEnd).filter((item) => !this.#taken.has(item));
      if (gone.length > 0 && added.length > 0) stretches.push([gone, added]);
      [baseStart, sideStart] = [baseEnd + 1, sideEnd + 1];
    }
    return stretches;
  }
}

/** An item that only grew is still the same one, however much it grew. */
function likeness(before: Item, after: Item): number {
  const score = similarity(before.core, after.core);
  return retention(before.core, after.core) === 1 ? Math.max(score, MIN_SIMILARITY) : score;
}
