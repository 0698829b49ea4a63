import { bindingOf } from "../analysis/bindings.js";
import { callOn } from "../analysis/calls.js";
import type { CodeNode } from "../analysis/code-node.js";
import { sourceOf } from "../analysis/effects/identity.js";
import type { Unit } from "../analysis/unit.js";
import { hasWord } from "../languages/word-lists.js";
import { typeOf } from "./infer.js";
import { typeDataOf } from "./standard-library.js";
import type { Type } from "./type.js";

/** A number, a boolean, or a string that is a value: nothing can change it, and it cannot be null. */
export function isScalar(unit: Unit, type: Type | undefined): boolean {
  return type !== undefined && hasWord(typeDataOf(unit).scalars, type);
}

/** Whether an expression is known to have a value that nothing can change. */
export function hasImmutableType(node: CodeNode, { orNull = true } = {}): boolean {
  if (node.is("literal")) return true;
  const type = typeOf(node);
  if (type === undefined) return isNumberLiteral(node) || (orNull && isSeenAsString(node));
  return isScalar(node.unit, type) || (orNull && hasWord(typeDataOf(node.unit).immutable, type));
}

/** Where no types are written, `name.toUpperCase()` still shows that `name` is a string. */
function isSeenAsString(node: CodeNode): boolean {
  const { ofStrings } = node.unit.dialect.library;
  const mentions = bindingOf(node)?.occurrences.map((occurrence) => occurrence.node) ?? [node];
  return ofStrings.size > 0 && mentions.some((mention) => ofStrings.has(callOn(mention)?.name?.text ?? ""));
}

function isNumberLiteral(node: CodeNode): boolean {
  return node.is("literal") || (node.is("binary", "unary", "parenthesized") && node.children.every(isNumberLiteral));
}

/** Whether a copy of this value is known to share its contents with the original, as a pointer or a slice does. */
export function isReference(node: CodeNode): boolean {
  const { types } = node.unit.dialect;
  // C#'s `as` converts only to a reference type.
  if (sourceOf(node).type === "as_expression" && !typeOf(node)?.endsWith("?")) return true;
  const type = typeOf(node);
  return !types.isReference || (type !== undefined && types.isReference(node.unit, type));
}
