import {
  type Binding,
  functionAround,
  isVariable,
  type Occurrence,
  occurrencesIn,
  ownerOf,
  readsOf,
  writesOf,
} from "../bindings.js";
import { callShape } from "../calls.js";
import { type CodeNode, isWithin, ownNodes, type Region } from "../code-node.js";
import { functionShape, isBoundToFunction } from "../functions.js";
import { type FlowGraph, flowGraphOf, type Point, reach } from "./flow-graph.js";

/** The innermost function, generator or stored block, inside `limit`, that makes a node run later than it is written. */
export function deferrerOf(node: CodeNode, limit: CodeNode): CodeNode | undefined {
  return node.pathTo(limit).find((outer) => outer !== node && runsLater(outer, node));
}

function runsLater(outer: CodeNode, inner: CodeNode): boolean {
  if (outer.is("function")) return true;
  if (outer.is("deferred")) return !outer.part("loop.iterable")?.contains(inner);
  const call = outer.is("callback") && outer.parent ? callShape(outer.parent) : undefined;
  if (!call?.name) return false;
  return !outer.unit.dialect.library.runsCallbackAtOnce.has(call.name.text) || isLazyChain(call.receiver);
}

/** After Ruby's `lazy`, even `map` only keeps its block. */
export function isLazyChain(link: CodeNode | undefined): boolean {
  return link !== undefined && (link.part("call.name")?.text === "lazy" || isLazyChain(link.part("call.receiver")));
}

/** The occurrences of a variable in closures, which may run at any time after they are made. */
export function capturesOf(binding: Binding): Occurrence[] {
  return binding.occurrences.filter(({ node }) => deferrerOf(node, binding.scope));
}

/** How values cross the edge of a region. Each list is in order of first mention, and holds only variables. */
export interface DataFlow {
  /** Declared outside, and mentioned inside. Those of the module are included: see `isLocal`. */
  readonly outside: readonly Binding[];
  /** First declared inside. */
  readonly declared: readonly Binding[];
  /** The value from before the region may be read in it. */
  readonly inputs: readonly Binding[];
  /** Assigned in the region, in a closure or not. */
  readonly written: readonly Binding[];
  /** Written, and may be read after the region ends or jumps out. */
  readonly outputs: readonly Binding[];
  /** Written, and may be read by a `catch` or `finally` after the region fails halfway. */
  readonly seenAfterError: readonly Binding[];
}

export function dataFlowOf(region: Region): DataFlow {
  const occurrences = occurrencesIn(region);
  const variablesOf = (list: Occurrence[]): Binding[] => [
    ...new Set(list.map(({ binding }) => binding).filter(isVariable)),
  ];
  const isOwn = (binding: Binding): boolean => region.some((node) => binding.scope.pathTo().includes(node));
  const mentioned = variablesOf(occurrences);
  const written = variablesOf(occurrences.filter(({ writer }) => writer));
  const { ordinary, failing } = waysOut(region);
  const shared = written.filter((binding) => !isOwn(binding));
  return {
    outside: mentioned.filter((binding) => !isWithin(binding.node, region)),
    declared: mentioned.filter((binding) => isWithin(binding.node, region)),
    inputs: mentioned.filter((binding) => !isOwn(binding) && isReadOnEntry(binding, region)),
    written,
    outputs: shared.filter((binding) => isLiveFrom(binding, ordinary, region)),
    seenAfterError: shared.filter((binding) => failing.length > 0 && isLiveFrom(binding, failing, region)),
  };
}

/** Whether the value that a variable has after the region may still be read. */
export function isLiveAfter(binding: Binding, region: Region): boolean {
  const { ordinary, failing } = waysOut(region);
  return isLiveFrom(binding, [...ordinary, ...failing], region);
}

/** Whether control can reach the end of the region, rather than always jumping or throwing. */
export function canComplete(region: Region): boolean {
  const { graph, first, last } = edgesOf(region);
  const end = graph.leave(last);
  const reached = reach([graph.enter(first)], "next", (point) => point === end || !isWithin(point.node, region));
  return reached.has(end) && !last.is("return", "break", "continue", "throw");
}

