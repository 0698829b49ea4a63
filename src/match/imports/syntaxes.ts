import type { Node } from "web-tree-sitter";
import { InputError } from "../../errors.js";
import type { Grammar } from "../../syntax/grammar.js";
import type { Language } from "../../syntax/languages.js";
import { SourceFile } from "../../syntax/source-file.js";
import { codeChildren, extentOf, holds } from "../edits/nodes.js";
import type { Imported, ImportSyntax } from "./import-syntax.js";
import { csharp } from "./languages/csharp.js";
import { go } from "./languages/go.js";
import { java } from "./languages/java.js";
import { javascript } from "./languages/javascript/syntax.js";
import { python } from "./languages/python.js";
import { ruby } from "./languages/ruby.js";
import { rust } from "./languages/rust.js";

const SYNTAXES: ReadonlyMap<string, ImportSyntax> = new Map(
  Object.entries({ typescript: javascript, tsx: javascript, javascript, python, go, rust, java, csharp, ruby }),
);

export function importSyntax({ id, name }: Language): ImportSyntax {
  const syntax = SYNTAXES.get(id);
  if (syntax) return syntax;
  throw new InputError(`Regraft does not handle imports in ${name}.`, {
    remedy: `It does in ${[...SYNTAXES.keys()].join(", ")}. Elsewhere, use \`rewrite\` or \`append\`.`,
  });
}

/** Calls `work` with what a user's import statement, or several, would bring in. A last semicolon may be left out. */
export function withWantedImports<Result>(
  grammar: Grammar,
  statement: string,
  work: (wanted: Imported[]) => Result,
): Result {
  const syntax = importSyntax(grammar.language);
  for (const text of [`${statement.trim()}\n`, `${statement.trim()};\n`]) {
    const parsed = SourceFile.parse(grammar, "statement", text);
    try {
      const wanted = syntax.read(parsed);
      const isAllImports = codeChildren(parsed.root).every((node) => !node.isNamed || holdsImport(node, wanted));
      if (!parsed.root.hasError && wanted.length > 0 && isAllImports) return work(wanted);
    } finally {
      parsed.dispose();
    }
  }
  throw new InputError(`This is no ${grammar.language.name} import: ${statement}`, {
    remedy: `Write the whole statement, as in: ${syntax.example}`,
  });
}

export function isSameImport(a: Imported, b: Imported): boolean {
  return a.module === b.module && a.name === b.name && a.alias === b.alias && a.flavour === b.flavour;
}

export function holdsImport(node: Node, imports: readonly Imported[]): boolean {
  return imports.some(({ statement }) => holds(extentOf(node), extentOf(statement)));
}
