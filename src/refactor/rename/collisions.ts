import { InputError } from "../../errors.js";
import { type Binding, bindingOf, isLocal, isVariable } from "../analysis/bindings.js";
import { checkName, startsWithCapital } from "../analysis/names.js";
import { nameTaken, refusalAt } from "../outcome.js";
import { areOfOneSort } from "../references/family.js";
import { kinOf, memberDeclaredBy, membersOfType, ownerOf } from "../references/hierarchy.js";
import { bindingsIn } from "../references/meaning.js";
import { projectOf } from "../references/project.js";
import { isLexical } from "../references/reach.js";
import type { References } from "../references/references.js";
import { isTest, whyFixed } from "../references/reflection/fixed-names.js";
import { modulesOf, rulesOf } from "../references/rules.js";

export const CHOOSE_ANOTHER = "Choose another name.";

/** Throws unless the language allows `to` for a declaration of this kind. */
export function checkNewName({ name, kind, node, isMember }: Binding, to: string): void {
  const { dialect } = node.unit;
  // JavaScript's `#total` is private, and Ruby's `$total` global.
  const mark = name.startsWith("#") || (name.startsWith("$") && node.is("state")) ? name.charAt(0) : "";
  if (!to.startsWith(mark)) throw new InputError(`The new name of \`${name}\` must start with \`${mark}\` too.`);
  // After a dot, JavaScript takes a keyword for a name.
  if (isMember && dialect.id === "typescript" && kind === "function" && dialect.keywords.has(to)) return;
  checkName(node.unit, to.slice(mark.length), kind === "function");
  if (dialect.traits.bareCalls && kind !== "function" && startsWithCapital(name) !== startsWithCapital(to)) {
    throw new InputError("In Ruby, the name of a constant starts with a capital, and that of a variable does not.");
  }
}

/** Refuses a name that cannot be declared beside what is there, even if no use would change its meaning. */
export function checkNoCollision({ family, certain }: References, to: string): void {
  const tokens = certain.map(({ token }) => token);
  const declaring = tokens.filter((token) => token.unit.scopes.occurrenceAt(token)?.declares);
  for (const binding of new Set([...family, ...declaring.flatMap((token) => bindingOf(token) ?? [])])) {
    const member = memberDeclaredBy(binding.node);
    const rival = (member && rivalInKin(member, to)) ?? rivalInScope(binding, to) ?? rivalInPackage(binding, to);
    if (rival) throw nameTaken(rival.node, to);
  }
  for (const binding of family) {
    const reason = whyFixed({ ...binding, name: to }, family);
    if (reason) throw refusalAt(binding.node, `The name \`${to}\` is already taken: ${reason}.`, CHOOSE_ANOTHER);
    checkRunsAsBefore(binding, to);
    rulesOf(binding.node).checkNewName?.(binding, to, tokens);
  }
}

function checkRunsAsBefore(binding: Binding, to: string): void {
  const wasTest = isTest(binding);
  if (wasTest === isTest({ ...binding, name: to })) return;
  const change = wasTest ? "would no longer find" : "would run";
  throw refusalAt(binding.node, `The test runner goes by how a name starts, and ${change} \`${to}\`.`, CHOOSE_ANOTHER);
}

function rivalInKin(member: Binding, name: string): Binding | undefined {
  if (!projectOf(member.node).hasAnyWord([name])) return undefined;
  const namesakes = kinOf(ownerOf(member)).flatMap((type) => membersOfType(type, name));
  return namesakes.find((other) => areOfOneSort(member, other));
}

function rivalInScope(binding: Binding, name: string): Binding | undefined {
  if (binding.isMember) return undefined;
  const { scopes, dialect } = binding.node.unit;
  const functionsAreApart = dialect.traits.separateMethods || dialect.traits.bareCalls;
  const isApart = (other: Binding): boolean =>
    other.isMember || (functionsAreApart && (other.kind === "function") !== (binding.kind === "function"));
  const clashes = (other: Binding): boolean =>
    other.scope === binding.scope || mayNotShadow(other, binding) || mayNotShadow(binding, other);
  return scopes.bindings.find((other) => other.name === name && !isApart(other) && clashes(other));
}

function mayNotShadow(outer: Binding, inner: Binding): boolean {
  const { localsCannotShadow, separateMethods } = outer.node.unit.dialect.traits;
  if (!inner.scope.pathTo().includes(outer.scope)) return false;
  // JavaScript's `var` may not pass through a block that has its name.
  if (outer.declaration.is("hoisted") && inner.scope.contains(outer.node) && isVariable(inner)) return true;
  // A Java local counts from its declaration on, and one of C# in all of its block.
  const isInForce = !separateMethods || outer.node.start < inner.node.start;
  const isInOneClass = inner.scope.closest("class") === outer.scope.closest("class");
  return localsCannotShadow && isLocal(outer) && isInForce && isInOneClass;
}

function rivalInPackage(binding: Binding, name: string): Binding | undefined {
  if (binding.isMember || binding.scope.parent || isLexical(binding)) return undefined;
  return bindingsIn(modulesOf(binding.node).undeclared(name, binding.node))[0];
}
