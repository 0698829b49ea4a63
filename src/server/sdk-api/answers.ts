import { formatLocation, InputError, type Location, type RegraftError } from "../../errors.js";
import type { Report } from "../../workspace/report.js";
import { withCallersPaths } from "./sdk-request.js";
import { TooLarge } from "./size-limit.js";

/** Answered with 404. */
export class UnknownId extends InputError {}

export function tarAnswer(tar: Buffer, report: Report): Response {
  return new Response(tar, { headers: headersOf("application/x-tar", report) });
}

export function patchAnswer(patch: Buffer, report: Report): Response {
  const headers = headersOf("text/x-diff", report);
  if (patch.length === 0 && !report.conflicts?.length) return new Response(null, { status: 204, headers });
  return new Response(Buffer.concat([Buffer.from(preambleOf(report)), patch]), { headers });
}

export function busyAnswer(): Response {
  const error = "The server is busy. Try again shortly.";
  return Response.json({ error }, { status: 503, headers: { "retry-after": "2" } });
}

export function errorAnswer(error: RegraftError): Response {
  return Response.json({ error: withCallersPaths(error.message) }, { status: statusOf(error) });
}

function statusOf(error: RegraftError): number {
  if (error instanceof TooLarge) return 413;
  if (error instanceof UnknownId) return 404;
  return error.kind === "input" ? 400 : 422;
}

function headersOf(
  type: string,
  { details, conflicts = [], notes = [], breaking = false }: Report,
): Record<string, string> {
  return {
    "content-type": type,
    "regraft-sdk-id": String(details?.id),
    "regraft-conflicts": String(conflicts.length),
    "regraft-warnings": String(notes.filter(({ level }) => level !== "info").length),
    "regraft-breaking": String(breaking),
  };
}

/** `git apply` skips what comes before the first diff. Each line is marked, so text from a spec cannot begin one. */
function preambleOf({ summary, conflicts = [], sections = [], notes = [] }: Report): string {
  const placed = (text: string, where?: Location): string => (where ? `${formatLocation(where)}: ${text}` : text);
  const lines = [
    summary ?? "",
    ...conflicts.map((conflict) => `Conflict at ${placed(conflict.message, conflict)}`),
    ...sections.flatMap(({ title, items }) => [
      `${title}:`,
      ...items.map(({ text, where }) => `- ${placed(text, where)}`),
    ]),
    ...notes.map(({ message, where }) => placed(message, where)),
  ];
  return `${withCallersPaths(lines.filter(Boolean).join("\n")).replace(/^/gm, "# ")}\n`;
}
