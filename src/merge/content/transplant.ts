import { loadGrammar } from "../../syntax/grammar.js";
import { type Language, languageOfPath } from "../../syntax/languages.js";
import type { SourceFile } from "../../syntax/source-file.js";
import { applyEdits, type TextEdit } from "../../syntax/text-edit.js";
import { isClash, mapVersions, type Versions } from "../text/pieces.js";
import { Hindsight } from "../tree/hindsight.js";
import { matchItems } from "../tree/matching/match-items.js";
import { sameItem, textOfItem } from "../tree/matching/sameness.js";
import { wordCountsOf } from "../tree/matching/similarity.js";
import { allItemsOf, firstPartOf, type Item } from "../tree/reading/layout.js";
import { Part, parseSource } from "../tree/reading/part.js";
import { findArrival, namesakes } from "../tree/relocation.js";
import { declaredIn } from "../tree/scopes/declarations.js";
import { check, firstOf } from "./checking/check.js";
import { attemptMerge } from "./merge-trees.js";

/** A generated file that a declaration may have moved to. */
export interface Destination {
  readonly path: string;
  readonly before: string;
  readonly text: string;
}

export interface Transplant {
  /** My version of the file, without the edits that went elsewhere. */
  readonly mine: string;
  /** The new text of each file that took some in. */
  readonly destinations: ReadonlyMap<string, string>;
}

/** Takes my edits to the declarations that the generator moved out of a file to the files that they went to. */
export async function transplantEdits(
  path: string,
  texts: Versions<string>,
  destinations: readonly Destination[],
  languages: readonly Language[],
): Promise<Transplant | undefined> {
  const language = languageOfPath(path, languages);
  const candidates = destinations.filter((destination) => languageOfPath(destination.path, languages) === language);
  if (!language || candidates.length === 0) return undefined;
  const grammar = await loadGrammar(language);
  const files: SourceFile[] = [];
  const parse = (text: string): Part => {
    const source = parseSource(grammar, path, text);
    files.push(source.file);
    return Part.root(source);
  };
  try {
    const search = new Search(mapVersions(texts, parse), candidates, parse);
    search.visit(search.roots.base, search.roots.mine);
    return search.changed.size > 0
      ? { mine: applyEdits(texts.mine, search.reverts), destinations: search.changed }
      : undefined;
  } finally {
    for (const file of files) file.dispose();
  }
}

class Search {
  readonly reverts: TextEdit[] = [];
  readonly changed = new Map<string, string>();

  constructor(
    readonly roots: Versions<Part>,
    readonly destinations: readonly Destination[],
    readonly parse: (text: string) => Part,
  ) {}

  /** Tries the largest edited declarations first. */
  visit(base: Part, mine: Part): void {
    for (const [before, after] of matchItems(allItemsOf(base), allItemsOf(mine), base.list)) {
      if (sameItem(before, after)) continue;
      const hasLeft = namesakes(before, this.roots.generated).length < namesakes(before, this.roots.base).length;
      if (!hasLeft || !this.#follow(before, after)) this.visit(before.core, after.core);
    }
  }

  #follow(base: Item, mine: Item): boolean {
    const arrivals = this.destinations
      .filter(({ text }) => hasMostLinesOf(base, text))
      .flatMap(({ path, before, text }) => {
        const root = this.parse(this.changed.get(path) ?? text);
        const generated = findArrival(base, this.parse(before), root);
        return generated ? [{ path, root, generated }] : [];
      });
    const [arrival, ...rivals] = arrivals;
    if (!arrival || rivals.length > 0 || !this.#findsItsNames(base, mine, arrival.root)) return false;

    const { path, root, generated } = arrival;
    const relocation = { base: base.core, target: generated.core, versions: { base, mine, generated } };
    const roots = { base: root, mine: root, generated: root };
    const { pieces } = attemptMerge(roots, new Hindsight([relocation])).output;
    const text = pieces.join("");
    if (pieces.some(isClash) || firstOf(check(text, roots))) return false;
    this.changed.set(path, text);
    const { start } = firstPartOf(mine);
    this.reverts.push({ start, end: start + textOfItem(mine).length, text: textOfItem(base) });
    return true;
  }

  /** An edit that uses an import or a neighbour of its old file would not work in a file that lacks it. */
  #findsItsNames(base: Item, mine: Item, destination: Part): boolean {
    const wordsOf = ({ leading, core }: Item): string[] =>
      [...leading, core].flatMap((part) => [...wordCountsOf(part).keys()]);
    const old = new Set(wordsOf(base));
    const used = wordsOf(mine).filter((word) => !old.has(word) && declaredIn(this.roots.mine).has(word));
    return used.every((name) => declaredIn(destination).has(name));
  }
}

/** A quick test that saves parsing the files that a declaration is not in. */
function hasMostLinesOf({ core, identity }: Item, text: string): boolean {
  if (!text.includes(identity?.name ?? "")) return false;
  const lines = core.text.split("\n").map((line) => line.trim());
  return lines.filter((line) => text.includes(line)).length * 2 >= lines.length;
}
