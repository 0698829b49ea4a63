// Before: const fee = isLate ? penalty(days) : 0;      After: let fee: number;
//                                                             if (isLate) {
//                                                               fee = penalty(days);
//                                                             } else {
//                                                               fee = 0;
//                                                             }

import { bindingOf, occurrencesIn } from "../../analysis/bindings.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { ownNodes } from "../../analysis/code-node.js";
import { isLiteral, withoutParentheses } from "../../analysis/expressions.js";
import { ifNameable } from "../../languages/required-type.js";
import { variableSyntaxOf } from "../../languages/variable-syntax.js";
import { isChecked } from "../../references/rules.js";
import { expectedTypeOf } from "../../types/expected.js";
import { isScalar } from "../../types/immutable.js";
import { explicitTypeOf, typeOf } from "../../types/infer.js";
import type { Type } from "../../types/type.js";
import { commonType } from "../../types/type.js";
import { hasOwnComment } from "../body/comments.js";
import { negated } from "../body/negation.js";
import { anchorOf, coreOf, isReturnOf, targetsSetBy } from "../call/anchor.js";
import { afterSaving, overtakenBy } from "../call/order.js";
import { withOwnParentheses } from "../call/site.js";
import { languageOf } from "../languages.js";
import type { NewNames } from "../names/new-names.js";
import type { Replacement } from "../output/edits.js";
import { expressionText } from "../output/text.js";
import { canBeSetEarly } from "../results/result-variables.js";
import type { Logic } from "./logic.js";
import { logicOf, testForRightOperand } from "./logic.js";

const WIDER_THAN_INT = ["long", "float", "double", "decimal"];

/** An expression that evaluates one of two others. A side is missing where the test alone gives the value. */
interface Fork {
  readonly test: CodeNode;
  readonly whenTrue?: CodeNode;
  readonly whenFalse?: CodeNode;
}

/** Statements that work out a conditional, a logical operation or a comprehension. */
export function asStatements(expression: CodeNode, names: NewNames): Replacement | undefined {
  const node = withOwnParentheses(expression);
  const anchor = anchorOf(node);
  if (!anchor || (node !== expression && hasOwnComment(node))) return undefined;
  const fork = forkOf(expression);
  const whole = fork && asWholeStatement(node, fork, anchor);
  if (whole) return { node, anchor, statements: whole };

  const { operands, obstacle } = overtakenBy({ node, anchor }, { given: [expression], body: [] });
  if (obstacle || !canLeaveStatement(expression, anchor)) return undefined;
  const target = ownTargetOf(node, anchor);
  const name = target?.text ?? names.fresh(isCondition(node) ? "condition" : "result");
  const statements = intoVariable(expression, name, names);
  return statements && afterSaving(operands, { node, anchor, statements, value: target ? undefined : name }, names);
}

function forkOf(node: CodeNode): Fork | undefined {
  const logic = logicOf(node);
  if (logic?.kind === "and") return { test: logic.left, whenTrue: logic.right };
  if (logic?.kind === "or") return { test: logic.left, whenFalse: logic.right };
  const test = node.part("branch.condition");
  const [whenTrue, whenFalse] = [node.part("branch.arm"), node.part("branch.otherwise")];
  const isTernary = test && whenTrue && whenFalse && node.children.length === 3;
  return isTernary && !hasOwnComment(node) ? { test, whenTrue, whenFalse } : undefined;
}

function textOf(value: CodeNode): string {
  return expressionText(withoutParentheses(value));
}

/** For `ready && start();` and `return ready ? start() : 0;`, which need no variable. */
function asWholeStatement(node: CodeNode, fork: Fork, anchor: CodeNode): string[] | undefined {
  const { statement } = variableSyntaxOf(node.unit);
  if (hasOwnComment(anchor)) return undefined;
  if (anchor !== node && coreOf(anchor) === node) {
    return [conditionalFor(fork, (value) => statement(expressionText(value), node))];
  }
  if (!isReturnOf(anchor, node) || !keepsValueWhenReturned(fork)) return undefined;

  const returning = (value: string): string => statement(`return ${value}`, node);
  const { test, whenTrue, whenFalse } = fork;
  const [guard, early, late] = whenFalse
    ? [textOf(test), whenTrue ? textOf(whenTrue) : "true", whenFalse]
    : [negated(withoutParentheses(test), expressionText), "false", whenTrue];
  const conditional = languageOf(node).conditional([{ test: guard, statements: [returning(early)] }], node);
  return late && [conditional, returning(textOf(late))];
}

function keepsValueWhenReturned({ test, whenTrue, whenFalse }: Fork): boolean {
  const { typed } = test.unit.dialect.traits;
  if (whenTrue && whenFalse) return !typed || typeOfTernary(whenTrue, whenFalse) !== undefined;
  return typed || typeOf(test) === "boolean";
}

