// Statements for an expression go before the statement that holds it, and so before the operands to its left. Those
// that would notice get a variable first.

import type { CodeNode, Region } from "../../analysis/code-node.js";
import { ownNodes } from "../../analysis/code-node.js";
import { effectsOf, ownEffects } from "../../analysis/effects/effects.js";
import { isExpression, objectOf } from "../../analysis/expressions.js";
import { evaluatedBetween } from "../../analysis/flow/evaluation.js";
import { variableSyntaxOf } from "../../languages/variable-syntax.js";
import { isReference } from "../../types/immutable.js";
import { rulesOf } from "../../variables/rules.js";
import { disturbs } from "../arguments/timing.js";
import { languageOf } from "../languages.js";
import type { NewNames } from "../names/new-names.js";
import { variableNameFrom } from "../names/new-names.js";
import type { Place, Replacement } from "../output/edits.js";
import { expressionText } from "../output/text.js";

/** The code that moves ahead of the operands. */
export interface Moved {
  /** Code of the caller. */
  readonly given: Region;
  /** Code of the callee. */
  readonly body: Region;
}

export interface Overtaken {
  /** The operands that must be evaluated first, in order. */
  readonly operands: readonly CodeNode[];
  /** What is in the way and cannot be. */
  readonly obstacle?: CodeNode;
}

export function overtakenBy({ node, anchor }: Place, { given, body }: Moved): Overtaken {
  const way = anchor && anchor !== node ? evaluatedBetween(anchor, "enter", node) : [];
  const ofBody = ownEffects(ownNodes(body));
  const ofGiven = effectsOf(given);
  const operands: CodeNode[] = [];
  for (const earlier of way.toSorted((a, b) => b.start - a.start)) {
    if (operands.some((operand) => operand.contains(earlier))) continue;
    const effects = ownEffects([earlier]);
    const isDisturbed =
      disturbs(ofBody, effects) || ofGiven.conflictsWith(effects) || effectsOf(operands).conflictsWith(effects);
    if (!isDisturbed) continue;
    const operand = operandHolding(earlier, node);
    if (!operand) return { operands, obstacle: earlier };
    operands.unshift(operand);
  }
  return { operands };
}

/** The largest expression round `earlier` that is beside `node`, if a variable can stand for it. */
function operandHolding(earlier: CodeNode, node: CodeNode): CodeNode | undefined {
  const { block, readsOperandsLate } = languageOf(node);
  const beside = earlier.pathTo().filter((outer) => !outer.contains(node));
  if (block || beside.at(-1)?.is("spread", "declarator", "guarded")) return undefined;
  const operand = beside.findLast((outer) => isExpression(outer) && !outer.is("call.callee"));
  if (!operand || (readsOperandsLate && !operand.is("call"))) return undefined;
  // A copy of a struct would take the changes that are meant for it.
  const isLookedInto = operand.parent !== undefined && objectOf(operand.parent) === operand;
  return isLookedInto && !isReference(operand) ? undefined : operand;
}

/** The replacement with variables for the operands before it. */
export function afterSaving(operands: readonly CodeNode[], replacement: Replacement, names: NewNames): Replacement {
  const saved = operands.map((node) => ({ node, text: names.fresh(nameFor(node)) }));
  const declarations = saved.map(({ node, text: name }) => {
    const { type } = rulesOf(node.unit).holding([node], undefined);
    return variableSyntaxOf(node.unit).local({ name, value: expressionText(node), type }, node);
  });
  return { ...replacement, saved, statements: [...declarations, ...replacement.statements] };
}

/** A name for a variable that holds the value of an operand. */
export function nameFor(operand: CodeNode): string {
  const field = operand.part("member.name")?.text.replace("#", "");
  if (field) return variableNameFrom(field);
  return operand.is("name") ? operand.text : "value";
}
