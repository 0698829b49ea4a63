import { type Binding, isVariable, type Occurrence, ownerOf, writesOf } from "../analysis/bindings.js";
import { callShape } from "../analysis/calls.js";
import type { CodeNode } from "../analysis/code-node.js";
import { runnerOf } from "../analysis/effects/callbacks.js";
import { ownEffects } from "../analysis/effects/effects.js";
import { changesNothing } from "../analysis/effects/purity.js";
import { flowGraphOf, type Point, reach } from "../analysis/flow/flow-graph.js";
import { capturesOf, deferrerOf, isLazyChain } from "../analysis/flow/liveness.js";
import { functionShape } from "../analysis/functions.js";
import type { Site } from "./site.js";

/**
 * Why a copy of the variable, passed in and handed back, would not do: something looks at it, or changes it, while
 * the two functions disagree. Undefined if a copy does.
 */
export function reasonToShare(binding: Binding, site: Site): string | undefined {
  // The borrow checker allows no one else near a variable that is being changed.
  if (site.unit.dialect.traits.ownership) return undefined;
  const name = `\`${binding.name}\``;
  if (isSeenAfterError(binding, site)) {
    return `If the selection fails after it assigns ${name}, the code that handles the error sees the new value.`;
  }
  if (outlivesCopy(binding, site)) return `A closure made in the selection shares ${name} with the code after it.`;
  if (isUsedMeanwhile(binding, site)) return `Other code can use ${name} while the selection runs.`;
  return undefined;
}

function isSeenAfterError(binding: Binding, site: Site): boolean {
  const isCaught = site.flow.seenAfterError.includes(binding) || isSeenByDeferred(binding, site);
  if (!isCaught) return false;
  const graph = flowGraphOf(site.caller);
  const own = new Set(site.ownNodes);
  const starts = site.mentionsOf(binding).flatMap(({ writer }) => (writer ? graph.leave(writer).next : []));
  const later = [...reach(starts, "next", ({ node }) => !own.has(node))].filter(
    ({ node, side }) => side === "leave" && own.has(node),
  );
  const effects = ownEffects(later.map(({ node }) => node));
  return effects.acts || effects.fails !== "never";
}

/** What Go defers runs after a panic too, and may recover so that the named results are returned. */
function isSeenByDeferred(binding: Binding, { caller, first }: Site): boolean {
  const deferred = caller.descendants().filter((node) => node.is("defer") && node.start < first.start);
  const isResult = functionShape(caller).result?.contains(binding.node) === true;
  return deferred.some((node) => isResult || capturesOf(binding).some((capture) => node.contains(capture.node)));
}

function outlivesCopy(binding: Binding, site: Site): boolean {
  const limit = site.first.parent ?? site.caller;
  const captured = site.mentionsOf(binding).filter(({ node }) => lastingClosureOf(node, limit));
  if (captured.length === 0) return false;
  const later = pointsAfter(binding, site);
  const graph = flowGraphOf(ownerOf(binding));
  const runsLater = ({ node }: Occurrence): boolean =>
    later.has(graph.enter(node)) || (!site.holds(node) && lastingClosureOf(node, binding.scope) !== undefined);
  const closureWrites = captured.some(({ writer }) => writer);
  return binding.occurrences.some(
    (other) => (closureWrites || (other.writer && !stepsFreshVariable(other, binding))) && runsLater(other),
  );
}

/** What can run after the selection, while it is still the same variable. */
function pointsAfter(binding: Binding, site: Site): Set<Point> {
  const graph = flowGraphOf(ownerOf(binding));
  const rebirth = graph.enter(binding.scope);
  const ends = [site.last, ...site.exits.map(({ node }) => node)].flatMap((node) => graph.leave(node).next);
  const points = reach(ends, "next", (point) => point === rebirth);
  // A closure round the selection may be called again.
  return ownerOf(binding) === site.caller ? points : points.add(graph.enter(site.first));
}

