import { type Binding, functionAround, type Occurrence, ownerOf } from "../analysis/bindings.js";
import type { CodeNode } from "../analysis/code-node.js";
import { alwaysLeadsTo, barriersBetween } from "../analysis/flow/evaluation.js";
import { flowGraphOf, type Point, reach } from "../analysis/flow/flow-graph.js";
import { capturesOf, isLiveAfter, writesReaching } from "../analysis/flow/liveness.js";
import { functionShape, methodAround, receiverBinding } from "../analysis/functions.js";
import { refusalAt } from "../outcome.js";
import { type Home, isPassed } from "./home.js";
import type { Passing } from "./language.js";
import { reasonToShare } from "./sharing.js";
import type { Site } from "./site.js";
import { parameterType } from "./types.js";

interface Parameter extends Passing {
  readonly binding: Binding;
}

/** What becomes of each variable that is named both inside the selection and outside it. */
export interface Crossing {
  /** In the order of their declarations. */
  readonly parameters: readonly Parameter[];
  /** Handed back to the caller. */
  readonly outputs: readonly Binding[];
  /** The new function needs one of its own: it is declared outside, but its value is not needed. */
  readonly locals: readonly Binding[];
  /** The caller needs one of its own: it is declared inside, but its value is not needed. */
  readonly redeclared: readonly Binding[];
}

export function crossingOf(site: Site, home: Home): Crossing {
  const { flow } = site;
  const method = home.kind === "function" ? undefined : methodAround(site.first);
  const receiver = method && receiverBinding(method);
  const crosses = (binding: Binding): boolean =>
    binding !== receiver && isPassed(binding, home, site) && !site.nodes.includes(binding.scope);
  const variables = [...flow.outside, ...flow.declared].filter(crosses).sort((a, b) => a.node.start - b.node.start);

  const parameters = variables.flatMap((binding) => parameterFor(binding, site) ?? []);
  const passingOf = (binding: Binding): Passing | undefined => parameters.find((each) => each.binding === binding);
  const outputs = variables.filter((binding) => isOutput(binding, site) && !passingOf(binding)?.isReference);
  const unpassed = variables.filter((binding) => !passingOf(binding));
  for (const binding of outputs) if (!passingOf(binding)) checkHasValue(binding, site);
  return {
    parameters,
    outputs,
    locals: unpassed.filter((binding) => !site.mentionsOf(binding).some(({ declares }) => declares)),
    redeclared: variables.filter((binding) => !outputs.includes(binding) && needsNewDeclaration(binding, site)),
  };
}

function needsNewDeclaration(binding: Binding, site: Site): boolean {
  const [next] = site.mentionsOutside(binding);
  return site.holds(binding.node) && next !== undefined && !next.declares;
}

function isOutput(binding: Binding, site: Site): boolean {
  const { flow, language, exits } = site;
  if (flow.outputs.includes(binding)) return site.completes || exits.some(({ node }) => isNeededAfter(binding, node));
  const wouldBeUnread = language.rejectsUnread && site.holds(binding.node) && !site.mentionsOf(binding).some(isRead);
  return wouldBeUnread || (language.handsBack?.(binding, site) ?? false);
}

function isRead({ reads, writer }: Occurrence): boolean {
  return reads && !writer;
}

/** Whether the caller may still read a variable once it has made this jump. */
export function isNeededAfter(binding: Binding, jump: CodeNode): boolean {
  // A `return` with values sets Go's named results itself.
  const isOverwritten =
    jump.is("return") && jump.children.length > 0 && functionShape(binding.scope).result?.contains(binding.node);
  const isUndeclared = jump.start < binding.node.start && !outlivesBlock(binding);
  return !isOverwritten && !isUndeclared && !returnsBeforeClosures(binding, jump) && isLiveAfter(binding, [jump]);
}

/** Liveness counts every closure that reads a variable, also one that a `return` comes too early for. */
function returnsBeforeClosures(binding: Binding, jump: CodeNode): boolean {
  const owner = ownerOf(binding);
  const mayBeResult = binding.kind === "parameter" && jump.unit.dialect.traits.typed;
  if (!jump.is("return") || mayBeResult || functionAround(jump) !== owner) return false;
  const around = jump.pathTo(owner);
  const isMadeLater = ({ node }: Occurrence): boolean =>
    node.start > jump.end &&
    !around.some((outer) => outer.is("loop") && outer.contains(node)) &&
    (outlivesBlock(binding) || node.enclosing("function")?.is("closure") === true);
  const captures = capturesOf(binding);
  return captures.length > 0 && captures.every(isMadeLater) && !around.some((outer) => outer.part("try.finally"));
}

