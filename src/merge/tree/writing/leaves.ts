import { mergeDocumentation } from "../../text/merge-documentation.js";
import { mergeLines } from "../../text/merge-lines.js";
import { isClash, mapVersions, type Piece, type Versions } from "../../text/pieces.js";
import { sameCode, splitQuoted } from "../matching/sameness.js";
import type { Part } from "../reading/part.js";
import type { Indentation } from "./indentation.js";

/** Merges parts whose insides cannot be matched. Undefined if they can only be set against each other. */
export function mergeLeaves(parts: Versions<Part>, indentation: Indentation): Piece[] | undefined {
  const { base, mine, generated } = parts;
  const texts = mapVersions(parts, (part) => indentation.textOf(part));
  if (sameCode(base, generated) || sameCode(mine, generated)) return [texts.mine];
  const byLine = mergeLinesOfText(parts, texts);
  const isOnlyReformatted = sameCode(base, mine);
  if (!isOnlyReformatted || (byLine && !byLine.some(isClash))) return byLine;
  return [inQuotesOf(parts) ?? texts.generated];
}

/** Undefined unless the parts are a comment or string of several lines. */
function mergeLinesOfText(parts: Versions<Part>, texts: Versions<string>): Piece[] | undefined {
  const { base } = parts;
  const isText = Object.values(parts).every((part) => part.children.length === 0 && part.type === base.type);
  if (!isText || !base.text.includes("\n")) return undefined;
  const merge = base.isProse ? mergeDocumentation : mergeLines;
  return linePieces((ended) => merge(mapVersions(texts, ended)));
}

/** Narrows a conflict between parts to the lines that both sides changed. Undefined if that leaves no conflict. */
export function clashingLines(parts: Versions<Part>, indentation: Indentation, reason: string): Piece[] | undefined {
  const pieces = linePieces((ended) => mergeLines(mapVersions(parts, (part) => ended(indentation.textOf(part)))));
  return pieces.some(isClash) ? pieces.map((piece) => (isClash(piece) ? { ...piece, reason } : piece)) : undefined;
}

/** Runs a merge by line on texts that do not end in a newline. */
export function linePieces(merge: (ended: (text: string) => string) => Piece[]): Piece[] {
  const pieces = merge((text) => `${text}\n`).filter((piece) => piece !== "");
  let last = pieces.pop() ?? "";
  // Where one side has no last lines, the newline to take off is the one before them.
  while (isClash(last) && (last.mine === "" || last.generated === "") && pieces.length > 0) {
    const before = pieces.pop() ?? "";
    const [mine, generated] = isClash(before) ? [before.mine, before.generated] : [before, before];
    last = { ...last, mine: mine + last.mine, generated: generated + last.generated };
  }
  const cut = (text: string): string => text.slice(0, -1);
  return [...pieces, isClash(last) ? { ...last, mine: cut(last.mine), generated: cut(last.generated) } : cut(last)];
}

/** The generator's new string in the quotes that my formatter prefers, where that cannot change its value. */
function inQuotesOf(parts: Versions<Part>): string | undefined {
  const { base, mine, generated } = mapVersions(parts, ({ text, isString }) =>
    isString ? splitQuoted(text) : undefined,
  );
  if (!mine || !generated || base?.quote !== generated.quote || /["'\\$`#\n]/.test(generated.content)) return undefined;
  return generated.prefix + mine.quote + generated.content + mine.quote;
}