/** Each turn of JavaScript's `for (let i = 0; …; i++)` has an `i` of its own. */
function stepsFreshVariable({ node }: Occurrence, { scope, node: declared }: Binding): boolean {
  return declared.unit.dialect.id === "typescript" && scope.parts("loop.update").some((step) => step.contains(node));
}

function isUsedMeanwhile(binding: Binding, site: Site): boolean {
  const writesHere = site.mentionsOf(binding).some(({ writer }) => writer);
  const conflicts = site.mentionsOutside(binding).filter(({ writer, reads }) => writer || (writesHere && reads));
  const isInClosure = lastingClosureOf(site.first, binding.scope) !== undefined;
  const isReassigned = writesOf(binding).length > 1 || writesHere;
  const hasThreads = site.unit.dialect.traits.typed;
  if (isInClosure && isReassigned && (suspends(site) || (hasThreads && site.nodes.some(isUnknownCall)))) return true;
  const closures = conflicts.flatMap(({ node }) => lastingClosureOf(node, binding.scope) ?? []);
  const isReentrant = isInClosure && writesHere && site.caller.is("function") && site.ownNodes.some(isUnknownCall);
  return isReentrant || closures.some((closure) => mayRunDuring(closure, site, []));
}

function suspends({ isAsync, yields }: Site): boolean {
  return isAsync || yields;
}

function isUnknownCall(node: CodeNode): boolean {
  return node.is("effect", "throw") || (node.is("call") && !changesNothing(callShape(node)));
}

function mayRunDuring(closure: CodeNode, site: Site, seen: readonly CodeNode[]): boolean {
  if (seen.includes(closure)) return false;
  const named = bindingNaming(closure);
  if (!named) return isMadeBefore(closure, site) && (suspends(site) || mayRunOtherCode(closure, site));
  return named.occurrences.some(({ node, reads }) => {
    if (!reads) return false;
    if (site.holds(node)) return true;
    const outer = lastingClosureOf(node, named.scope);
    if (outer && mayRunDuring(outer, site, [...seen, closure])) return true;
    const escapes = !node.is("call.callee") || node.parent?.is("fixed-shape") === true;
    return escapes && isMadeBefore(node, site) && (suspends(site) || site.nodes.some(isUnknownCall));
  });
}

/** A generator expression or a lazy chain runs whenever it is iterated over, with no call to show for it. */
function mayRunOtherCode(closure: CodeNode, site: Site): boolean {
  return closure.is("deferred") || isLazyChain(closure.parent) || site.nodes.some(isUnknownCall);
}

/** The function or variable through which alone a closure can be reached. */
function bindingNaming(closure: CodeNode): Binding | undefined {
  const holder = closure.is("declarator.value", "assignment.value")
    ? closure.enclosing("declarator", "assignment")
    : undefined;
  const name = closure.is("closure")
    ? (holder?.part("declarator.target") ?? holder?.part("assignment.target"))
    : closure.part("function.name");
  const binding = name && closure.unit.scopes.occurrenceAt(name)?.binding;
  const isLazy = functionShape(closure).isAsync || closure.descendants().some((node) => node.is("yield"));
  const isReachedOtherwise = binding?.isMember || closure.parent?.type === "decorated_definition";
  return isLazy || isReachedOtherwise || !(binding?.kind === "function" || isVariable(binding)) ? undefined : binding;
}

function isMadeBefore(node: CodeNode, { first, caller }: Site): boolean {
  const isHoisted = node.is("function") && !node.is("closure") && !functionShape(node).owner;
  const isInSameLoop = first.pathTo(caller).some((outer) => outer.is("loop") && outer.contains(node));
  return node.start < first.start || isHoisted || isInSameLoop || !caller.contains(node);
}

/** The outermost closure round a node, inside `limit`, that may run after the statement that makes it. */
function lastingClosureOf(node: CodeNode, limit: CodeNode): CodeNode | undefined {
  const closure = deferrerOf(node, limit);
  return closure && (lastingClosureOf(closure, limit) ?? (runnerOf(closure) ? undefined : closure));
}
