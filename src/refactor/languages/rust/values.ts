import { bindingOf } from "../../analysis/bindings.js";
import { callOn, callTaking } from "../../analysis/calls.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { isChangedAt, isMoved, mutationAt } from "../../analysis/effects/mutations.js";
import { isPlace, objectOf, quoted, rootOf, withParentheses } from "../../analysis/expressions.js";
import { functionShape } from "../../analysis/functions.js";
import { refusalAt } from "../../outcome.js";
import { expectedTypeOf, isUntyped } from "../../types/expected.js";
import { typeOf } from "../../types/infer.js";
import type { Type } from "../../types/type.js";
import type { Holding, Inlining, Occurrences, ValueRules } from "../../variables/rules.js";
import {
  checkDropDoesNothing,
  checkLivesLongEnough,
  checkNoRivalBorrow,
  checkOwnsWhatItBorrows,
  isBorrowed,
} from "./temporaries.js";
import { typedText } from "./typed-text.js";
import { isCopy } from "./types.js";

export const rustValues: ValueRules = { holding, inlined };

/** On a reference, these would move out of it, or give something else. */
const NEEDS_THE_VALUE = ["unwrap", "expect", "map", "unwrap_or", "into", "clone"];

function isCopied(node: CodeNode): boolean {
  return node.unit.dialect.types.isCopy?.(node) === true;
}

function holding(occurrences: Occurrences, type: Type | undefined): Holding {
  const [value] = occurrences;
  checkDropDoesNothing(value);
  checkOneType(occurrences);
  if (isPlace(value)) return { type, borrows: mustBorrow(occurrences) };

  const isRepeated = (node: CodeNode): boolean =>
    node.enclosing("loop", "closure", "statement")?.is("loop", "closure") === true;
  const moved = occurrences.find(
    (node) => isMoved(node) && (node !== occurrences.at(-1) || (isRepeated(node) && !node.is("loop.iterable"))),
  );
  if (moved) throw refusalAt(moved, `${quoted(moved)} is moved here, so one value cannot serve again.`);
  checkOwnsWhatItBorrows(value);
  if (!type && value.is("closure") && functionShape(value).parameters.some((parameter) => !parameter.type)) {
    throw refusalAt(
      value,
      "This closure takes the types of its parameters from where it stands.",
      "Write them out first.",
    );
  }
  const isChanged = !isCopied(value) && occurrences.some(isChangedAt);
  // Arms of different types meet only in the `dyn` that is expected of them.
  const expected = value.is("branch") ? expectedTypeOf(value) : undefined;
  return { type: type ?? (expected?.includes("dyn") ? expected : undefined), kind: isChanged ? "mutable" : undefined };
}

function checkOneType([value, ...others]: Occurrences): void {
  const type = typeOf(value);
  const other = isUntyped(value) ? others.find((node) => type === undefined || typeOf(node) !== type) : undefined;
  if (other) {
    throw refusalAt(
      other,
      `Each ${quoted(value)} may have another type, and a variable has one.`,
      "Leave out `--all`.",
    );
  }
}

/** `let name = user.name` would move the field out, where the code only looked at it. */
function mustBorrow(occurrences: Occurrences): boolean {
  const [value] = occurrences;
  const isBorrowKept = occurrences.some((node) => isBorrowed(node) && !node.enclosing("call.arguments"));
  if (isCopied(value) && !isBorrowKept) return false;
  if (occurrences.every(isAutoBorrowed)) return true;
  if (occurrences.length === 1 && isTakenByValue(value)) return false;
  throw refusalAt(
    value,
    `A variable would have to move or borrow ${quoted(value)}, and either could change what this code means.`,
    "Select more of the expression.",
  );
}

function isTakenByValue(place: CodeNode): boolean {
  const { parent } = withParentheses(place);
  if (!parent || isBorrowed(place) || place.is("index.object") || typeOf(place)?.startsWith("&mut")) return false;
  // A comparison borrows its operands.
  return isMoved(place) || (parent.is("binary", "unary", "cast", "index") && typeOf(parent) !== "bool");
}

/** Whether a reference does as well here as the value itself. */
function isAutoBorrowed(expression: CodeNode): boolean {
  const node = withParentheses(expression);
  const { parent } = node;
  const method = callOn(node)?.name?.text;
  if (method) return mutationAt(node) === undefined && !NEEDS_THE_VALUE.includes(method);
  if (parent?.is("member", "index") && objectOf(parent) === node) {
    return !isChangedAt(node) && (isCopied(parent) || isAutoBorrowed(parent));
  }
  const macro = callTaking(node)?.call;
  const isFormatted = macro?.node.is("macro") && !macro.node.is("assertion") && !macro.name?.text.startsWith("write");
  return isFormatted === true && !isMoved(node);
}

function inlined(inlining: Inlining, use: CodeNode, text: string): string {
  const { binding, value, isKept } = inlining;
  const moved = isKept ? value.descendants().find((node) => isPlace(node) && isMovedOutOf(node, value)) : undefined;
  if (moved) {
    throw refusalAt(moved, `${quoted(moved)} is moved when \`${binding.name}\` is declared, and cannot serve again.`);
  }
  if (!isMoved(use)) checkDropDoesNothing(value);
  checkLivesLongEnough(value, use);
  checkNoRivalBorrow(value, use);
  return typedText(inlining, use, text);
}

function isMovedOutOf(place: CodeNode, value: CodeNode): boolean {
  const isOfOuterCode = !value.contains(bindingOf(rootOf(place))?.node ?? value.unit.root);
  return isOfOuterCode && isCopy(place.unit, typeOf(place)) === false && isMoved(place);
}
