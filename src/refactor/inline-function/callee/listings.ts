// The name of a function in imports and exports, and the other names that those give it.

import path from "node:path";
import type { Binding } from "../../analysis/bindings.js";
import { bindingOf } from "../../analysis/bindings.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { isExportList } from "../../languages/python/modules.js";
import { exportKeysOf } from "../../languages/typescript/modules.js";
import { isInImport } from "../../references/imports.js";
import { bindingsIn } from "../../references/meaning.js";
import { literalAround } from "../../references/mentions.js";
import { projectOf } from "../../references/project.js";
import { findReferences, refersTo } from "../../references/references.js";
import { meaningOf, withoutAliases } from "../../references/resolve.js";
import { coreOf } from "../call/anchor.js";
import type { Callee } from "./callee.js";

export function isImported(token: CodeNode): boolean {
  const value = token.enclosing("destructuring")?.parent?.part("declarator.value");
  const isRequired = value?.part("call.callee")?.text === "require";
  return isRequired || isInImport(token);
}

/** What to take out so that a module no longer exports a name, as in `export { total }` or `__all__`. */
export function exportEntryOf(token: CodeNode): CodeNode | undefined {
  const { parent, unit } = token;
  const statement = token.enclosing("statement");
  if (unit.dialect.id === "python") return isExportList(statement) ? literalAround(token) : undefined;
  if (unit.dialect.id !== "typescript" || !parent) return undefined;
  if (parent.type === "export_specifier" && !parent.child("alias")) {
    return parent.parent?.children.length === 1 ? statement : parent;
  }
  if (token.is("shorthand")) return exportKeysOf(unit.root).includes(token) ? token : undefined;
  // `exports.total = total;`
  const assignment = statement && coreOf(statement);
  const key = assignment?.part("assignment.target")?.part("member.name");
  const value = assignment?.part("assignment.value");
  const isOwnName = key?.text === token.text && value?.text === token.text;
  return key && isOwnName && exportKeysOf(unit.root).includes(key) ? statement : undefined;
}

/** The `sum` of `import { total as sum }`. */
export function aliasGivenBy(listing: CodeNode): Binding | undefined {
  const entry = listing.pathTo().find((outer) => outer.child("alias") ?? outer.type === "pair_pattern");
  const alias = entry?.child("alias") ?? entry?.child("value");
  return alias && alias.text !== listing.text ? bindingOf(alias) : undefined;
}

/** Each file gives a default export a name of its own choice. */
export function defaultImportsOf({ declaration, nameNode }: Callee): Binding[] {
  if (!declaration.parent?.is("export") || !declaration.parent.has("default")) return [];
  const { name, dir } = path.posix.parse(nameNode.unit.file.path);
  const isIt = (imported: Binding): boolean =>
    imported.node.parent?.type === "import_clause" &&
    refersTo({ meaning: withoutAliases([imported]) }, bindingsIn(meaningOf(nameNode)));
  return projectOf(nameNode)
    .mentioning(name === "index" ? path.posix.basename(dir) : name)
    .flatMap(({ scopes }) => scopes.bindings.filter(isIt));
}

export function usesOfAlias(alias: Binding): CodeNode[] {
  const { certain, doubtful } = findReferences([alias]);
  return [...certain, ...doubtful].map(({ token }) => token).filter((token) => token !== alias.node);
}
