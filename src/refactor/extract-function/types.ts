import { InputError } from "../../errors.js";
import { type Binding, isLocal } from "../analysis/bindings.js";
import type { CodeNode } from "../analysis/code-node.js";
import { withParentheses } from "../analysis/expressions.js";
import { functionShape } from "../analysis/functions.js";
import { refusalAt } from "../outcome.js";
import { expectedTypeOf, isUntyped } from "../types/expected.js";
import { resultTypeOf, typeOf, typeOfBinding } from "../types/infer.js";
import { isNameable } from "../types/nameable.js";
import { UnknownType } from "../types/supplied.js";
import { commonType, shapeOf, splitType, type Type, wordsOfType } from "../types/type.js";
import type { Slot } from "./handover/handover.js";
import type { Site } from "./site.js";

/** The types that `--param` gives, by name. */
function givenTypes({ request }: Site): Map<string, Type> {
  const pairs = (request.param ?? []).map((entry): [string, Type] => {
    const colon = entry.indexOf(":");
    return [entry.slice(0, colon).trim(), entry.slice(colon + 1).trim()];
  });
  return new Map(pairs);
}

export function givenTypeOf(site: Site, name: string): Type | undefined {
  return givenTypes(site).get(name);
}

export function checkGivenTypes(site: Site): void {
  const { unit, request } = site;
  if (request.throws !== undefined && unit.dialect.id !== "java") {
    throw new InputError(`In ${unit.file.language.name}, a function declares no exceptions.`, {
      remedy: "Leave `--throws` out.",
    });
  }
  const names = [...new Set([...site.flow.outside, ...site.flow.outputs].map(({ name }) => name))];
  const unknown = [...givenTypes(site).keys()].find((name) => name !== "this" && !names.includes(name));
  if (unknown === undefined) return;
  throw new InputError(`\`--param\` names \`${unknown}\`, which is not a variable that the selection takes.`, {
    where: site.first.location,
    remedy: names.length > 0 ? `It uses ${names.join(", ")}.` : "Leave `--param` out.",
  });
}

/** The type that a variable has where the selection starts or ends. */
export function variableType(binding: Binding, site: Site, edge: "start" | "end"): Type | undefined {
  const declared = typeOfBinding(binding);
  const { typeAt } = site.language;
  const given = givenTypeOf(site, binding.name);
  if (given && (edge === "start" || !site.language.handsBack?.(binding, site))) return given;
  return writable(typeAt ? typeAt(binding, given ?? declared, site, edge) : declared, site);
}

/** As `variableType`, but refuses if the language needs the type and it is not known. */
export function parameterType(binding: Binding, site: Site): Type | undefined {
  const type = variableType(binding, site, "start");
  if (type !== undefined || !site.language.needsTypes(site)) return type;
  const local = localNamedBy(typeOfBinding(binding) ?? "", site);
  if (local?.declaration.is("class") && site.unit.dialect.traits.typed) {
    throw refusalAt(
      local.node,
      `\`${binding.name}\` has the type \`${local.name}\`, which belongs to this function, and the new one could not reach it.`,
      "Move its declaration out of the function first.",
    );
  }
  throw new UnknownType(binding.node, `Add \`--param "${binding.name}: TYPE"\`.`);
}

/** Undefined for a type that needs an import, or is declared inside a function and not named by the selection. */
export function writable(type: Type | undefined, site: Site): Type | undefined {
  return type === undefined || localNamedBy(type, site) || !isNameable(site.unit, type) ? undefined : type;
}

/** A declaration that a type needs, and that the new function would not see. */
function localNamedBy(type: Type, site: Site): Binding | undefined {
  const words = wordsOfType(type);
  const named = words.flatMap((word, position) => {
    const namespace = words[position - 1] === "typeof" ? "value" : "type";
    return site.unit.scopes.lookup(word, site.last, namespace) ?? [];
  });
  return named
    .filter((binding) => isLocal(binding) && !binding.declaration.is("type-parameter"))
    .find((binding) => site.holds(binding.node) || site.mentionsOf(binding).length === 0);
}

