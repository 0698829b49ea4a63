// A Go struct or array is copied when it is passed or returned, so code that changes one in place needs its address.

import type { TextEdit } from "../../../../syntax/text-edit.js";
import type { Binding } from "../../../analysis/bindings.js";
import { callOn, callTaking } from "../../../analysis/calls.js";
import type { CodeNode } from "../../../analysis/code-node.js";
import { mutationAt } from "../../../analysis/effects/mutations.js";
import { objectOf, withParentheses } from "../../../analysis/expressions.js";
import { functionShape } from "../../../analysis/functions.js";
import type { Unit } from "../../../analysis/unit.js";
import type { Site } from "../../../extract-function/site.js";
import { isScalar } from "../../../types/immutable.js";
import { typeOf } from "../../../types/infer.js";
import { definitionsReachedBy } from "../../../types/members.js";
import { shapeOf, type Type } from "../../../types/type.js";
import { goTypes, underlyingType } from "../types.js";

/** Types of the standard library whose copies are as good as the original. */
const SHARED_BY_COPIES = [
  "error",
  "any",
  "time.Time",
  "time.Duration",
  "reflect.Value",
  "reflect.Type",
  "context.Context",
  "net.Conn",
  "http.ResponseWriter",
  "http.Handler",
  "http.Header",
  "url.Values",
  "os.FileInfo",
  "testing.TB",
  "hash.Hash",
];
const NEVER_COPIED = ["strings.Builder", "sync."];
/** Functions that are done with a pointer when they return. */
const FORGETS_POINTER = ["Unmarshal", "Decode", "Sscan", "Scan", "Fprint", "Fscan", "Read", "As", "Print"];

/** Whether a value of the type only refers to its data, as a pointer, a slice, a map or an interface does. */
function refersToData(unit: Unit, type: Type): boolean {
  const underlying = underlyingType(unit, type);
  if (["*", "[]", "map", "chan", "func"].includes(shapeOf(underlying, goTypes).name)) return true;
  return (
    SHARED_BY_COPIES.includes(underlying) ||
    ["interface", "io.", "chan<-"].some((start) => underlying.startsWith(start))
  );
}

/** Whether this mention changes, or takes the address of, the variable's own storage. */
export function touchesStorage(name: CodeNode, type: Type): boolean {
  const { unit } = name;
  const outer = withParentheses(name);
  if (outer.parent?.is("address")) return true;
  const call = callOn(outer);
  const [definition] = call ? definitionsReachedBy(call) : [];
  const receiver = definition && functionShape(definition).receiver?.part("declarator.type");
  if (receiver) return receiver.text.startsWith("*") && !type.startsWith("*");
  if (refersToData(unit, type) || isScalar(unit, type)) return false;
  if (call || outer.parent?.type === "slice_expression") return outer.is("member.object", "index.object");
  const part = outer.parent && objectOf(outer.parent) === outer ? outer.parent : undefined;
  if (!part) return false;
  return mutationAt(name)?.node === part || touchesStorage(part, typeOf(part) ?? "?");
}

export function needsPointer(binding: Binding, type: Type, site: Site): boolean {
  const isAliased = site
    .mentionsOutside(binding)
    .some(({ node }) => node.start < site.first.start && keepsAddress(node));
  return isAliased || site.mentionsOf(binding).some(({ node }) => touchesStorage(node, type));
}

/** Whether a pointer into the variable is made here, and may be kept. */
export function keepsAddress(name: CodeNode): boolean {
  const mutation = mutationAt(name);
  if (mutation?.kind !== "borrowed" || !touchesStorage(name, typeOf(name) ?? "?")) return false;
  if (mutation.node.type === "slice_expression") return !callTaking(mutation.node);
  const callee = callTaking(mutation.node)?.call.name?.text ?? "";
  return !FORGETS_POINTER.some((start) => callee.startsWith(start));
}

export function mustNotBeCopied(type: Type | undefined): boolean {
  return NEVER_COPIED.some((start) => type?.startsWith(start));
}

/** What must change at a mention, now that the name is that of a pointer. */
export function dereference(name: CodeNode, type: Type): TextEdit[] {
  const { parent, unit } = name;
  if (parent?.is("address")) return [{ start: parent.start, end: name.start, text: "" }];
  const underlying = underlyingType(unit, type);
  const isStruct =
    underlyingType(unit, shapeOf(type, goTypes).name).startsWith("struct") ||
    mustNotBeCopied(type) ||
    type === "bytes.Buffer";
  const isArray = shapeOf(underlying, goTypes).name === "[n]";
  if ((name.is("member.object") && isStruct) || (name.is("index.object") && isArray)) return [];
  const isOperand = name.is("member.object", "index.object", "call.callee", "cast.value");
  // `total/*count` would open a comment.
  const needsParentheses = isOperand || unit.file.text[name.start - 1] === "/";
  return [{ start: name.start, end: name.end, text: needsParentheses ? `(*${name.text})` : `*${name.text}` }];
}
