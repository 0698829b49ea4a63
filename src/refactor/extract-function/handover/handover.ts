import type { TextEdit } from "../../../syntax/text-edit.js";
import type { Binding } from "../../analysis/bindings.js";
import type { CodeNode } from "../../analysis/code-node.js";
import type { Exit } from "../../analysis/flow/exits.js";
import { functionShape, isGenerator } from "../../analysis/functions.js";
import { variableSyntaxOf } from "../../languages/variable-syntax.js";
import { refusalAt } from "../../outcome.js";
import type { Type } from "../../types/type.js";
import type { Crossing } from "../crossing.js";
import type { Site } from "../site.js";
import { returnedTypes, valueType, variableType, withResultTypes } from "../types.js";
import { signalledHandover } from "./signals.js";
import { isBareInitializer } from "./values.js";
import { finalValueOf, KEPT, rewritten, type Way } from "./ways.js";

/** One thing that the new function gives back, and the variable in which the caller takes it. */
export interface Slot {
  readonly name: string;
  readonly type: Type | undefined;
  /** The caller has to declare the variable. */
  readonly isNew: boolean;
  /** Undefined for a variable of the call's own making. */
  readonly binding?: Binding;
  /** Says which way the selection ended. */
  readonly isSignal?: boolean;
  /** What it stands for, to point at. */
  readonly node?: CodeNode;
}

/** How results and jumps get from the new function to the caller. */
export interface Handover {
  /** Empty if it returns nothing. */
  readonly results: readonly Slot[];
  /** Undefined if it returns nothing, or the type is not known and not needed. */
  readonly type: Type | undefined;
  /** What changes in the moved code, and the statement that follows it. */
  readonly edits: readonly TextEdit[];
  readonly ending?: string;
  /** The declaration of a type that is made for the results. */
  readonly declaration?: readonly string[];
  /** The lines that take the selection's place. */
  receive(call: string): string[];
}

export function handoverOf(site: Site, crossing: Crossing): Handover {
  const { language, exits, isExpression, last } = site;
  const [output] = crossing.outputs;
  if (isExpression && output) {
    throw refusalAt(
      last,
      `The expression also assigns \`${output.name}\`, which is read later.`,
      "Select the whole statement.",
    );
  }
  if (!isExpression && !output && isTail(site)) return tailHandover(site);
  const own = language.handover?.(site, crossing);
  if (own) return own;
  const value = finalValueOf(site);
  // Ruby's `next` at the end of its block gives the block a value, as the last statement does.
  const givesSameValue = exits.every(
    ({ kind, target }) => kind === "continue" && target.is("callback") && site.isAtEndOf(target),
  );
  return value && !output && givesSameValue ? valueHandover(value, site) : signalledHandover(site, crossing);
}

export function slotOf(binding: Binding, site: Site): Slot {
  const { name, node } = binding;
  return { name, type: variableType(binding, site, "end"), isNew: site.holds(node), binding, node };
}

export function valueSlot(value: CodeNode, site: Site, name = "value"): Slot {
  const isReturned = site.isAtEndOf(site.caller) && functionShape(site.caller).result !== undefined;
  return { name, type: isReturned ? returnedTypes(site)[0] : valueType(value, site), isNew: true, node: value };
}

/** Whether the caller is done when the selection is, so that its `return` statements can stay as they are. */
function isTail(site: Site): boolean {
  const { exits, caller, completes, unit } = site;
  const { typed, ownership } = unit.dialect.traits;
  if (!caller.is("function") || exits.some(({ target }) => target !== caller)) return false;
  // After a call that always throws, these compilers still ask for a `return`.
  if (exits.length === 0) return !completes && typed && !ownership && !caller.is("constructor");
  const mayNameResults = unit.dialect.id === "go" && functionShape(caller).result !== undefined;
  const needsCaller = ({ node, values }: Exit): boolean =>
    (mayNameResults && values.length === 0) || (node.is("yield") && !site.yields);
  return !exits.some(needsCaller) && (!completes || site.isAtEndOf(caller));
}

function tailHandover(site: Site): Handover {
  const { language, exits, caller, unit, last } = site;
  const { typed, blocksHaveValues } = unit.dialect.traits;
  const [value] = exits.flatMap(({ values }) => values);
  const isIterator = typed && isGenerator(caller);
  const returnsValue = !isIterator && (typed || value !== undefined || finalValueOf(site) !== undefined);
  const types = returnsValue ? returnedTypes(site) : [];
  const results = withResultTypes(
    types.map((type) => ({ name: "result", type, isNew: true, node: value })),
    site,
  );
  const isAtEnd = site.isAtEndOf(caller);
  const end = terminatorAt(site);
  return {
    results,
    type: results.length > 1 ? language.bundle.type(results, site) : results[0]?.type,
    edits: [],
    receive(call): string[] {
      const leave = isAtEnd ? [] : [(isIterator ? "yield break" : "return") + end];
      if (results.length === 0) return [...statementsCalling(call, site), ...leave];
      return blocksHaveValues && isAtEnd && !last.text.startsWith("return") ? [call] : [`return ${call}${end}`];
    },
  };
}

function valueHandover(value: CodeNode, site: Site): Handover {
  const { unit, isExpression } = site;
  const results = withResultTypes([valueSlot(value, site)], site);
  const isVoid = ["void", "()"].includes(results[0]?.type ?? "");
  const kept = variableSyntaxOf(unit).isLoose?.(value) ? `(${KEPT})` : KEPT;
  const creation = isBareInitializer(value) ? `new ${results[0]?.type} ` : "";
  const statement = `${isVoid ? "" : "return "}${creation}${kept}${site.terminator}`;
  return {
    results: isVoid ? [] : results,
    type: isVoid ? undefined : results[0]?.type,
    edits:
      isExpression && !unit.dialect.traits.blocksHaveValues
        ? rewritten(value, statement, [value])
        : site.exits.flatMap(asReturn),
    receive: (call) => [call],
  };
}

/** Calls a function for what it does. */
export function statementsCalling(call: string, site: Site): string[] {
  return (site.yields && site.language.delegate?.(call, site)) || [call + terminatorAt(site)];
}

/** A Rust match arm has no semicolon of its own. */
function terminatorAt(site: Site): string {
  const isArm = site.unit.dialect.traits.blocksHaveValues && !site.last.is("statement");
  return isArm ? "" : site.terminator;
}

function asReturn({ node, values }: Exit): TextEdit[] {
  return rewritten(node, values.length > 0 ? `return ${KEPT}` : "return", values);
}

/** The results that hold what goes with a jump. */
export function carriedSlots({ carries, exits }: Way, site: Site): Slot[] {
  const node = exits[0]?.values[0];
  if (!carries || !node) return [];
  const types = exits[0]?.kind === "return" ? returnedTypes(site) : [valueType(node, site)];
  return types.map((type) => ({ name: type === "error" ? "err" : "result", type, isNew: true, node }));
}

/** Gives a result to its variable. */
export function assignment(slot: Slot, value: string, site: Site): string {
  const { language } = site;
  return (slot.isNew && language.declare(slot, value, site)) || `${slot.name} = ${value}${site.terminator}`;
}
