import { startsLine } from "../../match/edits/nodes.js";
import type { CodeNode } from "../analysis/code-node.js";
import type { Plan } from "./language.js";
import type { Site } from "./site.js";

// Pieces that several languages print alike. Lines nest by tabs, which become the file's own indentation later.

export function parameterList({ crossing }: Plan, ...leading: string[]): string {
  return [...leading, ...crossing.parameters.map(({ parameter }) => parameter)].join(", ");
}

export function argumentList({ crossing }: Plan, ...leading: string[]): string {
  return [...leading, ...crossing.parameters.map(({ argument }) => argument)].join(", ");
}

/** The words that are not empty, with spaces between. */
export function spaced(...words: readonly (string | false | undefined)[]): string {
  return words.filter(Boolean).join(" ");
}

/** A header and the brace that opens its block, where the code round the selection puts it. */
export function opened(header: string, { first, unit }: Site): string[] {
  const isBraced = (node: CodeNode): boolean => node !== first && node.tokens[0]?.type === "{" && node.field === "body";
  const block = first.pathTo().find(isBraced);
  return block && startsLine(unit.file, block.start) ? [header, "{"] : [`${header} {`];
}

export function braced(header: string, statement: string, site: Site): string[] {
  return [...opened(header, site), `\t${statement}`, "}"];
}

export function docLines({ request }: Site): string[] {
  return request.doc?.split("\n").map((line) => line.trimEnd()) ?? [];
}

export function lineDoc(site: Site, marker: string): string[] {
  return docLines(site).map((line) => `${marker} ${line}`.trimEnd());
}

export function blockDoc(site: Site): string[] {
  // Java reads `\u002a` as a star even in a comment.
  const lines = docLines(site).map((line) => line.replaceAll("*/", "*&#47;").replaceAll("\\u", "&#92;u"));
  if (lines.length <= 1) return lines.map((line) => `/** ${line} */`);
  return ["/**", ...lines.map((line) => ` * ${line}`.trimEnd()), " */"];
}

/** The lines, one level further in. */
export function nested(lines: readonly string[]): string[] {
  return lines.map((line) => line && `\t${line}`);
}

/** `<A, B>`, or nothing for an empty list. */
export function bracketed(items: readonly (string | CodeNode)[], open = "<", close = ">"): string {
  const texts = items.map((item) => (typeof item === "string" ? item : item.text));
  return texts.length > 0 ? open + texts.join(", ") + close : "";
}
