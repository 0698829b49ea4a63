// Before: import { debounce, sleep } from "./timing";        with import { debounce } from "./timing"
// After:  import { sleep } from "./timing";

import type { Node } from "web-tree-sitter";
import type { SourceFile } from "../../syntax/source-file.js";
import type { TextEdit } from "../../syntax/text-edit.js";
import type { Note } from "../../workspace/report.js";
import { attachedCommentsStart, isAboutNextLine } from "../edits/comments.js";
import { extentOf, holds, spanOf } from "../edits/nodes.js";
import { removeNodeEdits } from "../edits/remove.js";
import { type Imported, type ImportSyntax, isWholeModule } from "./import-syntax.js";
import { importSyntax, withWantedImports } from "./syntaxes.js";
import { isUsed } from "./uses.js";

export interface ImportRemoval {
  readonly edits: TextEdit[];
  readonly notes: Note[];
}

/** Takes out what `statement` names. With `ifUnused`, only what the file is known not to use. */
export function removeImportEdits(file: SourceFile, statement: string, { ifUnused = false } = {}): ImportRemoval {
  const syntax = importSyntax(file.language);
  const present = [...syntax.read(file), ...(syntax.readNested?.(file) ?? [])];
  const named = withWantedImports(file.grammar, statement, (wanted) =>
    present.filter((imported) => wanted.some((one) => isNamedBy(imported, one, ifUnused))),
  );
  const used = named.filter((imported) => isUsed(file, syntax, imported, present));
  const note = ({ node }: Imported, level: Note["level"], message: string): Note => {
    return { level, message, where: file.locate(node.startIndex) };
  };
  if (!ifUnused) {
    const warn = (imported: Imported): Note =>
      note(imported, "warning", `The import of \`${imported.local}\` was removed, but the name is still used.`);
    return { edits: removalEdits(file, syntax, present, named), notes: used.map(warn) };
  }
  const unseen = named.filter((imported) => !used.includes(imported));
  const unknowable = unseen.filter(
    (imported) => imported.local === undefined || syntax.isUsedUnnamed?.(file, imported),
  );
  const unused = unseen.filter((imported) => !unknowable.includes(imported));
  const excuse = (imported: Imported): Note =>
    note(imported, "skipped", "Syntax cannot tell whether this import is used, so it stays.");
  return { edits: removalEdits(file, syntax, present, unused), notes: unknowable.map(excuse) };
}

function isNamedBy(imported: Imported, wanted: Imported, ifUnused: boolean): boolean {
  const flavourOf = ({ flavour }: Imported): string | undefined => (flavour === "type" ? undefined : flavour);
  if (imported.module !== wanted.module || imported.name !== wanted.name) return false;
  if (flavourOf(imported) !== flavourOf(wanted)) return false;
  // Under another name it is still that import, but only a check for uses makes it safe to take out.
  const asksForAlias = wanted.alias !== undefined && !isWholeModule(wanted);
  return imported.alias === wanted.alias || (ifUnused && !asksForAlias);
}

function removalEdits(
  file: SourceFile,
  syntax: ImportSyntax,
  present: readonly Imported[],
  doomed: readonly Imported[],
): TextEdit[] {
  const kept = present.filter((imported) => !doomed.includes(imported));
  const holdsKept = (node: Node): boolean => kept.some((other) => holds(extentOf(node), extentOf(other.node)));
  // The largest part of the statement that holds nothing to keep: a name, an emptied pair of braces, or all of it.
  const nodes = doomed.map(({ node, statement }) => {
    let part = node;
    while (part.id !== statement.id && part.parent && !holdsKept(part.parent)) part = part.parent;
    return part;
  });
  const keepComments = nodes.some((node) => headsOthers(file, node, kept)) ? "above" : false;
  const unbraced = new Map<number, TextEdit>();
  for (const { parent } of nodes) {
    const edit = parent && parent.type === syntax.bracedList ? withoutBraces(file, parent, nodes, kept) : undefined;
    if (parent && edit) unbraced.set(parent.id, edit);
  }
  const others = nodes.filter(({ parent }) => !unbraced.has(parent?.id ?? 0));
  return [...unbraced.values(), ...removeNodeEdits(file, others, { keepComments })];
}

/** `{C, D}` less C is `D`. */
function withoutBraces(
  file: SourceFile,
  list: Node,
  doomed: readonly Node[],
  kept: readonly Imported[],
): TextEdit | undefined {
  const [only, second] = list.namedChildren.filter((child) => !doomed.some(({ id }) => id === child.id));
  const isPlainName = only && !second && only.text !== "self" && kept.some(({ node }) => node.id === only.id);
  return isPlainName ? { ...spanOf(file, list), text: only.text } : undefined;
}

/** A comment above the first of several imports is their heading, and stays. */
function headsOthers(file: SourceFile, node: Node, kept: readonly Imported[]): boolean {
  const comments = file.text.slice(attachedCommentsStart(file, node.startIndex), node.startIndex);
  const nextLine = file.lines.lineAt(spanOf(file, node).end) + 1;
  const isFollowed = kept.some(({ statement }) => file.lines.lineAt(statement.startIndex) === nextLine);
  return comments !== "" && isFollowed && !isAboutNextLine(comments);
}
