import type { Span } from "../../syntax/text-edit.js";
import type { CodeNode } from "../analysis/code-node.js";
import type { Unit } from "../analysis/unit.js";
import { rememberedByWord } from "./remembered.js";

const WORD_CHARACTER = /\p{ID_Continue}/u;
/** Minified code is one line. */
const MAX_LINE_LENGTH = 400;
/** Ruby writes one name as `total`, `:total` and `@total`. */
const SIGILS = ["@@", "@", ":@", ":"];

/** A place outside the comments where a name is spelled, whatever it means there. */
export interface Mention extends Span {
  /** The name itself, or the piece of a string that holds it. */
  readonly token: CodeNode;
  readonly name: string;
}

/** Where `word` stands in a text, other than as part of a longer word. */
export function wordOffsets(text: string, word: string): number[] {
  const offsets: number[] = [];
  for (let at = text.indexOf(word); word && at >= 0; at = text.indexOf(word, at + word.length)) {
    if (!WORD_CHARACTER.test(text.charAt(at - 1) + text.charAt(at + word.length))) offsets.push(at);
  }
  return offsets;
}

/** What stands before and after a word on its line. It tells from the text alone which files are worth parsing. */
export interface LineAround {
  readonly before: string;
  readonly after: string;
}

export function linesAround(text: string, word: string): LineAround[] {
  return wordOffsets(text, word).map((at) => {
    const before = text.slice(Math.max(0, at - MAX_LINE_LENGTH), at);
    const [after = ""] = text.slice(at + word.length, at + MAX_LINE_LENGTH).split("\n", 1);
    return { before: before.slice(before.lastIndexOf("\n") + 1), after };
  });
}

export function tokenAt(unit: Unit, offset: number): CodeNode {
  let token = unit.root;
  const holds = ({ start, end }: Span): boolean => start <= offset && offset < end;
  for (let inner: CodeNode | undefined = token; inner; inner = token.tokens.find(holds)) token = inner;
  // Some grammars wrap a word that can also be a keyword.
  return !token.isNamed && token.parent?.tokens.length === 1 && token.parent.is("name") ? token.parent : token;
}

export const mentionsIn = rememberedByWord<Unit, readonly Mention[]>(findMentions);

function findMentions(unit: Unit, name: string): Mention[] {
  return wordOffsets(unit.file.text, name).flatMap((start) => {
    const token = tokenAt(unit, start);
    // C# may write any name with an `@`.
    const isName = nameIn(token) === name || token.text === `@${name}`;
    const isMention = token.isNamed && !token.closest("comment") && (isText(token) || isName);
    return isMention ? [{ token, name, start, end: start + name.length }] : [];
  });
}

/** The text of a token, without its sigil. */
export function nameIn({ text, unit }: CodeNode): string {
  const sigil = unit.dialect.traits.bareCalls ? SIGILS.find((known) => text.startsWith(known)) : undefined;
  return text.slice(sigil?.length);
}

/** Whether a token is data, such as a symbol or the inside of a string, and not code. */
export function isText(token: CodeNode): boolean {
  if (token.is("name", "state")) return false;
  return !token.type.endsWith("identifier") && token.type !== "hash_key_symbol";
}

/** The whole string or symbol that a piece of text belongs to. */
export function literalAround(token: CodeNode): CodeNode {
  return !token.is("literal", "template") && token.parent?.is("literal", "template") ? token.parent : token;
}

/** Whether the name is all that its string or symbol holds. */
export function fillsLiteral({ token, name }: Mention): boolean {
  return nameIn(token) === name && !literalAround(token).children.some((child) => child.is("interpolation"));
}

/** What a string with no escapes or holes says. */
export function stringValue(literal: CodeNode | undefined): string {
  return literal?.text.slice(1, -1) ?? "";
}
