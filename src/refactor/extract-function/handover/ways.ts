import type { TextEdit } from "../../../syntax/text-edit.js";
import { type CodeNode, spanOf } from "../../analysis/code-node.js";
import { isLiteral } from "../../analysis/expressions.js";
import { type Exit, givesValue } from "../../analysis/flow/exits.js";
import { functionShape } from "../../analysis/functions.js";
import { ownSpanOf } from "../../languages/typescript/leading-semicolons.js";
import type { Site } from "../site.js";

/** A jump that the caller makes on behalf of one or more exits of the selection. */
export interface Way {
  readonly exits: readonly Exit[];
  /** `return`, `break outer`, or all of `return false`. */
  readonly jump: string;
  /** Whether each exit has a value of its own, which goes after the jump. */
  readonly carries: boolean;
}

/** How the selection can end. */
export interface Ways {
  /** The new function must tell the caller to take one of these. */
  readonly signalled: readonly Way[];
  /** Needs no signal: it is the only way left, or it does what the caller would do anyway. */
  readonly last: Way | undefined;
}

export function waysOf(site: Site, exits: readonly Exit[] = site.exits): Ways {
  const jumps = [...new Set(exits.map(jumpOf))];
  const ways = jumps.flatMap((jump) => waysWith(jump, exits));
  const last = site.completes
    ? ways.find((way) => isImplied(way, site))
    : (ways.findLast(({ carries }) => !carries) ?? ways.at(-1));
  return { signalled: ways.filter((way) => way !== last), last };
}

/** The words of an exit, without its values. */
function jumpOf({ node, values }: Exit): string {
  const isWord = (token: CodeNode): boolean => token.text !== ";" && !token.is("comment");
  const words = node.tokens.filter((token) => isWord(token) && token.end <= (values[0]?.start ?? node.end));
  return words.length > 0 ? words.map(({ text }) => text).join(" ") : node.text;
}

/** Exits that all have the same constant need not hand it back: the caller can write it again. */
function waysWith(jump: string, all: readonly Exit[]): Way[] {
  const exits = all.filter((exit) => jumpOf(exit) === jump);
  const bare = exits.filter(({ values }) => values.length === 0);
  const valued = exits.filter(({ values }) => values.length > 0);
  const constant = sameConstantOf(valued);
  const ways = [
    { exits: valued, jump: constant === undefined ? jump : `${jump} ${constant}`, carries: constant === undefined },
    { exits: bare, jump, carries: false },
  ];
  return ways.filter((way) => way.exits.length > 0);
}

export function sameConstantOf(exits: readonly Exit[]): string | undefined {
  const [text, other] = new Set(exits.map(({ values }) => values.map((value) => value.text).join(", ")));
  const isConstant = exits.every(({ values }) => values.every(isWrittenOut));
  return isConstant && other === undefined && !text?.includes("\n") ? text : undefined;
}

function isWrittenOut(value: CodeNode): boolean {
  return value.is("unary") ? value.children.every(isWrittenOut) : isLiteral(value) || value.text === "None";
}

/** What to call a way among others: `break`, and where that is not enough, `break outer` or `return value`. */
export function wordsFor(way: Way, all: readonly Way[]): string[] {
  const keyword = keywordOf(way);
  if (!all.some((other) => other !== way && keywordOf(other) === keyword)) return [keyword];
  const [exit] = way.exits;
  const labels = exit?.node.children.filter((child) => child.is("label")) ?? [];
  return [keyword, ...labels.map(({ text }) => text.replace("'", "")), ...(exit?.values.length ? ["value"] : [])];
}

/** The first word of the jump. */
export function keywordOf({ jump }: Way): string {
  return jump.split(" ")[0] ?? jump;
}

/** A `continue` at the end of its loop, or a bare `return` at the end of its function. */
export function isImplied({ exits: [exit] }: Pick<Way, "exits">, site: Site): boolean {
  if (!exit || exit.values.length > 0 || exit.kind === "break" || finalValueOf(site)) return false;
  // Go asks for a `return` at the end of a function whose results have names.
  if (site.unit.dialect.id === "go" && functionShape(exit.target).result) return false;
  // Go would reject a label that is left with no jump to it.
  return site.isAtEndOf(exit.target) && !exit.node.children.some((child) => child.is("label"));
}

/** The expression whose value the selection has, if something takes that. */
export function finalValueOf(site: Site): CodeNode | undefined {
  const { last, language } = site;
  if (site.isExpression) return last;
  if (!site.completes || !givesValue(last) || !language.givesValue?.(last, site)) return undefined;
  return last.type === "expression_statement" ? last.children[0] : last;
}

/** Stands for code that stays as it is, in the text that is to go round it. */
export const KEPT = "\0";

/** Edits that turn a node into `text`. What `kept` covers is not touched, so other edits may fall inside it. */
export function rewritten(node: CodeNode, text: string, kept: readonly CodeNode[] = []): TextEdit[] {
  const [before = "", after] = text.split(KEPT);
  const own = ownSpanOf(node);
  const end = node.unit.file.text[own.end - 1] === ";" ? own.end - 1 : own.end;
  if (after === undefined) return [{ start: node.start, end, text }];
  const inner = spanOf(kept);
  return [
    { start: node.start, end: inner.start, text: before },
    { start: inner.end, end, text: after },
  ];
}
