import type { CodeNode } from "../../analysis/code-node.js";
import { isExpression } from "../../analysis/expressions.js";
import { variableSyntaxOf } from "../../languages/variable-syntax.js";
import { isScalar } from "../../types/immutable.js";
import { typeOf } from "../../types/infer.js";
import type { Type } from "../../types/type.js";
import { KEPT } from "./ways.js";

/** What stands for the values of a jump, so that they are one element of a list. */
export function asElement(values: readonly CodeNode[]): string {
  const [value, second] = values;
  if (!value) return "";
  if (second || value.is("spread")) return `[${KEPT}]`;
  return isLoose(value) ? `(${KEPT})` : KEPT;
}

/** Whether a comma after it would be read as part of it. */
function isLoose(value: CodeNode): boolean {
  const list = value.part("call.arguments");
  const isCommand = value.unit.dialect.traits.bareCalls && list !== undefined && !list.text.startsWith("(");
  const isOpenEnded = value.is("assignment", "yield") || value.type === "expression_list" || !isExpression(value);
  return isCommand || isOpenEnded || (variableSyntaxOf(value.unit).isLoose?.(value) ?? false);
}

/** Whether a value cannot be taken for "no result". */
export function isNeverAbsent(value: CodeNode, type: Type | undefined): boolean {
  const { unit } = value;
  const { typed, bareCalls } = unit.dialect.traits;
  const isBuilt =
    value.is("template", "allocation", "construction") || ["string", "string_literal", "tuple"].includes(value.type);
  if (typed) return (isBuilt || (value.is("binary") && type === "String")) && !isScalar(unit, type);
  // Ruby's test is for truth, which `false` fails.
  return isBuilt || (!bareCalls && value.is("literal", "binary") && isScalar(unit, typeOf(value)));
}

/** The `{1, 2}` of Java's and C#'s `int[] sizes = {1, 2}`, which is a value only in a declaration. */
export function isBareInitializer({ type }: CodeNode): boolean {
  return type === "array_initializer" || type === "initializer_expression";
}
