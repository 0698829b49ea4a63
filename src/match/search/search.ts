import { InputError } from "../../errors.js";
import { didYouMean } from "../../spelling.js";
import { loadGrammar } from "../../syntax/grammar.js";
import { type Language, languageCovers, languageOfPath } from "../../syntax/languages.js";
import type { PathTest } from "../../workspace/globs.js";
import { GrammarMismatch } from "../kinds.js";
import type { Selector } from "../selector.js";
import { FileReader } from "../sweep/file-reader.js";
import { type SweepContext, type SweepReport, sweep } from "../sweep/sweep.js";
import type { Target } from "../sweep/visitor.js";
import { type Hit, type MatchFilter, prepareSearch, type SearchJob, searchMatcher } from "./search-work.js";

/** One thing to look for. */
export interface SearchPart {
  /** Null stands for every named node. */
  readonly selector: Selector | null;
  /** Without one, it is every language that the selector fits. */
  readonly language?: Language;
  readonly covers?: PathTest;
}

export interface SearchRequest extends Pick<SearchJob, "focus" | "withCaptures"> {
  readonly parts: readonly SearchPart[];
  readonly files: readonly string[];
  /** Files that the user named. One of no known kind, such as a script, is read as the language asked for. */
  readonly named?: ReadonlySet<string>;
  /** How a path of the workspace is written for the user, and in a rule's globs. */
  shownPath(path: string): string;
  readonly languages: readonly Language[];
  readonly filter?: MatchFilter;
}

export interface FileHits {
  readonly path: string;
  /** In order of position. */
  readonly hits: readonly Hit[];
  /** Reads the file, so that a search holds one file's text at a time. */
  readText(): string;
}

export interface SearchResult extends SweepReport {
  /** Sorted by path. */
  readonly files: readonly FileHits[];
}

export async function search(request: SearchRequest, context: SweepContext): Promise<SearchResult> {
  const { parts, focus, withCaptures, filter, shownPath } = request;
  const job: SearchJob = { kind: "search", selectors: parts.map(({ selector }) => selector), focus, withCaptures };
  const targets = request.files.flatMap((path) => targetsAt(path, request));
  const hitsByPath = new Map<string, Hit[]>();
  const report = await sweep(
    {
      targets,
      prepare: prepareSearch(job, context.workspace.queries, filter),
      // A filter is the user's own code, which may answer differently each time.
      job: filter ? undefined : job,
      check: () => checkParts(request, targets, context),
      onResult: ({ path }, hits) => hitsByPath.set(path, [...(hitsByPath.get(path) ?? []), ...hits]),
    },
    context,
  );
  const reader = new FileReader(context.workspace);
  const files = request.files.flatMap((path) => {
    const hits = hitsByPath.get(path)?.sort(inOrderOfPosition);
    return hits ? [{ path: shownPath(path), hits, readText: () => reader.textOf(path) }] : [];
  });
  const notes = report.notes.map((note) => ({
    ...note,
    where: note.where && { ...note.where, path: shownPath(note.where.path) },
  }));
  return { ...report, notes, files };
}

function inOrderOfPosition([start, end, part]: Hit, [otherStart, otherEnd, otherPart]: Hit): number {
  return start - otherStart || otherEnd - end || part - otherPart;
}

/** A header file can be a target twice, as C and as C++. */
function targetsAt(path: string, { parts, languages, named, shownPath }: SearchRequest): Target[] {
  const languageOf = (asked: Language | undefined): Language | undefined => {
    if (!asked) return languageOfPath(path, languages);
    const isNamedScript = named?.has(path) && !languageOfPath(path, languages);
    return isNamedScript || languageCovers(asked, path) ? asked : undefined;
  };
  const partsByLanguage = new Map<Language, number[]>();
  for (const [index, { language: asked, covers }] of parts.entries()) {
    const language = languageOf(asked);
    if (!language || covers?.(shownPath(path)) === false) continue;
    partsByLanguage.set(language, [...(partsByLanguage.get(language) ?? []), index]);
  }
  return [...partsByLanguage].map(([language, indexes]) => ({ path, language, parts: indexes }));
}

/** Each part must fit its language. One that names none must fit some language, if only one with no files here. */
async function checkParts(request: SearchRequest, targets: readonly Target[], context: SweepContext): Promise<void> {
  const { parts, languages, focus } = request;
  const fileCounts = new Map<Language, number>();
  for (const { language } of targets) fileCounts.set(language, (fileCounts.get(language) ?? 0) + 1);
  const commonestFirst = languages.toSorted((a, b) => (fileCounts.get(b) ?? 0) - (fileCounts.get(a) ?? 0));
  const names: string[] = [];
  for (const { selector, language } of parts) {
    names.push(...(await namesInFirstFit(selector, language ? [language] : commonestFirst, context)));
  }
  if (focus !== undefined && !names.includes(focus)) {
    throw new InputError(`There is no metavariable $${focus}.`, { remedy: didYouMean(focus, names) });
  }
}

async function namesInFirstFit(
  selector: Selector | null,
  languages: readonly Language[],
  { workspace }: SweepContext,
): Promise<ReadonlySet<string>> {
  let firstMismatch: unknown;
  for (const language of languages) {
    try {
      return searchMatcher(selector, await loadGrammar(language), workspace.queries).names;
    } catch (error) {
      if (!(error instanceof GrammarMismatch)) throw error;
      firstMismatch ??= error;
    }
  }
  throw firstMismatch;
}
