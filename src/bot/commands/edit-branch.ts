import { Refusal } from "../../errors.js";
import { counted } from "../../wording.js";
import { enqueue } from "../context.js";
import { unlessMistaken } from "../faults.js";
import { makeCommit } from "../git/commit.js";
import { draftChanges } from "../git/drafts.js";
import { commitsSince, connect } from "../git/history.js";
import { tipOf } from "../github/contents.js";
import { paragraphs } from "../github/markdown.js";
import { commitMessage, filesUrl, postConflicts } from "../github/reports.js";
import { isFromFork, recipeOf, upkeepOf } from "../jobs.js";
import { disableAutoMerge, needsReview } from "../pulls/switches.js";
import { conflictsOf, withWorkbench } from "../recipes/workbench.js";
import { type EditResult, type EditSite, makeEdit } from "./edits.js";
import type { Edit } from "./parse-command.js";
import { describeOutput, showPatch } from "./replies.js";
import type { Answer, CommandRequest } from "./request.js";

/** Carries out a command on the pull request's branch, or shows its patch where it must not be pushed. */
export async function editBranch(request: CommandRequest, edit: Edit & { isDryRun: boolean }): Promise<Answer> {
  const { context, pull, snapshot, id } = request;
  const { session } = context;
  if (pull.state !== "open") throw new Refusal("This pull request is closed.", { remedy: "Reopen it first." });
  // A pull request can lag behind its branches.
  const tip = isFromFork(pull, context.ref) ? undefined : await tipOf(session, pull.head.ref);
  const head = tip ?? pull.head.sha;
  const base = (await tipOf(session, pull.base.ref)) ?? pull.base.sha;

  return withWorkbench(context, snapshot.others.readFile, async (bench) => {
    await connect(bench.clone, base, head);
    const commits = await commitsSince(bench.clone, base, head);
    const made = commits.find(({ stamp }) => stamp?.command === id);
    if (made) return committed(request, `Committed ${made.sha}.`);

    const site = { request, bench, base, head, commits };
    const result = await makeEdit(edit, site);
    const describe = (commit: string): string => describeOutput(result, filesUrl(session, commit));
    if (result.changes.length === 0) {
      return { outcome: "replied", text: paragraphs("Nothing to change.", describe(head)) };
    }
    const heldBack = whyNotPushed(request, edit.isDryRun);
    if (heldBack) return { outcome: "replied", text: paragraphs(heldBack, describe(head), showPatch(result)) };

    const sha = await commitEdit(site, result);
    const conflicts = conflictsOf(result);
    if (conflicts.length > 0) await postConflicts(context, sha, conflicts);
    const headline = `Committed ${sha}, which changes ${counted(result.changes.length, "file")}.`;
    return committed(request, paragraphs(headline, describe(sha)));
  });
}

function whyNotPushed({ context, pull }: CommandRequest, isDryRun: boolean): string | undefined {
  const applyIt = "Save this patch, and apply it with `git apply`.";
  if (isDryRun) return "This is a dry run, so nothing was committed.";
  if (isFromFork(pull, context.ref)) return `Regraft cannot push to a fork. ${applyIt}`;
  const isDefaultBranch = pull.head.ref === context.session.repository.default_branch;
  return isDefaultBranch ? `Regraft never pushes to the default branch. ${applyIt}` : undefined;
}

async function commitEdit({ request, bench: { clone }, head }: EditSite, result: EditResult): Promise<string> {
  const { context, id, line, comment, pull, snapshot } = request;
  const branch = pull.head.ref;
  const isVerified = (await unlessMistaken(snapshot.config()))?.format["verified-commits"] ?? false;
  const { tree } = await draftChanges(clone, head, result.changes);
  const message = `${commitMessage(`Run regraft ${line}`, result.reports)}\n\nRequested by ${comment.author}.`;
  const stamp = { kind: "command", branch, command: id, undoes: result.undoes } as const;
  const sha = await makeCommit(clone, context.session, { tree, parents: [head], message, stamp, isVerified });
  if (needsReview(conflictsOf(result), result.reports)) await disableAutoMerge(context, pull);
  await clone.push(branch, sha, head);
  return sha;
}

async function committed(request: CommandRequest, text: string): Promise<Answer> {
  const { context, pull } = request;
  const recipe = recipeOf(pull.head.ref);
  // The bot ignores its own pushes, and this one may have settled a conflict.
  if (recipe) await enqueue(context, upkeepOf(context.ref, recipe));
  return { outcome: "committed", text };
}
