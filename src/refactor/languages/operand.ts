import { closerOf, splitType } from "../types/type.js";

const CHAIN_CHARACTER = /[\p{ID_Continue}$.]/u;
const PLAIN_STRING = /^(?:"[^"]*"|'[^']*')$/;

/** New text in parentheses, unless it is plainly a name, a number, a string, or a chain of calls and members. */
export function asOperand(text: string): string {
  if (PLAIN_STRING.test(text)) return text;
  if (text.includes('"') || text.includes("'")) return `(${text})`;
  for (let at = 0; at < text.length; at++) {
    if (at > 0 && "([".includes(text.charAt(at))) at = closerOf(text, at);
    else if (!CHAIN_CHARACTER.test(text.charAt(at))) return `(${text})`;
  }
  return text;
}

/** Whether new text has a `?.` or a `?[` outside all brackets. */
export function hasOptionalLink(text: string): boolean {
  return splitType(text, "?").some((piece, position) => position > 0 && ".[".includes(piece.charAt(0)));
}
