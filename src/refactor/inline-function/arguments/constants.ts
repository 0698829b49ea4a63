// A compiler works out arithmetic on constants itself, and by other rules: exactly, and with errors for what would
// wrap or fail at run time, even where a test guards it.

import type { Binding } from "../../analysis/bindings.js";
import { bindingOf } from "../../analysis/bindings.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { withParentheses } from "../../analysis/expressions.js";
import { typeOf } from "../../types/infer.js";
import type { Transfer } from "../language.js";
import type { Supply } from "./supplies.js";

/** The product of two numbers up to this fits in 32 bits. */
const SMALL = 2 ** 15;
const NARROWEST_WIDTH = 8;
const DIVISIONS = ["/", "%", "/=", "%="];
const SHIFTS = ["<<", ">>", "<<=", ">>="];

/** `constants` are the parameters that count as constants too. */
export function isConstant(node: CodeNode, constants: ReadonlySet<Binding> = new Set()): boolean {
  if (node.is("binary", "unary", "parenthesized") && !node.is("address", "dereference", "effect")) {
    return node.children.every((child) => isConstant(child, constants));
  }
  const binding = bindingOf(node);
  return node.is("literal") || (binding !== undefined && (binding.kind === "constant" || constants.has(binding)));
}

export function constantParameters(supplies: readonly Supply[]): Set<Binding> {
  return new Set(supplies.flatMap(({ binding, value }) => (binding && value && isConstant(value) ? [binding] : [])));
}

/** Whether the place is an operand, and so are only other constants. */
export function isFolded({ place, constants }: Transfer): boolean {
  const node = withParentheses(place);
  const isOperand = node.parent?.is("binary", "unary", "cast") === true;
  const others = node.parent?.children.filter((child) => child !== node && !child.is("cast.type")) ?? [];
  return isOperand && others.every((other) => isConstant(other, constants));
}

/** Whether a constant argument could make the compiler reject what ran, or never ran, before. */
export function mayBeRejected(transfer: Transfer): boolean {
  const { value, place, role, constants } = transfer;
  if (role !== "argument" || !isConstant(value)) return false;
  // The largest constant expression that the argument becomes part of. Its value is known only if it is just a number.
  const whole = place.pathTo().findLast((outer) => isConstant(outer, constants)) ?? place;
  const isAlone = whole === withParentheses(place);
  const number = Number(value.text);
  const rightOperandOf = (operators: readonly string[]): CodeNode | undefined =>
    place
      .pathTo(whole.parent)
      .find(({ field, parent }) => field === "right" && operators.includes(parent?.operator ?? ""));
  const isUnsafe = (operand: CodeNode | undefined, isSafeNumber: boolean): boolean =>
    operand !== undefined && !(operand === withParentheses(place) && isSafeNumber);
  if (isUnsafe(rightOperandOf(DIVISIONS), Math.abs(number) > 0)) return true;
  if (isUnsafe(rightOperandOf(SHIFTS), number >= 0 && number < NARROWEST_WIDTH)) return true;

  const indexed = whole.parent?.part("index.object");
  if (indexed) return number < 0 || !isAlone || hasKnownLength(indexed, constants);
  if (place.closest("case.test")) return true;
  return isFolded(transfer) && (Math.abs(number) > SMALL || whole.parent?.is("cast") === true);
}

/** A constant string, or an array whose length is part of its type. */
function hasKnownLength(indexed: CodeNode, constants: ReadonlySet<Binding>): boolean {
  const type = typeOf(indexed) ?? "";
  return isConstant(indexed, constants) || (type.startsWith("[") && !type.startsWith("[]"));
}
