// A signature tells the compiler types that it would otherwise infer differently, or not at all.

import type { Binding } from "../../../analysis/bindings.js";
import { bindingOf, functionAround, occurrencesIn, valueGivenTo } from "../../../analysis/bindings.js";
import { callOn, callShape, callTaking } from "../../../analysis/calls.js";
import type { CodeNode } from "../../../analysis/code-node.js";
import { isPlace, otherOperandOf, withParentheses } from "../../../analysis/expressions.js";
import { isFolded, mayBeRejected } from "../../../inline-function/arguments/constants.js";
import type { Fit, Transfer } from "../../../inline-function/language.js";
import { expectedTypeOf, isUntyped } from "../../../types/expected.js";
import { isScalar } from "../../../types/immutable.js";
import { explicitTypeOf, typeOf } from "../../../types/infer.js";
import { definitionsReachedBy } from "../../../types/members.js";
import type { Type } from "../../../types/type.js";
import { isNumber, NUMBERS } from "../inference/numbers.js";

/** Methods that give one thing for a reference and another for what it is coerced to. */
const SEES_COERCION = ["clone", "to_owned", "into", "as_ref", "into_iter", "cmp", "eq"];
/** Methods whose receiver is surely no number. */
const NEVER_OF_NUMBERS = "iter map filter collect push len unwrap for_each to_string clone".split(" ");
/** Values and calls that may take part of their type from where they go. */
const OPEN_ENDED = "None Ok Err new default with_capacity collect into parse sum product".split(" ");
const COLLECTIONS = ["range_expression", "array_expression", "tuple_expression"];
const MAX_DEPTH = 8;

/** Whether something in an expression fixes the type of its numbers. */
function isAnchored(node: CodeNode, depth = 0): boolean {
  if (depth > MAX_DEPTH) return false;
  if (isNumber(node)) return !isUntyped(node);
  if (node.is("call") && isUntyped(node)) return false;
  const sources = sourcesOfType(node);
  return sources === undefined || sources.some((source) => isAnchored(source, depth + 1));
}

/** The expressions that a value takes the type of its numbers from. Undefined if it has a type of its own. */
function sourcesOfType(node: CodeNode): readonly CodeNode[] | undefined {
  const binding = bindingOf(node);
  if (binding) {
    const source = explicitTypeOf(binding) === undefined ? sourceOfVariable(binding) : undefined;
    return source && [source];
  }
  if (node.is("call")) {
    const call = callShape(node);
    const hasOwnType = definitionsReachedBy(call).length > 0 || ["len", "count"].includes(call.name?.text ?? "");
    const sources = call.receiver ? [call.receiver] : call.arguments.map(({ value }) => value);
    return hasOwnType || sources.length === 0 ? undefined : sources;
  }
  if (node.is("index")) return node.parts("index.object");
  if (node.is("branch") || ["block", "else_clause"].includes(node.type)) return leavesOf(node);
  const isComposed = node.is("binary", "unary", "parenthesized") || COLLECTIONS.includes(node.type);
  return isComposed ? node.children.filter(({ text }) => text !== "mut") : undefined;
}

function sourceOfVariable({ node, declaration, kind, scope }: Binding): CodeNode | undefined {
  const value = valueGivenTo(node) ?? declaration.part("declarator.value");
  return value ?? (kind === "parameter" ? callTaking(scope)?.call.receiver : scope.part("loop.iterable"));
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
  if (role === "argument") return fitOfArgument(value, type, node);
  return hasType(value, type) || (isPlace(value) && typeOf(value) === type) ? "same" : "declare";
}

function fitOfArgument(value: CodeNode, type: Type, use: CodeNode): Fit {
  if (isDroppedTooSoon(value, type, use) || !isAnchored(value)) return "declare";
  // With no type written, `let` and `for` would move a mutable reference and not borrow it again.
  const isMovedOut = type.startsWith("&mut") && use.is("declarator.value", "loop.iterable") && !value.is("address");
  if (hasType(value, type) || typeOf(value) === type) return isOpenEnded(value) || isMovedOut ? "declare" : "same";
  const isPlainReference = type.startsWith("&") && !type.includes("dyn ");
  return isPlainReference && needsNoCoercion(use) ? "same" : "declare";
}

/** A temporary is dropped at the end of its statement, while something may still borrow from it. */
function isDroppedTooSoon(value: CodeNode, type: Type, use: CodeNode): boolean {
  const held = value.is("address") ? (value.child("value") ?? value) : value;
  const isTemporary = !isPlace(held) && !value.is("literal") && !isScalar(value.unit, type);
  const isLent = use.is("member.object", "index.object") || use.parent?.is("address") === true;
  return isTemporary && (isLent || value.is("address"));
}

/** Whether a `&String` does here what the `&str` of the signature did. */
function needsNoCoercion(use: CodeNode): boolean {
  const taker = callTaking(use)?.call.name?.text ?? "";
  if (use.is("interpolation", "index.object") || taker.includes("print") || taker === "format!") return true;
  return use.is("member.object") && !SEES_COERCION.includes(callOn(use)?.name?.text ?? "");
}

function fitOfNumber(transfer: Transfer, type: Type): Fit {
  const { value, place, role } = transfer;
  if (mayBeRejected(transfer)) return "declare";
  if (isAnchored(value)) return "same";
  const node = withParentheses(place);
  const isLiteral = isNumber(value) || (value.operator === "-" && value.is("unary") && value.children.every(isNumber));
  if (hasTypedPartner(transfer) && (isLiteral || role !== "argument")) return "same";
  const isDefaultType = type === "i32" || type === "f64";
  if (isDefaultType && !node.is("cast.value") && ![value, place].some((near) => callsNumberMethod(near, type))) {
    return "same";
  }
  if (isLiteral && (node.parent?.is("index") || asksFor(node, type))) return "same";
  return isLiteral && !value.text.endsWith(".") ? "convert" : "declare";
}

/** Whether the other operand gives a number its type. */
function hasTypedPartner(transfer: Transfer): boolean {
  const { place, constants } = transfer;
  const other = otherOperandOf(place);
  if (!other || ["<<", ">>"].includes(other.parent?.operator ?? "") || isFolded(transfer)) return false;
  return isAnchored(other) && !occurrencesIn([other]).some(({ binding }) => binding && constants.has(binding));
}

/** Whether a field, a variable or a parameter gives a number this type. */
function asksFor(place: CodeNode, type: Type): boolean {
  if (place.parent?.is("binary", "unary", "return") || place.is("statement")) return false;
  return (place.field === "value" || callTaking(place) !== undefined) && expectedTypeOf(place) === type;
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
