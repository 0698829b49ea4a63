// Before: if (!row) continue;              After: if (!row) return { done: true };
//         const id = Number(row.id);              const id = Number(row.id);
//                                                 return { done: false, id };

import { endOfTextBefore } from "../../../match/edits/nodes.js";
import type { TextEdit } from "../../../syntax/text-edit.js";
import type { Exit } from "../../analysis/flow/exits.js";
import type { Crossing } from "../crossing.js";
import { refuseFor } from "../refuse.js";
import type { Site } from "../site.js";
import { directReturn } from "./direct-return.js";
import type { Handover, Slot } from "./handover.js";
import { receiving } from "./receiving.js";
import { goesBackWith, type Results, resultsOf, returnTypeOf, signalFor } from "./results.js";
import { asElement } from "./values.js";
import { finalValueOf, KEPT, rewritten, type Way } from "./ways.js";

/** The handover that any language can say. This is the new function's side of it; `receiving.ts` is the caller's. */
export function signalledHandover(site: Site, crossing: Crossing): Handover {
  const results = resultsOf(site, crossing);
  const { slots, carried } = results;
  const finalValue = finalValueOf(site);
  const atExits = [...carried.keys()].flatMap((way) => way.exits.flatMap((exit) => exitEdits(results, way, exit)));
  const atEnd = finalValue
    ? rewritten(finalValue, packed(results, undefined, asElement([finalValue])), [finalValue])
    : [];
  const direct = finalValue ? undefined : directReturn(slots, site);
  const needsEnding = site.completes && slots.length > 0 && !finalValue && !direct;
  return {
    results: slots,
    type: returnTypeOf(results),
    edits: direct ?? [...atExits, ...atEnd],
    ending: needsEnding ? ending(results) : undefined,
    declaration: slots.length > 1 ? site.language.bundle.declaration?.(slots, site) : undefined,
    receive: (call) => receiving(results, call),
  };
}

function ending(results: Results): string {
  const { unit, terminator } = results.site;
  const value = packed(results, undefined, "");
  return unit.dialect.traits.blocksHaveValues ? value : `return ${value}${terminator}`;
}

function exitEdits(results: Results, way: Way, { node, values }: Exit): TextEdit[] {
  const { site, slots } = results;
  const carried = results.carried.get(way) ?? [];
  const count = carried.length;
  refuseFor(
    count > 1 && values.length !== count && node,
    "passes on several results at once.",
    "Put them in variables first.",
  );
  const element = count > 1 ? KEPT : asElement(values);
  const [[written], type] = [values, slots.length > 1 ? carried[0]?.type : undefined];
  const value = packed(
    results,
    way,
    (written && type && site.language.keepingType?.(written, type, element)) || element,
  );
  const followsCode = site.region.length > 1;
  // The `break` that ends a `case` would be a `return` at the very end of the function.
  const isNeedless = value === "" && node === site.last && followsCode && site.span.end === node.end;
  if (isNeedless) return [{ start: endOfTextBefore(site.unit.file, node.start), end: node.end, text: "" }];
  return rewritten(node, `${site.returnKeyword} ${value}`.trimEnd(), values);
}

/** What is returned on a way, or at the end. `kept` stands for the values that are written there. */
function packed(results: Results, way: Way | undefined, kept: string): string {
  const { site, slots, signal } = results;
  const { bundle, words } = site.language;
  const [own, ...covered] = way ? (results.carried.get(way) ?? []) : [results.value];
  const valueFor = (slot: Slot): string | undefined => {
    if (slot === signal) return signalFor(results, way);
    if (slot === own) return kept;
    return slot.binding && (!way || goesBackWith(results, way, slot)) ? slot.name : undefined;
  };
  const entries = slots.filter((slot) => !covered.includes(slot)).map((slot) => ({ slot, value: valueFor(slot) }));
  if (slots.length > 1) return bundle.pack(entries, site);
  return entries[0] ? (entries[0].value ?? words.absent?.value ?? bundle.pack(entries, site)) : "";
}
