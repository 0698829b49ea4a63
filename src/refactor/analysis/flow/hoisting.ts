import { isNumeral, needsNumber } from "../../types/by-use.js";
import type { Occurrence } from "../bindings.js";
import { bindingOf, isLocal, isVariable, occurrencesIn, targetsOf, writesOf } from "../bindings.js";
import { type CodeNode, ownNodes } from "../code-node.js";
import { type Effects, effectsOf, ownEffects } from "../effects/effects.js";
import { isOnlyInspected } from "../effects/identity.js";
import { isSameCode, objectOf, quoted } from "../expressions.js";
import { decoratorsOf, methodAround, receiverUses } from "../functions.js";
import { nameCapturedAt } from "../names.js";
import {
  alwaysLeadsTo,
  type Barrier,
  barriersBetween,
  evaluatedBetween,
  isOptionalChain,
  statementAround,
} from "./evaluation.js";

const REASONS: Record<Barrier["kind"], string> = {
  conditional: "is evaluated only under a condition, which would no longer protect it",
  protected: "would leave the block that guards it",
  repeated: "is evaluated anew on each turn of the loop",
  deferred: "is evaluated later, each time that the code round it is called",
};

/** Why code cannot be moved. */
export interface Obstacle {
  readonly node: CodeNode;
  /** A sentence for the user. */
  readonly reason: string;
}

/**
 * What stops equal expressions, in source order, from being evaluated once, just before `anchor`. That is the
 * statement or body that holds the first; the others are in it or after it in the same block.
 */
export function obstacleToHoisting(occurrences: readonly CodeNode[], anchor: CodeNode): Obstacle | undefined {
  const [first] = occurrences;
  if (!first) return undefined;
  const effects = effectsOf([first]);
  // An error is no new error if one occurrence is sure to be evaluated, or if all that could fail is done anyway.
  const isUnconditional = (node: CodeNode): boolean =>
    barriersTo(node, anchor).length === 0 && (node === first || alwaysLeadsTo(anchor, node));
  const isAlwaysEvaluated = occurrences.some(isUnconditional) || failsOnlyAsBefore(first, anchor);
  const found = occurrences.map(
    (node) =>
      obstacleOfNames(node, anchor) ??
      obstacleOfClass(node, anchor) ??
      obstacleOfEarlierTarget(node, effects) ??
      obstacleOfBarriers(node, barriersTo(node, anchor), effects, isAlwaysEvaluated) ??
      obstacleOnTheWay(node, effects, evaluatedBetween(anchor, "enter", node)),
  );
  return found.find(Boolean);
}

function barriersTo(node: CodeNode, anchor: CodeNode): Barrier[] {
  const statement = node.pathTo().find((outer) => outer.parent === anchor.parent) ?? anchor;
  const isConfigured = decoratorsOf(statement).some(({ text }) => text.startsWith("#[cfg"));
  return [
    ...barriersBetween(node, statement),
    ...(isConfigured ? [{ kind: "conditional" as const, node: statement }] : []),
  ];
}

/** In `user.active && user.age > 17`, reading `user.age` fails only if reading `user.active` does. */
function failsOnlyAsBefore(expression: CodeNode, anchor: CodeNode): boolean {
  const isSure = (node: CodeNode): boolean =>
    node.end <= expression.start && barriersTo(node, anchor).every(({ node: cause }) => isFirstTest(node, cause));
  const witnesses = ownNodes([anchor]).filter(
    (node) => node.is("member", "index", "call", "binary") && !isOptionalChain(node) && isSure(node),
  );
  const isGuardedByBlock = barriersTo(expression, anchor).some(
    ({ kind }) => kind === "protected" || kind === "deferred",
  );
  const risky = ownNodes([expression]).filter(
    (node) => ownEffects([node]).fails !== "never" && !isOnProvenNumbers(node, anchor, isSure),
  );
  return !isGuardedByBlock && risky.every((node) => witnesses.some((witness) => vouchesFor(witness, node)));
}

/** Where no types are written, `score < 50` is safe once `score < 0` has been evaluated. */
function isOnProvenNumbers(operation: CodeNode, anchor: CodeNode, isSure: (node: CodeNode) => boolean): boolean {
  const { typed } = anchor.unit.dialect.traits;
  if (typed || !operation.is("binary") || ownEffects([operation]).fails !== "on-null") return false;
  const precedesAnchor = (node: CodeNode): boolean => {
    const statement = statementAround(node);
    const isEarlier = statement?.parent?.contains(anchor) === true && statement.end <= anchor.start;
    return isEarlier && barriersBetween(node, statement).length === 0;
  };
  const proves = ({ node }: Occurrence): boolean =>
    needsNumber(node) && (anchor.contains(node) ? isSure(node) : precedesAnchor(node));
  return operation.children.every((operand) => {
    const binding = bindingOf(operand);
    if (!binding) return isNumeral(operand);
    return isLocal(binding) && writesOf(binding).length === 1 && binding.occurrences.some(proves);
  });
}

