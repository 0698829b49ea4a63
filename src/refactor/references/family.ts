// The declarations that have to keep one name: overrides, implementations, the parts of one class.

import type { Binding } from "../analysis/bindings.js";
import type { CodeNode } from "../analysis/code-node.js";
import { functionShape } from "../analysis/functions.js";
import type { Unit } from "../analysis/unit.js";
import { isNameable } from "./arguments.js";
import {
  canBeOverloaded,
  canonicalType,
  declarationsOfType,
  kinOf,
  lineageOf,
  memberDeclaredBy,
  membersIn,
  membersOfType,
  nameOfType,
  ownerOf,
  subtypesOf,
  unitsSeeing,
} from "./hierarchy.js";
import { bindingsIn } from "./meaning.js";
import { mentionsIn } from "./mentions.js";
import { lastNameOf } from "./paths.js";
import { projectOf } from "./project.js";
import { remembered } from "./remembered.js";
import { declaredIn, meaningOf } from "./resolve.js";
import { rulesOf } from "./rules.js";

export const relativesOf = remembered(findRelatives, []);

function findRelatives(binding: Binding): Binding[] {
  // A Rust trait's associated type is implemented like a method.
  const isAssociated = binding.isMember && binding.node.unit.dialect.traits.ownership;
  if (binding.declaration.is("class") && !isAssociated) return otherDeclarationsOf(binding);
  if (binding.isMember) return [...relatedMembers(binding), ...(rulesOf(binding.node).twinsOf?.(binding) ?? [])];
  return isNameable(binding) ? relatedParameters(binding) : [];
}

/** These, their relatives, and theirs in turn. `tiedTo` may add more. */
export function wholeFamilyOf(first: readonly Binding[], tiedTo?: (binding: Binding) => Binding[]): Binding[] {
  const family = new Map(first.map((binding) => [binding.node, binding]));
  for (const binding of family.values()) {
    const others = [...relativesOf(binding), ...(tiedTo?.(binding) ?? [])];
    for (const other of others) if (!family.has(other.node)) family.set(other.node, other);
  }
  return [...family.values()];
}

function otherDeclarationsOf({ declaration, scope, name }: Binding): Binding[] {
  const names = declarationsOfType(canonicalType(declaration)).flatMap(
    (part) => lastNameOf(part.part("class.name")) ?? [],
  );
  // TypeScript merges a class with an interface or a namespace of its name.
  return [...names.flatMap((token) => bindingsIn(meaningOf(token))), ...declaredIn(scope, name)];
}

function relatedMembers(member: Binding): Binding[] {
  const namesakes = membersIn(unitsSeeing(member.node, member.name, member), member.name).filter(
    (other) => other.node !== member.node && areOfOneSort(member, other),
  );
  return namesakes.filter((other) =>
    canBeOverloaded(member) ? overrides(member, other) : shareObjects(member, other),
  );
}

export function areOfOneSort(a: Binding, b: Binding): boolean {
  const [first, second] = [a, b].map((member) => rulesOf(member.node).sortOf?.(member));
  return first === undefined || second === undefined || first === second;
}

function shareObjects(a: Binding, b: Binding): boolean {
  const [first, second] = [ownerOf(a), ownerOf(b)];
  if (first === second) return true;
  // Where types are declared, a field only hides another.
  const isVirtual = ({ kind, node, declaration }: Binding): boolean =>
    !node.unit.dialect.traits.typed || kind !== "field" || isPropertyOrEvent(declaration);
  if (!(isVirtual(a) || isVirtual(b)) || [a, b].some(({ name }) => name.startsWith("#"))) return false;
  // A subtype that knows its base under another name is found only from its own side.
  if (kinOf(first).includes(second) || lineageOf(second).includes(first)) return true;
  const isOtherSignature = a.node.unit.dialect.traits.typed && signatureOf(a).length !== signatureOf(b).length;
  return !isOtherSignature && (conformsTo(first, second) || conformsTo(second, first));
}

export function isPropertyOrEvent({ type, parent }: CodeNode): boolean {
  return (
    type.startsWith("property") || type === "event_declaration" || parent?.parent?.type === "event_field_declaration"
  );
}

/** Whether one overrides the other, or both meet in a subtype. */
function overrides(a: Binding, b: Binding): boolean {
  if (b.kind !== "function") return shareObjects(a, b);
  if (ownerOf(a) === ownerOf(b) && signatureOf(a).join() !== signatureOf(b).join()) return false;
  if (signatureOf(a).length !== signatureOf(b).length || !shareObjects(a, b)) return false;
  // Types that differ may be the arguments of a generic base, unless a better match is at hand.
  const hasTwin = (member: Binding, other: Binding): boolean =>
    membersOfType(ownerOf(other), a.name).some((twin) => signatureOf(twin).join() === signatureOf(member).join());
  return signatureOf(a).join() === signatureOf(b).join() || !(hasTwin(a, b) || hasTwin(b, a));
}

/** Kept, since each pair of namesakes is compared. */
const signatureOf = remembered<Binding, readonly (string | undefined)[]>(
  ({ declaration }) => functionShape(declaration).parameters.map(({ type }) => type?.text),
  [],
);

/** Whether a type, or one that derives from it, has all that an interface asks for. */
function conformsTo(type: CodeNode, wanted: CodeNode): boolean {
  if (!rulesOf(wanted).isStructural?.(wanted)) return false;
  const has = (lineage: readonly CodeNode[], name: string): boolean =>
    lineage.some((base) => membersOfType(base, name).length > 0);
  // Two shapes of plain data are often alike by chance.
  const isData = (shape: CodeNode): boolean =>
    rulesOf(shape).isStructural?.(shape) === true && requiredMembersOf(shape).every(({ kind }) => kind !== "function");
  if (isData(type) && isData(wanted) && !isUsedWith(type, wanted)) return false;
  return subtypesOf(type).some((subtype) =>
    requiredMembersOf(wanted).every(({ name }) => has(lineageOf(subtype), name)),
  );
}

/** Whether some file names both. An anonymous type may meet any other. */
function isUsedWith(a: CodeNode, b: CodeNode): boolean {
  const [first, second] = [a, b].map(nameOfType);
  if (first === undefined || second === undefined) return true;
  return projectOf(a)
    .mentioning(first)
    .some((unit) => mentionsIn(unit, second).length > 0);
}

export function requiredMembersOf(type: CodeNode): Binding[] {
  return type
    .descendants()
    .flatMap((node) => (node.tokens.length === 0 ? (memberDeclaredBy(node) ?? []) : []))
    .filter(
      (member) => ownerOf(member) === type && !member.declaration.has("?") && !member.declaration.is("constructor"),
    );
}

/** A named argument must fit whichever override it reaches. */
function relatedParameters({ scope, name, node }: Binding): Binding[] {
  const methodName = scope.part("function.name");
  const method = methodName && memberDeclaredBy(methodName);
  if (!method) return [];
  const isNamedIn = (unit: Unit): boolean => mentionsIn(unit, name).some(({ token }) => token.is("argument.name"));
  // Ruby's `super` passes keywords on without a word, in a constructor too.
  const forwardsKeywords = node.unit.dialect.traits.bareCalls;
  const isGivenByName = !scope.is("constructor") && projectOf(node).mentioning(name).some(isNamedIn);
  if (!forwardsKeywords && !isGivenByName) return [];
  return relatedMembers(method).flatMap(({ declaration }) => declaredIn(declaration, name).filter(isNameable));
}
