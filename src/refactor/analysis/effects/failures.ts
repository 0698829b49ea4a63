// Whether an operator, a cast or a member access can raise an error.

import { hasImmutableType, isScalar } from "../../types/immutable.js";
import { typeOf } from "../../types/infer.js";
import { classNamed } from "../../types/members.js";
import { shapeOf } from "../../types/type.js";
import { bindingOf } from "../bindings.js";
import type { CodeNode } from "../code-node.js";
import { isLiteral, isTarget, objectOf, withoutParentheses } from "../expressions.js";
import type { Failure } from "./effect-set.js";
import { assignmentsToField, isInConstructor, isOwnObject } from "./fields.js";
import { sourceOf } from "./identity.js";
import { isOfPackage, isSharedVariable } from "./state.js";

export function failureOfAccess(node: CodeNode): Failure {
  const { traits, types, id } = node.unit.dialect;
  const object = objectOf(node);
  if (node.is("index") && isMapLookup(node)) return "never";
  if (node.is("index") && id !== "typescript") return "on-value";
  if (isFailingProperty(node)) return "on-value";
  if (traits.ownership || isOfPackage(node) || isMemberOfOwnObject(node)) return "never";
  return object && !node.is("dereference") && types.isNeverNull?.(object) ? "never" : "on-null";
}

/** C#'s `limit.Value` fails unless `limit.HasValue`. That of a pair, and a field of that name, do not. */
function isFailingProperty(member: CodeNode): boolean {
  const { unit } = member;
  const name = member.part("member.name")?.text ?? "";
  if (unit.dialect.id !== "csharp" || member.is("call.callee") || !unit.dialect.library.failing.has(name)) return false;
  const type = typeOf(member.part("member.object") ?? member);
  return type === undefined || !(type.startsWith("KeyValuePair") || classNamed(unit, type));
}

/** A Go map gives a zero for a key that it lacks, and does so even if it is nil. */
function isMapLookup(index: CodeNode): boolean {
  const { unit } = index;
  const type = unit.dialect.id === "go" && !isTarget(index) ? typeOf(index.part("index.object") ?? index) : undefined;
  const shape = type === undefined ? undefined : shapeOf(type, unit.dialect.types);
  return shape?.name === "map" && isScalar(unit, shape.arguments[0]);
}

/** `this` is never null. Python's `self` may lack an attribute, and Go's receiver may be nil. */
function isMemberOfOwnObject(access: CodeNode): boolean {
  const [object, name] = [objectOf(access), access.part("member.name")];
  if (!object || !name || !isOwnObject(object)) return false;
  if (object.is("self")) return true;
  if (!object.unit.dialect.traits.typed) return assignmentsToField(name.unit, name.text).some(isInConstructor);
  return !bindingOf(object)?.occurrences.some(({ node }) => node.parent?.is("binary"));
}

export function failureOfOperation(operation: CodeNode): Failure {
  const { library, traits } = operation.unit.dialect;
  const { children: operands, operator = "" } = operation;
  if (mayDivideByZero(operation)) return "on-value";
  const mayOverflow = traits.ownership && ["+", "-", "*", "<<"].includes(operator) && !operands.every(isLiteral);
  if (mayOverflow && !isFloatingPoint(operation)) return "on-null";
  return library.totalOperators.has(operator) || operands.every(isSureToBeSet) ? "never" : "on-null";
}

function mayDivideByZero(operation: CodeNode): boolean {
  if (!["/", "%", "//"].includes(operation.operator ?? "") || operation.unit.dialect.traits.divisionNeverFails) {
    return false;
  }
  const [left, right] = operation.children.map(withoutParentheses);
  // Python's `"%s" % name` is no division.
  return !left?.is("template") && !(right && isPositiveConstant(right)) && !isFloatingPoint(operation);
}

/** `60`, `60 * 60`, or a name that is set once to such a number. */
function isPositiveConstant(expression: CodeNode): boolean {
  const source = expression.is("name") && isSharedVariable(expression) ? expression : sourceOf(expression);
  return source.descendants().every((node) => {
    if (node.is("literal")) return NONZERO_DIGIT.test(node.text);
    return node.is("parenthesized") || (node.is("binary") && ["*", "+"].includes(node.operator ?? ""));
  });
}

const NONZERO_DIGIT = /[1-9]/;

/** In the compiled languages such arithmetic gives an infinity instead of failing. */
function isFloatingPoint(operation: CodeNode): boolean {
  const isCompiled = operation.unit.dialect.traits.typed;
  return isCompiled && ["float", "double", "float32", "float64", "f32", "f64"].includes(typeOf(operation) ?? "");
}

function isSureToBeSet(operand: CodeNode): boolean {
  return withoutParentheses(operand).is("binary", "unary") || hasImmutableType(operand, { orNull: false });
}

/** A conversion between numbers always works, and TypeScript's `as` does nothing. */
export function mayBeRefused(cast: CodeNode): boolean {
  const { typed, ownership } = cast.unit.dialect.traits;
  return typed && !ownership && !hasImmutableType(cast.part("cast.value") ?? cast);
}
