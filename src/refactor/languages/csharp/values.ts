import { bindingOf, isDeclaredWith } from "../../analysis/bindings.js";
import { callTaking } from "../../analysis/calls.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { otherOperandOf, quoted, withParentheses } from "../../analysis/expressions.js";
import { statementAround } from "../../analysis/flow/evaluation.js";
import { refusalAt } from "../../outcome.js";
import { expectedTypeOf, isUntyped } from "../../types/expected.js";
import { explicitTypeOf, typeOf } from "../../types/infer.js";
import type { Type } from "../../types/type.js";
import type { Holding, Inlining, Occurrences, ValueRules } from "../../variables/rules.js";
import { checkNotAnEndlessTest, isConstantExpression, needsConstant } from "../compile-time.js";
import { ifNameable, requiredType, usesVar } from "../required-type.js";
import { checkNotInExpressionTree } from "./expression-trees.js";
import { csharpVariables } from "./variables.js";

export const csharpValues: ValueRules = { holding, inlined };

/** The type to declare for a value, if that is known. Refuses where `var` would not do either. */
export function declarableType(value: CodeNode): Type | undefined {
  if (typeOf(value) === "void") throw refusalAt(value, `${quoted(value)} has no value.`);
  if (value.text === "null" && isTypeParameter(value, expectedTypeOf(value))) {
    throw refusalAt(value, "This `null` meets a type parameter, which may be a type that has none.");
  }
  const isMethodGroup =
    bindingOf(value.part("member.name") ?? value)?.kind === "function" || (value.is("member") && mayBeDelegate(value));
  return isUntyped(value) || isMethodGroup
    ? requiredType(value, ifNameable(value, expectedTypeOf(value)))
    : ifNameable(value, typeOf(value));
}

function isTypeParameter(near: CodeNode, type: Type | undefined): boolean {
  return near.unit.scopes.lookup(type ?? "", near, "type")?.declaration.is("type-parameter") === true;
}

/** `observer.OnNext`, given to a call, may be a method. */
function mayBeDelegate(member: CodeNode): boolean {
  return typeOf(member) === undefined && (callTaking(member) !== undefined || member.parent?.is("update") === true);
}

function holding(occurrences: Occurrences, asked: Type | undefined): Holding {
  const [value] = occurrences;
  for (const node of occurrences) checkOverflowsAlike(node, statementAround(value) ?? value);
  checkNotAnEndlessTest(value);
  checkNotInExpressionTree(value);
  const type = asked ?? declarableType(value);
  // Only a constant `10` converts to a byte, a `uint` or an enum.
  const isConverted =
    isConstantExpression(value) &&
    type === "int" &&
    occurrences.some((node) => expectedTypeOf(node) !== "int" || needsConstant(node));
  const isNeeded = asked !== undefined || isConverted || type !== typeOf(value);
  return { type: isNeeded || !usesVar(value.unit) ? type : undefined, kind: isConverted ? "constant" : undefined };
}

function inlined({ binding, value }: Inlining, use: CodeNode, text: string): string {
  if (value.is("address")) throw refusalAt(value, `\`${binding.name}\` is a reference to a variable, not a value.`);
  if (use.parent?.is("argument") && use.parent.has("in")) throw refusalAt(use, "An `in` argument must be a variable.");
  const declared = explicitTypeOf(binding);
  const { parent } = withParentheses(use);
  if (!isDeclaredWith(binding, "const")) checkConstantFits(value, use);
  checkOverflowsAlike(value, use);
  if (!declared) return text;
  if (value.type === "initializer_expression") return `new ${declared} ${text}`;
  if (value.type === "implicit_object_creation_expression") return `new ${declared}${text.slice("new".length)}`;
  const actual = isUntyped(value) ? undefined : typeOf(value);
  const isSame =
    actual === declared || (actual === undefined && !isUntyped(value) && ["string", "bool"].includes(declared));
  const isConvertedAnyway =
    expectedTypeOf(use) === declared && !callTaking(withParentheses(use)) && !parent?.is("binary", "unary", "branch");
  return isSame || isConvertedAnyway ? text : csharpVariables.converted(text, declared);
}

/** Refuses to move arithmetic into or out of `checked`. */
export function checkOverflowsAlike(value: CodeNode, place: CodeNode): void {
  const modeAt = (node: CodeNode): string | undefined =>
    node.pathTo().find((outer) => outer !== node && outer.type.startsWith("checked_"))?.tokens[0]?.text;
  if (modeAt(value) !== modeAt(place) && value.descendants().some((node) => node.is("binary", "unary", "cast"))) {
    throw refusalAt(value, `An overflow in ${quoted(value)} would be checked differently on line ${place.line}.`);
  }
}

/** Two numbers below this can be multiplied within an `int`, and every integer type holds those below the other. */
const [SAFE_FACTOR, SMALL] = [2 ** 15, 128];

/** Unlike arithmetic on variables, that on constants does not compile if it overflows or divides by zero. */
function checkConstantFits(value: CodeNode, use: CodeNode): void {
  if (!isConstantExpression(value) || !["int", "long"].includes(typeOf(value) ?? "")) return;
  const { parent } = withParentheses(use);
  const number = Number(value.text);
  const other = otherOperandOf(use);
  const isFolded = other !== undefined && (isConstantExpression(other) || bindingOf(other) === bindingOf(use));
  const isNarrowed =
    parent?.is("cast") && ![typeOf(value), "long", "float", "double", "decimal"].includes(typeOf(parent));
  const dividesByZero = number === 0 && use.field === "right" && ["/", "%"].includes(parent?.operator ?? "");
  if (dividesByZero || (isFolded && !(number < SAFE_FACTOR)) || (isNarrowed && !(number >= 0 && number < SMALL))) {
    throw refusalAt(
      use,
      "This would become arithmetic on constants, where an overflow or a division by zero does not compile.",
    );
  }
}
