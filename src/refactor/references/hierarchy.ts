// Types and their members, across files. A type is one of its declarations: always the same one.

import type { Binding } from "../analysis/bindings.js";
import type { CodeNode } from "../analysis/code-node.js";
import type { Unit } from "../analysis/unit.js";
import { wordsOfType } from "../types/type.js";
import { holdersOf, holdersOfType } from "./holders.js";
import { known, typed } from "./meaning.js";
import { mentionsIn } from "./mentions.js";
import { lastNameOf } from "./paths.js";
import { type Project, projectOf } from "./project.js";
import { remembered, rememberedByWord } from "./remembered.js";
import { modulesOf, rulesOf } from "./rules.js";
import { type WordList, wordsOf } from "./words.js";

/** Each declaration of a member is a binding of its own here, so that overloads can be told apart. */
export const memberDeclaredBy = remembered<CodeNode, Binding | undefined>((token) => {
  const { binding, declares, writer } = token.unit.scopes.occurrenceAt(token) ?? {};
  const implied = rulesOf(token).impliedMember?.(token);
  if (implied || !binding?.isMember || !declares) return implied;
  if (binding.node === token) return binding;
  return { ...binding, node: token, declaration: writer ?? token.enclosing("declarator") ?? binding.declaration };
}, undefined);

/** A constructor's parameter may declare a field too. This is that field, or else the binding as it is. */
export function asMember(binding: Binding): Binding {
  return memberDeclaredBy(binding.node) ?? binding;
}

/** The members of every type in the project that have this name. */
export const membersCalled = rememberedByWord<Project, readonly Binding[]>((project, name) =>
  membersIn(project.mentioning(name), name),
);

/** The members that one type itself declares under a name. Only the files that can add to that type are read. */
export const membersOfType = rememberedByWord<CodeNode, readonly Binding[]>((type, name) => {
  const units = rulesOf(type).unitsAddingTo?.(type, name) ?? declarationsOfType(type).map(({ unit }) => unit);
  return membersIn([...new Set([type.unit, ...units])], name).filter((member) => ownerOf(member) === type);
});

export function membersIn(units: readonly Unit[], name: string): Binding[] {
  return units.flatMap((unit) => mentionsIn(unit, name)).flatMap(({ token }) => memberDeclaredBy(token) ?? []);
}

export function ownerOf(member: Binding): CodeNode {
  return canonicalType(rulesOf(member.node).ownerOf?.(member) ?? member.scope);
}

export function nameOfType(type: CodeNode): string | undefined {
  if (type.is("class.alias") && type.parent) return nameOfType(type.parent);
  const isGiven = type.is("declarator.value") || (type.is("assignment.value") && type.is("call"));
  const variable = isGiven ? type.parent?.parts("declarator.target", "assignment.target")[0] : undefined;
  const declared = type.part("class.name") ?? type.part("class.extended") ?? type.part("function.name");
  return lastNameOf(variable ?? declared)?.text;
}

const classesIn = remembered<Unit, CodeNode[]>(({ nodes }) => nodes.filter((node) => node.is("class")), []);

/** The type declarations in the files that mention a word. */
export function classesMentioning(word: string | undefined, at: CodeNode): readonly CodeNode[] {
  return word === undefined ? [] : classesByWord(projectOf(at), word);
}

const classesByWord = rememberedByWord<Project, readonly CodeNode[]>((project, word) =>
  project.mentioning(word).flatMap(classesIn),
);

const firstDeclarationOf = remembered<CodeNode, CodeNode | undefined>((type) => {
  const extended = type.part("class.extended");
  if (extended) return typesNamedBy(extended)[0];
  const { fullNameOf } = rulesOf(type);
  const fullName = type.is("class") ? fullNameOf?.(type) : undefined;
  if (!fullName) return undefined;
  const name = nameOfType(type) ?? nameOfType(type.enclosing("class") ?? type);
  return classesMentioning(name, type).find((other) => fullNameOf?.(other) === fullName);
}, undefined);

/** The type that a declaration is part of, as a Rust `impl`, a partial class or a reopened one is. */
export function canonicalType(declaration: CodeNode): CodeNode {
  return firstDeclarationOf(declaration) ?? declaration;
}

