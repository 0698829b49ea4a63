import type { TextEdit } from "../../../../syntax/text-edit.js";
import { type Binding, writesOf } from "../../../analysis/bindings.js";
import type { CodeNode } from "../../../analysis/code-node.js";
import { mutationAt } from "../../../analysis/effects/mutations.js";
import { quoted } from "../../../analysis/expressions.js";
import { receiverUses } from "../../../analysis/functions.js";
import { genericsOf } from "../../../extract-function/generics.js";
import type { Slot } from "../../../extract-function/handover/handover.js";
import { visibilityOf } from "../../../extract-function/home.js";
import type { Entry, Frame, Language, Plan } from "../../../extract-function/language.js";
import {
  argumentList,
  blockDoc,
  bracketed,
  opened,
  parameterList,
  spaced,
} from "../../../extract-function/printing.js";
import type { Site } from "../../../extract-function/site.js";
import { parameterType, writable } from "../../../extract-function/types.js";
import type { Warning } from "../../../outcome.js";
import { isScalar } from "../../../types/immutable.js";
import { explicitTypeOf } from "../../../types/infer.js";
import { shapeOf, splitType, type Type } from "../../../types/type.js";
import { typescriptTypes } from "../types.js";
import { annotation, hasTypes, semicolon } from "../variables.js";
import { assertionOf } from "./assertions.js";
import { isNarrowedForCaller, narrowedFromOutside } from "./lost-narrowing.js";
import { narrowedType } from "./narrowing.js";
import { mayHoldPromise, obstacles } from "./obstacles.js";
import { isEvolvingArray, literalTypeOf, onOneLine, spelledType } from "./open-types.js";
import { memberKind, mentionsThis, receiverFor, typeOfThis } from "./receivers.js";
import { NULLISH } from "./unions.js";

export const typescriptExtraction: Language = {
  obstacles,
  memberKind,
  nesting: "closure",
  needsTypes: ({ unit }) => hasTypes(unit),
  typeAt: (binding, declared, site, edge) =>
    hasTypes(site.unit) ? onOneLine(narrowedType(binding, spelledType(binding, declared), site, edge)) : undefined,
  narrowerTypeOf: literalTypeOf,
  // A test may have narrowed the value, which the compiler knows better.
  isWritable: (type) => splitType(type, "|").length === 1,
  returnedTypes(written, { caller }): Type[] {
    const { name, arguments: given } = shapeOf(written, typescriptTypes);
    if (written.includes(" is ")) return ["boolean"];
    if (caller.has("*")) return [given[1] ?? "void"];
    return [(caller.has("async") && name === "Promise" && given[0]) || written];
  },
  pass: ({ name }, type, { unit }, mustShare) =>
    mustShare ? undefined : { parameter: name + annotation(unit, type), argument: name },
  handsBack: (binding, site) => hasTypes(site.unit) && isNarrowedForCaller(binding, site) && !assertionOf(site),
  declare,
  unset: "empty",
  guard: (condition, statement) => [`if (${condition}) ${statement}`],
  words: {
    true: "true",
    false: "false",
    equals: (variable, text) => `${variable} === ${text}`,
    absent: { value: "undefined", isPresent: (variable) => `${variable} !== undefined` },
    flagType: "boolean",
  },
  keepingType(value, type, kept): string {
    if (!hasTypes(value.unit) || isScalar(value.unit, type) || !mayBeWidened(value)) return kept;
    return value.is("branch", "binary", "closure") ? `(${kept}) as ${type}` : `${kept} as ${type}`;
  },
  bundle: {
    type: typeOfBundle,
    pack(entries, { unit }): string {
      const isInferred = hasTypes(unit) && typeOfBundle(entries.map(({ slot }) => slot)) === undefined;
      return `{ ${entries.flatMap((entry) => propertyFor(entry, isInferred)).join(", ")} }`;
    },
    unpack,
    field: (holder, { name }) => `${holder}.${name}`,
  },
  frame,
  warnings,
};

/** With a signal the result is a union, which the compiler spells better. */
function typeOfBundle(slots: readonly Slot[]): Type | undefined {
  const isPlain = slots.every(({ type, binding }) => type && binding);
  return isPlain ? `{ ${slots.map(({ name, type }) => `${name}: ${type}`).join("; ")} }` : undefined;
}

/** In an object whose type is left to the compiler, `"open"` is a `string` and `{ ok: true }` has a `boolean`. */
function mayBeWidened(value: CodeNode): boolean {
  if (value.is("branch")) return value.parts("branch.arm", "branch.otherwise").some(mayBeWidened);
  if (value.is("parenthesized") || value.children[1]?.is("guarded")) return value.children.some(mayBeWidened);
  return value.is("literal", "template", "allocation", "closure") && !NULLISH.includes(value.text);
}

