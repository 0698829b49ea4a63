import type { CodeNode } from "../analysis/code-node.js";
import { quoted } from "../analysis/expressions.js";
import { refusalAt } from "../outcome.js";
import type { Site } from "./site.js";

type Culprit = CodeNode | false | undefined;

/** One way in which code can be tied to the function that it is in. */
export interface ObstacleRule {
  find(site: Site): Culprit;
  /** Goes on from the quoted code to make a sentence. */
  readonly because: string;
  readonly remedy?: string;
}

/** Refuses if there is a culprit. */
export function refuseFor(culprit: Culprit, because: string, remedy = "Leave it out of the selection."): void {
  if (culprit) throw refusalAt(culprit, `${quoted(culprit)} ${because}`, remedy);
}
