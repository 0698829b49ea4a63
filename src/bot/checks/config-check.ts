import { CONFIG_PATH } from "../../recipe/reading/config-paths.js";
import { isDataFile } from "../../recipe/reading/data-file.js";
import { InputErrors } from "../../recipe/reading/schema-errors.js";
import { counted } from "../../wording.js";
import { findProblems } from "../configs/problems.js";
import { Snapshot } from "../configs/snapshot.js";
import type { JobContext } from "../context.js";
import { explain, showError } from "../faults.js";
import { type Check, postCheck } from "../github/check-run.js";
import type { CheckedPull } from "./checked-pull.js";

const NAME = "Regraft config";
const VALID: Check = { name: NAME, conclusion: "success", title: "The config is valid", summary: "No mistakes found." };

/** Checks the config as the pull request has it, if it changes that or a recipe file. Nothing of it is run. */
export async function checkConfig(context: JobContext, { head, isFromFork, paths }: CheckedPull): Promise<void> {
  if (!paths.some(isDataFile)) return;
  const snapshot = new Snapshot(context, head);
  const source = isFromFork ? { read: snapshot.files.read } : snapshot.source;
  // Loading the recipes shows which files they are in.
  await findProblems(context, source, async () => {});
  if (!snapshot.files.paths.some((path) => paths.includes(path))) return;

  const problems = await findProblems(context, source);
  if (problems.length === 0) return postCheck(context, head, VALID);
  return postCheck(context, head, {
    name: NAME,
    conclusion: "failure",
    title: `${counted(problems.length, "mistake")} in the config`,
    summary: showError(explain(new InputErrors(problems))),
    annotations: problems.map(({ where, reason, remedy }) => ({
      path: where?.path ?? CONFIG_PATH,
      line: where?.line,
      message: [reason, remedy].filter(Boolean).join("\n"),
    })),
  });
}
