import { CONFIG_PATH } from "../../recipe/reading/config-paths.js";
import { clipped, code, inert, paragraphs, plain } from "../github/markdown.js";
import { branchOf, type Trigger } from "../jobs.js";
import type { Proposal } from "../pulls/proposal.js";
import type { Assignment } from "./assignment.js";
import { outputsOf } from "./traits.js";

const MAX_TITLE_LENGTH = 256;
const MAX_DESCRIPTION_AS_TITLE = 72;
const ADVICE = [
  "You can push to this branch: your commits are kept. If you close this, it will not come back for the same change.",
  "",
  "| Comment | To |",
  "|---|---|",
  "| `/regraft recreate` | start over from the default branch, dropping all other commits |",
  "| `/regraft undo` | take back the last command's commit |",
  "| `/regraft help` | see the other commands |",
].join("\n");

/** `cause` completes "was last updated by". */
export function proposalOf(assignment: Assignment, cause: string): Proposal {
  const { recipe, options, isVerified, sweep } = assignment;
  const origin = sweep ? `the sweep ${code(recipe.name)} of this account` : `the recipe ${code(recipe.name)}`;
  const optOut = `To opt out, put ${code(`skip-sweeps: [${recipe.name}]`)} in ${code(CONFIG_PATH)}.`;
  return {
    branch: branchOf(recipe.name),
    title: clipped(inert(options.title ?? defaultTitle(assignment)), MAX_TITLE_LENGTH),
    introduction: paragraphs(
      plain(recipe.description ?? ""),
      `Regraft keeps this pull request up to date with ${origin}.`,
    ),
    cause,
    advice: paragraphs(ADVICE, sweep && optOut),
    options,
    isVerified,
    outputs: outputsOf(recipe),
    produce: (bench, commit) => bench.run(recipe, commit),
  };
}

function defaultTitle({ recipe }: Assignment): string {
  const description = recipe.description?.trim().replace(/\.$/, "");
  if (description && description.length <= MAX_DESCRIPTION_AS_TITLE) return description;
  return outputsOf(recipe).length > 0 ? `Regenerate ${recipe.name}` : `Apply the ${recipe.name} recipe`;
}

export function describeTrigger(trigger: Trigger): string {
  switch (trigger.kind) {
    case "push":
      return `a push to the default branch (${trigger.commit})`;
    case "source":
      return `a push to ${code(trigger.repository)} (${code(trigger.commit.slice(0, 7))})`;
    case "schedule":
      return "its schedule";
    case "sweep":
      return "a run of the sweep";
    case "request":
      return "a request to run it now";
    case "catch-up":
      return "a check of the whole repository";
    case "upkeep":
      return "a change to this branch or its base";
  }
}
