import { BOTH_CHANGED, mapVersions, SIDES, type Side, settled, type Versions } from "../../text/pieces.js";
import { anyItem, type Entry } from "../arranging/entry.js";
import type { Children } from "../children.js";
import { samePairwise } from "../matching/sameness.js";
import { firstPartOf, type Item, isAttached, itemOf } from "../reading/layout.js";
import type { Part } from "../reading/part.js";
import { patternOf } from "../reading/rules.js";
import type { Indentation } from "./indentation.js";
import type { Output } from "./output.js";
import { type Following, Spacing } from "./spacing.js";

/** Where in the result something is written. */
export interface Place {
  readonly indentation: Indentation;
  /** The declarations round it, outermost first. */
  readonly names: readonly string[];
}

/** What writing the children of a node needs from the merge. */
export interface EntryWriter {
  readonly output: Output;
  /** The versions to merge in the place of an entry. */
  resolve(entry: Entry): Entry;
  /** Merges children that are no list, and so cannot move. */
  mergeFixed(items: Versions<readonly Item[]>): Children | undefined;
  writeCore(entry: Entry, place: Place): void;
}

/** What stands round an entry if the conflicts are settled for one side. */
interface Surroundings {
  readonly gap: string;
  readonly separator: string;
}

export function symbolAt({ names }: Place): string | undefined {
  return names.length > 0 ? names.filter((name, index) => name !== names[index - 1]).join(".") : undefined;
}

/** Writes a run of merged children. If it `opens` its node, the white space before it is not the node's to write. */
export function writeChildren(children: Children, outer: Place, opens: boolean, writer: EntryWriter): void {
  const { items, entries, rule } = children;
  // Elements share one indentation, so one that a side adds stands like those of the other.
  const firstOnItsLine = (version: readonly Item[]): Part | undefined =>
    version.find(({ core }) => !core.isComment && core.indent !== undefined)?.core;
  const shared = rule ? outer.indentation.alignedAt(mapVersions(items, firstOnItsLine)) : outer.indentation;
  const indentations = new Map(entries.map((entry) => [entry, alignedAtEntry(shared, entry)]));
  const spacing = new Spacing(items, rule);
  const mine = surroundingsOn("mine", spacing, indentations, opens);
  const isDisputed = entries.some((entry) => entry.dispute);
  const generated = isDisputed ? surroundingsOn("generated", spacing, indentations, opens) : mine;

  for (const [entry, indentation] of indentations) {
    const { core, identity } = anyItem(entry);
    const isSymbol =
      identity !== undefined && /\w/.test(identity.name) && !isAttached(core) && isNamedPlace(core, children);
    const place = { ...outer, indentation, names: isSymbol ? [...outer.names, identity.name] : outer.names };
    const around = { mine: mine.get(entry), generated: generated.get(entry) };
    if (entry.dispute) writeDispute(entry, around, place, writer.output);
    else writeEntry(writer.resolve(entry), around, place, writer);
  }
}

/** Parameters, arguments and local variables are too small to say where a conflict is. */
function isNamedPlace(core: Part, { rule }: Children): boolean {
  if (rule?.kind === "sequence") return !rule.separator && !core.rules.has("variables", core);
  return rule?.kind === "set" || rule?.kind === "list";
}

function alignedAtEntry(indentation: Indentation, { base, mine, generated }: Entry): Indentation {
  if (!mine || !generated) return indentation;
  return indentation.alignedAt({
    base: base && firstPartOf(base),
    mine: firstPartOf(mine),
    generated: firstPartOf(generated),
  });
}

function surroundingsOn(
  side: Side,
  spacing: Spacing,
  indentations: ReadonlyMap<Entry, Indentation>,
  opens: boolean,
): Map<Entry, Surroundings> {
  const surroundings = new Map<Entry, Surroundings>();
  const present = [...indentations]
    .filter(([entry]) => !entry.dispute || entry[side])
    .map(([entry, indentation]) => ({ entry, indentation, seen: entry.dispute ? { [side]: entry[side] } : entry }));
  const isAlone = present.filter(({ entry }) => !anyItem(entry).core.isComment).length === 1;
  let next: Following | undefined;
  for (const [index, { entry, indentation, seen }] of [...present.entries()].reverse()) {
    const gap = index === 0 && opens ? "" : spacing.gapBefore(seen, present[index - 1]?.seen, indentation);
    surroundings.set(entry, { gap, separator: spacing.separatorAfter(seen, next, indentation, isAlone) });
    if (!isAttached(anyItem(entry).core)) next = { entry: seen, gap };
  }
  return surroundings;
}

