// What an expression may be. The inference in types/ knows one file and answers with text; this follows names into
// other files, and remembers where each type was written.

import { type Binding, targetsOf, valueGivenTo, writesOf, writtenTypeOf } from "../analysis/bindings.js";
import type { CodeNode } from "../analysis/code-node.js";
import { isTarget, withoutParentheses } from "../analysis/expressions.js";
import { functionShape, methodAround, receiverBinding } from "../analysis/functions.js";
import { startsWithCapital } from "../analysis/names.js";
import { typeOf, typeOfBinding } from "../types/infer.js";
import { typeParametersOf } from "../types/members.js";
import { isLibraryType, libraryMemberType, typeDataOf } from "../types/standard-library.js";
import { shapeOf, type Type, wordsOfType } from "../types/type.js";
import {
  basesOf,
  canonicalType,
  kinOf,
  memberDeclaredBy,
  membersOfType,
  ownerOf,
  typesDeclaredAs,
  typesNamedBy,
} from "./hierarchy.js";
import { holdersOfType } from "./holders.js";
import {
  type Entity,
  gather,
  known,
  LIBRARY,
  orElse,
  type Settled,
  type Typed,
  typed,
  UNSETTLED,
  type Value,
} from "./meaning.js";
import { expressionNamedBy, lastNameOf, qualifierOf, wholePathOf } from "./paths.js";
import { isTooCommon, mentionsInReach } from "./reach.js";
import { remembered } from "./remembered.js";
import { meaningOf, withoutAliases } from "./resolve.js";
import { resultsOfCall, resultsOfMember } from "./results.js";
import { isChecked, rulesOf } from "./rules.js";

export type Values = Settled<Value>;

const NOTHING = ["null", "undefined", "None", "nil"];

export const valuesOf: (expression: CodeNode) => Values = remembered(
  (expression) => rulesOf(expression).valuesOf?.(expression) ?? sharedValuesOf(expression),
  UNSETTLED,
);

export function isNothing(node: CodeNode): boolean {
  return NOTHING.includes(node.text);
}

function sharedValuesOf(node: CodeNode): Values {
  if (isNothing(node)) return [];
  if (withoutParentheses(node) !== node) return valuesOf(withoutParentheses(node));
  if (node.is("class")) return [{ kind: "instance", type: node, isStatic: true }];
  if (node.is("self")) return selfAt(node);
  if (node.is("super")) return superAt(node);
  const written = node.is("construction") ? node.part("call.callee") : node.part("cast.type");
  if (written) return [typed(written)];
  const name = node.is("call") ? undefined : lastNameOf(node);
  if (name) return valuesOfName(name, node);
  return orInferred(node, compoundValuesOf(node));
}

function compoundValuesOf(node: CodeNode): Values {
  const operand = node.children.at(-1);
  if (node.is("call")) return resultsOfCall(node);
  if (node.is("index")) return node.type.includes("slice") ? UNSETTLED : partOf(node.part("index.object"), "[]");
  if (node.is("await")) return partOf(node.children[0], "await");
  if (node.is("propagate")) return partOf(node.children[0], "unwrap()");
  if (node.is("address", "dereference") && operand) return valuesOf(operand);
  if (node.is("template") || (node.is("literal") && node.children.length === 0)) return [LIBRARY];
  return node.is("allocation") && !isChecked(node.unit) ? [LIBRARY] : UNSETTLED;
}

/** Where nothing checks types, a list that starts with one kind of element may get others: `flow/` sees to those. */
function orInferred(node: CodeNode, values: Values): Values {
  const type = values === UNSETTLED && isChecked(node.unit) ? typeOf(node) : undefined;
  return type === undefined ? values : [typed(node, type)];
}

export function selfAt(node: CodeNode): Values {
  const method = methodAround(node);
  const type = node.enclosing("class");
  const { implicitReceiver, receiverIsWritten } = node.unit.dialect.traits;
  const shape = method && type?.contains(method) ? functionShape(method) : undefined;
  // A plain JavaScript function has a `this` of its own.
  if (!type || (shape && !shape.owner && !implicitReceiver && !receiverIsWritten)) return UNSETTLED;
  return [{ kind: "instance", type: canonicalType(type), isStatic: shape?.isStatic }];
}

