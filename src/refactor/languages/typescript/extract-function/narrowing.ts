// TypeScript knows more of a variable after a test than its declaration says, and a new function does not.

import { type Binding, bindingOf, type Occurrence, valueGivenTo } from "../../../analysis/bindings.js";
import { callTaking } from "../../../analysis/calls.js";
import type { CodeNode } from "../../../analysis/code-node.js";
import { isComparison } from "../../../analysis/expressions.js";
import { writesReaching } from "../../../analysis/flow/liveness.js";
import { functionShape, isStatement } from "../../../analysis/functions.js";
import type { Site } from "../../../extract-function/site.js";
import { isArithmetic } from "../../../types/by-use.js";
import { expectedTypeOf } from "../../../types/expected.js";
import { typeOf } from "../../../types/infer.js";
import { isNameable } from "../../../types/nameable.js";
import { splitType, type Type } from "../../../types/type.js";
import { membersOfUnion, propertyType } from "../inference/properties.js";
import { withoutNull } from "../types.js";
import { type Fact, factsAt, split } from "./facts.js";
import { extractedByTag, selectedByTag } from "./tags.js";
import { NULLISH, narrowed, withoutNullish } from "./unions.js";

/** The type of a variable where the selection starts or ends. Undefined if a test narrows it in a way not known here. */
export function narrowedType(
  binding: Binding,
  declared: Type | undefined,
  site: Site,
  edge: "start" | "end",
): Type | undefined {
  const place = edge === "start" ? site.first : statementAfter(site.last);
  if (declared === undefined || declared === "any" || !place) return declared;
  const union = { name: nameFor(binding, declared, site), all: membersOfUnion(site.unit, declared) };
  const members = membersBefore(place, binding, union.all);
  const isRelied = site.mentionsOf(binding).some(({ node, reads }) => reads && needsNarrowing(node));
  if (!members?.length) {
    if (edge === "end") return undefined;
    const lastFact = factsAt(place).findLast((fact) => mentions(fact, binding));
    return isRelied ? extractedByTag(union.name, union.all, lastFact, binding) : union.name;
  }
  const isWhole = members.length === union.all.length && members.every((member) => union.all.includes(member));
  if (isWhole) return isNarrowedByAssignment(binding, declared, place, site) ? undefined : union.name;
  if (edge === "end" || holdsWhatIsAssigned(members, binding, site)) return spelled(members, union, binding, place);
  return isRelied ? undefined : union.name;
}

/** Whether the code from `place` on, at one edge of the selection, counts on which member of a union was assigned. */
function isNarrowedByAssignment(binding: Binding, declared: Type, place: CodeNode, site: Site): boolean {
  const members = membersOfUnion(site.unit, declared);
  if (members.length <= 1 || members.every(isLiteralType)) return false;
  const writes = writesReaching(binding, place).flatMap((write) =>
    write && !write.writer?.is("parameter") ? write : [],
  );
  // In doubt a result's type can be left to the compiler, but a parameter's would have to be asked for.
  const ifUnknown = site.holds(place) ? declared : undefined;
  const isNarrower = (value: CodeNode | undefined): boolean =>
    value !== undefined && (value.is("allocation") || (typeOf(value) ?? ifUnknown) !== declared);
  const isTested = (use: CodeNode): boolean =>
    use.closest("branch.condition", "loop.condition") !== undefined ||
    factsAt(use).some((fact) => fact.test.start >= place.start && mentions(fact, binding));
  const later = site.holds(place) ? site.mentionsOf(binding) : site.mentionsOutside(binding);
  const uses = later.filter(({ node }) => node.start >= place.start);
  // From its next assignment on, the compiler narrows it afresh.
  const nextWrite = uses.find(({ writer }) => writer)?.writer?.end ?? Number.POSITIVE_INFINITY;
  const countsOnIt = ({ node, reads }: Occurrence): boolean =>
    reads && node.end <= nextWrite && needsOneMember(node, declared) && !isTested(node);
  return writes.some(({ node }) => isNarrower(valueGivenTo(node))) && uses.some(countsOnIt);
}

