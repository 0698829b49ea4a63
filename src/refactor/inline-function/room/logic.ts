import type { CodeNode } from "../../analysis/code-node.js";
import { hasOwnComment } from "../body/comments.js";
import { withNot } from "../body/negation.js";

const KINDS: Partial<Record<string, Logic["kind"]>> = {
  "&&": "and",
  and: "and",
  "||": "or",
  or: "or",
  "??": "fallback",
};

/** An operation whose left operand decides whether its right one is evaluated. */
export interface Logic {
  readonly kind: "and" | "or" | "fallback";
  readonly left: CodeNode;
  readonly right: CodeNode;
}

/** Undefined for any other node, and where taking it apart would lose a comment. */
export function logicOf(node: CodeNode): Logic | undefined {
  const kind = node.is("binary") ? kindOfLogic(node.operator) : undefined;
  const [left, right] = node.children;
  return kind && left && right && !hasOwnComment(node) ? { kind, left, right } : undefined;
}

export function kindOfLogic(operator: string | undefined): Logic["kind"] | undefined {
  return KINDS[operator ?? ""];
}

/** The test, of a left operand, under which the right one is evaluated. */
export function testForRightOperand(kind: Logic["kind"], left: string, near: CodeNode): string {
  return { and: left, or: withNot(left, near), fallback: `${left} == null` }[kind];
}

/** What is known of the value of such an operation. */
export interface LogicUse {
  /** Where the left operand decides, `true` or `false` will do for it. */
  readonly isBoolean: boolean;
  readonly isOnlyTested: boolean;
}
