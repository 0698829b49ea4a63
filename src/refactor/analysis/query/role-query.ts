// tree-sitter walks a grammar's whole parse table to compile a query, which takes 0.3 s for C# or Ruby, and then hands
// over its matches one node at a time. The analysis has a copy of the tree anyway, so it matches the patterns there.
// A test holds the captures equal to tree-sitter's own.

import { builtInQuerySource } from "../../../syntax/language-files.js";
import type { Language } from "../../../syntax/languages.js";
import type { CodeNode } from "../code-node.js";
import type { Role } from "../roles.js";
import { type Pattern, readPatterns } from "./patterns.js";

export interface Capture {
  readonly node: CodeNode;
  readonly role: Role;
}

/** The patterns of `grammars/<id>/refactor.scm`. */
export class RoleQuery {
  readonly #patterns: readonly Pattern[];
  readonly #byType = new Map<string, readonly Pattern[]>();

  constructor(source: string) {
    this.#patterns = readPatterns(source);
  }

  /** The captures of every match, from the top of the tree down. `text` is what the tree was parsed from. */
  capturesIn(root: CodeNode, text: string): Capture[] {
    const matcher = new Matcher(text);
    const visit = (node: CodeNode): void => {
      for (const pattern of this.#patternsFor(node.type)) matcher.match(pattern, node);
      node.tokens.forEach(visit);
    };
    visit(root);
    return matcher.captures;
  }

  #patternsFor(type: string): readonly Pattern[] {
    const known = this.#byType.get(type);
    if (known) return known;
    const patterns = this.#patterns.filter((pattern) => mayHaveType(pattern, type));
    this.#byType.set(type, patterns);
    return patterns;
  }
}

function mayHaveType(pattern: Pattern, type: string): boolean {
  return pattern.alternatives?.some((other) => mayHaveType(other, type)) ?? (pattern.type ?? type) === type;
}

const queries = new Map<string, RoleQuery>();

export function roleQueryOf(language: Language): RoleQuery {
  const query = queries.get(language.id) ?? new RoleQuery(builtInQuerySource(language, "refactor") ?? "");
  queries.set(language.id, query);
  return query;
}

/** Collects the captures of each way in which a pattern matches. A failed attempt leaves none behind. */
class Matcher {
  readonly captures: Capture[] = [];

  constructor(readonly text: string) {}

  match(pattern: Pattern, node: CodeNode): boolean {
    if (!this.#fits(pattern, node)) return false;
    if (pattern.alternatives && !this.#matchAny(pattern.alternatives, node)) return false;
    if (!this.#matchChildren(pattern.children, 0, node.tokens, 0)) return false;
    for (const role of pattern.roles) this.captures.push({ node, role });
    return true;
  }

  #matchAny(patterns: readonly Pattern[], node: CodeNode): boolean {
    for (const pattern of patterns) if (this.match(pattern, node)) return true;
    return false;
  }

  #fits(pattern: Pattern, node: CodeNode): boolean {
    if (pattern.field !== undefined && pattern.field !== node.field) return false;
    if (pattern.type === undefined ? node.type === "ERROR" : pattern.type !== node.type) return false;
    if (pattern.isNamed !== undefined && pattern.isNamed !== node.isNamed) return false;
    if (pattern.absentFields.length > 0 && pattern.absentFields.some((field) => node.child(field))) return false;
    return pattern.acceptsText?.(this.text.slice(node.start, node.end)) ?? true;
  }

  /** Matches the patterns from number `step` on with the nodes from number `from` on, in order. */
  #matchChildren(patterns: readonly Pattern[], step: number, nodes: readonly CodeNode[], from: number): boolean {
    const pattern = patterns[step];
    if (!pattern) return true;
    const end = pattern.isAnchoredBefore ? afterFirstNamed(nodes, from) : nodes.length;
    const lastNamed = pattern.isAnchoredAfter ? nodes.findLastIndex(({ isNamed }) => isNamed) : 0;
    let isFound = false;
    for (let at = Math.max(from, lastNamed); at < end; at++) {
      const node = nodes[at];
      const count = this.captures.length;
      if (node && this.match(pattern, node) && this.#matchChildren(patterns, step + 1, nodes, at + 1)) isFound = true;
      else if (this.captures.length > count) this.captures.length = count;
    }
    return isFound;
  }
}

function afterFirstNamed(nodes: readonly CodeNode[], from: number): number {
  let at = from;
  while (nodes[at]?.isNamed === false) at++;
  return Math.min(at + 1, nodes.length);
}
