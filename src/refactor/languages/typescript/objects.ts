// The keys of object literals and patterns. They are the members of whatever type is wanted where they stand.

import { type Binding, bindingOf, readsOf, writesOf } from "../../analysis/bindings.js";
import { callTaking } from "../../analysis/calls.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { isExpression } from "../../analysis/expressions.js";
import { functionShape } from "../../analysis/functions.js";
import { calleesOf, functionsOf, functionsRunBy, parameterTaking } from "../../references/arguments.js";
import { requiredMembersOf } from "../../references/family.js";
import { ownerOf } from "../../references/hierarchy.js";
import { holdersOfValues } from "../../references/holders.js";
import {
  bindingsIn,
  gather,
  known,
  type Meaning,
  type Settled,
  typed,
  UNSETTLED,
  type Value,
} from "../../references/meaning.js";
import { memberOf } from "../../references/members.js";
import { isText, literalAround } from "../../references/mentions.js";
import { lastNameOf } from "../../references/paths.js";
import { remembered } from "../../references/remembered.js";
import { meaningOf, withoutAliases } from "../../references/resolve.js";
import { partOfValues, valuesGivenTo, valuesOf, valuesOfEntity } from "../../references/values.js";
import { expectedTypeOf } from "../../types/expected.js";
import { hasTypes } from "./variables.js";

/** The literal, the pattern or the JSX tag that a token is a key of. */
export function objectKeyedBy(token: CodeNode): CodeNode | undefined {
  const { parent, field } = isText(token) ? literalAround(token) : token;
  if (parent?.type === "jsx_attribute") return parent.children[0] === token ? parent.parent : undefined;
  const isKey = token.is("shorthand") || field === "key" || token.is("function.name");
  const container = ["object", "object_pattern"].includes(parent?.type ?? "") ? parent : parent?.parent;
  return isKey && ["object", "object_pattern"].includes(container?.type ?? "") ? container : undefined;
}

export function meaningOfKey(token: CodeNode, object: CodeNode): Meaning {
  if (isSingleton(object)) return memberOf([{ kind: "instance", type: object }], token.text, token);
  const values = object.is("destructuring") ? valuesTakenApartBy(object) : valuesWantedAt(object);
  const meaning = memberOf(holdersOfValues(values), token.text, token);
  // A library's type, such as `Pick<Item, "id">`, may be made from one of ours.
  const isGeneric = known(values).some((value) => value.kind === "typed" && value.type.includes("<"));
  return isGeneric && known(meaning).length === 0 ? UNSETTLED : meaning;
}

function valuesOfKey(key: CodeNode | undefined): Settled<Value> {
  const object = key && objectKeyedBy(key);
  const meaning = key && object ? known(meaningOfKey(key, object)) : [];
  return meaning.length > 0 ? gather(withoutAliases(meaning), valuesOfEntity) : UNSETTLED;
}

function valuesTakenApartBy(pattern: CodeNode): Settled<Value> {
  const { parent } = pattern;
  if (parent?.type === "pair_pattern") return valuesOfKey(parent.child("key"));
  const type = pattern.is("declarator.target") ? parent?.part("declarator.type") : undefined;
  if (type) return [typed(type)];
  return pattern.is("parameter") || parent?.is("parameter") ? UNSETTLED : valuesGivenTo(pattern);
}

export function valuesWantedAt(node: CodeNode): Settled<Value> {
  const { parent } = node;
  if (!parent) return UNSETTLED;
  if (node.type.startsWith("jsx_")) return propsOf(node);
  if (parent.is("parenthesized") || (parent.type === "ternary_expression" && !node.is("branch.condition"))) {
    return valuesWantedAt(parent);
  }
  if (parent.type === "array") return partOfValues(valuesWantedAt(parent), "[]");
  if (parent.type === "pair") return valuesOfKey(parent.child("key"));
  if (node.is("assignment.value") && parent.part("assignment.target")) {
    return gather(parent.parts("assignment.target"), valuesOf);
  }
  const written = typesWrittenFor(node, parent);
  if (written.length > 0) {
    return written.map((type) =>
      typed(type, type.text.startsWith("Promise<") ? type.text.slice("Promise<".length, -1) : type.text),
    );
  }
  const expected = expectedTypeOf(node);
  return expected === undefined ? UNSETTLED : [typed(node, expected)];
}

