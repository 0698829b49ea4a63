import { bindingOf, isLocal, occurrencesIn, writesOf } from "../../analysis/bindings.js";
import { callShape, callTaking } from "../../analysis/calls.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { isSameCode, otherOperandOf, quoted, withParentheses } from "../../analysis/expressions.js";
import { refusalAt } from "../../outcome.js";
import { expectedTypeOf, isUntyped } from "../../types/expected.js";
import { isScalar } from "../../types/immutable.js";
import { explicitTypeOf, typeOf, typeOfBinding } from "../../types/infer.js";
import { definitionsReachedBy } from "../../types/members.js";
import { shapeOf, type Type } from "../../types/type.js";
import type { Holding, Inlining, Occurrences, ValueRules } from "../../variables/rules.js";
import { checkNotAnEndlessTest, constantAround, isConstantExpression, needsConstant } from "../compile-time.js";
import { ifNameable, requiredType, usesVar } from "../required-type.js";
import { checkIdentityIsUnseen, identityTestOn } from "./identity.js";
import { boxed } from "./types.js";
import { javaVariables } from "./variables.js";

export const javaValues: ValueRules = { holding, inlined };

/** A generic method such as `List.of()` may take its type from where its result goes. */
function mayBeTargetTyped(value: CodeNode): boolean {
  if (value.is("branch", "parenthesized")) {
    return value.children.some((child) => isUntyped(child) || mayBeTargetTyped(child));
  }
  if (!value.is("call") || typeOf(value) !== undefined) return isUntyped(value);
  const { receiver, name } = callShape(value);
  const isStatic =
    !receiver ||
    (receiver.is("name") && !bindingOf(receiver)?.declaration.is("declarator")) ||
    bindingOf(receiver)?.kind === "import";
  return isStatic || name?.text === "collect" || value.is("construction");
}

function hasTarget(value: CodeNode): boolean {
  const node = withParentheses(value);
  return (
    !node.is("member.object", "call.receiver", "index.object", "loop.iterable") && !node.parent?.is("binary", "unary")
  );
}

/** The type to declare for a value, if that is known. */
export function declarableType(value: CodeNode): Type | undefined {
  if (typeOf(value) === "void") throw refusalAt(value, `${quoted(value)} has no value.`);
  const own = typeOf(value);
  const isTest =
    withParentheses(value).is("branch.condition", "loop.condition") &&
    !value.enclosing("branch", "loop")?.is("breakable");
  if (own || isTest) return ifNameable(value, own ?? "boolean");
  const needsTarget = isUntyped(value) || (mayBeTargetTyped(value) && hasTarget(value));
  return needsTarget ? requiredType(value, ifNameable(value, expectedTypeOf(value))) : undefined;
}

/** `found ? 1 : null` is an `Integer`, but `found ? 1 : none` is an `int`. */
export function checkIsNotUnboxed(value: CodeNode): void {
  const node = withParentheses(value);
  if (value.text !== "null" || !node.is("branch.arm", "branch.otherwise")) return;
  const arms = node.parent?.parts("branch.arm", "branch.otherwise") ?? [];
  if (arms.some((arm) => isScalar(arm.unit, typeOf(arm)))) {
    throw refusalAt(value, "Beside a primitive, a conditional would unbox this `null` once it has a type, and fail.");
  }
}

function holding(occurrences: Occurrences, asked: Type | undefined): Holding {
  const [value] = occurrences;
  checkNotAnEndlessTest(value);
  for (const occurrence of occurrences) checkIsNotUnboxed(occurrence);
  const rethrown = occurrences.find((node) => node.parent?.is("throw") && bindingOf(node)?.scope.is("try.handler"));
  if (rethrown) {
    throw refusalAt(rethrown, `Only under its own name is ${quoted(rethrown)} known to be what the \`try\` throws.`);
  }
  const type = asked ?? declarableType(value);
  const isConstant = isConstantExpression(value);
  if (!isConstant && occurrences.length > 1) for (const node of occurrences) checkIdentityIsUnseen(node, type);
  const kind = isConstant && occurrences.some((node) => mustStayConstant(node, type)) ? "constant" : undefined;
  if (type || usesVar(value.unit)) return { type, kind };
  const message = "The variable is declared with `var`, which needs Java 10. `--type` spells its type out.";
  return { kind, warning: { node: value, message } };
}

/** Only a constant is narrowed to a byte or a `char` without a cast, and only constant strings are one object. */
function mustStayConstant(value: CodeNode, type: Type | undefined): boolean {
  const isNarrowed = (type === "int" && (expectedTypeOf(value) ?? "int") !== "int") || needsConstant(value);
  const isElement = withParentheses(value).parent?.is("allocation", "branch") === true;
  const isInConstant = constantAround(value) !== undefined;
  return isNarrowed || isElement || isInConstant || identityTestOn(value, undefined) !== undefined;
}