export function superAt(node: CodeNode): Values {
  const type = node.enclosing("class");
  const bases = type ? basesOf(canonicalType(type)).declared : [];
  return orElse<Value>(
    bases.map((base) => ({ kind: "instance", type: base })),
    () => [LIBRARY],
  );
}

function valuesOfName(name: CodeNode, expression: CodeNode): Values {
  const meaning = withoutAliases(meaningOf(name));
  if (meaning === UNSETTLED) return orInferred(expression, UNSETTLED);
  if (meaning.length > 0) return instantiated(expression, gather(meaning, valuesOfEntity), meaning);
  const qualifier = qualifierOf(name);
  if (qualifier) return orInferred(expression, isLibraryPath(qualifier) ? [LIBRARY] : partOf(qualifier, name.text));
  // Where members need no `this`, a name that nothing declares may be a variable all the same, as C#'s `value`.
  return name.unit.dialect.traits.implicitReceiver && !startsWithCapital(name.text) ? UNSETTLED : [LIBRARY];
}

/** Whether this only names something of a library, as `os.path` does. */
function isLibraryPath(node: CodeNode): boolean {
  const name = node.is("call") ? undefined : lastNameOf(node);
  const meaning = name ? withoutAliases(meaningOf(name)) : UNSETTLED;
  const qualifier = name && qualifierOf(name);
  return meaning !== UNSETTLED && meaning.length === 0 && (!qualifier || isLibraryPath(qualifier));
}

/** The `T` that a generic member gives is known only where it is used. */
export function instantiated(use: CodeNode, values: Values, meaning: readonly Entity[]): Values {
  const parameters = meaning
    .flatMap((entity) => (entity.kind === "module" ? [] : entity.declaration.pathTo()))
    .filter((node) => node.is("function", "class") && !node.contains(use))
    .flatMap(typeParametersOf);
  const isGeneric = (value: Value): boolean =>
    value.kind === "typed" && wordsOfType(value.type).some((word) => parameters.includes(word));
  const type = known(values).some(isGeneric) ? typeOf(use) : undefined;
  return type === undefined ? values : [typed(use, type)];
}

export function valuesOfEntity(entity: Entity): Values {
  if (entity.kind === "module") return [entity];
  const { declaration } = entity;
  if (declaration.part("class.alias") || declaration.is("type-parameter")) return [typed(entity.node)];
  if (declaration.is("class")) {
    return typesDeclaredAs(entity).map((type) => ({ kind: "instance", type, isStatic: true }));
  }
  if (entity.kind === "function") return declaration.is("getter") ? resultsOfMember(entity) : UNSETTLED;
  if (isEnumMember(entity)) return [{ kind: "instance", type: ownerOf(entity) }];
  return valuesOfVariable(entity);
}

export function isEnumMember({ isMember, kind, scope, declaration }: Binding): boolean {
  if (!isMember) return false;
  if (declaration.type.startsWith("enum_") || declaration.parent?.type === "enum_body") return true;
  return kind === "field" && isEnumClass(scope) && declaration.enclosing("function", "class") === scope;
}

/** Python's enums are classes. */
export function isEnumClass(type: CodeNode): boolean {
  const bases = type.unit.dialect.id === "python" ? wordsOfType(type.part("class.base")?.text ?? "") : [];
  return bases.some((word) => word.endsWith("Enum") || word.endsWith("Flag"));
}

function valuesOfVariable(binding: Binding): Values {
  const { node, scope, declaration } = binding;
  const { traits } = node.unit.dialect;
  if (scope.is("function") && traits.receiverIsFirstParameter && receiverBinding(scope) === binding) {
    return selfAt(node);
  }
  const targets = targetsWriting(binding);
  const written = [node, ...targets].map(writtenTypeOf).find(Boolean);
  const isExplicit = written && !typeDataOf(node.unit).inferred?.includes(written.text);
  if (isExplicit && !declaration.is("rest")) return [typed(written)];
  // Where a variable has no type, it is whatever is put into it.
  const given = traits.typed ? [node] : targets;
  const isGivenElsewhere = declaration.is("parameter") || given.length === 0 || maySetFromOutside(binding, targets);
  const values = isGivenElsewhere ? UNSETTLED : gather(given, valuesGivenTo);
  const canInfer = values === UNSETTLED && given.length <= 1 && isChecked(node.unit);
  const type = canInfer ? typeOfBinding(binding) : undefined;
  return type === undefined ? values : [typed(node, type)];
}