/** Whether `node` cannot fail once `witness` has been evaluated. */
function vouchesFor(witness: CodeNode, node: CodeNode): boolean {
  if (isSameCode(witness, node)) return true;
  const [proven, object] = [objectOf(witness), objectOf(node)];
  if (!proven || !object || !isSameCode(proven, object) || ownEffects([node]).fails !== "on-null") return false;
  const { dialect, file } = node.unit;
  // Go calls a method on a nil pointer without failing.
  if (witness.is("member") && witness.is("call.callee") && dialect.traits.receiverIsWritten) return false;
  // Where members are not declared, or a test narrows a type, one member says nothing of another.
  return dialect.traits.typed || file.language.id === "javascript";
}

function obstacleOfNames(node: CodeNode, anchor: CodeNode): Obstacle | undefined {
  const captured = nameCapturedAt([node], anchor);
  if (captured) {
    return {
      node: captured,
      reason: `${quoted(captured)} has its meaning only inside this statement, so it cannot be read before it.`,
    };
  }
  const [receiver] = receiverUses([node]);
  if (receiver && methodAround(receiver) !== methodAround(anchor)) {
    return { node: receiver, reason: `${quoted(receiver)} would mean another object before this statement.` };
  }
  const declared = occurrencesIn([node]).find(
    ({ declares, binding }) => declares && binding?.occurrences.some((use) => !node.contains(use.node)),
  );
  return (
    declared && {
      node: declared.node,
      reason: `The expression declares ${quoted(declared.node)}, which the code round it needs.`,
    }
  );
}

/** A class's own name, its `this` and its `#private` members cannot be used above it. */
function obstacleOfClass(node: CodeNode, anchor: CodeNode): Obstacle | undefined {
  const body = node.pathTo(anchor.parent).findLast((outer) => outer.is("class.body") || outer.type === "class_body");
  const isOfClass = (inner: CodeNode): boolean =>
    inner.is("self", "super") ||
    inner.type === "private_property_identifier" ||
    bindingOf(inner)?.declaration === body?.parent;
  const culprit = body && node.descendants().find(isOfClass);
  return culprit && { node: culprit, reason: `${quoted(culprit)} has its meaning only inside this class.` };
}

/** `at, seen[at + 1] = ...` assigns `at` before it works out the index. */
function obstacleOfEarlierTarget(node: CodeNode, { reads }: Effects): Obstacle | undefined {
  const writer = node.enclosing("assignment.target", "declarator.target")?.enclosing("assignment", "declarator");
  const isRead = (target: CodeNode): boolean => [...reads].some((binding) => binding === bindingOf(target));
  const culprit = writer && targetsOf(writer).find((target) => target.end <= node.start && isRead(target));
  return culprit && { node: culprit, reason: `${quoted(culprit)} is assigned before ${quoted(node)} is evaluated.` };
}

function obstacleOfBarriers(
  node: CodeNode,
  barriers: readonly Barrier[],
  effects: Effects,
  isAlwaysEvaluated: boolean,
): Obstacle | undefined {
  const mayFailAnew = effects.fails !== "never" && !isAlwaysEvaluated;
  const isFresh = effects.allocates && !isOnlyInspected(node);
  const stopsIt = ({ kind, node: cause }: Barrier): boolean => {
    if (kind === "conditional") return mayFailAnew;
    if (kind === "protected") return mayFailAnew || effects.stateRead.size > 0;
    if (kind === "deferred") return mayFailAnew || isFresh || !isTimeless(effects);
    return isFresh || (mayFailAnew && !isFirstTest(node, cause) && !isPlainArithmetic(node, cause));
  };
  const barrier = effects.hasSideEffects ? barriers[0] : barriers.find(stopsIt);
  return barrier && { node, reason: `${quoted(node)} ${REASONS[barrier.kind]}.` };
}

/** An empty comprehension is not how anyone guards `rate * 2` against a missing `rate`; its `if` would be. */
function isPlainArithmetic(node: CodeNode, loop: CodeNode): boolean {
  const isUnfiltered = loop.is("allocation") && loop.parts("loop.filter").every((filter) => filter.contains(node));
  return (
    isUnfiltered &&
    effectsOf([node]).fails === "on-null" &&
    node.descendants().every((inner) => inner.is("name", "literal", "binary", "parenthesized"))
  );
}

/** A `while` evaluates its test at least once. */
function isFirstTest(node: CodeNode, loop: CodeNode): boolean {
  return !loop.is("body-first", "allocation") && loop.part("loop.condition")?.contains(node) === true;
}

/** Whether code with these effects gives the same value whenever it runs. */
export function isTimeless(effects: Effects): boolean {
  const isSetOnce = [...effects.reads].every((binding) => !isVariable(binding) || writesOf(binding).length <= 1);
  const looksIntoShared = [...effects.inspects].some((binding) => isVariable(binding) && !isLocal(binding));
  return isSetOnce && !looksIntoShared && !effects.hasSideEffects && effects.stateRead.size === 0;
}

/** The first of the nodes on the way whose own work cannot change places with the expression. */
export function obstacleOnTheWay(
  expression: CodeNode,
  effects: Effects,
  way: readonly CodeNode[],
): Obstacle | undefined {
  const culprit = way.toSorted((a, b) => a.start - b.start).find((node) => ownEffects([node]).conflictsWith(effects));
  if (!culprit) return undefined;
  const where = `${quoted(culprit)} on line ${culprit.line}`;
  const reason = effects.hasSideEffects
    ? `${quoted(expression)} may have side effects, and would change places with ${where}.`
    : `The value of ${quoted(expression)} may be changed by ${where}.`;
  return { node: culprit, reason };
}
