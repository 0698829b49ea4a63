import { type Type, type TypeRules, widerType } from "../../types/type.js";

// Ruby never writes a type. These are inferred only to tell which values cannot change.

const LITERALS: Record<string, Type> = {
  integer: "Integer",
  float: "Float",
  true: "Boolean",
  false: "Boolean",
  simple_symbol: "Symbol",
  string: "String",
  array: "Array",
  hash: "Hash",
};

export const rubyTypes: TypeRules = {
  typeOf: (node) => LITERALS[node.type],
  arithmetic(operator, left, right): Type | undefined {
    // Only a number can be divided by a number, or have one taken from it. A time can too, and is as immutable.
    const isNumeric = ["/", "-", "**"].includes(operator) && ["Integer", "Float"].includes(right);
    const isFromNumber = ["Integer", "Float", "Numeric"].includes(left);
    return widerType(["Integer", "Float"], [], left, right) ?? (isNumeric || isFromNumber ? "Numeric" : undefined);
  },
};
