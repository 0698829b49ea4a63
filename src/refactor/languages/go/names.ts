import { type Binding, bindingOf, isVariable, writtenTypeOf } from "../../analysis/bindings.js";
import { type CallShape, callShape, callTaking } from "../../analysis/calls.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { startsWithCapital } from "../../analysis/names.js";
import type { Unit } from "../../analysis/unit.js";
import { nameTaken, refusalAt } from "../../outcome.js";
import { calleesOf } from "../../references/arguments.js";
import { nameOfType, ownerOf, typesNamedBy } from "../../references/hierarchy.js";
import { holdersOf } from "../../references/holders.js";
import {
  bindingsIn,
  impliedBinding,
  known,
  type Meaning,
  type Settled,
  typed,
  type Value,
} from "../../references/meaning.js";
import { memberOf } from "../../references/members.js";
import { type LineAround, mentionsIn } from "../../references/mentions.js";
import { lastNameOf, qualifierOf } from "../../references/paths.js";
import { folderOf, projectOf } from "../../references/project.js";
import { lookUp } from "../../references/resolve.js";
import type { NameRules } from "../../references/rules.js";
import { valuesOf } from "../../references/values.js";
import { wordsOf } from "../../references/words.js";
import { meaningOfKey } from "./literals.js";
import { goModules, importsOf, localNameOf, packageNameOf } from "./modules.js";

const ENCODERS = [
  "Marshal",
  "MarshalIndent",
  "Unmarshal",
  "Encode",
  "Decode",
  "Execute",
  "ExecuteTemplate",
  "TypeOf",
  "ValueOf",
];