function isLiteralType(type: Type): boolean {
  return /^["'\d]/.test(type);
}

function needsOneMember(use: CodeNode, union: Type): boolean {
  const expected = use.parent?.is("binary") ? undefined : expectedTypeOf(use);
  const needed =
    expected === undefined || ["any", "unknown", "object"].includes(expected)
      ? undefined
      : membersOfUnion(use.unit, expected);
  const isTooWide = needed !== undefined && needed.length < membersOfUnion(use.unit, union).length;
  const isTakenApart = use.is("member.object", "index.object", "loop.iterable") || use.parent?.is("spread") === true;
  const isCalculatedWith =
    isArithmetic(use.parent) && !isComparison(use.parent) && !use.parent?.children[1]?.is("guarded");
  return needsNarrowing(use) && (isTakenApart || isTooWide || isCalculatedWith);
}

/** A parameter must also have room for whatever the selection assigns to it. */
function holdsWhatIsAssigned(members: readonly Type[], binding: Binding, site: Site): boolean {
  const assignments = site.mentionsOf(binding).filter(({ writer }) => writer && !writer.is("update"));
  const values = assignments.map(({ node }) => valueGivenTo(node));
  return values.every((value) => value && members.includes(typeOf(value) ?? ""));
}

/** A parameter whose type is not imported here can be named through the type of its function. */
function nameFor(binding: Binding, declared: Type, { unit }: Site): Type {
  const closure = binding.kind === "parameter" && !isNameable(unit, declared) ? binding.scope : undefined;
  const type = closure?.is("closure") ? expectedTypeOf(closure) : undefined;
  const position = closure ? functionShape(closure).parameters.findIndex((each) => each.binding === binding) : -1;
  return type && position >= 0 ? `Parameters<${type}>[${position}]` : declared;
}

/** The members themselves if they are few and have names here, and otherwise in terms of the whole union. */
function spelled(
  members: readonly Type[],
  union: { name: Type; all: readonly Type[] },
  binding: Binding,
  place: CodeNode,
): Type {
  const { unit } = place;
  const { name, all } = union;
  if (members.join() === withoutNullish(all).join()) {
    return withoutNull(name) === name ? `NonNullable<${name}>` : withoutNull(name);
  }
  const listed = members.join(" | ");
  if (members.length <= 2 && isNameable(unit, listed)) return listed;
  const tested = factsAt(place).flatMap(({ test }) => [test, ...test.children]);
  const key = tested
    .findLast((node) => bindingOf(node.part("member.object") ?? unit.root) === binding)
    ?.part("member.name");
  return (key && selectedByTag(unit, name, withoutNullish(all), members, key.text)) ?? listed;
}

function statementAfter(statement: CodeNode): CodeNode | undefined {
  return statement.parent?.children.find((sibling) => isStatement(sibling) && sibling.start >= statement.end);
}

/** Which members of its declared type a variable can have just before a node. */
function membersBefore(place: CodeNode, binding: Binding, all: Type[]): readonly Type[] | undefined {
  const writes = writesReaching(binding, place);
  const lastWrite = Math.max(...writes.map((write) => write?.node.start ?? 0));
  let members: readonly Type[] | undefined = afterAssignments(
    all,
    writes.map((write) => write && valueGivenTo(write.node)),
    binding,
  );
  for (const fact of factsAt(place)) {
    if (members && mentions(fact, binding) && fact.test.start > lastWrite) members = narrowed(members, fact, binding);
  }
  return isFilledIfEmpty(binding, place) ? members && withoutNullish(members) : members;
}

export function mentions({ test }: Fact, binding: Binding): boolean {
  return binding.occurrences.some(({ node }) => test.contains(node));
}

/** Assigning what cannot be empty takes `null` and `undefined` out of a type. */
function afterAssignments(members: Type[], values: readonly (CodeNode | undefined)[], binding: Binding): Type[] {
  const isFull = (value: CodeNode | undefined): boolean => {
    if (!value || (binding.kind === "parameter" && binding.declaration.contains(value))) return false;
    const type = typeOf(value);
    return type
      ? !splitType(type, "|").some((member) => NULLISH.includes(member))
      : value.is("allocation", "construction");
  };
  return values.length > 0 && values.every(isFull) ? withoutNullish(members) : members;
}

/** `if (!list) list = [];` or `list ??= [];` comes earlier in a block round the node. */
function isFilledIfEmpty(binding: Binding, node: CodeNode): boolean {
  const [last] = binding.occurrences.filter((each) => each.writer && each.node.end <= node.start).slice(-1);
  const statement = last?.node.enclosing("statement", "body");
  if (!last || last.declares || !statement) return false;
  if (["??=", "||="].includes(last.writer?.operator ?? "")) return statement.parent?.contains(node) === true;
  const branch = statement.enclosing("branch");
  const test = branch?.part("branch.condition");
  if (!test || !branch?.parent?.contains(node) || branch.contains(node)) return false;
  return split({ test, holds: false }).some(
    (fact) => narrowed(["null", "undefined", "object"], fact, binding)?.length !== 3 && mentions(fact, binding),
  );
}

/** Printing, chaining with `?.`, and reading what all members have, work on any member of a union. */
export function needsNarrowing(use: CodeNode): boolean {
  const { parent, unit } = use;
  if (!parent || parent.is("interpolation") || parent.type === "non_null_expression") return false;
  if (parent.tokens.some((token) => token.is("optional"))) return false;
  const [type, name] = [typeOf(use), use.is("member.object") ? parent.part("member.name")?.text : undefined];
  if (type && expectedTypeOf(use) === type && callTaking(use)) return false;
  return !(type && name && propertyType(unit, type, name));
}
