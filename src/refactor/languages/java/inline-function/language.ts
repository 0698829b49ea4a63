import { callOn, callShape } from "../../../analysis/calls.js";
import { ownNodes } from "../../../analysis/code-node.js";
import { changesNothing } from "../../../analysis/effects/purity.js";
import { withoutParentheses, withParentheses } from "../../../analysis/expressions.js";
import { canComplete } from "../../../analysis/flow/liveness.js";
import { isConstant } from "../../../inline-function/arguments/constants.js";
import type { Site } from "../../../inline-function/call/site.js";
import type { Fit, InliningLanguage } from "../../../inline-function/language.js";
import { bracedConditional, labelledBlock, questionMarkTernary } from "../../../inline-function/output/text.js";
import { refusalAt } from "../../../outcome.js";
import { isUntyped } from "../../../types/expected.js";
import { isScalar } from "../../../types/immutable.js";
import { typeOf } from "../../../types/infer.js";
import { definitionsReachedBy } from "../../../types/members.js";
import { type Type, wordsOfType } from "../../../types/type.js";
import { checkIdentityIsUnseen } from "../identity.js";
import { boxed } from "../types.js";
import { canSee, javaCrossing } from "./crossing.js";
import { checkClassIsNotStarted, discardedInVariable, fitByConversion, packedArray } from "./shared-with-csharp.js";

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
  escape: labelledBlock,
  conditional: bracedConditional,
  ternary: questionMarkTernary,
  declaration: (name, type) => `${type} ${name};`,
  discarded: discardedInVariable,
  packed: ({ node }, given, texts, type) => packedArray(node, given, texts, type && `${type}[]`),
  fit(transfer): Fit {
    const { value, place } = transfer;
    // The compiler would take the code after `while (true)` to be out of reach.
    if (place.closest("loop.condition") && isConstant(value) && transfer.type === "boolean") return "declare";
    // A subtype may have more overloads: `remove(0)` takes an element from a `Collection`, and a position from a `List`.
    const isSubtypeAsGood =
      !isUntyped(value) && (withParentheses(place).is("loop.iterable") || callOn(place)?.arguments.length === 0);
    const fit = fitByConversion(transfer);
    const isPrimitive = isScalar(value.unit, transfer.type) || isScalar(value.unit, typeOf(value));
    return fit === "convert" && isSubtypeAsGood && !isPrimitive ? "same" : fit;
  },
  hasType: () => false,
  typeArgument: boxed,
  canSee,
  modules: javaCrossing,
  variableForLogic: () => ({ type: "boolean" }),
  isOverridable: ({ definition }) => !["private", "static", "final"].some((word) => definition.has(word)),
  check(site): void {
    checkClassIsNotStarted(site);
    checkCompletes(site);
    // The compiler joins constants itself, and then shares the string.
    const joins = site.callee.returns.some(({ values }) =>
      values.some((value) => withoutParentheses(value).is("binary")),
    );
    if (joins && site.callee.resultTypes[0] === "String") checkIdentityIsUnseen(site.node, "String");
    checkHandlersStayNeeded(site);
  },
};

function checkCompletes({ callee, node, anchor, destination }: Site): void {
  if (callee.returns.length > 0 || canComplete([callee.body])) return;
  const block = anchor?.parent;
  const endsLoneIf =
    block?.children.at(-1) === anchor && block?.parent?.is("branch") && !block.parent.part("branch.otherwise");
  if (destination !== "discard" || !endsLoneIf) {
    throw refusalAt(node, `\`${callee.name}\` never returns, so the compiler would reject the code after it.`);
  }
}

/** A `catch` of a checked exception does not compile unless its block can throw that. */
function checkHandlersStayNeeded({ callee, node }: Site): void {
  const declared = wordsOfType(callee.definition.children.find(({ type }) => type === "throws")?.text ?? "");
  const mayThrow = (type: Type): boolean =>
    ownNodes([callee.body]).some((inner) => {
      if (inner.is("throw")) return wordsOfType(inner.text).includes(type);
      const call = inner.is("call") ? callShape(inner) : undefined;
      const definitions = call ? definitionsReachedBy(call) : [];
      if (definitions.length > 0) {
        return definitions.some(({ children }) => children.some((part) => part.type === "throws"));
      }
      return call !== undefined && !changesNothing(call);
    });
  const handlers = node.pathTo().flatMap((outer) => outer.parts("try.handler"));
  const caught = handlers.flatMap(({ children }) => wordsOfType(children[0]?.text ?? ""));
  const idle = declared.find((type) => type !== "Exception" && caught.includes(type) && !mayThrow(type));
  if (idle) {
    throw refusalAt(node, `Only the signature of \`${callee.name}\` throws the \`${idle}\` that is caught here.`);
  }
}
