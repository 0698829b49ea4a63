import type { PullRequestFormat } from "../../recipe/reading/formats.js";
import type { JobContext } from "../context.js";
import type { RecipeOutput } from "../isolation/isolation.js";
import type { Workbench } from "../recipes/workbench.js";
import type { OwnPulls } from "./own-pulls.js";

/** A change that the bot keeps on offer as a pull request. */
export interface Proposal {
  readonly branch: string;
  readonly title: string;
  /** Markdown that opens the body. */
  readonly introduction: string;
  /** Markdown that completes "was last updated by". */
  readonly cause: string;
  /** Markdown that ends the body, on what people can do with the pull request. */
  readonly advice: string;
  readonly options: PullRequestFormat;
  readonly isVerified: boolean;
  /** The folders that it generates into. There, Regraft's own merge keeps what people wrote. */
  readonly outputs: readonly string[];
  produce(bench: Workbench, commit: string): Promise<RecipeOutput>;
}

/** One round of bringing a proposal's pull request up to date. */
export interface Round {
  readonly context: JobContext;
  readonly bench: Workbench;
  readonly proposal: Proposal;
  readonly pulls: OwnPulls;
  /** The head of the default branch. */
  readonly base: string;
  readonly isDryRun?: boolean;
  /** Asked before a new pull request is opened. */
  readonly mayOpen?: () => Promise<boolean>;
  readonly restart?: Restart;
}

/** A slash command that asks to start over. */
export interface Restart {
  readonly command: string;
  readonly askedAt: number;
  /** Where the branch was when the comment was first read. */
  readonly seen?: string;
}
