import type { Binding } from "../../analysis/bindings.js";
import { callOn, callShape, callTaking } from "../../analysis/calls.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { isTarget } from "../../analysis/expressions.js";
import { startsWithCapital } from "../../analysis/names.js";
import { parametersNamedBy } from "../../references/arguments.js";
import {
  canonicalType,
  classesMentioning,
  membersCalled,
  nameOfType,
  ownerOf,
  typesNamedBy,
} from "../../references/hierarchy.js";
import {
  gather,
  impliedBinding,
  known,
  LIBRARY,
  type Meaning,
  orElse,
  type Settled,
  UNSETTLED,
  type Value,
} from "../../references/meaning.js";
import { memberOf } from "../../references/members.js";
import { fillsLiteral, literalAround, type Mention, nameIn } from "../../references/mentions.js";
import { projectOf } from "../../references/project.js";
import { lookUp } from "../../references/resolve.js";
import type { NameRules } from "../../references/rules.js";
import { selfAt, valuesOf, valuesOfEntity } from "../../references/values.js";
import { wordsOf } from "../../references/words.js";
import { hasWord } from "../word-lists.js";
import { isLoose, looseMethodNamedBy, loosePartnersOf } from "./loose-methods.js";
import { MIXINS, mixinPartnersOf } from "./mixins.js";
import { atTopLevel } from "./modules.js";
import { canLookUp, readsTypeName, reveals, whyFixed } from "./reflection.js";
import { isStruct, meaningInStruct, structAround, structFieldNamedBy, structsAmong } from "./structs.js";

const ATTRIBUTES = ["attr", "attr_reader", "attr_writer", "attr_accessor"];
const NAME_OWN_MEMBERS =
  "private public protected module_function private_class_method public_class_method private_constant alias_method undef_method remove_method";
const GIVE_SAME_CLASS = ["dup", "freeze", "clone"];
/** What these make can have the methods of the project. */
const OPEN_CLASSES = ["Class", "Struct", "SimpleDelegator"];

export const rubyNames: NameRules = {
  meaningOf(token): Meaning | undefined {
    const { parent } = token;
    if (token.is("state")) return variablesNamedBy(token);
    if (token.type === "hash_key_symbol" && !token.is("shorthand", "argument.name")) return [];
    if (parent?.type === "alias" || parent?.type === "undef") return lookUp(token.text, parent, "method");
    if (parent?.type === "scope_resolution" && !parent.child("scope")) return atTopLevel(token.text, token);
    return token.is("shorthand") ? undefined : meaningInStruct(token);
  },
  meaningOfText,
  meaningAsKey(token): Meaning | undefined {
    if (!token.is("shorthand")) return undefined;
    return token.is("argument.name") ? (meaningInStruct(token) ?? parametersNamedBy(token)) : [];
  },
  // The shorthand has its colon already.
  spellOut: ({ start, end }, key, value) => ({ start, end: end + 1, text: `${key}: ${value}` }),
  valuesOf(node): Settled<Value> | undefined {
    if (node.is("state")) return valuesOfState(node);
    if (isStruct(node)) return [{ kind: "instance", type: node, isStatic: true }];
    const struct = node.is("self") ? structAround(node) : undefined;
    return struct ? [{ kind: "instance", type: struct }] : valuesOfCall(node);
  },
  impliedMember,
  ownerOf: ({ scope }) => (scope.is("call.block") && isStruct(scope.parent) ? scope.parent : undefined),
  fullNameOf,
  basesOf(declaration): CodeNode[] {
    const calls = (declaration.part("class.body")?.children ?? []).filter((child) =>
      MIXINS.includes(child.part("call.name")?.text ?? ""),
    );
    const mixins = calls.flatMap((call) => callShape(call).arguments.map(({ value }) => value));
    return [...(declaration.part("class.base")?.children ?? []), ...mixins.filter((mixin) => !mixin.is("self"))];
  },
  // `class Shop::Cart` adds to `Shop` without opening it.
  unitsAddingTo: (type, name) => (startsWithCapital(name) ? projectOf(type).mentioning(name) : undefined),
  twinsOf: (member) => [...loosePartnersOf(member), ...mixinPartnersOf(member)],
  isExtension: (member) =>
    (isLoose(member) && !isStruct(ownerOf(member))) ||
    wordsOf(member.node, "coreTypes").has(fullNameOf(ownerOf(member))),
  canName({ token, holder }, member): boolean {
    const isVariable = token.is("state") || token.text.includes("@");
    if (sortOf(member) === (isVariable ? "method" : "variable")) return false;
    const isOfClass =
      member.declaration.type === "singleton_method" || member.scope.type !== "class" || startsWithCapital(member.name);
    return isVariable || !holder.isStatic || isOfClass;
  },
  sortOf,
  isPrivate: ({ node }) => node.is("state"),
  mayOverride: ({ name }) => !startsWithCapital(name),
  whyFixed,
  reveals,
  canBeShown: ({ kind }) => kind !== "function",
  readsTypeName,
  typesNamedAfter(type): CodeNode[] {
    const prefix = `${fullNameOf(type)}::`;
    const nested = classesMentioning(nameOfType(type), type).filter((other) => fullNameOf(other).startsWith(prefix));
    return nested.map(canonicalType);
  },
  canLookUp,
};