function parameterFor(binding: Binding, site: Site): Parameter | undefined {
  const reason = reasonToShare(binding, site);
  if (reason === undefined && !needsOldValue(binding, site)) return undefined;
  const canPass = reason === undefined || (!site.holds(binding.node) && valueBefore(binding, site) === "set");
  const passing = canPass && site.language.pass(binding, parameterType(binding, site), site, reason !== undefined);
  if (passing) return { binding, ...passing };
  throw refusalAt(
    site.mentionsOf(binding)[0]?.node ?? site.first,
    `${reason} A new function would have only a copy of it.`,
    `Select all the code that uses \`${binding.name}\`, or keep the value in an object that both can reach.`,
  );
}

function needsOldValue(binding: Binding, site: Site): boolean {
  const { language, flow } = site;
  if (site.holds(binding.node) && !outlivesBlock(binding)) return false;
  if (language.rejectsUnread && isUnreadOnOneSide(binding, site)) return true;
  const isInput = flow.inputs.includes(binding);
  if (!isInput && !(isOutput(binding, site) && mayKeepOldValue(binding, site))) return false;
  const before = valueBefore(binding, site);
  if (before !== "either") return before === "set";
  // Code that compiles has set what it reads, and code that reads a variable at once would have failed anyway.
  const isHarmless = { empty: true, rejected: isInput, fails: isReadAtOnce(binding, site) }[language.unset];
  if (!isHarmless) throw unsetRefusal(binding, site);
  return true;
}

/** Whether it exists on ways that have not passed its declaration. */
function outlivesBlock({ node, declaration }: Binding): boolean {
  return node.unit.dialect.traits.declaresByAssignment || declaration.is("hoisted");
}

/** Passing such a variable keeps it in use: the call reads it, and a parameter need not be read. */
function isUnreadOnOneSide(binding: Binding, site: Site): boolean {
  const isReadInside = site.mentionsOf(binding).some(isRead) || isOutput(binding, site);
  return !isReadInside || (binding.kind === "variable" && !site.mentionsOutside(binding).some(isRead));
}

function valueBefore(binding: Binding, site: Site): "set" | "unset" | "either" {
  const isOut = binding.kind === "parameter" && binding.declaration.has("out");
  const startsWithValue =
    !outlivesBlock(binding) && !isOut && binding.occurrences.some(({ declares, writer }) => declares && writer);
  if (startsWithValue || ownerOf(binding) !== site.caller) return "set";
  const writes = writesReaching(binding, site.first);
  const real = writes.filter((write) => write && !(isOut && write.declares));
  if (real.length === writes.length) return "set";
  return real.length === 0 ? "unset" : "either";
}

function isReadAtOnce(binding: Binding, site: Site): boolean {
  const [mention] = site.mentionsOf(binding);
  return mention?.reads === true && barriersBetween(mention.node, site.first.parent ?? site.caller).length === 0;
}

/** Whether the selection can end, at a place where the variable is still needed, without having assigned it. */
function mayKeepOldValue(binding: Binding, site: Site): boolean {
  const graph = flowGraphOf(site.caller);
  const own = new Set(site.ownNodes);
  const writers = site.mentionsOf(binding).flatMap(({ writer }) => (writer && own.has(writer) ? [writer] : []));
  const writes = new Set(writers.map((writer) => graph.leave(writer)));
  const end = graph.leave(site.last);
  const stops = (point: Point): boolean => writes.has(point) || point === end || !own.has(point.node);
  const reached = reach([graph.enter(site.first)], "next", stops);
  const jumps = site.exits.filter(({ node }) => isNeededAfter(binding, node)).map(({ node }) => graph.leave(node));
  return [...(site.completes ? [end] : []), ...jumps].some((point) => reached.has(point) && !writes.has(point));
}

function checkHasValue(binding: Binding, site: Site): void {
  const { unset } = site.language;
  if (unset === "empty" || !mayKeepOldValue(binding, site)) return;
  const next = site.mentionsOutside(binding).find(({ node }) => node.start >= site.last.end);
  const wouldFailAnyway = unset === "fails" && next?.reads && alwaysLeadsTo(site.first, next.node);
  if (!wouldFailAnyway) throw unsetRefusal(binding, site);
}

function unsetRefusal(binding: Binding, site: Site): Error {
  return refusalAt(
    site.mentionsOf(binding)[0]?.node ?? site.first,
    `\`${binding.name}\` may have no value yet when it is passed or handed back.`,
    "Give it one before the selection.",
  );
}
