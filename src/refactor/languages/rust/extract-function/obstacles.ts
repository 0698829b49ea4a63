import type { Binding } from "../../../analysis/bindings.js";
import { type Occurrence, occurrencesIn, readsOf, writesOf } from "../../../analysis/bindings.js";
import { callOn, callShape } from "../../../analysis/calls.js";
import type { CodeNode } from "../../../analysis/code-node.js";
import { isPlace, isSameCode, isTarget, rootOf } from "../../../analysis/expressions.js";
import { evaluatedBetween } from "../../../analysis/flow/evaluation.js";
import { isLiveAfter } from "../../../analysis/flow/liveness.js";
import { functionShape, receiverUses } from "../../../analysis/functions.js";
import type { Unit } from "../../../analysis/unit.js";
import type { ObstacleRule } from "../../../extract-function/refuse.js";
import type { Site } from "../../../extract-function/site.js";
import { isScalar } from "../../../types/immutable.js";
import { explicitTypeOf, typeOf, typeOfBinding } from "../../../types/infer.js";
import { pointeeOf } from "../../../types/standard-library.js";
import { wordsOfType } from "../../../types/type.js";
import { temporariesLentTo } from "../temporaries.js";
import { isCopy } from "../types.js";
import { originOf, useAt } from "./uses.js";

const RETURNING_MACROS = ["try", "ready", "tri"];
const JUMP_TOKENS = ["return", "break", "continue", "await", "?"];
const GUARD_MAKERS = ["lock", "borrow", "borrow_mut", "read", "write", "enter", "entered", "tempdir"];

export const obstacles: readonly ObstacleRule[] = [
  {
    find: (site) => site.ownNodes.find((node) => hidesTieToCaller(node, site)),
    because: "may leave the function, or use its variables, in a way that cannot be seen here.",
  },
  {
    find: ({ first, unit, isExpression }) => isExpression && isPlace(first) && !isCopy(unit, typeOf(first)) && first,
    because: "cannot be returned without moving it.",
    remedy: "Select the whole expression.",
  },
  {
    find: ({ first, isExpression }) => isExpression && mayBeBorrow(first) && temporariesLentTo(first)[0],
    because: "would be dropped by the new function, and its result may borrow from it.",
    remedy: "Select only this, or more of the expression.",
  },
  {
    find: ({ first, unit }) =>
      first.is("address") && rootOf(first).is("name") && isScalar(unit, typeOf(rootOf(first))) && first,
    because: "borrows a variable of which the new function would have only a copy.",
    remedy: "Select the whole expression.",
  },
  {
    // The grammar reads `break -1` as a subtraction.
    find: ({ exits }) => exits.find(({ kind, node }) => kind !== "propagate" && node.field === "left")?.node.parent,
    because: "is misread by the parser.",
    remedy: "Put the value in parentheses first.",
  },
  {
    find: earlierPartialMove,
    because: "is moved out before the selection, so what is left of its owner cannot be passed to a function.",
    remedy: "Select this line as well.",
  },
  {
    find: partialMoveAcrossEdge,
    because: "moves a part out of a variable, and what is left could not pass between two functions.",
    remedy: "Select this line and all the later uses of the variable, or neither.",
  },
  {
    find: declarationLeftUntyped,
    because: "takes its type from an assignment that would be in another function.",
    remedy: "Write its type, or select both or neither.",
  },
  {
    find: (site) => droppedEarly(site).find(actsWhenDropped)?.node,
    because: "does something when it is dropped, and the new function would drop it sooner.",
    remedy: "Select to the end of the block, or leave its declaration out.",
  },
];

function mayBeBorrow(value: CodeNode): boolean {
  return value.is("address") || typeOf(value)?.includes("&") === true;
}

/** Code may go on using `self.log` once `self.owner` is moved, but a function takes all of `self`. */
function earlierPartialMove(site: Site): CodeNode | undefined {
  const { caller, first, flow, region } = site;
  const hasOwnedSelf = receiverUses(region).length > 0 && functionShape(caller).receiver?.has("&") === false;
  const selves = hasOwnedSelf ? caller.descendants().filter((node) => node.is("self")) : [];
  const owned = flow.inputs.filter((binding) => !typeOfBinding(binding)?.startsWith("&"));
  const mentions = [...selves, ...owned.flatMap(({ occurrences }) => occurrences.map(({ node }) => node))];
  const movesField = (node: CodeNode): boolean => node.is("member.object") && !callOn(node) && useAt(node) === "moves";
  const isEarlier = (node: CodeNode): boolean =>
    node.end <= first.start && caller.contains(node) && evaluatedBetween(node, "leave", first).length > 0;
  // An assignment may put the field back.
  const isRestored = (field: CodeNode): boolean =>
    mentions.some(({ parent }) => parent && isTarget(parent) && isSameCode(parent, field));
  const fields = mentions.filter((node) => movesField(node) && isEarlier(node)).flatMap(({ parent }) => parent ?? []);
  return fields.find((field) => !isRestored(field));
}

