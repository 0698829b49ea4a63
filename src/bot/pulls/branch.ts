import { Refusal } from "../../errors.js";
import type { JobContext } from "../context.js";
import type { Clone } from "../git/clone.js";
import { commitsSince, connect } from "../git/history.js";
import type { Commit } from "../git/stamp.js";
import { tipOf } from "../github/contents.js";
import type { OwnPulls } from "./own-pulls.js";
import type { Restart } from "./proposal.js";

/** What stands on the bot's branch, which decides what may be done to it. */
export type Branch =
  /** It does not exist, or all that it holds was merged. */
  | { readonly kind: "free"; readonly tip?: string }
  /** It holds the recipe's result and nothing else, so it can be replaced. */
  | { readonly kind: "untouched"; readonly tip: string; readonly result: Commit }
  /** People have worked on it, so it can only be added to. */
  | { readonly kind: "shared"; readonly tip: string; readonly commits: readonly Commit[] }
  /** It is someone else's. */
  | { readonly kind: "foreign"; readonly tip: string };

export type BranchOf<Kind extends Branch["kind"]> = Extract<Branch, { kind: Kind }>;

export async function inspectBranch(context: JobContext, clone: Clone, pulls: OwnPulls, base: string): Promise<Branch> {
  const tip = await tipOf(context.session, pulls.branch);
  if (tip === undefined) return { kind: "free" };
  if (pulls.isUsedByOthers && !pulls.open) return { kind: "foreign", tip };
  const { latest } = pulls;
  const isTipOfLatest = latest?.head.sha === tip;
  if (latest?.merged_at && isTipOfLatest) return { kind: "free", tip };

  await connect(clone, base, tip);
  const commits = await commitsSince(clone, base, tip);
  const isOwn = ({ stamp }: Commit): boolean => stamp?.branch === pulls.branch && stamp.kind !== "command";
  const [last] = commits;
  if (last?.isSealed && isOwn(last) && last.stamp?.kind === "result") return { kind: "untouched", tip, result: last };
  // With a personal token the bot's name is a person's too, so the name alone proves nothing.
  const hasOwnPull = latest?.memo !== undefined && (pulls.open !== undefined || isTipOfLatest);
  return hasOwnPull || commits.some(isOwn) ? { kind: "shared", tip, commits } : { kind: "foreign", tip };
}

/** Starting over frees the branch, but only once, and never of a commit that came after it was asked for. */
export function afterRestart(branch: Branch, restart: Restart | undefined): Branch {
  if (!restart || branch.kind === "free" || branch.kind === "foreign") return branch;
  const commits = branch.kind === "shared" ? branch.commits : [branch.result];
  if (commits.some(({ stamp }) => stamp?.command === restart.command)) return branch;
  const unseen = commitsAfter(restart, commits).find(({ isSealed }) => !isSealed);
  if (!unseen) return { kind: "free", tip: branch.tip };
  throw new Refusal(`${unseen.sha} was pushed after this comment.`, { remedy: "To drop that too, comment again." });
}

/** A comment may be first read days late, after an outage, so the commits' own dates count too. */
function commitsAfter({ seen, askedAt }: Restart, commits: readonly Commit[]): Commit[] {
  const seenIndex = commits.findIndex(({ sha }) => sha === seen);
  // A date that has yet to come is from a wrong clock, and must not bar starting over for good.
  const isLater = (time: number): boolean => time > askedAt && time <= Date.now();
  if (seenIndex < 0) return [...commits];
  return commits.filter(({ committedAt }, index) => index < seenIndex || isLater(committedAt));
}
