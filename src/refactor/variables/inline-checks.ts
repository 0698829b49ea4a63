import { type Binding, functionAround, isLocal, occurrencesIn, targetsOf } from "../analysis/bindings.js";
import type { CodeNode } from "../analysis/code-node.js";
import { runnerOf } from "../analysis/effects/callbacks.js";
import { type Effects, effectsOf, ownEffects } from "../analysis/effects/effects.js";
import { canBeShared } from "../analysis/effects/identity.js";
import { isChangedAt, mutationAt } from "../analysis/effects/mutations.js";
import { isLiteral, isPlace, quoted } from "../analysis/expressions.js";
import {
  alwaysLeadsTo,
  type Barrier,
  barriersBetween,
  evaluatedBetween,
  statementAround,
} from "../analysis/flow/evaluation.js";
import { isTimeless, obstacleOnTheWay } from "../analysis/flow/hoisting.js";
import { methodAround, receiverUses } from "../analysis/functions.js";
import { nameCapturedAt } from "../analysis/names.js";
import { refusalAt, type Warning } from "../outcome.js";
import { isReference } from "../types/immutable.js";
import type { Inlining } from "./rules.js";

/** Whether a variable is set when its class or package is loaded, and not by a statement that runs in order. */
export function isSetWhenLoaded(binding: Binding): boolean {
  return (
    binding.isMember || binding.kind === "constant" || (!isLocal(binding) && binding.node.unit.dialect.traits.typed)
  );
}

/** Refuses unless evaluating the value at each use, instead of where it is declared, does the same. */
export function checkInlining(inlining: Inlining, allUses: readonly CodeNode[]): Warning[] {
  const { binding, value, uses, isKept } = inlining;
  const effects = effectsOf([value]);
  if (!isKept) checkNoReflection(binding, value);
  if (value.descendants().some(({ type }) => type === "heredoc_beginning")) {
    throw refusalAt(value, "A here-document cannot be moved.");
  }
  for (const use of uses) checkPlace(inlining, use);
  checkRepetition(inlining, effects, allUses);
  for (const use of uses) checkWay(inlining, use, effects);
  return isKept || isSetWhenLoaded(binding) ? [] : checkFailure(inlining, effects);
}

function checkNoReflection({ name }: Binding, value: CodeNode): void {
  const { reflective } = value.unit.dialect.library;
  const reflection = occurrencesIn([functionAround(value)]).find(
    ({ node, binding }) => !binding && reflective.has(node.text),
  );
  if (reflection) {
    throw refusalAt(reflection.node, `${quoted(reflection.node)} can read \`${name}\` by its name.`, "Add `--keep`.");
  }
}

function checkPlace({ binding, value, isKept }: Inlining, use: CodeNode): void {
  if (takesOnlyName(use, value)) {
    throw refusalAt(
      use,
      `Only a name can stand where \`${binding.name}\` does here.`,
      "Inline the other uses one by one, with `--only`.",
    );
  }
  const captured = nameCapturedAt([value], use, isKept ? undefined : binding);
  const receiver = receiverUses([value]).find((node) => !node.is("name"));
  const changed = captured ?? (methodAround(use) === methodAround(value) ? undefined : receiver);
  if (changed) {
    throw refusalAt(use, `${quoted(changed)} means something else here than in the value of \`${binding.name}\`.`);
  }
  if (needsStorage(use) && !isUsedUp(use, value)) {
    throw refusalAt(use, `\`${binding.name}\` may be changed here, so it must stay a variable.`);
  }
}

function takesOnlyName(use: CodeNode, value: CodeNode): boolean {
  const isExportedName = use.field === "name" && use.enclosing("export", "function", "declarator")?.is("export");
  if (isExportedName) return true;
  const isLabel = isLiteral(value) && use.closest("case.test", "type") !== undefined;
  const isFormatCapture = use.is("interpolation") && !use.enclosing("opaque");
  // The size in C#'s `new int[size]` is written in a type, and is any expression.
  const isInType = use.closest("value-in-type") !== undefined && !use.enclosing("type")?.parent?.is("allocation");
  return (isInType || use.closest("opaque", "fixed") !== undefined) && !isLabel && !isFormatCapture;
}

/** Whether a struct is changed in place here, or its address is taken. */
function needsStorage(use: CodeNode): boolean {
  const kind = use.unit.dialect.traits.valueTypes ? mutationAt(use)?.kind : undefined;
  return kind === "borrowed" || (isChangedAt(use) && kind !== undefined && !isReference(use));
}

/** In Rust a temporary may be changed as a variable may, if nothing looks at it afterwards. */
function isUsedUp(use: CodeNode, value: CodeNode): boolean {
  const binding = use.unit.scopes.occurrenceAt(use)?.binding;
  const isOnce = binding?.occurrences.length === 2 && barriersOnTheWay(value, use).length === 0;
  return use.unit.dialect.traits.ownership && isOnce && value.is("call");
}

function barriersOnTheWay(value: CodeNode, use: CodeNode): Barrier[] {
  const common = value.pathTo().find((outer) => outer.contains(use)) ?? value.unit.root;
  const isShared = (barrier: Barrier): boolean =>
    barrier.node === common && barrier.kind !== "conditional" && isStatementOf(common, value);
  return barriersBetween(use, common).filter((barrier) => !isShared(barrier));
}

