import { bindingOf, isVariable } from "../analysis/bindings.js";
import type { Unit } from "../analysis/unit.js";
import { hasWord } from "../languages/word-lists.js";
import { classNamed } from "./members.js";
import { typeDataOf } from "./standard-library.js";
import { type Type, wordsOfType } from "./type.js";

/** Whether a file can write a type without a new import. It may come from the library, or from another file. */
export function isNameable(unit: Unit, type: Type): boolean {
  const { packageVariables } = unit.dialect.traits;
  return wordsOfType(type).every((word) => {
    if (packageVariables && type.includes(`${word}.`)) return usesPackage(unit, word);
    return hasWord(typeDataOf(unit).scalars, word) || isWritten(unit, word) || !needsImport(unit, word);
  });
}

/** A Go file uses each package that it imports. */
function usesPackage({ nodes }: Unit, name: string): boolean {
  return nodes.some((node) => node.is("name") && node.text === name && !isVariable(bindingOf(node)));
}

function isWritten({ nodes }: Unit, word: string): boolean {
  return nodes.some((node) => node.is("name") && node.text === word);
}

function needsImport(unit: Unit, word: string): boolean {
  const { immutable, imported } = typeDataOf(unit);
  if (hasWord(imported, word)) return !isImportedWholesale(unit, word);
  if (hasWord(immutable, word)) return false;
  const declaration = classNamed(unit, word);
  if (!declaration) return unit.neighbours(word).some((other) => importsName(other, word));
  // A package's own top-level types need no import. A TypeScript module has no package.
  const isOfPackage = unit.dialect.traits.typed && !declaration.enclosing("class");
  return declaration.unit !== unit && !isOfPackage;
}

function importsName({ scopes }: Unit, word: string): boolean {
  return scopes.bindings.some(({ name, kind }) => name === word && kind === "import");
}

/** Whether `import java.util.*;`, or a `using` of a namespace, brings in a name of the library. */
function isImportedWholesale(unit: Unit, word: string): boolean {
  const sources = Object.entries(typeDataOf(unit).importedBy ?? {}).filter(([, words]) => hasWord(words, word));
  const imports = sources.flatMap(([source]) => [`import ${source};`, `using ${source};`]);
  return unit.root.children.some(({ text }) => imports.includes(text));
}
