import { indent, paragraphs, wrap } from "../../emit/text.js";
import type { Documented } from "../../model/types.js";
import { INDENT, WIDTH } from "./code.js";

const QUOTES = '""""""'.length;

export function withDeprecation(text: string | undefined, { deprecated }: Documented): string {
  return paragraphs(text, deprecated && "Deprecated.");
}

/** Empty if there is no text. */
export function docstring(text: string | undefined, margin: string): string {
  return text?.trim() ? enclose(wrapped(text, WIDTH - margin.length - QUOTES), margin) : "";
}

/** A docstring with `Args:` and `Returns:` sections, in Google's style. */
export function functionDocstring(
  text: string,
  args: readonly (readonly [name: string, description: string])[],
  margin: string,
  returns?: string,
): string {
  const width = WIDTH - margin.length - 2 * INDENT.length;
  const entry = ([name, description]: readonly [string, string]): string =>
    INDENT + indent(wrapped(`${name}: ${description}`, width), INDENT + INDENT).trimStart();
  const entries = args.filter(([, description]) => description.trim()).map(entry);
  const whole = paragraphs(
    wrapped(text, WIDTH - margin.length - QUOTES),
    entries.length > 0 && `Args:\n${entries.join("\n")}`,
    returns && `Returns:\n${indent(wrapped(returns, width), INDENT)}`,
  );
  return enclose(whole, margin);
}

function wrapped(text: string, width: number): string {
  const safe = text.trim().replaceAll("\\", "\\\\").replaceAll('"""', '\\"\\"\\"').replaceAll("\t", INDENT);
  const lines = wrap(safe, width).map((line) => line.trimEnd());
  // Python takes the least indented of the later lines as the margin, so one of them must be flush.
  const isFlush = lines.slice(1).some((line) => /^\S/.test(line));
  return (isFlush ? lines : lines.map((line) => line.trimStart())).join("\n");
}

function enclose(text: string, margin: string): string {
  const start = text.startsWith('"') ? " " : "";
  if (text.includes("\n")) return indent(`"""${start}${text}\n"""`, margin);
  return `${margin}"""${start}${text}${text.endsWith('"') ? " " : ""}"""`;
}