/** After `let (name, _) = pair`, code may go on using `pair.1`, but `pair` cannot be passed or returned. */
function partialMoveAcrossEdge(site: Site): CodeNode | undefined {
  const { flow, first, region } = site;
  const crosses = (binding: Binding, move: CodeNode): boolean => {
    if (site.holds(move)) return isLiveAfter(binding, region) && isLiveAfter(binding, [move]);
    return move.end <= first.start && flow.inputs.includes(binding) && isLiveAfter(binding, [move]);
  };
  const moves = [...flow.outside, ...flow.declared].flatMap((binding) =>
    readsOf(binding).filter(({ node }) => isTakenApart(node) && crosses(binding, node)),
  );
  return moves[0]?.node.parent;
}

/** Whether a `let` pattern moves a part out of this value. */
function isTakenApart(name: CodeNode): boolean {
  const pattern = name.is("declarator.value") ? name.parent?.part("declarator.target") : undefined;
  if (!pattern?.is("destructuring") || typeOf(name)?.startsWith("&")) return false;
  const isMoved = ({ node, binding, declares }: Occurrence): boolean =>
    declares && !node.parent?.has("ref") && isCopy(name.unit, binding && typeOfBinding(binding)) === false;
  return occurrencesIn([pattern]).some(isMoved);
}

/** The `late` of `let late;`, if all its assignments are on the other side of the selection's edge. */
function declarationLeftUntyped(site: Site): CodeNode | undefined {
  const { declared, outside, outputs } = site.flow;
  const isParted = (binding: Binding): boolean =>
    (site.holds(binding.node) || writesOf(binding).length > 0) &&
    writesOf(binding).every(({ node }) => site.holds(node) !== site.holds(binding.node));
  return [...declared, ...outside].find(
    (binding) => !explicitTypeOf(binding) && !outputs.includes(binding) && isParted(binding),
  )?.node;
}

function itemsOf({ root }: Unit): CodeNode[] {
  return root.descendants((node) => !node.is("opaque", "class"));
}

/** A macro that the analysis cannot see into, and that may jump or is the caller's own. */
function hidesTieToCaller(node: CodeNode, { unit, caller }: Site): boolean {
  const name = node.child("macro")?.text.split("::").at(-1);
  if (name === undefined) return false;
  if (RETURNING_MACROS.includes(name) || hasJumpToken(node)) return true;
  const definition = itemsOf(unit).find(
    (item) => item.type === "macro_definition" && item.child("name")?.text === name,
  );
  return definition !== undefined && (hasJumpToken(definition) || caller.contains(definition));
}

function hasJumpToken(macro: CodeNode): boolean {
  const trees = macro.descendants().filter(({ type }) => type === "token_tree");
  return trees.some(({ tokens }) => tokens.some(({ text }) => JUMP_TOKENS.includes(text)));
}

/** The variables that would end with the new function, though their block goes on. */
function droppedEarly(site: Site): Binding[] {
  const { flow, nodes, endsBlock } = site;
  const isMovedAway = (binding: Binding): boolean =>
    site.mentionsOf(binding).some(({ node, declares }) => !declares && useAt(node) === "moves");
  const staysBehind = (binding: Binding): boolean => !nodes.includes(binding.scope) && !flow.outputs.includes(binding);
  return endsBlock ? [] : flow.declared.filter((binding) => staysBehind(binding) && !isMovedAway(binding));
}

export function actsWhenDropped(binding: Binding): boolean {
  const { unit } = binding.node;
  const type = typeOfBinding(binding);
  if (isCopy(unit, type) || type?.startsWith("&")) return false;
  const source = originOf(binding);
  const words = wordsOfType(type ?? source?.text ?? "");
  const droppers = itemsOf(unit).filter((item) => item.part("class.base")?.text === "Drop");
  const hasDrop = droppers.some((impl) =>
    words.includes(pointeeOf(unit, impl.part("class.extended")?.text ?? "").name),
  );
  // A name such as `_guard` says that the value is kept only to be dropped.
  return hasDrop || binding.name.startsWith("_") || (source?.descendants().some(makesGuard) ?? false);
}

function makesGuard(node: CodeNode): boolean {
  const call = node.is("call") ? callShape(node) : undefined;
  return call?.arguments.length === 0 && GUARD_MAKERS.includes(call.name?.text ?? "");
}
