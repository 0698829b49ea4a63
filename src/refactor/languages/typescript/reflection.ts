// Where a program turns names into data, or data into names.

import type { Binding } from "../../analysis/bindings.js";
import { callTaking } from "../../analysis/calls.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { isTarget } from "../../analysis/expressions.js";
import type { Unit } from "../../analysis/unit.js";
import { nameOfType } from "../../references/hierarchy.js";
import { lastNameOf } from "../../references/paths.js";
import { isEnumMember } from "../../references/values.js";
import { isHandedOn } from "./objects.js";

const LIST_MEMBERS = [
  "Object.keys",
  "Object.entries",
  "Object.getOwnPropertyNames",
  "Object.assign",
  "JSON.stringify",
  "Reflect.ownKeys",
];
const MAKE_KEYS = ["fromEntries", "groups", "env"];

export function reveals(value: CodeNode, binding: Binding, origin: CodeNode): boolean {
  if (binding.scope.type === "object") return isHandedOn(value);
  return binding.isMember ? showsMember(value, binding) : showsDeclaration(value, binding, origin);
}

export function readsTypeName(value: CodeNode): boolean {
  return memberReadOn(value) === "constructor" && memberReadOn(value.parent) === "name";
}

/** Data has no methods, but may have any field. */
export function mayMakeFromData({ kind }: Binding, { nodes }: Unit): boolean {
  return kind !== "function" && nodes.some(makesKeysFromData);
}

/** Its keys come from outside the program. */
export function isParsedData(node: CodeNode): boolean {
  const callee = node.part("call.callee");
  return callee?.text === "JSON.parse" || callee?.part("member.name")?.text === "json";
}

function memberReadOn(object: CodeNode | undefined): string | undefined {
  return object?.is("member.object") ? object.parent?.part("member.name")?.text : undefined;
}

function calleeTaking(value: CodeNode): string {
  return callTaking(value)?.call.node.part("call.callee")?.text ?? "";
}

/** The console shows a function, a class and an object of that class by name. */
function showsDeclaration(value: CodeNode, { kind, name, declaration }: Binding, origin: CodeNode): boolean {
  if (kind === "type" || declaration.type === "enum_declaration") return false;
  const isOwnNameRead = memberReadOn(value) === "name" && lastNameOf(origin)?.text === name;
  return isOwnNameRead || calleeTaking(value).startsWith("console.");
}

function showsMember(value: CodeNode, member: Binding): boolean {
  if (member.kind === "function" || member.name.startsWith("#")) return false;
  if (isEnumMember(member)) {
    // A member of an enum is its value. Only the enum itself holds the names.
    if (lastNameOf(value)?.text !== nameOfType(member.scope)) return false;
    if (value.is("index.object")) return true;
  }
  const callee = calleeTaking(value);
  const hasKeysListed = value.is("loop.iterable") && value.parent?.has("in") === true;
  return isParsedData(value) || hasKeysListed || callee.startsWith("console.") || LIST_MEMBERS.includes(callee);
}

function makesKeysFromData(node: CodeNode): boolean {
  const isComputedKey = node.type === "computed_property_name" || (node.is("index") && isTarget(node));
  return isComputedKey || isParsedData(node) || MAKE_KEYS.includes(node.is("member.name") ? node.text : "");
}
