import type { Field, Literal } from "../model/types.js";

/** Indents each line that is not empty. */
export function indent(text: string, prefix: string): string {
  return text.replace(/^(?=.)/gm, prefix);
}

/** Joins the parts that are there, with an empty line between them. */
export function paragraphs(...parts: readonly (string | false | undefined)[]): string {
  let text = "";
  for (const part of parts) if (part) text = text ? `${text}\n\n${part}` : part;
  return text;
}

/** The lines of a Markdown text, with long ones broken at spaces. Code blocks and tables are left as they are. */
export function wrap(text: string, width: number): string[] {
  const lines: string[] = [];
  let inCode = false;
  for (const line of text.split("\n")) {
    if (line.includes("```") && line.trimStart().startsWith("```")) inCode = !inCode;
    if (line.length <= width || inCode || line.startsWith("|")) lines.push(line);
    else breakLine(line, width, lines);
  }
  return lines;
}

function breakLine(line: string, width: number, lines: string[]): void {
  let start = 0;
  while (line.length - start > width) {
    let end = line.lastIndexOf(" ", start + width);
    if (end <= start) end = line.indexOf(" ", start + width);
    if (end < 0) break;
    lines.push(line.slice(start, end).trimEnd());
    start = end + 1;
  }
  lines.push(line.slice(start));
}

/** A string literal in double quotes that means the same in TypeScript, Python and Go. */
export function quoted(text: string): string {
  if (/^[ !#-[\]-~]*$/.test(text)) return `"${text}"`;
  // Go allows neither half of a surrogate pair nor a byte order mark, and the others are line ends to some tools.
  const json = JSON.stringify(text.replace(/\p{Cs}/gu, "\ufffd"));
  return json.replace(/[\u007f-\u009f\u2028-\u202e\u2066-\u2069\ufeff]/g, unicodeEscape);
}

/** One UTF-16 code unit, as JSON escapes it. */
export function unicodeEscape(unit: string): string {
  return `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

/** As JSON writes it, with every digit. */
export function literalText(value: Literal): string {
  return typeof value === "string" ? quoted(value) : String(value);
}

/** A field's description, with its default. `spell` writes a value as the language does. */
export function describeField(field: Field, spell: (value: Literal) => string = literalText): string {
  if (field.default === undefined) return field.description ?? "";
  return paragraphs(field.description, `Defaults to \`${spell(field.default)}\`.`);
}
