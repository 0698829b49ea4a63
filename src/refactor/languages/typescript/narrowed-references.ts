import { bindingOf, functionAround, readsOf, targetsOf } from "../../analysis/bindings.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { isPlace, isSameCode, isTarget, withParentheses } from "../../analysis/expressions.js";
import { isScalar } from "../../types/immutable.js";
import { resolveAlias, typeOf } from "../../types/infer.js";
import { splitType } from "../../types/type.js";

// After `if (user.name)`, TypeScript knows that `user.name` is set. It knows that of this one spelling only.

const EXAMINING = ["===", "!==", "==", "!=", "typeof", "instanceof", "in"];

/** Whether the truth of an expression decides what runs. */
export function isTested(expression: CodeNode): boolean {
  const node = withParentheses(expression);
  const { parent } = node;
  if (node.is("branch.condition", "loop.condition")) return true;
  if (!parent?.is("binary", "unary")) return false;
  const isLogical = parent.operator === "&&" || parent.operator === "||";
  if (isLogical && node.field === "left") return true;
  return (isLogical || parent.operator === "!") && isTested(parent);
}

/** Whether a test round this expression says something of its type. */
export function isNarrowedHere(expression: CodeNode): boolean {
  const node = withParentheses(expression);
  const { parent } = node;
  if (!parent) return false;
  if (isTested(node)) return true;
  // The argument of a type guard.
  if (parent.is("call.arguments")) return isTested(parent.parent ?? parent);
  const isExamined = parent.is("binary", "unary") && EXAMINING.includes(parent.operator ?? "");
  return (isExamined || node.is("member.object")) && isNarrowedHere(parent);
}

/** Whether its type may be one that a test can narrow. */
export function mayBeUnion(node: CodeNode): boolean {
  const type = typeOf(node);
  if (type === undefined || type === "unknown") return true;
  return (
    !isScalar(node.unit, type) && (splitType(resolveAlias(node.unit, type), "|").length > 1 || isInstanceTested(node))
  );
}

function isInstanceTested(node: CodeNode): boolean {
  const { parent } = withParentheses(node);
  return parent?.operator === "instanceof" || parent?.is("call.arguments") === true;
}

/** After `const { kind, data } = action`, a test of `kind` narrows `data` too if `action` is of a union. */
export function testsAcrossPattern(declarator: CodeNode): CodeNode[] {
  const variables = targetsOf(declarator).flatMap((target) => bindingOf(target) ?? []);
  const source = declarator.part("declarator.value");
  if (variables.length < 2 || !source || !mayBeUnion(source)) return [];
  return variables.flatMap(readsOf).flatMap(({ node }) => (isNarrowedHere(node) ? [node] : []));
}

/** The references in an expression that the test round it narrows, and that the code under that test relies on. */
export function narrowedForLater(expression: CodeNode, replaced: readonly CodeNode[]): CodeNode[] {
  const later = reachOfTest(expression)
    .descendants()
    .filter((node) => node.start >= expression.end && isPlace(node) && mayRelyOnNarrowing(node))
    .filter((node) => !replaced.some((other) => other.contains(node)));
  // What the test of a conditional expression shows holds only in its arms.
  const staysInside = (node: CodeNode): boolean => node !== expression && node.is("branch.condition");
  return expression
    .descendants((node) => !staysInside(node))
    .filter((node) => !staysInside(node) && isReference(node) && isNarrowedHere(node) && mayBeUnion(node))
    .filter((node) => later.some((other) => isSameCode(node, other)));
}

function isReference(node: CodeNode): boolean {
  const isGlobal = node.is("name") && !bindingOf(node);
  return node.is("name", "member", "index") && !isGlobal && !node.is("call.callee", "member.name");
}

function mayRelyOnNarrowing(node: CodeNode): boolean {
  return !isTarget(node) && !isTested(node) && !node.parent?.is("interpolation");
}

/** A test in a conditional expression reaches to its end. An `if` may return or assign, and so reach further. */
function reachOfTest(expression: CodeNode): CodeNode {
  const statement = expression.closest("statement", "function") ?? expression;
  const isInHeader = statement.parts("branch.condition", "loop.condition").some((test) => test.contains(expression));
  return isInHeader || statement.is("declaration") ? functionAround(expression) : statement;
}
