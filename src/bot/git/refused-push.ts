import { Refusal } from "../../errors.js";
import { GitError } from "./run-git.js";

interface KnownRefusal {
  /** What git prints. */
  readonly sign: RegExp;
  readonly reason: string;
  readonly remedy: string;
}

const KNOWN_REFUSALS: readonly KnownRefusal[] = [
  {
    sign: /refusing to allow .*workflow/,
    reason: "The change touches `.github/workflows`, and Regraft does not have the `workflows` permission.",
    remedy: "Grant it that permission, or leave that folder out with `exclude`.",
  },
  {
    sign: /GH006|GH013|protected branch|rule violations/i,
    reason: "A branch protection or a repository rule refuses the push.",
    remedy: "Let Regraft bypass the rule. If the rule asks for signatures, set `verified-commits: true`.",
  },
  { sign: /GH001/, reason: "A file is larger than GitHub accepts.", remedy: "Leave it out with `exclude`." },
  {
    sign: /cannot create 'refs\/|directory.file conflict|refname conflict/,
    reason: "The name of another branch stands in the way.",
    remedy: "Rename that branch, or the recipe.",
  },
  {
    sign: /hook declined/,
    reason: "A hook on the server refuses the push.",
    remedy: "Ask the server's administrator what it requires.",
  },
  {
    sign: /Permission to \S+ denied|Write access .* not granted/,
    reason: "Regraft may not push here.",
    remedy: "Grant it `contents: write`.",
  },
];

/** Explains a failed push that trying again will not cure. Undefined for any other. */
export function lastingRefusal(error: unknown): Refusal | undefined {
  const known = error instanceof GitError && KNOWN_REFUSALS.find(({ sign }) => sign.test(error.message));
  return known ? new Refusal(known.reason, { remedy: known.remedy }) : undefined;
}
