import type { Node } from "web-tree-sitter";
import type { Span } from "../../syntax/text-edit.js";
import type { ParenthesesSyntax } from "./edit-syntax.js";
import { isInField } from "./nodes.js";

const LOGICAL_OPERATORS = ["&&", "||", "??", "and", "or"];

export function operatorOf(node: Node): string | undefined {
  // With no field for it, it is the middle one of three children or the first of two.
  const unnamed = node.childCount === 2 || node.childCount === 3 ? node.child(node.childCount - 2) : null;
  return (node.childForFieldName("operator") ?? unnamed)?.type;
}

/** Each of `kinds` is a kind, or "kind op" for one operator of a kind. */
export function isAmong(node: Node, kinds: readonly string[] = []): boolean {
  return kinds.includes(node.type) || kinds.includes(`${node.type} ${operatorOf(node)}`);
}

/** `a || b || c` means the same however it is grouped. */
export function isAssociative(node: Node, { associative }: ParenthesesSyntax): boolean {
  return LOGICAL_OPERATORS.includes(operatorOf(node) ?? "") || isAmong(node, associative);
}

/** `node` and what its suffixes hang on, outer first: `a.b()`, `a.b`, `a`. */
function linksOf(node: Node, { suffixes = [] }: ParenthesesSyntax): Node[] {
  const head = suffixes.includes(node.type) ? node.firstChild : null;
  return head ? [node, ...linksOf(head, { suffixes })] : [node];
}

/** How loosely an operation binds, from 0 for a suffix, in a language that lists its levels. */
export function levelOf(node: Node, { levels, suffixes = [] }: ParenthesesSyntax): number | undefined {
  if (!levels) return undefined;
  const { type } = node;
  if (suffixes.includes(type)) return 0;
  const withOperator = `${type} ${operatorOf(node)}`;
  const index = levels.findIndex((kinds) => kinds.includes(type) || kinds.includes(withOperator));
  return index < 0 ? undefined : index + 1;
}

/** In `a + f(x)` read as a call of `a + f`, the span `f(x)` is fine as it is. */
export function isLastOperandWithSuffixes(around: Node, { start, end }: Span, syntax: ParenthesesSyntax): boolean {
  const isOperation = (node: Node): boolean => (levelOf(node, syntax) ?? 0) > 0;
  let operand = around.endIndex === end ? linksOf(around, syntax).slice(1).at(-1) : undefined;
  if (!operand || !isOperation(operand)) return false;
  while (operand.lastChild && isOperation(operand)) operand = operand.lastChild;
  return operand.startIndex === start;
}

/** Whether `node` holds a `?.` that also skips the suffix after the node. `(a?.b).c` is not `a?.b.c`. */
export function extendsOptionalChain(node: Node, syntax: ParenthesesSyntax): boolean {
  const { suffixes = [], optionalSuffixes = [] } = syntax;
  const isOptional = (link: Node): boolean => {
    if (!suffixes.includes(link.type)) return false;
    const suffix = link.text.slice((link.firstChild?.endIndex ?? 0) - link.startIndex).trimStart();
    return optionalSuffixes.some((mark) => suffix.startsWith(mark));
  };
  if (optionalSuffixes.length === 0 || !linksOf(node, syntax).some(isOptional)) return false;
  const { parent } = node;
  const isHead = parent !== null && suffixes.includes(parent.type) && parent.startIndex === node.startIndex;
  return isHead && !isOptional(parent);
}

/** Whether `node` is read as the name of a method, and not as a value that is called. */
export function namesMethod(node: Node, { methodsWhenCalled }: ParenthesesSyntax): boolean {
  return isAmong(node, methodsWhenCalled) && isInField(node, ["function"]);
}
