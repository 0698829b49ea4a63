// TypeScript checks a body against the types of its signature. An argument may have a narrower one, under which the
// body no longer compiles: a test can never hold, an optional member is missing, a list takes fewer kinds of element.

import type { Binding } from "../../../analysis/bindings.js";
import { bindingOf, functionAround, isDeclaredWith, valueGivenTo, writesOf } from "../../../analysis/bindings.js";
import { callTaking } from "../../../analysis/calls.js";
import type { CodeNode } from "../../../analysis/code-node.js";
import {
  isLiteral,
  isPlace,
  isTarget,
  otherOperandOf,
  rootOf,
  withoutParentheses,
  withParentheses,
} from "../../../analysis/expressions.js";
import { isOptionalChain } from "../../../analysis/flow/evaluation.js";
import { exitsOf } from "../../../analysis/flow/exits.js";
import { functionShape } from "../../../analysis/functions.js";
import type { Unit } from "../../../analysis/unit.js";
import type { Fit, Transfer } from "../../../inline-function/language.js";
import { logicOf } from "../../../inline-function/room/logic.js";
import { closureOf } from "../../../references/hierarchy.js";
import { expectedTypeOf } from "../../../types/expected.js";
import { isScalar } from "../../../types/immutable.js";
import { explicitTypeOf, resolveAlias, typeOf } from "../../../types/infer.js";
import { classNamed } from "../../../types/members.js";
import type { Type } from "../../../types/type.js";
import { splitType, wordsOfType } from "../../../types/type.js";
import { isNarrowedHere, isTested } from "../narrowed-references.js";
import { hasTypes } from "../variables.js";

const OPEN_MARKS = ["?:", "Partial<", "Record<", "string]:"];
const WIDEST = ["any", "unknown"];

export function fit(transfer: Transfer): Fit {
  const { value, type, place } = transfer;
  // Called in place, it would get its object as `this`.
  if (withParentheses(place).is("call.callee") && value.is("member", "index")) return "declare";
  if (type === undefined || !hasTypes(value.unit)) return "same";
  if (isScalar(value.unit, type)) return fitOfScalar(transfer, type);
  const isReturnedArgument = transfer.role === "argument" && withParentheses(place).parent?.is("return");
  if (expectedTypeOf(place) === type && !isReturnedArgument) return "same";
  if (isOnlyShown(place) && !value.is("closure")) return "same";
  if (takesTypeFromPlace(value, type)) return "convert";
  return transfer.role === "argument" ? fitOfArgument(transfer, type) : fitOfResult(transfer, type);
}

export function hasType(value: CodeNode, type: Type): boolean {
  return isScalar(value.unit, type)
    ? isWideScalar(value, type) || isLiteral(value)
    : typeOf(value) === type && !takesTypeFromPlace(value, type);
}

/** The `true` of `{ ok: true }` would become any boolean, and a closure's parameters would have no type. */
export function needsWrittenType(value: CodeNode): boolean {
  const inner = withoutParentheses(value);
  if (inner.is("branch")) return inner.parts("branch.arm", "branch.otherwise").some(needsWrittenType);
  if (inner.is("closure")) return functionShape(inner).parameters.some(({ type }) => !type);
  const members = inner.type === "object" ? inner.children.flatMap((entry) => entry.child("value") ?? []) : [];
  return members.some((member) => (isLiteral(member) && member.type !== "number") || needsWrittenType(member));
}

/** `5 === 6` does not compile, nor does `if ("text")`, nor `kind === "c"` where `kind` is `"a" | "b"`. */
function fitOfScalar({ value, place, role }: Transfer, type: Type): Fit {
  const holder = variableHolding(place);
  const uses = [place, ...(holder?.occurrences.map(({ node }) => node) ?? [])];
  // Of several results, it is enough that one can be equal to what they are compared with.
  const isAmongResults = (use: CodeNode): boolean =>
    role === "one of several results" &&
    exitsOf(functionAround(value).children).some(({ values }) => values[0]?.text === otherOperandOf(use)?.text);
  if (isLiteral(value)) {
    return uses.some((use) => rejectsLiteral(use, type) && !isAmongResults(use)) ? "convert" : "same";
  }
  if (isWideScalar(value, type)) return "same";
  const isAssignedLater = holder !== undefined && writesOf(holder).length > 1;
  const isElement = withParentheses(place).parent?.type === "array" && typeOf(value) !== undefined;
  return isAssignedLater || isElement || uses.some((use) => isComparedWithLiteral(use, type)) ? "convert" : "same";
}

function fitOfArgument({ value, place }: Transfer, type: Type): Fit {
  const node = withParentheses(place);
  const uses = [place, ...(variableHolding(place)?.occurrences.map((use) => use.node) ?? [])];
  const isNarrowed = uses.some(isNarrowedHere) || isLeftOfFallback(node);
  const cannotBeNarrowed = !isPlace(value) || value.is("index") || isOptionalChain(value);
  if (isNarrowed && cannotBeNarrowed) return "declare";
  if (isNarrowed && isWide(place, type) && mayBeNarrowedAlready(value)) return "convert";
  if (typeOf(value) === type) return "same";
  return !isNarrowed && !isWide(place, type) && readsScalarMember(node) ? "same" : "convert";
}

