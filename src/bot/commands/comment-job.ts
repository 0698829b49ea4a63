import { enqueue, type JobContext } from "../context.js";
import { tipOf } from "../github/contents.js";
import { code } from "../github/markdown.js";
import { unlessStatus } from "../github/responses.js";
import { isFromFork, type WorkOf } from "../jobs.js";
import type { Outcome } from "../outcome.js";
import { commandLines } from "./command-lines.js";
import { react, readComment } from "./comment.js";

/** Checks who is asking and shows that they were heard. The commands may then have to wait for their branch. */
export async function commentJob(context: JobContext, work: WorkOf<"comment">): Promise<Outcome> {
  const { api, at } = context.session;
  const comment = await readComment(context, work.pull, work.comment);
  if (!comment || commandLines(comment.body).length === 0) return "ignored";

  const { author, thread } = comment;
  const level = await unlessStatus([404], api.repos.getCollaboratorPermissionLevel({ ...at, username: author }));
  // The role "maintain" is given as "write".
  if (level?.data.permission !== "admin" && level?.data.permission !== "write") {
    await react(context, work.comment, "confused");
    await thread.sayOnce(
      `denied ${author}`,
      `Commands need write access to this repository, which ${code(author)} lacks.`,
    );
    return "denied";
  }

  await react(context, work.comment, "eyes");
  const { data: pull } = await api.pulls.get({ ...at, pull_number: work.pull });
  const branch = isFromFork(pull, context.ref) ? pull.head.label : pull.head.ref;
  const seen = await tipOf(context.session, pull.head.ref);
  await enqueue(context, { ...work, kind: "command", branch, seen });
  return "done";
}
