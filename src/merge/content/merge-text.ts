import { withBaselineCompiler } from "../../engine-flags.js";
import { loadGrammar } from "../../syntax/grammar.js";
import { type Language, languageOfPath } from "../../syntax/languages.js";
import { holdsEntries, mergeEntries } from "../text/merge-entries.js";
import { mergeLines, mergeWhole } from "../text/merge-lines.js";
import { isClash, type Piece, type Versions } from "../text/pieces.js";
import { parseSource, type Source } from "../tree/reading/part.js";
import { reparse } from "../tree/reading/reparse.js";
import { errorsOf } from "./checking/check.js";
import { mergeCheckedLines } from "./merge-checked-lines.js";
import { mergeTrees } from "./merge-trees.js";

/** A three-way merge of texts whose lines all end in LF: by syntax tree where that can be done, else by line. */
export async function mergeText(
  path: string,
  texts: Versions<string>,
  languages: readonly Language[],
): Promise<Piece[]> {
  const whole = mergeWhole(texts);
  if (!isClash(whole)) return [whole];
  const language = languageOfPath(path, languages);
  if (!language) return holdsEntries(path) ? mergeEntries(texts) : mergeLines(texts);

  // A merge parses so little that optimising the parser would cost more than it saves.
  const grammar = await withBaselineCompiler(() => loadGrammar(language));
  const base = parseSource(grammar, path, texts.base);
  const sources = { base, mine: reparse(base, texts.mine), generated: reparse(base, texts.generated) };
  try {
    return mergeSources(sources);
  } finally {
    for (const { file } of Object.values(sources)) file.dispose();
  }
}

function mergeSources(sources: Versions<Source>): Piece[] {
  const { lists, document } = sources.base.rules.data;
  if (!lists) return mergeCheckedLines(sources);
  // Grammars reject some valid code, so a tree with errors in it is still worth a try where lines conflict.
  if (!Object.values(sources).every(isSound)) {
    return orIfClean(mergeCheckedLines(sources), () => mergeTreesUnlessTooDeep(sources));
  }
  const byTree = mergeTreesUnlessTooDeep(sources);
  if (!byTree) return mergeCheckedLines(sources);
  return document ? orIfClean(byTree, () => mergeCheckedLines(sources)) : byTree;
}

/** The first result, unless it has conflicts and the other has none. */
function orIfClean(first: Piece[], mergeOtherwise: () => Piece[] | undefined): Piece[] {
  const other = first.some(isClash) ? mergeOtherwise() : undefined;
  return other && !other.some(isClash) ? other : first;
}

/** An error within one line leaves the rest of the tree as it should be. */
function isSound(source: Source): boolean {
  return errorsOf(source).every(({ start, end }) => !source.file.text.slice(start, end).trim().includes("\n"));
}

function mergeTreesUnlessTooDeep(sources: Versions<Source>): Piece[] | undefined {
  try {
    return mergeTrees(sources);
  } catch (error) {
    if (error instanceof RangeError && error.message.includes("call stack")) return undefined;
    throw error;
  }
}
