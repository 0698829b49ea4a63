import { isDeclaredWith } from "../../../analysis/bindings.js";
import { type Argument, callShape } from "../../../analysis/calls.js";
import { type CodeNode, ownNodes } from "../../../analysis/code-node.js";
import { quoted, withParentheses } from "../../../analysis/expressions.js";
import { canComplete } from "../../../analysis/liveness.js";
import { changesNothing } from "../../../analysis/purity.js";
import { isConstant } from "../../../inline-function/arguments/constants.js";
import type { Site } from "../../../inline-function/call/site.js";
import type { Fit, InliningLanguage, Transfer } from "../../../inline-function/language.js";
import type { Names } from "../../../inline-function/names/new-names.js";
import { braced, bracedConditional, questionMarkTernary } from "../../../inline-function/output/text.js";
import { refusalAt } from "../../../outcome.js";
import { expectedTypeOf, isUntyped } from "../../../types/expected.js";
import { isScalar } from "../../../types/immutable.js";
import { typeOf } from "../../../types/infer.js";
import { definitionsReachedBy } from "../../../types/members.js";
import { type Type, wordsOfType } from "../../../types/type.js";
import { boxed } from "../types.js";

export const javaInlining: InliningLanguage = {
  harmlessDecorators: [
    "Override",
    "Deprecated",
    "SuppressWarnings",
    "SafeVarargs",
    "Nullable",
    "NonNull",
    "Nonnull",
    "NotNull",
  ],
  boundToFunction: [],
  escape: {
    around: (label, statements, near) => `${label}: ${braced(statements, near)}`,
    leave: (label) => `break ${label}`,
  },
  conditional: bracedConditional,
  ternary: questionMarkTernary,
  declaration: (name, type) => `${type} ${name};`,
  discarded: discardedInVariable,
  packed: ({ node }, given, texts, type) => packedArray(node, given, texts, type && `${type}[]`),
  fit(transfer): Fit {
    const { value, place } = transfer;
    // The compiler would take the code after `while (true)` to be out of reach.
    if (place.closest("loop.condition") && isConstant(value) && transfer.type === "boolean") return "declare";
    const isSubtypeAsGood = withParentheses(place).is("call.receiver", "loop.iterable") && !isUntyped(value);
    const fit = fitByConversion(transfer);
    const isPrimitive = isScalar(value.unit, transfer.type) || isScalar(value.unit, typeOf(value));
    return fit === "convert" && isSubtypeAsGood && !isPrimitive ? "same" : fit;
  },
  hasType: () => false,
  typeArgument: boxed,
  isPrivate: (member) => isDeclaredWith(member, "private"),
  isOverridable: ({ definition }) => !["private", "static", "final"].some((word) => definition.has(word)),
  prepare(site): [] {
    checkCompletes(site);
    checkHandlersStayNeeded(site);
    return [];
  },
};

/** Only a call or an assignment can be a statement. */
export function discardedInVariable(value: CodeNode, text: string, names: Names): string | undefined {
  if (value.is("call", "assignment", "await")) return undefined;
  return `${typeOf(value) ?? "var"} ${names.fresh("ignored")} = ${text};`;
}

/** The arguments of a variadic parameter as an array, unless the one argument is that array. */
export function packedArray(
  parameter: CodeNode,
  given: readonly Argument[],
  texts: readonly string[],
  type: Type | undefined,
): string {
  const [first, second] = given;
  const actual = first && !second ? typeOf(first.value) : "several";
  if (type === undefined || actual === undefined || type.includes("<"))
    throw refusalAt(first?.node ?? parameter, `The array that ${quoted(parameter)} would get cannot be worked out.`);
  if (actual === type || (actual.endsWith("[]") && type.toLowerCase() === "object[]")) return texts.join("");
  return `new ${type} {${texts.length > 0 ? ` ${texts.join(", ")} ` : ""}}`;
}

/** Java and C# convert an argument or a result to the type in the signature without being asked. */
export function fitByConversion({ value, type, place, role }: Transfer): Fit {
  const actual = isUntyped(value) ? undefined : typeOf(value);
  if (type === undefined && role === "argument" && isScalar(value.unit, actual))
    throw refusalAt(value, `${quoted(value)} may be converted to a type that cannot be worked out here.`);
  if (type === undefined || actual === type) return "same";
  const node = withParentheses(place);
  const isStored = node.is("declarator.value", "assignment.value") && !node.parent?.is("update");
  const isConvertedAnyway = role === "result" ? isStored || node.parent?.is("return") : role === "argument" && isStored;
  if (isConvertedAnyway && expectedTypeOf(place) === type) return "same";
  const isNull = value.text === "null";
  if (isNull && role === "one of several results" && type.toLowerCase() === "string") return "same";
  if (isUntyped(value)) return isNull ? "convert" : "declare";
  if (actual !== undefined) return "convert";
  const isCertain = ["boolean", "bool", "String", "string"].includes(type) || (type === "int" && value.is("binary"));
  if (isCertain) return "same";
  // A generic method may take its type arguments from where its result goes.
  return value.is("call", "branch") && type.includes("<") ? "declare" : "convert";
}

function checkCompletes({ callee, node, anchor, destination }: Site): void {
  if (callee.returns.length > 0 || canComplete([callee.body])) return;
  const isLast = anchor?.parent?.children.at(-1) === anchor && anchor?.parent?.parent?.is("branch");
  if (destination !== "discard" || !isLast || anchor?.parent?.parent?.part("branch.otherwise"))
    throw refusalAt(node, `\`${callee.name}\` never returns, so the compiler would reject the code after it.`);
}

/** A `catch` of a checked exception does not compile unless its block can throw that. */
function checkHandlersStayNeeded({ callee, node }: Site): void {
  const declared = wordsOfType(callee.definition.children.find(({ type }) => type === "throws")?.text ?? "");
  const mayThrow = (type: Type): boolean =>
    ownNodes([callee.body]).some((inner) => {
      if (inner.is("throw")) return wordsOfType(inner.text).includes(type);
      const call = inner.is("call") ? callShape(inner) : undefined;
      const definitions = call ? definitionsReachedBy(call) : [];
      if (definitions.length > 0)
        return definitions.some(({ children }) => children.some((part) => part.type === "throws"));
      return call !== undefined && !changesNothing(call);
    });
  const handlers = node.pathTo().flatMap((outer) => outer.parts("try.handler"));
  const caught = handlers.flatMap(({ children }) => wordsOfType(children[0]?.text ?? ""));
  const idle = declared.find((type) => type !== "Exception" && caught.includes(type) && !mayThrow(type));
  if (idle)
    throw refusalAt(node, `Only the signature of \`${callee.name}\` throws the \`${idle}\` that is caught here.`);
}