/** An embedded type stands alone in its struct or interface, and the one of `type Celsius Reading` after the name. */
const BEFORE_A_BASE = /((^|[{;|])\s*\*?|^\s*(type\s+)?\w+(\[.*\])?\s+(=\s*)?)(\w+\.)?$/;
const AFTER_A_BASE = /^\s*($|[[`"/;}|])/;

export const goNames: NameRules = {
  meaningOf(token): Meaning | undefined {
    if (token.parent?.type === "package_clause") return [];
    // An embedded field has the name of its type.
    const field = embeddedField(token);
    if (field) {
      const qualifier = qualifierOf(token);
      const type = qualifier ? memberOf(holdersOf(qualifier), token.text, token) : lookUp(token.text, token, "type");
      return known(type).length > 0 ? [...known(type), field] : [];
    }
    return meaningOfKey(token);
  },
  valuesOf(node): Settled<Value> | undefined {
    const [first] = node.is("call") ? callShape(node).arguments : [];
    const callee = node.part("call.callee")?.text;
    if (first && callee === "append") return valuesOf(first.value);
    if (first && (callee === "new" || callee === "make")) return [typed(first.value)];
    const type = node.type === "composite_literal" ? node.child("type") : narrowedTypeOf(node);
    return type && [typed(type)];
  },
  impliedMember(token): Binding | undefined {
    const { parent } = token;
    const isMethod = parent?.type === "method_elem" && token.is("function.name");
    return isMethod ? impliedBinding(token, "function", parent, typeWithBody(parent.parent)) : embeddedField(token);
  },
  ownerOf({ declaration }): CodeNode | undefined {
    const receiver = declaration.part("function.receiver")?.part("declarator.type");
    if (receiver) return typesNamedBy(receiver)[0];
    return declaration.is("field") ? typeWithBody(declaration.parent?.parent) : undefined;
  },
  unitsAddingTo(type, name): Unit[] {
    const isAfterReceiver = ({ before }: LineAround): boolean => before.trimEnd().endsWith(")");
    return projectOf(type).search(name, { folder: folderOf(type), fits: isAfterReceiver });
  },
  mayBeBase: ({ before, after }) => BEFORE_A_BASE.test(before) && AFTER_A_BASE.test(after),
  basesOf(declaration): CodeNode[] {
    const body = declaration.part("class.body") ?? declaration;
    if (body.type === "interface_type") {
      return body.children.filter(({ type }) => type === "type_elem").flatMap(({ children }) => children);
    }
    // `type Celsius Reading` has the fields of `Reading`.
    if (lastNameOf(body) && typesNamedBy(body).length > 0) return [body];
    const fields = body.type === "struct_type" ? (body.children[0]?.children ?? []) : [];
    return fields.filter(embeddedTypeOf).flatMap((field) => field.parts("declarator.type"));
  },
  isStructural: (type) => type.is("interface") || !type.is("class"),
  isPrivate: isUnexported,
  isSealed: isUnexported,
  // The method of an embedded type shows again once the one that hides it is gone.
  mayOverride: ({ name, kind }, base) =>
    kind === "function" && startsWithCapital(name) && !base.text.startsWith("sync."),
  whyFixed({ name, kind, isMember, scope, declaration, node: { unit } }): string | undefined {
    if (kind === "function" && !declaration.child("body") && declaration.type !== "method_elem") {
      return "it is written in another language";
    }
    if (isMember || scope !== unit.root) return undefined;
    return name === "init" || (name === "main" && packageNameOf(unit) === "main") ? "Go itself calls it" : undefined;
  },
  whyStandIn({ name, node, isMember }): string | undefined {
    if (isMember || !node.unit.file.text.includes("//go:build")) return undefined;
    if (wordsOf(node, "builtIns").has(name)) return "is left out of some builds, where its name means Go's own";
    const isLibrarys = ({ declaration }: Binding): boolean =>
      declaration.parts("class.alias").some((alias) => typesNamedBy(alias).length === 0);
    const namesakes = bindingsIn(goModules.undeclared(name, node)).filter((other) => other.node !== node);
    return namesakes.some(isLibrarys) ? "is a library's type in another build" : undefined;
  },
  canBeShown: ({ kind }) => kind !== "function",
  // An encoder goes through exported fields, and `fmt` through any but a pointer.
  showsThrough: (field, binding) =>
    (binding.isMember && !isUnexported(binding) && !isUnexported(field)) ||
    !writtenTypeOf(field.node)?.text.includes("*"),
  reveals(value, binding): boolean {
    const call = callTaking(value)?.call;
    if (!call) return false;
    if (!binding.isMember) return formatsWith(call, ["%#v"]);
    const name = call.name?.text ?? "";
    const tag = binding.declaration.child("tag")?.text ?? "";
    const isNamedByTag = tag.includes(':"') && !tag.includes(':",') && !name.startsWith("Execute");
    const isEncoded = ENCODERS.includes(name) && startsWithCapital(binding.name) && !isNamedByTag;
    return isEncoded || formatsWith(call, ["%+v", "%#v"]);
  },
  readsTypeName(value): boolean {
    const call = value.is("literal") ? undefined : callTaking(value)?.call;
    return call !== undefined && (formatsWith(call, ["%T"]) || call.name?.text === "TypeOf");
  },
  checkNewName(binding, name, uses): void {
    const { node, isMember, kind, declaration } = binding;
    const outsider = uses.find(
      (use) => folderOf(use) !== folderOf(node) || packageNameOf(use.unit) !== packageNameOf(node.unit),
    );
    if (outsider && !startsWithCapital(name)) {
      throw refusalAt(outsider, `\`${name}\` starts with no capital, so this package could not use it.`);
    }
    const changesCase = startsWithCapital(name) !== startsWithCapital(binding.name);
    if (
      kind === "field" &&
      changesCase &&
      (declaration.child("tag") || projectOf(node).mentioning("json", folderOf(node)).length > 0)
    ) {
      throw refusalAt(node, "The first letter of a field decides whether it is encoded.", "Keep its case.");
    }
    const conversion = kind === "field" ? conversionOf(ownerOf(binding)) : undefined;
    if (conversion) throw refusalAt(conversion, "This conversion needs both structs to have the same field names.");
    const hidden = isMember ? undefined : typeHiddenBy(binding, name, uses);
    if (hidden) throw nameTaken(hidden, name, "here: Go has one namespace for types and values");
    if (isMember || binding.scope.parent) return;
    const spec = projectOf(node)
      .mentioning(name, folderOf(node))
      .flatMap(importsOf)
      .find((other) => localNameOf(other) === name);
    if (spec) throw nameTaken(spec, name);
  },
};

