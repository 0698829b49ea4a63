// How values pass through the core library. A function that is on none of the lists may give anything that it was given.

import type { Binding } from "../../analysis/bindings.js";
import { type CallShape, callTaking } from "../../analysis/calls.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { functionShape } from "../../analysis/functions.js";
import { isLibraryType } from "../../types/standard-library.js";
import { LIBRARY, UNSETTLED } from "../meaning.js";
import { returnedBy } from "../results.js";
import { usesOtherLibrary, type WordList, wordsOf } from "../words.js";
import { ANY_DEPTH, askValues, type Lead } from "./leads.js";

export function isOnList({ node, name }: CallShape, list: WordList): boolean {
  return wordsOf(node, list).has(name?.text ?? "");
}

/** For a name that the project does not declare. */
export function leadsOfLibraryName(name: CodeNode): Lead[] {
  const { unit, text } = name;
  const { library, traits } = unit.dialect;
  const isUnfollowable = [library.reflective, wordsOf(name, "byName"), wordsOf(name, "anything")].some((words) =>
    words.has(text),
  );
  const isListed = [library.pure, library.printing, wordsOf(name, "coreTypes")].some(
    (words) => words.has(text) || words.has(`${text}.*`),
  );
  // In Ruby, what one file requires is there for all.
  const isFromCore = isListed || isLibraryType(unit, text) || (!traits.bareCalls && !usesOtherLibrary(unit));
  return [isFromCore && !isUnfollowable ? LIBRARY : UNSETTLED];
}

/** All that a call is given: its receiver, type arguments, arguments and block. */
export function inputsOf({ node, receiver, arguments: given }: CallShape): CodeNode[] {
  const isTypeArguments = (inner: CodeNode): boolean => inner.type.startsWith("type_argument");
  const typeArguments = node
    .descendants((inner) => inner !== receiver && !inner.is("call.arguments", "call.block") && !isTypeArguments(inner))
    .filter(isTypeArguments);
  const inputs = [receiver, ...typeArguments, ...given.map(({ value }) => value)];
  return [...inputs.filter((input) => input !== undefined), ...node.parts("call.block").flatMap(returnedBy)];
}

export function leadsOfLibraryCall(call: CallShape, depth: number): Lead[] {
  const { name, receiver } = call;
  // A fold is on that list for the sake of Ruby's `inject(:+)`.
  const looksUp = isOnList(call, "byName") && !call.node.part("call.block");
  if (!name || looksUp || isOnList(call, "memberMakers") || isOnList(call, "parsers")) return [UNSETTLED];
  if (isOnList(call, "plainResults")) return [LIBRARY];
  const origin = receiver ? [] : leadsOfLibraryName(name);
  if (origin.includes(UNSETTLED)) return origin;
  return leadsByList(call, depth) ?? [LIBRARY, ...askValues(inputsOf(call), ANY_DEPTH)];
}

function leadsByList(call: CallShape, depth: number): Lead[] | undefined {
  const data = call.arguments.filter(({ name, value }) => name !== "key" && !isCallback(value));
  const [collection, ...others] = [...(call.receiver ? [call.receiver] : []), ...data.map(({ value }) => value)];
  if (others.length > 0 && !isOnList(call, "oneElement")) return undefined;
  const itself: Lead[] = depth === 0 || depth === ANY_DEPTH ? [LIBRARY] : [];
  if (isOnList(call, "sameElements")) return [...itself, ...(depth > 0 ? askValues([collection], depth) : [])];
  // What follows the key is a default.
  if (isOnList(call, "oneElement") && (call.receiver || others.length === 0)) {
    return [...askValues([collection], depth + 1), ...askValues(others.slice(1), depth)];
  }
  const [callback] = [...call.node.parts("call.block"), ...call.arguments.map(({ value }) => value)];
  if (!isOnList(call, "mapping") || !callback?.is("closure", "call.block")) return undefined;
  return [...itself, ...(depth > 0 ? askValues(returnedBy(callback), depth - 1) : [])];
}

function isCallback(argument: CodeNode): boolean {
  return argument.is("closure") || argument.type === "block_argument";
}

/** For the parameter of a closure or a block that a library's function is given. */
export function leadsOfLibraryCallback(parameter: Binding, taker: CallShape, depth: number): Lead[] {
  const { scope } = parameter;
  const [first, second] = functionShape(scope).parameters;
  // A Ruby block with two parameters takes an element apart.
  const isTakenApart = scope.is("call.block") && second !== undefined && !taker.name?.text.includes("_with_");
  if (isOnList(taker, "elementCallbacks") && first?.binding === parameter && !isTakenApart && taker.receiver) {
    return askValues([taker.receiver], depth + 1);
  }
  // In `items.sort(comparing(item -> item.price))`, the elements come from the call further out.
  const outer = callTaking(taker.node)?.call;
  const inputs = [...inputsOf(taker), ...(outer ? inputsOf(outer) : [])];
  const origin: Lead[] = taker.receiver || !taker.name ? [LIBRARY] : leadsOfLibraryName(taker.name);
  // Only a fold is given the callback's own results.
  const isFold = second !== undefined;
  const others = inputs.filter((input) => isFold || !(input.contains(scope) || scope.contains(input)));
  return [...origin, ...askValues(others, ANY_DEPTH)];
}
