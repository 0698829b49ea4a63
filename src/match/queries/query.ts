import { CaptureQuantifier, type Node, type Query, type QueryCapture } from "web-tree-sitter";
import { InputError } from "../../errors.js";
import { didYouMean } from "../../spelling.js";
import type { Grammar } from "../../syntax/grammar.js";
import type { JobQueries } from "../../syntax/queries.js";
import { allOf, anyOf, type Literals } from "../literals.js";
import type { Capture } from "../match.js";
import { byPosition, captureOf, type Found, listCaptureOf, type Matcher } from "../matcher.js";
import { compilePredicate, type Predicate, withPredicatesExposed } from "./predicates.js";
import { explainQueryError } from "./query-errors.js";

export interface QuerySelector {
  readonly query: string;
  /** The capture that is the match. */
  readonly capture?: string;
  /** With several captures and none chosen, take the widest of each match. An edit must not guess like that. */
  readonly orWidest?: boolean;
  /** The file that the query came from, for errors. */
  readonly path?: string;
}

export function compileQuery(selector: QuerySelector, grammar: Grammar, queries: JobQueries): Matcher {
  const query = compileSource(selector, grammar, queries);
  const predicates = query.predicates.map((written) => written.flatMap((each) => compilePredicate(each) ?? []));
  const target = targetOf(selector, query.captureNames);
  return {
    names: new Set(query.captureNames),
    literals: anyOf(predicates.map((own, pattern) => literalsOfPattern(query, pattern, own))),
    find(file): Found[] {
      const found = new Map<number, Found>();
      for (const { patternIndex, captures } of query.matches(file.root)) {
        if (!predicates[patternIndex]?.every((predicate) => predicate.holds(captures))) continue;
        const named = capturesByName(captures);
        for (const node of targetNodes(captures, target).filter(({ id }) => !found.has(id))) {
          found.set(node.id, { node, start: node.startIndex, end: node.endIndex, captures: named, unmentioned: [] });
        }
      }
      return [...found.values()].sort(byPosition);
    },
  };
}

function compileSource({ query, path }: QuerySelector, grammar: Grammar, queries: JobQueries): Query {
  try {
    return queries.compile(grammar, withPredicatesExposed(query));
  } catch (error) {
    throw explainQueryError(error, query, grammar, path);
  }
}

function targetOf({ capture, orWidest }: QuerySelector, names: readonly string[]): string | undefined {
  if (names.length === 0) {
    throw new InputError("The query captures nothing.", { remedy: "Write @name after the node that you mean." });
  }
  const chosen = capture?.replace(/^@/, "");
  if (chosen !== undefined) {
    if (names.includes(chosen)) return chosen;
    throw new InputError(`The query has no capture @${chosen}.`, { remedy: didYouMean(chosen, names) });
  }
  // By convention, a capture that is only there for a predicate starts with an underscore.
  const meant = names.length === 1 ? names : names.filter((name) => !name.startsWith("_"));
  if (meant.length === 1) return meant[0];
  if (orWidest) return undefined;
  throw new InputError("The query has several captures.", {
    remedy: `Say with \`capture\` which one to work on: ${names.join(", ")}.`,
  });
}

function targetNodes(captures: readonly QueryCapture[], target: string | undefined): Node[] {
  if (target !== undefined) return captures.filter(({ name }) => name === target).map(({ node }) => node);
  const widthOf = (node: Node): number => node.endIndex - node.startIndex;
  const nodes = captures.map(({ node }) => node);
  return nodes.sort((a, b) => widthOf(b) - widthOf(a)).slice(0, 1);
}

function capturesByName(captures: readonly QueryCapture[]): Map<string, Capture> {
  const nodesByName = new Map<string, Node[]>();
  for (const { name, node } of captures) {
    const nodes = nodesByName.get(name) ?? [];
    nodesByName.set(name, nodes);
    nodes.push(node);
  }
  const captureOfAll = (nodes: Node[]): Capture =>
    nodes[0] && !nodes[1] ? captureOf(nodes[0]) : listCaptureOf(nodes, 0);
  return new Map([...nodesByName].map(([name, nodes]) => [name, captureOfAll(nodes)]));
}

/** A predicate on a capture that may be absent holds with no text at all. */
function literalsOfPattern(query: Query, pattern: number, predicates: readonly Predicate[]): Literals {
  const alwaysCaptured = predicates.filter(({ subject }) => {
    const quantifier = query.captureQuantifiers[pattern]?.[query.captureIndexForName(subject)];
    return quantifier === CaptureQuantifier.One || quantifier === CaptureQuantifier.OneOrMore;
  });
  return allOf(alwaysCaptured.map(({ literals }) => literals));
}
