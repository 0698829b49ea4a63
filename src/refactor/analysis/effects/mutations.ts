import { hasImmutableType, isReference } from "../../types/immutable.js";
import { typeOf } from "../../types/infer.js";
import { shapeOf } from "../../types/type.js";
import type { Binding } from "../bindings.js";
import { definitionsOf } from "../bindings.js";
import { callOn, callTaking } from "../calls.js";
import type { CodeNode } from "../code-node.js";
import { isTarget, objectOf, withParentheses } from "../expressions.js";
import { functionShape } from "../functions.js";
import { gettersNamed } from "./fields.js";
import { changesNothing, isHarmless } from "./purity.js";

const CONSUMING = ["unwrap", "expect", "unwrap_or", "map", "ok", "collect", "sum"];

/** A way in which what a variable holds may change, though the variable is not assigned. */
export interface Mutation {
  /**
   * `assigned`: a field or element of it is assigned. `borrowed`: a writable reference to it or a part is taken.
   * `method`: a method that is not known to be harmless is called on it or a part. `passed`: such a function gets it.
   */
  readonly kind: "assigned" | "borrowed" | "method" | "passed";
  /** The target, the reference or the call. */
  readonly node: CodeNode;
}

/** How this mention of a name, or of `this`, may change what it holds. */
export function mutationAt(name: CodeNode): Mutation | undefined {
  let place = withParentheses(name);
  while (place.parent && objectOf(place.parent) === place) {
    const call = callOn(place);
    if (call && isTarget(call.node)) return { kind: "assigned", node: call.node };
    if (call) return changesNothing(call) || hasImmutableType(place) ? undefined : { kind: "method", node: call.node };
    place = withParentheses(place.parent);
    if (isTarget(place)) return { kind: "assigned", node: place };
    if (takesAddressUnsaid(place)) return { kind: "borrowed", node: place };
    if (runsActiveGetter(place)) return { kind: "method", node: place };
  }
  const { parent } = place;
  const isSharedBorrow = name.unit.dialect.traits.ownership && !parent?.has("mut");
  if (parent?.is("address")) return isSharedBorrow ? undefined : { kind: "borrowed", node: parent };
  if (parent?.is("effect") && parent.children[0] === place) return { kind: "method", node: parent };
  const call = callTaking(place)?.call;
  return call && !changesNothing(call) && !hasImmutableType(place) ? { kind: "passed", node: call.node } : undefined;
}

/** Such a getter of a struct may change it, as a method may. */
function runsActiveGetter(link: CodeNode): boolean {
  const name = link.unit.dialect.traits.valueTypes ? link.part("member.name") : undefined;
  return name !== undefined && !gettersNamed(name).every(isHarmless);
}

/** Whether a pointer is made to the variable that this mention names, or to a part of it. */
export function isPointedTo(place: CodeNode): boolean {
  const { parent } = withParentheses(place);
  if (!parent || parent.is("address")) return parent !== undefined;
  const isPart = objectOf(parent) === withParentheses(place) && !callOn(place) && !isReference(place);
  return isPart && (takesAddressUnsaid(parent) || isPointedTo(parent));
}

/** In Go, `buffer[:]` of an array and the method value `counter.add` point to a variable with no `&` written. */
function takesAddressUnsaid(link: CodeNode): boolean {
  const object = objectOf(link);
  if (link.unit.dialect.id !== "go" || !object) return false;
  if (link.type === "slice_expression") return shapeOf(typeOf(object) ?? "", link.unit.dialect.types).name === "[n]";
  const methods = link.unit.scopes.membersNamed(link.part("member.name")?.text ?? "").flatMap(definitionsOf);
  const receivers = methods.map((method) => functionShape(method).receiver?.part("declarator.type")?.text);
  return receivers.length > 0 && receivers.includes(`*${typeOf(object)}`);
}

/** Whether this mention is seen to change what it holds, and does not merely hand it to a function that might. */
export function isChangedAt(name: CodeNode): boolean {
  const mutation = mutationAt(name);
  return mutation !== undefined && mutation.kind !== "passed";
}

export function mutationsOf(binding: Binding): Mutation[] {
  return binding.occurrences.flatMap(({ node, reads }) => (reads && mutationAt(node)) || []);
}

/** Whether Rust may move the value out here, so that it cannot be used again. */
export function isMoved(expression: CodeNode): boolean {
  const { types } = expression.unit.dialect;
  if (!types.isCopy || types.isCopy(expression)) return false;
  const node = withParentheses(expression);
  const { parent } = node;
  const method = callOn(node)?.name?.text;
  if (method) return method.startsWith("into") || (CONSUMING.includes(method) && !hasImmutableType(node));
  if (!parent || parent.is("address", "cast", "index", "member", "unary")) return false;
  if (node.is("interpolation", "branch.condition", "call.callee")) return false;
  if (parent.is("binary")) return node.field === "left" && types.isCopy(node) === false && parent.operator === "+";
  const taker = callTaking(node)?.call;
  const isFormatted = taker?.node.is("macro") === true && taker.name?.text !== "vec!";
  // A reference is borrowed again, not moved; and formatting borrows.
  return !isReference(node) && !isFormatted;
}
