import { isDeclaredWith, occurrencesIn } from "../../../analysis/bindings.js";
import { callOn, callShape } from "../../../analysis/calls.js";
import type { CodeNode } from "../../../analysis/code-node.js";
import { isPlace, isSameCode, quoted, rootOf } from "../../../analysis/expressions.js";
import { functionShape } from "../../../analysis/functions.js";
import type { Supply } from "../../../inline-function/arguments/supplies.js";
import type { Site } from "../../../inline-function/call/site.js";
import type { Callee } from "../../../inline-function/callee/callee.js";
import type { InliningLanguage } from "../../../inline-function/language.js";
import { braced, bracedConditional, expressionText } from "../../../inline-function/output/text.js";
import { refusalAt } from "../../../outcome.js";
import { isScalar } from "../../../types/immutable.js";
import { typeOf } from "../../../types/infer.js";
import { wordsOfType } from "../../../types/type.js";
import { asOperand } from "../../operand.js";
import { fit, hasType } from "./fit.js";

/** Calls whose result does something when it is dropped. */
const GUARDS = ["lock", "read", "write", "borrow", "borrow_mut", "create", "open", "enter"];
const RETURNING_MACROS = ["try", "bail", "ensure", "ready"];
/** Methods that a trait bound chooses among. */
const CHOSEN_BY_BOUND = ["into", "as_ref", "as_mut", "borrow", "try_into"];
const LIFETIME = /'\w+/g;

export const rustInlining: InliningLanguage = {
  harmlessDecorators: ["inline", "must_use", "allow", "doc", "cold", "deprecated"],
  boundToFunction: [],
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
    return type.replace(LIFETIME, "'_").replaceAll("&'_ ", "&");
  },
  passed,
  isOverridable: ({ shape }) => shape.owner?.is("interface") === true,
  needsOwnBlock,
  prepare({ callee, node }): [] {
    const macro = callee.body.descendants().find(mayReturn);
    if (macro) throw refusalAt(macro, `${quoted(macro)} may return, which would leave the caller instead.`);
    checkModules(callee, node);
    if (node.enclosing("constant")) throw refusalAt(node, "This call is evaluated by the compiler.");
    return [];
  },
};

/** In another module, only a body that names nothing of its own module is sure to compile. */
function checkModules({ definition, body, bindings, name }: Callee, call: CodeNode): void {
  const home = definition.enclosing("module");
  const between = call.pathTo().filter((outer) => outer.is("module") && !outer.contains(definition));
  const seesAll = (module: CodeNode): boolean => module.children.some(({ text }) => text === "use super::*;");
  if ((!home || home.contains(call)) && between.every(seesAll)) return;
  const own = occurrencesIn([definition]).find(
    ({ binding }) => binding && !bindings.includes(binding) && binding.declaration !== definition,
  );
  const used = own?.node ?? body.descendants().find((node) => node.is("member") && !node.is("call.callee"));
  if (used)
    throw refusalAt(
      call,
      `This call is in another module than \`${name}\`, where ${quoted(used)} may be out of reach.`,
    );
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

function hasDestructors({ unit }: CodeNode): boolean {
  return unit.file.text.includes("Drop for");
}

function needsOwnBlock({ body, bindings }: Callee): boolean {
  const holdsGuard = body
    .descendants()
    .some((node) => node.is("call") && GUARDS.includes(callShape(node).name?.text ?? ""));
  const hasItems = body.children.some(({ type }) => type.endsWith("_item") || type === "use_declaration");
  return holdsGuard || hasItems || (hasDestructors(body) && bindings.length > 0);
}

function passed(supply: Supply, site: Site): Supply {
  const { parameter, value, binding, type, uses } = supply;
  if (!value) return supply;
  if (!parameter) return passedReceiver(supply, value, site);
  const choice = uses.find((use) => CHOSEN_BY_BOUND.includes(callOn(use)?.name?.text ?? ""));
  const isGeneric = type === undefined || type !== parameter.type?.text.replace(LIFETIME, "'_").replaceAll("&'_ ", "&");
  if (choice && isGeneric)
    throw refusalAt(choice, `What is called on ${quoted(choice)} depends on the bounds of its type.`);
  if (
    value.is("closure") &&
    functionShape(value).parameters.some((each) => !each.type) &&
    value.descendants().some((node) => node.is("member", "index"))
  )
    throw refusalAt(
      value,
      "This closure takes the types of its parameters from the signature.",
      "Write them out first.",
    );

  const operand = value.is("address") ? value.child("value") : undefined;
  const returnsBorrow = site.callee.resultTypes.some((result) => result.includes("&") || result.includes("'"));
  if (operand && !isPlace(operand) && !operand.is("literal") && returnsBorrow)
    throw refusalAt(value, `The result may borrow from ${quoted(operand)}, which would be dropped too soon.`);
  const isOwned = !parameter.type?.text.startsWith("&") && !isScalar(value.unit, type);

  if (
    (binding && isDeclaredWith(binding, "mut")) ||
    (isOwned && hasDestructors(value)) ||
    readsChangedReceiver(value, site) ||
    value.is("closure")
  )
    return { ...supply, must: "declare" };
  if (!operand || !isPlace(operand)) return supply;
  const text = expressionText(operand);
  return {
    ...supply,
    beforeDot: text,
    pointee: typeOf(value) === type || isScalar(value.unit, wordsOfType(type ?? "").at(-1)) ? text : undefined,
  };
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