/** The writes whose value a variable may have just before `node`; undefined stands for having none yet. */
export function writesReaching(binding: Binding, node: CodeNode): (Occurrence | undefined)[] {
  const graph = flowGraphOf(ownerOf(binding));
  const writes = writePoints(binding, graph);
  const births = new Set([graph.enter(graph.owner), birthOf(binding, graph)]);
  const reached = reach([graph.enter(node)], "previous", (point) => writes.has(point) || births.has(point));
  const isCaptured = deferrerOf(node, binding.scope) !== undefined;
  const later = isCaptured ? reach([graph.enter(node)], "next") : reached;
  const reaches = ({ node: name, writer }: Occurrence): boolean =>
    deferrerOf(name, binding.scope) !== undefined ||
    [reached, later].some((points) => writer && points.has(graph.leave(writer)));
  const mayBeUnset = [...births].some((point) => reached.has(point));
  return [...writesOf(binding).filter(reaches), ...(mayBeUnset ? [undefined] : [])];
}

/** Where a new instance of the variable starts. An arm's test runs before the arm does, and may declare it. */
function birthOf({ scope }: Binding, graph: FlowGraph): Point {
  return graph.enter(scope.is("case") ? (scope.enclosing("branch") ?? scope) : scope);
}

function edgesOf(region: Region): { graph: FlowGraph; first: CodeNode; last: CodeNode } {
  const [first] = region;
  if (!first) throw new RangeError("A region holds at least one node.");
  return { graph: flowGraphOf(functionAround(first)), first, last: region.at(-1) ?? first };
}

/** The first points outside a region that control can go to from inside it. */
function waysOut(region: Region): { ordinary: Point[]; failing: Point[] } {
  const { graph } = edgesOf(region);
  const nodes = new Set(ownNodes(region));
  const ordinary = new Set<Point>();
  const failing = new Set<Point>();
  for (const point of [...nodes].map((node) => graph.leave(node))) {
    const outside = point.next.filter((next) => !nodes.has(next.node));
    for (const next of outside) (next === point.onError ? failing : ordinary).add(next);
  }
  return { ordinary: [...ordinary], failing: [...failing] };
}

/** Where the old value is lost for sure. A declaration with no value counts: it makes a new variable. */
function writePoints(binding: Binding, graph: FlowGraph): Set<Point> {
  const writers = writesOf(binding).flatMap(({ writer }) => writer ?? []);
  return new Set(
    writers.filter((writer) => functionAround(writer) === graph.owner).map((writer) => graph.leave(writer)),
  );
}

function isReadOnEntry(binding: Binding, region: Region): boolean {
  const { graph, first } = edgesOf(region);
  const writes = writePoints(binding, graph);
  const reached = reach([graph.enter(first)], "next", (point) => writes.has(point) || !isWithin(point.node, region));
  // A closure that is the value of its own variable reads that value, not an earlier one.
  const isOwnValue = (node: CodeNode): boolean =>
    binding.declaration.contains(node) && functionAround(node) !== graph.owner;
  return readsOf(binding).some(
    ({ node }) => isWithin(node, region) && reached.has(graph.enter(node)) && !isOwnValue(node),
  );
}

function isLiveFrom(binding: Binding, starts: readonly Point[], region: Region): boolean {
  const { graph } = edgesOf(region);
  const reads = readsOf(binding);
  if (ownerOf(binding) !== graph.owner) return reads.length > 0;
  if (isNamedResult(binding) || isReadUnnamed(binding, region)) return true;
  if (capturesOf(binding).some(({ node, reads: isRead }) => isRead && !isWithin(node, region))) return true;
  const writes = writePoints(binding, graph);
  const rebirth = birthOf(binding, graph);
  const reached = reach(starts, "next", (point) => writes.has(point) || point === rebirth);
  return reads.some(({ node }) => reached.has(graph.enter(node)));
}

/** Go's named results and C#'s `out` and `ref` parameters are read by the caller. */
function isNamedResult({ kind, scope, declaration }: Binding): boolean {
  if (kind !== "parameter" || !scope.is("function")) return false;
  return functionShape(scope).result?.contains(declaration) || declaration.has("out") || declaration.has("ref");
}

/** Ruby's `binding` reads every variable, and its bare `super` every parameter. */
function isReadUnnamed({ kind, scope }: Binding, region: Region): boolean {
  const { traits, library } = scope.unit.dialect;
  if (!traits.bareCalls || !scope.closest("function")) return false;
  const reads = (node: CodeNode): boolean =>
    (isBoundToFunction(node) && library.reflective.has(node.text)) || (kind === "parameter" && isBareSuper(node));
  return scope.descendants().some((node) => reads(node) && !isWithin(node, region));
}

function isBareSuper(node: CodeNode): boolean {
  const hasArguments = node.is("call.name") && node.parent?.part("call.arguments") !== undefined;
  return node.is("super") && !hasArguments;
}
