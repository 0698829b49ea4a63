import { wordsIn } from "../../text/words.js";
import type { Part } from "../reading/part.js";
import { remembered } from "../reading/remembered.js";

type WordCounts = ReadonlyMap<string, number>;

export const wordCountsOf = remembered((part: Part): WordCounts => {
  const counts = new Map<string, number>();
  for (const word of wordsIn(part.text)) counts.set(word, (counts.get(word) ?? 0) + 1);
  return counts;
});

export function countOf(word: string, part: Part): number {
  return wordCountsOf(part).get(word) ?? 0;
}

const wordTotalOf = remembered((part: Part): number => [...wordCountsOf(part).values()].reduce((a, b) => a + b, 0));

function sharedWords(first: Part, second: Part): number {
  const others = wordCountsOf(second);
  let shared = 0;
  for (const [word, count] of wordCountsOf(first)) shared += Math.min(count, others.get(word) ?? 0);
  return shared;
}

/** From 0 to 1: the share of their words that two parts have in common. */
export function similarity(first: Part, second: Part): number {
  const total = wordTotalOf(first) + wordTotalOf(second);
  return total === 0 ? 1 : (2 * sharedWords(first, second)) / total;
}

/** From 0 to 1: the share of the words of `original` that `changed` still has. */
export function retention(original: Part, changed: Part): number {
  return wordTotalOf(original) === 0 ? 1 : sharedWords(original, changed) / wordTotalOf(original);
}
