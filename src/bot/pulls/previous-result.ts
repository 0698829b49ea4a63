import { unlessMistaken } from "../faults.js";
import { draftChanges, treeOf } from "../git/drafts.js";
import { baseOfResult, type Commit, wasSealedWith } from "../git/stamp.js";
import type { Round } from "./proposal.js";

/** The result that a branch was last brought up to date with. */
export interface PreviousResult {
  readonly sha: string;
  /** Set if it was made again, on this commit. GitHub then does not have it, so it cannot be fetched or noted. */
  readonly remadeOn?: string;
}

/** `commits` are those of the branch, the latest first. Undefined if the result is no longer to be had. */
export async function findPreviousResult(
  round: Round,
  commits: readonly Commit[],
): Promise<PreviousResult | undefined> {
  const onBranch = commits.map(resultIn).find((result) => result !== undefined);
  if (onBranch) return ifKept(round, onBranch);

  const noted = await ifKept(round, round.pulls.latest?.memo?.result);
  const rewritten = commits.find(({ stamp }) => stamp?.kind === "result");
  if (!rewritten) return noted;
  const isNoted = noted && wasSealedWith(rewritten, await treeOf(round.bench.clone, noted.sha));
  return isNoted ? noted : ((await remake(round, rewritten)) ?? noted);
}

/** The result that a commit merged, or that it is. */
function resultIn({ sha, stamp, isSealed }: Commit): string | undefined {
  return stamp?.result ?? (isSealed && stamp?.kind === "result" ? sha : undefined);
}

async function ifKept({ bench }: Round, sha: string | undefined): Promise<PreviousResult | undefined> {
  return sha && (await bench.clone.fetchIfKept(sha)) ? { sha } : undefined;
}

/**
 * A person can amend or rebase a result before the pull request has noted it. It is then made again, and its seal is
 * the proof that it came out the same.
 */
async function remake({ bench, proposal }: Round, rewritten: Commit): Promise<PreviousResult | undefined> {
  const base = baseOfResult(rewritten);
  if (!base || !(await bench.clone.fetchIfKept(base))) return undefined;
  const output = await unlessMistaken(proposal.produce(bench, base));
  const draft = output && (await draftChanges(bench.clone, base, output.changes));
  return draft && wasSealedWith(rewritten, draft.tree) ? { sha: draft.sha, remadeOn: base } : undefined;
}
