// Before: let Some(row) = rows.next() else { break };      After: let Some(size) = measure(&mut rows)? else { break };
//         let size = row.parse::<u32>()?;

import type { TextEdit } from "../../../../syntax/text-edit.js";
import { callShape } from "../../../analysis/calls.js";
import type { CodeNode } from "../../../analysis/code-node.js";
import type { Exit } from "../../../analysis/flow/exits.js";
import { type Crossing, isNeededAfter } from "../../../extract-function/crossing.js";
import {
  assignment,
  carriedSlots,
  type Handover,
  type Slot,
  slotOf,
  statementsCalling,
  valueSlot,
} from "../../../extract-function/handover/handover.js";
import { finalValueOf, isImplied, KEPT, rewritten, type Way, waysOf } from "../../../extract-function/handover/ways.js";
import { temporaryName } from "../../../extract-function/naming.js";
import { nested } from "../../../extract-function/printing.js";
import { refuseFor } from "../../../extract-function/refuse.js";
import type { Site } from "../../../extract-function/site.js";
import { withResultTypes } from "../../../extract-function/types.js";
import { isDeclaredMutable, mayChange } from "./uses.js";
import {
  type Fallible,
  fallibleFor,
  isFailure,
  tuple,
  type Variants,
  variantsFor,
  withoutWrapper,
} from "./variants.js";

/** What the new function tells its caller. */
interface Protocol {
  readonly site: Site;
  /** The jumps that have a variant, and the one that the caller makes in any case. */
  readonly ways: readonly Way[];
  readonly afterwards: Way | undefined;
  /** What goes back when the selection runs to its end. */
  readonly kept: readonly Slot[];
  readonly results: readonly Slot[];
  readonly variants: Variants;
  readonly fallible: Fallible | undefined;
}

export function variantHandover(site: Site, crossing: Crossing): Handover | undefined {
  if (site.exits.length === 0) return undefined;
  const protocol = protocolFor(site, crossing);
  const { kept, results, variants, fallible } = protocol;
  const type = fallible?.type(variants.type) ?? variants.type;
  const value = finalValueOf(site);
  const ending = staying(protocol, tuple(kept.map(({ name }) => name)));
  return {
    results: type === "()" || results.length > 0 ? results : [{ name: "outcome", type, isNew: true }],
    type: type === "()" ? undefined : type,
    edits: [...exitEdits(protocol), ...(value ? rewritten(value, staying(protocol, KEPT), [value]) : [])],
    ending: site.completes && !value && ending !== "()" ? ending : undefined,
    declaration: variants.declaration,
    receive(call): string[] {
      const { afterwards } = protocol;
      const lines = receive(protocol, fallible ? `${call}?` : call);
      return afterwards && !isImplied(afterwards, site) ? [...lines, `${afterwards.jump};`] : lines;
    },
  };
}

function protocolFor(site: Site, { outputs }: Crossing): Protocol {
  const fallible = fallibleFor(site);
  const jumps = site.exits.filter((exit) => !(fallible && isFailure(exit)));
  const written = waysOf(site, jumps);
  const signalled = written.signalled.map((way) => withoutWrapper(way, fallible));
  const last = written.last && withoutWrapper(written.last, fallible);
  const afterwards = last?.carries || outputs.length > 0 ? undefined : last;
  const ways = last && !afterwards ? [...signalled, last] : signalled;
  const value = finalValueOf(site);
  const takesVariable = ({ node }: Exit): boolean => outputs.some((binding) => isNeededAfter(binding, node));
  refuseFor(
    jumps.find(takesVariable)?.node,
    "would have to take the value of a variable along.",
    "Select the whole loop.",
  );
  refuseFor(outputs.length > 0 && value, "is a value, and variables would have to go back with it.");

  const carriedBy = (way: Way): Slot[] =>
    carriedSlots(way, site).map((slot) => (way.jump.includes(KEPT) ? { ...slot, type: fallible?.held } : slot));
  const staying = value ? [valueSlot(value, site)] : outputs.map((binding) => slotOf(binding, site));
  const results = withResultTypes([...staying, ...ways.flatMap(carriedBy)], site);
  const kept = results.slice(0, staying.length);
  const carried = results.slice(staying.length);
  const payloads = new Map(ways.map((way) => [way, way.carries ? carried.shift()?.type : undefined]));
  const keptType = kept.length > 0 ? tuple(kept.map(({ type }) => type)) : undefined;
  return { site, ways, afterwards, kept, results, fallible, variants: variantsFor(payloads, keptType, site) };
}