function typesWrittenFor(node: CodeNode, parent: CodeNode): CodeNode[] {
  if (node.is("declarator.value")) return parent.parts("declarator.type");
  if (parent.is("cast")) return parent.parts("cast.type");
  if (parent.type === "satisfies_expression") return parent.children.slice(1);
  const returning = parent.is("return", "function") ? parent.closest("function") : undefined;
  if (returning) return [functionShape(returning).result ?? []].flat();
  const call = callTaking(node)?.call;
  if (!call) return [];
  return calleesOf(call.node)
    .flatMap(functionsRunBy)
    .map((definition) => parameterTaking(node, call, definition))
    .flatMap((parameter) => (parameter?.type && !parameter.isRest ? [parameter.type] : []));
}

function propsOf(tag: CodeNode): Settled<Value> {
  const name = lastNameOf(tag.child("name"));
  if (!name || name.is("key")) return [{ kind: "library" }];
  const definitions = bindingsIn(withoutAliases(meaningOf(name))).flatMap(functionsOf);
  const types = definitions.flatMap((definition) => functionShape(definition).parameters[0]?.type ?? []);
  return types.length > 0 ? types.map((type) => typed(type)) : UNSETTLED;
}

/** A literal can stand in for an object of a class only if it has all of that class's members. */
export function keyMayBe(token: CodeNode, member: Binding): boolean | undefined {
  const object = objectKeyedBy(token);
  if (!object) return undefined;
  if (object.is("destructuring") || !member.isMember) return true;
  const owner = ownerOf(member);
  if (owner.type === "object" || isKeptToItself(object)) return false;
  if (owner.is("function")) return false;
  if (!owner.is("class") || owner.is("interface")) return true;
  if (!hasTypes(token.unit) || object.type !== "object") return false;
  const keys = object.children.map((entry) => (entry.child("key") ?? entry.child("name") ?? entry).text);
  return (
    object.children.some((entry) => entry.is("spread")) ||
    requiredMembersOf(owner).every(({ name }) => keys.includes(name))
  );
}

/** A literal whose variable is only asked for its properties never gets to where another type is wanted. */
function isKeptToItself(object: CodeNode): boolean {
  const variable = untypedVariableOf(object);
  if (!variable || object.enclosing("export", "function")?.is("export")) return false;
  return writesOf(variable).length === 1 && readsOf(variable).every(({ node }) => node.is("member.object"));
}

function untypedVariableOf(object: CodeNode): Binding | undefined {
  const { parent } = object;
  const name =
    object.is("declarator.value") && !parent?.part("declarator.type") ? parent?.part("declarator.target") : undefined;
  return object.type === "object" && name ? bindingOf(name) : undefined;
}

/** `const api = { load() {} }` declares its members as a class does, so long as it is not handed to other code. */
export const isSingleton = remembered<CodeNode, boolean>((object) => {
  const variable = untypedVariableOf(object);
  if (!variable || object.children.some((entry) => entry.is("spread"))) return false;
  const hasMethod = object.children.some((entry) => (entry.child("value") ?? entry).is("function"));
  return hasMethod && writesOf(variable).length === 1 && !readsOf(variable).some(({ node }) => isHandedOn(node));
}, false);

/** Whether a value goes where its members are no longer followed. */
export function isHandedOn(value: CodeNode): boolean {
  const isExported = value.parent?.is("export") || value.parent?.type === "export_specifier";
  const isTakenApart = value.is("declarator.value") && value.parent?.part("declarator.target")?.is("destructuring");
  return isExpression(value) && !value.is("member.object") && !isExported && !isTakenApart && !isSingleton(value);
}
