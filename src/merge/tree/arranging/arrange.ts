import { BOTH_CHANGED, otherSide, SIDES, type Side } from "../../text/pieces.js";
import { sameItem } from "../matching/sameness.js";
import type { Item } from "../reading/layout.js";
import { hasShape } from "../reading/names.js";
import type { ListRule } from "../reading/rules.js";
import {
  type Change,
  type Cluster,
  type Comparison,
  changesOf,
  clustersOf,
  coveredBy,
  placeOf,
  removesItems,
  type Skeleton,
  skeletonOf,
} from "./changes.js";
import { disputeDuplicates, disputeRepeatedStatements } from "./duplicates.js";
import { anyItem, BOTH_ADDED, type Entry, REMOVED_AND_CHANGED, UNKNOWN_ORDER } from "./entry.js";
import { movesCallPastAddition } from "./inlining.js";
import { breakTie, commute, hasOrderRules, isFree, isMisordered } from "./ties.js";
import { pairNeighbours, pairStrangers, type Twins } from "./twins.js";

/** What becomes of a base item that `remover` deleted and the other side has. Undefined leaves it to the rule. */
export type Verdict = (entry: Entry, remover: Side, replacement: readonly Item[]) => Entry[] | undefined;

/** What each side added before a twin, or after the last one. */
interface Tie {
  readonly runs: Record<Side, Item[]>;
  readonly twin?: Item;
}

/**
 * Decides which children a merged node has, and in what order. With no `rule` they are the fixed places of a node.
 * Undefined if no order serves both sides.
 */
export function arrange(comparison: Comparison, rule: ListRule | undefined, verdict: Verdict): Entry[] | undefined {
  const skeleton = skeletonOf(comparison);
  const { items, matches } = comparison;
  const keptAll = (side: Side): boolean =>
    matches[side].size === items.base.length && items[side].length === items.base.length;
  if (!rule && SIDES.every(keptAll)) return [...skeleton.entries];
  if (!skeleton.ordersAgree && rule?.kind !== "set") return undefined;
  const changes = SIDES.flatMap((side) => changesOf(side, items[side], skeleton, rule));
  const arrangement = new Arrangement(skeleton, changes, rule, verdict);
  if (arrangement.isOrdered && losesItsPlace(comparison, skeleton, changes)) return undefined;
  const areStatements = rule?.kind === "sequence" && !rule.separator;
  if (areStatements && movesCallPastAddition(comparison)) return undefined;
  const unique = disputeDuplicates(arrangement.entries(), comparison);
  const entries = areStatements ? disputeRepeatedStatements(unique) : unique;
  return rule && isNewlyMisordered(entries, comparison, rule) ? undefined : entries;
}

class Arrangement {
  readonly isOrdered: boolean;
  readonly #clusters: Cluster[];
  readonly #twins: Twins = new Map();
  readonly #placed = new Set<Item>();

