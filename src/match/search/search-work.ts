import type { Grammar } from "../../syntax/grammar.js";
import type { JobQueries } from "../../syntax/queries.js";
import type { SourceFile } from "../../syntax/source-file.js";
import { withTimeLimit } from "../../workspace/time-limit.js";
import { GrammarMismatch } from "../kinds.js";
import { anyOf } from "../literals.js";
import { findEachInMacros, macroViews } from "../macros.js";
import type { Match } from "../match.js";
import { findEach, type Matcher } from "../matcher.js";
import { matcherOf, plainTest } from "../node-test.js";
import { compileSelector, type Selector } from "../selector.js";
import type { Prepare } from "../sweep/visitor.js";

export interface SearchJob {
  readonly kind: "search";
  /** Null stands for every named node. */
  readonly selectors: readonly (Selector | null)[];
  /** A metavariable to report in the place of the whole match. */
  readonly focus?: string;
  readonly withCaptures: boolean;
}

/** A span of the file, or text that a transform made. */
export type HitCapture = readonly [start: number, end: number] | string;

/** A match, in the compact form that crosses threads and is cached. `part` is the index of its selector. */
export type Hit = readonly [start: number, end: number, part: number, captures?: Record<string, HitCapture>];

export type MatchFilter = (match: Match, file: SourceFile) => boolean;

export function searchMatcher(selector: Selector | null, grammar: Grammar, queries: JobQueries): Matcher {
  if (selector) return compileSelector(selector, grammar, queries);
  return matcherOf(plainTest((node, bindings) => (node.isNamed ? bindings : undefined)));
}

/** A selector that does not fit a grammar is left out for it. `search` has checked that it fits some. */
export function prepareSearch(job: SearchJob, queries: JobQueries, filter?: MatchFilter): Prepare<Hit[]> {
  const kept = (found: Match[], file: SourceFile): Match[] =>
    filter && found.length > 0 ? withTimeLimit(file.path, () => found.filter((match) => filter(match, file))) : found;
  return (grammar, parts) => {
    const fitting = parts.flatMap((part) => {
      try {
        return [{ part, matcher: searchMatcher(job.selectors[part] ?? null, grammar, queries) }];
      } catch (error) {
        if (error instanceof GrammarMismatch) return [];
        throw error;
      }
    });
    if (fitting.length === 0) return undefined;
    const matchers = fitting.map(({ matcher }) => matcher);
    return {
      literals: anyOf(matchers.map(({ literals }) => literals)),
      run(file): Hit[] | undefined {
        const hitsOfEach = (found: readonly Match[][]): Hit[] =>
          fitting.flatMap(({ part }, index) =>
            kept(found[index] ?? [], file).flatMap((match) => hitsOf(match, part, job)),
          );
        let hits = hitsOfEach(findEach(matchers, file));
        const views = matchers.some(({ readsMacros }) => readsMacros) ? macroViews(file) : [];
        for (const view of views) hits = hits.concat(hitsOfEach(findEachInMacros(matchers, file, view)));
        return hits.length > 0 ? hits : undefined;
      },
    };
  };
}

function hitsOf(match: Match, part: number, { focus, withCaptures }: SearchJob): Hit[] {
  const span = focus === undefined ? match : match.captures.get(focus);
  if (!span || "text" in span) return [];
  if (!withCaptures) return [[span.start, span.end, part]];
  const captures = [...match.captures].map(([name, capture]): [string, HitCapture] => [
    name,
    "text" in capture ? capture.text : [capture.start, capture.end],
  ]);
  return [[span.start, span.end, part, Object.fromEntries(captures)]];
}