function fitOfResult({ value, place }: Transfer, type: Type): Fit {
  const actual = typeOf(value);
  if (actual === type) return "same";
  const holder = variableHolding(place);
  const isElement = withParentheses(place).parent?.type === "array";
  const mayBeGivenMore = isElement || (holder !== undefined && writesOf(holder).length > 1);
  const isOpen = isWide(place, type) || hasOptionalMembers(value, type);
  return actual !== undefined || mayBeGivenMore || isOpen || mayBeAnything(value) ? "convert" : "same";
}

/** The variable that takes its type from the value in this place. */
function variableHolding(place: CodeNode): Binding | undefined {
  const node = withParentheses(place);
  const declarator = node.is("declarator.value") ? node.parent : undefined;
  const target = declarator?.part("declarator.type") ? undefined : declarator?.part("declarator.target");
  return target && bindingOf(target);
}

/** Whether nothing is done with the value in this place but to print it. */
function isOnlyShown(place: CodeNode): boolean {
  const node = withParentheses(place);
  return node.parent?.is("interpolation") === true || callTaking(node)?.call.receiver?.text === "console";
}

/** Any object that could be passed has the `price` of `item.price`, and as a number. */
function readsScalarMember(use: CodeNode): boolean {
  const member = use.is("member.object") ? use.parent : undefined;
  if (!member || isTarget(member) || variableHolding(member)) return false;
  const type = typeOf(member);
  return type !== undefined && isScalar(use.unit, type) && !isComparedWithLiteral(member, type);
}

function isLeftOfFallback({ parent, field }: CodeNode): boolean {
  return parent?.operator === "??" && field === "left";
}

/** An enum is a union of its members. */
export function isUnion({ unit }: CodeNode, type: Type): boolean {
  return splitType(resolveAlias(unit, type), "|").length > 1 || classNamed(unit, type)?.type === "enum_declaration";
}

export function isWide(near: CodeNode, type: Type): boolean {
  return isUnion(near, type) || WIDEST.includes(type);
}

/** What is worked out from a value of type `any` has that type too, and the parameters of its callbacks have none. */
function mayBeAnything(value: CodeNode): boolean {
  const root = rootOf(value.part("call.callee") ?? value);
  return value.is("cast") || root.text === "JSON" || WIDEST.includes(typeOf(root) ?? "");
}

/** A value of another type can stand for this one without having all of its members. */
export function hasOptionalMembers({ unit }: CodeNode, type: Type): boolean {
  const words = closureOf(wordsOfType(type), (word) => wordsOfType(shapeText(unit, word)));
  return [type, ...words.map((word) => shapeText(unit, word))].some((text) =>
    OPEN_MARKS.some((mark) => text.includes(mark)),
  );
}

function shapeText(unit: Unit, name: string): string {
  const isDeclared = unit.scopes.lookup(name, unit.root.children[0] ?? unit.root, "type") !== undefined;
  const declaration = isDeclared ? classNamed(unit, name) : undefined;
  return declaration?.is("interface") ? declaration.text : "";
}

function takesTypeFromPlace(value: CodeNode, type: Type): boolean {
  if (value.type === "array") return value.children.length === 0 || !isScalar(value.unit, type.slice(0, -"[]".length));
  if (value.is("branch")) {
    return value.parts("branch.arm", "branch.otherwise").some((arm) => takesTypeFromPlace(arm, type));
  }
  const isBareConstruction = value.is("construction") && type.includes("<") && !value.child("type_arguments");
  return value.is("closure") || isBareConstruction || ["object", "null", "undefined"].includes(value.type);
}

function mayBeNarrowedAlready(value: CodeNode): boolean {
  const binding = bindingOf(value);
  if (binding?.kind !== "parameter") return !binding?.declaration.part("declarator.value")?.is("call");
  return binding.occurrences.some(({ node }) => node.start < value.start && isNarrowedHere(node));
}

/** Whether a value has all of a type such as `string`, and not only some of its values. */
function isWideScalar(value: CodeNode, type: Type): boolean {
  if (value.is("template") || (value.is("binary") && !logicOf(value))) return !isLiteral(value);
  if (typeOf(value) !== type || isLiteral(value) || value.is("branch")) return false;
  const binding = bindingOf(value);
  const given =
    binding && !explicitTypeOf(binding) && isDeclaredWith(binding, "const") ? valueGivenTo(binding.node) : undefined;
  return !given || isWideScalar(given, type);
}

function isComparedWithLiteral(use: CodeNode, type: Type): boolean {
  const node = withParentheses(use);
  const isSwitchedOn = node.is("branch.condition") && node.parent?.is("breakable") === true;
  const other = otherOperandOf(node);
  const isEquality = ["===", "!==", "==", "!="].includes(node.parent?.operator ?? "");
  return isSwitchedOn || (isEquality && other !== undefined && !isWideScalar(other, type));
}

function rejectsLiteral(use: CodeNode, type: Type): boolean {
  const node = withParentheses(use);
  if (isTested(node) && !node.parent?.is("breakable")) return type !== "boolean";
  const other = otherOperandOf(node);
  // A parameter may get a literal too.
  const isBesideParameter = other !== undefined && bindingOf(other)?.kind === "parameter" && isNarrowedHere(node);
  return isLeftOfFallback(node) || isBesideParameter || isComparedWithLiteral(node, type);
}
