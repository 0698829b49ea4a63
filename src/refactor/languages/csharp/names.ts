import type { TextEdit } from "../../../syntax/text-edit.js";
import { type Binding, bindingOf, isDeclaredWith, isLocal, writtenTypeOf } from "../../analysis/bindings.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { isTarget } from "../../analysis/expressions.js";
import { functionShape } from "../../analysis/functions.js";
import { collisionIn, startsWithCapital } from "../../analysis/names.js";
import { nameTaken } from "../../outcome.js";
import { isPropertyOrEvent } from "../../references/family.js";
import { canonicalType, membersOfType, nameOfType, ownerOf } from "../../references/hierarchy.js";
import { holdersOf } from "../../references/holders.js";
import {
  bindingsIn,
  impliedBinding,
  type Meaning,
  type Settled,
  typed,
  UNSETTLED,
  type Value,
} from "../../references/meaning.js";
import { memberIn, memberOf } from "../../references/members.js";
import { mentionsIn } from "../../references/mentions.js";
import { callNamedBy, lastNameOf, qualifierOf, wholePathOf } from "../../references/paths.js";
import { projectOf } from "../../references/project.js";
import { declaredIn, lookUp } from "../../references/resolve.js";
import type { NameRules } from "../../references/rules.js";
import { isEnumMember, valuesOf } from "../../references/values.js";
import { expectedTypeOf } from "../../types/expected.js";
import { typeParametersOf } from "../../types/members.js";
import { asksForClassName, canBeShown, mayShowName, showsName, showsThrough } from "../java/shown-names.js";
import { meaningOfPath, namespaceOf } from "./modules.js";
import { whyStandIn } from "./stand-ins.js";

export const csharpNames: NameRules = {
  meaningOf(token): Meaning | undefined {
    const { parent } = token;
    const whole = wholePathOf(token);
    const outer = token.pathTo().find(({ type }) => type !== "qualified_name" && type !== "identifier");
    if (outer?.type.endsWith("namespace_declaration") || outer?.type.startsWith("preproc_")) return [];
    if (outer?.type === "using_directive") {
      return outer.child("name") === token ? [impliedBinding(token, "import", outer)] : meaningOfPath(whole);
    }
    if (
      token.is("key") &&
      (parent?.type === "tuple_element" || parent?.type === "anonymous_object_creation_expression")
    ) {
      return [];
    }
    if (token.is("argument.name") && parent?.parent?.type === "tuple_expression") return [];
    if (token.text.startsWith("@") && !bindingOf(token)) return meaningOfVerbatim(token);
    if (qualifierOf(token)) return undefined;
    if (token.is("key")) return initializedMember(token);
    if (token.text === "value" && isInSetter(token) && bindingOf(token)?.isMember !== false) return [];
    return typeBehindProperty(token);
  },
  // The member of `new { total }` or `(total, count)` takes its name from the value.
  meaningAsKey: (token) => (givesItsName(wholePathOf(token)) ? [] : undefined),
  spellOut(token, key, value): TextEdit {
    const whole = wholePathOf(token);
    const qualifier = token.unit.file.text.slice(whole.start, token.start);
    return {
      start: whole.start,
      end: token.end,
      text: `${key}${whole.is("shorthand") ? " =" : ":"} ${qualifier}${value}`,
    };
  },
  valuesOf(node): Settled<Value> | undefined {
    const [operand] = node.children;
    if (
      operand &&
      (node.type === "with_expression" || (node.type === "postfix_unary_expression" && node.operator === "!"))
    ) {
      return valuesOf(operand);
    }
    const expected = node.type === "implicit_object_creation_expression" ? expectedTypeOf(node) : undefined;
    return expected === undefined ? undefined : [typed(node, expected)];
  },
  impliedMember(token): Binding | undefined {
    const isEvent = token.parent?.type === "event_declaration" && token.field === "name";
    return isEvent && token.parent ? impliedBinding(token, "field", token.parent, token.enclosing("class")) : undefined;
  },
  fullNameOf(type): string {
    const names = type
      .pathTo()
      .filter((outer) => outer.is("class"))
      .map(nameOfType)
      .reverse();
    return `${namespaceOf(type)}.${names.join(".")}<${typeParametersOf(type).length}>`;
  },
  basesOf: (declaration) =>
    (declaration.part("class.base")?.children ?? [])
      .filter(({ type }) => type !== "argument_list")
      .map((base) => base.child("type") ?? base),
  isExtension: ({ kind, declaration }) =>
    kind === "function" && functionShape(declaration).parameters[0]?.node.has("this") === true,
  canName: ({ token, namespace }, member) =>
    !member.declaration.is("class") || namespace !== "method" || callNamedBy(token)?.node.is("construction") === true,
  isPrivate: (member) =>
    !member.scope.is("interface") &&
    !isEnumMember(member) &&
    !member.declaration.is("parameter") &&
    !isExplicit(member) &&
    !["public", "protected", "internal"].some((word) => isDeclaredWith(member, word)),
  // A class is overridden in so many words, and an interface is implemented without.
  mayOverride(member, base): boolean {
    const name = lastNameOf(base)?.text ?? "";
    const isInterface = name.startsWith("I") && startsWithCapital(name.slice(1));
    const isField = member.declaration.type === "variable_declarator" && !isPropertyOrEvent(member.declaration);
    return isInterface && !isDeclaredWith(member, "static") && !isField;
  },
  whyFixed({ name, kind, declaration, isMember }): string | undefined {
    if (name === "Main" && kind === "function") return "the program starts there";
    const isCollection = declaration.enclosing("class")?.part("class.base")?.text.includes("IEnumerable");
    if (name === "Add" && isCollection) return "a collection initializer calls it";
    if (isMember && !declaration.is("class") && givesOwnName(declaration)) {
      return "a method that it calls is told this name";
    }
    if (declaration.has("extern")) return "it is written in another language";
    const type = declaration.is("class") || kind === "field" ? declaration.closest("class") : undefined;
    return type && nameOfType(type)?.endsWith("Attribute")
      ? "attributes are written in ways that Regraft does not follow"
      : undefined;
  },
  reveals: showsName,
  canBeShown,
  showsThrough,
  mayReveal: mayShowName,
  whyStandIn,
  readsTypeName: asksForClassName,
  // In an exception `nameof` is there to follow a rename. Anywhere else the text may matter.
  quotes(token): boolean {
    const list = wholePathOf(token).parent?.parent;
    return list?.parent?.part("call.callee")?.text === "nameof" && !token.enclosing("throw");
  },
  checkNewName(binding, name, uses): void {
    // A local has its name in all of its block, even before it is declared.
    const early = isLocal(binding) ? collisionIn(binding.scope, name) : localAround(uses, name);
    if (early) throw nameTaken(early, name);
    const isTakenByOwner = binding.isMember && nameOfType(ownerOf(binding)) === name;
    const [own] = binding.declaration.is("class") ? membersOfType(canonicalType(binding.declaration), name) : [];
    const parameter = typeParameterRival(binding, name);
    if (parameter) throw nameTaken(parameter.node, name);
    if (isTakenByOwner || own) {
      throw nameTaken(own?.node ?? binding.node, name, "here: a member cannot have that of its class");
    }
  },
};

