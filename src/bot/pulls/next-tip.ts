import type { Conflict } from "../../workspace/report.js";
import { makeCommit } from "../git/commit.js";
import { type Draft, draftChanges, draftTree, mergeCommits, treeOf } from "../git/drafts.js";
import { changeDigest } from "../git/files.js";
import { connect, mergeBase } from "../git/history.js";
import type { CommitContent, Stamp } from "../git/stamp.js";
import { commitMessage } from "../github/reports.js";
import type { RecipeOutput } from "../isolation/isolation.js";
import { conflictsOf } from "../recipes/workbench.js";
import type { Branch, BranchOf } from "./branch.js";
import { findPreviousResult, type PreviousResult } from "./previous-result.js";
import type { Round } from "./proposal.js";

/** The recipe's result on the base alone. */
export interface Fresh extends RecipeOutput {
  readonly draft: Draft;
  /** A digest of the lines that it adds and removes. */
  readonly change: string;
}

export interface Tip {
  readonly sha: string;
  /** The commit that holds the recipe's last result. */
  readonly result?: string;
}

/** What the branch should hold. Nothing is made on GitHub until `commit` is called. */
export interface NextTip {
  /** What merging the pull request would then give. */
  readonly tree: string;
  readonly conflicts: readonly Conflict[];
  /** Gives the present tip if that is right already. */
  commit(): Promise<Tip>;
}

/** People's commits and the update change the same lines of these files. */
export interface Clash {
  readonly clashes: readonly string[];
}

export async function nextTip(round: Round, branch: Branch, fresh: Fresh): Promise<NextTip | Clash> {
  if (branch.kind !== "shared") return replace(round, branch, fresh);
  const isGenerated = round.proposal.outputs.length > 0;
  const previous = isGenerated ? undefined : await findPreviousResult(round, branch.commits);
  return previous ? mergeResult(round, branch, fresh, previous) : runOnTop(round, branch);
}

function replace(round: Round, branch: Branch, fresh: Fresh): NextTip {
  return {
    tree: fresh.draft.tree,
    conflicts: conflictsOf(fresh),
    async commit(): Promise<Tip> {
      const isRight = branch.kind === "untouched" && (await stillGives(round, branch, fresh));
      const sha = isRight ? branch.tip : await commitResult(round, fresh);
      return { sha, result: sha };
    },
  };
}

/** A base that only moved on is no reason to push. */
async function stillGives(round: Round, { tip, result }: BranchOf<"untouched">, fresh: Fresh): Promise<boolean> {
  const { bench, base } = round;
  const [start = base] = result.parents;
  if (start === base) return result.tree === fresh.draft.tree;
  // The pull request would show commits that the base has dropped, or lines that it has gained.
  if ((await mergeBase(bench.clone, base, tip)) !== start) return false;
  if ((await changeDigest(bench.clone, start, tip)) !== fresh.change) return false;
  const merged = await mergeCommits(bench.clone, tip, base);
  return !merged.conflicts && merged.tree === fresh.draft.tree;
}

/**
 * Merges the new result into the branch, with the previous result as their common ancestor. Unlike running the recipe
 * on the branch, this applies nothing twice, and a change that a person took back stays taken back.
 */
async function mergeResult(
  round: Round,
  { tip }: BranchOf<"shared">,
  fresh: Fresh,
  { sha: previous, remadeOn }: PreviousResult,
): Promise<NextTip | Clash> {
  const { bench, base, proposal } = round;
  const { clone } = bench;
  await connect(clone, base, tip, remadeOn ?? previous);
  const ours = await draftTree(clone, await treeOf(clone, tip), ...new Set([tip, previous]));
  const merged = await mergeCommits(clone, ours, await draftTree(clone, fresh.draft.tree, previous, base));
  if (merged.conflicts) return { clashes: merged.conflicts };
  const { tree } = merged;
  return {
    tree,
    conflicts: [],
    async commit(): Promise<Tip> {
      const present = await mergeCommits(clone, tip, base);
      if (!present.conflicts && present.tree === tree) return { sha: tip, result: remadeOn ? undefined : previous };
      const result = await commitResult(round, fresh);
      const message = `Merge the new result of "${proposal.title}"`;
      const sha = await commitAs(round, { kind: "update", result }, { tree, parents: [tip, result], message });
      return { sha, result };
    },
  };
}

/** Merges the base and runs the recipe on that. Generated code is best kept this way, as it is merged by its syntax. */
async function runOnTop(round: Round, { tip }: BranchOf<"shared">): Promise<NextTip | Clash> {
  const { bench, base, proposal } = round;
  const { clone } = bench;
  const unsettled = await bench.remainingConflicts(proposal.outputs, tip);
  if (unsettled.length > 0) {
    return { tree: await treeOf(clone, tip), conflicts: unsettled, commit: async () => ({ sha: tip }) };
  }
  const merged = await mergeCommits(clone, tip, base);
  if (merged.conflicts) return { clashes: merged.conflicts };
  const start = await draftTree(clone, merged.tree, tip);
  const output = await proposal.produce(bench, start);
  const { tree } = await draftChanges(clone, start, output.changes);
  return {
    tree,
    conflicts: conflictsOf(output),
    async commit(): Promise<Tip> {
      if (tree === merged.tree) return { sha: tip };
      const parent = await withBase(round, tip, merged.tree);
      const message = commitMessage(proposal.title, output.reports);
      return { sha: await commitAs(round, { kind: "update" }, { tree, parents: [parent], message }) };
    },
  };
}

/** The tip if it has the base, or else a commit that merges the base into it, giving `tree`. */
async function withBase(round: Round, tip: string, tree: string): Promise<string> {
  const { bench, base, context } = round;
  if ((await mergeBase(bench.clone, base, tip)) === base) return tip;
  const message = `Merge ${context.session.repository.default_branch}`;
  return commitAs(round, { kind: "update" }, { tree, parents: [tip, base], message });
}

function commitResult(round: Round, { draft, reports }: Fresh): Promise<string> {
  const message = commitMessage(round.proposal.title, reports);
  const { base, restart } = round;
  return commitAs(
    round,
    { kind: "result", base, command: restart?.command },
    { tree: draft.tree, parents: [base], message },
  );
}

function commitAs(
  { context, bench, proposal }: Round,
  stamp: Omit<Stamp, "branch">,
  content: CommitContent,
): Promise<string> {
  const { branch, isVerified } = proposal;
  return makeCommit(bench.clone, context.session, { ...content, stamp: { ...stamp, branch }, isVerified });
}
