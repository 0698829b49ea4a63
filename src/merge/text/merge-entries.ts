import { splitLines } from "../../workspace/line-diff.js";
import { mergeLines, mergeWhole, type Stretch } from "./merge-lines.js";
import { isClash, mapVersions, type Piece, type Versions } from "./pieces.js";

// Some files have no grammar, but are known to hold one entry a line: a pattern, or a package with its version.

const LIST_FILE = /(?:^|\/)(?:\.[\w-]+ignore|\.gitattributes|go\.mod|MANIFEST\.in|[\w-]*requirements[\w-]*\.txt)$/;
const VERSION = /(?<=\w)(?:\s+v?\d|\s*[<>=~!]).*/;

export function holdsEntries(path: string): boolean {
  return LIST_FILE.test(path);
}

/** A merge by line in which both sides can add entries in one place. */
export function mergeEntries(texts: Versions<string>): Piece[] {
  return mergeLines(texts, united);
}

function united(stretch: Stretch): string | undefined {
  const { base, mine, generated } = mapVersions(stretch, entriesOf);
  if (!base || !mine || !generated) return undefined;
  const names = new Set([...generated.keys(), ...mine.keys()]);
  const lines = [...names].map((name) =>
    mergeWhole(mapVersions({ base, mine, generated }, (entries) => entries.get(name) ?? "")),
  );
  return lines.some(isClash) ? undefined : lines.join("");
}

/** By name, each with the blank lines and comments above it. Undefined unless the text is nothing but entries. */
function entriesOf(text: string): Map<string, string> | undefined {
  const entries = new Map<string, string>();
  let above = "";
  for (const line of splitLines(text)) {
    const name = line.trim().replace(VERSION, "");
    if (entries.has(name) || /^\)|\($/.test(name)) return undefined;
    above += line;
    if (name === "" || /^(?:#|\/\/)/.test(name)) continue;
    entries.set(name, above);
    above = "";
  }
  return above === "" ? entries : undefined;
}
