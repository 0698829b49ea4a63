import { posix } from "node:path";
import { decodeText } from "../../workspace/encoding.js";
import { wordsIn } from "../text/words.js";

/** A generated file's path and pristine content. */
export interface Candidate {
  readonly path: string;
  readonly bytes: Buffer;
}

/** What a file is known again by. */
export interface Profile extends Candidate {
  /** Without case and punctuation. It has a slash in it where the file's own name says too little. */
  readonly name: string;
  readonly lines: Weights;
}

type Weights = ReadonlyMap<string, number>;

/** What it adds to the likeness when a file keeps its name. */
const SAME_NAME_BONUS = 0.35;
/** Shared words prove less than shared lines. */
const WORD_WEIGHT = 1 / 3;
const COMMON_NAME = /^(index|__init__|mod|client|types|readme)\./i;
const BOILERPLATE_SAMPLE = 200;
const BOILERPLATE_WEIGHT = 0.1;

/** Profiles the files that went and came. Lines and names that the `staying` files have too prove little. */
export function profilesOf(
  gone: readonly Candidate[],
  added: readonly Candidate[],
  staying: readonly Candidate[],
): { sources: Profile[]; targets: Profile[] } {
  const stride = Math.ceil(staying.length / BOILERPLATE_SAMPLE);
  const boilerplate = new Set(staying.filter((_, index) => index % stride === 0).flatMap(linesOf));
  const repeated = new Set([...repeatedNames([...staying, ...gone]), ...repeatedNames([...staying, ...added])]);
  const weightOf = (line: string): number => line.length * (boilerplate.has(line) ? BOILERPLATE_WEIGHT : 1);
  const profileOf = (file: Candidate): Profile => ({
    ...file,
    name: nameOf(file, repeated),
    lines: new Map(linesOf(file).map((line) => [line, weightOf(line)])),
  });
  return { sources: gone.map(profileOf), targets: added.map(profileOf) };
}

function repeatedNames(files: readonly Candidate[]): string[] {
  const names = files.map(({ path }) => posix.basename(path)).sort();
  return names.filter((name, index) => name === names[index + 1]);
}

/** Every package has an `index` or a `client`, so such a file goes by the name of its folder too. */
function nameOf({ path }: Candidate, repeated: ReadonlySet<string>): string {
  const name = posix.basename(path);
  const isCommon = COMMON_NAME.test(name) || repeated.has(name);
  const fullName = isCommon ? `${posix.basename(posix.dirname(path))}/${name}` : name;
  return fullName.toLowerCase().replace(/[-_]/g, "");
}

/** Only letters and digits count. A binary file is one line. */
function linesOf({ bytes }: Candidate): string[] {
  const text = decodeText(bytes)?.text;
  if (text === undefined) return [bytes.toString("latin1")];
  return text.split("\n").map((line) => line.replace(/[^\p{L}\p{N}]+/gu, ""));
}

export function likeness(first: Profile, second: Profile): number {
  const byLine = sharedLines(first, second);
  if (first.name !== second.name) return byLine;
  // A short file may keep its name and most of its words, but not one whole line.
  const byWord = overlapOf(wordsOf(first), wordsOf(second)) * WORD_WEIGHT;
  return Math.max(byLine, byWord) + SAME_NAME_BONUS;
}

/** From 0 to 1. */
export function sharedLines(first: Profile, second: Profile): number {
  return overlapOf(first.lines, second.lines);
}

function wordsOf({ bytes }: Profile): Weights {
  return new Map(wordsIn(bytes.toString()).map((word) => [word, 1]));
}

function overlapOf(first: Weights, second: Weights): number {
  const [fewer, more] = first.size < second.size ? [first, second] : [second, first];
  let shared = 0;
  for (const [key, weight] of fewer) if (more.has(key)) shared += weight;
  return shared === 0 ? 0 : (2 * shared) / (totalOf(first) + totalOf(second));
}

function totalOf(weights: Weights): number {
  return [...weights.values()].reduce((sum, weight) => sum + weight, 0);
}
