// What keeps a declaration in place though nothing names it.

import type { Refusal } from "../../errors.js";
import type { Binding } from "../analysis/bindings.js";
import type { CodeNode } from "../analysis/code-node.js";
import { quoted } from "../analysis/expressions.js";
import { valuesOfLiteral } from "../languages/go/literals.js";
import { refusalAt } from "../outcome.js";
import { activeAnnotationsOf, annotationsOf } from "../references/annotations.js";
import { isRecordField } from "../references/arguments.js";
import { basesOf, canonicalType, isListedType, nameOfType, ownerOf } from "../references/hierarchy.js";
import { holdersOfValues } from "../references/holders.js";
import { known } from "../references/meaning.js";
import { projectOf } from "../references/project.js";
import { mentionsInReach } from "../references/reach.js";
import { isTest } from "../references/reflection/fixed-names.js";
import { rulesOf } from "../references/rules.js";
import { isEnumMember } from "../references/values.js";
import { reasonInEnum } from "./enum-members.js";

const SUBCLASS_WATCHERS = ["__subclasses__", "__init_subclass__", "inherited", "subclasses"];

export function checkCanGo(binding: Binding): void {
  const reason = reasonToStay(binding) ?? reasonForAnnotations(binding.declaration) ?? reasonForClass(binding);
  if (reason) throw cannotDelete(binding, reason);
}

export function cannotDelete({ node, name }: Binding, reason: string): Refusal {
  return refusalAt(node, `\`${name}\` cannot be deleted safely: ${reason}.`);
}

function reasonToStay(binding: Binding): string | undefined {
  const { kind, declaration } = binding;
  if (declaration.is("parameter", "type-parameter")) return "it is a parameter, which its callers may still give";
  if (declaration.is("resource")) return "it is a resource, which is closed at the end of its block";
  if (declaration.is("closure") && !binding.isMember) return "it is the name of a function that is used as a value";
  if (kind === "import") return "it is an import, which `remove-import` takes out";
  if (declaration.parent?.is("export") && declaration.parent.has("default")) {
    return "it is the default export, which is used under any name";
  }
  if (isTest(binding)) return "it is a test, which its runner finds by name";
  if (isEnumMember(binding)) return reasonInEnum(binding);
  if (kind === "constant" && countsOn(declaration)) {
    return "the constants after it get their values from their positions";
  }
  if (kind === "field" && isGivenByPosition(binding)) return "the fields of its type may be given by position";
  return undefined;
}

/** Go's `iota`. */
function countsOn(constant: CodeNode): boolean {
  const later =
    constant.type === "const_spec"
      ? (constant.parent?.children ?? []).filter(({ start }) => start > constant.start)
      : [];
  return later.some(
    (other) => !other.part("declarator.value") || other.descendants().some(({ type }) => type === "iota"),
  );
}

function isGivenByPosition(field: Binding): boolean {
  if (isRecordField(field)) {
    return annotationsOf(field.scope).length > 0 || field.scope.part("class.base") !== undefined;
  }
  if (field.node.unit.dialect.id !== "go") return false;
  const owner = ownerOf(field);
  const name = nameOfType(owner);
  const isPositional = (node: CodeNode): boolean =>
    node.type === "literal_value" &&
    node.children.some(({ type }) => type !== "keyed_element") &&
    known(holdersOfValues(valuesOfLiteral(node))).some((holder) => holder.kind === "instance" && holder.type === owner);
  const units = name ? projectOf(owner).mentioning(name) : [owner.unit];
  return units.some(({ nodes }) => nodes.some(isPositional));
}

/** A decorator or an annotation may hand what it marks to a framework. */
function reasonForAnnotations(declaration: CodeNode): string | undefined {
  const members = declaration.is("class")
    ? declaration.descendants().filter((node) => node.is("function", "field"))
    : [];
  const [active] = [declaration, ...members].flatMap(activeAnnotationsOf);
  return active && `${quoted(active)} may register it to be used from elsewhere`;
}

function reasonForClass({ declaration, node }: Binding): string | undefined {
  if (!declaration.is("class")) return undefined;
  const rules = rulesOf(node);
  const members = node.unit.scopes.declaredIn(declaration);
  const entry = members.find(({ name }) => ["main", "Main"].includes(name));
  if (entry && rules.whyFixed?.(entry)) return "the program starts in it";
  const extension = members.find((member) => rules.isExtension?.(member) && isMentionedOutside(member, declaration));
  if (extension) return `its extension \`${extension.name}\` is used without naming it`;
  if (node.unit.dialect.traits.typed || declaration.is("interface")) return undefined;
  return mayBeFoundByBase(canonicalType(declaration)) ? "its base class may find and use its subclasses" : undefined;
}

function isMentionedOutside(member: Binding, declaration: CodeNode): boolean {
  return mentionsInReach(member).some(({ token }) => !token.pathTo().includes(declaration));
}

function mayBeFoundByBase(type: CodeNode): boolean {
  const { foreign, declared } = basesOf(type);
  const hasFramework = foreign.some((base) => !isListedType(base, "plainBases") && !isListedType(base, "coreTypes"));
  return hasFramework || (declared.length > 0 && projectOf(type).hasAnyWord(SUBCLASS_WATCHERS));
}
