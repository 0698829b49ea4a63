// Where to look. A local called `name` must not cost a reading of every file that says `.name`.

import { type Binding, isLocal } from "../analysis/bindings.js";
import type { CodeNode } from "../analysis/code-node.js";
import { startsWithCapital } from "../analysis/names.js";
import type { Unit } from "../analysis/unit.js";
import { isNameable, nameOfFunction } from "./arguments.js";
import { isPassedAround, stemOf } from "./escapes.js";
import {
  asMember,
  canonicalType,
  closureOf,
  declarationsOfType,
  memberDeclaredBy,
  ownerOf,
  subtypesOf,
  unitsSeeing,
} from "./hierarchy.js";
import { bindingsIn } from "./meaning.js";
import { type Mention, mentionsIn } from "./mentions.js";
import { lastNameOf, qualifierOf } from "./paths.js";
import { projectOf } from "./project.js";
import { meaningOf, withoutAliases } from "./resolve.js";
import { isChecked, modulesOf, rulesOf } from "./rules.js";

/** Whether a binding is never written after a dot. */
export function isLexical(binding: Binding): boolean {
  const isOfScript = !binding.isMember && binding.kind === "variable" && binding.node.unit.dialect.traits.bareCalls;
  return (isLocal(binding) || isOfScript) && !memberDeclaredBy(binding.node);
}

/** Whether finding the uses of something that is met on the way would mean reading much of a large project. */
export function isTooCommon(binding: Binding): boolean {
  const { name, node } = binding;
  const isOfPackage = node.unit.dialect.traits.packageVariables && !startsWithCapital(name);
  return !isLexical(binding) && !isOfPackage && !ownUnitsOf(binding) && projectOf(node).isCommon(name);
}

/** The only files whose code can use a binding, where the language sees to that. */
function ownUnitsOf(binding: Binding): Unit[] | undefined {
  const { node, isMember } = binding;
  if (isLexical(binding)) return [node.unit];
  const isShut =
    isMember && isChecked(node.unit) && !node.unit.dialect.traits.packageVariables && rulesOf(node).isPrivate(binding);
  return isShut ? [...new Set(declarationsOfType(ownerOf(binding)).map(({ unit }) => unit))] : undefined;
}

/** The mentions that may read or write a variable, which leaves out named arguments and reflection. */
export function mentionsAccessing(variable: Binding): readonly Mention[] {
  const { name } = variable;
  const units = ownUnitsOf(variable);
  if (!units) return mentionsInReach(variable);
  return isLexical(variable) ? lexicalMentionsIn(units, name) : units.flatMap((unit) => mentionsIn(unit, name));
}

export function lexicalMentionsIn(units: readonly Unit[], name: string): Mention[] {
  return units.flatMap((unit) => mentionsIn(unit, name)).filter(({ token }) => !qualifierOf(token));
}

/** The mentions of its name that may mean a binding. */
export function mentionsInReach(binding: Binding): Mention[] {
  const { name, node } = binding;
  if (!isLexical(binding)) return unitsSeeing(node, name, asMember(binding)).flatMap((unit) => mentionsIn(unit, name));
  const callers = isNameable(binding) ? unitsNamingArgument(binding) : [];
  return lexicalMentionsIn([...new Set([node.unit, ...callers])], name);
}

/** The files that may call the function that has a parameter. */
function unitsNamingArgument({ scope, name }: Binding): Unit[] {
  const own = nameOfFunction(scope);
  const isCalledAsClass = scope.is("constructor") || own?.text === "__new__";
  const type = isCalledAsClass ? scope.enclosing("class") : undefined;
  const classNames = type && subtypesOf(canonicalType(type)).map((one) => lastNameOf(one.part("class.name")));
  const callees = (classNames ?? [own]).filter((callee) => callee !== undefined);
  const isCalledUnnamed = !own || own.text === "__call__" || (!isChecked(scope.unit) && callees.some(isPassedAround));
  return projectOf(scope).mentioningAny(isCalledUnnamed ? [name] : callees.flatMap(namesOf));
}

/** The name of a declaration, and those that imports give it. */
export function namesOf(declared: CodeNode): string[] {
  const project = projectOf(declared);
  const standsForIt = (alias: CodeNode): boolean =>
    bindingsIn(withoutAliases(meaningOf(alias))).some(({ node }) => node === declared);
  const aliasesNear = (word: string): string[] =>
    project
      .mentioning(word)
      .flatMap(aliasesIn)
      .filter((alias) => alias.text !== word && standsForIt(alias))
      .map(({ text }) => text);
  if (memberDeclaredBy(declared)) return [declared.text];
  // A default export is imported with no word of its name.
  const asDefault = declared.unit.dialect.id === "typescript" ? aliasesNear(stemOf(declared.unit)) : [];
  return closureOf([declared.text, ...asDefault], aliasesNear);
}

function aliasesIn({ root, scopes }: Unit): CodeNode[] {
  const imported = scopes.bindings.filter((binding) => modulesOf(root).isAlias?.(binding)).map(({ node }) => node);
  const lists = root.children.flatMap(({ children }) => children).filter(({ type }) => type === "export_clause");
  const exported = lists.flatMap(({ children }) => children).flatMap((specifier) => specifier.child("alias") ?? []);
  return [...imported, ...exported];
}
