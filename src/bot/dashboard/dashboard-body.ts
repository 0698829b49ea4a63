import { capitalized, counted } from "../../wording.js";
import { showError } from "../faults.js";
import { clipped, code, fitted, MAX_BODY_LENGTH, paragraphs, plain, titledList } from "../github/markdown.js";
import type { Outcome } from "../outcome.js";
import type { Status } from "../recipes/status.js";
import type { Row } from "../sweeps/progress.js";

const TICKED_BOX = /^- \[[xX]\] <!-- run ([\w.-]+) -->/gm;
const CODE_BLOCK = /^(`{3,})\w*\r?\n[\s\S]*?^\1\r?$/gm;
const MAX_ROW_ERROR_LENGTH = 200;
const NOT_RUN = "has not run yet";
const STATES: Readonly<Partial<Record<Outcome, string>>> = {
  opened: "open",
  updated: "open",
  unchanged: "open",
  conflicted: "open, with conflicts to settle",
  blocked: "stopped",
  "branch-taken": "stopped",
  failed: "failed",
  merged: "merged",
  closed: "nothing to change",
  "nothing-to-change": "nothing to change",
  declined: "declined",
  "would-change": "would change",
  limited: "waiting for the limits",
  "opted-out": "opted out",
  unavailable: "empty",
};

export interface Entry {
  readonly name: string;
  readonly schedule?: string;
  readonly status?: Status;
  /** Set for a sweep. */
  readonly rows?: readonly Row[];
}

interface Dashboard {
  readonly owner: string;
  /** Then it must not name a private repository. */
  readonly isPublic: boolean;
  readonly configError?: string;
  readonly entries: readonly Entry[];
}

/** The names of the recipes that someone has asked to run. An error may quote a ticked box, and must not run itself. */
export function tickedRecipes(body: string): string[] {
  return [...body.replace(CODE_BLOCK, "").matchAll(TICKED_BOX)].flatMap(([, name]) => name ?? []);
}

export function dashboardBody(dashboard: Dashboard, marker: string): string {
  const { configError, entries } = dashboard;
  const failed = entries.flatMap(({ name, status }) =>
    status?.error ? paragraphs(`### Last error of ${code(name)}`, showError(status.error)) : [],
  );
  const text = fitted(MAX_BODY_LENGTH - paragraphs(" ", marker).length, (limit) =>
    paragraphs(
      "Regraft keeps this issue up to date. Tick a box to run that recipe now.",
      configError && paragraphs("## The config has a mistake", showError(configError)),
      "## Recipes",
      entries.map(describeEntry).join("\n") || "There are none.",
      ...failed.slice(0, limit),
      ...entries.map(({ name, rows }) => (rows?.length ? describeSweep(name, rows, dashboard, limit) : undefined)),
    ),
  );
  return paragraphs(text, marker);
}

function stateOf(status: Status | undefined): string {
  return (status && STATES[status.outcome]) ?? NOT_RUN;
}

function describeEntry({ name, schedule, status, rows }: Entry): string {
  const hasSwept = rows && status?.outcome === "done";
  const state = hasSwept ? `a sweep of ${counted(rows.length, "repository", "repositories")}` : stateOf(status);
  const facts = [state, status?.pull && `#${status.pull}`, schedule && `runs at ${code(schedule)} UTC`];
  return `- [ ] <!-- run ${name} --> ${code(name)}: ${facts.filter(Boolean).join(", ")}`;
}

function describeSweep(name: string, rows: readonly Row[], dashboard: Dashboard, limit: number): string {
  const states = [...new Set(rows.map(({ status }) => stateOf(status)))].sort();
  const lists = states.map((state) => {
    const all = rows.filter(({ status }) => stateOf(status) === state);
    const shown = all.filter(({ isPrivate }) => !(isPrivate && dashboard.isPublic));
    const items = shown.sort((a, b) => a.name.localeCompare(b.name)).map((row) => describeRow(row, dashboard.owner));
    const hidden = all.length - shown.length;
    if (hidden > 0) items.push(counted(hidden, "private repository", "private repositories"));
    return titledList(`${capitalized(state)}: ${all.length}`, items, limit);
  });
  return paragraphs(`## Sweep ${code(name)}`, ...lists);
}

function describeRow({ name, status }: Row, owner: string): string {
  const subject = status?.pull ? `${owner}/${name}#${status.pull}` : code(name);
  if (status?.error) return `${subject}: ${plain(clipped(status.error, MAX_ROW_ERROR_LENGTH))}`;
  return status?.files ? `${subject}: ${counted(status.files, "file")}` : subject;
}
