import type { CodeNode } from "./code-node.js";
import type { Role } from "./roles.js";

const EXPRESSIONS: readonly Role[] = [
  "expression",
  "literal",
  "template",
  "allocation",
  "parenthesized",
  "self",
  "state",
  "binary",
  "unary",
  "cast",
  "member",
  "index",
  "call",
  "closure",
];

/** Whether a node has a value. Targets of assignments, types, patterns and keys do not. */
export function isExpression(node: CodeNode): boolean {
  const occurrence = node.unit.scopes.occurrenceAt(node);
  const hasValue = occurrence ? occurrence.reads && !node.is("call.name") : node.is(...EXPRESSIONS);
  if (!hasValue || isTarget(node) || node.is("member.name", "function.name", "call.block")) return false;
  return !node.closest("type", "key", "value-in-type")?.is("type", "key");
}

/** Whether a node is assigned to or declared, alone or as part of a pattern. */
export function isTarget(node: CodeNode): boolean {
  if (node.is("unbound")) return false;
  if (node.is("assignment.target", "declarator.target")) return true;
  if (node.is("assignment", "declarator")) return node.parts("assignment.target", "declarator.target").length === 0;
  return node.parent?.is("destructuring", "parenthesized") === true && isTarget(node.parent);
}

export function withoutParentheses(node: CodeNode): CodeNode {
  const [only, second] = node.children;
  return node.is("parenthesized") && only && !second ? withoutParentheses(only) : node;
}

/** The outermost parentheses that hold nothing but this node, or the node itself. */
export function withParentheses(node: CodeNode): CodeNode {
  const { parent } = node;
  return parent?.is("parenthesized") && parent.children.length === 1 ? withParentheses(parent) : node;
}

/** The `order.lines` of `order.lines[0]`, `order.lines.length` or, in Java and Ruby, `order.lines.size()`. */
export function objectOf(node: CodeNode): CodeNode | undefined {
  if (node.is("dereference")) return node.children.at(-1);
  return node.part("member.object") ?? node.part("index.object") ?? node.part("call.receiver");
}

/** The `order` of `order.lines[0].price`. */
export function rootOf(node: CodeNode): CodeNode {
  const inner = withoutParentheses(node);
  const object = inner.is("address") ? inner.children.at(-1) : objectOf(inner);
  return object ? rootOf(object) : inner;
}

/** Whether it names storage, so that a variable with its value would be a copy and not the thing itself. */
export function isPlace(node: CodeNode): boolean {
  return withoutParentheses(node).is("name", "self", "state", "member", "index", "dereference");
}

/** A literal, or a string with no interpolation. */
export function isLiteral(node: CodeNode): boolean {
  if (!node.is("template")) return node.is("literal");
  return !node.descendants().some((inner) => inner.is("interpolation"));
}

/** Whether two nodes are the same tokens with the same bindings, however they are spaced or commented. */
export function isSameCode(a: CodeNode, b: CodeNode): boolean {
  if (a.type !== b.type) return false;
  if (a.tokens.length === 0 || a.is("literal", "template")) return a.text === b.text && haveSameNames(a, b);
  const [left, right] = [codeTokensOf(a), codeTokensOf(b)];
  return left.length === right.length && left.every((token, at) => isSameCode(token, right[at] ?? a));
}

function codeTokensOf(node: CodeNode): CodeNode[] {
  return node.tokens.filter((token) => !token.is("comment"));
}

function haveSameNames(a: CodeNode, b: CodeNode): boolean {
  const others = b.descendants();
  return a.descendants().every((node, at) => {
    const [mine, theirs] = [node, others[at]].map((name) => name?.unit.scopes.occurrenceAt(name)?.binding);
    return mine === theirs;
  });
}

const QUOTED_LENGTH = 60;

/** Code for a message: in backticks, on one line, and cut short. */
export function quoted(node: CodeNode): string {
  const [firstLine = "", ...rest] = node.text.split("\n");
  const characters = Array.from(firstLine.trimEnd());
  const isCut = rest.length > 0 || characters.length > QUOTED_LENGTH;
  return `\`${characters.slice(0, QUOTED_LENGTH).join("")}${isCut ? "…" : ""}\``;
}

/** For an operand of a binary operator, the other one. */
export function otherOperandOf(operand: CodeNode): CodeNode | undefined {
  const node = withParentheses(operand);
  return node.parent?.is("binary") ? node.parent.children.find((child) => child !== node) : undefined;
}

/** `<<` and `>>`, with or without `=`: the one kind of arithmetic whose operands need not have the same type. */
export function isShift(node: CodeNode | undefined): boolean {
  return node?.is("binary", "update") === true && ["<<", ">>", "<<=", ">>="].includes(node.operator ?? "");
}

export function isComparison(node: CodeNode | undefined): boolean {
  return node?.is("binary") === true && ["==", "!=", "<", "<=", ">", ">="].includes(node.operator ?? "");
}
