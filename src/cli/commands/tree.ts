import type { TreeCursor } from "web-tree-sitter";
import { InputError } from "../../errors.js";
import { findLanguage, languageOfPath } from "../../syntax/languages.js";
import type { Position } from "../../syntax/lines.js";
import type { SourceFile } from "../../syntax/source-file.js";
import { Workspace } from "../../workspace/workspace.js";
import type { Command, Outcome } from "../command.js";
import { localLanguages } from "../local-languages.js";

const SHOWN_TEXT_LENGTH = 60;

interface Row {
  readonly depth: number;
  readonly field?: string;
  readonly kind: string;
  readonly named: boolean;
  readonly range: { readonly start: Position; readonly end: Position };
  /** Only a leaf has it. */
  readonly text?: string;
}

export const command: Command = {
  usage: "FILE [options]",
  summary: "Print a file's syntax tree, for writing queries and rules.",
  flags: [
    { name: "language", short: "l", kind: "string", description: "Read the file as this language." },
    { name: "all", kind: "boolean", description: "Show punctuation and keywords too." },
  ],
  async run({ args, cwd }): Promise<Outcome> {
    const [path, extra] = args.positionals;
    if (path === undefined || extra !== undefined) {
      throw new InputError("Name one file.", { remedy: "regraft tree FILE" });
    }
    const languages = await localLanguages(cwd);
    const name = args.text("language");
    const language = name === undefined ? languageOfPath(path, languages) : findLanguage(name, languages);
    const file = await new Workspace(cwd).parse(path, language);
    const rows = rowsOf(file).filter((row) => row.named || row.field || args.isOn("all"));
    return { stdout: rows.map(formatRow).join(""), data: () => ({ language: file.language.id, nodes: rows }) };
  },
};

function rowsOf(file: SourceFile): Row[] {
  const rows: Row[] = [];
  const cursor = file.tree.walk();
  do {
    const { startIndex, endIndex, currentNode } = cursor;
    rows.push({
      depth: cursor.currentDepth,
      field: cursor.currentFieldName ?? undefined,
      kind: cursor.nodeIsMissing ? `MISSING ${cursor.nodeType}` : cursor.nodeType,
      named: cursor.nodeIsNamed || cursor.nodeIsMissing,
      range: { start: file.lines.positionAt(startIndex), end: file.lines.positionAt(endIndex) },
      text: currentNode.namedChildCount === 0 ? file.text.slice(startIndex, endIndex) : undefined,
    });
  } while (advance(cursor));
  cursor.delete();
  return rows;
}

function advance(cursor: TreeCursor): boolean {
  if (cursor.gotoFirstChild()) return true;
  while (!cursor.gotoNextSibling()) if (!cursor.gotoParent()) return false;
  return true;
}

function formatRow({ depth, field, kind, named, range: { start, end }, text }: Row): string {
  const label = `${field ? `${field}: ` : ""}${named ? `(${kind})` : JSON.stringify(kind)}`;
  const shown = named && text !== undefined ? ` ${JSON.stringify(text.slice(0, SHOWN_TEXT_LENGTH))}` : "";
  return `${"  ".repeat(depth)}${label} ${start.line}:${start.column}-${end.line}:${end.column}${shown}\n`;
}
