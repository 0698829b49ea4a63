import { bindingOf, isDeclaredWith } from "../../../analysis/bindings.js";
import type { CodeNode } from "../../../analysis/code-node.js";
import { isOptionalChain } from "../../../analysis/evaluation.js";
import { isLiteral, isPlace, quoted, withParentheses } from "../../../analysis/expressions.js";
import { sourceOf } from "../../../analysis/identity.js";
import type { Supply } from "../../../inline-function/arguments/supplies.js";
import type { Site } from "../../../inline-function/call/site.js";
import type { Fit, InliningLanguage, Transfer } from "../../../inline-function/language.js";
import {
  braced,
  bracedConditional,
  expressionText,
  questionMarkTernary,
} from "../../../inline-function/output/text.js";
import { refusalAt } from "../../../outcome.js";
import { expectedTypeOf } from "../../../types/expected.js";
import { isScalar } from "../../../types/immutable.js";
import { resolveAlias, typeOf } from "../../../types/infer.js";
import { classNamed } from "../../../types/members.js";
import { splitType, type Type, wordsOfType } from "../../../types/type.js";
import { isNarrowedHere, isTested } from "../narrowed-references.js";
import { annotation, hasTypes, semicolon, typescriptVariables } from "../variables.js";

/** A script shares its top level with what the browser or Node declares. */
const GLOBALS = [
  "name status top length event location origin parent self close closed open history screen focus blur stop print",
  "frames window document navigator performance crypto external scroll alert confirm prompt fetch menubar toolbar",
  "process module exports require console escape unescape opener orientation caches",
].flatMap((line) => line.split(" "));

export const typescriptInlining: InliningLanguage = {
  nothing: "undefined",
  harmlessDecorators: [],
  boundToFunction: ["arguments", "new.target"],
  globals: GLOBALS,
  escape: {
    around: (label, statements, near) => `${label}: ${braced(statements, near)}`,
    leave: (label) => `break ${label}`,
  },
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
  hasType: (value, type) => isScalar(value.unit, type) || (typeOf(value) === type && !takesTypeFromPlace(value, type)),
  localType: (type) => (type === "this" || splitType(type, " ").includes("is") ? undefined : type),
  passed,
  isPrivate: (member) =>
    member.name.startsWith("#") || ["private", "protected"].some((word) => isDeclaredWith(member, word)),
  isOverridable: ({ name, definition }) => !name.startsWith("#") && !definition.has("private"),
  prepare({ callee: { shape, name, body } }): [] {
    const { result } = shape;
    const isGuard = result?.type === "asserts" || result?.type === "type_predicate";
    const narrowsAlike = body.descendants().some(({ operator }) => operator === "typeof" || operator === "instanceof");
    if (result && isGuard && !(narrowsAlike && body.children.length <= 1))
      throw refusalAt(
        result,
        `The callers of \`${name}\` rely on ${quoted(result)}, which its body does not tell the compiler.`,
      );
    return [];
  },
};

function isUnion(near: CodeNode, type: Type): boolean {
  return splitType(resolveAlias(near.unit, type), "|").length > 1;
}

/** A value of another type can stand for this one without having all of its members. */
function hasOptionalMembers({ unit }: CodeNode, type: Type): boolean {
  const shapes = wordsOfType(type).flatMap((word) => classNamed(unit, word) ?? []);
  const texts = [type, ...shapes.filter((shape) => shape.is("interface")).map(({ text }) => text)];
  return texts.some((text) => ["?:", "Partial<", "Record<", "string]:"].some((mark) => text.includes(mark)));
}

function takesTypeFromPlace(value: CodeNode, type: Type): boolean {
  if (value.type === "array") return value.children.length === 0 || !isScalar(value.unit, type.slice(0, -2));
  if (value.is("branch"))
    return value.parts("branch.arm", "branch.otherwise").some((arm) => takesTypeFromPlace(arm, type));
  const isBareConstruction = value.is("construction") && type.includes("<") && !value.child("type_arguments");
  return (
    value.is("closure") || value.type === "object" || isBareConstruction || ["null", "undefined"].includes(value.type)
  );
}

