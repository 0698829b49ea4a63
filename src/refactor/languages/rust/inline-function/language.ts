import { isDeclaredWith } from "../../../analysis/bindings.js";
import { callOn, callShape } from "../../../analysis/calls.js";
import type { CodeNode } from "../../../analysis/code-node.js";
import { isPlace, isSameCode, quoted, rootOf } from "../../../analysis/expressions.js";
import { decoratorsOf, functionShape, isStatement } from "../../../analysis/functions.js";
import type { Supply } from "../../../inline-function/arguments/supplies.js";
import { coreOf } from "../../../inline-function/call/anchor.js";
import type { Site } from "../../../inline-function/call/site.js";
import type { Callee } from "../../../inline-function/callee/callee.js";
import type { InliningLanguage } from "../../../inline-function/language.js";
import { braced, bracedConditional, expressionText } from "../../../inline-function/output/text.js";
import { isChangedInPlace } from "../../../inline-function/results/result-types.js";
import { refusalAt } from "../../../outcome.js";
import { projectOf } from "../../../references/project.js";
import { isScalar } from "../../../types/immutable.js";
import { typeOf } from "../../../types/infer.js";
import { typeParametersOf } from "../../../types/members.js";
import { wordsOfType } from "../../../types/type.js";
import { asOperand } from "../../operand.js";
import { withoutLifetimes } from "../types.js";
import { rustCrossing } from "./crossing.js";
import { fit, hasType } from "./fit.js";
import { canSee } from "./visibility.js";

/** Calls whose result does something when it is dropped. */
const GUARDS = ["lock", "read", "write", "borrow", "borrow_mut", "create", "open", "enter"];
const RETURNING_MACROS = ["try", "bail", "ensure", "ready"];
/** Methods that a trait bound chooses among. */
const CHOSEN_BY_BOUND = ["into", "as_ref", "as_mut", "borrow", "try_into"];
const CHOOSING_BOUNDS = ["Into", "AsRef", "AsMut", "Borrow", "TryInto"];

export const rustInlining: InliningLanguage = {
  harmlessDecorators: ["inline", "must_use", "allow", "doc", "cold", "deprecated"],
  readsOperandsLate: true,
  escape: {
    around: (label, statements, near) => `'${label}: ${braced(statements, near)}`,
    leave: (label, value) => `break '${label}${value === undefined ? "" : ` ${value}`}`,
  },
  conditional: bracedConditional,
  ternary: (test, then, otherwise) => `if ${test} { ${then} } else { ${otherwise} }`,
  block: braced,
  discarded: (value, text) => (value.is("call", "assignment") ? undefined : `let _ = ${text};`),
  packed({ node }): never {
    throw refusalAt(node, "A variadic function cannot be inlined.");
  },
  fit,
  hasType,
  converted: (text, type) => `${text}${text.startsWith("0x") ? "_" : ""}${type}`,
  localType(type): string | undefined {
    if (type === "!" || wordsOfType(type).includes("impl")) return undefined;
    return withoutLifetimes(type);
  },
  passed,
  isOverridable: ({ shape }) => shape.owner?.is("interface") === true,
  staysInPlace,
  canSee,
  modules: rustCrossing,
  check({ callee, node }): void {
    const macro = callee.body.descendants().find(mayReturn);
    if (macro) throw refusalAt(macro, `${quoted(macro)} may return, which would leave the caller instead.`);
    const receiver = receiverChosenByBound(callee);
    if (receiver) throw dependsOnBounds(receiver);
    if (node.enclosing("constant")) throw refusalAt(node, "This call is evaluated by the compiler.");
  },
};

/** Code that is moved out of an expression may borrow too early, and a variable may live too long. */
function staysInPlace({ callee, node, anchor, targets, destination }: Site): boolean {
  if (!anchor || !isStatement(anchor) || decoratorsOf(anchor).length > 0 || needsOwnBlock(callee)) return true;
  const isWhole =
    destination !== "value" || targets.length > 0 || coreOf(anchor) === node || node.is("declarator.value");
  const borrowsMutably = callee.definition.children.some((part) => part !== callee.body && part.text.includes("mut "));
  return !isWhole && (borrowsMutably || isChangedInPlace(node));
}

/** The receiver of an `as_ref()` or an `into()` whose result only a bound in the signature decides. */
function receiverChosenByBound({ definition, body }: Callee): CodeNode | undefined {
  const header = definition.children.filter((part) => part !== body).flatMap(({ text }) => wordsOfType(text));
  if (!CHOOSING_BOUNDS.some((bound) => header.includes(bound))) return undefined;
  const generics = ["impl", ...typeParametersOf(definition)];
  const mayBeGeneric = (node: CodeNode): boolean =>
    wordsOfType(typeOf(node) ?? "impl").some((word) => generics.includes(word));
  return body.descendants().find((node) => isChosenByBound(node) && mayBeGeneric(node));
}