  constructor(
    readonly skeleton: Skeleton,
    changes: readonly Change[],
    readonly rule: ListRule | undefined,
    readonly verdict: Verdict,
  ) {
    this.isOrdered = rule === undefined || rule.kind === "sequence";
    this.#clusters = clustersOf(changes);
    for (const cluster of this.#clusters) pairNeighbours(additionsOf(cluster.changes), this.#twins, rule !== undefined);
    pairStrangers(additionsOf(changes), this.#twins, this.isOrdered);
  }

  entries(): Entry[] {
    const slots = this.skeleton.entries;
    const stretches: Entry[][] = [];
    let reached = 0;
    for (const cluster of this.#clusters) {
      const { start, end } = coveredBy(cluster);
      const next = slots[end] && anyItem(slots[end]);
      stretches.push(slots.slice(reached, start), this.#resolve(cluster, slots.slice(start, end), next));
      reached = end;
    }
    return [...stretches.flat(), ...slots.slice(reached)];
  }

  /** `removed` are the base items that the cluster covers, each deleted by one side or both. */
  #resolve(cluster: Cluster, removed: readonly Entry[], next: Item | undefined): Entry[] {
    const { changes } = cluster;
    const additions = additionsOf(changes);
    const survivors = removed.flatMap((entry) => this.#survivorsOf(entry, additions));
    const dispute = this.#disputeIn(changes, survivors);
    if (dispute) {
      const sideOf = (side: Side): Entry[] =>
        inOrder(cluster, removed, side).map((item) => ({ [side]: item, dispute }));
      // A twin that stands elsewhere must stay there, whichever side is chosen here.
      for (const item of [...additions.mine, ...additions.generated]) this.#twins.delete(this.#twins.get(item) ?? item);
      return [...sideOf("mine"), ...sideOf("generated")];
    }
    return [...survivors, ...this.#interleave(additions, next)];
  }

  #survivorsOf(entry: Entry, additions: Record<Side, readonly Item[]>): Entry[] {
    const keeper = SIDES.find((side) => entry[side]);
    const kept = keeper && entry[keeper];
    if (!keeper || !kept || !entry.base) return [];
    const remover = otherSide(keeper);
    const verdict = this.verdict(entry, remover, additions[remover]);
    if (verdict) return verdict;
    return sameItem(entry.base, kept) ? [] : [{ ...entry, dispute: REMOVED_AND_CHANGED[remover] }];
  }

  /** Why changes in one place cannot both be made. */
  #disputeIn(changes: readonly Change[], survivors: readonly Entry[]): string | undefined {
    const disputed = survivors.find((entry) => entry.dispute);
    const additions = additionsOf(changes);
    const added = [...additions.mine, ...additions.generated];
    const replacesDisputed = disputed !== undefined && added.length > 0 && !isFree(anyItem(disputed));
    if (added.every(isFree) && !replacesDisputed) return undefined;
    if (!this.isOrdered) return this.#bothReplace(changes) ? BOTH_CHANGED : undefined;
    if (disputed) return disputed.dispute;
    return this.#haveAnOrder(changes) ? undefined : UNKNOWN_ORDER;
  }

  /** Where order is meaning, both sides can change one place only if it makes no difference who goes first. */
  #haveAnOrder(changes: readonly Change[]): boolean {
    const [first, second, third] = changes;
    if (!first || !second) return true;
    if (third || first.from !== second.from || first.to !== second.to) return false;
    if (!removesItems(first)) return this.#ties(additionsOf(changes)).every(({ runs }) => commute(runs));
    return [...first.added, ...second.added].every((item) => isFree(item) || this.#twins.has(item));
  }

  /** Whether each side put something of its own, with no name to tell it by, in the place of the same elements. */
  #bothReplace(changes: readonly Change[]): boolean {
    const isOwn = (item: Item): boolean => !item.identity && !item.core.isComment && !this.#twins.has(item);
    const replacements = changes.filter((change) => removesItems(change) && change.added.some(isOwn));
    const removesNameless = (change: Change): boolean =>
      !this.skeleton.entries[coveredBy(change).start]?.base?.identity;
    return SIDES.every((side) => replacements.some((change) => change.side === side && removesNameless(change)));
  }

  /** Cuts both sides' additions at the twins that they have in the same order. */
  #ties({ mine, generated }: Record<Side, readonly Item[]>): Tie[] {
    const indices = new Map<Item | undefined, number>(generated.map((item, index) => [item, index]));
    const ties: Tie[] = [];
    let [mineStart, generatedStart] = [0, 0];
    mine.forEach((item, index) => {
      const twinIndex = indices.get(this.#twins.get(item)) ?? -1;
      if (twinIndex < generatedStart) return;
      ties.push({
        runs: { mine: mine.slice(mineStart, index), generated: generated.slice(generatedStart, twinIndex) },
        twin: item,
      });
      [mineStart, generatedStart] = [index + 1, twinIndex + 1];
    });
    return [...ties, { runs: { mine: mine.slice(mineStart), generated: generated.slice(generatedStart) } }];
  }

  #interleave(additions: Record<Side, readonly Item[]>, next: Item | undefined): Entry[] {
    return this.#ties(additions)
      .flatMap(({ runs, twin }) => [...breakTie(runs, this.rule, twin ?? next), ...(twin ? [{ mine: twin }] : [])])
      .flatMap((entry) => this.#withTwin(entry));
  }

  /** Twins stand once, in the earlier of their places, so that they come before every use. */
  #withTwin(entry: Entry): Entry[] {
    const item = anyItem(entry);
    if (this.#placed.has(item)) return [];
    const twin = this.#twins.get(item);
    if (!twin) return [entry];
    this.#placed.add(twin);
    const dispute = item.core.type === twin.core.type ? undefined : BOTH_ADDED;
    return [{ mine: twin, generated: twin, ...entry, dispute }];
  }
}

function additionsOf(changes: readonly Change[]): Record<Side, Item[]> {
  const on = (side: Side): Item[] => changes.flatMap((change) => (change.side === side ? change.added : []));
  return { mine: on("mine"), generated: on("generated") };
}

/** All that one side has in the places of a cluster. */
function inOrder(cluster: Cluster, removed: readonly Entry[], side: Side): Item[] {
  const { start } = coveredBy(cluster);
  const kept = removed.map((entry, index) => ({
    from: placeOf(start + index),
    added: entry[side] ? [entry[side]] : [],
  }));
  const own = cluster.changes.filter((change) => change.side === side);
  return [...kept, ...own].sort((a, b) => a.from - b.from).flatMap(({ added }) => added);
}

/** Whether one side added a statement after or before one that the other side moved away. */
function losesItsPlace({ items }: Comparison, { entries, reordered }: Skeleton, changes: readonly Change[]): boolean {
  return changes.some((change) => {
    const { side, added } = change;
    const last = added.at(-1);
    const onlyOtherReordered = reordered.includes(otherSide(side)) && !reordered.includes(side);
    if (!last || !onlyOtherReordered || added.every(isFree)) return false;
    const own = items[side];
    const [before, after] = [own[own.indexOf(last) - added.length], own[own.indexOf(last) + 1]];
    const { start, end } = coveredBy(change);
    return entries[start - 1]?.[side] !== before || entries[end]?.[side] !== after;
  });
}

function isNewlyMisordered(entries: readonly Entry[], { items }: Comparison, rule: ListRule): boolean {
  if (!hasOrderRules(rule)) return false;
  const changedItem = (entry: Entry): Item => {
    const { base, mine, generated } = entry;
    const isOptional = (item: Item | undefined): boolean => item !== undefined && hasShape(item.core, rule.optional);
    return base && generated && isOptional(mine) === isOptional(base) ? generated : anyItem(entry);
  };
  const merged = entries.filter((entry) => !entry.dispute).map(changedItem);
  return isMisordered(merged, rule) && !isMisordered(items.mine, rule) && !isMisordered(items.generated, rule);
}
