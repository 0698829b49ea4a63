// Each function gives the statements that do what one of the caller's did, or undefined if it does not apply.

import { trimSpan } from "../../../match/edits/nodes.js";
import { functionAround, occurrencesIn } from "../../analysis/bindings.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { isOwnObject } from "../../analysis/effects/fields.js";
import { isSharedVariable } from "../../analysis/effects/state.js";
import { objectOf, withoutParentheses } from "../../analysis/expressions.js";
import { canComplete } from "../../analysis/flow/liveness.js";
import { isStatement } from "../../analysis/functions.js";
import { variableSyntaxOf } from "../../languages/variable-syntax.js";
import { hasImmutableType } from "../../types/immutable.js";
import { typeOf } from "../../types/infer.js";
import { hasOwnComment } from "../body/comments.js";
import { armsOf, isContinuation } from "../body/conditionals.js";
import { coreOf } from "../call/anchor.js";
import { nameFor } from "../call/order.js";
import { languageOf } from "../languages.js";
import type { NewNames } from "../names/new-names.js";
import { braced, expressionText, flatText, nested } from "../output/text.js";
import { kindOfLogic, logicOf, testForRightOperand } from "./logic.js";

/** Go's `if n := size(); f(n) {` becomes `n := size()` and `if f(n) {`. */
export function withHeaderBefore(statement: CodeNode, call: CodeNode): string[] | undefined {
  const [header, test] = statement.parts("branch.condition");
  if (!header || !test?.contains(call) || hasOwnComment(statement)) return undefined;
  const statements = [flatText(header), flatText(statement, [{ start: header.start, end: test.start, text: "" }])];
  const declared = occurrencesIn([header]).filter(({ declares }) => declares);
  const others = occurrencesIn([functionAround(statement)]).filter(({ node }) => !statement.contains(node));
  const wouldClash = others.some((other) => declared.some(({ node }) => node.text === other.node.text));
  return wouldClash && isStatement(statement) ? [braced(statements, statement)] : statements;
}

/** `int a = 1, b = f(a);` becomes `int a = 1;` and `int b = f(a);`. */
export function withDeclaratorsApart(statement: CodeNode, call: CodeNode): string[] | undefined {
  const own = call.pathTo(statement).findLast((node) => node.is("declarator"));
  const group = own?.parent;
  if (!own || !group || !isPlainDeclaration(statement, group)) return undefined;
  const declarators = group.children.filter((child) => child.is("declarator"));
  const [first] = declarators;
  const previous = declarators[declarators.indexOf(own) - 1];
  if (!first || !previous) return undefined;
  const earlier = flatText({ unit: statement.unit, start: statement.start, end: previous.end });
  return [
    variableSyntaxOf(statement.unit).statement(earlier, statement),
    flatText(statement, [{ start: first.start, end: own.start, text: "" }]),
  ];
}

function isPlainDeclaration(statement: CodeNode, group: CodeNode): boolean {
  const isWhole = group === statement || (group.parent === statement && !statement.is("loop", "export", "try"));
  const isSeparatedByCommas = group.tokens.some(({ type }) => type === ",");
  return isWhole && isSeparatedByCommas && !statement.has("using") && !hasOwnComment(group);
}

/** `cache ??= f(n);` becomes `if (cache == null) { cache = f(n); }`. */
export function withAssignmentGuarded(statement: CodeNode, assignment: CodeNode): string[] | undefined {
  const [target, value] = assignment.children;
  const kind = kindOfLogic(assignment.operator?.slice(0, -1));
  const isWhole = statement !== assignment && coreOf(statement) === assignment;
  if (!target || !value || !kind || !isWhole || hasOwnComment(assignment)) return undefined;
  if (!canBeWrittenTwice(target)) return undefined;
  const plain = flatText(statement, [{ start: target.end, end: value.start, text: " = " }]);
  const arm = { test: testForRightOperand(kind, target.text, target), statements: [plain] };
  return [languageOf(statement).conditional([arm], statement)];
}

/** `this.total += f(n)` reads its target before the call, which may change it. So a copy is updated, and then stored. */
export function withUpdateOfCopy(statement: CodeNode, call: CodeNode, names: NewNames): string[] | undefined {
  const update = coreOf(statement);
  const [target, value] = update.children;
  if (!update.is("update") || !target || !value?.contains(call) || !canBeWrittenTwice(target)) return undefined;
  const { typed } = target.unit.dialect.traits;
  const mayChange = target.is("name") ? isSharedVariable(target) : isOwnObject(objectOf(target));
  if (!mayChange || languageOf(call).readsOperandsLate || (typed && !hasImmutableType(target))) return undefined;
  const syntax = variableSyntaxOf(target.unit);
  const name = names.fresh(nameFor(target));
  return [
    syntax.local({ name, value: target.text, type: typed ? typeOf(target) : undefined, kind: "mutable" }, statement),
    flatText(statement, [{ start: target.start, end: target.end, text: name }]),
    syntax.statement(`${target.text} = ${name}`, statement),
  ];
}

function canBeWrittenTwice(target: CodeNode): boolean {
  return target.descendants().every((part) => part.is("name", "self", "member", "member.name"));
}

/** Python's `elif f(n):` becomes `else:` with an `if` in it. */
export function withElifNested(statement: CodeNode, call: CodeNode): string[] | undefined {
  const clause = statement.children.find((child) => isContinuation(child) && child.contains(call));
  if (!clause) return undefined;
  const { end } = trimSpan(statement.unit.file.text, statement);
  const inner = flatText({ unit: statement.unit, start: clause.start + "el".length, end });
  return [flatText(statement, [{ start: clause.start, end, text: `else:${nested([inner], statement)}` }])];
}

/** `if (a && f(n)) …` becomes one `if` in another, and `if (a || f(n)) return;` one after another. */
export function withTestsApart(statement: CodeNode, operation: CodeNode): string[] | undefined {
  const arms = armsOf(statement);
  const logic = logicOf(operation);
  const [test, second] = arms?.header ?? [];
  const hasElse = statement.child("alternative") !== undefined;
  if (!arms || !logic || !test || second || hasElse || !leadsTest(operation, test)) return undefined;
  const { left, right, kind } = logic;
  const conditional = (inner: string): string =>
    languageOf(statement).conditional([{ test: expressionText(left), statements: [inner] }], statement);
  const rest = flatText(statement, [{ start: left.start, end: right.start, text: "" }]);
  if (kind === "and") return [conditional(rest)];
  const [only, more] = arms.whenTrue;
  const canBeRepeated = only && !more && !only.text.includes("\n") && !canComplete([only]);
  return kind === "or" && canBeRepeated ? [conditional(flatText(only)), rest] : undefined;
}

/** Whether a test starts with this operation, and goes on only with the same operator. */
function leadsTest(operation: CodeNode, test: CodeNode): boolean {
  const whole = withoutParentheses(test);
  if (whole === operation) return true;
  const left = logicOf(whole)?.left;
  return (
    left !== undefined &&
    !left.is("parenthesized") &&
    whole.operator === operation.operator &&
    leadsTest(operation, left)
  );
}
