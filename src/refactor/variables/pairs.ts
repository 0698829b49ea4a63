// Before: low, high = start - 1, end + 1          After: high = end + 1
//         span = high - low                              span = high - (start - 1)

import type { CodeNode } from "../analysis/code-node.js";

const LISTS_OF_TARGETS = ["pattern_list", "tuple_pattern", "list_pattern", "left_assignment_list", "array_pattern"];
const LISTS_OF_VALUES = ["expression_list", "tuple", "list", "right_assignment_list", "array", "tuple_expression"];

/** A pattern of plain names that takes apart as many values, written out beside it. */
export interface Pairs {
  readonly targets: CodeNode;
  readonly values: CodeNode;
  /** Of the name that was asked about. */
  readonly position: number;
}

export function pairsAround(name: CodeNode): Pairs | undefined {
  const writer = name.enclosing("declarator", "assignment");
  const [targets] = writer?.parts("declarator.target", "assignment.target") ?? [];
  const [values] = writer?.parts("declarator.value", "assignment.value") ?? [];
  // A written type converts the values, and `x = a, b = 1, 2` needs them as a whole.
  if (!targets || !values || writer?.part("declarator.type") || writer?.is("assignment.value")) return undefined;
  if (!isPlainList(targets, LISTS_OF_TARGETS) || !isPlainList(values, LISTS_OF_VALUES)) return undefined;
  const isOneForOne =
    targets.children.length === values.children.length &&
    targets.children.every((target) => target.is("name") || target.type === "mut_pattern");
  const position = targets.children.findIndex((target) => target.contains(name));
  return isOneForOne && position >= 0 ? { targets, values, position } : undefined;
}

/** With no hole, spread or comment. */
function isPlainList(list: CodeNode, types: readonly string[]): boolean {
  const hasHole = list.tokens.some(
    ({ type }, at) => type === "," && !list.children.includes(list.tokens[at - 1] ?? list),
  );
  return types.includes(list.type) && !hasHole && !list.tokens.some((token) => token.is("spread", "comment"));
}

/** C# wraps each value of a tuple. */
export function valueAt({ values }: Pairs, position: number): CodeNode | undefined {
  const element = values.children[position];
  return element?.type === "argument" ? element.children.at(-1) : element;
}