function fit({ value, type, place, role }: Transfer): Fit {
  const node = withParentheses(place);
  // Called in place, it would get its object as `this`.
  if (node.is("call.callee") && value.is("member", "index")) return "declare";
  if (type === undefined || !hasTypes(value.unit)) return "same";
  const held =
    node.is("declarator.value") && !node.parent?.part("declarator.type")
      ? node.parent?.part("declarator.target")
      : undefined;
  const laterUses = (held && bindingOf(held)?.occurrences.map((use) => use.node)) ?? [];
  const isNarrowed =
    [place, ...laterUses].some(isNarrowedHere) || (node.parent?.operator === "??" && node.field === "left");
  if (isScalar(value.unit, type)) {
    // `5 === 6` does not compile, and nor does `if ("text")`.
    return isLiteral(value) && [place, ...laterUses].some((use) => rejectsLiteral(use, type)) ? "convert" : "same";
  }
  if (expectedTypeOf(place) === type && (role !== "argument" || !node.parent?.is("return"))) return "same";
  if (takesTypeFromPlace(value, type)) return "convert";
  const actual = typeOf(value);
  const isWide = isUnion(value, type) || type === "any" || type === "unknown";
  if (actual !== type && hasOptionalMembers(value, type)) return "convert";
  if (role !== "argument") return actual === type || !(isWide || (held && actual)) ? "same" : "convert";
  if (isNarrowed && (!isPlace(value) || value.is("index") || isOptionalChain(value))) return "declare";
  if (isNarrowed && isWide && mayBeNarrowedAlready(value)) return "convert";
  return actual === type || !(isWide || held || (isNarrowed && actual)) ? "same" : "convert";
}

function mayBeNarrowedAlready(value: CodeNode): boolean {
  const binding = bindingOf(value);
  if (binding?.kind !== "parameter") return !binding?.declaration.part("declarator.value")?.is("call");
  return binding.occurrences.some(({ node }) => node.start < value.start && isNarrowedHere(node));
}

/** An argument that turns out to be `undefined` gets the default too. */
function passed(supply: Supply, { callee }: Site): Supply {
  const { parameter, value, type } = supply;
  if (!parameter) return supply;
  if (parameter.node.has("?") && type !== undefined) {
    const alternatives = type.includes("=>") ? [`(${type})`] : splitType(type, "|");
    return { ...supply, type: [...new Set([...alternatives, "undefined"])].join(" | ") };
  }
  const fallback = parameter.defaultValue;
  if (!fallback || !value || value === fallback || fallback.contains(value) || isDefined(value)) return supply;
  if (fallback.descendants().some((node) => node.is("name", "self")) || !supply.binding)
    throw refusalAt(value, `${quoted(value)} may be undefined, and \`${callee.name}\` would then use its default.`);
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
  return type !== undefined && !isUnion(value, type) && !["any", "unknown", "undefined"].includes(type);
}

function rejectsLiteral(use: CodeNode, type: Type): boolean {
  const node = withParentheses(use);
  const { parent } = node;
  if (isTested(node)) return type !== "boolean";
  if (!parent?.is("binary")) return false;
  const isExact = (other: CodeNode): boolean =>
    isLiteral(other) || other.is("unary") || (other.is("name") && !isWideVariable(other));
  return (
    (parent.operator === "??" && node.field === "left") ||
    (isNarrowedHere(node) && parent.children.some((other) => other !== node && isExact(other)))
  );
}

/** A parameter may get a literal too, and a constant has the type of its value. */
function isWideVariable(name: CodeNode): boolean {
  const binding = bindingOf(name);
  const value = binding?.declaration.part("declarator.value");
  return binding?.kind === "variable" && !(value && isLiteral(value) && isDeclaredWith(binding, "const"));
}
