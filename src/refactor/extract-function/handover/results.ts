import type { Binding } from "../../analysis/bindings.js";
import type { Type } from "../../types/type.js";
import { type Crossing, isNeededAfter } from "../crossing.js";
import { temporaryName } from "../naming.js";
import type { Site } from "../site.js";
import { withResultTypes } from "../types.js";
import { carriedSlots, type Slot, slotOf, valueSlot } from "./handover.js";
import { isNeverAbsent } from "./values.js";
import { finalValueOf, type Way, type Ways, waysOf, wordsFor } from "./ways.js";

/** What the new function returns, in any language: a signal for the way out, the value that goes with it, the variables. */
export interface Results extends Ways {
  readonly site: Site;
  /** All of them, in order. The rest are its parts. */
  readonly slots: readonly Slot[];
  /** Undefined where there is one way to end, or a value is its own signal. */
  readonly signal: Slot | undefined;
  readonly carried: ReadonlyMap<Way, readonly Slot[]>;
  /** The value of the last statement, if something takes that. */
  readonly value: Slot | undefined;
  readonly variables: readonly Slot[];
  readonly parameters: readonly Binding[];
}

export function resultsOf(site: Site, crossing: Crossing): Results {
  const { signalled, last } = waysOf(site);
  const finalValue = finalValueOf(site);
  const ways = last ? [...signalled, last] : signalled;
  const untyped = ways.map((way) => carriedSlots(way, site));
  const temporaries = withFreeNames([...untyped.flat(), ...(finalValue ? [valueSlot(finalValue, site)] : [])], site);
  const typed = withResultTypes([...temporaries, ...crossing.outputs.map((binding) => slotOf(binding, site))], site);

  const rest = [...typed];
  const carried = new Map(ways.map((way, position) => [way, rest.splice(0, untyped[position]?.length ?? 0)]));
  const value = finalValue && rest.shift();
  const signal = needsSignal(signalled, typed, site) ? signalSlot(signalled, site) : undefined;
  const parameters = crossing.parameters.map(({ binding }) => binding);
  return {
    site,
    signalled,
    last,
    slots: signal ? [signal, ...typed] : typed,
    signal,
    carried,
    value,
    variables: rest,
    parameters,
  };
}

function withFreeNames(slots: readonly Slot[], site: Site): Slot[] {
  const taken: string[] = [];
  return slots.map((slot) => {
    const name = temporaryName(site, slot.name, taken);
    taken.push(name);
    return { ...slot, name };
  });
}

/** A lone value that is never empty is its own signal. */
function needsSignal([way, other]: readonly Way[], [only, second]: readonly Slot[], { language }: Site): boolean {
  if (!way) return false;
  if (other || second || !way.carries || !language.words.absent) return true;
  return !way.exits.flatMap(({ values }) => values).every((value) => isNeverAbsent(value, only?.type));
}

function signalSlot(signalled: readonly Way[], site: Site): Slot {
  const { flagType, labelType } = site.language.words;
  const [name, type] = signalled.length === 1 ? ["done", flagType] : ["action", labelType];
  return { name: temporaryName(site, name), type, isNew: true, isSignal: true };
}

/** The value of the signal for a way, or for going on. */
export function signalFor({ site, signalled }: Results, way: Way | undefined): string {
  const { words } = site.language;
  const isSignalled = way !== undefined && signalled.includes(way);
  if (signalled.length === 1) return isSignalled ? words.true : words.false;
  if (!isSignalled) return '"proceed"';
  return `"${wordsFor(way, signalled).join(" ")}"`;
}

export function returnTypeOf({ site, slots, signal, signalled }: Results): Type | undefined {
  const { bundle, words } = site.language;
  if (slots.length > 1) return bundle.type(slots, site);
  const type = slots[0]?.type;
  const mayBeAbsent = !signal && signalled.length > 0 && !site.unit.dialect.traits.typed;
  return type && mayBeAbsent ? `${type} | ${words.absent?.value}` : type;
}

/** Whether the caller needs any variable once it has taken a way. */
export function needsVariables({ variables }: Results, way: Way): boolean {
  return variables.some((slot) => isNeededOn(way, slot));
}

/** Whether a variable goes back with a jump. Those that the caller assigns in any case must all have a value. */
export function goesBackWith(results: Results, way: Way, slot: Slot): boolean {
  const isParameter = !slot.isNew && results.parameters.some((binding) => binding === slot.binding);
  const isAssignedAnyway = needsVariables(results, way) || !results.site.language.bundle.field;
  return isNeededOn(way, slot) || (isParameter && isAssignedAnyway);
}

function isNeededOn({ exits }: Way, { binding }: Slot): boolean {
  return binding !== undefined && exits.some(({ node }) => isNeededAfter(binding, node));
}
