import { bindingOf } from "../../../analysis/bindings.js";
import type { CodeNode } from "../../../analysis/code-node.js";
import { sourceOf } from "../../../analysis/effects/identity.js";
import { isSameCode, quoted } from "../../../analysis/expressions.js";
import type { Supply } from "../../../inline-function/arguments/supplies.js";
import type { Site } from "../../../inline-function/call/site.js";
import { type Callee, valuesReturnedBy } from "../../../inline-function/callee/callee.js";
import type { InliningLanguage } from "../../../inline-function/language.js";
import {
  bracedConditional,
  expressionText,
  labelledBlock,
  questionMarkTernary,
} from "../../../inline-function/output/text.js";
import type { Logic, LogicUse } from "../../../inline-function/room/logic.js";
import { refusalAt } from "../../../outcome.js";
import { typeOf } from "../../../types/infer.js";
import { splitType } from "../../../types/type.js";
import type { Local } from "../../variable-syntax.js";
import { checkNameIsUnseen } from "../function-names.js";
import { mayBeUnion, narrowedForLater } from "../narrowed-references.js";
import { annotation, hasTypes, semicolon, typescriptVariables } from "../variables.js";
import { canSee, typescriptCrossing } from "./crossing.js";
import { fit, hasOptionalMembers, hasType, isUnion, isWide, needsWrittenType } from "./fit.js";

/** A script shares its top level with what the browser or Node declares. */
const GLOBALS = [
  "name status top length event location origin parent self close closed open history screen focus blur stop print",
  "frames window document navigator performance crypto external scroll alert confirm prompt fetch menubar toolbar",
  "process module exports require console escape unescape opener orientation caches",
].flatMap((line) => line.split(" "));

export const typescriptInlining: InliningLanguage = {
  nothing: "undefined",
  harmlessDecorators: [],
  globals: GLOBALS,
  escape: labelledBlock,
  conditional: bracedConditional,
  ternary: questionMarkTernary,
  declaration: (name, type, { unit }) => `let ${name}${annotation(unit, type)}${semicolon(unit)}`,
  local(local, near): string {
    // An annotation would be narrowed at once to the type of the value.
    const { type, value, kind } = local;
    const isWidened = type !== undefined && kind !== "mutable" && isUnion(near, type);
    const written = isWidened
      ? { ...local, type: undefined, value: typescriptVariables.converted(value, type) }
      : local;
    return typescriptVariables.local(written, near);
  },
  discarded: (value, text) =>
    value.is("closure") || text.startsWith("{") ? `(${text})${semicolon(value.unit)}` : undefined,
  packed: (_parameter, _given, texts) => `[${texts.join(", ")}]`,
  fit,
  hasType,
  needsWrittenType,
  localType: (type) => (type === "this" || splitType(type, " ").includes("is") ? undefined : type),
  passed,
  canSee,
  modules: typescriptCrossing,
  isOverridable: ({ name, definition }) => !name.startsWith("#") && !definition.has("private"),
  staysAwaited: mayReturnPromise,
  narrowsForLater: (test) => hasTypes(test.unit) && narrowedForLater(test, [test]).length > 0,
  variableForLogic,
  check(site): void {
    checkIsNoGuard(site);
    if (site.targets.length > 0) for (const value of valuesReturnedBy(site.callee)) checkNameIsUnseen(value, site.node);
  },
};

function checkIsNoGuard({ callee: { shape, name, body } }: Site): void {
  const { result } = shape;
  if (!result || !["asserts", "type_predicate"].includes(result.type)) return;
  const testsType = body.descendants().some(({ operator }) => operator === "typeof" || operator === "instanceof");
  if (testsType && body.children.length <= 1) return;
  throw refusalAt(
    result,
    `The callers of \`${name}\` rely on ${quoted(result)}, which its body does not tell the compiler.`,
  );
}

/** JavaScript waits for a promise that an asynchronous function returns. */
function mayReturnPromise(callee: Callee): boolean {
  const isSettled = (value: CodeNode): boolean =>
    value.is("await", "literal", "template", "allocation", "unary") ||
    (value.is("binary") && !value.children.some((operand) => operand.is("guarded"))) ||
    bindingOf(value)?.declaration.part("declarator.value")?.is("await") === true ||
    typeOf(value)?.includes("Promise") === false;
  return !valuesReturnedBy(callee).every(isSettled);
}

function variableForLogic(
  { left, right }: Logic,
  { isBoolean, isOnlyTested }: LogicUse,
): Pick<Local, "type"> | undefined {
  const type = typeOf(right);
  if (!hasTypes(left.unit) || (isBoolean && type === "boolean")) return {};
  if (isBoolean) return isOnlyTested ? { type: "unknown" } : undefined;
  // The variable has the type of the left operand, and a test of it says nothing of what that was read from.
  const takesRight = type !== undefined && splitType(typeOf(left) ?? "", "|").includes(type);
  const readsLeft = right.descendants().some((node) => isSameCode(node, left));
  return takesRight && !(readsLeft && mayBeUnion(left)) ? {} : undefined;
}

/** An argument that turns out to be `undefined` gets the default too. */
function passed(supply: Supply, { callee }: Site): Supply {
  const { parameter, value, type } = supply;
  if (!parameter) return supply;
  if (value && parameter.type && type === undefined && hasOptionalMembers(parameter.type, parameter.type.text)) {
    throw refusalAt(
      value,
      `${quoted(value)} may lack members of ${quoted(parameter.type)}, which cannot be written here.`,
    );
  }
  if (parameter.node.has("?") && type !== undefined) {
    const alternatives = type.includes("=>") ? [`(${type})`] : splitType(type, "|");
    return { ...supply, type: [...new Set([...alternatives, "undefined"])].join(" | ") };
  }
  const fallback = parameter.defaultValue;
  if (!fallback || !value || value === fallback || fallback.contains(value) || isDefined(value)) return supply;
  if (fallback.descendants().some((node) => node.is("name", "self")) || !supply.binding) {
    throw refusalAt(value, `${quoted(value)} may be undefined, and \`${callee.name}\` would then use its default.`);
  }
  const followUp = (name: string): string =>
    `if (${name} === undefined) ${name} = ${expressionText(fallback)}${semicolon(value.unit)}`;
  return { ...supply, type: undefined, followUp, must: "declare" };
}

function isDefined(value: CodeNode): boolean {
  if (value.is("literal", "template", "allocation", "construction", "closure", "unary")) return true;
  if (value.is("binary")) return value.children.every((operand) => !operand.is("guarded") || isDefined(operand));
  // The type of an element does not say that it may be missing.
  if (sourceOf(value).is("index")) return false;
  const type = bindingOf(value)?.declaration.has("?") ? undefined : typeOf(value);
  return type !== undefined && type !== "undefined" && !isWide(value, type);
}
