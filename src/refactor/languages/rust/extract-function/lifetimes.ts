import type { Binding } from "../../../analysis/bindings.js";
import type { CodeNode } from "../../../analysis/code-node.js";
import { freshName } from "../../../analysis/names.js";
import { lifetimesIn } from "../../../extract-function/generics.js";
import type { Plan } from "../../../extract-function/language.js";
import { refuseFor } from "../../../extract-function/refuse.js";
import type { Site } from "../../../extract-function/site.js";
import { typeOfBinding } from "../../../types/infer.js";
import type { Type } from "../../../types/type.js";
import { withHiddenLifetimes, withoutLifetimes } from "../types.js";
import { plainLendersOf, possibleLendersOf, returnedBy, valuesAssignedTo, valuesStoredIn } from "./lenders.js";
import { changesWhileLent } from "./loans.js";
import { whereClauseOf } from "./receivers.js";
import { namesTypeParameter } from "./variants.js";

/** A signature, with a lifetime named where the compiler could not tell what borrows from what. */
export interface Signature {
  readonly lifetime?: string;
  readonly parameters: readonly string[];
  readonly result: Type | undefined;
}

type Input = Binding | "self";
/** The text of each parameter, and of the receiver. */
type Inputs = ReadonlyMap<Input, string>;

/** In a type: a borrow with no lifetime, or the lifetime that stands for any. */
const ELIDED = /&(?!')|'_\b/g;
const MUTABLE_BORROW = /^[^:]+: &mut /;

export function signatureOf(plan: Plan, receiver: string | undefined): Signature {
  const { site, crossing, handover } = plan;
  const inputs = new Map<Input, string>(receiver ? [["self", receiver]] : []);
  for (const { binding, parameter } of crossing.parameters) inputs.set(binding, asBounded(parameter, site));
  // The compiler fills in the lifetime of a plain `Lexer` only where there is just one to take.
  const hasOneLifetime = inputs.has("self") || countLifetimes([...inputs.values()].join(), site) === 1;
  const result = handover.type && (hasOneLifetime ? handover.type : withHiddenLifetimes(site.unit, handover.type));
  const isElided = (result ?? "").search(ELIDED) >= 0;
  // Beside an elided lifetime, a named one belongs to what the caller returns.
  const returned = isElided ? site.exits.flatMap(({ values }) => values) : returnedBy(plan);
  const named = lendersOfNamed(returned, plan, inputs);
  const lenders = isElided ? [...lendersOfElided(plan, inputs), ...named] : named;
  const tied = tiedByStoring(site, inputs);
  // `&'static T` would ask that of `T` too.
  const isStatic = lenders.length === 0 && !(isElided && namesTypeParameter(result, site));
  const written = isStatic ? result && withLifetime(result, "'static") : result;
  const needsNoName =
    isStatic || (lenders.length > 0 && isElided && named.length === 0 && isElidable(lenders, inputs, site));
  if (needsNoName && tied.length === 0) return { parameters: [...inputs.values()], result: written };

  const sharing = [...lenders, ...tied];
  const types = [isElided && named.length === 0 ? "" : result, ...sharing.map((input) => inputs.get(input))].join(" ");
  const known = lifetimesIn(types).find((name) => name !== "'_" && name !== "'static");
  const lifetime = known ?? unusedLifetime(site);
  return {
    lifetime: known ? undefined : lifetime,
    parameters: [...inputs].map(([input, text]) => (sharing.includes(input) ? lentFor(text, lifetime, site) : text)),
    result: written && withLifetime(written, lifetime),
  };
}

/** A bound such as `&'a T: IntoIterator` holds only of a `&T` that has that lifetime. */
function asBounded(parameter: string, { first }: Site): string {
  const bounded = first.pathTo().flatMap((owner) => whereClauseOf(owner).flatMap((bound) => bound.child("left") ?? []));
  const type = bounded.find(({ text }) => parameter.endsWith(`: ${withoutLifetimes(text)}`))?.text;
  return type ? parameter.slice(0, -withoutLifetimes(type).length) + type : parameter;
}

function withLifetime(type: string, lifetime: string): string {
  return type.replace(ELIDED, (mark) => (mark === "&" ? `&${lifetime} ` : lifetime));
}

/** What `&mut Vec<&str>` holds outlives the borrow of it, which must end with the call. */
function lentFor(parameter: string, lifetime: string, site: Site): string {
  const text = withHiddenLifetimes(site.unit, parameter);
  const head = holdsBorrows(text, site) ? (MUTABLE_BORROW.exec(text)?.[0] ?? "") : "";
  return head + withLifetime(text.slice(head.length), lifetime);
}

/** Whether a parameter is a `&mut` of something that has borrows of its own. */
function holdsBorrows(parameter: string, site: Site): boolean {
  return MUTABLE_BORROW.test(parameter) && countLifetimes(parameter, site) > 1;
}

function countLifetimes(types: string, { unit }: Site): number {
  return lifetimesIn(withLifetime(withHiddenLifetimes(unit, types), "'_")).length;
}

function isElidable(lenders: readonly Input[], inputs: Inputs, site: Site): boolean {
  if (inputs.has("self")) return lenders.every((lender) => lender === "self");
  return countLifetimes([...inputs.values()].join(), site) === 1;
}

/** For a result such as `&str`: all that it may borrow from. */
function lendersOfElided(plan: Plan, inputs: Inputs): Input[] {
  const { site } = plan;
  const lenders = [...possibleLendersOf(plan)].filter((lender) => inputs.has(lender));
  const locksSelf = inputs.get("self") === "&mut self" && lenders.includes("self");
  refuseFor(
    locksSelf && site.completes && !site.isAtEndOf(site.caller) && site.first,
    "changes `self` and keeps a borrow of it, which would lock all of `self`.",
    "Leave the borrow out of the selection.",
  );
  refuseFor(
    lenders.flatMap((lender) => changesWhileLent(lender, plan))[0],
    "is changed here while the result is in use, and that would now borrow all of it.",
    "Leave the borrow out of the selection.",
  );
  const unclear = lenders.find((lender) => holdsBorrows(inputs.get(lender) ?? "", site));
  refuseFor(
    unclear !== "self" && unclear && site.mentionsOf(unclear)[0]?.node,
    "holds borrows of its own, and the result may borrow either from those or from it.",
    "Leave the borrow out of the selection.",
  );
  return lenders;
}

/** For a result such as `&'a str`: the borrows that must live as long, though their inferred types do not say so. */
function lendersOfNamed(returned: readonly CodeNode[], { site, handover }: Plan, inputs: Inputs): Input[] {
  const names = new Set(lifetimesIn(handover.type ?? "").filter((name) => name !== "'static"));
  if (names.size !== 1) return [];
  return plainLendersOf(returned, site).filter((lender) => countLifetimes(inputs.get(lender) ?? "", site) === 1);
}

/** The `words: &mut Vec<&str>` and the `word: &str` of `words.push(word)`. */
function tiedByStoring(site: Site, inputs: Inputs): Input[] {
  const borrows = (input: Input): boolean => countLifetimes(inputs.get(input) ?? "", site) > 0;
  return [...inputs].flatMap(([holder, parameter]) => {
    const isOwned = !parameter.includes(": &");
    if (holder === "self") return [];
    const isFilled = isOwned ? borrows(holder) : holdsBorrows(parameter, site);
    const isOfBorrows = countLifetimes(typeOfBinding(holder) ?? "", site) > 0;
    const given = [...(isFilled ? valuesStoredIn(holder) : []), ...(isOfBorrows ? valuesAssignedTo(holder) : [])];
    const stored = given.filter((value) => site.holds(value));
    const lenders = plainLendersOf(stored, site).filter((lender) => lender !== holder && borrows(lender));
    return lenders.length > 0 ? [holder, ...lenders] : [];
  });
}

function unusedLifetime({ first, unit }: Site): string {
  const used = lifetimesIn(first.pathTo(unit.root).at(-1)?.text ?? "");
  return freshName("'a", [], used);
}
