// Where a grammar groups operators wrongly, the first or last capture of a match is cut in the wrong place.
// In `ok && list!.has(a)`, TypeScript's grammar gives `$L.has($A)` all of `ok && list!` for `$L`.

import type { Node } from "web-tree-sitter";
import type { SourceFile } from "../../syntax/source-file.js";
import type { CodeCapture, Match } from "../match.js";
import { editSyntax, type ParenthesesSyntax } from "./edit-syntax.js";
import { EDGES, type Edge, type Operation, operandAt, operationBeside, operationsIn } from "./grouping.js";
import { extentOf, sameSpan } from "./nodes.js";

interface EdgeCapture {
  readonly name: string;
  readonly capture: CodeCapture;
  readonly node: Node;
}

/** The match as the language groups it. Undefined if it only matches as the grammar does. */
export function regrouped(file: SourceFile, match: Match): Match | undefined {
  const syntax = editSyntax(file).parentheses;
  if (!syntax?.levels || !sameSpan(match, extentOf(match.node))) return match;
  const captured = EDGES.map((edge) => captureAt(match, edge)?.node.id);
  const own = operationsIn(match.node, syntax, ({ id }) => captured.includes(id));
  if (own.length === 0) return match;
  const atStart = regroupedAt(match, "start", own, syntax);
  return atStart && regroupedAt(atStart, "end", own, syntax);
}

/** `own` are the operations that the selector asked for. */
function regroupedAt(
  match: Match,
  edge: Edge,
  own: readonly Operation[],
  syntax: ParenthesesSyntax,
): Match | undefined {
  const open = own.filter(({ node }) => operandAt(node, edge, syntax));
  if (open.length === 0) return match;
  const level = Math.max(...open.map((operation) => operation.level));
  const found = captureAt(match, edge);
  const taken = outermostTighter(match.node, edge, level, syntax);
  if (!found) return taken ? undefined : match;

  const cut = cutIn(found.node, edge, level, syntax);
  const holder = own.find(({ node }) => node.id === found.node.parent?.id);
  // In `a + b?.c == d` no `?.c` follows `a + b`, and the operand of `==` is not `b?.c`.
  if (holder && cutIn(found.node, edge, holder.level, syntax) !== cut) return undefined;
  const offset = cut ?? (taken && extentOf(taken)[edge]);
  if (offset === undefined) return match;
  const nodes = cut === undefined && taken ? [taken] : found.capture.nodes;
  const captures = new Map(match.captures).set(found.name, { ...found.capture, nodes, [edge]: offset });
  return { ...match, captures, [edge]: offset, isRegrouped: true };
}

function captureAt(match: Match, edge: Edge): EdgeCapture | undefined {
  for (const [name, capture] of match.captures) {
    if ("text" in capture || capture[edge] !== match[edge] || sameSpan(capture, match)) continue;
    const [node, second] = capture.nodes;
    if (node && !second) return { name, capture, node };
  }
  return undefined;
}

/** Of the operations beside `node` that bind tighter than `level`, and so belong to its operand, the last. */
function outermostTighter(node: Node, edge: Edge, level: number, syntax: ParenthesesSyntax): Node | undefined {
  const beside = operationBeside(node, edge, syntax);
  if (!beside || beside.level >= level) return undefined;
  return outermostTighter(beside.node, edge, level, syntax) ?? beside.node;
}

/** Where the operand of an operator at `level` really starts or ends, if `operand` holds looser operations. */
function cutIn(operand: Node, edge: Edge, level: number, syntax: ParenthesesSyntax): number | undefined {
  const cuts = operationsIn(operand, syntax).flatMap((inner) => {
    const nearest = inner.level > level && operandAt(inner.node, edge === "start" ? "end" : "start", syntax);
    return nearest ? extentOf(nearest)[edge] : [];
  });
  if (cuts.length === 0) return undefined;
  return edge === "start" ? Math.max(...cuts) : Math.min(...cuts);
}
