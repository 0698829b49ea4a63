import { InputError } from "../errors.js";

/** What gets into a file by merging and pasting, and of which a parser's own message gives no hint. */
export interface Stray {
  readonly offset: number;
  readonly reason: string;
  readonly remedy: string;
}

const STRAY_LINES = [
  { pattern: /^<{7} /m, reason: "There is a merge conflict here.", remedy: "Resolve it." },
  { pattern: /^```/m, reason: "This line is a Markdown code fence.", remedy: "Delete it, and the one that ends it." },
];

/** A no-break, wide or invisible space, where a plain one belongs: in indentation, after a dash, beside a colon. */
const ODD_SPACE = /^ *(?:(?:- +)*[\w"'$-]+(?::|(?=.:))|-)?[\u00a0\u2000-\u200b\u202f\u3000]/gm;

export function oddSpacesIn(text: string): Stray[] {
  return Array.from(text.matchAll(ODD_SPACE), (match) => {
    const offset = match.index + match[0].length - 1;
    const code = text.charCodeAt(offset).toString(16).toUpperCase().padStart(4, "0");
    const what = code === "00A0" ? "a no-break space, U+00A0" : `U+${code}`;
    const reason = `This is not a plain space but ${what}, as comes of copying from a web page.`;
    return { offset, reason, remedy: "Type the spaces of this line again." };
  });
}

/** The likely cause of a failure to parse YAML or JSON, if the text holds one of the usual strays. */
export function strayTextIn(path: string, text: string): InputError | undefined {
  const lines = STRAY_LINES.map(({ pattern, ...words }) => ({ offset: text.search(pattern), ...words }));
  const stray = lines.find(({ offset }) => offset >= 0) ?? oddSpacesIn(text)[0];
  if (!stray) return undefined;
  const line = text.slice(0, stray.offset).split("\n").length;
  return new InputError(stray.reason, { where: { path, line }, remedy: stray.remedy });
}
