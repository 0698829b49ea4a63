import { bindingOf, isDeclaredWith, isLocal, occurrencesIn, valueGivenTo, writesOf } from "../../analysis/bindings.js";
import { callShape, callTaking } from "../../analysis/calls.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { quoted, withParentheses } from "../../analysis/expressions.js";
import { refusalAt } from "../../outcome.js";
import { expectedTypeOf, isUntyped } from "../../types/expected.js";
import { isScalar } from "../../types/immutable.js";
import { explicitTypeOf, typeOf, typeOfBinding } from "../../types/infer.js";
import { definitionsReachedBy } from "../../types/members.js";
import { shapeOf, type Type } from "../../types/type.js";
import type { Holding, Inlining, Occurrences, ValueRules } from "../../variables/rules.js";
import { ifNameable, requiredType } from "../required-type.js";
import { javaVariables } from "./variables.js";

const LIMITS = ["MaxValue", "MinValue", "MAX_VALUE", "MIN_VALUE"];
const NUMBERS = ["int", "long", "double"];
const NOT_CONSTANT = ["class_literal", "typeof_expression", "default_expression"];

export const javaValues: ValueRules = { holding, inlined };

/** Whether the compiler knows the value, as it must for a `case` label or to narrow `10` to a byte. */
export function isConstantExpression(node: CodeNode): boolean {
  if (node.is("binary", "unary", "parenthesized")) return node.children.every(isConstantExpression);
  if (node.is("member"))
    return LIMITS.includes(node.part("member.name")?.text ?? "") && NUMBERS.includes(typeOf(node) ?? "");
  const binding = bindingOf(node);
  if (!binding) return node.is("literal") && !isUntyped(node) && !NOT_CONSTANT.includes(node.type);
  const value = valueGivenTo(binding.node);
  return (
    ["final", "const"].some((word) => isDeclaredWith(binding, word)) &&
    value !== undefined &&
    !value.contains(node) &&
    isConstantExpression(value)
  );
}

/** A generic method such as `List.of()` may take its type from where its result goes. */
function mayBeTargetTyped(value: CodeNode): boolean {
  if (value.is("branch", "parenthesized"))
    return value.children.some((child) => isUntyped(child) || mayBeTargetTyped(child));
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
  return mayBeTargetTyped(value) && hasTarget(value)
    ? requiredType(value, ifNameable(value, expectedTypeOf(value)))
    : undefined;
}

export function checkNotAnEndlessTest(value: CodeNode): void {
  if (withParentheses(value).is("loop.condition") && isConstantExpression(value)) {
    throw refusalAt(value, "The compiler relies on seeing that this test never changes.");
  }
}

function holding([value]: Occurrences, asked: Type | undefined): Holding {
  checkNotAnEndlessTest(value);
  const type = asked ?? declarableType(value);
  const isNarrowed = isConstantExpression(value) && type === "int" && (expectedTypeOf(value) ?? "int") !== "int";
  const isElement = isConstantExpression(value) && withParentheses(value).parent?.is("allocation", "branch");
  const usesVar = value.unit.nodes.some((node) => node.is("declaration.type") && node.text === "var");
  const warning =
    type || usesVar
      ? undefined
      : {
          node: value,
          message: "The variable is declared with `var`, which needs Java 10. `--type` spells its type out.",
        };
  return { type, kind: isNarrowed || isElement ? "constant" : undefined, warning };
}

function inlined({ binding, value }: Inlining, use: CodeNode, text: string): string {
  const closure = use.enclosing("function", "class");
  const isInClosure = closure !== undefined && !closure.contains(value);
  const reassigned = occurrencesIn([value]).find(
    (name) => name.binding && isLocal(name.binding) && writesOf(name.binding).length > 1,
  );
  if (isInClosure && reassigned)
    throw refusalAt(use, `A lambda cannot read ${quoted(reassigned.node)}, which is assigned more than once.`);

  const declared = explicitTypeOf(binding) && typeOfBinding(binding);
  if (!declared) return text;
  if (value.type === "array_initializer") return `new ${declared} ${text}`;
  const isOperand = withParentheses(use).parent?.is("binary", "unary", "branch");
  if (expectedTypeOf(use) === declared && !isOperand && !isOverloadedArgument(use)) return text;
  if (value.is("construction") && isUntyped(value)) return withTypeArguments(value, text, declared, use);
  if (keepsMeaning(value, declared, use)) return text;
  if (
    mayBeTargetTyped(value) &&
    declared.includes("<") &&
    !value.is("closure", "literal") &&
    value.type !== "method_reference"
  ) {
    throw refusalAt(use, `${quoted(value)} may take its type arguments from the declaration of \`${binding.name}\`.`);
  }
  return javaVariables.converted(text, declared);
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
  if (actual === undefined && (declared === "String" || (declared === "boolean" && !parent?.is("call.arguments"))))
    return true;
  // Whatever can be assigned to an `int` becomes one in arithmetic.
  if (declared === "int")
    return (
      parent?.is("index") === true ||
      (parent?.is("binary") === true && !["+", "==", "!="].includes(parent.operator ?? ""))
    );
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
