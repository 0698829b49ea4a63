// Grammars name their kinds alike, so some things can be told from the name, in a user's own grammar too.
// What holds for one language alone is in its edits.json.

import type { Node } from "web-tree-sitter";

export const BRANCH_WORDS = ["else", "elif", "elsif", "elseif", "catch", "except", "rescue", "finally", "ensure"];

function namedWith(...words: string[]): (node: Node) => boolean {
  return ({ type }) => words.some((word) => type.includes(word));
}

/** Is no expression, so it needs no parentheses and brings its own semicolon. */
export const isStatementLike = namedWith("statement", "declaration", "block", "body");

/** Holds words for people or programs to read, not code. */
export const isTextLike = namedWith("string", "text", "content", "heredoc", "scalar");

/** Is set apart from its neighbours by blank lines. */
export const isDefinitionLike = namedWith(
  "function",
  "method",
  "class",
  "constructor",
  "definition",
  "rule_set",
  "impl",
);

/** Has parameters and variables of its own. */
export function isFunctionLike(node: Node): boolean {
  return node.childForFieldName("body") !== null && namedWith("function", "method", "constructor", "lambda")(node);
}

/** Is another branch of the statement that holds it, as an `else` or a `catch` is. */
export function isBranchLike({ type }: Node): boolean {
  return BRANCH_WORDS.includes(type.split("_")[0] ?? "");
}

/** Holds the name of a declaration somewhere inside. */
export const isDeclaratorLike = namedWith("declarator", "definition", "declaration");

/** Has a name in it only because it uses what has that name. */
export const isUseLike = namedWith(
  "call",
  "invocation",
  "command",
  "expression",
  "import",
  "using",
  "access",
  "identifier",
  "scope",
  "_element",
);

/** Stands before the name in a declaration. */
export function isModifierOrType({ type }: Node): boolean {
  return type.includes("modifier") || type.endsWith("type") || type === "attribute_list";
}

/** Whether a body holds declarations, not statements that run in turn. */
export function holdsMembers({ type, parent }: Node): boolean {
  const holdsStatements = type.endsWith("block") || type.includes("statement");
  return !holdsStatements || (parent?.type.includes("class") ?? false);
}
