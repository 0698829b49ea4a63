import { type LineEnding, lineEndingOf, withLineEnding } from "../../syntax/lines.js";
import { decodeText, type Encoding, encodeText, isPlainAscii, type ProjectEncoding } from "../../workspace/encoding.js";
import { endsLinesInCr } from "../../workspace/encodings/store.js";
import { UNKNOWN_ENCODING } from "../../workspace/encodings/undeclared.js";
import { splitLines } from "../../workspace/line-diff.js";
import { commonSubsequence } from "./common-subsequence.js";
import { changedValue, mapVersions, type Versions } from "./pieces.js";

/** A text, apart from the way it is stored. */
interface StoredText {
  /** Every line ends in LF, the last one too. */
  readonly text: string;
  readonly original: string;
  readonly encoding: Encoding;
  readonly lineEnding: LineEnding;
  /** Lines end in CR alone. In `original`, they have been given LF. */
  readonly endsInCr: boolean;
  readonly finalNewline: boolean;
}

/** Undefined for a binary file. */
export function readStoredText(bytes: Buffer, byProject: ProjectEncoding): StoredText | undefined {
  const decoded = decodeText(bytes, byProject);
  if (!decoded) return undefined;
  const endsInCr = endsLinesInCr(decoded.text);
  const original = endsInCr ? decoded.text.replaceAll("\r", "\n") : decoded.text;
  const finalNewline = original === "" || original.endsWith("\n");
  const text = original.replaceAll("\r\n", "\n") + (finalNewline ? "" : "\n");
  return { text, original, encoding: decoded.encoding, lineEnding: lineEndingOf(original), endsInCr, finalNewline };
}

/** Whether two files differ at most in line endings, encoding or final newline. */
export function sameText(first: Buffer, second: Buffer, byProject: ProjectEncoding): boolean {
  if (first.equals(second)) return true;
  const text = readStoredText(first, byProject)?.text;
  return text !== undefined && text === readStoredText(second, byProject)?.text;
}

/** Stores a merged text. Each trait of the storage comes from the side that changed it. */
export function storeMerged(path: string, text: string, versions: Versions<StoredText>): Buffer {
  const trait = <Value>(of: (stored: StoredText) => Value): Value => changedValue(mapVersions(versions, of));
  const ending = trait((stored) => stored.lineEnding);
  const ended = ending === versions.mine.lineEnding ? withEndingsOf(versions.mine, text) : withLineEnding(text, ending);
  const whole = trait((stored) => stored.finalNewline) ? ended : ended.replace(/\r?\n$/, "");
  const changed = {
    name: trait((stored) => encodingShownBy(stored, versions.base)),
    bom: trait((stored) => stored.encoding.bom),
  };
  // Text in an unknown encoding cannot be converted, and only text that was read in it can be written in it.
  const encoding = versions.mine.encoding.name === UNKNOWN_ENCODING ? versions.mine.encoding : changed;
  const guessed = [versions.base, versions.mine, versions.generated].filter((stored) => stored.encoding.isGuess);
  return encodeText(
    path,
    trait((stored) => stored.endsInCr) ? whole.replace(/\r?\n/g, "\r") : whole,
    encoding,
    guessed.map((stored) => stored.text),
  );
}

/** To take the last accent out of a file in a code page is not to convert it to UTF-8. */
function encodingShownBy(stored: StoredText, base: StoredText): string {
  const showsNone = isPlainAscii(stored) && !base.encoding.name.startsWith("utf") && !base.encoding.isGuess;
  return (showsNone ? base : stored).encoding.name;
}

/** Stores a text in the way that another text file is stored. */
export function storeLike(path: string, text: string, model: Buffer, byProject: ProjectEncoding): Buffer {
  const stored = readStoredText(model, byProject);
  return stored ? storeMerged(path, text, { base: stored, mine: stored, generated: stored }) : Buffer.from(text);
}

/** In a file of mixed endings, each line that stays keeps its own. */
function withEndingsOf(mine: StoredText, text: string): string {
  const uniform = withLineEnding(text, mine.lineEnding);
  if (withLineEnding(mine.original, mine.lineEnding) === mine.original) return uniform;
  const [lines, originalLines] = [splitLines(uniform), splitLines(mine.original)];
  for (const [inMine, inText] of commonSubsequence(splitLines(mine.text), splitLines(text))) {
    const original = originalLines[inMine];
    if (original?.endsWith("\n")) lines[inText] = original;
  }
  return lines.join("");
}