function inlined({ binding, value }: Inlining, use: CodeNode, text: string): string {
  checkLambdaCanRead(value, use);
  if (isConstantExpression(value) && !isConstantExpression(binding.node)) checkMayBecomeConstant(use);
  const isSameObject = isConstantExpression(binding.node) && typeOfBinding(binding) === "String";
  if (!isSameObject) checkIdentityIsUnseen(value, typeOfBinding(binding));

  const declared = explicitTypeOf(binding) && typeOfBinding(binding);
  if (!declared) return text;
  if (value.type === "array_initializer") return `new ${declared} ${text}`;
  const isOperand = withParentheses(use).parent?.is("binary", "unary", "branch");
  if (expectedTypeOf(use) === declared && !isOperand && !isOverloadedArgument(use)) return text;
  if (value.is("construction") && isUntyped(value)) return withTypeArguments(value, text, declared, use);
  if (keepsMeaning(value, declared, use)) return text;
  // A cast is a target for a lambda or a method reference, but not for a generic method.
  const takesCast = value.is("closure", "literal") || value.type === "method_reference";
  if (declared.includes("<") && mayBeTargetTyped(value) && !takesCast) {
    throw refusalAt(use, `${quoted(value)} may take its type arguments from the declaration of \`${binding.name}\`.`);
  }
  return javaVariables.converted(text, declared);
}

const NARROW_TYPES = ["char", "byte", "short", "Character", "Byte", "Short"];

/** The compiler heeds a constant as the test of a loop, and narrows one beside a `char` in a conditional. */
function checkMayBecomeConstant(use: CodeNode): void {
  const isFolded = (node: CodeNode): boolean =>
    node.is("binary", "unary", "parenthesized") &&
    node.children.every(
      (operand) => operand.contains(use) || isSameCode(operand, use) || isConstantExpression(operand),
    );
  const whole = use.pathTo().find(({ parent }) => !parent || !isFolded(parent)) ?? use;
  const arms = whole.is("branch.arm", "branch.otherwise") ? whole.parent?.parts("branch.arm", "branch.otherwise") : [];
  const isNarrowed = typeOf(whole) === "int" && arms?.some((arm) => NARROW_TYPES.includes(typeOf(arm) ?? ""));
  if (!whole.is("loop.condition") && !isNarrowed) return;
  throw refusalAt(whole, `${quoted(whole)} would become a constant, which the compiler treats by other rules here.`);
}

function checkLambdaCanRead(value: CodeNode, use: CodeNode): void {
  const closure = use.enclosing("function", "class");
  if (!closure || closure.contains(value)) return;
  const reassigned = occurrencesIn([value]).find(
    ({ binding }) => binding && isLocal(binding) && writesOf(binding).length > 1,
  );
  if (!reassigned) return;
  throw refusalAt(use, `A lambda cannot read ${quoted(reassigned.node)}, which is assigned more than once.`);
}

function isOverloadedArgument(use: CodeNode): boolean {
  const call = callTaking(withParentheses(use))?.call;
  return call !== undefined && definitionsReachedBy(call).length !== 1;
}

/** Whether a value can stand at a use without being converted to the type that its variable declared. */
function keepsMeaning(value: CodeNode, declared: Type, use: CodeNode): boolean {
  const actual = isUntyped(value) ? undefined : typeOf(value);
  if (actual === declared) return true;
  if (isUntyped(value)) return false;
  const { parent } = withParentheses(use);
  if (actual === undefined && (declared === "String" || (declared === "boolean" && !parent?.is("call.arguments")))) {
    return true;
  }
  // Beside a number, a box is opened anyway.
  if (actual === boxed(declared) && isScalar(use.unit, typeOf(otherOperandOf(use) ?? value))) return true;
  // Whatever can be assigned to an `int` becomes one in arithmetic.
  if (declared === "int") {
    return (
      parent?.is("index") === true ||
      (parent?.is("binary") === true && !["+", "==", "!="].includes(parent.operator ?? ""))
    );
  }
  if (isScalar(use.unit, declared) || isScalar(use.unit, actual)) return false;
  // A subtype does as well, but for choosing among overloads.
  const isPlain = actual !== undefined || !mayBeTargetTyped(value) || !declared.includes("<");
  return isPlain && declared !== "Object" && !isOverloadedArgument(use) && !parent?.is("cast", "binary", "expression");
}

/** `new ArrayList<>()` has only its declaration to take `<String>` from. */
function withTypeArguments(value: CodeNode, text: string, declared: Type, use: CodeNode): string {
  const given = shapeOf(declared, value.unit.dialect.types).arguments;
  if (given.length === 0 || given.some((type) => type.startsWith("?"))) {
    throw refusalAt(use, `${quoted(value)} takes its type arguments from its declaration.`);
  }
  return text.replace("<>", () => `<${given.join(", ")}>`);
}