/** `"Shop::Cart"`, `class_name: "Cart"` and `"Cart".constantize` are looked up or compared with a class's own name. */
function mayNameConstant(mention: Mention): boolean {
  const { token, name, start, end } = mention;
  const { text } = token.unit.file;
  if (!startsWithCapital(name)) return false;
  if (text.startsWith("::", end) || text.endsWith("::", start)) return true;
  const literal = literalAround(token);
  const isClassName = literal.parent?.child("key")?.text === "class_name";
  return fillsLiteral(mention) && (isClassName || callOn(literal)?.name?.text.endsWith("constantize") === true);
}

function valuesOfState(variable: CodeNode): Settled<Value> {
  const declarations = orElse(variablesNamedBy(variable), () => UNSETTLED);
  return gather(declarations, valuesOfEntity);
}

/** For the methods that every object or class has. */
function valuesOfCall(node: CodeNode): Settled<Value> | undefined {
  const { name, receiver } = node.is("call") ? callShape(node) : {};
  if (receiver && GIVE_SAME_CLASS.includes(name?.text ?? "")) return valuesOf(receiver);
  if (receiver && name?.text === "with") return structsAmong(receiver).length > 0 ? valuesOf(receiver) : undefined;
  if (name?.text !== "new" && name?.text !== "class") return undefined;
  return gather(receiver ? valuesOf(receiver) : selfAt(node), (owner): Settled<Value> => {
    if (owner.kind === "instance") return [{ ...owner, isStatic: name.text === "class" }];
    return OPEN_CLASSES.includes(receiver?.text ?? "") ? UNSETTLED : [LIBRARY];
  });
}

/** An attribute is both a method and a variable. */
function sortOf({ kind, node }: Binding): string | undefined {
  if (node.is("state")) return "variable";
  return kind === "function" ? "method" : undefined;
}

function fullNameOf(type: CodeNode): string {
  const names = type.pathTo().flatMap((outer) => outer.parts("class.name"));
  return names
    .map(({ text }) => text)
    .reverse()
    .join("::");
}

function impliedMember(token: CodeNode): Binding | undefined {
  const { parent } = token;
  const type = token.enclosing("class");
  const writer = token.is("state") && isTarget(token) ? token.enclosing("assignment") : undefined;
  if (writer) return impliedBinding(token, "field", writer, type ?? token.unit.root);
  const outsideClass = looseMethodNamedBy(token) ?? structFieldNamedBy(token);
  if (outsideClass) return outsideClass;
  // `def total=(value)`
  if (parent?.type === "setter" && parent.is("function.name") && parent.parent) {
    return impliedBinding(token, "function", parent.parent, type);
  }
  // `class Shop::Cart`
  const outer = parent?.is("class.name") && token.field === "name" ? parent.child("scope") : undefined;
  if (outer && type) return impliedBinding(token, "class", type, typesNamedBy(outer)[0] ?? token.unit.root);
  const call = token.is("literal") ? callTaking(token)?.call : undefined;
  return call && type && !call.receiver && ATTRIBUTES.includes(call.name?.text ?? "")
    ? impliedBinding(token, "field", token, type)
    : undefined;
}

function variablesNamedBy(token: CodeNode): Meaning {
  if (token.type === "global_variable") return membersCalled(projectOf(token), token.text);
  const holders = token.enclosing("class") ? selfAt(token) : [{ kind: "instance", type: token.unit.root } as const];
  return memberOf(
    known(holders).filter((holder) => holder.kind === "instance"),
    nameIn(token),
    token,
  );
}

function meaningOfText(mention: Mention): Meaning | undefined {
  const literal = literalAround(mention.token);
  const { name, token } = mention;
  if (mayNameConstant(mention)) return UNSETTLED;
  if (!fillsLiteral(mention)) return undefined;
  const field = meaningInStruct(token);
  if (field) return field;
  if (literal.parent?.type === "block_argument") return UNSETTLED;
  if (literal.parent?.type === "alias") return lookUp(name, literal.parent, "method");
  const call = literal.enclosing("call.arguments")?.parent;
  const { name: callee, receiver } = call ? callShape(call) : {};
  if (!callee || receiver) return undefined;
  if (hasWord(NAME_OWN_MEMBERS, callee.text) || wordsOf(token, "byName").has(callee.text)) {
    return lookUp(name, token, "method");
  }
  // `before_action :authorize`
  const isMacro = call?.parent?.is("class.body") && literal.type === "simple_symbol";
  return isMacro ? UNSETTLED : undefined;
}