/** Ruby's `begin` is both a `try` and the block that holds the declaration. */
function isStatementOf(block: CodeNode, value: CodeNode): boolean {
  return statementAround(value)?.parent === block;
}

function checkRepetition(
  { binding, value, uses, isKept }: Inlining,
  effects: Effects,
  allUses: readonly CodeNode[],
): void {
  const repeated = uses.find(
    (use) =>
      isSetWhenLoaded(binding) ||
      barriersOnTheWay(value, use).some(({ kind }) => kind === "repeated" || kind === "deferred"),
  );
  const again = uses[1] ?? repeated ?? (isKept ? uses[0] : undefined);
  if (!again) return;
  if (effects.hasSideEffects) {
    throw refusalAt(again, `${quoted(value)} may have side effects, and would be evaluated more than once.`);
  }
  // The last use may keep the object: nothing sees it through the variable afterwards.
  const escaping = allUses.filter((use) => !canBeShared(use) && (repeated || use !== allUses.at(-1) || isKept));
  // `first + rest` is a new list if the variable is then changed as one.
  const isFresh = effects.allocates || (!givesExistingObject(value) && allUses.some(isChangedAt));
  if (isFresh && escaping[0]) {
    throw refusalAt(
      escaping[0],
      `${quoted(value)} makes a new object each time, and the uses of \`${binding.name}\` share one.`,
    );
  }
}

/** As far as operators go. What a call makes is among its effects. */
function givesExistingObject(value: CodeNode): boolean {
  const converted = value.part("cast.value");
  return converted ? givesExistingObject(converted) : isPlace(value) || value.is("call");
}

function checkWay({ binding, value }: Inlining, use: CodeNode, effects: Effects): void {
  const isLoaded = isSetWhenLoaded(binding);
  const barriers = isLoaded ? [] : barriersOnTheWay(value, use);
  const closures = barriers.filter(({ kind }) => kind === "deferred").map(({ node }) => node);
  const runsLater = isLoaded || !closures.every(runnerOf);
  if (runsLater && !isTimeless(effects)) {
    throw refusalAt(use, `This runs later, when ${quoted(value)} may have another value.`);
  }
  if (isLoaded) return;

  const definition = value.enclosing("declarator", "assignment") ?? value;
  const dependsOnGuard = effects.hasSideEffects || effects.fails !== "never" || effects.stateRead.size > 0;
  if (dependsOnGuard && crossesGuard(definition, value, use)) {
    throw refusalAt(use, `${quoted(value)} would move into or out of a block that handles errors or holds a resource.`);
  }
  if (effects.hasSideEffects && !alwaysLeadsTo(definition, use)) {
    throw refusalAt(use, `${quoted(value)} may have side effects, and would no longer always be evaluated.`);
  }
  const outermost = closures.at(-1);
  const runner = outermost && !runsLater ? runnerOf(outermost) : undefined;
  const way = runner ? [...wayTo(runner, value), ...runner.descendants()] : wayTo(use, value);
  // In `low, high = high - 1, 9` the value is read before the other variable is assigned.
  const others = way.filter((node) => node !== definition || targetsOf(definition).length > 1);
  const obstacle = obstacleOnTheWay(value, effects, others);
  if (obstacle) throw refusalAt(obstacle.node, obstacle.reason);
}

/** Whether the edge of a `try`, a lock or a resource's block lies between a definition and a use. */
function crossesGuard(definition: CodeNode, value: CodeNode, use: CodeNode): boolean {
  const common = value.pathTo().find((outer) => outer.contains(use)) ?? value;
  const barriers = [...barriersOnTheWay(value, use), ...barriersBetween(definition, common)];
  return barriers.some(({ kind, node }) => kind === "protected" && (node !== common || !isStatementOf(common, value)));
}

function wayTo(use: CodeNode, value: CodeNode): CodeNode[] {
  // A name in a Rust format string becomes an argument, somewhere among the others.
  const siblings = use.is("interpolation") ? (use.enclosing("call.arguments")?.descendants() ?? []) : [];
  return [...evaluatedBetween(value, "leave", use), ...siblings];
}

/** An index or a division that fails would now do so later, or not at all. */
function checkFailure({ value, uses }: Inlining, effects: Effects): Warning[] {
  const definition = value.enclosing("declarator", "assignment") ?? value;
  if (effects.fails !== "on-value" || effects.hasSideEffects) return [];
  const first = uses.find((use) => alwaysLeadsTo(definition, use));
  const overtaker =
    first && wayTo(first, value).find((node) => ownEffects([node]).acts || ownEffects([node]).stateWritten.size > 0);
  if (first && !overtaker) return [];

  const outcome = overtaker ? `would now do so only after ${quoted(overtaker)}` : "would no longer do so on every path";
  const message = `If ${quoted(value)} fails, it ${outcome}.`;
  const isHandled = value.unit.nodes.some(
    (node) => node.is("try.handler") || (node.is("name") && node.text === "recover"),
  );
  if (isHandled || (!first && value.descendants().some((node) => node.is("call")))) {
    throw refusalAt(value, message, "Add `--keep` to leave the declaration.");
  }
  return [{ node: value, message }];
}
