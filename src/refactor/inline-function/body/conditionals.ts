import { occurrencesIn } from "../../analysis/bindings.js";
import type { CodeNode, Region } from "../../analysis/code-node.js";
import { canComplete } from "../../analysis/flow/liveness.js";
import { statementsOf } from "../../analysis/functions.js";
import { doesSomething } from "../callee/callee.js";

const CONDITIONALS = ["if_statement", "if_expression", "if", "unless", "elsif", "if_modifier", "unless_modifier"];

/** Python's `elif` and Ruby's `elsif`. */
export function isContinuation({ type }: CodeNode): boolean {
  return type === "elif_clause" || type === "elsif";
}

export function completes(statements: readonly CodeNode[]): boolean {
  return statements.every((statement) =>
    statement.type === "elif_clause" ? elifCompletes(statement) : canComplete([statement]),
  );
}

function elifCompletes(clause: CodeNode): boolean {
  const arms = armsOf(clause);
  return !arms || completes(arms.whenTrue) || completes(arms.whenFalse);
}

interface Arms {
  readonly header: readonly CodeNode[];
  readonly whenTrue: readonly CodeNode[];
  readonly whenFalse: readonly CodeNode[];
}

/** An `if` of any language taken apart. */
export function armsOf(node: CodeNode): Arms | undefined {
  const isElif = node.type === "elif_clause";
  if (!isElif && !CONDITIONALS.includes(node.type)) return undefined;
  const header = isElif ? node.parts("case.test") : node.parts("branch.condition");
  const alternative = isElif ? node.parent?.children.find(({ start }) => start >= node.end) : node.child("alternative");
  const [first, second] = [contentOf(node.child("consequence") ?? node.child("body")), contentOf(alternative)];
  const isInverted = node.type.startsWith("unless");
  return { header, whenTrue: isInverted ? second : first, whenFalse: isInverted ? first : second };
}

function contentOf(arm: CodeNode | undefined): CodeNode[] {
  if (!arm) return [];
  if (arm.type === "else_clause") return contentOf(arm.children[0]);
  const isBlock = ["block", "statement_block", "then", "else"].includes(arm.type);
  return isBlock ? statementsOf(arm).filter(doesSomething) : [arm];
}

/** Whether the statements after an `if` mean the same at the end of one of its arms. */
export function canMoveInto(arm: readonly CodeNode[], rest: readonly CodeNode[]): boolean {
  return !wouldBeHiddenBy(arm, rest) && !rest.some((statement) => statement.is("function"));
}

/** Whether a block declares a name that other code, if it moved there, has another use for. */
export function wouldBeHiddenBy(block: Region, moved: Region): boolean {
  const declared = occurrencesIn(block).flatMap(({ declares, binding }) => (declares && binding) || []);
  return occurrencesIn(moved).some(({ node, binding }) =>
    declared.some((other) => other !== binding && other.name === node.text),
  );
}
