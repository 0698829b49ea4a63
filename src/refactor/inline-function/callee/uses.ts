import type { CallShape } from "../../analysis/calls.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { isOnlyCandidate } from "../../references/doubts.js";
import { memberDeclaredBy } from "../../references/hierarchy.js";
import { bindingsIn } from "../../references/meaning.js";
import { callNamedBy } from "../../references/paths.js";
import type { Reading, References } from "../../references/references.js";
import { findReferences, refersTo, type Targets } from "../../references/references.js";
import type { Callee } from "./callee.js";
import { isOwnHeader, nameOf } from "./callee.js";
import { aliasGivenBy, defaultImportsOf, exportEntryOf, isImported, usesOfAlias } from "./listings.js";

/** A mention that is no call to inline. */
interface OtherUse {
  readonly node: CodeNode;
  /** It follows the function's name in a sentence. */
  readonly why: string;
}

/** Where a function is used, in all files. */
interface Uses {
  /** Those that surely call it. In each file they are in source order, outer before inner. */
  readonly calls: readonly CallShape[];
  /** Its name in lists of imports and exports, which go when it does. */
  readonly listings: readonly CodeNode[];
  /** All that else is or may be a use. */
  readonly others: readonly OtherUse[];
  readonly references: References;
}

const found = new WeakMap<CodeNode, Uses>();

export function usesOf(callee: Callee): Uses {
  const uses = found.get(callee.definition) ?? findUses(callee);
  found.set(callee.definition, uses);
  return uses;
}

function findUses(callee: Callee): Uses {
  const overloads = callee.overloads.flatMap((overload) => memberDeclaredBy(nameOf(overload)) ?? []);
  const targets: Targets = [callee.binding, ...overloads];
  const references = findReferences(targets);
  const { sure, unsure } = mentionsOf(callee, targets, references);
  const listings = sure.filter((token) => isImported(token) || exportEntryOf(token));
  const aliases = [...listings.flatMap((listing) => aliasGivenBy(listing) ?? []), ...defaultImportsOf(callee)];
  const uses = [...sure.filter((token) => !listings.includes(token)), ...aliases.flatMap(usesOfAlias)];
  const calls = uses.flatMap((token) => plainCallNamedBy(token) ?? []);
  const others = [
    ...uses
      .filter((token) => !plainCallNamedBy(token))
      .map((node) => ({ node, why: "is used here other than in a plain call" })),
    ...unsure.map((node) => ({ node, why: "may or may not be what is meant here" })),
  ];
  calls.sort((a, b) => a.node.start - b.node.start || b.node.end - a.node.end);
  return { calls, listings, others, references };
}

function mentionsOf(callee: Callee, targets: Targets, references: References): Record<"sure" | "unsure", CodeNode[]> {
  const { certain, doubtful, family } = references;
  const tokensOf = (readings: readonly Reading[]): CodeNode[] => [...new Set(readings.map(({ token }) => token))];
  const isUse = (reading: Reading): boolean =>
    refersTo(reading, targets) &&
    !isOwnHeader(reading.token, callee) &&
    !family.some(({ node }) => node === reading.token);
  const hasOneMeaning = ({ meaning }: Reading): boolean =>
    bindingsIn(meaning).length === 1 || bindingsIn(meaning).every(({ node }) => isOwnHeader(node, callee));
  const uses = certain.filter(isUse);
  // Java imports all overloads at once, and the others still need that import.
  const shared = uses.filter((reading) => !hasOneMeaning(reading) && !isImported(reading.token));
  const hasNoRival = doubtful.length > 0 && family.length === 1 && isOnlyCandidate(references);
  return {
    sure: tokensOf([...uses.filter(hasOneMeaning), ...(hasNoRival ? doubtful : [])]),
    unsure: tokensOf([...shared, ...(hasNoRival ? [] : doubtful)]),
  };
}

function plainCallNamedBy(name: CodeNode): CallShape | undefined {
  // The effects of a C# query are unknown, but its expressions are plain ones.
  const isHidden = name.pathTo().some((outer) => outer.is("opaque") && !outer.is("scope"));
  const call = isHidden ? undefined : callNamedBy(name);
  return call?.node.is("construction", "macro", "assignment.target") ? undefined : call;
}
