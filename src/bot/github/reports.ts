import type { Location } from "../../errors.js";
import { counted } from "../../wording.js";
import type { Conflict, Note, Report, Section } from "../../workspace/report.js";
import type { JobContext } from "../context.js";
import type { Session } from "./access.js";
import { type Check, MAX_SUMMARY_LENGTH, postCheck } from "./check-run.js";
import { clipped, code, encodePath, fitted, inert, linkTo, paragraphs, plain, titledList } from "./markdown.js";

// What steps report, as GitHub shows it: in bodies, replies, checks and commit messages.

const MAX_SUBJECT_LENGTH = 100;
const MAX_MESSAGE_LENGTH = 4000;
const NOTE_TITLES: readonly (readonly [Note["level"], string])[] = [
  ["warning", "Warnings"],
  ["skipped", "Skipped"],
  ["info", "Notes"],
];
const HOW_TO_RESOLVE =
  "Edit the files on this branch, or comment `/regraft resolve mine` or `/regraft resolve generated`, " +
  "with a path to settle only that one.";

/** Where the files of a branch or commit are shown. */
export function filesUrl({ repository }: Session, ref: string): string {
  return `${repository.html_url}/blob/${encodePath(ref)}`;
}

/** All but the conflicts, with at most `limit` items in a list. */
export function describeReports(reports: readonly Report[], url: string, limit: number): string {
  const folders = generatedFolders(reports);
  const others = reports.filter((report) => !folders.has(report));
  return paragraphs(
    reports.some((report) => report.breaking) && "**This change breaks callers.**",
    describeTogether(others, url, limit),
    ...[...folders].map(([report, folder]) => {
      const description = describeTogether([report], url, limit);
      return description && paragraphs(`## ${code(folder)}`, description);
    }),
  );
}

/** Where several steps generate code, their reports read alike, and must say which folder they are about. */
function generatedFolders(reports: readonly Report[]): Map<Report, string> {
  const folders = new Map<Report, string>();
  for (const report of reports) {
    const folder = report.details?.output;
    if (typeof folder === "string") folders.set(report, folder);
  }
  return folders.size > 1 ? folders : new Map();
}

function describeTogether(reports: readonly Report[], url: string, limit: number): string {
  const notes = reports.flatMap((report) => report.notes ?? []);
  const sections: Section[] = [
    ...reports.flatMap((report) => report.sections ?? []),
    ...NOTE_TITLES.map(([level, title]) => ({
      title,
      items: notes.filter((note) => note.level === level).map(({ message, where }) => ({ text: message, where })),
    })),
  ];
  const lists = sections.map(({ title, items }) => {
    const lines = items.map(({ text, where }) => placed(text, where, url));
    return titledList(plain(title), lines, limit);
  });
  return paragraphs(...reports.map(({ summary }) => summary && plain(summary)), ...lists);
}

export function describeConflicts(conflicts: readonly Conflict[], url: string, limit: number): string {
  const items = conflicts.map(({ symbol, message, ...where }) =>
    placed(symbol ? `In ${code(symbol)}: ${message}` : message, where, url),
  );
  return items.length > 0 ? paragraphs(titledList("Conflicts", items, limit), HOW_TO_RESOLVE) : "";
}

export function postConflicts(context: JobContext, commit: string, conflicts: readonly Conflict[]): Promise<void> {
  return postCheck(context, commit, conflictCheck(conflicts, filesUrl(context.session, commit)));
}

function conflictCheck(conflicts: readonly Conflict[], url: string): Check {
  const name = "Regraft conflicts";
  if (conflicts.length === 0) {
    return { name, conclusion: "success", title: "No conflicts", summary: "All are settled." };
  }
  return {
    name,
    conclusion: "failure",
    title: `${counted(conflicts.length, "conflict")} to settle`,
    summary: fitted(MAX_SUMMARY_LENGTH, (limit) => describeConflicts(conflicts, url, limit)),
    annotations: conflicts,
  };
}

export function commitMessage(subject: string, reports: readonly Report[]): string {
  const folders = generatedFolders(reports);
  const summaries = reports.flatMap((report) => {
    const lead = folders.has(report) ? `${folders.get(report)}: ` : "";
    return report.summary ? inert(lead + report.summary) : [];
  });
  const body = summaries.join("\n");
  return paragraphs(clipped(inert(subject), MAX_SUBJECT_LENGTH), clipped(body, MAX_MESSAGE_LENGTH).trimEnd());
}

function placed(text: string, where: Location | undefined, url: string): string {
  return where ? `${linkTo(where, url)}: ${plain(text)}` : plain(text);
}
