// Before: import { info } from "./log.js";        with import { warn } from "./log.js"
// After:  import { info, warn } from "./log.js";

import type { Grammar } from "../../syntax/grammar.js";
import type { SourceFile } from "../../syntax/source-file.js";
import type { TextEdit } from "../../syntax/text-edit.js";
import { editSyntax } from "../edits/edit-syntax.js";
import { type Editor, editInTurn } from "../edits/in-turn.js";
import type { Imported, ImportSyntax } from "./import-syntax.js";
import { codeAfterPreamble, placeAmong } from "./place.js";
import { holdsImport, importSyntax, isSameImport, withWantedImports } from "./syntaxes.js";
import { refuseTakenName } from "./taken-names.js";
import { usesOf } from "./uses.js";

/** Throws unless `statement` is an import that Regraft can add or remove in this language. */
export function checkImport(grammar: Grammar, statement: string): void {
  withWantedImports(grammar, statement, () => undefined);
}

/** Adds what the file does not import yet. Refuses a name that the file already uses for something else. */
export function addImportEdits(file: SourceFile, statement: string): TextEdit[] {
  const syntax = importSyntax(file.language);
  return withWantedImports(file.grammar, statement, (wanted) => {
    const editors = wanted.map(
      (one): Editor =>
        (current) =>
          addOne(current, syntax, one),
    );
    return editInTurn(file, editors);
  });
}

function addOne(file: SourceFile, syntax: ImportSyntax, wanted: Imported): TextEdit[] {
  const present = syntax.read(file);
  const bound = [...present, ...(syntax.readGuarded?.(file) ?? [])];
  if (bound.some((imported) => isSameImport(imported, wanted) || syntax.covers?.(imported, wanted))) return [];
  refuseTakenName(file, syntax, bound, wanted);

  const leading = leadingImports(file, syntax, present);
  const hosts = [...leading, ...laterHosts(file, syntax, present, wanted).filter((host) => !leading.includes(host))];
  const lines = leading.filter(({ statement }, index) => statement.id !== leading[index - 1]?.statement.id);
  return syntax.join?.(file, hosts, wanted) ?? placeAmong(file, syntax, lines, wanted, syntax.print(wanted, file));
}

/** The imports above the first code. Where imports run in order, a later one would come too late for that code. */
function leadingImports(file: SourceFile, syntax: ImportSyntax, present: readonly Imported[]): Imported[] {
  const { leading: attributes } = editSyntax(file);
  const code = codeAfterPreamble(file, syntax).find(
    (node) => !holdsImport(node, present) && !attributes.includes(node.type),
  );
  return present.filter(({ statement }) => !code || statement.startIndex < code.startIndex);
}

/** Imports of the same module that come in time for the name, wherever they stand. The code above may set them up. */
function laterHosts(
  file: SourceFile,
  syntax: ImportSyntax,
  present: readonly Imported[],
  wanted: Imported,
): Imported[] {
  const firstUse = usesOf(file, syntax, wanted, present)[0]?.start ?? 0;
  return present.filter(({ module, statement }) => module === wanted.module && statement.endIndex <= firstUse);
}
