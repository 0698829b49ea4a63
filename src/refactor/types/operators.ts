import type { CodeNode } from "../analysis/code-node.js";
import { isShift } from "../analysis/expressions.js";
import { isUntyped } from "./expected.js";
import { typeOf } from "./infer.js";
import { typeDataOf } from "./standard-library.js";
import { commonType, shapeOf, type Type } from "./type.js";

const COMPARISONS = ["==", "!=", "===", "!==", "<", "<=", ">", ">=", "in", "instanceof", "is", "not in", "is not"];
const LOGICAL = ["&&", "||", "and", "or"];
const POINTERS = ["*", "&", "&mut", "Box"];

export function typeOfBinary(node: CodeNode): Type | undefined {
  const { types, traits } = node.unit.dialect;
  const { boolean } = typeDataOf(node.unit);
  const operator = node.operator ?? "";
  if (COMPARISONS.includes(operator)) return boolean;
  const [left, right] = node.children.map(typeOf);
  if (LOGICAL.includes(operator)) return traits.typed ? boolean : commonType([left, right]);

  const [leftIsUntyped, rightIsUntyped] = node.children.map(isUntyped);
  if (traits.untypedNumbers && leftIsUntyped !== rightIsUntyped && !isShift(node)) {
    const typed = leftIsUntyped ? right : left;
    return typed && types.arithmetic(operator, typed, typed);
  }
  return types.arithmetic(operator, left ?? "", right ?? "");
}

export function typeOfUnary(node: CodeNode): Type | undefined {
  const { types, traits } = node.unit.dialect;
  // Rust's `!` flips bits too.
  if (node.operator === "not" || (node.operator === "!" && !traits.ownership)) return typeDataOf(node.unit).boolean;
  const operand = typeOf(node.children.at(-1) ?? node);
  if (!operand) return undefined;
  if (node.is("dereference")) {
    const shape = shapeOf(operand, types);
    return POINTERS.includes(shape.name) ? shape.arguments[0] : undefined;
  }
  return ["-", "+", "~", "^", "!"].includes(node.operator ?? "") ? types.arithmetic("-", operand, operand) : undefined;
}
