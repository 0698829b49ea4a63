import type { Span } from "../../../syntax/text-edit.js";
import type { Hole } from "../template.js";

/** A character of code, a plain string, or a whole capture. */
export interface Atom extends Span {
  /** Its text, or for a capture `$` and its name. */
  readonly key: string;
  readonly isCapture: boolean;
}

/** A pair of brackets, by the indices of its atoms. */
export interface Brackets {
  readonly opener: number;
  readonly closer: number;
}

const OPENERS = ["(", "[", "{"];
const CLOSERS = [")", "]", "}"];
const STRING = /(["'`])(?:\\.|[^\\\n])*?\1/y;

/** The atoms of a span of `text`, where `holes` are the captures. White space and what is `skipped` lie between atoms. */
export function atomsOf(text: string, span: Span, holes: readonly Hole[], skipped: readonly Span[]): Atom[] {
  const atoms: Atom[] = [];
  for (let at = span.start; at < span.end; ) {
    const skip = skipped.find(({ start, end }) => start === at && end > at);
    const atom = skip ? undefined : atomAt(text, at, holes);
    if (atom) atoms.push(atom);
    at = (skip ?? atom)?.end ?? at + 1;
  }
  return atoms;
}

function atomAt(text: string, start: number, holes: readonly Hole[]): Atom | undefined {
  const [widest] = holes.filter((hole) => hole.start === start && hole.end > start).sort((a, b) => b.end - a.end);
  if (widest) return { start, end: widest.end, key: `$${widest.name}`, isCapture: true };
  STRING.lastIndex = start;
  const string = STRING.exec(text)?.[0];
  const isPlain =
    string !== undefined && !holes.some((hole) => start < hole.start && hole.start < start + string.length);
  const key = isPlain ? string : text.charAt(start).trim();
  return key === "" ? undefined : { start, end: start + key.length, key, isCapture: false };
}

export function isOpener(atom: Atom | undefined): boolean {
  return atom !== undefined && OPENERS.includes(atom.key);
}

export function isCloser(atom: Atom | undefined): boolean {
  return atom !== undefined && CLOSERS.includes(atom.key);
}

/** A comma before a closing bracket is layout, so it joins the gap. */
export function withoutTrailingCommas(atoms: readonly Atom[]): Atom[] {
  return atoms.filter(({ key }, index) => key !== "," || !isCloser(atoms[index + 1]));
}

/** What lies between the atom at `index` and the one before it. */
export function gapBefore(atoms: readonly Atom[], index: number): Span {
  const start = atoms[index - 1]?.end ?? 0;
  return { start, end: atoms[index]?.start ?? start };
}

/** Inner pairs come before those around them. */
export function bracketsOf(atoms: readonly Atom[]): Brackets[] {
  const pairs: Brackets[] = [];
  const open: number[] = [];
  for (const [index, atom] of atoms.entries()) {
    if (isOpener(atom)) open.push(index);
    const opener = isCloser(atom) ? open.pop() : undefined;
    if (opener !== undefined) pairs.push({ opener, closer: index });
  }
  return pairs;
}

/** The innermost pair around the gap before the atom at `index`. */
export function bracketsAround(atoms: readonly Atom[], index: number): Brackets | undefined {
  return bracketsOf(atoms).find(({ opener, closer }) => opener < index && index <= closer);
}

/** An item between brackets: the atoms from `first` up to but not including `next`, a comma after it apart. */
export interface AtomItem {
  readonly first: number;
  /** The index of the next item's first atom, or of the closing bracket. */
  readonly next: number;
  /** Equal for items of the same code. */
  readonly code: string;
  readonly hasCapture: boolean;
}

/** Commas separate items, and in braces so do semicolons. */
export function itemsBetween(atoms: readonly Atom[], { opener, closer }: Brackets): AtomItem[] {
  const separators = atoms[opener]?.key === "{" ? [",", ";"] : [","];
  const items: AtomItem[] = [];
  let first = opener + 1;
  let depth = 0;
  for (let index = first; index < closer; index++) {
    const atom = atoms[index];
    depth += Number(isOpener(atom)) - Number(isCloser(atom));
    const isSeparator = depth === 0 && separators.includes(atom?.key ?? "");
    if (!isSeparator && index < closer - 1) continue;
    const own = atoms.slice(first, isSeparator ? index : closer);
    const code = own.map(({ key }) => key).join(" ");
    items.push({ first, next: index + 1, code, hasCapture: own.some(({ isCapture }) => isCapture) });
    first = index + 1;
  }
  return items;
}
