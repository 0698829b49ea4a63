import { bestOf } from "../../text/ranking.js";
import { lostStrings, wordsIn } from "../../text/words.js";
import type { Item } from "../reading/layout.js";
import { isImport } from "../reading/names.js";
import { remembered } from "../reading/remembered.js";
import { wordCountsOf } from "./similarity.js";

// Generated declarations look alike, so likeness alone proves little: an edit must not follow one endpoint to the
// unrelated one that took its place. What counts is what the neighbours do not have, and the strings above all.

const MIN_SCORE = 0.6;
const SURE_LEAD = 0.04;
/** Above a perfect match, for a declaration that is the same but for part of its name. */
const KIN_SCORE = 2;
const MIN_SHARED_WORDS = 3;
/** Where thousands were renamed at once, only those in about the same place are compared. */
const MAX_COMPARISONS = 40_000;
const BOILERPLATE_WEIGHT = 0.25;
const BOILERPLATE_SAMPLE = 40;
/** A declaration that holds all of the old one and more is a little less sure than an equal one. */
const GROWTH_DISCOUNT = 0.8;
const TOLERATED_LOST_STRINGS = 0.1;
/** A declaration with no second line, call or string in it has too little to be known again by. */
const TELLING = /[\n("'`]/;
const QUOTED_PATH = /["'`]\/\w/;

interface RenameSearch {
  readonly gone: readonly Item[];
  readonly added: readonly Item[];
  readonly staying: readonly Item[];
  /** Whether it is worth finding out where one of `gone` went. */
  readonly matters: (item: Item) => boolean;
}

/** Pairs a declaration that went with one that came, if each is clearly the other's best match. */
export function findRenames({ gone, added, staying, matters }: RenameSearch): [Item, Item][] {
  const wanted = added.length > 0 ? gone.filter(matters) : [];
  if (wanted.length === 0) return [];
  const boilerplate = new Set(
    staying.slice(0, BOILERPLATE_SAMPLE).flatMap(({ core }) => [...wordCountsOf(core).keys()]),
  );
  const score = (before: Item, after: Item): number => renameScore(before, after, boilerplate);
  const reach = Math.ceil(MAX_COMPARISONS / wanted.length / 2);
  return wanted.flatMap((before): [Item, Item][] => {
    const place = gone.indexOf(before) / gone.length;
    const near = (items: readonly Item[]): Item[] => {
      const middle = Math.round(place * items.length);
      return items.slice(Math.max(0, middle - reach), middle + reach);
    };
    const after = clearBest(near(added), (candidate) => score(before, candidate));
    return after && clearBest(near(gone), (rival) => score(rival, after)) === before ? [[before, after]] : [];
  });
}

function clearBest(candidates: readonly Item[], scoreOf: (candidate: Item) => number): Item | undefined {
  const best = bestOf(candidates, scoreOf);
  if (!best || best.score < MIN_SCORE) return undefined;
  // The nearer the best is to a perfect match, the smaller a lead it needs.
  const neededLead = Math.max(0, Math.min(SURE_LEAD, 1 - best.score));
  return best.lead > neededLead ? best.candidate : undefined;
}

function renameScore(before: Item, after: Item, boilerplate: ReadonlySet<string>): number {
  if (before.core.type !== after.core.type) return 0;
  const [old, now] = [wordsBesideName(before), wordsBesideName(after)];
  const shared = [...old].filter((word) => now.has(word));
  if (shared.length === old.size && shared.length === now.size && namesAreKin(before, after)) return KIN_SCORE;
  if (isImport(before.core) || shared.length < MIN_SHARED_WORDS || !TELLING.test(before.core.text)) return 0;

  const weigh = (words: Iterable<string>): number =>
    [...words].reduce((sum, word) => sum + (boilerplate.has(word) ? BOILERPLATE_WEIGHT : 1), 0);
  const [common, oldWeight] = [weigh(shared), weigh(old)];
  const score = Math.max((2 * common) / (oldWeight + weigh(now)), (GROWTH_DISCOUNT * common) / oldWeight);
  return score >= MIN_SCORE && keepsItsStrings(before, after) ? score : 0;
}

const wordsBesideName = remembered(({ core, identity }: Item): Set<string> => {
  const words = new Set(wordCountsOf(core).keys());
  for (const word of wordsIn(identity?.name ?? "")) words.delete(word);
  return words;
});

/** As `TIMEOUT` and `defaultTimeout` are: one name has every word of the other. */
export function namesAreKin(before: Item, after: Item): boolean {
  const [old, now] = [nameWords(before), nameWords(after)];
  return old.every((word) => now.includes(word)) || now.every((word) => old.includes(word));
}

function nameWords({ identity }: Item): string[] {
  const spaced = (identity?.name ?? "").replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2").replaceAll("_", " ");
  return wordsIn(spaced.toLowerCase());
}

export function keepsItsStrings(before: Item, after: Item): boolean {
  if (before.core.rules.data.document) return true;
  return lostStrings(withoutQuotedName(before), after.core.text) <= TOLERATED_LOST_STRINGS;
}

/** Generators quote an operation's name in its messages. Where a path says which operation it is, that may change. */
function withoutQuotedName({ core: { text }, identity }: Item): string {
  if (!identity || !QUOTED_PATH.test(text)) return text;
  return text.replaceAll(`"${identity.name}"`, "").replaceAll(`'${identity.name}'`, "");
}
