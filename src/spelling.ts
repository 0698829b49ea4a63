import { distance } from "fastest-levenshtein";

/** The candidate that `word` is probably a misspelling of. */
export function likelySpelling(word: string, candidates: Iterable<string>): string | undefined {
  let best: string | undefined;
  let bestDistance = Math.max(2, Math.floor(word.length / 3)) + 1;
  for (const candidate of candidates) {
    const edits = distance(word.toLowerCase(), candidate.toLowerCase());
    if (edits < bestDistance && edits < Math.max(word.length, candidate.length)) {
      best = candidate;
      bestDistance = edits;
    }
  }
  return best;
}

/** A remedy for an unknown word: the likely spelling, or else `fallback`, which by default lists the choices. */
export function didYouMean(word: string, candidates: readonly string[], fallback?: string): string {
  const spelling = likelySpelling(word, candidates) ?? shortenedTo(word, candidates);
  if (spelling !== undefined) return `Did you mean "${spelling}"?`;
  return fallback ?? (candidates.length > 0 ? `Choose from: ${candidates.join(", ")}.` : "Remove it.");
}

/** The one candidate that `word` is the start of, as `--lang` is, or the last part, as `unittest-aliases` is. */
function shortenedTo(word: string, candidates: readonly string[]): string | undefined {
  if (!/\w{3}/.test(word)) return undefined;
  const longer = candidates.filter((candidate) => candidate.startsWith(word) || candidate.endsWith(`/${word}`));
  return longer.length === 1 ? longer[0] : undefined;
}
