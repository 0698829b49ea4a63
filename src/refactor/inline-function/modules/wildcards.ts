// A name that no file declares is built in, or comes from a library by an import such as `java.util.*`.

import type { Imported } from "../../../match/imports/import-syntax.js";
import { languageData } from "../../../syntax/language-files.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { mentionsIn } from "../../references/mentions.js";
import type { Site } from "../call/site.js";
import type { Spelling } from "../language.js";
import { hasImport, importsAt, statementFor } from "./imports.js";

/** The content of `grammars/<id>/namespaces.json`: lines of well-known names by their module, `""` for built in. */
type Namespaces = Record<string, readonly string[]>;

export function homeOf(name: CodeNode): string | undefined {
  const namespaces = languageData<Namespaces>(name.unit.file.language, "namespaces") ?? {};
  return Object.entries(namespaces).find(([, lines]) => lines.some((line) => line.split(" ").includes(name.text)))?.[0];
}

/** The imports of all of a module that the callee's file has and the caller's lacks. */
export function missingWildcards(site: Site): Imported[] {
  const isWildcard = ({ name, alias }: Imported): boolean => (name === "*" && !alias) || alias === ".";
  return importsAt(site.callee.body).filter((imported) => isWildcard(imported) && !hasImport(site, imported));
}

/** Undefined where it cannot be told which import brings the name. */
export function spellingOfUndeclared(name: CodeNode, site: Site): Spelling | undefined {
  const missing = missingWildcards(site);
  const home = homeOf(name);
  if (home === undefined) {
    return missing.length === 0 || isUsedUndeclared(name.text, site) ? { text: name.text } : undefined;
  }
  const wildcard = missing.find(({ module }) => module === home);
  return { text: name.text, import: wildcard && statementFor(wildcard, site) };
}

/** Whether the caller's file uses a name that it does not declare. */
export function isUsedUndeclared(name: string, { node: { unit } }: Site): boolean {
  return mentionsIn(unit, name).some(({ token }) => {
    const occurrence = unit.scopes.occurrenceAt(token);
    return occurrence !== undefined && occurrence.binding === undefined;
  });
}
