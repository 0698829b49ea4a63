import { Refusal } from "../../errors.js";
import type { Binding } from "../analysis/bindings.js";
import type { CodeNode } from "../analysis/code-node.js";
import type { Unit } from "../analysis/unit.js";
import { containerOf, refusalAt, type StructuralChange } from "../outcome.js";
import { spanOfLines } from "../selected-spans.js";
import type { ServerUse } from "../servers/help.js";
import { wholeFamilyOf } from "./family.js";
import { tracedMeaningOf } from "./flow/origins.js";
import { canBeOverloaded, memberDeclaredBy, nameOfType, ownerOf } from "./hierarchy.js";
import { bindingsIn } from "./meaning.js";
import { isText, type Mention, mentionsIn } from "./mentions.js";
import { isAccess, qualifierOf } from "./paths.js";
import { isLexical } from "./reach.js";
import type { Targets } from "./references.js";
import { meaningOfMention } from "./resolve.js";

export interface Request {
  readonly name: string;
  readonly file: string;
  readonly lines?: string | number;
  readonly lsp: ServerUse;
}

/** A binding as reports name it. */
export type Subject = Pick<StructuralChange, "kind" | "name" | "file" | "container">;

/** Ruby's `@total` and `total=` are asked for with marks that are no part of the name. */
export function bareName(unit: Unit, name: string): string {
  if (!unit.dialect.traits.bareCalls) return name;
  return name.slice(name.lastIndexOf("@") + 1, name.endsWith("=") && name !== "==" ? -1 : undefined);
}

/** The mentions of the name on the lines of a request, or in the whole file. */
export function mentionsAskedFor(unit: Unit, { name, lines }: Pick<Request, "name" | "lines">): Mention[] {
  const span = lines === undefined ? unit.root : spanOfLines(unit.file, lines);
  return mentionsIn(unit, bareName(unit, name))
    .filter(({ token }) => !name.startsWith("@") || token.text === name)
    .filter(({ start, end }) => span.start <= start && end <= span.end);
}

/** The declarations that a request is about: one, or all the overloads if no line tells them apart. */
export function selectTargets(unit: Unit, request: Request, { allOnLine = false } = {}): Targets {
  const mentions = mentionsAskedFor(unit, request);
  const declared = mentions.flatMap(declaredBy);
  // A reviewer may as well comment on a use as on the declaration.
  const [first, ...rest] = declared.length > 0 ? declared : mentions.flatMap(meantBy);
  if (!first) throw notFound(unit, request, mentions);

  const isOverload = (other: Binding): boolean =>
    canBeOverloaded(first) && canBeOverloaded(other) && other.scope === first.scope;
  const family = rest.length > 0 ? wholeFamilyOf([first]) : [];
  const isSame = (other: Binding): boolean => family.some(({ node }) => node === other.node) || isOverload(other);
  // No line can tell a method from its own parameter, so the outer one is meant.
  const isInside = ({ node }: Binding): boolean => node.line === first.node.line && first.declaration.contains(node);
  if (rest.every((other) => isSame(other) || isInside(other))) return [first, ...rest.filter(isOverload)];
  // Nor can it tell apart the two of `filter(x => …).map(x => …)`.
  const isBeside = (other: Binding): boolean => isLexical(other) && other.node.line === first.node.line;
  if (allOnLine && [first, ...rest].every(isBeside)) return [first, ...rest];
  throw ambiguity(
    request,
    [first, ...rest].map(({ node }) => node),
  );
}

export function ambiguity({ name, file }: Request, declarations: readonly CodeNode[]): Refusal {
  const lines = linesOf(declarations);
  const canChoose = lines.includes(",");
  return new Refusal(`More than one thing is called \`${name}\`, on ${canChoose ? "lines" : "line"} ${lines}.`, {
    where: { path: file },
    remedy: canChoose ? "Choose one with `--lines`." : "Give `--lines` a line that uses only the one you mean.",
  });
}

function meantBy(use: Mention): Binding[] {
  return bindingsIn(isAccess(use.token) ? tracedMeaningOf(use.token) : meaningOfMention(use));
}

function declaredBy(mention: Mention): Binding[] {
  const { token } = mention;
  const { declares } = token.unit.scopes.occurrenceAt(token) ?? {};
  // What follows a dot declares only a member such as `self.total`, or an export of CommonJS.
  if (!declares && qualifierOf(token) && !memberDeclaredBy(token) && !token.parent?.is("assignment.target")) return [];
  const isOwn = ({ node, isMember }: Binding): boolean =>
    node === token || (declares === true && !isMember && node.unit === token.unit);
  return bindingsIn(meaningOfMention(mention)).filter(isOwn);
}

function linesOf(nodes: readonly CodeNode[]): string {
  return [...new Set(nodes.map(({ line }) => line))].join(", ");
}

function notFound(unit: Unit, { name, lines }: Request, mentions: readonly Mention[]): Refusal {
  const use = mentions.find(({ token }) => !isText(token));
  const elsewhere = mentionsAskedFor(unit, { name }).flatMap(declaredBy);
  const remedy = "Check the name, and that `--file` is the file that declares it.";
  if (use && elsewhere.length === 0) {
    return refusalAt(use.token, `No declaration of \`${name}\` was found in the project.`, remedy);
  }
  const place = lines ? `on line ${lines}` : "in this file";
  return new Refusal(`Nothing called \`${name}\` is declared ${place}: it was not found.`, {
    where: { path: unit.file.path },
    remedy: elsewhere.length > 0 ? `There is one on line ${linesOf(elsewhere.map(({ node }) => node))}.` : remedy,
  });
}

export function subjectOf(binding: Binding): Subject {
  const { kind, name, node, isMember, declaration } = binding;
  return {
    kind: kind === "function" && isMember ? "method" : kind,
    name,
    file: node.unit.file.path,
    container: isMember ? nameOfType(ownerOf(binding)) : containerOf(declaration),
  };
}
