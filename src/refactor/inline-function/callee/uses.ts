import path from "node:path";
import type { Binding } from "../../analysis/bindings.js";
import { bindingOf } from "../../analysis/bindings.js";
import type { CallShape } from "../../analysis/calls.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { isExportList } from "../../languages/python/modules.js";
import { exportKeysOf } from "../../languages/typescript/modules.js";
import { isOnlyCandidate } from "../../references/doubts.js";
import { bindingsIn } from "../../references/meaning.js";
import { literalAround } from "../../references/mentions.js";
import { callNamedBy } from "../../references/paths.js";
import { projectOf } from "../../references/project.js";
import type { Reading, References } from "../../references/references.js";
import { findReferences, refersTo } from "../../references/references.js";
import { meaningOf, withoutAliases } from "../../references/resolve.js";
import { coreOf } from "../call/anchor.js";
import type { Callee } from "./callee.js";

const IMPORTS = ["import_statement", "import_from_statement", "use_declaration", "import_declaration"];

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
  const { binding } = callee;
  const references = findReferences([binding]);
  const { sure, unsure } = mentionsOf(binding, references);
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

function mentionsOf(binding: Binding, references: References): Record<"sure" | "unsure", CodeNode[]> {
  const { certain, doubtful, family } = references;
  const tokensOf = (readings: readonly Reading[]): CodeNode[] => [...new Set(readings.map(({ token }) => token))];
  const isUse = (reading: Reading): boolean =>
    refersTo(reading, [binding]) && !family.some(({ node }) => node === reading.token);
  const hasOneMeaning = ({ meaning }: Reading): boolean => bindingsIn(meaning).length === 1;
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

export function isImported(token: CodeNode): boolean {
  const required = token.enclosing("declarator")?.part("declarator.value")?.part("call.callee")?.text === "require";
  return (
    (required && token.enclosing("destructuring") !== undefined) ||
    token.pathTo().some(({ type }) => IMPORTS.includes(type))
  );
}

/** What to take out so that a module no longer exports a name, as in `export { total }` or `__all__`. */
export function exportEntryOf(token: CodeNode): CodeNode | undefined {
  const { parent, unit } = token;
  const statement = token.enclosing("statement");
  if (unit.dialect.id === "python") return isExportList(statement) ? literalAround(token) : undefined;
  if (unit.dialect.id !== "typescript" || !parent) return undefined;
  if (parent.type === "export_specifier" && !parent.child("alias"))
    return parent.parent?.children.length === 1 ? statement : parent;
  if (token.is("shorthand")) return exportKeysOf(unit.root).includes(token) ? token : undefined;
  // `exports.total = total;`
  const assignment = statement && coreOf(statement);
  const key = assignment?.part("assignment.target")?.part("member.name");
  const value = assignment?.part("assignment.value");
  const isOwnName = key?.text === token.text && value?.text === token.text;
  return key && isOwnName && exportKeysOf(unit.root).includes(key) ? statement : undefined;
}

/** The `sum` of `import { total as sum }`. */
function aliasGivenBy(listing: CodeNode): Binding | undefined {
  const entry = listing.pathTo().find((outer) => outer.child("alias") ?? outer.type === "pair_pattern");
  const alias = entry?.child("alias") ?? entry?.child("value");
  return alias && alias.text !== listing.text ? bindingOf(alias) : undefined;
}

/** Each file gives a default export a name of its own choice. */
function defaultImportsOf({ declaration, nameNode }: Callee): Binding[] {
  if (!declaration.parent?.is("export") || !declaration.parent.has("default")) return [];
  const { name, dir } = path.posix.parse(nameNode.unit.file.path);
  const isIt = (imported: Binding): boolean =>
    imported.node.parent?.type === "import_clause" &&
    refersTo({ meaning: withoutAliases([imported]) }, bindingsIn(meaningOf(nameNode)));
  return projectOf(nameNode)
    .mentioning(name === "index" ? path.posix.basename(dir) : name)
    .flatMap(({ scopes }) => scopes.bindings.filter(isIt));
}

function usesOfAlias(alias: Binding): CodeNode[] {
  const { certain, doubtful } = findReferences([alias]);
  return [...certain, ...doubtful].map(({ token }) => token).filter((token) => token !== alias.node);
}
