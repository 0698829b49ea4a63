import { type ApiRequest, route } from "../api/route.js";
import { type CheckRun, invalid, notFound, Refused } from "../model/records.js";
import { checkRunView } from "../views.js";

type CheckEdit = Partial<Pick<CheckRun, "status" | "conclusion" | "external_id">> & {
  output?: CheckRun["output"] & Partial<Pick<CheckRun, "annotations">>;
};

/** Annotations are added to those that the run has. */
function update(run: CheckRun, { actor, body }: ApiRequest<CheckEdit>): CheckRun {
  if (actor.type !== "Bot") throw new Refused(403, "You must authenticate via a GitHub App.");
  const { annotations = [], ...output } = body.output ?? {};
  if (Buffer.byteLength(output.summary ?? "") > 65_535) {
    invalid("CheckRun", "summary exceeds a maximum bytesize of 65535");
  }
  if (annotations.some((note) => note.end_line < note.start_line)) invalid("CheckRun", "annotations is invalid");
  run.annotations.push(...annotations);
  run.output = { ...run.output, ...output };
  run.external_id = body.external_id ?? run.external_id;
  run.conclusion = body.conclusion ?? run.conclusion;
  run.status = body.conclusion ? "completed" : (body.status ?? run.status);
  return run;
}

export const CHECK_ROUTES = [
  route<CheckEdit & Pick<CheckRun, "name" | "head_sha">>(
    "POST /repos/{owner}/{repo}/check-runs",
    "checks",
    (request) => {
      const {
        world,
        repository,
        body: { name, head_sha },
      } = request;
      if (repository().git.object(head_sha)?.type !== "commit") {
        throw new Refused(422, `No commit found for SHA: ${head_sha}`);
      }
      const run = update(
        { id: world.nextId(), name, head_sha, status: "queued", output: {}, annotations: [] },
        request,
      );
      repository().checkRuns.push(run);
      return checkRunView(repository(), run);
    },
  ),

  route<CheckEdit>("PATCH /repos/{owner}/{repo}/check-runs/{check_run_id}", "checks", (request) => {
    const run = request.repository().checkRuns.find(({ id }) => String(id) === request.params.check_run_id);
    return checkRunView(request.repository(), update(run ?? notFound(), request));
  }),

  route("GET /repos/{owner}/{repo}/commits/{ref}/check-runs", "checks", ({ repository, params, page }) => {
    const sha = repository().head(params.ref) ?? params.ref;
    const all = repository()
      .checkRuns.filter((run) => run.head_sha === sha && (params.check_name ?? run.name) === run.name)
      .reverse();
    const runs = all.filter((run) => params.filter === "all" || run === all.find(({ name }) => name === run.name));
    return { total_count: runs.length, check_runs: page(runs).map((run) => checkRunView(repository(), run)) };
  }),
];
