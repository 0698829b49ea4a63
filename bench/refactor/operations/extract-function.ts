import { type CodeNode, spanOf } from "../../../src/refactor/analysis/code-node.js";
import { isExpression } from "../../../src/refactor/analysis/expressions.js";
import { isStatement } from "../../../src/refactor/analysis/functions.js";
import type { Span } from "../../../src/syntax/text-edit.js";
import { atOption, type Candidate, isValueInFunction, type Operation } from "../operation.js";

const LONGEST_RUN = 6;

/** The runs of statements that start with this one. */
function runsFrom(first: CodeNode): Span[] {
  const following = first.parent?.children.filter((node) => isStatement(node) && node.start >= first.start) ?? [];
  return following.slice(0, LONGEST_RUN).map((_, count) => spanOf(following.slice(0, count + 1)));
}

function isComputation(node: CodeNode): boolean {
  return node.is("call", "binary", "branch") && isExpression(node) && isValueInFunction(node);
}

/** One to six statements in a function, whatever they hold. Every fourth is a call or an operation instead. */
export const operation: Operation = {
  candidates(unit, serial): Candidate[] {
    const nodes = unit.nodes;
    const statements = nodes.filter((node) => isStatement(node) && node.enclosing("function"));
    const spans = serial % 4 === 0 ? nodes.filter(isComputation) : statements.flatMap(runsFrom);
    return spans.map((span) => ({ span, options: { name: `part${serial}`, at: atOption(unit, span) } }));
  },
};
