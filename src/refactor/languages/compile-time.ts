// What the compilers of Java and C# work out for themselves.

import { type Binding, bindingOf, isDeclaredWith, readsOf, valueGivenTo } from "../analysis/bindings.js";
import type { CodeNode } from "../analysis/code-node.js";
import { withParentheses } from "../analysis/expressions.js";
import { refusalAt } from "../outcome.js";
import { expectedTypeOf, isUntyped } from "../types/expected.js";
import { typeOf } from "../types/infer.js";
import type { Type } from "../types/type.js";

const LIMITS = ["MaxValue", "MinValue", "MAX_VALUE", "MIN_VALUE"];
const NUMBERS = ["int", "long", "double"];
const NARROW = ["byte", "sbyte", "short", "ushort", "char", "Byte", "Short", "Character"];
const UNSIGNED = ["uint", "ulong"];
const NOT_CONSTANT = ["class_literal", "typeof_expression", "default_expression"];

/** Whether the compiler knows the value, as it must for a `case` label or to narrow `10` to a byte. */
export function isConstantExpression(node: CodeNode): boolean {
  if (node.is("binary", "unary", "parenthesized")) return node.children.every(isConstantExpression);
  if (node.is("member")) {
    return LIMITS.includes(node.part("member.name")?.text ?? "") && NUMBERS.includes(typeOf(node) ?? "");
  }
  const binding = bindingOf(node);
  if (!binding) return node.is("literal") && !isUntyped(node) && !NOT_CONSTANT.includes(node.type);
  const value = valueGivenTo(binding.node);
  const isFixed = isDeclaredWith(binding, "final") || isDeclaredWith(binding, "const");
  return isFixed && value !== undefined && !value.contains(node) && isConstantExpression(value);
}

export function checkNotAnEndlessTest(value: CodeNode): void {
  if (withParentheses(value).is("loop.condition") && isConstantExpression(value)) {
    throw refusalAt(value, "The compiler relies on seeing that this test never changes.");
  }
}

/** The constant whose value this node is a part of. */
export function constantAround(node: CodeNode): Binding | undefined {
  const name = node.closest("declarator", "function")?.part("declarator.target");
  return name && isConstantExpression(name) ? bindingOf(name) : undefined;
}

/** Whether nothing but a constant would compile here. */
export function needsConstant(node: CodeNode): boolean {
  return node.closest("fixed", "annotation") !== undefined || narrowedConstantAround(node) !== undefined;
}

/** The `size * 2` of `short limit = size * 2`, which fits a narrower type only because its value is known. */
export function narrowedConstantAround(node: CodeNode): CodeNode | undefined {
  const whole = node.pathTo().find(({ parent }) => !parent || !isConstantExpression(parent));
  if (!whole || !isConstantExpression(whole)) return undefined;
  const isElement = whole.parent?.is("allocation") === true;
  const expected = isElement ? elementTypeOf(whole.parent) : expectedTypeOf(whole);
  // An operator widens what is narrower than an `int`, but beside a `uint` only a constant leaves the result one.
  const types = whole.parent?.is("binary", "update") ? UNSIGNED : [...NARROW, ...UNSIGNED];
  return types.includes(expected ?? "") && typeOf(whole) === "int" ? whole : undefined;
}

function elementTypeOf(initializer: CodeNode): Type | undefined {
  return (expectedTypeOf(initializer) ?? typeOf(initializer.parent ?? initializer))?.replace("[]", "");
}

/** The uses of a constant where nothing else would compile, as in a `case` label. */
export function usesAsConstant(constant: Binding): CodeNode[] {
  return readsOf(constant).flatMap(({ node }) => {
    if (needsConstant(node)) return [node];
    const derived = constantAround(node);
    return derived ? usesAsConstant(derived) : [];
  });
}