/** Whether a field with no type may be assigned other than by its own class. */
function maySetFromOutside(field: Binding, own: readonly CodeNode[]): boolean {
  if (!field.isMember || isChecked(field.node.unit)) return false;
  if (isTooCommon(field)) return true;
  const kin = kinOf(ownerOf(field));
  return mentionsInReach(field).some(({ token }) => {
    const target = expressionNamedBy(token);
    if (own.includes(target) || !isTarget(target)) return false;
    const declared = memberDeclaredBy(token);
    return declared ? kin.includes(ownerOf(declared)) : qualifierOf(token) !== undefined;
  });
}

function targetsWriting(binding: Binding): CodeNode[] {
  if (!binding.isMember) return writesOf(binding).map(({ node }) => node);
  const own = membersOfType(ownerOf(binding), binding.name);
  return own.map(({ node }) => wholePathOf(node)).filter(isTarget);
}

/** What a name or a pattern gets: a value, an element of a loop, or a piece of either. */
export function valuesGivenTo(target: CodeNode): Values {
  const value = valueGivenTo(target);
  if (value) return valuesOf(value);
  const caught = typesCaughtAs(target);
  if (caught.length > 0) return caught.map((type) => typed(type));
  const loop = target.closest("loop.target", "function");
  const iterable = loop?.is("loop.target") ? loop.enclosing("loop")?.part("loop.iterable") : undefined;
  if (loop?.parent?.type === "range_clause") return targetsOf(loop)[1] === target ? partOf(iterable, "[]") : UNSETTLED;
  if (loop === target) return iterable?.parent === target.parent ? partOf(iterable, "for") : UNSETTLED;
  const writer = target.enclosing("declarator", "assignment");
  const [whole, second] = writer?.parts("declarator.value", "assignment.value") ?? [];
  const position = writer?.parts("declarator.target", "assignment.target").indexOf(target) ?? -1;
  if (!whole || second || position < 0 || writer?.is("update")) return UNSETTLED;
  return gather(valuesOf(whole), (tuple) => {
    const shape = tuple.kind === "typed" ? shapeOf(tuple.type, target.unit.dialect.types) : undefined;
    const piece = shape?.name === "()" ? shape.arguments[position] : undefined;
    return tuple.kind === "typed" && piece ? [typed(tuple.at, piece)] : UNSETTLED;
  });
}

/** For the variable of Ruby's `rescue Late => error` and Python's `except Late as error`. */
function typesCaughtAs({ parent }: CodeNode): CodeNode[] {
  const handler = parent?.enclosing("try.handler");
  if (parent?.type === "exception_variable") return [...(handler?.child("exceptions")?.children ?? [])];
  const clause = parent?.type === "as_pattern_target" && parent.parent?.parent === handler ? parent.parent : undefined;
  const [type] = clause?.children ?? [];
  return type?.type === "tuple" ? [...type.children] : [type ?? []].flat();
}

/** What the standard library gives for a member of an object, such as an element of a list. */
export function partOf(object: CodeNode | undefined, member: string): Values {
  return object ? partOfValues(valuesOf(object), member) : UNSETTLED;
}

export function partOfValues(values: Values, member: string): Values {
  return gather(values, (value) => {
    const owner = value.kind === "typed" ? underlying(value) : undefined;
    const type = owner && libraryMemberType(owner.at.unit, withoutPackage(owner), member);
    return owner && type ? [typed(owner.at, type)] : UNSETTLED;
  });
}

/** `java.util.List<Item>` is known as `List<Item>`. */
function withoutPackage({ type, at }: Typed): Type {
  const { name } = shapeOf(type, at.unit.dialect.types);
  const isKnown = isLibraryType(at.unit, type) || !type.startsWith(name);
  return isKnown ? type : type.slice(Math.max(name.lastIndexOf("."), name.lastIndexOf(":")) + 1);
}

/** The `[]Item` of Go's `type Items []Item`. */
export function underlying(value: Typed): Typed {
  const [holder] = value.at.unit.dialect.traits.packageVariables ? known(holdersOfType(value)) : [];
  const body = holder?.kind === "instance" ? holder.type.part("class.body") : undefined;
  return body && typesNamedBy(body).length === 0 ? typed(body) : value;
}
