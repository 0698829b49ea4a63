// The statement before which code for an expression can run.

import type { CodeNode } from "../../analysis/code-node.js";
import type { Barrier } from "../../analysis/flow/evaluation.js";
import { barriersBetween } from "../../analysis/flow/evaluation.js";
import { exitsOf, isYielded } from "../../analysis/flow/exits.js";
import { isStatement } from "../../analysis/functions.js";
import { isAnchor } from "../../edits/insert-statement.js";

const NO_ROOM: Record<Barrier["kind"], string> = {
  conditional: "is evaluated only under a condition",
  repeated: "is evaluated on each turn of a loop",
  deferred: "is evaluated later than the statement that holds it",
  protected: "is evaluated inside a block that guards it",
};

export function anchorOf(node: CodeNode): CodeNode | undefined {
  return whyNoAnchor(node) === undefined ? node.pathTo().find(isAnchor) : undefined;
}

/** Why no statement can run just before an expression. It follows "this call" in a sentence. */
export function whyNoAnchor(node: CodeNode): string | undefined {
  const nearest = node.pathTo().find(isAnchor);
  if (!nearest) return "is not in a statement";
  const [barrier] = barriersBetween(node, nearest);
  if (barrier) return NO_ROOM[barrier.kind];
  if (!isWhereStatementsRun(node) || nearest.is("function", "constant")) return "is outside any function";
  return nearest.is("first") ? "is in a statement that must come first" : undefined;
}

/** A script runs statements at its top level, and Ruby does in the body of a class too. */
function isWhereStatementsRun(node: CodeNode): boolean {
  const { typed, bareCalls } = node.unit.dialect.traits;
  const owner = node.enclosing("function", "class");
  return owner ? !owner.is("class") || bareCalls : !typed;
}

/** A statement without the wrapper that makes an expression one, unless that also yields the value. */
export function coreOf(statement: CodeNode): CodeNode {
  const [only, second] = statement.children;
  return statement.type === "expression_statement" && only && !second && !isYielded(statement) ? only : statement;
}

/** Whether returning an expression is all that a statement does. */
export function isReturnOf(statement: CodeNode, node: CodeNode): boolean {
  const core = coreOf(statement);
  const [exit] = core.is("return") ? exitsOf([core]) : [];
  return exit?.values.length === 1 && exit.values[0] === node;
}

/** The variables that a statement sets to the value of an expression, if that is all it does. */
export function targetsSetBy(statement: CodeNode, node: CodeNode): CodeNode[] {
  const isValue = node.is("declarator.value", "assignment.value");
  const writer = isValue ? node.enclosing("declarator", "assignment") : undefined;
  if (!writer || !isStatement(statement) || !isPlainWriter(writer)) return [];
  const addsNothing = (outer: CodeNode): boolean =>
    outer.children.filter((child) => child.is("declarator")).length <= 1 &&
    !outer.is("branch", "loop", "export", "call", "return") &&
    (outer === writer || !outer.is("expression"));
  const targets = writer.parts("declarator.target", "assignment.target");
  const isAll = writer.pathTo(statement.parent).every(addsNothing);
  return isAll && targets.every((target) => target.is("name")) ? targets : [];
}

function isPlainWriter(writer: CodeNode): boolean {
  const isChained = writer.is("assignment.value");
  const hasOneValue = writer.parts("declarator.value", "assignment.value").length === 1;
  // Rust's `let … else`.
  const mayLeave = writer.child("alternative") !== undefined;
  return !writer.is("update", "resource", "hoisted") && hasOneValue && !isChained && !mayLeave;
}
