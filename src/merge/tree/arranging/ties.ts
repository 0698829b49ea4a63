import type { Side } from "../../text/pieces.js";
import { wordsIn } from "../../text/words.js";
import { firstPartOf, type Item, isAttached, layoutOf } from "../reading/layout.js";
import { hasShape, isExport, isImport } from "../reading/names.js";
import type { ListRule } from "../reading/rules.js";
import { anyItem, type Entry } from "./entry.js";

// A tie is where both sides added something in the same place.

type Runs = Record<Side, readonly Item[]>;

const RANK = { first: -100, import: -2, attribute: -1, ordinary: 0, optional: 1, rest: 2, final: 3, last: 10 };
/** What leads into an item that both sides have must stay next to it, behind other additions of that rank. */
const JUST_AFTER = 0.5;
const PARAMETER_ROLES = ["final", "rest", "optional"] as const;
const RECEIVERS = ["self", "this", "cls"];
const CONSTRUCTION = /^\s*(?:&|new|(?:\w+\.)?New)/;

/** Whether an item can stand anywhere among statements or arguments without changing what they do. */
export function isFree({ core, identity }: Item): boolean {
  return isAttached(core) || (identity !== undefined && !core.rules.has("variables", core));
}

/** Whether it makes no difference which side's additions come first, even where order is meaning. */
export function commute({ mine, generated }: Runs): boolean {
  // A parameter that gets a type from one side and a default from the other.
  const openers = [mine, generated].map((run) => run[0]?.core.text[0]);
  if (openers.includes(":") && openers.includes("=")) return true;
  if (mine.every((a) => generated.every((b) => areDifferentClauses(a, b)))) return true;
  const [ours, theirs] = [mine.filter((item) => !isFree(item)), generated.filter((item) => !isFree(item))];
  return ours.every((a) => theirs.every((b) => isUnaffectedBy(a, b) && isUnaffectedBy(b, a)));
}

/** As `pub` and `async` are, or `extends` and `implements`. */
function areDifferentClauses(first: Item, second: Item): boolean {
  return clauseRankOf(first) >= 0 && clauseRankOf(second) >= 0 && first.core.type !== second.core.type;
}

function clauseRankOf({ core }: Item): number {
  return core.rules.data.clauses?.split(" ").indexOf(core.type) ?? -1;
}

/** An assignment, with the text that decides whether it is made and to what value. */
interface Setting {
  readonly target: string;
  readonly inputs: string;
}

/** Undefined unless the item is an assignment, or an `if` round nothing but assignments. */
function settingsOf({ core, identity }: Item, condition = ""): Setting[] | undefined {
  if (identity) {
    const value = core.text.slice(core.text.indexOf("=") + 1);
    return [{ target: identity.name, inputs: `${condition} ${value}` }];
  }
  const body = core.children.at(-1);
  if (core.type !== "if_statement" || !body?.list) return undefined;
  const heading = core.text.slice(0, body.start - core.start);
  const settings = layoutOf(body).elements.map((item) =>
    item.core.isComment ? [] : settingsOf(item, condition + heading),
  );
  return settings.every((setting) => setting !== undefined) ? settings.flat() : undefined;
}

/** Both only set things, and `item` does not mention what `other` sets. */
function isUnaffectedBy(item: Item, other: Item): boolean {
  const [ours, theirs] = [settingsOf(item), settingsOf(other)];
  return ours !== undefined && theirs !== undefined && !ours.some((a) => theirs.some((b) => dependsOn(a, b.target)));
}

function dependsOn({ target, inputs }: Setting, other: string): boolean {
  const isWithinOther = target.startsWith(other) && !/^\w/.test(target.slice(other.length));
  // In `c.Pets = NewPets(c)`, `c` is what `self` is elsewhere.
  const owner = CONSTRUCTION.test(inputs) ? /^(\w+)\.\w+$/.exec(target)?.[1] : undefined;
  const variable = wordsIn(other).find((word) => word !== owner && !RECEIVERS.includes(word));
  return isWithinOther || wordsIn(inputs).includes(variable ?? "");
}

