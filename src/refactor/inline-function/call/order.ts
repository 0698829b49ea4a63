// Statements for a call go before the statement that holds it, and so before the operands to its left. Those that
// would notice get a variable first.

import { type CodeNode, ownNodes } from "../../analysis/code-node.js";
import { effectsOf, ownEffects } from "../../analysis/effects.js";
import { evaluatedBetween } from "../../analysis/evaluation.js";
import { isExpression, objectOf } from "../../analysis/expressions.js";
import { isReference } from "../../types/immutable.js";
import { disturbs } from "../arguments/passing.js";
import { languageOf } from "../languages.js";
import type { Site } from "./site.js";

/** The operands that must be evaluated before the body, in order; or what is in the way and cannot be. */
export function operandsToSave({ callee, call, node, anchor }: Site): { saved: CodeNode[]; obstacle?: CodeNode } {
  const way = anchor && anchor !== node ? evaluatedBetween(anchor, "enter", node) : [];
  const given = [...(call.receiver ? [call.receiver] : []), ...call.arguments.map(({ value }) => value)];
  const [ofBody, ofArguments] = [ownEffects(ownNodes([callee.body])), effectsOf(given)];
  const saved: CodeNode[] = [];
  for (const earlier of way.toSorted((a, b) => b.start - a.start)) {
    if (saved.some((operand) => operand.contains(earlier))) continue;
    const effects = ownEffects([earlier]);
    const isDisturbed =
      disturbs(ofBody, effects) || [ofArguments, effectsOf(saved)].some((other) => other.conflictsWith(effects));
    if (!isDisturbed) continue;
    const operand = operandHolding(earlier, node);
    if (!operand) return { saved, obstacle: earlier };
    saved.unshift(operand);
  }
  return { saved };
}

function operandHolding(earlier: CodeNode, call: CodeNode): CodeNode | undefined {
  const beside = earlier.pathTo().filter((outer) => !outer.contains(call));
  if (beside.at(-1)?.is("spread", "declarator", "guarded")) return undefined;
  const operand = beside.findLast((outer) => isExpression(outer) && !outer.is("call.callee"));
  if (!operand || languageOf(call).block) return undefined;
  // A copy of a struct would take the changes that are meant for it.
  const isLookedInto = operand.parent !== undefined && objectOf(operand.parent) === operand;
  if (isLookedInto && !isReference(operand)) return undefined;
  const isReadLate = languageOf(call).readsOperandsLate && !operand.is("call");
  return isReadLate ? undefined : operand;
}

/** A name for the value of an operand. */
export function nameFor(operand: CodeNode): string {
  const field = operand.part("member.name")?.text.replace("#", "");

  if (field) return field.charAt(0).toLowerCase() + field.slice(1);
  return operand.is("name") ? operand.text : "value";
}
