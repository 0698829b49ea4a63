// Markdown as comments that gofmt leaves alone. It rewrites a doc comment that has indented lines, headings, link
// definitions or doubled quotes, so those are written in the form that it would give them, or avoided.

import { paragraphs, wrap } from "../../emit/text.js";
import type { Documented } from "../../model/types.js";

const WIDTH = 100;
const FENCE = /^ *```.*\n([\s\S]*?)^ *```+ *$/m;
const LIST_MARKER = /^\s*(?:[-*+•]|\d+[.)])\s/;
/** A line on its own that gofmt would take for a heading. */
const LIKE_A_HEADING = /^\p{Lu}[^\n;:!?+*/=[\]{}_^°&§~%#@<">\\]*(?<=[\p{L}\p{N}])$/u;

/** The lines of a comment, each with its line end. Empty if there is no text. */
export function comment(text: string | undefined, margin = ""): string {
  const parts = (text ?? "")
    .replaceAll("\ufeff", "")
    .replace(/\p{Cs}/gu, "\ufffd")
    .split(FENCE);
  const blocks: string[] = [];
  for (const [index, part] of parts.entries()) {
    const canBeCode =
      index % 2 === 1 && blocks.length > 0 && !blocks.at(-1)?.startsWith("\t") && !LIST_MARKER.test(part);
    blocks.push(...(canBeCode ? codeBlock(part) : prose(part, blocks.length === 0)));
  }
  if (blocks.length === 0) return "";
  // Go would take a line that starts with `+build` for a build constraint.
  const lines = blocks
    .join("\n\n")
    .replace(/^([ \t]*)\+build/gm, "$1`+build`")
    .split("\n");
  return lines.map((line) => `${margin}//${line === "" || line.startsWith("\t") ? "" : " "}${line}\n`).join("");
}

/** Go's tools expect the docs of a declaration to start with its name. `opening` does, for docs that do not. */
export function startingWithName(name: string, text: string | undefined, opening: string): string {
  return text?.startsWith(`${name} `) ? text : paragraphs(opening, text);
}

export function withDeprecation(text: string | undefined, { deprecated }: Documented): string {
  return paragraphs(text, deprecated && "Deprecated: The API no longer recommends this.");
}

function prose(text: string, isFirst: boolean): string[] {
  const plain = text
    .replace(/[^\S\n]+/g, " ")
    .replace(/^ | $/gm, "")
    .replace(/`{2,}/g, "`")
    .replace(/'{2,}/g, '""');
  const lines = wrap(plain, WIDTH).map((line) => line.replace(/^(?:#+ )+/, "").replace(/^\[([^\]]*)\]:/, "$1:"));
  const blocks = lines
    .join("\n")
    .trim()
    .split(/\n{2,}/)
    .filter(Boolean);
  return blocks.map((block, index) => (LIKE_A_HEADING.test(block) && !(isFirst && index === 0) ? `${block}.` : block));
}

function codeBlock(code: string): string[] {
  const lines = code
    .replaceAll("\t", "    ")
    .split("\n")
    .map((line) => line.trimEnd());
  const margin = Math.min(...lines.filter(Boolean).map((line) => line.search(/[^ ]/)));
  const block = lines.map((line) => line && `\t${line.slice(margin)}`).join("\n");
  const trimmed = block.replace(/^\n+|\n+$/g, "").replace(/\n{3,}/g, "\n\n");
  return trimmed ? [trimmed] : [];
}
