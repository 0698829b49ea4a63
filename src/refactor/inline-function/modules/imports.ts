// What the files of a callee and of its caller import.

import path from "node:path";
import type { Imported } from "../../../match/imports/import-syntax.js";
import { importSyntax, isSameImport } from "../../../match/imports/syntaxes.js";
import type { Binding } from "../../analysis/bindings.js";
import type { CodeNode } from "../../analysis/code-node.js";
import type { Unit } from "../../analysis/unit.js";
import type { Entity, Meaning } from "../../references/meaning.js";
import { bindingsIn, known } from "../../references/meaning.js";
import { lastNameOf } from "../../references/paths.js";
import { folderOf, projectOf } from "../../references/project.js";
import { lookUp, meaningOf, memberOfModule, withoutAliases } from "../../references/resolve.js";
import type { Site } from "../call/site.js";
import { languageOf } from "../languages.js";

const read = new WeakMap<Unit, Imported[]>();

/** The imports that hold for all of a node's file. */
export function importsAt({ unit }: CodeNode): Imported[] {
  const imports = read.get(unit) ?? importSyntax(unit.file.language).read(unit.file);
  read.set(unit, imports);
  return imports;
}

/** Whether the caller's file has an import, or another that gives as much. */
export function hasImport({ node }: Site, wanted: Imported): boolean {
  const { covers } = importSyntax(node.unit.file.language);
  return importsAt(node).some((present) => isSameImport(present, wanted) || covers?.(present, wanted));
}

export function statementFor(imported: Imported, { node }: Site): string {
  const { file } = node.unit;
  return importSyntax(file.language).print(imported, file);
}

/** Whether the body moves to where other names are in sight. */
export function isInOtherModule({ callee: { definition }, node }: Site): boolean {
  return definition.unit !== node.unit || languageOf(node).modules.areApart?.(definition, node) === true;
}

export function exposes(modules: Meaning, declaration: Binding, at: CodeNode): boolean {
  const members = known(modules).flatMap((module) =>
    module.kind === "module" ? bindingsIn(withoutAliases(memberOfModule(module, declaration.name, at))) : [],
  );
  return members.some(({ node }) => node === declaration.node);
}

/** What the caller writes before the dot for the module of a declaration: the `tax` of `tax.rate()`. */
export function qualifierFor(declaration: Binding, { call, node }: Site): string | undefined {
  // A module that only imports the name may keep it private, or cease to import it.
  const isItsModule = (meaning: Meaning): boolean =>
    known(withoutAliases(meaning)).some(
      (module) => declares(module, declaration) && exposes([module], declaration, node),
    );
  const last = lastNameOf(call.receiver);
  if (call.receiver && last && isItsModule(meaningOf(last))) return call.receiver.text;
  return importsAt(node)
    .flatMap(({ local }) => local ?? [])
    .find((local) => isItsModule(lookUp(local, node, "value")));
}

function declares(module: Entity, { node, scope }: Binding): boolean {
  if (module.kind !== "module") return false;
  const { dir, name } = path.posix.parse(node.unit.file.path);
  return module.scope ? module.scope === scope : [folderOf(node), path.posix.join(dir, name)].includes(module.id);
}

/** Whether two nodes are under one manifest, such as `package.json`, and so have the same libraries. */
export function areInOnePackage(a: CodeNode, b: CodeNode, manifestEnding: string): boolean {
  const folders = projectOf(a)
    .allFiles.filter((file) => file.endsWith(manifestEnding))
    .map((file) => file.slice(0, file.lastIndexOf("/") + 1));
  return folders.every((folder) => a.unit.file.path.startsWith(folder) === b.unit.file.path.startsWith(folder));
}
