// Some variables have a type that depends on the code round them, which a signature has to spell out.

import { type Binding, bindingOf, isDeclaredWith, readsOf, valueGivenTo } from "../../../analysis/bindings.js";
import { callOn, callTaking } from "../../../analysis/calls.js";
import type { CodeNode } from "../../../analysis/code-node.js";
import { rootOf } from "../../../analysis/expressions.js";
import { expectedTypeOf } from "../../../types/expected.js";
import { explicitTypeOf, typeOf } from "../../../types/infer.js";
import { commonType, type Type } from "../../../types/type.js";
import { membersOfUnion } from "../inference/properties.js";
import { arrayOf } from "../types.js";
import { factsAt } from "./facts.js";

/** The type of a variable, where the usual inference says too little or too much. */
export function spelledType(binding: Binding, inferred: Type | undefined): Type | undefined {
  if (explicitTypeOf(binding)) return inferred;
  if (isEvolvingArray(binding)) return inferred ?? typeOfPushed(binding);
  if (inferred && isTakenFromTested(binding, inferred)) return undefined;
  const value = isDeclaredWith(binding, "const") ? valueGivenTo(binding.node) : undefined;
  const literals = value && literalsOf(value);
  return literals && readsOf(binding).some(({ node }) => mayNeedLiteral(node))
    ? [...new Set(literals)].join(" | ")
    : inferred;
}

/** `"open" | "closed"`, for a choice between those strings in a place where `string` may not do. */
export function literalTypeOf(value: CodeNode): Type | undefined {
  const variable = bindingOf(value.is("declarator.value") ? (value.parent?.part("declarator.target") ?? value) : value);
  if (variable) return isEvolvingArray(variable) ? undefined : spelledType(variable, undefined);
  const literals = literalsOf(value);
  const isNeeded = value.is("case.test") || (mayNeedLiteral(value) && !isInUntypedObject(value));
  return literals && isNeeded ? [...new Set(literals)].join(" | ") : undefined;
}

/** After `const state = { mode: "open" }`, any string may be assigned to `state.mode`. */
function isInUntypedObject(value: CodeNode): boolean {
  const whole = value.pathTo().find(({ parent }) => parent?.type !== "pair" && !parent?.is("allocation"));
  return whole?.is("declarator.value") === true && !whole.parent?.part("declarator.type");
}

/** A copy of what a test has narrowed has the narrower type, and inference goes by the declared one. */
function isTakenFromTested({ node, declaration }: Binding, type: Type): boolean {
  const value = declaration.part("declarator.value");
  if (!value || membersOfUnion(node.unit, type).length <= 1) return false;
  const copied = alternativesOf(value).flatMap(({ text }) => [text, `${text}.${node.text}`]);
  return factsAt(declaration).some(({ test }) => test.descendants().some(({ text }) => copied.includes(text)));
}

/** The expressions of which one gives this its value. */
function alternativesOf(value: CodeNode): CodeNode[] {
  if (value.is("branch")) return value.parts("branch.arm", "branch.otherwise").flatMap(alternativesOf);
  const passesOn =
    value.is("parenthesized") || value.type === "non_null_expression" || value.children[1]?.is("guarded");
  return passesOn ? value.children.flatMap(alternativesOf) : [value];
}

/** `const rows = []` has the type of what the same function goes on to put in it. */
export function isEvolvingArray(binding: Binding): boolean {
  return !explicitTypeOf(binding) && binding.kind === "variable" && valueGivenTo(binding.node)?.text === "[]";
}

function typeOfPushed(binding: Binding): Type | undefined {
  const calls = binding.occurrences.flatMap(({ node }) => callOn(node) ?? []);
  const pushes = calls.filter(({ name }) => name?.text === "push" || name?.text === "unshift");
  const element = commonType(pushes.flatMap((call) => call.arguments.map(({ value }) => typeOf(value))));
  return element && arrayOf(element);
}

/** The strings that an expression chooses between. */
function literalsOf(value: CodeNode): string[] | undefined {
  const alternatives = alternativesOf(value);
  return alternatives.every(({ type }) => type === "string") ? alternatives.map(({ text }) => text) : undefined;
}

function mayNeedLiteral(use: CodeNode): boolean {
  if (use.parent?.is("binary")) return false;
  const expected = expectedTypeOf(use);
  if (expected) return !["string", "any", "unknown"].includes(expected);
  const callee = callTaking(use)?.call.node.part("call.callee");
  const isImported = callee !== undefined && bindingOf(rootOf(callee))?.kind === "import";
  return isImported || use.is("shorthand") || use.parent?.type === "pair" || use.parent?.is("index") === true;
}

/** A type that is written over several lines, on one, unless its line breaks mean something. */
export function onOneLine(type: Type | undefined): Type | undefined {
  const lines = type?.split("\n").map((line) => line.trim()) ?? [];
  const isSeparated = (line: string): boolean => [";", ",", "{"].some((end) => line.endsWith(end));
  return type && !type.includes("//") && lines.slice(0, -1).every(isSeparated) ? lines.join(" ") : type;
}
