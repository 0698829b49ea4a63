// A variable lives to the end of its block, and a temporary to the end of its statement. Naming a value, or taking its
// name away, changes which it is.

import { occurrencesIn } from "../../analysis/bindings.js";
import { type CallShape, callOn, callShape, callTaking } from "../../analysis/calls.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { effectsOf } from "../../analysis/effects/effects.js";
import { isLazy } from "../../analysis/effects/identity.js";
import { mutationAt } from "../../analysis/effects/mutations.js";
import { kindOfCall } from "../../analysis/effects/purity.js";
import { isPlace, isSameCode, objectOf, quoted, rootOf, withParentheses } from "../../analysis/expressions.js";
import { statementAround } from "../../analysis/flow/evaluation.js";
import { refusalAt } from "../../outcome.js";
import { isScalar } from "../../types/immutable.js";
import { typeOf } from "../../types/infer.js";
import { wordsOfType } from "../../types/type.js";

/** Calls whose result does something when it is dropped. */
const GUARDS = ["lock", "read", "write", "borrow", "borrow_mut", "create", "open", "enter"];

export function checkDropDoesNothing(value: CodeNode): void {
  if (isScalar(value.unit, typeOf(value))) return;
  const impls = value.unit.nodes.filter((node) => node.part("class.base")?.text === "Drop");
  const dropped = impls.flatMap((impl) => wordsOfType(impl.part("class.extended")?.text ?? "").slice(0, 1));
  const guard = value.descendants().find((node) => node.is("call", "allocation") && mayBeGuard(node, dropped));
  if (guard) {
    throw refusalAt(guard, `${quoted(guard)} may do something when it is dropped, which would happen at another time.`);
  }
}

function mayBeGuard(node: CodeNode, typesWithDrop: readonly string[]): boolean {
  const call = node.is("call") ? callShape(node) : undefined;
  if (GUARDS.includes(call?.name?.text ?? "")) return true;
  const type = typeOf(node);
  if (type) return wordsOfType(type).some((word) => typesWithDrop.includes(word));
  return typesWithDrop.length > 0 && !(call && kindOfCall(call) === "reads");
}

export function isBorrowed(node: CodeNode): boolean {
  return withParentheses(node).parent?.is("address") === true;
}

function mayHoldReference(node: CodeNode): boolean {
  const type = typeOf(node);
  if (type === undefined) return node.is("call.callee", "call.arguments") || !node.is("binary", "cast");
  return type.includes("&") || type.includes("'") || type.startsWith("impl");
}

function isOwnedTemporary(node: CodeNode): boolean {
  const type = typeOf(node);
  const name = node.is("call") ? callShape(node).name?.text : undefined;
  const isLookup = node.unit.dialect.library.returnsExisting.has(name ?? "");
  return (
    node.is("call", "allocation") && !isLookup && !isLazy(node) && !type?.startsWith("&") && !isScalar(node.unit, type)
  );
}

/** The temporaries that a value may borrow from, as `name.to_lowercase().trim()` does from the string in lower case. */
export function temporariesLentTo(value: CodeNode): CodeNode[] {
  const inside = value.descendants((node) => !node.is("closure") && mayHoldReference(node));
  const isLent = (node: CodeNode): boolean => isBorrowed(node) || callOn(withParentheses(node)) !== undefined;
  return inside.filter((node) => node !== value && isLent(node) && isOwnedTemporary(node));
}

export function checkOwnsWhatItBorrows(value: CodeNode): void {
  // Rust keeps the temporary of `let all = &make()` alive.
  const isExtended = (node: CodeNode): boolean => value.is("address") && node.parent === value;
  const temporary = temporariesLentTo(value).find((node) => !isExtended(node));
  if (temporary) {
    throw refusalAt(
      temporary,
      `The value may borrow from ${quoted(temporary)}, which would be dropped too soon.`,
      "Extract that first.",
    );
  }
}

/** The reverse: `lower.trim()` may be kept for longer than the statement that would now own `lower`. */
export function checkLivesLongEnough(value: CodeNode, use: CodeNode): void {
  const node = withParentheses(use);
  const isLent = isBorrowed(node) || (node.parent !== undefined && objectOf(node.parent) === node);
  const isStable = isPlace(value) || value.is("literal", "address") || isLazy(value) || typeOf(value)?.startsWith("&");
  if (isLent && !isStable && outlivesStatement(node)) {
    throw refusalAt(
      use,
      `What is borrowed from ${quoted(value)} here may be needed after this statement, when it would be gone.`,
    );
  }
}

function outlivesStatement(lent: CodeNode): boolean {
  const statement = statementAround(lent);
  const stored = statement?.part("declarator.value") ?? statement?.children[0]?.part("assignment.value");
  if (stored?.contains(lent)) return lent.pathTo(stored.parent).slice(1).every(mayHoldReference);
  const taker = lent.parent && isBorrowed(lent) ? callTaking(lent.parent)?.call : undefined;
  return ["push", "insert", "push_back"].includes(taker?.name?.text ?? "");
}

/** `items[items.len() - 1] = 0` borrows `items` twice. */
export function checkNoRivalBorrow(value: CodeNode, use: CodeNode): void {
  const selves = value.descendants().filter((node) => node.is("self"));
  const roots = [...occurrencesIn([value]).map(({ node }) => node), ...selves];
  const isNeeded = (place: CodeNode): boolean =>
    !place.contains(use) && roots.some((root) => isSameCode(root, rootOf(place)));
  const around = use.pathTo(statementAround(use)?.parent);
  const rival = around.find((outer) => exclusiveBorrowsBefore(use, outer, value).some(isNeeded));
  if (rival) throw refusalAt(use, `${quoted(rival)} already borrows what ${quoted(value)} needs.`);
}

/** What an index or a call holds on to while it evaluates `use`, in a way that `value` may not share. */
function exclusiveBorrowsBefore(use: CodeNode, outer: CodeNode, value: CodeNode): CodeNode[] {
  const indexed = outer.part("index.object");
  if (indexed) return mutationAt(indexed) ? [indexed] : [];
  if (!outer.is("call")) return [];
  const call = callShape(outer);
  const earlier = call.arguments.map((argument) => argument.value).filter(({ end }) => end <= use.start);
  const exclusive = earlier.filter((argument) => argument.has("mut") || typeOf(argument)?.startsWith("&mut"));
  return [...exclusive, ...busyReceiver(call, value)];
}

/** `items.push(items.len())` is allowed, but only for a plain receiver and an argument that just reads. */
function busyReceiver({ receiver }: CallShape, value: CodeNode): CodeNode[] {
  if (!receiver) return [];
  const isPlain = !receiver.descendants().some((node) => node.is("call", "index"));
  return isPlain && !effectsOf([value]).hasSideEffects ? [] : [receiver];
}
