interface Winner<Candidate> {
  readonly candidate: Candidate;
  readonly score: number;
  /** By how much it beat the next best. It is 0 in a tie. */
  readonly lead: number;
}

/** The candidate with the highest score. No score is below 0. */
export function bestOf<Candidate>(
  candidates: readonly Candidate[],
  scoreOf: (candidate: Candidate) => number,
): Winner<Candidate> | undefined {
  const [best, next] = candidates
    .map((candidate) => ({ candidate, score: scoreOf(candidate) }))
    .sort((a, b) => b.score - a.score);
  return best && { ...best, lead: best.score - (next?.score ?? 0) };
}