/** Each side keeps its own order. Other things being equal, generated code comes first. */
export function breakTie(runs: Runs, rule: ListRule | undefined, next: Item | undefined): Entry[] {
  const ranked = (side: Side): { entry: Entry; rank: number }[] => {
    const items = runs[side];
    const ranks = ranksOf(items, rule, next);
    return items.map((item, index) => ({ entry: { [side]: item }, rank: ranks[index] ?? RANK.ordinary }));
  };
  const tied = runs.mine.length > 0 && runs.generated.length > 0;
  if (!tied) return [...runs.generated.map((generated) => ({ generated })), ...runs.mine.map((mine) => ({ mine }))];
  const entries = [...ranked("generated"), ...ranked("mine")].sort((a, b) => a.rank - b.rank).map(({ entry }) => entry);
  return rule?.sorted ? sortedByName(entries) : entries;
}

/** Blank lines and comments set off groups, whose order is their author's. */
function sortedByName(entries: Entry[]): Entry[] {
  const isOneGroup = entries.map(anyItem).every((item) => item.identity && !/\n\s*\n/.test(firstPartOf(item).gap));
  const nameOf = (entry: Entry): string => anyItem(entry).identity?.name ?? "";
  return isOneGroup ? entries.toSorted((a, b) => (nameOf(a) < nameOf(b) ? -1 : 1)) : entries;
}

/** Ranks never fall within a run, so sorting by them keeps its order. */
function ranksOf(items: readonly Item[], rule: ListRule | undefined, next: Item | undefined): number[] {
  const ranks = items.map((item) => rankOf(item, rule));
  for (let index = items.length - 1; index >= 0; index--) {
    const [item, following] = [items[index], items[index + 1] ?? next];
    const isHeader = item?.core.isComment && item.core.start === 0;
    if (isHeader) ranks[index] = RANK.first;
    else if (item && following && leadsInto(item, following)) {
      ranks[index] = ranks[index + 1] ?? rankOf(following, rule) + JUST_AFTER;
    }
  }
  let highest = Number.NEGATIVE_INFINITY;
  return ranks.map((rank) => {
    highest = Math.max(highest, rank);
    return highest;
  });
}

/** A comment, a case that falls through and an overload's signature all belong right before what follows them. */
function leadsInto({ core, identity }: Item, next: Item): boolean {
  return core.isComment || core.text.endsWith(":") || (identity !== undefined && identity.name === next.identity?.name);
}

function rankOf(item: Item, rule: ListRule | undefined): number {
  const { core } = item;
  if (!rule && clauseRankOf(item) >= 0) return clauseRankOf(item);
  const first = rule?.first?.findIndex((shape) => hasShape(core, shape)) ?? -1;
  if (first >= 0) return RANK.first + 1 + first;
  const last = rule?.last?.findIndex((shape) => hasShape(core, shape)) ?? -1;
  if (last >= 0) return RANK.last + last;
  if (core.type === "=") return RANK.optional;
  if (isImport(core) && !isExport(core)) return RANK.import;
  if (core.rules.has("attached", core)) return RANK.attribute;
  const role = PARAMETER_ROLES.find((candidate) => hasShape(core, rule?.[candidate]));
  return RANK[role ?? "ordinary"];
}

export function hasOrderRules({ optional, final }: ListRule): boolean {
  return optional !== undefined || final !== undefined;
}

/** Whether parameters or arguments stand in an order that the language forbids, though its grammar lets it through. */
export function isMisordered(items: readonly Item[], rule: ListRule): boolean {
  if (!hasOrderRules(rule)) return false;
  let reached = RANK.ordinary;
  for (const item of items.filter(({ core }) => !core.isComment)) {
    const rank = rankOf(item, rule);
    const isRequiredAfterOptional = reached === RANK.optional && rank === RANK.ordinary;
    const isSecondRest = reached === RANK.rest && rank === RANK.rest;
    if (isRequiredAfterOptional || isSecondRest || reached === RANK.final) return true;
    reached = Math.max(reached, rank);
  }
  return false;
}
