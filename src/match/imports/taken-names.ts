import type { Node } from "web-tree-sitter";
import { Refusal } from "../../errors.js";
import type { SourceFile } from "../../syntax/source-file.js";
import { importData } from "./import-data.js";
import type { Imported, ImportSyntax } from "./import-syntax.js";
import { holdsImport } from "./syntaxes.js";

/** Refuses to import a name that another import, or a top-level declaration, has already. */
export function refuseTakenName(
  file: SourceFile,
  syntax: ImportSyntax,
  present: readonly Imported[],
  wanted: Imported,
): void {
  const { local, module } = wanted;
  if (local === undefined) return;
  const rival = present.find((other) => other.local === local && !syntax.mayShareName?.(other, wanted));
  const code = file.root.namedChildren.filter((node) => !holdsImport(node, present));
  const taken = rival?.node ?? code.flatMap((node) => declaredNames(file, node)).find(({ text }) => text === local);
  if (!taken) return;
  throw new Refusal(`\`${local}\` already means something else here, so it cannot be imported from ${module}.`, {
    where: file.locate(taken.startIndex),
    remedy: "Import it under another name, remove the other one first, or leave this file out.",
  });
}

function declaredNames(file: SourceFile, node: Node): Node[] {
  const fields = importData(file.language).declares[node.type];
  if (!fields) return [];
  const parts = fields.length === 0 ? node.namedChildren : fields.flatMap((field) => node.childrenForFieldName(field));
  // What a statement merely holds, such as a lone name, it does not declare.
  const isName = (part: Node): boolean => part.type.includes("identifier") && !node.type.endsWith("statement");
  return parts.flatMap((part) => (isName(part) ? [part] : declaredNames(file, part)));
}
