import { occurrencesIn } from "../../../analysis/bindings.js";
import { effectsOf } from "../../../analysis/effects/effects.js";
import { isPlace, quoted } from "../../../analysis/expressions.js";
import { mayBeRejected } from "../../../inline-function/arguments/constants.js";
import type { Supply } from "../../../inline-function/arguments/supplies.js";
import type { Site } from "../../../inline-function/call/site.js";
import type { InliningLanguage } from "../../../inline-function/language.js";
import { braced, bracedConditional, questionMarkTernary } from "../../../inline-function/output/text.js";
import { refusalAt } from "../../../outcome.js";
import { typeOf } from "../../../types/infer.js";
import { commonType } from "../../../types/type.js";
import {
  checkClassIsNotStarted,
  discardedInVariable,
  fitByConversion,
  packedArray,
} from "../../java/inline-function/shared-with-csharp.js";
import type { Local } from "../../variable-syntax.js";
import { canSee, csharpCrossing } from "./crossing.js";

export const csharpInlining: InliningLanguage = {
  harmlessDecorators: ["Obsolete", "MethodImpl", "Pure", "DebuggerStepThrough", "SuppressMessage"],
  escape: {
    around: (label, statements, near) => `${braced(statements, near)}\n${label}: ;`,
    leave: (label) => `goto ${label}`,
  },
  conditional: bracedConditional,
  ternary: questionMarkTernary,
  declaration: (name, type) => `${type} ${name};`,
  discarded: discardedInVariable,
  // The grammar leaves the type of a `params` parameter beside its name.
  packed: ({ node }, given, texts) =>
    packedArray(node, given, texts, node.parent?.children.findLast(({ end }) => end <= node.start)?.text),
  fit: (transfer) => (mayBeRejected(transfer) ? "declare" : fitByConversion(transfer)),
  hasType: () => false,
  passed,
  canSee,
  modules: csharpCrossing,
  variableForLogic({ kind, left, right }): Pick<Local, "type"> | undefined {
    const type = kind === "fallback" ? commonType([typeOf(left), typeOf(right)]) : "bool";
    return type === undefined ? undefined : { type };
  },
  isOverridable: ({ definition, shape }) =>
    shape.owner?.is("interface") === true ||
    (["virtual", "override"].some((word) => definition.has(word)) && !definition.has("sealed")),
  check(site): void {
    const { callee, node } = site;
    const parts = callee.body.descendants();
    const isChecked = node.enclosing("protected")?.type.startsWith("checked");
    if (isChecked && parts.some((part) => part.is("binary", "cast", "update"))) {
      throw refusalAt(node, `The arithmetic of \`${callee.name}\` would be checked for overflow in another way here.`);
    }
    const directive = parts.find(({ type }) => type === "preproc_if");
    if (directive) throw refusalAt(directive, "Code under `#if` cannot be moved.");
    checkClassIsNotStarted(site);
  },
};

function passed(supply: Supply, { callee, call }: Site): Supply {
  const { parameter, value } = supply;
  if (!value) return supply;
  if (parameter?.node.children.some((child) => child.is("annotation") && child.text.includes("Caller"))) {
    throw refusalAt(parameter.node, "The compiler fills this parameter in at each call.");
  }
  const declared = value.part("declarator.target")?.text;
  if (declared && declared !== "_" && supply.type) {
    return { ...supply, must: "alias", text: declared, setup: `${supply.type} ${declared};` };
  }
  const isByReference = parameter
    ? ["ref", "out"].some((word) => parameter.node.has(word))
    : callee.shape.owner?.type === "struct_declaration" && isPlace(value) && effectsOf([callee.body]).hasSideEffects;
  if (isByReference) {
    const isVariable =
      value.text !== "_" && !value.descendants().some((node) => node.is("index", "call", "declarator"));
    if (isVariable) return { ...supply, must: "alias" };
    throw refusalAt(
      value,
      `${quoted(value)} is passed by reference, which works here only for a variable that exists.`,
    );
  }
  // The body may change, through a `ref`, what this argument read.
  const shared = call.arguments
    .filter(({ node }) => node.has("ref") || node.has("out"))
    .map((argument) => argument.value.text);
  const mayChange = occurrencesIn([value]).some(({ node }) => shared.includes(node.text));
  return mayChange ? { ...supply, must: "declare" } : supply;
}
