import { Refusal } from "../../errors.js";
import { enqueue } from "../context.js";
import { code, paragraphs } from "../github/markdown.js";
import { isFromFork, recipeOf, upkeepOf } from "../jobs.js";
import { OwnPulls } from "../pulls/own-pulls.js";
import { propose } from "../pulls/propose.js";
import { findAssignment } from "../recipes/assignment.js";
import { proposalOf } from "../recipes/proposal-of.js";
import { withWorkbench } from "../recipes/workbench.js";
import { showPatch } from "./replies.js";
import type { Answer, CommandRequest } from "./request.js";

/** Starts a recipe's branch over from the default branch. Nothing else ever drops a person's commit. */
export async function recreate(request: CommandRequest, isDryRun: boolean): Promise<Answer> {
  const { context, pull, snapshot, comment, id, seen } = request;
  const name = isFromFork(pull, context.ref) ? undefined : recipeOf(pull.head.ref);
  const pulls = await OwnPulls.of(context, pull.head.ref);
  const isOwn = [pulls.open, ...pulls.closed].some((own) => own?.number === pull.number);
  if (!name || !isOwn) {
    throw new Refusal("Only the pull request of a recipe can be recreated, and this is not one.");
  }
  if (pulls.open && pulls.open.number !== pull.number) {
    return { outcome: "replied", text: `This branch now has the pull request #${pulls.open.number}.` };
  }
  const assignment = await findAssignment(context, snapshot, name);
  if (!assignment) throw new Refusal(`The recipe "${name}" no longer runs on this repository.`);

  const proposal = proposalOf(assignment, `${code("/regraft recreate")} from ${code(comment.author)}`);
  const base = snapshot.commit;
  return withWorkbench(context, snapshot.others.readFile, async (bench) => {
    if (isDryRun) {
      const output = await proposal.produce(bench, base);
      const text = output.changes.length > 0 ? showPatch(output) : "Nothing to change.";
      return { outcome: "replied", text: paragraphs("This is a dry run. Starting over would give:", text) };
    }
    const restart = { command: id, askedAt: comment.writtenAt, seen };
    const status = await propose({ context, bench, proposal, pulls, base, restart });
    if (status.error) throw new Refusal(status.error);
    // This records the new state for the dashboard.
    await enqueue(context, upkeepOf(context.ref, name));
    if (!status.isOpen) return { outcome: "replied", text: "There is nothing left to change." };
    const where = status.pull === pull.number ? "" : ` in #${status.pull}`;
    return { outcome: "committed", text: `Started over${where}. The branch was at ${seen ?? pull.head.sha} before.` };
  });
}
