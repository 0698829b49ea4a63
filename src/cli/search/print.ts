import { InputError } from "../../errors.js";
import type { FileHits } from "../../match/search/search.js";
import type { Hit } from "../../match/search/search-work.js";
import type { Arguments } from "../../recipe/arguments/flags.js";
import { didYouMean } from "../../spelling.js";
import { Lines } from "../../syntax/lines.js";

const FORMS = ["files-with-matches", "count", "count-matches", "vimgrep"] as const;
const COLOURS = { path: "35", number: "32", match: "1;31" } as const;

type Paint = (role: keyof typeof COLOURS, text: string | number) => string;

export interface PrintStyle {
  readonly form?: (typeof FORMS)[number];
  readonly before: number;
  readonly after: number;
  readonly paint: Paint;
}

export function printStyleOf(args: Arguments): PrintStyle {
  const context = lineCount(args, "context") ?? 0;
  return {
    form: FORMS.find((form) => args.isOn(form)),
    before: lineCount(args, "before-context") ?? context,
    after: lineCount(args, "after-context") ?? context,
    paint: usesColour(args.text("color") ?? "auto")
      ? (role, text) => `\x1b[${COLOURS[role]}m${text}\x1b[0m`
      : (_role, text) => String(text),
  };
}

function lineCount(args: Arguments, name: string): number | undefined {
  const given = args.text(name);
  if (given === undefined) return undefined;
  if (/^\d+$/.test(given)) return Number(given);
  throw new InputError(`--${name} cannot be "${given}".`, { remedy: "Give a number of lines." });
}

function usesColour(when: string): boolean {
  if (when === "auto") return Boolean(process.stdout.isTTY) && !process.env.NO_COLOR && process.env.TERM !== "dumb";
  if (when === "always" || when === "never") return when === "always";
  throw new InputError(`--color cannot be "${when}".`, { remedy: didYouMean(when, ["auto", "always", "never"]) });
}

/** As ripgrep prints to a pipe. */
export function printHits(files: readonly FileHits[], style: PrintStyle): string {
  const { form, before, after, paint } = style;
  if (form === "files-with-matches") return files.map(({ path }) => `${paint("path", path)}\n`).join("");
  if (form === "count" || form === "count-matches") {
    const countOf = (file: FileHits): number =>
      form === "count" ? byLine(file.hits, new Lines(file.readText())).size : file.hits.length;
    return files.map((file) => `${paint("path", file.path)}:${countOf(file)}\n`).join("");
  }
  if (form === "vimgrep") return files.map((file) => printForVim(file, paint)).join("");
  return files.flatMap((file) => blocksOf(file, style)).join(before + after > 0 ? "--\n" : "");
}

function printForVim({ path, hits, readText }: FileHits, paint: Paint): string {
  const lines = new Lines(readText());
  const rows = hits.map((hit) => {
    const { line, column } = lines.positionAt(hit[0]);
    return `${paint("path", path)}:${paint("number", line)}:${column}:${highlighted(lines, line, [hit], paint)}\n`;
  });
  return rows.join("");
}

function byLine(hits: readonly Hit[], lines: Lines): Map<number, Hit[]> {
  const hitsByLine = new Map<number, Hit[]>();
  for (const hit of hits) {
    const line = lines.lineAt(hit[0]);
    const own = hitsByLine.get(line) ?? [];
    own.push(hit);
    hitsByLine.set(line, own);
  }
  return hitsByLine;
}

/** Runs of adjacent lines. A match is shown by its first line, and context counts from there. */
function blocksOf({ path, hits, readText }: FileHits, { before, after, paint }: PrintStyle): string[] {
  const lines = new Lines(readText());
  const hitsByLine = byLine(hits, lines);
  const blocks: string[] = [];
  let printed = -1;
  for (const matching of hitsByLine.keys()) {
    const first = Math.max(1, matching - before, printed + 1);
    const last = Math.max(matching, Math.min(lines.count, matching + after));
    if (first > printed + 1) blocks.push("");
    for (let line = first; line <= last; line++) {
      const mark = hitsByLine.has(line) ? ":" : "-";
      const text = highlighted(lines, line, hitsByLine.get(line) ?? [], paint);
      blocks[blocks.length - 1] += `${paint("path", path)}${mark}${paint("number", line)}${mark}${text}\n`;
    }
    printed = last;
  }
  return blocks;
}

function highlighted(lines: Lines, line: number, hits: readonly Hit[], paint: Paint): string {
  const lineEnd = lines.endOf(line);
  let reached = lines.startOf(line);
  let result = "";
  for (const [start, end] of hits) {
    const [from, to] = [Math.max(start, reached), Math.min(end, lineEnd)];
    if (from >= to) continue;
    result += lines.text.slice(reached, from) + paint("match", lines.text.slice(from, to));
    reached = to;
  }
  return result + lines.text.slice(reached, lineEnd);
}
