// Rust has no cast that only states a type, so the type of a removed `let` is written into its value.

import { bindingOf } from "../../analysis/bindings.js";
import { callShape, callTaking } from "../../analysis/calls.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { otherOperandOf, quoted, withParentheses } from "../../analysis/expressions.js";
import { refusalAt } from "../../outcome.js";
import { expectedTypeOf, isUntyped } from "../../types/expected.js";
import { isScalar } from "../../types/immutable.js";
import { explicitTypeOf, typeOf, typeOfBinding } from "../../types/infer.js";
import { type Type, wordsOfType } from "../../types/type.js";
import type { Inlining } from "../../variables/rules.js";
import { defaultNumberType, leavesTypeOpen } from "./inference/numbers.js";

const COLLECTING = ["collect", "sum", "product"];
const UNWRAPPING = ["unwrap", "expect", "unwrap_or"];

/** The text of a value, changed if need be to have the type of its variable at this use. */
export function typedText(inlining: Inlining, use: CodeNode, text: string): string {
  const { binding, value } = inlining;
  const typed =
    isUntyped(value) && !value.is("call") ? typedNumber(inlining, use, text) : typedValue(inlining, use, text);
  if (typed !== undefined) return typed;
  throw refusalAt(use, `${quoted(value)} may need the declaration of \`${binding.name}\` to have its type.`);
}

function typedValue({ binding, value, uses }: Inlining, use: CodeNode, text: string): string | undefined {
  const declared = explicitTypeOf(binding);
  const actual = isUntyped(value) ? undefined : typeOf(value);
  const isOpen = (actual === undefined && value.descendants().some(takesTypeFromUse)) || hasOnlyBareNumbers(value);
  if (!declared) return isOpen && uses.length > 1 ? undefined : text;
  if (!isOpen && (declared === actual || isScalar(use.unit, declared))) return text;
  // An operator accepts several types on each side, so it does not settle one.
  const isSettled = declared === expectedTypeOf(use) && !withParentheses(use).parent?.is("binary", "unary");
  return (
    withTypeArgument(value, text, declared) ?? withTypedNumber(value, text, declared) ?? (isSettled ? text : undefined)
  );
}

function takesTypeFromUse(node: CodeNode): boolean {
  return (node.is("call") && isUntyped(node)) || node.text === "None" || node.text.endsWith("::new()");
}

/** `vec![3, 4]`, `[0; 8]` or `if wide { 8 } else { 4 }`. */
function hasOnlyBareNumbers(value: CodeNode): boolean {
  const results = resultsOf(value);
  return results.length > 0 && results.every(isUntyped);
}

function resultsOf(value: CodeNode): readonly CodeNode[] {
  if (value.text.startsWith("vec!") && value.is("call")) {
    return callShape(value).arguments.map((argument) => argument.value);
  }
  if (value.type === "array_expression") return value.children;
  const lastIn = (node: CodeNode): CodeNode =>
    node.is("scope", "branch.otherwise") ? lastIn(node.children.at(-1) ?? value) : node;
  return value
    .parts("branch.arm", "branch.otherwise")
    .filter((arm) => arm.children.length > 0)
    .map(lastIn);
}

/** `let total: u32 = prices.iter().sum()` gives `prices.iter().sum::<u32>()`. */
function withTypeArgument(value: CodeNode, text: string, type: Type): string | undefined {
  const outer = value.is("call") ? callShape(value) : undefined;
  const isUnwrapped = value.is("propagate") || UNWRAPPING.includes(outer?.name?.text ?? "");
  const inner = outer?.receiver ?? value.children[0];
  const call = isUnwrapped && inner?.is("call") ? callShape(inner) : outer;
  const name = call?.name;
  if (!name || !(isUnwrapped ? name.text === "parse" : COLLECTING.includes(name.text))) return undefined;
  return isUntyped(call.node) ? insertedAfter(name, `::<${type}>`, value, text) : text;
}

/** `let prices: Vec<u32> = vec![3, 4]` gives `vec![3u32, 4]`. */
function withTypedNumber(value: CodeNode, text: string, type: Type): string | undefined {
  const [first] = resultsOf(value);
  const number = wordsOfType(type).find((word) => isScalar(value.unit, word));
  const isAsWritten = type === number || type.startsWith("[") || type === `Vec<${number}>`;
  return first && number && isAsWritten && isUntyped(first) ? withSuffix(first, number, value, text) : undefined;
}

/** A bare `6` is an `i32` unless its place says otherwise; the variable had one type for all places. */
function typedNumber({ binding, value }: Inlining, use: CodeNode, text: string): string | undefined {
  const type = typeOfBinding(binding);
  if (type === undefined) return binding.occurrences.length === 2 ? text : undefined;
  const node = withParentheses(use);
  const isDefault = type === defaultNumberType(value) && (!explicitTypeOf(binding) || leavesTypeOpen(use));
  const other = otherOperandOf(use);
  const partner = other && bindingOf(other);
  const isWrittenNearby = partner
    ? partner !== binding && explicitTypeOf(partner)
    : callTaking(node) || node.parent?.is("index");
  const isImplied = isWrittenNearby && expectedTypeOf(use) === type;
  return isImplied || (isDefault && !node.is("member.object")) ? text : withSuffix(value, type, value, text);
}

function withSuffix(number: CodeNode, type: Type, value: CodeNode, text: string): string | undefined {
  const literal = number.descendants().find((inner) => inner.is("literal"));
  const takesSuffix = literal && !literal.text.endsWith(".") && isScalar(value.unit, type);
  return takesSuffix ? insertedAfter(literal, type, value, text) : undefined;
}

function insertedAfter(node: CodeNode, addition: string, value: CodeNode, text: string): string {
  // Lines after the first may have been indented anew, so the place is counted from the end of its line.
  const lines = text.split("\n");
  const line = value.unit.file.lines.lineAt(node.end) - value.line;
  const [rest = ""] = value.text.slice(node.end - value.start).split("\n");
  const own = lines[line] ?? "";
  return lines.with(line, own.slice(0, own.length - rest.length) + addition + rest).join("\n");
}