function meaningOfVerbatim(token: CodeNode): Meaning | undefined {
  const name = token.text.slice(1);
  const qualifier = qualifierOf(token);
  const meaning = qualifier ? memberOf(holdersOf(qualifier), name, token) : lookUp(name, token, "value");
  return bindingsIn(meaning).length > 0 ? meaning : undefined;
}

/** Whether a member calls a method that is told its name, through `[CallerMemberName]`. */
function givesOwnName(member: CodeNode): boolean {
  const takers = projectOf(member)
    .mentioning("CallerMemberName")
    .flatMap((unit) => mentionsIn(unit, "CallerMemberName"))
    .map(({ token }) => token.enclosing("function")?.part("function.name")?.text);
  return takers.length > 0 && member.descendants().some((node) => callNamedBy(node) && takers.includes(node.text));
}

/** The type parameters of a class and its members are declared in one space. */
function typeParameterRival({ scope, declaration, isMember }: Binding, name: string): Binding | undefined {
  if (!scope.is("class")) return undefined;
  if (declaration.is("type-parameter")) return membersOfType(canonicalType(scope), name)[0];
  return isMember ? declaredIn(scope, name).find((other) => other.declaration.is("type-parameter")) : undefined;
}

function localAround(uses: readonly CodeNode[], name: string): CodeNode | undefined {
  const hiding = (use: CodeNode): Binding[] =>
    use.unit.scopes.bindings.filter((local) => local.name === name && isLocal(local) && local.scope.contains(use));
  return uses.filter((use) => use.unit.scopes.occurrenceAt(use)?.reads).flatMap(hiding)[0]?.node;
}

function isExplicit({ declaration }: Binding): boolean {
  return declaration.children.some(({ type }) => type === "explicit_interface_specifier");
}

function isInSetter(token: CodeNode): boolean {
  return token.pathTo().some((outer) => outer.type === "accessor_declaration" && !outer.has("get"));
}

function givesItsName(value: CodeNode): boolean {
  if (value.is("shorthand")) return true;
  const isElement =
    value.parent?.parent?.type === "tuple_expression" && value.parent.children.length === 1 && !isTarget(value);
  const isRead = ({ token }: { token: CodeNode }): boolean =>
    token.is("member.name") &&
    !value.contains(token) &&
    bindingsIn(memberOf(holdersOf(qualifierOf(token) ?? token), token.text, token)).length === 0;
  return isElement && mentionsIn(value.unit, lastNameOf(value)?.text ?? "").some(isRead);
}

/** The `Total` of `new Order { Total = 1 }` or `order with { Total = 1 }`. */
function initializedMember(token: CodeNode): Meaning {
  const isInInitializer =
    token.parent?.type === "with_initializer" || token.parent?.parent?.type === "initializer_expression";
  const pattern = token.parent?.type === "subpattern" ? token.parent.parent?.parent?.child("type") : undefined;
  // In `new Order { Address = { City = "Oslo" } }`, the object of `City` is `Address`.
  const list = token.parent?.parent;
  const outerKey =
    list?.type === "initializer_expression" && list.is("assignment.value")
      ? list.parent?.part("assignment.target")
      : undefined;
  const object = isInInitializer ? (outerKey ?? token.enclosing("construction", "allocation")) : pattern;
  return object ? memberOf(holdersOf(object), token.text, token) : UNSETTLED;
}

/** Where a property `Color` has the type `Color`, `Color.Red` means the type. */
function typeBehindProperty(token: CodeNode): Meaning | undefined {
  const member = token.is("member.object") ? token.parent?.part("member.name") : undefined;
  const [property] = member ? bindingsIn(lookUp(token.text, token, "value")) : [];
  if (!member || !property || writtenTypeOf(property.node)?.text !== token.text) return undefined;
  const types = lookUp(token.text, token, "type");
  const members = bindingsIn(memberIn(types, member.text, member));
  const isStatic = (found: Binding): boolean =>
    isEnumMember(found) || isDeclaredWith(found, "static") || isDeclaredWith(found, "const");
  if (bindingsIn(types).length === 0) return UNSETTLED;
  return members.some(isStatic) ? types : undefined;
}
