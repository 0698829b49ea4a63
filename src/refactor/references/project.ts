import path from "node:path";
import { type Grammar, loadGrammar } from "../../syntax/grammar.js";
import { allLanguages, type Language, languageOfPath } from "../../syntax/languages.js";
import { SourceFile } from "../../syntax/source-file.js";
import type { Workspace } from "../../workspace/workspace.js";
import type { CodeNode } from "../analysis/code-node.js";
import { mayDeclare, type Neighbours } from "../analysis/neighbours.js";
import { Unit } from "../analysis/unit.js";
import { dialectOf } from "../languages/dialect.js";
import { type LineAround, linesAround, wordOffsets } from "./mentions.js";

/** About a second of analysis. */
const MAX_TEXT_IN_PASSING = 500_000;

export interface Search {
  /** Only the files directly in it. No other is read. */
  readonly folder?: string;
  readonly accepts?: (file: string) => boolean;
  /** Only the files that have the word on such a line. */
  readonly fits?: (line: LineAround) => boolean;
}

const projects = new WeakMap<Unit, Project>();

/** The files of one language in a workspace, each analysed when it is first needed. It never changes. */
export class Project {
  readonly #texts = new Map<string, string | undefined>();
  readonly #units = new Map<string, Unit>();
  readonly #unitsOfFiles = new Map<readonly string[], Unit[]>();
  readonly #filesByFolder = new Map<string, readonly string[]>();
  readonly #filesByWord = new Map<string, readonly string[]>();

  private constructor(
    private readonly workspace: Workspace,
    /** Every file of the workspace, of any language. */
    readonly allFiles: readonly string[],
    /** The files of the language. */
    readonly sources: ReadonlyMap<string, Grammar>,
    private readonly edited: ReadonlyMap<string, string> = new Map(),
  ) {}

  /** The file, as part of the project of its language. It can be edited, and so can `others`. */
  static async open(workspace: Workspace, filePath: string, others: readonly string[] = []): Promise<Unit> {
    const file = await workspace.parse(filePath);
    const dialect = dialectOf(file.language)?.id;
    const isKindred = (language: Language): boolean => dialect !== undefined && dialectOf(language)?.id === dialect;
    const languages = allLanguages().filter(isKindred);
    const allFiles = workspace.list();
    const sources = new Map<string, Grammar>();
    for (const source of allFiles) {
      const language = languageOfPath(source, languages);
      if (language) sources.set(source, await loadGrammar(language));
    }
    const project = new Project(workspace, allFiles, sources.set(file.path, file.grammar));
    for (const other of others) project.#analyse(await workspace.parse(other));
    return project.#analyse(file);
  }

  /** The project as it would be with these texts in place of some files. */
  withTexts(texts: ReadonlyMap<string, string>): Project {
    return new Project(this.workspace, this.allFiles, this.sources, texts);
  }

  textOf(file: string): string | undefined {
    if (!this.#texts.has(file)) this.#texts.set(file, this.edited.get(file) ?? this.workspace.readText(file));
    return this.#texts.get(file);
  }

  filesCalled(name: string): string[] {
    return this.allFiles.filter((file) => file === name || file.endsWith(`/${name}`));
  }

  unit(file: string): Unit | undefined {
    const known = this.#units.get(file);
    if (known) return known;
    const grammar = this.sources.get(file);
    const text = grammar && this.textOf(file);
    if (!grammar || text === undefined) return undefined;
    const parsed = SourceFile.parse(grammar, file, text);
    try {
      return this.#analyse(parsed);
    } finally {
      parsed.dispose();
    }
  }

  /** The files in which a word stands, in the whole project or directly in one folder. No other is parsed. */
  mentioning(word: string, folder?: string): Unit[] {
    const files = this.filesWith(word, folder);
    const units = this.#unitsOfFiles.get(files) ?? files.flatMap((file) => this.unit(file) ?? []);
    this.#unitsOfFiles.set(files, units);
    return units;
  }

  mentioningAny(words: readonly (string | undefined)[]): Unit[] {
    return [...new Set(words.flatMap((word) => (word === undefined ? [] : this.mentioning(word))))];
  }

  /** As `mentioning`, among the files that a search leaves by their paths and their text. */
  search(word: string, { folder, accepts, fits }: Search): Unit[] {
    const hasLine = (file: string): boolean => !fits || linesAround(this.textOf(file) ?? "", word).some(fits);
    const files = this.filesWith(word, folder).filter((file) => accepts?.(file) !== false && hasLine(file));
    return files.flatMap((file) => this.unit(file) ?? []);
  }

  /** The files that have one of `words`, and one of `others` too. */
  mentioningBoth(words: readonly (string | undefined)[], others: readonly string[]): Unit[] {
    const files = new Set(words.flatMap((word) => (word === undefined ? [] : this.filesWith(word))));
    return [...files]
      .filter((file) => others.some((other) => this.hasWord(file, other)))
      .flatMap((file) => this.unit(file) ?? []);
  }

  /** Whether a file that has the word passes a test. The rest are not parsed once one does. */
  someMentioning(word: string, passes: (unit: Unit) => boolean): boolean {
    return this.filesWith(word).some((file) => {
      const unit = this.unit(file);
      return unit !== undefined && passes(unit);
    });
  }

  hasWord(file: string, word: string): boolean {
    return wordOffsets(this.textOf(file) ?? "", word).length > 0;
  }

  /** Whether so much code has a word that analysing it all is not worth it, unless it is the name asked about. */
  isCommon(word: string): boolean {
    const sizes = this.filesWith(word).map((file) => this.textOf(file)?.length ?? 0);
    return sizes.length > 1 && sizes.reduce((sum, size) => sum + size, 0) > MAX_TEXT_IN_PASSING;
  }

  /** Whether any file has one of the words. None is parsed. */
  hasAnyWord(words: readonly string[]): boolean {
    return words.some((word) => this.filesWith(word).length > 0);
  }

  /** The paths of the files in which a word stands. None is parsed. */
  filesWith(word: string, folder?: string, which: Parameters<Neighbours>[1] = "mentioning"): readonly string[] {
    const key = `${word}\n${folder}\n${which}`;
    const hasIt = (text = ""): boolean =>
      which === "declaring" ? mayDeclare(text, word) : wordOffsets(text, word).length > 0;
    const files = this.#filesByWord.get(key) ?? this.#filesIn(folder).filter((file) => hasIt(this.textOf(file)));
    this.#filesByWord.set(key, files);
    return files;
  }

  #filesIn(folder: string | undefined): readonly string[] {
    const all = (): string[] => [...this.sources.keys()];
    if (folder === undefined) return all();
    const files = this.#filesByFolder.get(folder) ?? all().filter((file) => path.posix.dirname(file) === folder);
    this.#filesByFolder.set(folder, files);
    return files;
  }

  #analyse(file: SourceFile): Unit {
    const folder = path.posix.dirname(file.path);
    const neighbours: Neighbours = (word, which) =>
      this.filesWith(word, folder, which)
        .filter((other) => other !== file.path)
        .flatMap((other) => this.unit(other) ?? []);
    const unit = new Unit(file, neighbours);
    this.#units.set(file.path, unit);
    projects.set(unit, this);
    return unit;
  }
}

export function projectOf({ unit }: CodeNode): Project {
  const project = projects.get(unit);
  if (!project) throw new Error(`${unit.file.path} was not opened as part of a project.`);
  return project;
}

export function folderOf({ unit }: CodeNode): string {
  return path.posix.dirname(unit.file.path);
}
