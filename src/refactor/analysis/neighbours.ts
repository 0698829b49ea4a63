import path from "node:path";
import { RegraftError } from "../../errors.js";
import { languageOfPath } from "../../syntax/languages.js";
import { SourceFile } from "../../syntax/source-file.js";
import type { Workspace } from "../../workspace/workspace.js";
import { Unit } from "./unit.js";

/** Finds the other files in reach that mention a word, or only those that have it after `class` or the like. */
export type Neighbours = (word: string, which?: "mentioning" | "declaring") => Unit[];

/** A word that more files than this mention is too common to be worth parsing them all. */
const MAX_NEIGHBOURS = 6;
const MAX_IMPORTED_FILES = 40;
const DECLARING_WORDS = ["class", "interface", "type", "struct", "enum", "record", "trait", "func", "function", "fn"];
const MODULE_ENDINGS = [".ts", ".tsx", ".d.ts", ".js", "/index.ts", "/index.js"];

/** In reach are the files that a TypeScript module imports by relative path, and elsewhere those of the same folder. */
export function neighboursOf(workspace: Workspace, file: SourceFile): Neighbours {
  const analysed = new Map<string, Unit>();
  const byWord = new Map<string, Finds>();
  let texts: FileText[] | undefined;

  const analyse = (other: FileText): Unit => {
    const unit = analysed.get(other.path) ?? withParsed(file, other, (parsed) => new Unit(parsed, neighbours));
    analysed.set(other.path, unit);
    return unit;
  };
  const neighbours: Neighbours = (word, which = "mentioning") => {
    texts ??= textsInReach(workspace, file);
    const found = byWord.get(word) ?? filesWith(word, texts);
    byWord.set(word, found);
    return found[which].slice(0, MAX_NEIGHBOURS).map(analyse);
  };
  return neighbours;
}

interface FileText {
  readonly path: string;
  readonly text: string;
}

function textsInReach(workspace: Workspace, file: SourceFile): FileText[] {
  const isModule = ["typescript", "tsx", "javascript"].includes(file.language.id);
  const paths = isModule ? importedBy(workspace, file) : sameFolderAs(workspace, file);
  return paths.map((other) => ({ path: other, text: workspace.readText(other) ?? "" }));
}

/** Those that declare the word come first among those that mention it. */
interface Finds {
  readonly declaring: FileText[];
  readonly mentioning: FileText[];
}

function filesWith(word: string, files: readonly FileText[]): Finds {
  const mentioning = files.filter(({ text }) => text.includes(word));
  const declaring = mentioning.filter(({ text }) => mayDeclare(text, word));
  return { declaring, mentioning: [...new Set([...declaring, ...mentioning])] };
}

/** A quick look at the text, to spare parsing it. */
export function mayDeclare(text: string, word: string): boolean {
  if (!text.includes(word)) return false;
  if (DECLARING_WORDS.some((keyword) => hasPhrase(text, `${keyword} ${word}`))) return true;
  return [...text.matchAll(GO_DECLARATION)].some(([, single, group = ""]) =>
    (single === undefined ? group.split("\n") : [single]).some((line) => leadingNames(line).includes(word)),
  );
}

/** A method after its receiver, a variable or a constant; or a group in parentheses, whose names have no keyword. */
const GO_DECLARATION = /^(?:func \(.*?\)|var|const) +([^(\s].*)|^(?:var|const|type) *\(([\s\S]*?)^\)/gm;

/** The `width` and `depth` of `width, depth int = 3, 4`. */
function leadingNames(line: string): string[] {
  return /^\s*(\p{ID_Continue}+(?:, *\p{ID_Continue}+)*)/u.exec(line)?.[1]?.split(/, */) ?? [];
}

const WORD_START = /^\w/;

/** `class Option`, but not as the start of `class Options`. */
function hasPhrase(text: string, phrase: string): boolean {
  const [, ...rests] = text.split(phrase);
  return rests.some((rest) => !WORD_START.test(rest));
}

function withParsed<Result>(like: SourceFile, other: FileText, use: (parsed: SourceFile) => Result): Result {
  const parsed = SourceFile.parse(like.grammar, other.path, other.text);
  try {
    return use(parsed);
  } finally {
    parsed.dispose();
  }
}

function sameFolderAs(workspace: Workspace, file: SourceFile): string[] {
  const folder = path.posix.dirname(file.path);
  const isBeside = (other: string): boolean => other !== file.path && path.posix.dirname(other) === folder;
  return workspace.list([folder]).filter((other) => isBeside(other) && languageOfPath(other) === file.language);
}

/** With what those files export from others, as an `index.ts` does. */
function importedBy(workspace: Workspace, file: SourceFile): string[] {
  const found = new Set(modulesNamedIn(workspace, file, "import_statement"));
  for (const other of found) {
    const text = workspace.readText(other) ?? "";
    const mayPassOn = found.size < MAX_IMPORTED_FILES && (text.includes("export *") || text.includes("export {"));
    const further = mayPassOn
      ? withParsed(file, { path: other, text }, (parsed) => modulesNamedIn(workspace, parsed, "export_statement"))
      : [];
    for (const next of further) found.add(next);
  }
  return [...found].filter((other) => other !== file.path);
}

function modulesNamedIn(workspace: Workspace, file: SourceFile, statementType: string): string[] {
  return file.root.namedChildren.flatMap((statement) => {
    const specifier =
      statement.type === statementType ? statement.childForFieldName("source")?.text.slice(1, -1) : undefined;
    const target = specifier?.startsWith(".") ? path.posix.join(path.posix.dirname(file.path), specifier) : "..";
    if (target.startsWith("..")) return [];
    const stem = target.endsWith(".js") || target.endsWith(".ts") ? target.slice(0, -".js".length) : target;
    return MODULE_ENDINGS.map((ending) => stem + ending).find((candidate) => isReadable(workspace, candidate)) ?? [];
  });
}

/** An import may lead through a symlink out of the workspace, which is no reason to refuse. */
function isReadable(workspace: Workspace, file: string): boolean {
  try {
    return workspace.isFile(file);
  } catch (error) {
    if (error instanceof RegraftError) return false;
    throw error;
  }
}
