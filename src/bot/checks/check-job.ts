import type { JobContext } from "../context.js";
import { isFromFork, type WorkOf } from "../jobs.js";
import type { Outcome } from "../outcome.js";
import { checkConfig } from "./config-check.js";
import { checkSpecs } from "./spec-check.js";

/** Checks a pull request that changes the config or a spec. */
export async function checkJob(context: JobContext, work: WorkOf<"check">): Promise<Outcome> {
  const { api, at } = context.session;
  const { data: pull } = await api.pulls.get({ ...at, pull_number: work.pull });
  if (pull.state !== "open") return "ignored";
  const paths = await api.paginate(api.pulls.listFiles, { ...at, pull_number: work.pull, per_page: 100 }, ({ data }) =>
    data.flatMap(({ filename, previous_filename }) => (previous_filename ? [filename, previous_filename] : filename)),
  );
  const checked = {
    head: pull.head.sha,
    base: pull.base.sha,
    isFromFork: isFromFork(pull, context.ref),
    paths,
  };
  await checkConfig(context, checked);
  await checkSpecs(context, checked);
  return "done";
}
