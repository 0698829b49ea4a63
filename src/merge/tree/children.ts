import { mapVersions, otherSide, SIDES, type Side, type Versions } from "../text/pieces.js";
import { arrange } from "./arranging/arrange.js";
import type { Comparison } from "./arranging/changes.js";
import { planDerives } from "./arranging/derives.js";
import { findEnclosures } from "./arranging/enclosures.js";
import { type Entry, removedAndUsed } from "./arranging/entry.js";
import { planImports, survivingImport } from "./arranging/imports.js";
import { withLooseComments } from "./matching/loose-comments.js";
import { type Matches, matchItems } from "./matching/match-items.js";
import { namesAreKin } from "./matching/renames.js";
import { sameItem, sketchOf, textOfItem } from "./matching/sameness.js";
import { findExtracted } from "./matching/wrapping.js";
import type { Plan } from "./plan.js";
import { type Item, itemOf } from "./reading/layout.js";
import { isImport } from "./reading/names.js";
import type { Part } from "./reading/part.js";
import type { ListRule } from "./reading/rules.js";

/** A run of a node's children, ready to write. */
export interface Children {
  readonly items: Versions<readonly Item[]>;
  readonly entries: readonly Entry[];
  readonly rule?: ListRule;
}

export interface ChildrenContext {
  readonly plan: Plan;
  /** Declarations of the base that were found in another place, and so are not missed in this one. */
  readonly relocated: ReadonlySet<Part>;
}

/** Matches and arranges three versions of a run of children. Undefined if no order serves both sides. */
export function mergeChildren(
  versions: Versions<readonly Item[]>,
  rule: ListRule | undefined,
  context: ChildrenContext,
): Children | undefined {
  const { plan } = context;
  if (versions.mine.length + versions.generated.length === 0) return { items: versions, entries: [], rule };
  if (versions.mine === versions.generated) {
    const entries = versions.mine.map((item) => ({ mine: item, generated: item }));
    return { items: versions, entries: plan.applyTo(entries), rule };
  }
  let comparison = compare(rule ? withLooseComments(versions) : versions, rule, plan);
  if (rule && !rule.separator) comparison = withoutEnclosed(comparison, rule, plan);
  const { items } = comparison;
  const entries = arrange(
    comparison,
    rule,
    (entry, remover, replacement) =>
      verdictOn(entry, remover, items[remover], context) ??
      (rule?.kind === "sequence" ? followExtraction(entry, remover, replacement, plan) : undefined),
  );
  if (!entries) return undefined;
  planImports(entries, items, plan);
  if (!rule) planDerives(entries, plan);
  return { items, entries: plan.applyTo(entries), rule };
}

function compare(items: Versions<readonly Item[]>, rule: ListRule | undefined, plan: Plan): Comparison {
  const matchesOn = (side: Side): Matches => {
    let untouched: Set<string> | undefined;
    const fingerprint = (item: Item): string =>
      item.leading.length + item.trailing.length > 0 ? textOfItem(item) : sketchOf(item.core);
    // Where the other side left a declaration alone, a rename and a replacement come to the same.
    const matters = (item: Item): boolean => {
      untouched ??= new Set(items[otherSide(side)].map(fingerprint));
      return !untouched.has(fingerprint(item));
    };
    const matches = matchItems(items.base, items[side], rule, matters);
    for (const [before, after] of matches) {
      // Code that uses the old name needs the old declaration.
      const isNeeded = plan.neededBy(before.core)?.remover === side;
      const isReplaced = rule?.kind === "parameters" && replacesEdited(before, after, items[otherSide(side)]);
      if (isNeeded || isReplaced) matches.delete(before);
    }
    return matches;
  };
  return { items, matches: { mine: matchesOn("mine"), generated: matchesOn("generated") } };
}

/** A default or a type that one side gave to a parameter does not pass to an unrelated one that takes its place. */
function replacesEdited(before: Item, after: Item, others: readonly Item[]): boolean {
  const kept = before.identity && others.find(({ identity }) => identity?.key === before.identity?.key);
  return kept !== undefined && !sameItem(before, kept) && !namesAreKin(before, after);
}

function withoutEnclosed(comparison: Comparison, rule: ListRule, plan: Plan): Comparison {
  const enclosures = findEnclosures(comparison);
  if (enclosures.length === 0) return comparison;
  for (const { block, items } of enclosures) plan.fill(block, items);
  const enclosed = new Set(enclosures.flatMap(({ items }) => [...items.base, ...SIDES.flatMap((side) => items[side])]));
  return compare(
    mapVersions(comparison.items, (items) => items.filter((item) => !enclosed.has(item))),
    rule,
    plan,
  );
}

/** An edit inside a statement that the other side took apart goes with the expression that it is in. */
function followExtraction(entry: Entry, remover: Side, replacement: readonly Item[], plan: Plan): Entry[] | undefined {
  const editor = otherSide(remover);
  const [base, edited] = [entry.base, entry[editor]];
  const hasSameRemarks = base && edited && sameItem(base, { ...edited, core: base.core });
  const found = hasSameRemarks && findExtracted(base.core, edited.core, replacement);
  if (!found) return undefined;
  plan.graft(found.extracted, {
    base: itemOf(found.original),
    [editor]: itemOf(found.edited),
    [remover]: itemOf(found.extracted),
  });
  return [];
}

function verdictOn(
  entry: Entry,
  remover: Side,
  removersItems: readonly Item[],
  { plan, relocated }: ChildrenContext,
): Entry[] | undefined {
  const core = entry.base?.core;
  if (!core) return undefined;
  if (relocated.has(core)) return [];
  const needed = plan.neededBy(core);
  const keeper = otherSide(remover);
  if (needed?.kind === "import") return [{ [keeper]: entry[keeper] }];
  if (needed) return [{ ...entry, dispute: removedAndUsed(needed) }];
  const reliance = plan.relianceOn(entry[keeper]?.core);
  if (reliance) return [{ ...entry, dispute: reliance.reason }];
  return isImport(core) ? survivingImport(entry, remover, removersItems, plan) : undefined;
}
