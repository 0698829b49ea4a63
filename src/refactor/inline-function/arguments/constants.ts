// A compiler works out arithmetic on constants itself, and by other rules: exactly, and with errors for what would
// wrap or fail at run time, even where a test guards it.

import { type Binding, bindingOf, occurrencesIn } from "../../analysis/bindings.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { withParentheses } from "../../analysis/expressions.js";
import { typeOf } from "../../types/infer.js";
import type { Transfer } from "../language.js";
import type { Supply } from "./supplies.js";

const SMALL = 2 ** 15;
const NARROWEST_WIDTH = 8;

export function isConstant(node: CodeNode, constants: ReadonlySet<Binding> = new Set()): boolean {
  if (node.is("binary", "unary", "parenthesized") && !node.is("address", "dereference", "effect"))
    return node.children.every((child) => isConstant(child, constants));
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
  const number = occurrencesIn([value]).length === 0 ? Number(value.text) : Number.NaN;
  const whole = place.pathTo().findLast((outer) => outer.contains(place) && isConstant(outer, constants)) ?? place;
  const rightOperandOf = (operators: readonly string[]): CodeNode | undefined =>
    place
      .pathTo(whole.parent)
      .find(({ field, parent }) => field === "right" && operators.includes(parent?.operator ?? ""));
  const alone = withParentheses(place);
  const [divisor, shift] = [rightOperandOf(["/", "%", "/=", "%="]), rightOperandOf(["<<", ">>", "<<=", ">>="])];
  if (divisor && (divisor !== alone || !(Math.abs(number) > 0))) return true;
  if (shift && (shift !== alone || !(number >= 0 && number < NARROWEST_WIDTH))) return true;
  const indexed = whole.parent?.part("index.object");
  if (indexed) return number < 0 || alone !== whole || hasKnownLength(indexed, constants);
  if (place.closest("case.test")) return true;
  return isFolded(transfer) && (Math.abs(number) > SMALL || whole.parent?.is("cast") === true);
}

/** A constant string, or an array whose length is part of its type. */
function hasKnownLength(indexed: CodeNode, constants: ReadonlySet<Binding>): boolean {
  const type = typeOf(indexed) ?? "";
  return isConstant(indexed, constants) || (type.startsWith("[") && !type.startsWith("[]"));
}
