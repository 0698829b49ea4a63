// Before: if (!row) continue;              After: const outcome = parse(row);
//         const id = Number(row.id);              if (outcome.done) continue;
//                                                 const id = outcome.id;

import { temporaryName } from "../naming.js";
import { assignment, type Slot, statementsCalling } from "./handover.js";
import { goesBackWith, needsVariables, type Results, signalFor } from "./results.js";
import { isImplied, type Way } from "./ways.js";

/** How the caller names a result. */
type Reader = (slot: Slot) => string;

/** The lines that call the new function, take its results, and make the jump that it signals. */
export function receiving(results: Results, call: string): string[] {
  const { site, slots, signal, signalled, last } = results;
  const [only, second] = slots;
  const byName: Reader = ({ name }) => name;
  if (!only) return [...statementsCalling(call, site), ...finish(results, byName)];
  // A result that is used once needs no variable.
  if (!second && only === signal && signalled.length === 1) {
    return [...guards(results, signalled, () => call), ...finish(results, byName)];
  }
  if (!second && last?.carries) return finish(results, () => call);
  const unpacked = second ? site.language.bundle.unpack(slots, call, site) : [assignment(only, call, site)];
  if (!unpacked) return receivingObject(results, call);
  return [...unpacked, ...guards(results, signalled, byName), ...finish(results, byName)];
}

/** Each variable is assigned after the jumps that do not bring it, so that its type is known to be whole. */
function receivingObject(results: Results, call: string): string[] {
  const { site, slots, signalled, variables } = results;
  const { bundle } = site.language;
  const name = temporaryName(site, "outcome");
  const read: Reader = (slot) => bundle.field?.(name, slot, slots, site) ?? slot.name;
  const assign = (slot: Slot): string => assignment(slot, read(slot), site);
  const later = signalled.filter((way) => needsVariables(results, way));
  const sooner = signalled.filter((way) => !later.includes(way));
  const isBrought = (slot: Slot): boolean => later.some((way) => goesBackWith(results, way, slot));
  return [
    assignment({ name, type: bundle.type(slots, site), isNew: true }, call, site),
    ...guards(results, sooner, read),
    ...variables.filter(isBrought).map(assign),
    ...guards(results, later, read),
    ...variables.filter((slot) => !isBrought(slot)).map(assign),
    ...finish(results, read),
  ];
}

function guards(results: Results, ways: readonly Way[], read: Reader): string[] {
  const { site, signal, signalled, slots } = results;
  const { equals, absent } = site.language.words;
  const tested = slots[0] ? read(slots[0]) : "";
  const conditionFor = (way: Way): string => {
    if (!signal) return absent?.isPresent(tested) ?? tested;
    return signalled.length === 1 ? tested : equals(tested, signalFor(results, way));
  };
  return ways.flatMap((way) => site.language.guard(conditionFor(way), jump(results, way, read), site));
}

function jump({ site, carried }: Results, way: Way, read: Reader): string {
  const values = (carried.get(way) ?? []).map(read).join(", ");
  return `${way.jump} ${values}`.trimEnd() + site.terminator;
}

function finish(results: Results, read: Reader): string[] {
  const { site, value, last } = results;
  if (value) return [read(value)];
  return last && !isImplied(last, site) ? [jump(results, last, read)] : [];
}
