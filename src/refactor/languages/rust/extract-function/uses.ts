// What a mention of a variable does with it decides whether the new function takes it, `&` it or `&mut` it.

import { languageData } from "../../../../syntax/language-files.js";
import { type Binding, bindingOf, type Occurrence } from "../../../analysis/bindings.js";
import { type CallShape, callOn, callTaking } from "../../../analysis/calls.js";
import type { CodeNode } from "../../../analysis/code-node.js";
import { changesNothing } from "../../../analysis/effects/purity.js";
import { isComparison, isTarget, objectOf, withParentheses } from "../../../analysis/expressions.js";
import { functionShape } from "../../../analysis/functions.js";
import type { Unit } from "../../../analysis/unit.js";
import { typeOf } from "../../../types/infer.js";
import { definitionsReachedBy } from "../../../types/members.js";
import type { Type } from "../../../types/type.js";
import { isListed } from "../../word-lists.js";
import { isCopy } from "../types.js";

/** `may-move` takes a value that may or may not be `Copy`; `unknown` is a method or macro that is not in reach. */
export type Use = "reads" | "changes" | "moves" | "may-move" | "unknown";

const COLLECTIONS = ["Vec", "String", "[", "Hash", "BTree"];

type Receiver = "self" | "&self" | "&mut self";

/** How the standard library's methods of this name usually take their receiver. See `grammars/rust/receivers.json`. */
function usualReceiver({ file }: Unit, method: string): Receiver | undefined {
  if (method.endsWith("_mut")) return "&mut self";
  if (method.startsWith("into") || method.startsWith("unwrap")) return "self";
  const lists = languageData<Record<Receiver, readonly string[]>>(file.language, "receivers");
  const receivers: Receiver[] = ["self", "&self", "&mut self"];
  return receivers.find((receiver) => isListed(lists?.[receiver], method));
}

export function useAt(name: CodeNode): Use {
  let place = withParentheses(name);
  while (place.parent && objectOf(place.parent) === place) {
    const call = callOn(place);
    if (call) return useByMethod(call, place);
    place = withParentheses(place.parent);
  }
  const { parent } = place;
  if (isTarget(place)) return "changes";
  if (parent?.is("address")) return parent.has("mut") ? "changes" : "reads";
  if (place.is("interpolation") || isComparison(parent)) return "reads";
  if (place.closest("opaque") || place.is("call.callee")) return "unknown";
  const taken = callTaking(place);
  if (taken?.call.node.is("macro") && taken.call.name?.text !== "vec!") {
    return taken.call.name?.text.startsWith("write") && taken.call.arguments[0] === taken.argument
      ? "changes"
      : "reads";
  }
  return useOfValue(place);
}

function useOfValue(place: CodeNode): Use {
  const type = typeOf(place);
  if (type?.startsWith("&mut")) return "changes";
  const copies = isCopy(place.unit, type);
  const patterns = place.is("branch.condition")
    ? place.parent?.parts("branch.arm").flatMap((arm) => arm.parts("case.test"))
    : place.parent?.parts("declarator.target");
  const pieces = patterns?.flatMap((pattern) => pattern.descendants()) ?? [];
  if (pieces.some((piece) => piece.has("ref") && piece.text.includes("ref mut"))) return "changes";
  const bindsNothing =
    pieces.length > 0 &&
    !pieces.some((piece) => piece.unit.scopes.occurrenceAt(piece)?.declares && !piece.parent?.has("ref"));
  const isIgnored = place.is("declarator.value") && place.parent?.child("pattern")?.text === "_";
  if (copies || bindsNothing || isIgnored || place.is("index")) return "reads";
  return copies === false ? "moves" : "may-move";
}

function useByMethod(call: CallShape, receiver: CodeNode): Use {
  const { unit } = receiver;
  const type = typeOf(receiver);
  const whenTaken = type?.startsWith("&") || isCopy(unit, type) ? "reads" : "moves";
  const [definition] = definitionsReachedBy(call);
  const written = definition && functionShape(definition).receiver;
  if (written?.has("&")) return written.has("mut") ? "changes" : "reads";
  if (written) return whenTaken;
  // Reading from `&[u8]` moves the borrow itself along.
  if (type?.startsWith("&") && !type.startsWith("&mut") && !type.includes("[u8]")) return "reads";

  const method = call.name?.text ?? "";
  const usual = usualReceiver(unit, method);
  if (usual === "&mut self") return "changes";
  if (usual === "&self") return "reads";
  if (type === undefined || type.startsWith("&mut")) return "unknown";
  // A collection's `last` and `join` only borrow it.
  const isCollection = COLLECTIONS.some((start) => type.startsWith(start));
  if (usual === "self" && (!isCollection || method.startsWith("into"))) return whenTaken;
  return (isCollection || isCopy(unit, type)) && changesNothing(call) ? "reads" : "unknown";
}

export function isDeclaredMutable({ node }: Binding): boolean {
  return node.parent?.has("mut") === true && node.parent.type !== "reference_pattern";
}

/** The expression that a variable gets its first value from, through a pattern or a loop too. */
export function originOf({ declaration }: Binding): CodeNode | undefined {
  if (declaration.is("loop.target")) return declaration.enclosing("loop")?.part("loop.iterable");
  if (declaration.parent?.is("case.test")) return declaration.enclosing("branch")?.part("branch.condition");
  return declaration.part("declarator.value");
}

/** The variables and the `self` that an expression mentions. */
export function rootsIn(value: CodeNode): CodeNode[] {
  return value
    .descendants()
    .filter((node) => node.is("self") || ["variable", "parameter"].includes(bindingOf(node)?.kind ?? ""));
}

export function mayChange(mentions: readonly Occurrence[]): boolean {
  return mentions.some(({ node, declares }) => !declares && ["changes", "unknown"].includes(useAt(node)));
}

/** Whether a value of the type may hold a borrow. */
export function mayBorrow(type: Type | undefined): boolean {
  return type === undefined || ["&", "'", "Iter"].some((sign) => type.includes(sign));
}