function staying({ variants, fallible }: Protocol, payload: string): string {
  return fallible?.success(variants.staying(payload)) ?? variants.staying(payload);
}

function exitEdits(protocol: Protocol): TextEdit[] {
  const { ways, afterwards, variants, fallible } = protocol;
  const returning = ({ exits }: Way, result: string): TextEdit[] =>
    exits.flatMap(({ node, values }) => rewritten(node, result === "()" ? "return" : `return ${result}`, values));
  const leaving = (way: Way): string => fallible?.success(variants.leaving(way, KEPT)) ?? variants.leaving(way, KEPT);
  return [
    ...ways.flatMap((way) => returning(way, leaving(way))),
    ...(afterwards ? returning(afterwards, staying(protocol, "()")) : []),
  ];
}

function receive(protocol: Protocol, call: string): string[] {
  const { site, ways, kept } = protocol;
  const [way, other] = ways;
  if (!way) return kept.length > 0 ? taking(protocol, call) : statementsCalling(call, site);
  const result = temporaryName(site, "result");
  if (!other && kept.length === 0 && site.completes) {
    return site.language.guard(way.carries ? `let Some(${result}) = ${call}` : call, `${jumpWith(way, result)};`, site);
  }
  if (!other && !way.carries && kept.length > 0 && kept.every(({ binding, isNew }) => binding && isNew)) {
    const pattern = tuple(kept.map((slot) => patternFor(slot, site)));
    return [`let Some(${pattern}) = ${call} else {`, `\t${way.jump};`, "};"];
  }
  const match = [`match ${call} {`, ...nested(armsOf(protocol, result)), "}"];
  return taking(protocol, match.join("\n")).flatMap((statement) => statement.split("\n"));
}

function armsOf({ site, ways, kept, variants, afterwards }: Protocol, result: string): string[] {
  const payload = temporaryName(site, "value");
  const goingOn = kept.length > 0 ? `${payload},` : "{}";
  return [
    ...ways.map((way) => `${variants.leaving(way, result)} => ${jumpWith(way, result)},`),
    `${variants.staying(payload)} => ${site.completes || afterwards ? goingOn : "unreachable!(),"}`,
  ];
}

function jumpWith({ jump, carries }: Way, result: string): string {
  if (jump.includes(KEPT)) return jump.replace(KEPT, result);
  return carries ? `${jump} ${result}` : jump;
}

/** Puts what is kept in its variables. */
function taking({ site, kept }: Protocol, value: string): string[] {
  const [only, second] = kept;
  if (!only?.binding) return [value];
  return second ? unpack(kept, value, site) : [assignment(only, value, site)];
}

export function unpack(slots: readonly Slot[], value: string, site: Site): string[] {
  const patterns = slots.filter(({ isNew }) => isNew).map((slot) => patternFor(slot, site));
  if (patterns.length === slots.length) return [`let ${tuple(patterns)} = ${value};`];
  return [...patterns.map((pattern) => `let ${pattern};`), `${tuple(slots.map(({ name }) => name))} = ${value};`];
}

/** A result as the caller declares it: `mut` only if the caller goes on to change it. */
export function patternFor({ name, binding }: Slot, site: Site): string {
  return binding && isDeclaredMutable(binding) && mayChange(site.mentionsOutside(binding)) ? `mut ${name}` : name;
}

/** Whether a statement is plainly of type `()`. */
export function hasNoValue(node: CodeNode): boolean {
  if (node.is("assignment", "return", "break", "continue") || node.tokens.at(-1)?.type === ";") return true;
  if (node.is("loop")) return node.parts("loop.iterable", "loop.condition").length > 0;
  if (node.is("branch")) {
    const arms = node.parts("branch.arm", "branch.otherwise");
    return (!node.is("exhaustive") && !node.part("branch.otherwise")) || arms.every(hasNoValue);
  }
  if (node.is("macro")) return ["print", "assert"].some((word) => callShape(node).name?.text.includes(word));
  const isWrapper = node.is("scope", "branch.otherwise") || node.type === "expression_statement";
  const inner = node.children.at(-1);
  return isWrapper && (!inner || hasNoValue(inner));
}
