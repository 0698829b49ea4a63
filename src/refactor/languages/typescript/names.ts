import type { Binding } from "../../analysis/bindings.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { functionShape, methodAround } from "../../analysis/functions.js";
import { scopeAround } from "../../analysis/scopes.js";
import { nameTaken } from "../../outcome.js";
import { kinOf, memberDeclaredBy, membersCalled, nameOfType, ownerOf } from "../../references/hierarchy.js";
import { holdersOf } from "../../references/holders.js";
import {
  gather,
  impliedBinding,
  LIBRARY,
  type Meaning,
  type Settled,
  typed,
  UNSETTLED,
  type Value,
} from "../../references/meaning.js";
import { memberOf } from "../../references/members.js";
import { fillsLiteral, literalAround } from "../../references/mentions.js";
import { projectOf } from "../../references/project.js";
import { meaningOf } from "../../references/resolve.js";
import type { NameRules } from "../../references/rules.js";
import { isEnumMember, valuesOf } from "../../references/values.js";
import { wordsOf } from "../../references/words.js";
import { spellOutWithColon } from "../shorthand.js";
import { exportKeysOf, isScript, meaningInModuleSyntax, valuesOfModule } from "./modules.js";
import { isSingleton, keyMayBe, meaningOfKey, objectKeyedBy, valuesWantedAt } from "./objects.js";
import { constructorBehind, memberOnPrototype } from "./prototypes.js";
import { isParsedData, mayMakeFromData, readsTypeName, reveals } from "./reflection.js";
import { hasTypes } from "./variables.js";

const MEMBERS_OF_EVERY_OBJECT = ["constructor", "toString", "valueOf", "hasOwnProperty", "__proto__"];

export const typescriptNames: NameRules = {
  meaningOf(token): Meaning | undefined {
    const own = meaningInModuleSyntax(token);
    if (own) return own;
    const object = token.is("shorthand") ? undefined : objectKeyedBy(token);
    if (object) return meaningOfKey(token, object);
    if (token.type === "private_property_identifier" && !memberDeclaredBy(token)) return privateMemberNamedBy(token);
    const body = token.is("name") ? token.enclosing("class.body") : undefined;
    if (body?.type === "enum_body" && !token.is("member.name")) {
      const siblings = membersCalled(projectOf(token), token.text).filter(({ scope }) => scope === body.parent);
      if (siblings.length > 0) return siblings;
    }
    // A tag such as `<label>`.
    return token.is("key") && token.parent?.type.startsWith("jsx_") ? [] : undefined;
  },
  meaningOfText(mention): Meaning | undefined {
    const { token, name } = mention;
    if (!fillsLiteral(mention)) return undefined;
    const object = objectKeyedBy(token);
    if (object) return meaningOfKey(token, object);
    const { parent, field } = literalAround(token);
    const tested = parent?.operator === "in" && field === "left" ? parent.child("right") : undefined;
    if (tested) return memberOf(holdersOf(tested), name, token);
    if (membersCalled(projectOf(token), name).some(hasKeysTaken)) return UNSETTLED;
    // `Item["price"]` and `Pick<Item, "price">`
    return token.pathTo().some(({ type }) => type === "lookup_type" || type === "type_arguments")
      ? UNSETTLED
      : undefined;
  },
  meaningAsKey(token): Meaning | undefined {
    const object = token.is("shorthand") ? objectKeyedBy(token) : undefined;
    if (!object) return undefined;
    return exportKeysOf(token.unit.root).includes(token) ? meaningOf(token) : meaningOfKey(token, object);
  },
  spellOut: spellOutWithColon,
  keyMayBe: (token, member) => keyMayBe(token, member),
  valuesOf(node): Settled<Value> | undefined {
    const [operand] = node.children;
    if (operand && node.type === "non_null_expression") return valuesOf(operand);
    if (node.type === "satisfies_expression") return node.children.slice(1).map((type) => typed(type));
    if (isParsedData(node)) return valuesWantedAt(node.parent?.is("await") ? node.parent : node);
    const oldStyleClass = constructorBehind(node);
    if (oldStyleClass) return [{ kind: "instance", type: oldStyleClass }];
    if (node.part("member.name")?.text === "prototype" && operand) {
      return gather(holdersOf(operand), (holder) =>
        holder.kind === "instance" ? [{ ...holder, isStatic: false }] : UNSETTLED,
      );
    }
    const object = node.is("self") ? methodAround(node)?.parent : node;
    if (object && isSingleton(object)) return [{ kind: "instance", type: object }];
    if (node.type === "object") return node.children.some((entry) => entry.is("spread")) ? UNSETTLED : [LIBRARY];
    return valuesOfModule(node);
  },
  impliedMember,
  ownerOf({ declaration }): CodeNode | undefined {
    // The members of `type Point = { x: number }` are those of the braces, which is what the alias leads to.
    return declaration.parent?.type === "object_type" ? declaration.parent : undefined;
  },
  // Interfaces of one name in one scope are merged, with each other and with a class.
  fullNameOf(type): string | undefined {
    const name = type.is("allocation") ? undefined : type.part("class.name")?.text;
    return name && `${type.unit.file.path} ${scopeAround(type)?.start} ${name}`;
  },
  // The methods of a constructor function are assigned to its prototype, in any file.
  unitsAddingTo: (type, name) => (type.is("function") ? projectOf(type).mentioning(name) : undefined),
  twinsOf,
  basesOf(declaration): CodeNode[] {
    const clauses = declaration
      .parts("class.base")
      .flatMap((base) => (base.children.every(({ type }) => type.endsWith("_clause")) ? base.children : [base]));
    return clauses.flatMap(({ children }) => children).filter(({ type }) => type !== "type_arguments");
  },
  isStructural: (type) => type.is("interface") || type.type === "object_type",
  canName: ({ holder }, member) => !holder.isStatic || isEnumMember(member) || isStatic(member),
  isPrivate: ({ name, declaration }) => name.startsWith("#") || declaration.has("private"),
  mayMakeFromData,
  mayOverride: () => true,
  whyFixed: ({ declaration }) =>
    declaration.pathTo().some(({ type }) => type === "ambient_declaration")
      ? "it is declared for code that is elsewhere"
      : undefined,
  whyStandIn: ({ name, node, scope, declaration }) =>
    declaration.is("interface") && !scope.parent && isScript(scope) && wordsOf(node, "builtIns").has(name)
      ? "is merged with the platform's interface of that name"
      : undefined,
  checkNewName({ isMember, node }, name): void {
    if (isMember && MEMBERS_OF_EVERY_OBJECT.includes(name)) throw nameTaken(node, name, "by every object");
  },
  reveals,
  canBeShown: ({ kind, isMember, scope }) => !(isMember && kind === "function") || scope.type === "object",
  readsTypeName,
};

