import type { Unit } from "../analysis/unit.js";
import { classNamed } from "./members.js";
import { typeDataOf } from "./standard-library.js";
import { type Type, wordsOfType } from "./type.js";

/** Whether a file can write a type without a new import. It may come from the library, or from another file. */
export function isNameable(unit: Unit, type: Type): boolean {
  const { scalars, immutable = "", imported = "" } = typeDataOf(unit);
  const isBuiltIn = (word: string): boolean => `${scalars} ${immutable}`.split(" ").includes(word);
  const isWritten = (word: string): boolean => unit.nodes.some((node) => node.is("name") && node.text === word);
  const needsImport = (word: string): boolean => {
    if (imported.split(" ").includes(word)) return !isImportedWholesale(unit, word);
    if (isBuiltIn(word)) return false;
    const declaration = classNamed(unit, word);
    // A package's own top-level types need no import. A TypeScript module has no package.
    if (declaration)
      return declaration.unit !== unit && (!unit.dialect.traits.typed || declaration.enclosing("class") !== undefined);
    return unit
      .neighbours(word)
      .some(({ scopes }) => scopes.bindings.some(({ name, kind }) => name === word && kind === "import"));
  };
  return wordsOfType(type).every((word) => scalars.split(" ").includes(word) || isWritten(word) || !needsImport(word));
}

/** Whether `import java.util.*;`, or a `using` of a namespace, brings in a name of the library. */
function isImportedWholesale(unit: Unit, word: string): boolean {
  const sources = Object.entries(typeDataOf(unit).importedBy ?? {}).filter(([, words]) =>
    words.split(" ").includes(word),
  );
  const imports = sources.flatMap(([source]) => [`import ${source};`, `using ${source};`]);
  return unit.root.children.some(({ text }) => imports.includes(text));
}
