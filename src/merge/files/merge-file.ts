import type { Language } from "../../syntax/languages.js";
import type { FileContent } from "../../workspace/change.js";
import type { ProjectEncoding } from "../../workspace/encoding.js";
import { type MarkedClash, withMarkers } from "../text/markers.js";
import { contrastLines, mergeWhole } from "../text/merge-lines.js";
import { isClash, mapVersions, type OnConflict, type Piece, settled, type Versions } from "../text/pieces.js";
import { readStoredText, storeMerged } from "../text/stored-text.js";

export interface FileVersions {
  /** None where the generator starts to write a path that the user has a file at. */
  readonly base?: FileContent;
  readonly mine: FileContent;
  readonly generated: FileContent;
}

export interface MergeSetting {
  readonly onConflict: OnConflict;
  readonly languages: readonly Language[];
}

export interface MergedFile {
  readonly bytes: Buffer;
  /** Unless `onConflict` settled them, these stand in `bytes` between markers. */
  readonly clashes: readonly MarkedClash[];
}

const BOTH_CREATED = "The generator now writes this path, where a file of yours stands.";

/** Undefined if the file is binary and the sides disagree. */
export async function mergeFile(
  path: string,
  files: FileVersions,
  { onConflict, languages }: MergeSetting,
  byProject: ProjectEncoding,
): Promise<MergedFile | undefined> {
  const [mine, generated] = [files.mine, files.generated].map(({ bytes }) => readStoredText(bytes, byProject));
  const base = files.base ? readStoredText(files.base.bytes, byProject) : generated;
  if (!base || !mine || !generated) {
    return files.mine.bytes.equals(files.generated.bytes) ? { bytes: files.mine.bytes, clashes: [] } : undefined;
  }

  const stored = { base, mine, generated };
  const texts = mapVersions(stored, ({ text }) => text);
  const pieces = files.base
    ? await mergeChanged(path, texts, languages)
    : contrastLines(mine.text, generated.text, BOTH_CREATED);
  const { text, clashes } = pieces.some(isClash) ? withMarkers(pieces) : { text: pieces.join(""), clashes: [] };
  return { bytes: storeMerged(path, onConflict === "markers" ? text : settled(pieces, onConflict), stored), clashes };
}

/** Parsers are loaded, and files parsed, only where both sides changed the text. */
async function mergeChanged(path: string, texts: Versions<string>, languages: readonly Language[]): Promise<Piece[]> {
  const whole = mergeWhole(texts);
  if (!isClash(whole)) return [whole];
  return (await import("../content/merge-text.js")).mergeText(path, texts, languages);
}
