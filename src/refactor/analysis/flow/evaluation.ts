import { functionAround } from "../bindings.js";
import type { CodeNode } from "../code-node.js";
import { objectOf } from "../expressions.js";
import { isStatement } from "../functions.js";
import { flowGraphOf, type Point, reach } from "./flow-graph.js";
import { deferrerOf } from "./liveness.js";

/** Why a node does not simply run once each time that the code round it does. */
export interface Barrier {
  /** `protected` is a `try`, a lock or a resource: the node runs once, but means something else outside. */
  readonly kind: "conditional" | "repeated" | "deferred" | "protected";
  /** The branch, loop, function or block that is the cause. */
  readonly node: CodeNode;
}

/** The barriers between a node and an ancestor of it, innermost first. The ancestor's own count. */
export function barriersBetween(node: CodeNode, ancestor: CodeNode): Barrier[] {
  return node.pathTo(ancestor).flatMap((inner) => barriersAt(inner, node));
}

function barriersAt(inner: CodeNode, origin: CodeNode): Barrier[] {
  const outer = inner.parent;
  if (!outer) return [];
  const barriers: Barrier[] = [];
  const isOnce = outer.parts("loop.start", "loop.iterable", "loop.otherwise").some((part) => part.contains(origin));
  const isInitializer = outer.is("field") && inner.is("declarator.value");
  if (deferrerOf(origin, outer.parent ?? outer) === outer || outer.is("function") || isInitializer) {
    barriers.push({ kind: "deferred", node: outer });
  }
  if (outer.is("loop") && !isOnce) barriers.push({ kind: "repeated", node: outer });
  if (isSkippable(inner, outer)) barriers.push({ kind: "conditional", node: outer });
  if (inner.is("protected") || outer.is("try")) barriers.push({ kind: "protected", node: outer });
  return barriers;
}

function isSkippable(inner: CodeNode, outer: CodeNode): boolean {
  if (inner.is("guarded", "branch.arm", "branch.otherwise", "loop.otherwise", "try.handler", "try.otherwise")) {
    return true;
  }
  if (outer.is("assertion")) return inner.is("call.arguments") && outer.text.startsWith("debug_");
  const isChainHead = inner.is("member.object", "index.object", "call.receiver", "call.callee");
  return !isChainHead && isOptionalChain(outer);
}

/** Whether a `?.` at or below this link of a chain may skip it. */
export function isOptionalChain(link: CodeNode): boolean {
  if (link.tokens.some((token) => token.is("optional"))) return true;
  const inner = objectOf(link) ?? link.part("call.callee");
  return inner !== undefined && isOptionalChain(inner);
}

/** The innermost statement of a block that holds a node, or is it. */
export function statementAround(node: CodeNode): CodeNode | undefined {
  return node.pathTo().find(isStatement);
}

/**
 * The nodes whose own work may be done after one side of `from` and before `to` starts, on a way that does not pass
 * `from` again. If `to` is in a closure, that is all that may follow `from`. Judge each with `ownEffects`.
 */
export function evaluatedBetween(from: CodeNode, side: Point["side"], to: CodeNode): CodeNode[] {
  const graph = flowGraphOf(functionAround(from));
  const start = graph[side](from);
  const isStart = (point: Point): boolean => point === start;
  const after = reach(start.next, "next", isStart);
  const end = graph.enter(to);
  const isLater = deferrerOf(to, from.pathTo().find((outer) => outer.contains(to)) ?? graph.owner) !== undefined;
  const before = isLater ? after : reach(end === start ? [] : end.previous, "previous", isStart);
  return [...before]
    .filter((point) => point.side === "leave" && point !== start && after.has(point))
    .map(({ node }) => node);
}

/** Whether, once `from` has started, `to` is reached unless an error is raised. */
export function alwaysLeadsTo(from: CodeNode, to: CodeNode): boolean {
  const graph = flowGraphOf(functionAround(from));
  const [start, goal] = [graph.enter(from), graph.enter(to)];
  const reached = new Set([start]);
  for (const point of reached) {
    if (point === goal) continue;
    const ways = point.next.filter((next) => next !== point.onError);
    if (ways.length === 0 || ways.includes(start)) return false;
    for (const next of ways) reached.add(next);
  }
  const common = from.pathTo().find((outer) => outer.contains(to)) ?? graph.owner;
  return !barriersBetween(to, common).some(({ kind }) => kind === "deferred" || kind === "conditional");
}