/** One scope may declare a name for several types: C#'s `Result` and `Result<T>`, or one for each platform. */
export function typesDeclaredAs({ declaration, occurrences }: Binding): CodeNode[] {
  const others = occurrences.flatMap(({ writer }) =>
    writer?.is("class") && !writer.part("class.alias") ? [writer] : [],
  );
  return [...new Set([declaration, ...others].map(canonicalType))];
}

export function declarationsOfType(type: CodeNode): CodeNode[] {
  const name = nameOfType(type);
  if (!name || type.is("call") || !(rulesOf(type).fullNameOf || type.unit.dialect.traits.ownership)) return [type];
  return classesMentioning(name, type).filter((other) => nameOfType(other) === name && canonicalType(other) === type);
}

/** The types of the project that a written type is. */
export function typesNamedBy(written: CodeNode): CodeNode[] {
  // Ruby's `class Point < Struct.new(:x, :y)`
  const isMade = written.is("call") && written.unit.dialect.traits.bareCalls;
  const holders = isMade ? holdersOf(written) : holdersOfType(typed(written));
  return known(holders).flatMap((holder) => (holder.kind === "instance" ? [holder.type] : []));
}

interface Bases {
  readonly declared: readonly CodeNode[];
  /** As they are written. */
  readonly foreign: readonly CodeNode[];
}

export const basesOf = remembered<CodeNode, Bases>(
  (type) => {
    const written = declarationsOfType(type).flatMap((declaration) => rulesOf(type).basesOf(declaration));
    return {
      declared: written.flatMap(typesNamedBy),
      foreign: written.filter((base) => typesNamedBy(base).length === 0),
    };
  },
  { declared: [], foreign: [] },
);

/** Whether a written type is on a list, with or without its package and its type arguments. */
export function isListedType(written: CodeNode, list: WordList): boolean {
  const name = lastNameOf(written.part("index.object") ?? written);
  return wordsOf(written, list).has(name?.text ?? "");
}

/** `first`, and all that `next` leads to from there. */
export function closureOf<Item>(first: readonly Item[], next: (item: Item) => readonly Item[]): Item[] {
  const found = new Set(first);
  for (const item of found) for (const other of next(item)) found.add(other);
  return [...found];
}

/** A type and all its bases. */
export function lineageOf(type: CodeNode): CodeNode[] {
  return closureOf([type], (known) => basesOf(known).declared);
}

/** The files that have a word, and can mean by it something that is declared at `declared`. */
export function unitsSeeing(declared: CodeNode, word: string, { isMember = false } = {}): readonly Unit[] {
  const project = projectOf(declared);
  const audience = modulesOf(declared).audienceOf?.(declared, word, isMember);
  return audience ? project.search(word, audience) : project.mentioning(word);
}

const directSubtypesOf = remembered<CodeNode, CodeNode[]>((type) => {
  // Ruby's `class Point < Struct.new(:x, :y)`
  if (type.parent?.is("class.base")) return [type.enclosing("class") ?? []].flat().map(canonicalType);
  const name = nameOfType(type);
  if (!name) return [];
  const audience = modulesOf(type).audienceOf?.(type, name, false);
  const units = projectOf(type).search(name, { ...audience, fits: rulesOf(type).mayBeBase });
  const derived = units.flatMap((unit) => classesThatMayExtend(name, unit));
  return derived.map(canonicalType).filter((other) => basesOf(other).declared.includes(type));
}, []);

/** Resolving every base in a file would lead to many more files. An alias stands on a line with the name itself. */
function classesThatMayExtend(name: string, unit: Unit): CodeNode[] {
  const lines = new Set(mentionsIn(unit, name).map(({ token }) => token.line));
  const near = new Set([...lines].flatMap((line) => wordsOfType(unit.file.lines.textOf(line))));
  const mayBeIt = (base: CodeNode): boolean => near.has(lastNameOf(base)?.text ?? name);
  return classesIn(unit).filter((other) => rulesOf(other).basesOf(other).some(mayBeIt));
}

/** A type and all that derive from it. */
export function subtypesOf(type: CodeNode): CodeNode[] {
  return closureOf([type], directSubtypesOf);
}

/** The types that can share an object with this one. */
export const kinOf = remembered<CodeNode, readonly CodeNode[]>(
  (type) => [...new Set(subtypesOf(type).flatMap(lineageOf))],
  [],
);

export function canBeOverloaded({ kind, node }: Binding): boolean {
  const { typed, implicitReceiver } = node.unit.dialect.traits;
  return kind === "function" && typed && implicitReceiver;
}
