// Some grammars group operators wrongly: `!a || b` as `!(a || b)` in Kotlin, `a == b?.c` as `(a == b)?.c` in C#. For
// those, edits.json lists the true levels of precedence, and this reads a tree in their light.

import type { Node } from "web-tree-sitter";
import type { ParenthesesSyntax } from "./edit-syntax.js";
import { closest } from "./nodes.js";
import { isAmong, levelOf } from "./operators.js";

export const EDGES = ["start", "end"] as const;
export type Edge = (typeof EDGES)[number];

export interface Operation {
  readonly node: Node;
  /** The higher, the looser it binds. */
  readonly level: number;
}

/** `node` and the operations in it that no brackets hide. `isClosed` names the nodes not to look into. */
export function operationsIn(node: Node, syntax: ParenthesesSyntax, isClosed?: (inner: Node) => boolean): Operation[] {
  const level = levelOf(node, syntax);
  if (level === undefined || isClosed?.(node)) return [];
  const operands = EDGES.flatMap((edge) => operandAt(node, edge, syntax) ?? []);
  return [{ node, level }, ...operands.flatMap((operand) => operationsIn(operand, syntax, isClosed))];
}

/** The operand that an operation starts or ends with, and that an operator beside it could take away. */
export function operandAt(node: Node, edge: Edge, syntax: ParenthesesSyntax): Node | undefined {
  if (edge === "end" && (isAmong(node, syntax.suffixes) || isAmong(node, syntax.typeTests))) return undefined;
  const child = edge === "start" ? node.firstChild : node.lastChild;
  return child?.isNamed ? child : undefined;
}

/** The operation whose operator stands just before or just after `node`. */
export function operationBeside(node: Node, edge: Edge, syntax: ParenthesesSyntax): Operation | undefined {
  const index = edge === "start" ? "startIndex" : "endIndex";
  const operand = closest(node, ({ parent }) => parent?.[index] !== node[index]);
  const holder = operand?.parent;
  const level = holder ? levelOf(holder, syntax) : undefined;
  if (!holder || level === undefined) return undefined;
  const facing = operandAt(holder, edge === "start" ? "end" : "start", syntax);
  return facing?.id === operand.id ? { node: holder, level } : undefined;
}

/** Whether an operator beside `node` binds tighter than one in it, whatever the tree says. */
export function comesApart(node: Node, syntax: ParenthesesSyntax): boolean {
  const operations = operationsIn(node, syntax);
  const isPulledAt = (edge: Edge): boolean => {
    const beside = operationBeside(node, edge, syntax);
    // No operator can take anything from the front of `-a`.
    const open = operations.filter((inner) => edge === "end" || operandAt(inner.node, edge, syntax));
    return beside !== undefined && open.some(({ level }) => level > beside.level);
  };
  return operations.length > 0 && EDGES.some(isPulledAt);
}
