// A signature tells the compiler types that it would otherwise infer differently, or not at all.

import { bindingOf, functionAround, occurrencesIn, valueGivenTo } from "../../../analysis/bindings.js";
import { callOn, callShape, callTaking } from "../../../analysis/calls.js";
import type { CodeNode } from "../../../analysis/code-node.js";
import { isPlace, withParentheses } from "../../../analysis/expressions.js";
import { isFolded, mayBeRejected } from "../../../inline-function/arguments/constants.js";
import type { Fit, Transfer } from "../../../inline-function/language.js";
import { expectedTypeOf } from "../../../types/expected.js";
import { isScalar } from "../../../types/immutable.js";
import { explicitTypeOf, typeOf } from "../../../types/infer.js";
import { definitionsReachedBy } from "../../../types/members.js";
import type { Type } from "../../../types/type.js";
import { isNumber, isUntyped, NUMBERS } from "../inference/numbers.js";

/** Methods that give one thing for a reference and another for what it is coerced to. */
const SEES_COERCION = ["clone", "to_owned", "into", "as_ref", "into_iter", "cmp", "eq"];
const NEVER_OF_NUMBERS = [
  "iter",
  "map",
  "filter",
  "collect",
  "push",
  "len",
  "unwrap",
  "for_each",
  "to_string",
  "clone",
];
/** Values and calls that may take part of their type from where they go. */
const OPEN_ENDED = "None Ok Err new default with_capacity collect into parse sum product".split(" ");
const MAX_DEPTH = 8;

/** Whether something in an expression fixes the type of its numbers. */
function isAnchored(node: CodeNode, depth = 0): boolean {
  if (depth > MAX_DEPTH) return false;
  if (isNumber(node)) return !isUntyped(node);
  const binding = bindingOf(node);
  if (binding) {
    if (explicitTypeOf(binding) !== undefined) return true;
    const closure = binding.kind === "parameter" ? binding.scope : undefined;
    const source =
      valueGivenTo(binding.node) ??
      binding.declaration.part("declarator.value") ??
      (closure ? callTaking(closure)?.call.receiver : binding.scope.part("loop.iterable"));
    return source === undefined || isAnchored(source, depth + 1);
  }
  if (node.is("call")) {
    const call = callShape(node);
    if (isUntyped(node)) return false;
    if (definitionsReachedBy(call).length > 0 || ["len", "count"].includes(call.name?.text ?? "")) return true;
    const sources = call.receiver ? [call.receiver] : call.arguments.map(({ value }) => value);
    return sources.length === 0 || sources.some((source) => isAnchored(source, depth + 1));
  }
  if (node.is("index")) return isAnchored(node.part("index.object") ?? node, depth + 1);
  const isComposed =
    node.is("binary", "unary", "parenthesized") ||
    ["range_expression", "array_expression", "tuple_expression"].includes(node.type);
  if (node.is("branch") || node.type === "block" || node.type === "else_clause")
    return leavesOf(node).some((leaf) => isAnchored(leaf, depth + 1));
  return !isComposed || node.children.some((child) => child.text !== "mut" && isAnchored(child, depth + 1));
}

/** The expressions that may give a conditional or a block its value. */
function leavesOf(node: CodeNode): CodeNode[] {
  if (node.is("branch")) return node.parts("branch.arm", "branch.otherwise").flatMap(leavesOf);
  const isWrapper = ["block", "else_clause", "match_arm", "expression_statement"].includes(node.type);
  const last = node.children.at(-1);
  return isWrapper && last ? leavesOf(last) : [node];
}

function isOpenEnded(value: CodeNode): boolean {
  return leavesOf(value).some((leaf) => {
    const call = leaf.is("call") ? callShape(leaf) : undefined;
    if (call && (definitionsReachedBy(call).length > 0 || call.receiver?.text === "String")) return false;
    const hasOwnType =
      leaf.type === "struct_expression" || call?.name?.text === "format!" || call?.receiver !== undefined;
    const hasLooseNumber = !hasOwnType && !isAnchored(leaf);
    return (
      hasLooseNumber || isUntyped(leaf) || OPEN_ENDED.includes(call?.name?.text ?? leaf.text) || leaf.text === "vec![]"
    );
  });
}