/** The type for a function whose call is to stand in place of an expression. */
export function valueType(value: CodeNode, site: Site): Type | undefined {
  const outer = withParentheses(value);
  const isOperand = isUsedByOperator(value);
  const followsPlace = isUntyped(value) || (!isOperand && isShapedByPlace(value));
  const expected = followsPlace || !isOperand ? expectedTypeOf(value) : undefined;
  if (followsPlace && expected) return writable(expected, site);
  const narrower = site.language.narrowerTypeOf?.(value);
  if (narrower) return narrower;
  const takesDefault = outer.is("declarator.value") && site.unit.dialect.id === "go";
  const own = isUntyped(value) && !takesDefault ? undefined : typeOf(value);
  const isTest = outer.is("branch.condition", "loop.condition") && !outer.parent?.is("breakable", "exhaustive");
  const asTest = isTest && site.unit.dialect.traits.typed ? site.language.words.flagType : undefined;
  const type = own ?? expected ?? asTest;
  return type && (type === expected || site.language.isWritable?.(type) !== false) ? writable(type, site) : undefined;
}

function isUsedByOperator(value: CodeNode): boolean {
  const outer = withParentheses(value);
  const isArm = outer.is("branch.arm", "branch.otherwise") && !value.unit.dialect.traits.ownership;
  if (isArm && outer.parent) return isUsedByOperator(outer.parent);
  return outer.parent?.is("binary", "unary", "update", "index") === true;
}

/** A literal, or a choice between several, may stand for a narrower type than it has alone. */
function isShapedByPlace(value: CodeNode): boolean {
  if (value.is("branch")) return value.parts("branch.arm", "branch.otherwise").some(isShapedByPlace);
  if (value.is("binary", "unary", "parenthesized")) return value.children.every((child) => child.is("literal"));
  return value.is("literal", "allocation", "closure");
}

/** The type of each value that a `return` of the caller gives. None if it returns nothing. */
export function returnedTypes(site: Site): (Type | undefined)[] {
  const { caller, language, exits, unit } = site;
  const { result, isAsync } = functionShape(caller);
  const written = result && (isAsync ? result.text : resultTypeOf(caller));
  if (written) return language.returnedTypes?.(written, site) ?? [written];
  const property = caller.is("getter") ? caller.enclosing("field")?.part("declarator.type") : undefined;
  if (property) return [property.text];
  const values = exits.flatMap((exit) => (exit.kind === "return" ? exit.values : []));
  if (values.length === 0 && unit.dialect.traits.typed) return [];
  return [writable(commonType(values.map((value) => (isUntyped(value) ? undefined : typeOf(value)))), site)];
}

/** The results with the types that `--returns` gives them. Refuses if the compiler needs one that is not known. */
export function withResultTypes(slots: readonly Slot[], site: Site): Slot[] {
  const given = givenResultTypes(slots, site);
  const typed = slots.map((slot, position) => ({ ...slot, type: given[position] ?? slot.type }));
  const unknown = site.unit.dialect.traits.typed ? typed.find(({ type }) => type === undefined) : undefined;
  if (!unknown) return typed;
  const example = typed.map(({ type }) => type ?? "TYPE").join(", ");
  throw new UnknownType(unknown.node ?? site.first, `Add \`--returns "${example}"\`.`);
}

/** What people write round a result when they give the whole of a signature's. */
const WRAPPERS = ["Promise", "Task", "ValueTask"];

function givenResultTypes(slots: readonly Slot[], site: Site): readonly Type[] {
  const { returns } = site.request;
  if (returns === undefined) return [];
  const { name, arguments: inner } = shapeOf(returns, site.unit.dialect.types);
  const propagates = site.exits.some(({ kind }) => kind === "propagate");
  const isWrapped = (site.isAsync && WRAPPERS.includes(name)) || (propagates && name.endsWith("Result"));
  const whole = (isWrapped && inner[0]) || returns;
  const shape = shapeOf(whole, site.unit.dialect.types);
  const listed = ["()", "tuple"].includes(shape.name) ? shape.arguments : splitType(whole, ",");
  const hasErrorToo = site.exits.length > 0 && listed.length === slots.length + 1 && listed.at(-1) === "error";
  if (hasErrorToo || (slots.length > 1 && listed.length === slots.length)) return listed;
  if (slots.length === 1 && splitType(whole, ",").length === 1) return [whole];
  if (slots.length === 0 && ["void", "None", "()"].includes(whole)) return [];
  const results = slots.map((slot) => `\`${slot.name}\``).join(", ") || "nothing";
  throw new InputError(`\`--returns\` does not fit the new function, which returns ${results}.`, {
    where: site.first.location,
    remedy: "Give one type for each result, with commas between.",
  });
}
