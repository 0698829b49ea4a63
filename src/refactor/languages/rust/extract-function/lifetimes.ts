import { type Binding, bindingOf, writesOf } from "../../../analysis/bindings.js";
import { callShape } from "../../../analysis/calls.js";
import type { CodeNode } from "../../../analysis/code-node.js";
import { rootOf } from "../../../analysis/expressions.js";
import { freshName } from "../../../analysis/names.js";
import { lifetimesIn } from "../../../extract-function/generics.js";
import { finalValueOf } from "../../../extract-function/handover/ways.js";
import type { Plan } from "../../../extract-function/language.js";
import { refuseFor } from "../../../extract-function/refuse.js";
import type { Site } from "../../../extract-function/site.js";
import { isScalar } from "../../../types/immutable.js";
import { typeOfBinding } from "../../../types/infer.js";
import type { Type } from "../../../types/type.js";
import { mayBorrow, originOf, rootsIn } from "./uses.js";

/** A signature, with a lifetime named where the compiler could not tell what the result borrows from. */
export interface Signature {
  readonly lifetime?: string;
  readonly parameters: readonly string[];
  readonly result: Type | undefined;
}

/** In a type: a borrow with no lifetime, or the lifetime that stands for any. */
const ELIDED = /&(?!')|'_\b/g;

function withLifetime(type: string, lifetime: string): string {
  return type.replace(ELIDED, (mark) => (mark === "&" ? `&${lifetime} ` : lifetime));
}

export function signatureOf(plan: Plan, receiver: string | undefined): Signature {
  const { site, crossing, handover } = plan;
  const result = handover.type;
  const withReceiver = (others: readonly string[]): string[] => [...(receiver ? [receiver] : []), ...others];
  if (!result?.match(ELIDED)) {
    const named = crossing.parameters.map(({ binding, parameter }) => {
      const lifetime = inheritedLifetimeOf(binding);
      return lifetime && lifetimesIn(result ?? "").includes(lifetime) ? withLifetime(parameter, lifetime) : parameter;
    });
    return { parameters: withReceiver(named), result };
  }

  const parameters = withReceiver(crossing.parameters.map(({ parameter }) => parameter));
  const lenders = lendersOf(plan);
  const locksSelf = receiver === "&mut self" && lenders.has("self");
  const callerGoesOn = site.completes && !site.isAtEndOf(site.caller);
  refuseFor(
    locksSelf && callerGoesOn && site.first,
    "changes `self` and keeps a borrow of it, which would lock all of `self`.",
    "Leave the borrow out of the selection.",
  );
  const lending = [
    ...(receiver && lenders.has("self") ? [receiver] : []),
    ...crossing.parameters.filter(({ binding }) => lenders.has(binding)).map(({ parameter }) => parameter),
  ];
  if (lending.length === 0) return { parameters, result: withLifetime(result, "'static") };
  const isElidable = receiver ? lending.every((each) => each === receiver) : countLifetimes(parameters.join()) === 1;
  if (isElidable) return { parameters, result };

  const known = lending.flatMap(lifetimesIn).find((name) => name !== "'_" && name !== "'static");
  const lifetime = known ?? unusedLifetime(site);
  return {
    lifetime: known ? undefined : lifetime,
    parameters: parameters.map((each) => (lending.includes(each) ? withLifetime(each, lifetime) : each)),
    result: withLifetime(result, lifetime),
  };
}

/** The `'a` that an element of `items: &'a [T]` has too, though its inferred type `&T` does not show it. */
function inheritedLifetimeOf(borrow: Binding): string | undefined {
  const type = typeOfBinding(borrow);
  if (!type?.startsWith("&") || type.includes("mut ")) return undefined;
  if (type.startsWith("&'")) return lifetimesIn(type)[0];
  const origin = borrow.kind === "variable" ? originOf(borrow) : undefined;
  const lender = origin && bindingOf(chainStartOf(origin));
  return lender && inheritedLifetimeOf(lender);
}

/** The `items` of `&items[0]` and of `items.iter().rev()`. */
function chainStartOf(value: CodeNode): CodeNode {
  const root = rootOf(value);
  const receiver = root.is("call") ? callShape(root).receiver : undefined;
  return receiver ? chainStartOf(receiver) : root;
}

function countLifetimes(types: string): number {
  return lifetimesIn(withLifetime(types, "'_")).length;
}

function unusedLifetime({ first, unit }: Site): string {
  const used = lifetimesIn(first.pathTo(unit.root).at(-1)?.text ?? "");
  return freshName("'a", [], used);
}

/** The parameters that the results may borrow from. Refuses if they may borrow from what the new function owns. */
function lendersOf({ site, crossing, handover }: Plan): Set<Binding | "self"> {
  const returned = [
    finalValueOf(site),
    ...site.exits.flatMap(({ kind, values }) => (kind === "propagate" ? [] : values)),
  ];
  const outputs = handover.results.flatMap(({ binding, type }) => (binding && mayBorrow(type) ? [binding.node] : []));
  const pending = new Set<CodeNode>([...outputs, ...returned.flatMap((value) => (value ? rootsIn(value) : []))]);
  const lenders = new Set<Binding | "self">();
  for (const root of pending) {
    const binding = bindingOf(root);
    if (!binding) lenders.add("self");
    if (!binding || isScalar(site.unit, typeOfBinding(binding))) continue;
    const parameter = crossing.parameters.find((each) => each.binding === binding)?.parameter;
    const isOwned = !mayBorrow(parameter ?? typeOfBinding(binding));
    refuseFor(
      isOwned && root,
      "would be dropped by the new function, and its result may borrow from it.",
      "Leave its declaration out of the selection.",
    );
    if (parameter) lenders.add(binding);
    for (const value of valuesPutIn(binding).filter((each) => site.holds(each)))
      for (const next of rootsIn(value)) pending.add(next);
  }
  return lenders;
}

/** Its first value, what is assigned to it, and the arguments of its methods. */
function valuesPutIn(binding: Binding): CodeNode[] {
  const assigned = writesOf(binding).map(({ writer }) => writer?.part("assignment.value"));
  const added = binding.occurrences.map(({ node }) =>
    node.is("member.object") ? node.parent?.parent?.part("call.arguments") : undefined,
  );
  return [originOf(binding), ...assigned, ...added].flatMap((value) => value ?? []);
}
