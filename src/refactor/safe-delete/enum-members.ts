// A member of an enum that nothing names may still be listed with the others, made from data, or counted past.

import type { Binding } from "../analysis/bindings.js";
import type { CodeNode } from "../analysis/code-node.js";
import { isExpression, quoted } from "../analysis/expressions.js";
import { hasAnnotation } from "../references/annotations.js";
import { requiredMembersOf } from "../references/family.js";
import { nameOfType, ownerOf } from "../references/hierarchy.js";
import { bindingsIn, UNSETTLED } from "../references/meaning.js";
import { isText, mentionsIn } from "../references/mentions.js";
import { qualifierOf, wholePathOf } from "../references/paths.js";
import { projectOf } from "../references/project.js";
import { meaningOf } from "../references/resolve.js";
import { isEnumMember } from "../references/values.js";
import { usesOtherLibrary } from "../references/words.js";

/** How an enum's own code gets at all its members. */
const OWN_LISTS = ["values", "valueOf", "cls", "__class__", "__members__"];
/** Where members are not numbers, these are the ways to learn a position. */
const POSITION_READERS = ["ordinal", "compareTo", "discriminant", "transmute"];

export function reasonInEnum(member: Binding): string | undefined {
  const type = ownerOf(member);
  const members = requiredMembersOf(type).filter(isEnumMember);
  if (members.length === 1) return "it is the only member of its enum";
  const later = members.filter(({ node }) => node.start > member.node.start);
  if (later.some(isNumberedByPosition) && arePositionsSeen(type)) {
    return "the members after it get their values from their positions";
  }
  const units = projectOf(type).mentioningAny([nameOfType(type)]);
  if (!type.unit.dialect.traits.ownership && units.some(usesOtherLibrary)) {
    return "a library may list the members of its enum, or make one from data";
  }
  const use = useOfWhole(type);
  return use && `${quoted(use)} on line ${use.line} may list the members of its enum, or make one from data`;
}

function isNumberedByPosition({ declaration }: Binding): boolean {
  const value = declaration.part("assignment.value") ?? declaration.child("value");
  return !value || value.text.endsWith("auto()");
}

function arePositionsSeen(type: CodeNode): boolean {
  const { id } = type.unit.dialect;
  if (id !== "java" && id !== "rust") return true;
  const project = projectOf(type);
  const isCast = (node: CodeNode): boolean => node.is("cast") || (node.is("opaque") && node.text.includes(" as "));
  const mayCast = id === "rust" && project.someMentioning("as", ({ nodes }) => nodes.some(isCast));
  return mayCast || hasAnnotation(type, "repr") || project.hasAnyWord(POSITION_READERS);
}

/** A mention of the enum other than as a type, or on the way to a member that the project declares. */
function useOfWhole(type: CodeNode): CodeNode | undefined {
  const name = nameOfType(type) ?? "";
  const isWhole = (token: CodeNode): boolean => {
    const path = wholePathOf(token);
    const member = path.parent?.children.find((other) => qualifierOf(other) === path);
    if (member) return bindingsIn(meaningOf(member)).length === 0;
    const isReflected = ["class_literal", "typeof_expression"].includes(path.parent?.type ?? "");
    const isArgument =
      path.parent?.type.startsWith("type_argument") === true && path.enclosing("call.callee") !== undefined;
    const isValue = isExpression(path) && !path.closest("annotation") && !path.parent?.type.endsWith("_specifier");
    return isReflected || isArgument || isValue || path.is("cast.type");
  };
  const mayBeIt = (token: CodeNode): boolean =>
    meaningOf(token) === UNSETTLED || bindingsIn(meaningOf(token)).some(({ declaration }) => declaration.is("class"));
  const mentions = projectOf(type)
    .mentioning(name)
    .flatMap((unit) => mentionsIn(unit, name));
  const named = mentions.map(({ token }) => token).find((token) => !isText(token) && mayBeIt(token) && isWhole(token));
  return named ? wholePathOf(named).parent : type.descendants().find(({ text }) => OWN_LISTS.includes(text));
}
