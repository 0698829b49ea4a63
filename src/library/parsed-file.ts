import fs from "node:fs";
import type { Node } from "web-tree-sitter";
import { codeOf, InputError, messageOf } from "../errors.js";
import type { Match } from "../match/match.js";
import { compileQuery } from "../match/queries/query.js";
import { loadGrammar } from "../syntax/grammar.js";
import { findLanguage, languageOfPath } from "../syntax/languages.js";
import type { Position } from "../syntax/lines.js";
import { JobQueries } from "../syntax/queries.js";
import { SourceFile } from "../syntax/source-file.js";
import { syntaxErrors } from "../syntax/syntax-errors.js";
import { sortEdits, type TextEdit } from "../syntax/text-edit.js";
import { checkedEdit } from "../workspace/checked-edit.js";
import { decodeText } from "../workspace/encoding.js";

/** A node of a syntax tree. `start` and `end` are offsets into the file's text, as `slice` takes them. */
export interface SyntaxNode {
  readonly kind: string;
  readonly text: string;
  readonly start: number;
  readonly end: number;
  readonly range: { readonly start: Position; readonly end: Position };
  readonly parent: SyntaxNode | undefined;
  /** Without punctuation and keywords. */
  readonly children: readonly SyntaxNode[];
  field(name: string): SyntaxNode | undefined;
}

export interface QueryMatch {
  /** The node of the chosen capture, or else the widest that was captured. */
  readonly node: SyntaxNode;
  readonly captures: Readonly<Record<string, readonly SyntaxNode[]>>;
}

export interface QueryOptions {
  /** Only matches inside this node. */
  readonly within?: SyntaxNode;
  /** The capture that is each match's `node`. */
  readonly capture?: string;
}

/** A text with its syntax tree. It never changes: an edit gives a new one. */
export interface ParsedFile {
  readonly language: string;
  readonly text: string;
  readonly root: SyntaxNode;
  readonly hasErrors: boolean;
  /** The matches of a tree-sitter query, in order of position. */
  query(source: string, options?: QueryOptions): QueryMatch[];
  /** The file after the edits, reparsed incrementally. Throws a `Refusal` if they add a syntax error. */
  edit(edits: readonly TextEdit[]): ParsedFile;
  /** Frees the tree, which lives outside the JavaScript heap. Its nodes are of no use afterwards. */
  dispose(): void;
}

export interface ParseOptions {
  /** By default, the one that the file's name shows. */
  readonly language?: string;
}

/** Parses a text in a language that `regraft list` names. */
export function parse(text: string, language: string): Promise<ParsedFile> {
  return parseText("text", text, language);
}

/** Reads a file in whatever encoding it has, and parses it. */
export async function parseFile(
  path: string,
  { language = languageOfPath(path)?.id }: ParseOptions = {},
): Promise<ParsedFile> {
  const where = { path };
  if (!language) throw new InputError("Its name shows no language.", { where, remedy: "Give `language`." });
  const bytes = await fs.promises.readFile(path).catch((error) => {
    throw new InputError(`It cannot be read (${codeOf(error)}).`, { where });
  });
  const decoded = decodeText(bytes);
  if (!decoded) throw new InputError("This is a binary file.", { where });
  return parseText(path, decoded.text, language);
}

async function parseText(path: string, text: string, language: string): Promise<ParsedFile> {
  return parsedFileOf(SourceFile.parse(await loadGrammar(findLanguage(language)), path, text));
}

function parsedFileOf(file: SourceFile): ParsedFile {
  const queries = new JobQueries();
  let isDisposed = false;
  // A freed tree would give wrong answers rather than fail.
  const live: LiveFile = () => {
    if (isDisposed) throw new InputError("This file was disposed of.", { where: { path: file.path } });
    return file;
  };
  return {
    language: file.language.id,
    text: file.text,
    root: syntaxNodeOf(live, file.root),
    get hasErrors(): boolean {
      return syntaxErrors(live()).length > 0;
    },
    query(query, { within, capture } = {}): QueryMatch[] {
      const found = compileQuery({ query, capture, orWidest: true }, file.grammar, queries).find(live());
      const inside = found.filter(({ start, end }) => !within || (within.start <= start && end <= within.end));
      return inside.map((match) => queryMatchOf(live, match));
    },
    edit: (edits) => parsedFileOf(checkedEdit(live(), validEdits(file, edits))),
    dispose(): void {
      if (isDisposed) return;
      isDisposed = true;
      queries.dispose();
      file.dispose();
    },
  };
}

function validEdits({ path, text }: SourceFile, edits: readonly TextEdit[]): TextEdit[] {
  const isInText = (offset: number): boolean => Number.isInteger(offset) && offset >= 0 && offset <= text.length;
  try {
    const outside = edits.flatMap(({ start, end }) => [start, end]).filter((offset) => !isInText(offset));
    if (outside.length > 0) throw new RangeError(`An edit starts or ends at ${outside[0]}, which is not in the text.`);
    return sortEdits(edits);
  } catch (error) {
    throw new InputError(messageOf(error), { where: { path } });
  }
}

type LiveFile = () => SourceFile;

function queryMatchOf(live: LiveFile, { node, captures }: Match): QueryMatch {
  const named = [...captures].map(([name, capture]) => {
    const nodes = "nodes" in capture ? capture.nodes : [];
    return [name, nodes.map((each) => syntaxNodeOf(live, each))];
  });
  return { node: syntaxNodeOf(live, node), captures: Object.fromEntries(named) };
}

function syntaxNodeOf(live: LiveFile, node: Node): SyntaxNode {
  const { text, lines } = live();
  const [start, end] = [node.startIndex, node.endIndex];
  const related = (find: () => Node | null): SyntaxNode | undefined => {
    live();
    const other = find();
    return other ? syntaxNodeOf(live, other) : undefined;
  };
  return {
    kind: node.type,
    text: text.slice(start, end),
    start,
    end,
    range: { start: lines.positionAt(start), end: lines.positionAt(end) },
    get parent(): SyntaxNode | undefined {
      return related(() => node.parent);
    },
    get children(): SyntaxNode[] {
      live();
      return node.namedChildren.map((child) => syntaxNodeOf(live, child));
    },
    field: (name) => related(() => node.childForFieldName(name)),
  };
}
