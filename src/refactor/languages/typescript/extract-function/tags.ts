import { type Binding, bindingOf, writesOf } from "../../../analysis/bindings.js";
import type { CodeNode } from "../../../analysis/code-node.js";
import type { Unit } from "../../../analysis/unit.js";
import { splitType, type Type } from "../../../types/type.js";
import { propertyType } from "../inference/properties.js";
import type { Fact } from "./facts.js";
import { canNarrow, type Equality, NULLISH, withoutNullish } from "./unions.js";

/** `shape.kind === "circle"` picks the members of a union that have that `kind`. */
export function byDiscriminant(
  members: readonly Type[],
  { left, right, isEqual }: Equality,
): readonly Type[] | undefined {
  const { unit } = left;
  const objects = withoutNullish(members);
  if (objects.length <= 1 && !canNarrow(unit, objects)) {
    return isEqual && right.is("literal") && !NULLISH.includes(right.text) ? objects : members;
  }
  const tags = objects.map((member) => propertyType(unit, member, left.part("member.name")?.text ?? ""));
  if (tags[0] && new Set(tags).size === 1 && !isTag(tags[0])) return members;
  const wanted = tagOf(right);
  const alternatives = tags.map((tag) =>
    splitType(tag?.replaceAll("'", '"') ?? "", "|").map((each) => each.replace("typeof ", "")),
  );
  // The same value can be written as a literal and as a constant, so only like is compared with like.
  const isComparable = (tag: Type): boolean => tag.startsWith('"') === wanted.startsWith('"');
  if (!isTag(wanted) || !alternatives.every((each) => each.length > 0 && each.every(isComparable))) return undefined;
  return objects.filter((_, at) =>
    isEqual ? alternatives[at]?.includes(wanted) : alternatives[at]?.join() !== wanted,
  );
}

/** `if (result.ok)` picks the members whose `ok` is `true`. Undefined unless each has it as `true` or as `false`. */
export function byFlag(members: readonly Type[], { test, holds }: Fact): readonly Type[] | undefined {
  const key = test.part("member.object")?.is("name") ? test.part("member.name")?.text : undefined;
  const flags = members.map((member) => key && propertyType(test.unit, member, key));
  if (!flags.every((flag) => flag === "true" || flag === "false")) return undefined;
  return members.filter((_, at) => flags[at] === String(holds));
}

function tagOf(value: CodeNode): string {
  return value.is("literal", "member") ? value.text.replaceAll("'", '"') : "";
}

/** A type with one value: a literal, or a member of an enum or of a constant object. */
function isTag(type: Type): boolean {
  const isLiteral = ["true", "false"].includes(type) || "\"'0123456789".includes(type.charAt(0) || "?");
  return isLiteral || (type.includes(".") && !type.includes("<"));
}

/** Some members of a union by way of its own name, as `Extract<Shape, { kind: "circle" }>`. */
export function selectedByTag(
  unit: Unit,
  union: Type,
  all: readonly Type[],
  kept: readonly Type[],
  key: string,
): Type | undefined {
  const tagsOf = (members: readonly Type[]): (Type | undefined)[] => [
    ...new Set(members.map((member) => propertyType(unit, member, key))),
  ];
  const [keptTags, otherTags] = [tagsOf(kept), tagsOf(all.filter((member) => !kept.includes(member)))];
  if ([...keptTags, ...otherTags].includes(undefined) || keptTags.some((tag) => otherTags.includes(tag))) {
    return undefined;
  }
  const [operator, tags] = keptTags.length <= otherTags.length ? ["Extract", keptTags] : ["Exclude", otherTags];
  return `${operator}<${union}, { ${key}: ${tags.join(" | ")} }>`;
}

/** Where the tags are constants whose values are not in view, the compiler can still pick the member by one. */
export function extractedByTag(
  union: Type,
  all: readonly Type[],
  fact: Fact | undefined,
  binding: Binding,
): Type | undefined {
  const { property, values } = (fact && comparisonIn(fact)) ?? {};
  const key = property?.part("member.name")?.text;
  const isOnIt = bindingOf(property?.part("member.object") ?? binding.scope) === binding;
  if (!key || !values?.length || !isOnIt || writesOf(binding).length > 1) return undefined;
  const hasOneTag = (member: Type): boolean => {
    const tag = propertyType(binding.node.unit, member, key) ?? "";
    return isTag(tag) && splitType(tag, "|").length === 1;
  };
  if (all.length <= 1 || !all.every(hasOneTag) || !values.every((value) => isTag(tagOf(value)))) return undefined;
  const tags = values.map((value) => (value.is("literal") ? value.text : `typeof ${value.text}`));
  return `Extract<${union}, { ${key}: ${tags.join(" | ")} }>`;
}

/** What a `===` or the cases of a `switch` have shown to be one of some values. */
function comparisonIn({ test, holds, cases }: Fact): { property: CodeNode; values: readonly CodeNode[] } | undefined {
  if (cases) return { property: test, values: cases };
  const [property, value] = test.children;
  return holds && test.operator === "===" && property && value ? { property, values: [value] } : undefined;
}
