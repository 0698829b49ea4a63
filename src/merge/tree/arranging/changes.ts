import { otherSide, SIDES, type Side, type Versions } from "../../text/pieces.js";
import type { Matches } from "../matching/match-items.js";
import { samePairwise } from "../matching/sameness.js";
import { wordCountsOf } from "../matching/similarity.js";
import type { Item } from "../reading/layout.js";
import type { ListRule } from "../reading/rules.js";
import type { Entry } from "./entry.js";

/** The children of one node in three versions, matched. */
export interface Comparison {
  readonly items: Versions<readonly Item[]>;
  readonly matches: Record<Side, Matches>;
}

/**
 * What one side added and removed in one place. Places count both the base items and the spaces between them: item `n`
 * is at `2n`, and the space after it at `2n + 1`.
 */
export interface Change {
  readonly side: Side;
  readonly from: number;
  readonly to: number;
  readonly added: readonly Item[];
}

export function placeOf(index: number): number {
  return 2 * index;
}

export function removesItems({ from }: Change): boolean {
  return from % 2 === 0;
}

/** The indices of the base items in a range of places, up to but not including `end`. */
export function coveredBy({ from, to }: Pick<Change, "from" | "to">): { start: number; end: number } {
  return { start: Math.ceil(from / 2), end: Math.floor(to / 2) + 1 };
}

/** The base items in their merged order. */
export interface Skeleton {
  readonly entries: readonly Entry[];
  /** The sides that put items in another order. Where both did so differently, mine counts. */
  readonly reordered: readonly Side[];
  readonly ordersAgree: boolean;
}

export function skeletonOf({ items, matches }: Comparison): Skeleton {
  const isKept = (item: Item): boolean => matches.mine.has(item) && matches.generated.has(item);
  const orders = { mine: orderOn(items.mine, matches.mine), generated: orderOn(items.generated, matches.generated) };
  const sameOrder = (a: readonly Item[], b: readonly Item[]): boolean =>
    samePairwise(a.filter(isKept), b.filter(isKept), Object.is);
  const reordered = SIDES.filter((side) => !sameOrder(orders[side], items.base));
  const [leader] = reordered;
  const order = leader ? withDeleted(orders[leader], items.base) : items.base;
  return {
    entries: order.map((base) => ({ base, mine: matches.mine.get(base), generated: matches.generated.get(base) })),
    reordered,
    ordersAgree: reordered.length < 2 || sameOrder(orders.mine, orders.generated),
  };
}

function orderOn(side: readonly Item[], matches: Matches): Item[] {
  const origins = new Map([...matches].map(([before, after]) => [after, before]));
  return side.flatMap((item) => origins.get(item) ?? []);
}

/** Puts each base item that `order` lacks after the one that it followed. */
function withDeleted(order: readonly Item[], base: readonly Item[]): Item[] {
  const followers = new Map<Item | undefined, Item[]>([undefined, ...order].map((item) => [item, []]));
  let previous: Item | undefined;
  for (const item of base) {
    if (followers.has(item)) previous = item;
    else followers.get(previous)?.push(item);
  }
  return [...followers].flatMap(([item, deleted]) => (item ? [item, ...deleted] : deleted));
}

/**
 * Where the other side reordered declarations, one that this side added must still come after those that it uses, as
 * a class does after its base, and if it can, before those that use it. `additions` are by the place that they follow.
 */
function keepBetweenUses(
  additions: Map<number, Item[]>,
  items: readonly Item[],
  indices: ReadonlyMap<Item | undefined, number>,
): void {
  const uses = ({ core }: Item, { identity }: Item): boolean => wordCountsOf(core).has(identity?.name ?? "");
  const places = new Map(indices);
  const added = [...additions].flatMap(([after, run]) => run.splice(0).map((item) => ({ item, after })));
  for (const { item, after } of added) {
    const index = items.indexOf(item);
    const placesOf = (others: readonly Item[]): number[] => others.flatMap((other) => places.get(other) ?? []);
    const used = placesOf(items.slice(0, index).filter((earlier) => uses(item, earlier)));
    const users = placesOf(items.slice(index + 1).filter((later) => uses(later, item)));
    const wanted = Math.max(...used, Math.min(after, ...users.map((place) => place - 1)));
    const place = additions.has(wanted) ? wanted : after;
    places.set(item, place);
    additions.get(place)?.push(item);
  }
}

export function changesOf(
  side: Side,
  items: readonly Item[],
  { entries, reordered }: Skeleton,
  rule?: ListRule,
): Change[] {
  const indices = new Map(entries.map((entry, index) => [entry[side], index]));
  // By the index of the entry that they follow.
  const additions = new Map<number, Item[]>([[-1, []]]);
  let anchor = -1;
  for (const item of items) {
    anchor = indices.get(item) ?? anchor;
    if (indices.has(item)) additions.set(anchor, []);
    else additions.get(anchor)?.push(item);
  }
  if (reordered.includes(otherSide(side))) {
    // What was added at the end may rely on all before it, so it stays at the end.
    const addedAtEnd = additions.get(anchor)?.splice(0) ?? [];
    additions.get(entries.findLastIndex((entry) => entry[side]))?.push(...addedAtEnd);
    if (rule?.kind === "set" && rule.scope === "names") keepBetweenUses(additions, items, indices);
  }

  return [...additions].flatMap(([after, added]): Change[] => {
    let last = after;
    while (last + 1 < entries.length && !entries[last + 1]?.[side]) last++;
    if (last > after) return [{ side, from: placeOf(after + 1), to: placeOf(last), added }];
    const space = placeOf(after) + 1;
    return added.length > 0 ? [{ side, from: space, to: space, added }] : [];
  });
}

/** Changes that overlap, and the places that they cover together. */
export interface Cluster {
  readonly from: number;
  to: number;
  readonly changes: Change[];
}

export function clustersOf(changes: readonly Change[]): Cluster[] {
  const clusters: Cluster[] = [];
  for (const change of changes.toSorted((a, b) => a.from - b.from)) {
    const last = clusters.at(-1);
    if (last && change.from <= last.to) {
      last.changes.push(change);
      last.to = Math.max(last.to, change.to);
    } else clusters.push({ from: change.from, to: change.to, changes: [change] });
  }
  return clusters;
}
