// A declaration that takes the place of a platform's or a library's where that is missing. The same code runs with
// either, so the names must stay those of the original.

import { type Binding, isLocal } from "../../analysis/bindings.js";
import type { CodeNode } from "../../analysis/code-node.js";
import type { Unit } from "../../analysis/unit.js";
import { wordsOfType } from "../../types/type.js";
import { isNameable } from "../arguments.js";
import { stemOf } from "../escapes.js";
import { memberDeclaredBy, ownerOf } from "../hierarchy.js";
import { bindingsIn, type Entity, known, type Meaning, UNSETTLED } from "../meaning.js";
import { wordOffsets } from "../mentions.js";
import { lastNameOf } from "../paths.js";
import { type Project, projectOf } from "../project.js";
import type { References } from "../references.js";
import { remembered } from "../remembered.js";
import { meaningOf, withoutAliases } from "../resolve.js";
import { modulesOf, rulesOf } from "../rules.js";

/** What is raised where a name or a library is missing. Python's failed imports are seen to by `importedInItsPlace`. */
const ERRORS_OF_ABSENCE = ["NameError", "LoadError"];

/** In a file that chooses between two imports, one of them is on an indented line, or comes after a `cfg`. */
const CONDITIONAL_IMPORT = /^[ \t]+(from|import)\s.*|\[cfg.*\s*(pub\S*\s+)?(use|mod)\s[^;]*/gm;

/** Why a declaration has the name of something outside the project, as the end of a sentence. */
export function whyStandIn(binding: Binding, { certain }: References): string | undefined {
  const isGivenByName = isNameable(binding) && certain.some(({ token }) => token.is("argument.name"));
  const subject = isGivenByName ? bindingNaming(binding.scope.part("function.name")) : binding;
  if (!subject || isLocal(subject)) return undefined;
  const own = reasonFor(subject);
  if (own) return `${subject === binding ? "it" : `\`${subject.name}\``} ${own}`;
  const isOfType = subject.isMember && !rulesOf(subject.node).isPrivate(subject);
  const type = isOfType ? bindingNaming(ownerOf(subject).part("class.name")) : undefined;
  const ofType = type && reasonFor(type);
  return ofType && `\`${type.name}\` ${ofType}`;
}

function bindingNaming(name: CodeNode | undefined): Binding | undefined {
  const token = lastNameOf(name);
  return token && (memberDeclaredBy(token) ?? token.unit.scopes.occurrenceAt(token)?.binding);
}

const reasonFor = remembered<Binding, string | undefined>((binding) => {
  const own = rulesOf(binding.node).whyStandIn?.(binding);
  if (own) return own;
  if (isFallback(binding)) return "is declared only where it is missing, so it stands in for another";
  const rival = importedInItsPlace(binding);
  return rival && `stands in for what ${rival.unit.file.path} imports on line ${rival.line}`;
}, undefined);

/** `class Set … end unless defined?(Set)`, or a definition under `except NameError`. */
function isFallback({ name, declaration }: Binding): boolean {
  if (declaration.unit.dialect.traits.typed) return false;
  const isDefinition = declaration.is("function", "class");
  const asksForIt = (outer: CodeNode): boolean =>
    isDefinition && outer.parts("branch.condition").some(({ text }) => wordsOfType(text).includes(name));
  const handlesAbsence = (outer: CodeNode): boolean =>
    outer.is("try.handler") &&
    wordsOfType(outer.children[0]?.text ?? "").some((word) => ERRORS_OF_ABSENCE.includes(word));
  const path = declaration.pathTo(declaration.enclosing("function"));
  return path.some((outer) => asksForIt(outer) || handlesAbsence(outer));
}

/** An import of a library under a name which, in the same scope, is also given to this or to its module. */
function importedInItsPlace(binding: Binding): CodeNode | undefined {
  const { node, name, isMember } = binding;
  const { importedAt } = modulesOf(node);
  if (!importedAt || isMember) return undefined;
  const isIt = (entity: Entity): boolean =>
    entity.kind === "module"
      ? bindingsIn(modulesOf(node).memberOfModule(entity, name)).some((found) => found.node === node)
      : entity.node === node;
  const meaningAt = (token: CodeNode): Meaning => withoutAliases(importedAt(token) ?? meaningOf(token));
  const isOurs = (token: CodeNode): boolean => token === node || known(meaningAt(token)).some(isIt);
  const isLibrarys = (token: CodeNode): boolean => {
    const meaning = importedAt(token);
    return meaning !== undefined && meaning !== UNSETTLED && meaning.length === 0;
  };
  return [node.unit, ...[name, stemOf(node.unit)].flatMap((word) => unitsChoosing(word, projectOf(node)))]
    .flatMap(({ root }) => namesDeclaredTwice(root))
    .filter((tokens) => tokens.some(isLibrarys) && tokens.some(isOurs))[0]
    ?.find(isLibrarys);
}

function unitsChoosing(word: string, project: Project): Unit[] {
  const importsIt = (file: string): boolean =>
    project
      .textOf(file)
      ?.match(CONDITIONAL_IMPORT)
      ?.some((line) => wordOffsets(line, word).length > 0) === true;
  return project.search(word, { accepts: importsIt });
}

/** The declarations of each name that one scope both imports and declares again. */
const namesDeclaredTwice = remembered<CodeNode, CodeNode[][]>(({ unit }) => {
  const imports = unit.scopes.bindings.filter(({ occurrences }) => occurrences.some(({ node }) => node.is("import")));
  const declarationsOf = ({ scope, name }: Binding): CodeNode[] =>
    unit.scopes
      .declaredIn(scope)
      .filter((other) => other.name === name)
      .flatMap(({ occurrences }) => occurrences.filter(({ declares }) => declares).map(({ node }) => node));
  return imports.map(declarationsOf).filter(({ length }) => length > 1);
}, []);