function isChosenByBound(receiver: CodeNode): boolean {
  return CHOSEN_BY_BOUND.includes(callOn(receiver)?.name?.text ?? "");
}

function dependsOnBounds(receiver: CodeNode): Error {
  return refusalAt(receiver, `What is called on ${quoted(receiver)} depends on the bounds of its type.`);
}

function mayReturn(node: CodeNode): boolean {
  if (node.type !== "macro_invocation") return false;
  const name = node.child("macro")?.text ?? "";
  const definition = node.unit.root.children.find(
    (item) => item.type === "macro_definition" && item.child("name")?.text === name,
  );
  const hasJump = (inner: CodeNode): boolean =>
    inner.tokens.some((token) => ["return", "?"].includes(token.type) || hasJump(token));
  return RETURNING_MACROS.includes(name) || hasJump(node) || (definition !== undefined && hasJump(definition));
}

/** Whether some type of the project does something when it is dropped. */
function hasDestructors(near: CodeNode): boolean {
  return projectOf(near).mentioning("Drop for").length > 0;
}

function needsOwnBlock({ body, bindings }: Callee): boolean {
  const holdsGuard = body
    .descendants()
    .some((node) => node.is("call") && GUARDS.includes(callShape(node).name?.text ?? ""));
  const hasItems = body.children.some(({ type }) => type.endsWith("_item") || type === "use_declaration");
  return holdsGuard || hasItems || (hasDestructors(body) && bindings.length > 0);
}

function passed(supply: Supply, site: Site): Supply {
  const { parameter, value, binding, type } = supply;
  if (!value) return supply;
  if (!parameter) return passedReceiver(supply, value, site);
  checkNeedsNoSignature(supply, value);
  const operand = value.is("address") ? value.child("value") : undefined;
  const returnsBorrow = site.callee.resultTypes.some((result) => result.includes("&") || result.includes("'"));
  if (operand && !isPlace(operand) && !operand.is("literal") && returnsBorrow) {
    throw refusalAt(value, `The result may borrow from ${quoted(operand)}, which would be dropped too soon.`);
  }

  const isMutable = binding !== undefined && isDeclaredWith(binding, "mut");
  const isOwned = !parameter.type?.text.startsWith("&") && !isScalar(value.unit, type);
  const isDropped = isOwned && hasDestructors(value);
  if (isMutable || isDropped || value.is("closure") || readsChangedReceiver(value, site)) {
    return { ...supply, must: "declare" };
  }
  if (!operand || !isPlace(operand)) return supply;
  const text = expressionText(operand);
  const isNotCoerced = typeOf(value) === type || isScalar(value.unit, wordsOfType(type ?? "").at(-1));
  return { ...supply, beforeDot: text, pointee: isNotCoerced ? text : undefined };
}

/** Refuses an argument whose meaning the compiler takes from the type of its parameter. */
function checkNeedsNoSignature({ parameter, type, uses }: Supply, value: CodeNode): void {
  const choice = uses.find(isChosenByBound);
  if (choice && type !== withoutLifetimes(parameter?.type?.text ?? "")) throw dependsOnBounds(choice);
  const hasOpenParameter = value.is("closure") && functionShape(value).parameters.some((each) => !each.type);
  if (hasOpenParameter && value.descendants().some((node) => node.is("member", "index"))) {
    throw refusalAt(
      value,
      "This closure takes the types of its parameters from the signature.",
      "Write them out first.",
    );
  }
}

/** A method call borrows its receiver, or follows a reference to it, as the method needs. */
function passedReceiver(supply: Supply, value: CodeNode, { callee }: Site): Supply {
  const written = callee.shape.receiver;
  const { text } = supply;
  const isBorrowed = typeOf(value)?.startsWith("&") ?? false;
  const untyped = { ...supply, type: undefined };
  if (!written?.has("&")) {
    const owned = isBorrowed ? { ...untyped, text: `*${asOperand(text)}` } : untyped;
    return written?.has("mut") || hasDestructors(value) ? { ...owned, must: "declare" } : owned;
  }
  const borrow = written.has("mut") ? "&mut " : "&";
  if (isBorrowed) return { ...untyped, text: written.has("mut") ? `&mut *${asOperand(text)}` : text, beforeDot: text };
  return { ...untyped, text: borrow + asOperand(text), beforeDot: text, pointee: isPlace(value) ? text : undefined };
}

/** A receiver is borrowed only once the arguments are evaluated, so they may still copy it or call on it. */
function readsChangedReceiver(value: CodeNode, { call: { receiver }, callee }: Site): boolean {
  if (!receiver || !callee.shape.receiver?.has("mut")) return false;
  const isReceiver = (node: CodeNode): boolean => isSameCode(rootOf(node), rootOf(receiver));
  const calls = value.descendants().filter((node) => node.is("call"));
  return isReceiver(value) || calls.some((node) => isReceiver(callShape(node).receiver ?? node));
}
