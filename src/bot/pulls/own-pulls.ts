import * as z from "zod";
import type { JobContext } from "../context.js";
import { Overtaken } from "../faults.js";
import { commitId } from "../git/commit-id.js";
import { readMarker } from "../github/markers.js";
import type { Status } from "../recipes/status.js";

const memoFormat = z.object({
  /** The base branch and the title that the bot gave. If the pull request has others, a person chose them. */
  base: z.string(),
  title: z.string(),
  /** The commit that the body describes, and a digest of that description. */
  head: z.string(),
  description: z.string(),
  /** A digest of the change, so that it is not offered again after a person declines it. */
  change: z.string(),
  /** The commit with the recipe's last result, for when a person has amended it away. */
  result: commitId.optional(),
  /** What the bot last wanted. Only a change to that is acted on, so a person can overrule it. */
  autoMerge: z.string().optional(),
  isConflicted: z.boolean().optional(),
  /** Labels, reviewers and auto-merge are still to be asked for. */
  needsSetUp: z.boolean().optional(),
  /** The bot closed it, not a person. */
  isWithdrawn: z.boolean().optional(),
});

/** What the bot keeps in the marker of its pull request. */
export type PullMemo = z.output<typeof memoFormat>;

interface ListedPull {
  readonly number: number;
  readonly node_id: string;
  readonly state: string;
  readonly title: string;
  readonly body: string | null;
  readonly draft?: boolean;
  readonly merged_at: string | null;
  readonly auto_merge: unknown;
  readonly user: { readonly login: string } | null;
  readonly head: { readonly sha: string };
  readonly base: { readonly ref: string };
}

export interface Pull extends ListedPull {
  readonly memo?: PullMemo;
}

export function withMemo(pull: ListedPull): Pull {
  return { ...pull, memo: readMarker(memoFormat, pull.body ?? "") };
}

/** An open pull request as it is now. While the recipe ran, someone may have edited, closed or merged it. */
export async function reread({ session: { api, at } }: JobContext, listed: Pull): Promise<Pull> {
  const { data } = await api.pulls.get({ ...at, pull_number: listed.number });
  if (data.state !== "open") throw new Overtaken("The pull request was closed while its recipe ran.");
  return withMemo(data);
}

/** The pull requests that the bot has opened from one branch. */
export class OwnPulls {
  readonly open?: Pull;
  /** The latest first. */
  readonly closed: readonly Pull[];

  private constructor(
    readonly branch: string,
    own: readonly Pull[],
    /** Someone else has a pull request open from the branch. */
    readonly isUsedByOthers: boolean,
  ) {
    this.open = own.find(({ state }) => state === "open");
    this.closed = own.filter(({ state }) => state !== "open").sort((a, b) => b.number - a.number);
  }

  static async of({ session, identity }: JobContext, branch: string): Promise<OwnPulls> {
    const { api, at } = session;
    const all = await api.paginate(api.pulls.list, {
      ...at,
      head: `${at.owner}:${branch}`,
      state: "all",
      per_page: 100,
    });
    const isOwn = ({ user }: ListedPull): boolean => user?.login === identity.login;
    const isUsedByOthers = all.some((pull) => pull.state === "open" && !isOwn(pull));
    return new OwnPulls(branch, all.filter(isOwn).map(withMemo), isUsedByOthers);
  }

  get latest(): Pull | undefined {
    return this.open ?? this.closed[0];
  }

  /** The pull request with this change that a person closed. */
  declined(change: string): Pull | undefined {
    return this.closed.find(({ merged_at, memo }) => !merged_at && !memo?.isWithdrawn && memo?.change === change);
  }

  lastEnding(): Status | undefined {
    const [last] = this.closed;
    if (!last) return undefined;
    if (last.merged_at) return { outcome: "merged", pull: last.number };
    return { outcome: last.memo?.isWithdrawn ? "closed" : "declined", pull: last.number };
  }
}
