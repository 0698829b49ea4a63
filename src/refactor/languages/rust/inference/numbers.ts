import { bindingOf, valueGivenTo } from "../../../analysis/bindings.js";
import { callShape, callTaking } from "../../../analysis/calls.js";
import type { CodeNode } from "../../../analysis/code-node.js";
import { isComparison, isShift, withoutParentheses, withParentheses } from "../../../analysis/expressions.js";
import { startsWithCapital } from "../../../analysis/names.js";
import type { Unit } from "../../../analysis/unit.js";
import type { Type } from "../../../types/type.js";
import { hasWord } from "../../word-lists.js";
import { placeholdersOf } from "../macros.js";
import { takesTypeFromUse } from "./calls.js";

const INTEGERS = ["i8", "i16", "i32", "i64", "i128", "isize", "u8", "u16", "u32", "u64", "u128", "usize"];
export const NUMBERS = [...INTEGERS, "f32", "f64"];
const FORMATTING = ["print!", "println!", "eprintln!", "format!", "write!", "writeln!"];

export function takesTypeFromPlace(expression: CodeNode): boolean {
  const node = withoutParentheses(expression);
  if (isShift(node)) return takesTypeFromPlace(node.children[0] ?? node);
  if (node.is("binary", "unary")) return !node.is("address", "dereference") && node.children.every(takesTypeFromPlace);
  if (node.is("call")) return takesTypeFromUse(callShape(node));
  return isNumber(node) && !suffixOf(node);
}

/** A number of unknown width. */
export function isNumberLike(node: CodeNode): boolean {
  const binding = bindingOf(node);
  const value = (binding && valueGivenTo(binding.node)) ?? node;
  return (
    value.is("cast") ||
    (value.is("binary") && value.operator !== "+") ||
    (takesTypeFromPlace(value) && !value.is("call"))
  );
}

export function isNumber(node: CodeNode): boolean {
  return node.type === "integer_literal" || node.type === "float_literal";
}

export function suffixOf({ text }: CodeNode): Type | undefined {
  return (text.startsWith("0x") ? INTEGERS : NUMBERS).find((suffix) => text.endsWith(suffix));
}

export function defaultNumberType(value: CodeNode): Type {
  return value.descendants().some(({ type }) => type === "float_literal") ? "f64" : "i32";
}

/** Whether a use says nothing of a number's type: it is printed, cast, or compared with a literal. */
export function leavesTypeOpen(use: CodeNode): boolean {
  const node = withParentheses(use);
  const { parent } = node;
  if (isWidth(node)) return false;
  if (node.is("interpolation", "cast.value") || isOnlyPrinted(node)) return true;
  if (!parent?.is("binary") || !parent.children.every((operand) => operand === node || takesTypeFromPlace(operand))) {
    return false;
  }
  return isComparison(parent) || leavesTypeOpen(parent);
}

/** The `width` of `"{:width$}"`, which is a `usize`. */
export function isWidth(use: CodeNode): boolean {
  return use.is("interpolation") && use.unit.file.text[use.end] === "$";
}

/** An argument of a format string, unless that takes a width or a precision from one, as `{:1$}` and `{:.*}` do. */
function isOnlyPrinted(argument: CodeNode): boolean {
  const call = callTaking(argument)?.call;
  if (!call || !FORMATTING.includes(call.name?.text ?? "")) return false;
  const styles = call.arguments.flatMap(({ value }) => (value.is("fixed") ? placeholdersOf(value) : []));
  const name = argument.parent?.part("argument.name")?.text;
  return !styles.some(({ style }) => (name === undefined ? TAKES_POSITIONAL.test(style) : style.includes(`${name}$`)));
}

const TAKES_POSITIONAL = /\d\$|\.\*/;

const STANDARD_PATHS = "std core alloc";

/** A float that nothing gives a type is an `f64`. Only an `f32` could, and in this file none can come from anywhere. */
export function hasOnlyWideFloats({ file, nodes, scopes }: Unit): boolean {
  if (file.text.includes("f32")) return false;
  const isOfOtherModule = (node: CodeNode): boolean => {
    const startsPath = node.field === "path" && node.tokens.length === 0;
    const isKnown = startsWithCapital(node.text) || hasWord(STANDARD_PATHS, node.text) || NUMBERS.includes(node.text);
    return startsPath && !isKnown && !scopes.occurrenceAt(node)?.binding;
  };
  return !nodes.some((node) => isOfOtherModule(node) || (node.type === "mod_item" && !node.child("body")));
}
