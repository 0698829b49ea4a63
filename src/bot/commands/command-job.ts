import { InputError } from "../../errors.js";
import { Snapshot } from "../configs/snapshot.js";
import type { JobContext } from "../context.js";
import { explainOrRetry, showError, unlessMistaken } from "../faults.js";
import { code, paragraphs } from "../github/markdown.js";
import { commentKey, type WorkOf } from "../jobs.js";
import type { Outcome } from "../outcome.js";
import { commandLines } from "./command-lines.js";
import { readComment } from "./comment.js";
import { editBranch } from "./edit-branch.js";
import { generalHelp, stepHelp, usageHint } from "./help.js";
import { parseCommand } from "./parse-command.js";
import { recreate } from "./recreate.js";
import type { Answer, CommandRequest } from "./request.js";

const MAX_COMMANDS = 10;
const MAX_LISTED_RECIPES = 100;

/** Carries out a comment's commands in order. Each gets one reply, and one that has its reply is never run again. */
export async function commandJob(context: JobContext, work: WorkOf<"command">): Promise<Outcome> {
  const { api, at } = context.session;
  const comment = await readComment(context, work.pull, work.comment);
  const snapshot = await Snapshot.ofDefaultBranch(context);
  if (!comment || !snapshot) return "ignored";

  const lines = commandLines(comment.body);
  const isTooMany = lines.length > MAX_COMMANDS;
  const answerable = isTooMany ? lines.slice(0, 1) : lines;
  let outcome: Outcome = "already-answered";
  for (const [index, line] of answerable.entries()) {
    const id = `${commentKey(work.comment)}-${index}`;
    if (await comment.thread.hasSaid(id)) continue;
    const { data: pull } = await api.pulls.get({ ...at, pull_number: work.pull });
    const answer = await answerTo({ context, id, line, comment, pull, seen: work.seen, snapshot }, isTooMany);
    await comment.thread.sayOnce(id, paragraphs(`> ${code(`/regraft ${line}`)}`, answer.text));
    if (outcome !== "failed") outcome = answer.outcome;
  }
  return outcome;
}

async function answerTo(request: CommandRequest, isTooMany: boolean): Promise<Answer> {
  try {
    if (isTooMany) throw new InputError(`A comment can hold at most ${MAX_COMMANDS} commands, so none was run.`);
    const command = await parseCommand(request.line);
    if (command.verb === "recreate") return await recreate(request, command.isDryRun);
    if (command.verb !== "help") return await editBranch(request, command);
    if (command.step) return { outcome: "replied", text: stepHelp(command.step) };
    const recipes = (await unlessMistaken(request.snapshot.recipes())) ?? [];
    return { outcome: "replied", text: generalHelp(recipes.slice(0, MAX_LISTED_RECIPES).map(({ name }) => name)) };
  } catch (error) {
    const explanation = showError(explainOrRetry(error, request.context));
    const hint = error instanceof InputError && (await usageHint(request.line, request.comment));
    return { outcome: "failed", text: paragraphs("This could not be done:", explanation, hint) };
  }
}
