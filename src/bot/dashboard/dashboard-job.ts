import type { Config } from "../../recipe/reading/config.js";
import { Snapshot } from "../configs/snapshot.js";
import { enqueue, type JobContext } from "../context.js";
import { digest } from "../digest.js";
import { Overtaken, showError, unlessMistaken } from "../faults.js";
import { postCheck } from "../github/check-run.js";
import { code, paragraphs } from "../github/markdown.js";
import { Thread } from "../github/thread.js";
import type { Outcome } from "../outcome.js";
import { CONFIG_STATUS, type Status, statusesOf, sweepStatusName } from "../recipes/status.js";
import { rowsOf } from "../sweeps/progress.js";
import { sweepsOf } from "../sweeps/sweep.js";
import { dashboardBody, type Entry, tickedRecipes } from "./dashboard-body.js";
import {
  asKept,
  type DashboardIssue,
  type DashboardMemo,
  findIssue,
  formatMemo,
  readMemo,
  rememberIssue,
} from "./dashboard-issue.js";
import { followSweeps } from "./follow-sweeps.js";

const TITLE = "Regraft dashboard";

type Statuses = ReadonlyMap<string, Status>;

/** Runs the recipes whose boxes are ticked, and makes the issue show the present state. */
export async function dashboardJob(context: JobContext): Promise<Outcome> {
  const { at, repository } = context.session;
  const snapshot = await Snapshot.ofDefaultBranch(context);
  if (!snapshot) return "unavailable";
  const config = await unlessMistaken(snapshot.config());
  const hasDashboard = repository.has_issues && (config?.format.dashboard ?? true);
  const issue = hasDashboard ? await findIssue(context) : undefined;
  const shown = readMemo(issue);
  const stored = await statusesOf(context, context.ref).all();
  const entries = await entriesOf(context, config, stored, shown.statuses);
  const configStatus = stored.get(CONFIG_STATUS) ?? shown.statuses.get(CONFIG_STATUS);
  const statuses = byName([{ name: CONFIG_STATUS, status: configStatus }, ...entries]);
  if (!hasDashboard) return reportAsChecks(context, snapshot.commit, statuses);
  if (!issue && !configStatus?.error && entries.length === 0) return "ignored";

  await runTicked(context, entries, issue?.body ?? "");
  // While the config cannot be read, what was known of its recipes is kept.
  const memo: DashboardMemo = config
    ? { statuses, ...(await followSweeps(context, entries, shown)) }
    : { ...shown, statuses: new Map([...shown.statuses, ...statuses]) };
  const dashboard = { owner: at.owner, isPublic: !repository.private, configError: configStatus?.error, entries };
  const newErrors = [...statuses].filter(
    ([name, status]) => status.error && asKept(status).error !== shown.statuses.get(name)?.error,
  );
  return writeIssue(context, issue, dashboardBody(dashboard, formatMemo(memo)), new Map(newErrors));
}

async function entriesOf(
  context: JobContext,
  config: Config | undefined,
  stored: Statuses,
  shown: Statuses,
): Promise<Entry[]> {
  const sweeps = sweepsOf(context, config);
  const entries: Entry[] = [];
  for (const written of config?.recipes.values() ?? []) {
    const { name, format } = written;
    const schedule = format.on?.schedule;
    if (sweeps.includes(written)) {
      const rows = [...(await rowsOf(context, context.ref, name).all()).values()];
      entries.push({ name, schedule, rows, status: stored.get(sweepStatusName(name)) });
    } else if (!format.sweep) {
      entries.push({ name, schedule, status: stored.get(name) ?? shown.get(name) });
    }
  }
  return entries;
}

function byName(entries: readonly Entry[]): Statuses {
  return new Map(entries.flatMap(({ name, status }) => (status ? [[name, status]] : [])));
}

/** Only people with write access can edit the bot's issue, so a tick needs no other check. */
async function runTicked(context: JobContext, entries: readonly Entry[], body: string): Promise<void> {
  const ticked = tickedRecipes(body);
  for (const { name: recipe, rows } of entries.filter(({ name }) => ticked.includes(name))) {
    const subject = { repository: context.ref, recipe };
    if (rows) await enqueue(context, { kind: "sweep", ...subject });
    else await enqueue(context, { kind: "recipe", ...subject, trigger: { kind: "request" } });
  }
}

async function writeIssue(
  context: JobContext,
  issue: DashboardIssue | undefined,
  body: string,
  newErrors: Statuses,
): Promise<Outcome> {
  const { api, at } = context.session;
  if (!issue) {
    await rememberIssue(context, (await api.issues.create({ ...at, title: TITLE, body })).data);
    return "opened";
  }
  if (issue.body === body) return "unchanged";
  // An edit notifies nobody, and a comment does.
  const thread = new Thread(context, issue.number);
  for (const [name, { error = "" }] of newErrors) await thread.sayOnce(digest(error), describeError(name, error));
  // Writing over a box that was ticked meanwhile would lose the request.
  const { data: present } = await api.issues.get({ ...at, issue_number: issue.number });
  if (present.body !== issue.body) throw new Overtaken("The dashboard was edited while it was being drawn.");
  const reopens = issue.state === "closed" && newErrors.size > 0;
  await api.issues.update({ ...at, issue_number: issue.number, body, ...(reopens && { state: "open" }) });
  return "updated";
}

async function reportAsChecks(context: JobContext, commit: string, statuses: Statuses): Promise<Outcome> {
  for (const [name, { error }] of statuses) {
    if (!error) continue;
    const summary = describeError(name, error);
    await postCheck(context, commit, { name: `Regraft ${name}`, conclusion: "failure", title: "It failed", summary });
  }
  return "done";
}

function describeError(name: string, error: string): string {
  const subject = name === CONFIG_STATUS ? "The config has a mistake:" : `The recipe ${code(name)} failed:`;
  return paragraphs(subject, showError(error));
}
