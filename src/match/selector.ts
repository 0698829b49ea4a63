import { InputError } from "../errors.js";
import type { Grammar } from "../syntax/grammar.js";
import type { JobQueries } from "../syntax/queries.js";
import type { Matcher } from "./matcher.js";
import { compilePattern } from "./patterns/pattern.js";
import { compileQuery, type QuerySelector } from "./queries/query.js";
import type { RuleSelector } from "./rules/format.js";
import { compileRule } from "./rules/rule.js";

type PatternSelector = Omit<RuleSelector, "rule"> & { readonly pattern: string };

/** What to match, as plain data. */
export type Selector = PatternSelector | QuerySelector | RuleSelector;

export function compileSelector(selector: Selector, grammar: Grammar, queries: JobQueries): Matcher {
  if ("query" in selector) return compileQuery(selector, grammar, queries);
  if ("pattern" in selector) {
    const { pattern, constraints, transform } = selector;
    // Only regular expressions can run away, and several lists that each try every length.
    const isQuick = !constraints && !transform && pattern.split("$$$").length <= 2;
    return {
      ...compileRule(selector, grammar, compilePattern({ text: pattern }, grammar)),
      isQuick,
      readsMacros: true,
    };
  }
  return { ...inRule(selector, () => compileRule(selector, grammar)), readsMacros: selector.id === undefined };
}

/** Says which rule of a file an error is about. */
export function inRule<Result>(selector: Selector, compile: () => Result): Result {
  try {
    return compile();
  } catch (error) {
    if (!(error instanceof InputError) || !("id" in selector) || selector.id === undefined) throw error;
    throw new InputError(`In the rule ${selector.id}: ${error.reason}`, error);
  }
}