function writeDispute(
  entry: Entry,
  around: Record<Side, Surroundings | undefined>,
  place: Place,
  output: Output,
): void {
  const { indentation } = place;
  const [mine = "", generated = ""] = SIDES.map((side) => {
    const [item, surroundings] = [entry[side], around[side]];
    if (!item || !surroundings) return "";
    const [lead, trail] = [[...item.leading, item.core], remarksText(item.trailing, indentation)];
    const body = surroundings.gap + remarksText(lead, indentation).trimStart();
    return separatorComesLast(item) ? body + trail + surroundings.separator : body + surroundings.separator + trail;
  });
  output.write({ mine, generated, reason: entry.dispute ?? BOTH_CHANGED, symbol: symbolAt(place) });
}

function remarksText(parts: readonly Part[], indentation: Indentation): string {
  return parts.map((part) => indentation.gap(part.source, part.gap) + indentation.textOf(part)).join("");
}

function separatorComesLast({ separator, trailing }: Item): boolean {
  return separator !== undefined && trailing.some((comment) => comment.start < separator.start);
}

function writeEntry(
  entry: Entry,
  around: Record<Side, Surroundings | undefined>,
  outer: Place,
  writer: EntryWriter,
): void {
  const { output } = writer;
  const place = { ...outer, indentation: alignedAtEntry(outer.indentation, entry) };
  const writeAround = (what: keyof Surroundings): void => {
    const [mine = "", generated = ""] = SIDES.map((side) => around[side]?.[what]);
    if (what === "gap" || mine + generated !== "") breakLineAfterComment(mine, entry, output);
    output.write({ mine, generated, reason: "" });
  };
  writeAround("gap");
  if (lostItsSemicolon(anyItem(entry).core, output)) output.write(";");
  if (!writeAgreedLeading(entry, place, output)) writeLeading(entry, place, writer);
  writer.writeCore(entry, place);
  const isSeparatorLast = SIDES.flatMap((side) => entry[side] ?? []).some(separatorComesLast);
  if (!isSeparatorLast) writeAround("separator");
  const trailing = mergedRemarks(entry, "trailing", writer);
  if (trailing.entries.length > 0) writeChildren(trailing, place, false, writer);
  if (isSeparatorLast) writeAround("separator");
}

/** One side leaves semicolons out, and a statement of the other relies on the one before it. */
function lostItsSemicolon(part: Part, output: Output): boolean {
  const { needsSemicolon } = part.rules.data;
  if (needsSemicolon === undefined || !patternOf(needsSemicolon).test(part.text)) return false;
  const hadOne = part.indent !== undefined && part.source.file.text[part.start - part.gap.length - 1] === ";";
  return hadOne && !/[;{]/.test(settled(output.pieces, "mine").trimEnd().at(-1) ?? ";");
}

/** What came after a line comment on its line would become part of it. */
function breakLineAfterComment(gap: string, entry: Entry, output: Output): void {
  if (!output.endsInLineComment || gap.includes("\n")) return;
  const { source, start } = anyItem(entry).core;
  output.write(`\n${source.file.lines.indentAt(start)}`);
}

/** The quick way, for the many entries above which both sides have the same. */
function writeAgreedLeading(entry: Entry, { indentation }: Place, output: Output): boolean {
  const { mine = anyItem(entry), generated = mine } = entry;
  if (!samePairwise(mine.leading, generated.leading, (a, b) => a.text === b.text)) return false;
  const { leading, core } = mine;
  if (leading.length > 0) {
    output.write(remarksText(leading, indentation).trimStart() + indentation.gap(core.source, core.gap));
  }
  return true;
}

function writeLeading(entry: Entry, place: Place, writer: EntryWriter): void {
  const remarks = mergedRemarks(entry, "leading", writer);
  if (remarks.entries.length === 0) return;
  writeChildren(remarks, place, true, writer);
  const { core } = SIDES.map((side) => entry[side]).find((item) => item?.leading.length) ?? anyItem(entry);
  const gap = place.indentation.gap(core.source, core.gap);
  breakLineAfterComment(gap, entry, writer.output);
  const gapOn = (side: Side): string => (remarks.entries.some((remark) => !remark.dispute || remark[side]) ? gap : "");
  writer.output.write({ mine: gapOn("mine"), generated: gapOn("generated"), reason: "" });
}

const NO_REMARKS: Children = { items: { base: [], mine: [], generated: [] }, entries: [] };

/** The comments and attributes on one end of an entry. */
function mergedRemarks(entry: Entry, end: "leading" | "trailing", writer: EntryWriter): Children {
  const { base, mine = anyItem(entry), generated = mine } = entry;
  if (mine[end].length + generated[end].length === 0) return NO_REMARKS;
  const ours = mine[end].map(itemOf);
  const items = {
    base: base?.[end].map(itemOf) ?? [],
    mine: ours,
    generated: mine === generated ? ours : generated[end].map(itemOf),
  };
  const dispute = BOTH_CHANGED;
  const contrasted = (): Entry[] => SIDES.flatMap((side) => items[side].map((item) => ({ [side]: item, dispute })));
  return writer.mergeFixed(items) ?? { items, entries: contrasted() };
}
