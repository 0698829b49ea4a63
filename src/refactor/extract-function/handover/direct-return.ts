// Before: const net = gross - tax;          After: function netOf(gross, tax) { return gross - tax; }
//
// A variable that the last statement declares, only for it to be handed back, is left out of the new function.

import type { TextEdit } from "../../../syntax/text-edit.js";
import type { Binding } from "../../analysis/bindings.js";
import { valueGivenTo, writtenTypeOf } from "../../analysis/bindings.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { effectsOf } from "../../analysis/effects/effects.js";
import { isExpression } from "../../analysis/expressions.js";
import type { Site } from "../site.js";
import type { Slot } from "./handover.js";
import { isBareInitializer } from "./values.js";
import { KEPT, rewritten } from "./ways.js";

/** The edits that turn that statement into a `return`. Undefined if there is none, or its variable has a part to play. */
export function directReturn([slot, other]: readonly Slot[], site: Site): TextEdit[] | undefined {
  const { binding } = slot ?? {};
  if (!binding || other || site.exits.length > 0 || site.mentionsOf(binding).length > 1) return undefined;
  const value = valueGivenTo(binding.node);
  if (!value || !isAllOf(site.last, binding, value) || !standsAlone(value)) return undefined;
  // The result type takes the place of the variable's own, if it is known.
  if (writtenTypeOf(binding.node) && slot?.type === undefined) return undefined;
  if (!site.unit.dialect.traits.blocksHaveValues) return rewritten(site.last, `return ${KEPT}`, [value]);
  return [
    { start: site.last.start, end: value.start, text: "" },
    { start: value.end, end: site.last.end, text: "" },
  ];
}

/** Whether a statement does nothing but declare the variable with this value, and holds no comment outside that. */
function isAllOf(statement: CodeNode, { declaration }: Binding, value: CodeNode): boolean {
  if (declaration.is("resource") || declaration.closest("statement") !== statement) return false;
  const { text } = statement.unit.file;
  const before = statement.descendants((node) => node !== value);
  const declaresOne = before.filter((node) => node.is("declarator.target", "assignment.target")).length === 1;
  const hasComment = before.some((node) => node !== value && node.tokens.some((token) => token.is("comment")));
  const isPlain = !before.some((node) => node !== value && node.is("branch", "loop", "try", "call"));
  return declaresOne && isPlain && !hasComment && ["", ";"].includes(text.slice(value.end, statement.end).trim());
}

function standsAlone(value: CodeNode): boolean {
  // A function takes the variable's name, and `{1, 2}` and `[]` take its type.
  const isEmpty = value.is("allocation") && value.children.length === 0;
  if (!isExpression(value) || value.is("closure", "class", "address", "yield") || isEmpty) return false;
  if (isBareInitializer(value)) return false;
  if (!value.unit.dialect.traits.ownership) return true;
  // In Rust a block ends a statement, and a guard that the last expression makes outlives the variables that it borrows.
  const startsWithBlock = value
    .descendants()
    .some((node) => node !== value && node.start === value.start && node.is("scope", "branch"));
  return !startsWithBlock && !effectsOf([value]).acts;
}