export function hasType(value: CodeNode, type: Type): boolean {
  if (NUMBERS.includes(type)) return isAnchored(value);
  if (isScalar(value.unit, type)) return !isUntyped(value);
  const isExact = typeOf(value) === type || (type === "String" && typeOf(value) === undefined);
  return isExact && !isOpenEnded(value) && !type.startsWith("&mut") && !type.includes("dyn ");
}

export function fit(transfer: Transfer): Fit {
  const { value, type, place, role } = transfer;
  const node = withParentheses(place);
  if (type === undefined) return "same";
  if (role !== "argument" && expectedTypeOf(place) === type && !node.parent?.is("binary", "unary")) return "same";
  if (NUMBERS.includes(type)) return fitOfNumber(transfer, type);
  if (role !== "argument")
    return hasType(value, type) || (isPlace(value) && typeOf(value) === type) ? "same" : "declare";

  // A temporary would be dropped at the end of the statement, while something may still borrow from it.
  const isLent = node.is("member.object", "index.object") || node.parent?.is("address");
  const isTemporary =
    !isPlace(value) && !value.is("literal") && !(value.is("address") && isPlace(value.child("value") ?? value));
  if (isTemporary && !isScalar(value.unit, type) && (isLent || value.is("address"))) return "declare";
  if (!isAnchored(value)) return "declare";
  // With no type written, `let` and `for` would move a mutable reference and not borrow it again.
  const isMovedOut = type.startsWith("&mut") && node.is("declarator.value", "loop.iterable") && !value.is("address");
  if (hasType(value, type) || typeOf(value) === type) return isOpenEnded(value) || isMovedOut ? "declare" : "same";
  const isFormatted =
    node.is("interpolation") ||
    callTaking(node)?.call.name?.text.includes("print") ||
    callTaking(node)?.call.name?.text === "format!";
  const followsReferences =
    node.is("index.object") || (node.is("member.object") && !SEES_COERCION.includes(callOn(node)?.name?.text ?? ""));
  return type.startsWith("&") && !type.includes("dyn ") && (isFormatted || followsReferences) ? "same" : "declare";
}

function fitOfNumber(transfer: Transfer, type: Type): Fit {
  const { value, place, role, constants } = transfer;
  if (mayBeRejected(transfer)) return "declare";
  if (isAnchored(value)) return "same";
  const node = withParentheses(place);
  const isOperand = node.parent?.is("binary") && !["<<", ">>"].includes(node.parent.operator ?? "");
  const isTypedPartner = (other: CodeNode): boolean =>
    other !== node &&
    isAnchored(other) &&
    !occurrencesIn([other]).some(({ binding }) => binding && constants.has(binding));
  const isLiteral = isNumber(value) || (value.operator === "-" && value.is("unary") && value.children.every(isNumber));
  const isImplied =
    isOperand &&
    !isFolded(transfer) &&
    node.parent?.children.some(isTypedPartner) &&
    (isLiteral || role !== "argument");
  const isDefault =
    (type === "i32" || type === "f64") &&
    !node.is("cast.value") &&
    ![value, place].some((near) => callsNumberMethod(near, type));
  const isAskedFor =
    isLiteral &&
    !node.parent?.is("binary", "unary", "return") &&
    !node.is("statement") &&
    expectedTypeOf(place) === type &&
    (node.field === "value" || callTaking(node));
  if (isImplied || isDefault || isAskedFor || (isLiteral && node.parent?.is("index"))) return "same";
  return isLiteral && !value.text.endsWith(".") ? "convert" : "declare";
}

/** A method cannot be called on a number whose type is still open. */
function callsNumberMethod(near: CodeNode, type: Type): boolean {
  const mayBeOnNumber = (receiver: CodeNode): boolean => {
    const method = callOn(receiver)?.name?.text;
    const actual = method && typeOf(receiver);
    return method !== undefined && (actual ? actual === type : !NEVER_OF_NUMBERS.includes(method));
  };
  return functionAround(near)
    .descendants()
    .some((node) => node.is("member.object") && mayBeOnNumber(node));
}
