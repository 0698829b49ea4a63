// In `let scores = vec![72, 85]; let mut total = 0; for s in &scores { total += s; }` all the numbers have one type.
// This follows such links until one states the type. If none does, and nothing else is done with them, it is `i32`.

import { type Binding, bindingOf, isLocal, valueGivenTo } from "../../../analysis/bindings.js";
import { callOn, callShape, callTaking } from "../../../analysis/calls.js";
import type { CodeNode } from "../../../analysis/code-node.js";
import { isComparison, isShift } from "../../../analysis/expressions.js";
import { expectedTypeOf } from "../../../types/expected.js";
import { explicitTypeOf } from "../../../types/infer.js";
import { type Type, wordsOfType } from "../../../types/type.js";
import {
  hasOnlyWideFloats,
  isNumber,
  isWidth,
  leavesTypeOpen,
  NUMBERS,
  suffixOf,
  takesTypeFromPlace,
} from "./numbers.js";

/** The expressions that hold numbers of the same type. Undefined if there may be others. */
type Links = readonly CodeNode[] | undefined;

const SIDES = [
  "declarator.target",
  "assignment.target",
  "loop.target",
  "declarator.value",
  "assignment.value",
  "loop.iterable",
] as const;
const ARITHMETIC = ["+", "-", "*", "/", "%"];
const PASSING_ON = ["iter", "into_iter", "copied", "cloned", "clone", "rev", "to_vec"];
const INDIFFERENT = ["len", "is_empty", "sort", "reverse", "swap"];
const TAKING_ONE = ["push", "contains"];

/** The type of a variable that is given untyped numbers: one, an array or a `vec!` of them, or each in turn. */
export function typeOfLinkedNumbers(binding: Binding): Type | undefined {
  const value = valueOrIterableOf(binding.node);
  const numbers = value && (elementsOf(value) ?? [value]);
  if (!value || !numbers?.length || !numbers.every((node) => takesTypeFromPlace(node) && !node.is("call"))) {
    return undefined;
  }
  const number = numberTypeOf(binding.node);
  if (!number || binding.node.is("loop.target") || takesTypeFromPlace(value)) return number;
  if (value.is("call")) return `Vec<${number}>`;
  return value.type === "array_expression"
    ? `[${number}; ${value.child("length")?.text ?? numbers.length}]`
    : undefined;
}

function numberTypeOf(start: CodeNode): Type | undefined {
  const linked = new Set([start]);
  let isClosed = true;
  for (const node of linked) {
    const stated = statedTypeAt(node);
    if (stated) return stated;
    for (const links of [linksInside(node), linksOutside(node)]) {
      isClosed &&= links !== undefined;
      for (const link of links ?? []) linked.add(link);
    }
  }
  const isFloat = [...linked].some(({ type }) => type === "float_literal");
  if (isFloat) return isClosed || hasOnlyWideFloats(start.unit) ? "f64" : undefined;
  return isClosed ? "i32" : undefined;
}

function statedTypeAt(node: CodeNode): Type | undefined {
  if (isNumber(node) && suffixOf(node)) return suffixOf(node);
  if (isWidth(node)) return "usize";
  const binding = bindingOf(node);
  const type = (binding && explicitTypeOf(binding)) ?? (callTaking(node) && expectedTypeOf(node));
  const [only, other] = wordsOfType(type ?? "").filter((word) => word !== "mut" && word !== "Vec");
  return only && !other && NUMBERS.includes(only) ? only : undefined;
}

function valueOrIterableOf(target: CodeNode): CodeNode | undefined {
  return target.is("loop.target") ? target.enclosing("loop")?.part("loop.iterable") : valueGivenTo(target);
}

/** What an array, a `vec!` or a range is made of. */
function elementsOf(node: CodeNode): Links {
  if (node.type === "range_expression") return node.children;
  if (node.type === "array_expression") return node.children.filter(({ field }) => field !== "length");
  const call = node.is("call") ? callShape(node) : undefined;
  if (call?.name?.text !== "vec!") return undefined;
  const values = call.arguments.map(({ value }) => value);
  return node.part("call.arguments")?.has(";") ? values.slice(0, 1) : values;
}

function linksInside(node: CodeNode): Links {
  if (isNumber(node)) return [];
  const binding = bindingOf(node);
  if (binding) {
    return isLocal(binding) && !explicitTypeOf(binding) ? binding.occurrences.map((use) => use.node) : undefined;
  }
  if (node.is("binary")) return ARITHMETIC.includes(node.operator ?? "") ? node.children : undefined;
  if (node.is("parenthesized", "unary", "address", "dereference")) return node.children.slice(-1);
  if (node.is("index")) return node.parts("index.object");
  const call = node.is("call") ? callShape(node) : undefined;
  return call?.receiver && PASSING_ON.includes(call.name?.text ?? "") ? [call.receiver] : elementsOf(node);
}

function linksOutside(node: CodeNode): Links {
  const { parent } = node;
  if (!parent) return undefined;
  if (node.is(...SIDES)) return linksOfWrite(node);
  if (isComparison(parent)) return parent.children;
  const taker = callTaking(node)?.call;
  const whole = taker?.node ?? parent;
  if (linksInside(whole)?.includes(node)) return [whole];
  if (taker?.receiver && TAKING_ONE.includes(taker.name?.text ?? "")) return [taker.receiver];
  return leavesTypeOpen(node) ? [] : linksOfReceiver(node);
}

/** Both sides of a `let`, an assignment or a `for`. */
function linksOfWrite(side: CodeNode): Links {
  const writer = side.enclosing("declarator", "assignment", "loop");
  const sides = writer?.parts(...SIDES);
  return sides?.length === 2 && !isShift(writer) ? sides : undefined;
}

function linksOfReceiver(receiver: CodeNode): Links {
  const call = callOn(receiver);
  const name = call?.name?.text ?? "";
  if (call && PASSING_ON.includes(name)) return [call.node];
  if (call && TAKING_ONE.includes(name)) return call.arguments.map(({ value }) => value);
  return INDIFFERENT.includes(name) ? [] : undefined;
}
