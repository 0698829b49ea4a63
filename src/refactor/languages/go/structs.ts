// Who makes a Go struct, and who would notice that it has one more field.

import { bindingOf, readsOf } from "../../analysis/bindings.js";
import { callTaking } from "../../analysis/calls.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { isExpression } from "../../analysis/expressions.js";
import { functionShape } from "../../analysis/functions.js";
import { startsWithCapital } from "../../analysis/names.js";
import { refusalAt } from "../../outcome.js";
import { typeOf } from "../../types/infer.js";
import { classNamed } from "../../types/members.js";
import { pointeeOf } from "../../types/standard-library.js";
import { wordsOfType } from "../../types/type.js";

/** The struct of a method's receiver. Refuses one that is printed or compared whole. */
export function structOf(method: CodeNode): CodeNode {
  const { unit } = method;
  const { name } = pointeeOf(unit, functionShape(method).receiver?.part("declarator.type")?.text ?? "");
  const struct = classNamed(unit, name);
  if (struct?.unit !== unit || struct.part("class.body")?.type !== "struct_type") {
    throw refusalAt(method, "The receiver is not a struct that this file declares.");
  }
  const isWhole = (node: CodeNode): boolean => isExpression(node) && wordsOfType(typeOf(node) ?? "").includes(name);
  const isShown = (node: CodeNode): boolean => SHOWING_PACKAGES.includes(callTaking(node)?.call.receiver?.text ?? "");
  const shown = unit.nodes.find((node) => isShown(node) && isWhole(node));
  if (!shown) return struct;
  throw refusalAt(
    shown,
    "The struct is printed or compared whole here, so a new field would show.",
    "Use `extract-constant`.",
  );
}

const SHOWING_PACKAGES = ["fmt", "log", "reflect"];

/** The braces of the literals that make the struct. Undefined if one can come into being in any other way. */
export function literalsOf(struct: CodeNode): CodeNode[] | undefined {
  const mentions = mentionsOf(struct);
  const isSeenOutside = isImportable(struct) || struct.unit.neighbours(nameOf(struct)).length > 0;
  if (isSeenOutside || !mentions.every((name) => isLiteralType(name) || cannotMakeOne(name))) return undefined;
  return mentions.filter(isLiteralType).flatMap((name) => name.parent?.child("body") ?? []);
}

/** Refuses if a literal that gives no value for a new field may not compile. */
export function checkNotListedByPosition(struct: CodeNode): void {
  const name = nameOf(struct);
  const inOtherFiles = struct.unit
    .neighbours(name)
    .flatMap(({ nodes }) => nodes.filter((node) => node.is("name") && node.text === name));
  const positional = [...mentionsOf(struct), ...inOtherFiles].find(mayListByPosition);
  const fields = struct.unit.scopes.declaredIn(struct);
  const isOpen = isImportable(struct) && fields.every((field) => startsWithCapital(field.name));
  if (!positional && !isOpen) return;
  throw refusalAt(
    positional ?? struct,
    "Other code may list this struct's fields by position.",
    "Use `extract-constant` or `extract-variable`.",
  );
}

function nameOf(struct: CodeNode): string {
  return struct.part("class.name")?.text ?? "";
}

function mentionsOf(struct: CodeNode): CodeNode[] {
  const binding = bindingOf(struct.part("class.name") ?? struct);
  return binding ? readsOf(binding).map(({ node }) => node) : [];
}

function isImportable(struct: CodeNode): boolean {
  return startsWithCapital(nameOf(struct)) && struct.unit.root.children[0]?.text !== "package main";
}

/** `T{1, 2}`, or a list such as `[]T{{1, 2}}` that leaves the name out. */
function mayListByPosition(name: CodeNode): boolean {
  const literal = name.enclosing("allocation");
  if (!literal?.child("type")?.contains(name)) return false;
  const body = literal.child("body");
  const lists = isLiteralType(name)
    ? [body]
    : (body?.descendants().filter((node) => node !== body && node.type === "literal_value") ?? []);
  return !lists.every(isKeyed);
}

function isLiteralType(name: CodeNode): boolean {
  return name.parent?.type === "composite_literal";
}

/** A pointer type, a parameter and an unnamed result bring no zero value of the struct into being. */
function cannotMakeOne(name: CodeNode): boolean {
  const { parent } = name;
  const isNamedResult = parent?.parent?.field === "result" && parent.part("declarator.target") !== undefined;
  const isPointer = parent?.type === "pointer_type" && !name.enclosing("allocation")?.child("type")?.contains(name);
  return isPointer || name.field === "result" || (parent?.is("parameter") === true && !isNamedResult);
}

export function isKeyed(body: CodeNode | undefined): boolean {
  return body?.children.every(({ type }) => type === "keyed_element") ?? true;
}
