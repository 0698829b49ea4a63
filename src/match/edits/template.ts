import { InputError } from "../../errors.js";
import { didYouMean } from "../../spelling.js";
import type { SourceFile } from "../../syntax/source-file.js";
import type { Span } from "../../syntax/text-edit.js";
import type { Capture } from "../match.js";
import { textOf } from "./nodes.js";

/** Where a metavariable stands in a template's text. */
export interface Hole extends Span {
  readonly name: string;
}

export interface Template {
  readonly text: string;
  readonly holes: readonly Hole[];
}

/** An escaped dollar sign, or dollar signs and the word after them. The name of a query's capture may hold dots. */
const REFERENCE = /\\\$(?=\$*[A-Za-z_])|(\${1,3})([A-Za-z_][\w.-]*)/g;
const METAVARIABLE_NAME = /^[A-Z][A-Z0-9_]*(?!\w)/;

/**
 * `$name` is a hole if the selector binds that name. Any other is text, as PHP's `$this` is, unless it is in capitals:
 * that is a misspelt metavariable far more often, so as text it is written `\$NAME`.
 */
export function parseTemplate(written: string, names: ReadonlySet<string>): Template {
  // A YAML block ends in a newline that is no part of the code.
  const source = written.replace(/\r\n/g, "\n").replace(/\n+$/, "");
  const holes: Hole[] = [];
  let text = "";
  let reached = 0;
  for (const { 0: whole, 1: dollars = "", 2: word = "", index } of source.matchAll(REFERENCE)) {
    text += source.slice(reached, index);
    reached = index + whole.length;
    const name = boundName(word, names);
    if (name) holes.push({ name, start: text.length, end: text.length + dollars.length + name.length });
    else rejectUnknown(word, names);
    text += word ? whole : "$";
  }
  return { text: text + source.slice(reached), holes };
}

/** The longest bound name that `word` starts with and that ends where a name can: `$NAMEs` is NAME, then "s". */
function boundName(word: string, names: ReadonlySet<string>): string | undefined {
  for (let length = word.length; length > 0; length--) {
    const name = word.slice(0, length);
    const continues = name === name.toUpperCase() ? /[A-Z0-9]/ : /\w/;
    if (names.has(name) && !continues.test(word.charAt(length))) return name;
  }
  return undefined;
}

function rejectUnknown(word: string, names: ReadonlySet<string>): void {
  const name = METAVARIABLE_NAME.exec(word)?.[0];
  if (name === undefined) return;
  const known = [...names].map((other) => `$${other}`);
  const guess = known.length > 0 ? `${didYouMean(`$${name}`, known)} ` : "";
  throw new InputError(`The replacement uses $${name}, which the match does not capture.`, {
    remedy: `${guess}For a dollar sign that is part of the code, write \\$${name}.`,
  });
}

export function captureText(file: SourceFile, capture: Capture | undefined): string {
  if (!capture) return "";
  return "text" in capture ? capture.text : textOf(file, capture);
}
