import { counted } from "../../wording.js";
import { statusOf } from "../../workspace/change.js";
import type { Conflict } from "../../workspace/report.js";
import { code, fitted, MAX_BODY_LENGTH, paragraphs, titledList } from "../github/markdown.js";
import { findMarker, marker } from "../github/markers.js";
import { describeConflicts, describeReports } from "../github/reports.js";
import type { RecipeOutput } from "../isolation/isolation.js";
import type { PullMemo } from "./own-pulls.js";
import type { Proposal } from "./proposal.js";

const START = "<!-- Regraft rewrites what follows, down to its next comment. Write above or below. -->";
/** For the cause, the advice and the marker. */
const RESERVED_LENGTH = 4000;
const MAX_LISTED_FILES = 50;

interface BodyContent extends RecipeOutput {
  readonly proposal: Proposal;
  readonly conflicts: readonly Conflict[];
  readonly filesUrl: string;
}

/** What the pull request changes, in the room that people's own text leaves. */
export function describeChange(content: BodyContent, presentBody: string | null | undefined): string {
  const { proposal, changes, reports, conflicts, filesUrl } = content;
  const files = changes.map((change) => `${code(change.path)} (${statusOf(change)})`);
  const room = MAX_BODY_LENGTH - RESERVED_LENGTH - textOfPeople(presentBody).join("").length;
  return fitted(room, (limit) =>
    paragraphs(
      proposal.introduction,
      describeConflicts(conflicts, filesUrl, limit),
      describeReports(reports, filesUrl, limit),
      titledList(`${counted(files.length, "file")} changed`, files, Math.min(limit, MAX_LISTED_FILES)),
    ),
  );
}

/** The whole body, with what people wrote round the bot's part kept. */
export function composeBody(
  description: string,
  { cause, advice }: Proposal,
  memo: PullMemo,
  presentBody?: string | null,
): string {
  const [before, after] = textOfPeople(presentBody);
  const own = paragraphs(
    START,
    description,
    "---",
    `This pull request was last updated by ${cause}.`,
    advice,
    marker(memo),
  );
  return paragraphs(before, own, after);
}

export function replaceMemo(body: string | null, memo: PullMemo): string {
  const present = findMarker(body ?? "")?.[0];
  return body && present ? body.replace(present, marker(memo)) : paragraphs(body ?? "", marker(memo));
}

function textOfPeople(presentBody: string | null | undefined): [before: string, after: string] {
  const body = presentBody ?? "";
  const start = body.indexOf(START);
  const end = findMarker(body);
  if (end && start >= 0 && start < end.index) {
    return [body.slice(0, start).trim(), body.slice(end.index + end[0].length).trim()];
  }
  // With either comment gone, there is no telling who wrote what.
  const withoutComments = body.replace(START, "").replace(end?.[0] ?? "", "");
  return [withoutComments.trim(), ""];
}
