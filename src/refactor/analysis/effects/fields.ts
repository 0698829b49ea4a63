// What a file shows of a field: who assigns it, and whether reading it runs code.

import { typeOf } from "../../types/infer.js";
import { classNamed } from "../../types/members.js";
import { pointeeOf } from "../../types/standard-library.js";
import type { Binding } from "../bindings.js";
import { bindingOf, isDeclaredWith } from "../bindings.js";
import type { CodeNode } from "../code-node.js";
import { isTarget } from "../expressions.js";
import { methodAround, receiverBinding } from "../functions.js";
import type { Unit } from "../unit.js";

const assignedFields = new WeakMap<Unit, ReadonlyMap<string, CodeNode[]>>();

/** The targets of all assignments to a field of this name, on any object. */
export function assignmentsToField(unit: Unit, name: string): CodeNode[] {
  const byName = assignedFields.get(unit) ?? assignedFieldsIn(unit);
  assignedFields.set(unit, byName);
  return byName.get(name) ?? [];
}

function assignedFieldsIn({ nodes }: Unit): Map<string, CodeNode[]> {
  const byName = new Map<string, CodeNode[]>();
  for (const node of nodes) {
    const isField = node.is("member", "state", "call") || (node.is("name") && bindingOf(node)?.isMember);
    if (!isField || !isTarget(node) || node.is("declarator.target")) continue;
    const name = (node.part("member.name") ?? node.part("call.name") ?? node).text;
    byName.set(name, [...(byName.get(name) ?? []), node]);
  }
  return byName;
}

/** Whether a field of the method's own object keeps the value that it was made with. */
export function isSettledField(name: CodeNode): boolean {
  const namesakes = name.unit.scopes.membersNamed(name.text);
  const assignments = assignmentsToField(name.unit, name.text);
  if (isInConstructor(name) && assignments.length > 0) return false;
  if (namesakes.length > 0 && namesakes.every(isFinal)) return true;

  const isOwn = !name.is("member.name") || isOwnObject(name.parent?.part("member.object"));
  const isDefinedHere = namesakes.length > 0 || assignments.length > 0;
  return isOwn && isDefinedHere && !mayBeSetFromOutside(name, namesakes) && assignments.every(isInConstructor);
}

export function isInConstructor(node: CodeNode): boolean {
  return node.enclosing("function")?.is("constructor") === true;
}

function isFinal(binding: Binding): boolean {
  return binding.kind === "constant" || ["final", "readonly", "const"].some((word) => isDeclaredWith(binding, word));
}

function mayBeSetFromOutside(name: CodeNode, namesakes: readonly Binding[]): boolean {
  const { typed, noConstructors, bareCalls } = name.unit.dialect.traits;
  const isProperty = ({ kind, declaration }: Binding): boolean =>
    kind !== "field" || declaration.children.some((child) => child.field === "accessors" || child.is("getter"));
  if (noConstructors || namesakes.some(isProperty)) return true;
  // Ruby's `attr_accessor :total` writes `@total`.
  if (bareCalls) return name.unit.file.text.includes(`:${name.text.slice(1)}`);
  return typed && !namesakes.every((binding) => isDeclaredWith(binding, "private"));
}

/** `this`, or the name that a method gives its receiver. */
export function isOwnObject(object: CodeNode | undefined): boolean {
  if (!object || object.is("self")) return object !== undefined;
  const binding = bindingOf(object);
  const method = binding && methodAround(object);
  return method !== undefined && binding === receiverBinding(method);
}

const getters = new WeakMap<Unit, CodeNode[]>();

/** The functions that reading a property of this name may run, in any class or object of the file. */
export function gettersNamed(name: CodeNode): CodeNode[] {
  const { unit, text } = name;
  const all = getters.get(unit) ?? unit.nodes.filter((node) => node.is("getter"));
  getters.set(unit, all);
  const nameOf = (getter: CodeNode): CodeNode | undefined =>
    getter.part("function.name") ?? getter.enclosing("field")?.part("declarator.target");
  return all.filter(
    (getter) => nameOf(getter)?.text === text && mayBelongTo(getter, name.parent?.part("member.object")),
  );
}

/** A getter of a class with no base is out of the question for an object that is known to be of another class. */
function mayBelongTo(getter: CodeNode, object: CodeNode | undefined): boolean {
  const owner = getter.enclosing("class", "allocation");
  const type = object && typeOf(object);
  const other = type && classNamed(getter.unit, pointeeOf(getter.unit, type).name);
  const isUnrelated = (node: CodeNode): boolean =>
    node.is("class") && !node.is("interface") && !node.part("class.base");
  return !(owner && other && owner !== other && isUnrelated(owner) && isUnrelated(other));
}
