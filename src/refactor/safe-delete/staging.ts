import type { Node } from "web-tree-sitter";
import { ABOUT_THE_FILE, attachedCommentsStart } from "../../match/edits/comments.js";
import { deletion, mergeDeletions } from "../../match/edits/cuts.js";
import { removeNodeEdits } from "../../match/edits/remove.js";
import type { SourceFile } from "../../syntax/source-file.js";
import type { TextEdit } from "../../syntax/text-edit.js";
import type { Workspace } from "../../workspace/workspace.js";
import { bindingOf, targetsOf } from "../analysis/bindings.js";
import type { CodeNode } from "../analysis/code-node.js";
import { quoted } from "../analysis/expressions.js";
import type { Unit } from "../analysis/unit.js";
import { refusalAt, type Warning } from "../outcome.js";
import { docTagRemovals } from "../references/doc-tags.js";
import type { Removal } from "./removal.js";

export async function stageRemoval(workspace: Workspace, removals: readonly Removal[]): Promise<Warning[]> {
  for (const unit of new Set(removals.map(({ node }) => node.unit))) {
    const own = removals.filter(({ node }) => node.unit === unit);
    const file = await workspace.parse(unit.file.path);
    if (isLeftEmpty(unit, own)) workspace.delete(file.path);
    else workspace.edit(file, removalEdits(file, own));
  }
  return removals.flatMap(({ kept }) =>
    kept ? [{ node: kept, message: `${quoted(kept)} stays, since it may have a side effect.` }] : [],
  );
}

/** A Java file is nothing without a type. */
function isLeftEmpty({ dialect, root }: Unit, removals: readonly Removal[]): boolean {
  const types = root.children.filter((child) => child.is("class"));
  return dialect.id === "java" && types.every((type) => removals.some(({ node }) => node === type));
}

function removalEdits(file: SourceFile, removals: readonly Removal[]): TextEdit[] {
  const whole = removals.filter(({ kept }) => !kept).map(({ node }) => node);
  const trimmed = removals.flatMap(({ node, kept }) =>
    kept ? [{ start: node.start, end: kept.start, text: "" }] : [],
  );
  const parsed = whole.flatMap((node) => parsedNodeOf(file, node) ?? []);
  const parameters = whole.filter((node) => node.is("parameter")).flatMap(targetsOf);
  return mergeDeletions([
    ...removeNodeEdits(file, parsed),
    ...whole.filter((node) => !parsedNodeOf(file, node)).map(entryRemoval),
    ...trimmed,
    ...whole.flatMap((node) => openingCommentEdits(file, node)),
    ...parameters.flatMap((name) => bindingOf(name) ?? []).flatMap(docTagRemovals),
  ]);
}

/** A comment that opens a file is taken for its header, unless it names the definition below or the next has one too. */
function openingCommentEdits(file: SourceFile, definition: CodeNode): TextEdit[] {
  const [first, ...others] = definition.unit.root.children;
  const name = definition.part("function.name") ?? definition.part("class.name");
  if (!first || !name || !first.contains(definition) || definition.enclosing("class", "function")) return [];
  const comment = file.text.slice(0, first.start);
  const linesAbove = comment.split("\n").slice(0, -1);
  const isAttached = comment !== "" && linesAbove.every((line) => line.trim() !== "");
  const isOwn = comment.includes(name.text) || others.some(({ start }) => attachedCommentsStart(file, start) < start);
  if (!isAttached || !isOwn || ABOUT_THE_FILE.test(comment)) return [];
  return [deletion(file, { start: 0, end: first.end, isFirst: true })];
}

/** There is none inside a macro's arguments, which the parser leaves as tokens. */
function parsedNodeOf(file: SourceFile, wanted: CodeNode): Node | undefined {
  if (wanted.enclosing("macro") || sharesType(wanted)) return undefined;
  let node = file.root.descendantForIndex(wanted.start, wanted.end);
  while (node && node.type !== wanted.type) node = node.parent;
  return node?.startIndex === wanted.start ? node : undefined;
}

/** The `width` of Go's `width, height int`. */
function sharesType(node: CodeNode): boolean {
  return node.is("declarator.target") && node.parent?.is("parameter") === true;
}

/** For an entry of a list that the parser does not know as one. */
function entryRemoval(node: CodeNode): TextEdit {
  const list = node.parent;
  const isList = list?.is("call.arguments") || sharesType(node);
  if (!list || !isList || list.tokens.some((token) => token.is("comment"))) {
    throw refusalAt(node, `${quoted(node)} cannot be removed from here.`, "Make this change by hand.");
  }
  const entries = sharesType(node) ? list.parts("declarator.target") : list.children;
  const position = entries.indexOf(node);
  const [previous, next] = [entries[position - 1], entries[position + 1]];
  if (next) return { start: node.start, end: next.start, text: "" };
  if (previous) return { start: previous.end, end: node.end, text: "" };
  return { start: list.start + 1, end: list.end - 1, text: "" };
}
