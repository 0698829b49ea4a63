import type { Binding } from "../analysis/bindings.js";
import type { CodeNode } from "../analysis/code-node.js";
import type { Unit } from "../analysis/unit.js";

/** A type as the file's language writes it, ready to print. Several results are `(A, B)`. */
export type Type = string;

/**
 * A type taken apart.
 * The name of an array or a slice is `[]`, of a tuple `()`, of a pointer `*`, of a borrow `&` or `&mut`.
 */
export interface TypeShape {
  readonly name: string;
  readonly arguments: readonly Type[];
}

/** What a language adds to the shared inference. Each hook may answer undefined, and the shared rule then applies. */
export interface TypeRules {
  /** For types that are not written `Name<A, B>`, `Name[A, B]`, `T[]` or `(A, B)`. */
  shapeOf?(type: Type): TypeShape | undefined;
  /** For literals, and the kinds of expression that are the language's own. `UNKNOWN` stops the shared rule. */
  typeOf(node: CodeNode): Type | typeof UNKNOWN | undefined;
  typeOfBinding?(binding: Binding): Type | typeof UNKNOWN | undefined;
  /** The written result of a function, without what means something only where the function is. */
  resultAt?(call: CodeNode, result: Type, definition: CodeNode): Type;
  /** For an arithmetic or bitwise operator whose operands have known types. */
  arithmetic(operator: string, left: Type, right: Type): Type | undefined;
  /** Whether the expression takes its type from where it is used, as Go's `60`, Rust's `x.parse()` or `null`. */
  isUntyped?(node: CodeNode): boolean;
  /** Where some types are copied on assignment: whether this one is known to refer to its contents instead. */
  isReference?(unit: Unit, type: Type): boolean;
  /** Whether an object is known to be there, so that reading a member of it cannot fail. */
  isNeverNull?(object: CodeNode): boolean;
  /** Where values move: whether this one is copied instead. */
  isCopy?(node: CodeNode): boolean | undefined;
}

export const UNKNOWN: unique symbol = Symbol("unknown type");

const OPENERS = "<[({";
const CLOSERS = ">])}";

/** The offset of the bracket that closes the one at `open`. */
export function closerOf(text: string, open: number): number {
  for (let at = open + 1; at < text.length; at++) {
    const isArrow = text.startsWith("=>", at - 1) || text.startsWith("->", at - 1);
    if (isOpener(text, at)) at = closerOf(text, at);
    else if (CLOSERS.includes(text.charAt(at)) && !isArrow) return at;
  }
  return text.length;
}

function isOpener(text: string, at: number): boolean {
  return OPENERS.includes(text.charAt(at)) && !text.startsWith("<-", at);
}

/** Splits at each `separator` that is outside all brackets. */
export function splitType(text: string, separator: string): string[] {
  const pieces: string[] = [];
  let start = 0;
  for (let at = 0; at < text.length; at++) {
    if (isOpener(text, at)) at = closerOf(text, at);
    else if (text[at] === separator) {
      pieces.push(text.slice(start, at));
      start = at + 1;
    }
  }
  return [...pieces, text.slice(start)].map((piece) => piece.trim()).filter((piece) => piece !== "");
}

export function shapeOf(type: Type, rules: TypeRules): TypeShape {
  const own = rules.shapeOf?.(type);
  if (own) return own;
  if (type.endsWith("[]")) return { name: "[]", arguments: [type.slice(0, -2)] };
  const open = type.split("").findIndex((_, at) => isOpener(type, at));
  if (open < 0 || closerOf(type, open) !== type.length - 1) return { name: type, arguments: [] };
  return { name: type.slice(0, open) || "()", arguments: splitType(type.slice(open + 1, -1), ",") };
}

const WORD = /[\p{ID_Continue}$]+/gu;

/** The names that a type mentions. */
export function wordsOfType(type: Type): string[] {
  return type.match(WORD) ?? [];
}

/** The type with its parameters filled in. Undefined if it mentions one that has no value. */
export function substitute(type: Type, values: ReadonlyMap<string, Type | undefined>): Type | undefined {
  if (wordsOfType(type).some((word) => values.has(word) && values.get(word) === undefined)) return undefined;
  return type.replace(WORD, (word) => values.get(word) ?? word);
}

/** The one type that all agree on. */
export function commonType(types: readonly (Type | undefined)[]): Type | undefined {
  return new Set(types).size === 1 ? types[0] : undefined;
}

/** The later of two types in `order`, but at least the first of that order. Undefined unless both are in it. */
export function widerType(order: readonly Type[], narrow: readonly Type[], left: Type, right: Type): Type | undefined {
  const ranks = [left, right].map((type) => (narrow.includes(type) ? 0 : order.indexOf(type)));
  return ranks.includes(-1) ? undefined : order[Math.max(...ranks)];
}
