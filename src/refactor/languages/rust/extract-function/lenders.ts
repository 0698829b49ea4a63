// Which variables a value borrows from. In one function the compiler works that out; a signature has to say it.

import { type Binding, bindingOf, writesOf } from "../../../analysis/bindings.js";
import { callOn, callShape } from "../../../analysis/calls.js";
import type { CodeNode } from "../../../analysis/code-node.js";
import { isTarget, objectOf, rootOf, withoutParentheses } from "../../../analysis/expressions.js";
import { finalValueOf } from "../../../extract-function/handover/ways.js";
import type { Plan } from "../../../extract-function/language.js";
import { refuseFor } from "../../../extract-function/refuse.js";
import type { Site } from "../../../extract-function/site.js";
import { isScalar } from "../../../types/immutable.js";
import { typeOf, typeOfBinding } from "../../../types/infer.js";
import { hasWord } from "../../word-lists.js";
import { withHiddenLifetimes } from "../types.js";
import { mayBorrow, originOf, rootsIn } from "./uses.js";

const STORING = "push push_back push_front insert extend extend_from_slice append entry or_insert replace";
const GIVING_OWNED = "parse len count into to_string to_owned to_vec to_lowercase to_uppercase format!";

/** The values that the new function returns, and the names of the variables that it hands back. */
export function returnedBy({ site, handover }: Plan): CodeNode[] {
  const values = site.exits.flatMap((exit) => (exit.kind === "propagate" ? [] : exit.values));
  const outputs = handover.results.flatMap(({ binding, type }) => (binding && mayBorrow(type) ? [binding.node] : []));
  return [...outputs, ...[finalValueOf(site), ...values].flatMap((value) => value ?? [])];
}

/** The parameters that the results may borrow from. Refuses if they may borrow from what the new function owns. */
export function possibleLendersOf(plan: Plan): Set<Binding | "self"> {
  const { site, crossing } = plan;
  const pending = new Set(returnedBy(plan).flatMap(rootsIn));
  const lenders = new Set<Binding | "self">();
  for (const root of pending) {
    const binding = bindingOf(root);
    if (!binding) lenders.add("self");
    if (!binding || isScalar(site.unit, typeOfBinding(binding))) continue;
    const parameter = crossing.parameters.find((each) => each.binding === binding)?.parameter;
    const type = parameter ?? typeOfBinding(binding);
    refuseFor(
      !mayBorrow(type && withHiddenLifetimes(site.unit, type)) && root,
      "would be dropped by the new function, and its result may borrow from it.",
      "Leave its declaration out of the selection.",
    );
    if (parameter) lenders.add(binding);
    const values = [...valuesAssignedTo(binding), ...argumentsOfMethods(binding), ...valuesStoredIn(binding)];
    for (const next of values.filter((value) => site.holds(value)).flatMap(rootsIn)) pending.add(next);
  }
  return lenders;
}

/** The variables from outside the selection that these values are plainly a part of, or a view of. */
export function plainLendersOf(values: readonly CodeNode[], site: Site): Binding[] {
  const bindingsIn = (value: CodeNode): Binding[] => originsOf(value).flatMap((origin) => bindingOf(origin) ?? []);
  const reached = new Set(values.flatMap(bindingsIn));
  for (const binding of reached) {
    const held = [...valuesAssignedTo(binding), ...valuesStoredIn(binding)].filter((value) => site.holds(value));
    for (const next of held.flatMap(bindingsIn)) reached.add(next);
  }
  return [...reached].filter(({ node }) => !site.holds(node));
}

/** The `text` of `&text[1..]`, of `text.trim()` and of `Some((text, 1))`. None for a value that owns all it has. */
function originsOf(expression: CodeNode): CodeNode[] {
  const value = withoutParentheses(expression);
  const call = value.is("call") ? callShape(value) : undefined;
  const type = typeOf(value);
  const isOwned = !mayBorrow(type && withHiddenLifetimes(value.unit, type)) && !value.is("address");
  if (isOwned || hasWord(GIVING_OWNED, call?.name?.text ?? "")) return [];
  if (call?.name?.is("capitalized")) return call.arguments.flatMap((argument) => originsOf(argument.value));
  if (value.is("allocation", "destructuring")) {
    const parts = (value.child("body") ?? value).children;
    const valueIn = (part: CodeNode): CodeNode =>
      part.type.endsWith("field_initializer") ? (part.children.at(-1) ?? part) : part;
    return parts.map(valueIn).flatMap(originsOf);
  }
  return [chainStartOf(value)];
}

function chainStartOf(value: CodeNode): CodeNode {
  const root = rootOf(value);
  const inner = root.is("call") ? callShape(root).receiver : undefined;
  const next = root.is("propagate") ? root.children[0] : inner;
  return next ? chainStartOf(next) : root;
}

export function valuesAssignedTo(binding: Binding): CodeNode[] {
  const assigned = writesOf(binding).map(({ writer }) => writer?.part("assignment.value"));
  return [originOf(binding), ...assigned].flatMap((value) => value ?? []);
}

function argumentsOfMethods({ occurrences }: Binding): CodeNode[] {
  return occurrences.flatMap(({ node }) => callOn(node)?.node.parts("call.arguments") ?? []);
}

/** What a collection or a struct is given to keep, as by `words.push(word)` or `longest.text = word`. */
export function valuesStoredIn({ occurrences }: Binding): CodeNode[] {
  return occurrences.flatMap(({ node, reads }) => (reads ? valuesStoredThrough(node) : []));
}

function valuesStoredThrough(link: CodeNode): CodeNode[] {
  if (isTarget(link)) return link.enclosing("assignment")?.parts("assignment.value") ?? [];
  const call = callOn(link);
  if (!call) return link.parent && objectOf(link.parent) === link ? valuesStoredThrough(link.parent) : [];
  const stored = hasWord(STORING, call.name?.text ?? "") ? call.arguments.map(({ value }) => value) : [];
  return [...stored, ...valuesStoredThrough(call.node)];
}
