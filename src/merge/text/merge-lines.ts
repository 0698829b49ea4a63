import type { Span } from "../../syntax/text-edit.js";
import { splitLines } from "../../workspace/line-diff.js";
import { commonSubsequence } from "./common-subsequence.js";
import {
  BOTH_CHANGED,
  changedValue,
  isClash,
  mapVersions,
  type Piece,
  SIDES,
  type Side,
  type Versions,
} from "./pieces.js";

/** `values` take the place of the base's lines from `start` up to `end`. */
interface Hunk extends Span {
  readonly values: readonly string[];
}

const NEARBY_LINES = 2;

interface SideHunk extends Hunk {
  readonly side: Side;
}

/** A stretch of a file in which at least one side changed lines, or in which neither did. */
export type Stretch = Versions<string>;

/** Cuts three versions into stretches that can be merged one by one. Unlike git, it lets changes stand side by side. */
export function stretchesOf(texts: Versions<string>): Stretch[] {
  const { base, ...sides } = mapVersions(texts, splitLines);
  const hunks = SIDES.flatMap((side) =>
    slidDown(hunksOf(base, sides[side]), base)
      .flatMap((hunk) => lineByLine(hunk, base))
      .map((hunk) => ({ ...hunk, side })),
  );
  const stretches: Stretch[] = [];
  const add = (start: number, end: number, group: readonly SideHunk[]): void => {
    const textOn = (side: Side): string => applied(base, start, end, group, side);
    stretches.push({ base: base.slice(start, end).join(""), mine: textOn("mine"), generated: textOn("generated") });
  };
  let reached = 0;
  for (const group of overlapping(hunks.sort((a, b) => a.start - b.start || a.end - b.end))) {
    const start = group[0]?.start ?? reached;
    add(reached, start, []);
    reached = group.reduce((furthest, hunk) => Math.max(furthest, hunk.end), start);
    add(start, reached, group);
  }
  add(reached, base.length, []);
  return stretches;
}

/** `settle` may know what to make of a stretch that would be a conflict. */
export function mergeLines(texts: Versions<string>, settle?: (stretch: Stretch) => string | undefined): Piece[] {
  return stretchesOf(texts).map((stretch) => {
    const piece = mergeStretch(stretch);
    return isClash(piece) ? (settle?.(stretch) ?? piece) : piece;
  });
}

/** White space at the ends of lines, and blank lines, are no reason for a conflict. */
export function mergeStretch(stretch: Stretch): Piece {
  const whole = mergeWhole(stretch);
  if (!isClash(whole)) return whole;
  const { base, mine, generated } = mapVersions(stretch, (text) => text.replace(/\s*\n/g, "\n").replace(/^\n/, ""));
  if (generated === base || generated === mine) return stretch.mine;
  return mine === base ? stretch.generated : (mergeIndentedLine(stretch) ?? whole);
}

/** One line, of which one side changed the indentation and the other the rest. */
function mergeIndentedLine(stretch: Stretch): string | undefined {
  if (Object.values(stretch).some((text) => splitLines(text).length !== 1)) return undefined;
  const rest = mergeWhole(mapVersions(stretch, (line) => line.trimStart()));
  const indent = changedValue(mapVersions(stretch, (line) => line.slice(0, -line.trimStart().length)));
  return isClash(rest) || rest === "" ? undefined : indent + rest;
}

export function mergeWhole({ base, mine, generated }: Versions<string>): Piece {
  if (mine === base) return generated;
  return generated === base || generated === mine ? mine : { mine, generated, reason: BOTH_CHANGED };
}

/** With no base to go by, every difference between two texts is a clash. */
export function contrastLines(mine: string, generated: string, reason: string): Piece[] {
  const lines = splitLines(mine);
  const pieces: Piece[] = [];
  let reached = 0;
  for (const { start, end, values } of hunksOf(lines, splitLines(generated))) {
    const common = lines.slice(reached, start).join("");
    const clash = { mine: lines.slice(start, end).join(""), generated: values.join(""), reason };
    const last = pieces.at(-1);
    // Blank lines and brackets that happen to agree would only cut one conflict into many.
    if (typeof last === "object" && !/[\p{L}\p{N}]/u.test(common)) {
      pieces.pop();
      pieces.push({
        mine: last.mine + common + clash.mine,
        generated: last.generated + common + clash.generated,
        reason,
      });
    } else pieces.push(common, clash);
    reached = end;
  }
  return [...pieces, lines.slice(reached).join("")];
}

export function hunksOf(base: readonly string[], changed: readonly string[]): Hunk[] {
  const hunks: Hunk[] = [];
  let [start, changedStart] = [0, 0];
  for (const [end, changedEnd] of [...commonSubsequence(base, changed), [base.length, changed.length] as const]) {
    if (end > start || changedEnd > changedStart) {
      hunks.push({ start, end, values: changed.slice(changedStart, changedEnd) });
    }
    [start, changedStart] = [end + 1, changedEnd + 1];
  }
  return hunks;
}

/** Among lines that repeat, an insertion or deletion fits several places. Both sides must choose the same one. */
function slidDown(hunks: readonly Hunk[], base: readonly string[]): Hunk[] {
  return hunks.map((hunk, index) => {
    const { start, end, values } = hunk;
    if (end > start && values.length > 0) return hunk;
    const moving = end > start ? base.slice(start, end) : values;
    const room = (hunks[index + 1]?.start ?? base.length) - end;
    let by = 0;
    while (by < room && base[end + by] === moving[by % moving.length]) by++;
    const turn = by % moving.length;
    return { start: start + by, end: end + by, values: [...values.slice(turn), ...values.slice(0, turn)] };
  });
}

/** Where each line of a hunk is an edit of the line that it replaces, each is a change of its own. */
function lineByLine(hunk: Hunk, base: readonly string[]): Hunk[] {
  const { start, end, values } = hunk;
  const isEdit = (line: string, index: number): boolean => {
    const words = base[start + index]?.match(/\w+/g) ?? [];
    return words.filter((word) => line.includes(word)).length * 2 >= Math.max(words.length, 1);
  };
  const isEdited = values.length === end - start && values.filter(isEdit).length * 2 >= values.length;
  return isEdited
    ? values.map((line, index) => ({ start: start + index, end: start + index + 1, values: [line] }))
    : [hunk];
}

function overlapping(sorted: readonly SideHunk[]): SideHunk[][] {
  const groups: SideHunk[][] = [];
  let reached = 0;
  for (const hunk of sorted) {
    const group = groups.at(-1);
    if (group && (hunk.start < reached || group.some((other) => meetUnsafely(other, hunk)))) group.push(hunk);
    else groups.push([hunk]);
    reached = Math.max(reached, hunk.end);
  }
  return groups;
}

/** Where hunks meet, two insertions have no order, and what both sides add would be there twice. */
function meetUnsafely(first: SideHunk, second: SideHunk): boolean {
  if (first.side === second.side || second.start - first.end > NEARBY_LINES) return false;
  if (first.start === second.end) return true;
  const telling = first.end === second.start ? /\S/ : /\w.*\w/;
  const added = new Set(first.values.filter((value) => telling.test(value)));
  return second.values.some((value) => added.has(value));
}

function applied(base: readonly string[], start: number, end: number, hunks: readonly SideHunk[], side: Side): string {
  let text = "";
  let reached = start;
  for (const hunk of hunks.filter((candidate) => candidate.side === side)) {
    text += base.slice(reached, hunk.start).join("") + hunk.values.join("");
    reached = hunk.end;
  }
  return text + base.slice(reached, end).join("");
}
