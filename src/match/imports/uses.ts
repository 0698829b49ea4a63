import type { Node } from "web-tree-sitter";
import type { SourceFile } from "../../syntax/source-file.js";
import type { Span } from "../../syntax/text-edit.js";
import { isTextLike } from "../edits/kind-names.js";
import { extentOf, holds, isComment, isInField, nodeAround } from "../edits/nodes.js";
import { importData } from "./import-data.js";
import type { Imported, ImportSyntax } from "./import-syntax.js";

const OWN_MODULES = ["self", "super", "crate"];
const NAME_CHARACTER = /[\p{L}\p{N}_$]/u;

/**
 * Where the file uses the name of an import. It errs towards a use: a local variable of the same name counts, since
 * keeping an import breaks nothing.
 */
export function usesOf(
  file: SourceFile,
  syntax: ImportSyntax,
  imported: Imported,
  present: readonly Imported[],
): Span[] {
  const isUse = (word: Span): boolean => {
    const owner = present.find(({ statement }) => holds(extentOf(statement), word));
    if (owner && !syntax.buildsOn?.(owner, imported)) return false;
    const node = nodeAround(file, word);
    const text = isTextLike(node) ? node : [node.parent, node].find((each) => each && isComment(each));
    if (text) return syntax.isUseInText?.(text, file.text.slice(text.startIndex, word.start)) ?? false;
    return !isMember(file, node);
  };
  return imported.local === undefined ? [] : occurrencesOf(imported.local, file.text).filter(isUse);
}

export function isUsed(
  file: SourceFile,
  syntax: ImportSyntax,
  imported: Imported,
  present: readonly Imported[],
): boolean {
  return usesOf(file, syntax, imported, present).length > 0;
}

function occurrencesOf(name: string, text: string): Span[] {
  const words: Span[] = [];
  for (let start = text.indexOf(name); start >= 0; start = text.indexOf(name, start + 1)) {
    const end: number = start + name.length;
    if (!NAME_CHARACTER.test(text.charAt(start - 1) + text.charAt(end))) words.push({ start, end });
  }
  return words;
}

function isMember(file: SourceFile, node: Node): boolean {
  const { memberKinds, memberFields } = importData(file.language);
  const { parent } = node;
  if (memberKinds.includes(node.type)) return true;
  const field = parent && memberFields[parent.type];
  if (!parent || !field || !isInField(node, [field])) return false;
  // Java's `name()` is a member of nothing, and Rust's `super::Name` may lead back to the import.
  const isBareCall = parent.startIndex === node.startIndex && parent.childForFieldName("arguments") !== null;
  return !isBareCall && !OWN_MODULES.includes(parent.firstChild?.type ?? "");
}