function propertyFor({ slot, value }: Entry, isInferred: boolean): string[] {
  if (value === undefined) return [];
  const { name, type, binding, isSignal } = slot;
  const isOfLiterals = binding !== undefined && !explicitTypeOf(binding) && /^["']/.test(type ?? "");
  if (isInferred && isOfLiterals) return [`${name}: ${value} as ${type}`];
  // A literal type lets the caller's test of the signal show which other properties there are.
  return [value === name ? value : spaced(`${name}:`, value, isSignal && isInferred && "as const")];
}

function keywordFor(binding: Binding | undefined, site: Site): string {
  if (binding?.declaration.is("hoisted")) return "var";
  return binding && writesOf(binding).some(({ node }) => !site.holds(node)) ? "let" : "const";
}

function declare({ name, binding, type }: Slot, value: string | undefined, site: Site): string {
  const { unit } = site;
  if (value === undefined) {
    const keyword = binding?.declaration.is("hoisted") ? "var" : "let";
    const assurance = binding?.declaration.has("!") ? "!" : "";
    return `${keyword} ${name}${assurance}${annotation(unit, binding && (explicitTypeOf(binding) ?? type))}${semicolon(unit)}`;
  }
  const keyword = keywordFor(binding, site);
  // A constant has the type of the function's result, if that is written.
  const written = binding && (keyword !== "const" || type === undefined) ? explicitTypeOf(binding) : undefined;
  return `${keyword} ${name}${annotation(unit, writable(written, site))} = ${value}${semicolon(unit)}`;
}

function unpack(slots: readonly Slot[], call: string, site: Site): string[] | undefined {
  if (slots.some(({ binding }) => !binding)) return undefined;
  const pattern = `{ ${slots.map(({ name }) => name).join(", ")} }`;
  const end = semicolon(site.unit);
  if (slots.every(({ isNew }) => !isNew)) return [`${end ? "" : ";"}(${pattern} = ${call})${end}`];
  const keywords = new Set(slots.map(({ binding, isNew }) => isNew && keywordFor(binding, site)));
  const [keyword] = keywords;
  return keywords.size === 1 ? [`${keyword} ${pattern} = ${call}${end}`] : undefined;
}

function frame(plan: Plan): Frame {
  const { site, home } = plan;
  const { request, isAsync, yields, unit } = site;
  const isFunction = home.kind === "function";
  const borrowsThis = isFunction && receiverUses(site.region).length > 0;
  const generics = genericsOf(plan);
  const parameters = parameterList(plan, ...(borrowsThis && hasTypes(unit) ? [`this: ${typeOfThis(site)}`] : []));
  const star = yields ? "*" : "";
  const name = isFunction ? `function${star} ${request.name}` : star + request.name;
  const signature = `${name}${bracketed(generics.declarations)}(${parameters})${annotation(unit, resultType(plan))}`;
  const header = spaced(modifierFor(plan), home.kind === "static" && "static", isAsync && "async", signature);

  const typeArguments = generics.areInferred ? "" : bracketed(generics.names);
  const callee = (isFunction ? "" : `${receiverFor(plan)}.`) + request.name;
  const call = borrowsThis
    ? `${callee}.call(${argumentList(plan, "this")})`
    : `${callee}${typeArguments}(${argumentList(plan)})`;

  return {
    head: [...blockDoc(site), ...opened(header, site)],
    foot: ["}"],
    call: spaced(yields ? "yield*" : isAsync && "await", call),
    edits: hasTypes(unit) ? [...arrayAnnotations(plan), ...presenceAssertions(site)] : [],
  };
}

/** The `!` replaces the last character, so that it comes before whatever is added after the selection. */
function presenceAssertions(site: Site): TextEdit[] {
  return narrowedFromOutside(site).map(({ end, text }) => ({ start: end - 1, end, text: `${text.slice(-1)}!` }));
}

function warnings({ site }: Plan): Warning[] {
  const [use] = hasTypes(site.unit) ? narrowedFromOutside(site) : [];
  return use
    ? [{ node: use, message: `${quoted(use)} now has a \`!\`, since the test that it is set stays in the caller.` }]
    : [];
}

/** An empty array that is handed to another function no longer learns its type from what is put in it. */
function arrayAnnotations({ site, crossing }: Plan): TextEdit[] {
  const crossed = new Set([...crossing.parameters.map(({ binding }) => binding), ...crossing.outputs]);
  const isFilledHere = (binding: Binding): boolean =>
    site.holds(binding.node) && site.mentionsOf(binding).some(({ node }) => mutationAt(node));
  return [...crossed]
    .filter((binding) => isEvolvingArray(binding) && !isFilledHere(binding))
    .map((binding) => ({ start: binding.node.end, end: binding.node.end, text: `: ${parameterType(binding, site)}` }));
}

function modifierFor({ site, home }: Plan): string {
  if (home.kind === "function") {
    const isAtTop = !home.anchor.parent?.parent;
    return visibilityOf(site, isAtTop ? { private: "", public: "export" } : { private: "" });
  }
  return visibilityOf(
    site,
    hasTypes(site.unit) ? { private: "private", protected: "protected", public: "" } : { private: "", public: "" },
  );
}

function resultType({ site, handover, home }: Plan): Type | undefined {
  const { isAsync, yields, caller, exits } = site;
  if (yields) return undefined;
  const assertion = hasTypes(site.unit) && assertionOf(site);
  if (assertion) return `asserts ${assertion.binding.name} is ${assertion.type}`;
  const neverEnds = !site.completes && exits.length === 0;
  const nothing = neverEnds && home.kind === "function" ? "never" : "void";
  const type = handover.results.length === 0 ? nothing : handover.type;
  // An asynchronous caller may return a promise where its type says a value.
  const mayBePromise = caller.has("async") && !isAsync && exits.some(({ values }) => values.some(mayHoldPromise));
  if (type === undefined || mayBePromise || (mentionsThis(type) && home.kind !== "method")) return undefined;
  return isAsync ? `Promise<${type}>` : type;
}