/** With `keyof Item` in the project, a plain string may stand for a member of `Item`. */
function hasKeysTaken(member: Binding): boolean {
  const queries = kinOf(ownerOf(member))
    .flatMap((type) => nameOfType(type) ?? [])
    .map((name) => `keyof ${name}`);
  return projectOf(member.node).hasAnyWord(queries);
}

/** The members of one name in the choices of a union are read as one. */
function twinsOf({ declaration, name, node }: Binding): Binding[] {
  const isUnion = ({ type }: CodeNode): boolean => type === "union_type";
  const choice = declaration.parent?.type === "object_type" ? declaration.parent : undefined;
  const outermostUnion = (type: CodeNode | undefined): CodeNode | undefined =>
    type?.parent && isUnion(type.parent) ? (outermostUnion(type.parent) ?? type.parent) : undefined;
  const union = outermostUnion(choice);
  if (!union) return [];
  return membersCalled(projectOf(node), name).filter((other) => outermostUnion(other.declaration.parent) === union);
}

/** `#total` is that of the nearest class which declares one, whatever the object. */
function privateMemberNamedBy(token: CodeNode): Meaning {
  const members = membersCalled(projectOf(token), token.text);
  const owner = token.pathTo().find((outer) => members.some(({ scope }) => scope === outer));
  return members.filter(({ scope }) => scope === owner);
}

function isStatic({ declaration }: Binding): boolean {
  return declaration.has("static") || methodAround(declaration)?.has("static") === true;
}

function impliedMember(token: CodeNode): Binding | undefined {
  const { parent } = token;
  const type = token.enclosing("class");
  if (!parent) return undefined;
  const object = token.is("shorthand") ? undefined : objectKeyedBy(token);
  if (object && isSingleton(object)) {
    return impliedBinding(token, parent.is("function") ? "function" : "field", parent, object);
  }
  if (parent.type === "method_signature" && parent.parent?.type === "object_type" && token.is("function.name")) {
    return impliedBinding(token, "function", parent, parent.parent);
  }
  if (parent.type === "enum_body") return impliedBinding(token, "constant", token, type);
  if (parent.type === "enum_assignment" && token.field === "name") {
    return impliedBinding(token, "constant", parent, type);
  }
  const isProperty = parent.children.some((child) => child.is("modifiers")) || parent.has("readonly");
  if (token.is("declarator.target") && parent.is("parameter") && isProperty) {
    return impliedBinding(token, "field", parent, type);
  }
  return memberOnPrototype(token) ?? assignedField(token);
}

/** JavaScript's `this.total = 0` */
function assignedField(token: CodeNode): Binding | undefined {
  const target = token.is("member.name") && token.parent?.is("assignment.target") ? token.parent : undefined;
  const self = target?.part("member.object");
  const assignment = target?.parent;
  if (!self?.is("self") || !assignment || assignment.is("update") || hasTypes(token.unit)) return undefined;
  if (token.type === "private_property_identifier") return undefined;
  const method = methodAround(token);
  const owner = (method && functionShape(method).owner) ?? constructorBehind(self);
  return owner && impliedBinding(token, "field", assignment, owner);
}
