// The generic functions of the standard library, whose results depend on the structure of their argument.

import { bindingOf } from "../../../analysis/bindings.js";
import { callShape } from "../../../analysis/calls.js";
import type { CodeNode } from "../../../analysis/code-node.js";
import { functionShape } from "../../../analysis/functions.js";
import { typeOf, typeOfLibraryMember } from "../../../types/infer.js";
import { commonType, shapeOf, splitType, type Type } from "../../../types/type.js";
import { arrayOf, typescriptTypes } from "../types.js";
import { resultOfCallback } from "./functions.js";
import { structureOf } from "./properties.js";

const RESULTS: Readonly<Record<string, (argument: CodeNode) => Type | undefined>> = {
  "Array.from": (iterable) => ifKnown(typeOfLibraryMember(iterable, "for"), arrayOf),
  "Object.values": (object) => ifKnown(typeOfValues(object), arrayOf),
  "Object.entries": (object) => ifKnown(typeOfValues(object), (value) => `[string, ${value}][]`),
  "Promise.all": (promises) => ifKnown(typeOfAllAwaited(promises), (all) => `Promise<${all}>`),
};

export function typeOfBuiltInCall(node: CodeNode): Type | undefined {
  const { receiver, name, arguments: given } = callShape(node);
  const [only, other] = given;
  if (!receiver || bindingOf(receiver) || !only || node.child("type_arguments")) return undefined;
  const written = `${receiver.text}.${name?.text}`;
  if (!other) return RESULTS[written]?.(only.value);
  return written === "Array.from" ? ifKnown(resultOfCallback(other.value), arrayOf) : undefined;
}

function ifKnown(type: Type | undefined, wrap: (type: Type) => Type): Type | undefined {
  return type && wrap(type);
}

/** The one type of all properties of a `Record` or an object type. */
function typeOfValues(object: CodeNode): Type | undefined {
  const shape = structureOf(object);
  if (shape?.name === "Record") return shape.arguments[1];
  if (shape?.name !== "{}") return undefined;
  const fields = shape.arguments.map((field) => splitType(field, ":"));
  return commonType(fields.map(([key, type, more]) => (more || key?.endsWith("?") ? undefined : type)));
}

function typeOfAllAwaited(promises: CodeNode): Type | undefined {
  const isTuple = promises.type === "array" && !promises.children.some((element) => element.is("spread"));
  if (!isTuple) return ifKnown(typeOfLibraryMember(promises, "for"), (element) => arrayOf(awaited(element)));
  const types = promises.children.map((element) => ifKnown(typeOf(element), awaited));
  return types.every(Boolean) ? `[${types.join(", ")}]` : undefined;
}

function awaited(type: Type): Type {
  const { name, arguments: given } = shapeOf(type, typescriptTypes);
  return (name === "Promise" && given[0]) || `Awaited<${type}>`;
}

/** The type of `new Map(users.map((user) => [user.id, user]))`, or of a map that is made from pairs. */
export function typeOfMapFrom(entries: CodeNode): Type | undefined {
  const [key, value] = pairWrittenIn(entries)?.children.map(typeOf) ?? pairIn(entries);
  return key && value && `Map<${key}, ${value}>`;
}

function pairWrittenIn(entries: CodeNode): CodeNode | undefined {
  const call = entries.is("call") ? callShape(entries) : undefined;
  const callback = call?.name?.text === "map" ? call.arguments[0]?.value : undefined;
  const body = callback?.is("closure") ? functionShape(callback).body : undefined;
  return body?.type === "array" && body.children.length === 2 ? body : undefined;
}

function pairIn(entries: CodeNode): readonly Type[] {
  const shape = shapeOf(typeOfLibraryMember(entries, "for") ?? "", typescriptTypes);
  return shape.name === "()" ? shape.arguments : [];
}
