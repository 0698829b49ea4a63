import { InputError } from "../errors.js";

/** What gets into a file by merging and pasting, and of which a parser's own message gives no hint. */
const STRAYS: readonly { pattern: RegExp; reason: string; remedy: string }[] = [
  { pattern: /^<{7} /, reason: "There is a merge conflict here.", remedy: "Resolve it." },
  { pattern: /^```/, reason: "This line is a Markdown code fence.", remedy: "Delete it, and the one that ends it." },
  {
    pattern: /^[ -]*(?:[\w"'$-]+:)?\u00a0/,
    reason: "This line has a no-break space, as text that is copied from a web page does.",
    remedy: "Type an ordinary space in its place.",
  },
];

/** The likely cause of a failure to parse YAML or JSON, if the text holds one of the usual strays. */
export function strayTextIn(path: string, text: string): InputError | undefined {
  const lines = text.split("\n");
  for (const { pattern, reason, remedy } of STRAYS) {
    const index = lines.findIndex((line) => pattern.test(line));
    if (index >= 0) return new InputError(reason, { where: { path, line: index + 1 }, remedy });
  }
  return undefined;
}