/** A type that the renamed variable would hide, or a variable that would hide the renamed type. */
function typeHiddenBy(
  { scope, node, declaration }: Binding,
  name: string,
  uses: readonly CodeNode[],
): CodeNode | undefined {
  if (declaration.is("class", "type-parameter")) {
    return uses.map((use) => use.unit.scopes.lookup(name, use)).find(isVariable)?.node;
  }
  // A parameter counts in the body alone.
  const reach = declaration.is("parameter") || node.enclosing("function.receiver") ? scope.child("body") : scope;
  const units = scope.parent ? [node.unit] : projectOf(node).mentioning(name, folderOf(node));
  const isHidden = (token: CodeNode): boolean =>
    !scope.parent || (reach?.contains(token) === true && token.start > declaration.end);
  const tokens = units.flatMap((unit) => mentionsIn(unit, name)).map(({ token }) => token);
  return tokens.find((token) => token.is("type") && !qualifierOf(token) && isHidden(token));
}

function isUnexported({ name }: Binding): boolean {
  return !startsWithCapital(name);
}

/** In a case of `switch item := value.(type)` that names one type, `item` has that type. */
function narrowedTypeOf(name: CodeNode): CodeNode | undefined {
  const statement = bindingOf(name)?.declaration.parent;
  if (statement?.type !== "type_switch_statement") return undefined;
  const types =
    name
      .pathTo(statement)
      .at(-1)
      ?.children.filter(({ field }) => field === "type") ?? [];
  return types.length === 1 ? types[0] : undefined;
}

/** Whether a call formats its arguments with one of these verbs. */
function formatsWith(call: CallShape, verbs: readonly string[]): boolean {
  return call.arguments.some(({ value }) => value.is("literal") && verbs.some((verb) => value.text.includes(verb)));
}

/** `Wire(order)`, to or from a struct. */
function conversionOf(struct: CodeNode): CodeNode | undefined {
  const structOf = (value: CodeNode | undefined): CodeNode | undefined =>
    (value ? known(holdersOf(value)) : []).find((holder) => holder.kind === "instance")?.type;
  const converts = (call: CodeNode): boolean => {
    if (!calleesOf(call).some(({ declaration }) => declaration.is("class"))) return false;
    const [to, from] = [structOf(call), structOf(callShape(call).arguments[0]?.value)];
    const isOtherStruct = (type: CodeNode | undefined): boolean =>
      type !== struct && type?.part("class.body")?.type === "struct_type";
    return (to === struct && isOtherStruct(from)) || (from === struct && isOtherStruct(to));
  };
  const units = projectOf(struct).mentioning(nameOfType(struct) ?? "");
  return units.flatMap(({ nodes }) => nodes).find((node) => node.is("call") && converts(node));
}

function typeWithBody(body: CodeNode | undefined): CodeNode | undefined {
  return body?.is("class.body") ? body.parent : body;
}

function embeddedTypeOf(field: CodeNode | undefined): CodeNode | undefined {
  return field?.is("field") && !field.part("declarator.target") ? lastNameOf(field.part("declarator.type")) : undefined;
}

function embeddedField(token: CodeNode): Binding | undefined {
  const field = token.enclosing("field");
  return field && embeddedTypeOf(field) === token
    ? impliedBinding(token, "field", field, typeWithBody(field.parent?.parent))
    : undefined;
}