function conditionalFor({ test, whenTrue, whenFalse }: Fork, print: (value: CodeNode) => string): string {
  const [first, second] = [whenTrue, whenFalse].flatMap((value) => (value ? [[print(value)]] : []));
  const guard = whenTrue ? textOf(test) : negated(withoutParentheses(test), expressionText);
  const arms = [{ test: guard, statements: first ?? [] }, ...(second ? [{ statements: second }] : [])];
  return languageOf(test).conditional(arms, test);
}

/** The compiler carries what a test declares, assigns or narrows to the code under it, but not through a variable. */
function canLeaveStatement(expression: CodeNode, anchor: CodeNode): boolean {
  const { typed } = anchor.unit.dialect.traits;
  const setsVariable = ownNodes([expression]).some((node) => node.is("declarator", "assignment") || node.has("out"));
  return !(typed && setsVariable) && !languageOf(anchor).narrowsForLater?.(expression);
}

function isCondition(node: CodeNode): boolean {
  const { parent } = node;
  const isInTest = parent !== undefined && (parent.is("parenthesized", "unary") || logicOf(parent) !== undefined);
  return node.is("branch.condition") || (isInTest && isCondition(parent));
}

/** The variable that the statement declares with this value, if the new statements can declare and set it. */
function ownTargetOf(node: CodeNode, anchor: CodeNode): CodeNode | undefined {
  const [target, second] = targetsSetBy(anchor, node);
  const binding = target && !second ? bindingOf(target) : undefined;
  if (!binding || binding.node !== target || !canBeSetEarly(binding, target)) return undefined;
  const isMentioned = occurrencesIn([node]).some((occurrence) => occurrence.node.text === binding.name);
  const keepsType = [undefined, typeOfValue(withoutParentheses(node))].includes(explicitTypeOf(binding));
  const losesComment = target.pathTo(anchor.parent).some(hasOwnComment);
  return !isMentioned && keepsType && !losesComment ? target : undefined;
}

function intoVariable(expression: CodeNode, name: string, names: NewNames): string[] | undefined {
  const { asLoop, declaration } = languageOf(expression);
  if (expression.is("loop")) return asLoop?.(expression, name, names);
  const logic = logicOf(expression);
  if (logic) return logicIntoVariable(expression, logic, name);
  const fork = forkOf(expression);
  const type = typeOfValue(expression);
  if (!fork || (type === undefined && isChecked(expression.unit))) return undefined;
  const conditional = conditionalFor(fork, (value) => assignment(name, value));
  return declaration ? [declaration(name, type ?? "", expression), conditional] : [conditional];
}

function logicIntoVariable(operation: CodeNode, logic: Logic, name: string): string[] | undefined {
  const { kind, left, right } = logic;
  const { dialect } = operation.unit;
  const language = languageOf(operation);
  const isOnlyTested = isCondition(withOwnParentheses(operation));
  const isBoolean = dialect.traits.typed || typeOf(left) === "boolean" || (isOnlyTested && dialect.id !== "python");
  const fork = isBoolean ? forkOf(operation) : undefined;
  const variable = language.variableForLogic ? language.variableForLogic(logic, { isBoolean, isOnlyTested }) : {};
  if (!variable) return undefined;
  const declaration = (value: string): string =>
    variableSyntaxOf(operation.unit).local({ name, value, kind: "mutable", ...variable }, operation);
  if (fork) return [declaration(String(kind === "or")), conditionalFor(fork, (value) => assignment(name, value))];
  const test = testForRightOperand(kind, name, operation);
  return [
    declaration(textOf(left)),
    language.conditional([{ test, statements: [assignment(name, right)] }], operation),
  ];
}

function assignment(name: string, value: CodeNode): string {
  return variableSyntaxOf(value.unit).statement(`${name} = ${textOf(value)}`, value);
}

function typeOfValue(expression: CodeNode): Type | undefined {
  const { whenTrue, whenFalse } = forkOf(expression) ?? {};
  if (!whenTrue || !whenFalse) return typeOf(expression);
  const convertsNothing = !expression.unit.dialect.traits.typed;
  const expected = convertsNothing ? expectedTypeOf(expression) : undefined;
  return ifNameable(expression, expected ?? typeOfTernary(whenTrue, whenFalse));
}

/** Undefined where the arms have two types, which may each be converted to a third. */
function typeOfTernary(first: CodeNode, second: CodeNode): Type | undefined {
  const takesTypeOf = (arm: CodeNode, other: CodeNode): boolean => {
    const type = typeOf(other) ?? "";
    if (arm.text === "null") return arm.unit.dialect.traits.typed && !isScalar(arm.unit, type);
    return isLiteral(arm) && typeOf(arm) === "int" && WIDER_THAN_INT.includes(type);
  };
  if (takesTypeOf(first, second)) return typeOf(second);
  return takesTypeOf(second, first) ? typeOf(first) : commonType([typeOf(first), typeOf(second)]);
}
