// Go works out arithmetic on constants exactly, checks it, and gives it a type only where it is used.

import { bindingOf, isVariable } from "../../analysis/bindings.js";
import { callShape, callTaking } from "../../analysis/calls.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { otherOperandOf, quoted, withoutParentheses, withParentheses } from "../../analysis/expressions.js";
import { refusalAt } from "../../outcome.js";
import { isScalar } from "../../types/immutable.js";
import { typeOf } from "../../types/infer.js";
import { packageBinding } from "../../types/members.js";
import { isMathConstant } from "./types.js";

const WIDE_TYPES = ["int", "int64", "float64"];
/** Every integer type holds the numbers below this. */
const SMALL = 128;

/** Whether it can be the value of a `const`. Undefined if that depends on a name from another package. */
export function isConstant(expression: CodeNode): boolean | undefined {
  const node = withoutParentheses(expression);
  if (node.is("literal")) return node.type !== "nil";
  if (node.is("name")) return (bindingOf(node) ?? packageBinding(node))?.kind === "constant";
  const object = node.part("member.object");
  if (object) {
    if (!object.is("name") || isVariable(bindingOf(object) ?? packageBinding(object))) return false;
    if (object.text === "math") return isMathConstant(node);
    return typeOf(node) !== undefined ? true : undefined;
  }
  const parts = operandsOf(node)?.map(isConstant) ?? [false];
  if (parts.includes(false)) return false;
  return parts.includes(undefined) ? undefined : true;
}

function operandsOf(node: CodeNode): readonly CodeNode[] | undefined {
  const isConversion = node.is("call") && isScalar(node.unit, node.part("call.callee")?.text);
  if (isConversion) return callShape(node).arguments.map(({ value }) => value);
  return node.is("binary", "unary") && !node.is("address", "dereference", "effect") ? node.children : undefined;
}

/** The other operand at a use of a variable, if that is constant, or is a use that will become so. */
export function constantPartnerOf(use: CodeNode, uses: readonly CodeNode[]): CodeNode | undefined {
  const { parent } = withParentheses(use);
  if (parent?.is("unary")) return constantPartnerOf(parent, uses);
  const partner = otherOperandOf(use);
  return partner && (uses.some((other) => partner.contains(other)) || isConstant(partner) !== false)
    ? partner
    : undefined;
}

/** Refuses a use where a constant, in place of a variable with its value, may not compile or may round otherwise. */
export function checkConstantFits(value: CodeNode, use: CodeNode, uses: readonly CodeNode[]): void {
  if (repeatsCase(value, use) || mayBeOutOfBounds(value, use)) {
    throw refusalAt(use, `The compiler checks a constant in this place, and may not accept ${quoted(value)}.`);
  }
  const type = typeOf(use) ?? "";
  if (type === "string" || type === "bool") return;
  const node = withParentheses(use);
  const { parent } = node;
  const number = Number(value.text);
  const partner = constantPartnerOf(use, uses);
  const conversion = callTaking(node)?.call.name?.text;
  const isSmall = Number.isInteger(number) && number >= 0 && number < SMALL;

  const mayWrap = partner !== undefined && !WIDE_TYPES.includes(type) && typeOf(partner.parent ?? partner) !== "bool";
  const mayBeCut = isScalar(use.unit, conversion) && conversion !== "float64" && !isSmall;
  const dividesByZero = number === 0 && node.field === "right" && ["/", "%"].includes(parent?.operator ?? "");
  const isNegative = (parent?.is("unary") && type.startsWith("u")) || (number < 0 && parent?.is("index"));
  if (mayWrap || mayBeCut || dividesByZero || isNegative) {
    throw refusalAt(
      use,
      "This would become arithmetic on constants, which the compiler works out and checks by other rules.",
    );
  }
}

function repeatsCase(value: CodeNode, use: CodeNode): boolean {
  if (!use.parent?.is("case.test")) return false;
  const arms = use.enclosing("branch")?.parts("branch.arm") ?? [];
  const labels = arms.flatMap((arm) => arm.part("case.test")?.children ?? []).filter((label) => label !== use);
  // Only literals are known to differ.
  const mayBeEqual = (label: CodeNode): boolean =>
    label.text === value.text || label.type !== value.type || !label.is("literal");
  return labels.some((label) => isConstant(label) !== false && mayBeEqual(label));
}

/** The length of an array is part of its type. */
function mayBeOutOfBounds(value: CodeNode, use: CodeNode): boolean {
  const array = use.field === "index" ? use.parent?.part("index.object") : undefined;
  const type = (array && typeOf(array)) ?? "";
  if (!type.startsWith("[") || type.startsWith("[]")) return false;
  const isInside = Number(value.text) < Number(type.slice(1, type.indexOf("]")));
  return !isInside;
}
