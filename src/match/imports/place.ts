import type { Node } from "web-tree-sitter";
import type { SourceFile } from "../../syntax/source-file.js";
import type { TextEdit } from "../../syntax/text-edit.js";
import { attachedCommentsStart, isAboutNextLine, trailingCommentEnd } from "../edits/comments.js";
import { editSyntax } from "../edits/edit-syntax.js";
import {
  attributesOf,
  codeChildren,
  endOfTextBefore,
  endsLine,
  insertion,
  restOfLine,
  spanOf,
} from "../edits/nodes.js";
import { importData } from "./import-data.js";
import type { Imported, ImportSyntax } from "./import-syntax.js";
import { sortedIndex } from "./join-list.js";

const BLANK_LINE = /\n[ \t\r]*\n/;

/** Puts `text` on a line of its own among `lines`, one import for each line there is: in its group, and in order. */
export function placeAmong(
  file: SourceFile,
  syntax: ImportSyntax,
  lines: readonly Imported[],
  wanted: Imported,
  text: string,
): TextEdit[] {
  const blocks = blocksOf(file, lines);
  const peers = peersOf(syntax, blocks, wanted);
  const lastPeer = peers.at(-1);
  if (lastPeer) {
    const next = peers[indexAmong(syntax, peers, wanted)];
    if (!next) return [after(file, lastPeer.statement, "\n", text)];
    return [before(file, next.statement, `${text}\n`, next === peers[0] ? "heading" : "own")];
  }

  const isMixed = blocks.some((block) => new Set(block.map(syntax.group)).size > 1);
  const gap = !isMixed && (syntax.separatesGroups || blocks.length > 1) ? "\n\n" : "\n";
  const previous = lines.findLast((line) => syntax.group(line) < syntax.group(wanted));
  if (previous) return [after(file, previous.statement, gap, text)];
  const [first] = lines;
  return [first ? before(file, first.statement, text + gap, "own") : placeFirst(file, syntax, text)];
}

/** The lines of the wanted import's group, in the block whose modules are most like it; of equals, the last. */
function peersOf(syntax: ImportSyntax, blocks: readonly Imported[][], wanted: Imported): Imported[] {
  const likeness = (block: readonly Imported[]): number =>
    Math.max(...block.map((line) => sharedLength(line.module, wanted.module)));
  const candidates = blocks
    .map((block) => block.filter((line) => syntax.group(line) === syntax.group(wanted)))
    .filter((block) => block.length > 0);
  return candidates.toSorted((a, b) => likeness(a) - likeness(b)).at(-1) ?? [];
}

function indexAmong({ sortKey }: ImportSyntax, peers: readonly Imported[], wanted: Imported): number {
  const keyOf = (imported: Imported): string => sortKey?.(imported) ?? imported.module;
  const index = sortedIndex(peers.map(keyOf), keyOf(wanted));
  if (sortKey) return index;
  // Where tools do not sort them, an import that is there for its effect may need to run before the others.
  const lastForEffect = peers.findLastIndex(({ local, name }) => local === undefined && name === "");
  return Math.max(index, lastForEffect + 1);
}

/** The top-level nodes that need not stay above the imports. */
export function codeAfterPreamble(file: SourceFile, syntax: ImportSyntax): Node[] {
  const { preamble } = importData(file.language);
  return codeChildren(file.root).filter(
    (node) => node.isNamed && !preamble.includes(node.type) && !syntax.isPreamble?.(node),
  );
}

/** Runs of lines with no blank one between them. */
function blocksOf(file: SourceFile, lines: readonly Imported[]): Imported[][] {
  const blocks: Imported[][] = [];
  for (const line of lines) {
    const previous = blocks.at(-1)?.at(-1);
    const isApart =
      !previous || BLANK_LINE.test(file.text.slice(spanOf(file, previous.statement).end, line.statement.startIndex));
    if (isApart) blocks.push([line]);
    else blocks.at(-1)?.push(line);
  }
  return blocks;
}

/** How many leading segments of two module paths agree. */
function sharedLength(a: string, b: string): number {
  const [left, right] = [a.split(/[./:]+/), b.split(/[./:]+/)];
  const differs = left.findIndex((segment, index) => segment !== right[index]);
  return differs < 0 ? left.length : differs;
}

/** The comments above the statement are its own, or its group's heading unless they instruct a tool about that line. */
function before(file: SourceFile, statement: Node, text: string, comments: "own" | "heading"): TextEdit {
  const codeStart = (attributesOf(file, statement)[0] ?? statement).startIndex;
  const commentsStart = attachedCommentsStart(file, codeStart);
  const staysWithStatement = comments === "own" || isAboutNextLine(file.text.slice(commentsStart, codeStart));
  const start = staysWithStatement ? commentsStart : codeStart;
  return insertion(start, text + file.lines.indentAt(start));
}

function after(file: SourceFile, statement: Node, gap: string, text: string): TextEdit {
  const codeEnd = trailingCommentEnd(file, spanOf(file, statement).end);
  // Spaces at the end of the line stay on it.
  const end = endsLine(file, codeEnd) ? codeEnd + restOfLine(file, codeEnd).length : codeEnd;
  return insertion(end, gap + file.lines.indentAt(statement.startIndex) + text);
}

/** The first import of a file: below its header and preamble, above the first code and that code's own comments. */
function placeFirst(file: SourceFile, syntax: ImportSyntax, text: string): TextEdit {
  const [code] = codeAfterPreamble(file, syntax);
  const end = code ? attachedCommentsStart(file, code.startIndex) : file.text.length;
  const start = endOfTextBefore(file, end);
  const above = start > 0 ? "\n\n" : "";
  if (!code) return { start, end, text: `${above}${text}\n` };
  const isDefinition = editSyntax(file).indentedBlocks && code.type.endsWith("definition");
  const indent = file.lines.indentAt(end);
  return { start, end, text: above + indent + text + "\n".repeat(isDefinition ? 3 : 2) + indent };
}
