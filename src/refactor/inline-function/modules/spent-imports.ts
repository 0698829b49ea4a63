// The imports that a file no longer needs once its calls, or the definition, are gone.

import path from "node:path";
import { addImportEdits } from "../../../match/imports/add.js";
import type { Imported } from "../../../match/imports/import-syntax.js";
import { removeImportEdits } from "../../../match/imports/remove.js";
import { importSyntax, isSameImport } from "../../../match/imports/syntaxes.js";
import { isUsed } from "../../../match/imports/uses.js";
import type { SourceFile } from "../../../syntax/source-file.js";
import type { Workspace } from "../../../workspace/workspace.js";
import type { CodeNode } from "../../analysis/code-node.js";
import type { Unit } from "../../analysis/unit.js";
import { refusalAt } from "../../outcome.js";
import type { Mention } from "../../references/mentions.js";
import { isText, mentionsIn } from "../../references/mentions.js";
import { qualifierOf } from "../../references/paths.js";
import { projectOf } from "../../references/project.js";
import { wordsOfType } from "../../types/type.js";
import { coreOf } from "../call/anchor.js";
import type { Callee } from "../callee/callee.js";
import { isImported } from "../callee/listings.js";
import { languageOf } from "../languages.js";

const WILDCARDS = ["import *", "::*"];

interface EditedFile {
  readonly original: SourceFile;
  /** Where it listed the function, if that is deleted. */
  readonly gone: readonly CodeNode[];
  readonly callee: Callee;
}

export async function removeSpentImports(workspace: Workspace, edited: EditedFile): Promise<SourceFile> {
  const { original, gone, callee } = edited;
  const syntax = importSyntax(original.language);
  let file = await workspace.parse(original.path);
  if (file.text === original.text && gone.length === 0) return file;
  const ofDeleted = gone.filter(isImported).map((token) => importHolding(token, original, callee));
  const unused = newlyUnused(original, file).filter((imported) => !mayBeNeededUnnamed(imported, edited));
  const removals = [
    ...ofDeleted.map((imported) => ({ imported, ifUnused: false })),
    ...unused.map((imported) => ({ imported, ifUnused: true })),
  ];
  for (const { imported, ifUnused } of removals) {
    file = workspace.edit(file, removeImportEdits(file, syntax.print(imported, original), { ifUnused }).edits);
  }

  const mayStopLoading = original.path !== callee.body.unit.file.path && actsWhenLoaded(callee.body.unit);
  for (const { imported } of mayStopLoading ? removals : []) {
    const isStillLoaded = importsIn(file).some(({ module }) => module === imported.module);
    const statement = isStillLoaded ? undefined : languageOf(callee.body).modules.loading?.(imported);
    if (statement) file = workspace.edit(file, addImportEdits(file, statement));
  }
  return file;
}

function importsIn(file: SourceFile): Imported[] {
  const syntax = importSyntax(file.language);
  return [...syntax.read(file), ...(syntax.readNested?.(file) ?? [])];
}

function importHolding(token: CodeNode, file: SourceFile, { name }: Callee): Imported {
  const imported = importsIn(file).find(({ node }) => node.startIndex <= token.start && token.end <= node.endIndex);
  if (imported) return imported;
  throw refusalAt(token, `\`${name}\` is imported here in a way that cannot be taken out.`, "Leave out `--delete`.");
}

/** An import that was unused before is none of this step's business. */
function newlyUnused(before: SourceFile, after: SourceFile): Imported[] {
  const syntax = importSyntax(before.language);
  const [old, present] = [importsIn(before), importsIn(after)];
  const wasUsed = ({ local }: Imported): boolean =>
    old.some((imported) => imported.local === local && isUsed(before, syntax, imported, old));
  const unused = present.filter((imported) => !isUsed(after, syntax, imported, present) && wasUsed(imported));
  return old.filter((imported) => unused.some((other) => isSameImport(imported, other)));
}

/** In Python and Rust another file can import what this one does. A Rust trait is used by calling its methods. */
function mayBeNeededUnnamed({ local = "" }: Imported, { original, callee }: EditedFile): boolean {
  const { id } = callee.body.unit.dialect;
  const project = projectOf(callee.body);
  if (id !== "python" && id !== "rust") return false;
  if (id === "rust" && project.mentioning(`trait ${local}`).length > 0) return true;
  const ownNames = namesOfModule(original.path);
  const takesFromHere = (mention: Mention): boolean => {
    const statement = mention.token.pathTo().findLast((outer) => outer.parent && isImported(outer));
    // A test may name it in a string, as in `patch("cart.total")`.
    const source = statement ?? (isText(mention.token) ? mention.token : qualifierOf(mention.token));
    return source !== undefined && wordsOfType(source.text).some((word) => ownNames.includes(word));
  };
  const mayTakeIt = (unit: Unit): boolean =>
    mentionsIn(unit, local).some(takesFromHere) || WILDCARDS.some((mark) => unit.file.text.includes(mark));
  return project.mentioning(local).some((unit) => unit.file.path !== original.path && mayTakeIt(unit));
}

/** The words by which other files may name the module of a file. */
function namesOfModule(file: string): string[] {
  const { name, dir } = path.posix.parse(file);
  if (name === "main" || name === "lib") return [name, "super", "crate"];
  return [name === "mod" || name === "__init__" ? path.posix.basename(dir) : name, "super"];
}

/** Whether a module makes a call at its top level, or has Go's `init`. */
function actsWhenLoaded({ root }: Unit): boolean {
  const acts = (statement: CodeNode): boolean =>
    coreOf(statement).is("call", "await") ||
    (root.unit.dialect.id === "go" && statement.part("function.name")?.text === "init");
  return root.children.some(acts);
}
