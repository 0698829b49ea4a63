import type { Node, QueryMatch } from "web-tree-sitter";
import { builtInQuery } from "../../syntax/queries.js";
import type { SourceFile } from "../../syntax/source-file.js";
import { closest } from "../edits/nodes.js";
import {
  type Annotation,
  DECLARATION_KINDS,
  type Declaration,
  type DeclarationKind,
  type Range,
  TYPE_KINDS,
} from "./declaration.js";

// In outline.scm a declaration is captured under its kind, with @name and perhaps @type, @extends and @owner; where
// two patterns fit, the first wins. A package that holds the rest of its file is also @package.file.
// An annotation is @mark.inside or @mark.before its declaration, with @name.

interface Declared {
  readonly kind: DeclarationKind;
  readonly node: Node;
  readonly name: Node;
  readonly match: QueryMatch;
}

/** A file's declarations, in order of position. */
export function outlineOf(file: SourceFile): Declaration[] {
  const matches = builtInQuery(file.grammar, "outline")?.matches(file.root) ?? [];
  const found = declarationsIn(matches);
  const annotations = annotationsByOwner(file, matches, found);
  const declared = new Map<number, Declaration>();
  let filePackage: Declaration | undefined;

  return found.map(({ kind, node, name, match }) => {
    const parent = declared.get(closest(node.parent, ({ id }) => declared.has(id))?.id ?? 0);
    const isMember =
      parent !== undefined && (parent.kind === "impl" || TYPE_KINDS.some((type) => type === parent.kind));
    // Ruby names a field by a symbol.
    const text = name.text.replace(/^:/, "");
    const declaration: Declaration = {
      path: file.path,
      kind: kind === "function" && isMember ? "method" : kind,
      name: text,
      qualifiedName: [(parent ?? filePackage)?.qualifiedName, captured(match, "owner")?.text, text]
        .filter(Boolean)
        .join("."),
      position: file.lines.positionAt(name.startIndex),
      range: rangeOf(file, node),
      type: captured(match, "type")?.text,
      superclass: captured(match, "extends")?.text,
      annotations: annotations.get(node.id) ?? [],
    };
    declared.set(node.id, declaration);
    if (captured(match, "package.file")) filePackage = declaration;
    return declaration;
  });
}

function captured({ captures }: QueryMatch, name: string): Node | undefined {
  return captures.find((capture) => capture.name === name)?.node;
}

function rangeOf({ lines }: SourceFile, node: Node): Range {
  return { start: lines.positionAt(node.startIndex), end: lines.positionAt(node.endIndex) };
}

function declarationsIn(matches: readonly QueryMatch[]): Declared[] {
  const byName = new Map<number, Declared>();
  const bestFirst = matches.toSorted(
    (a, b) => a.patternIndex - b.patternIndex || b.captures.length - a.captures.length,
  );
  for (const match of bestFirst) {
    const kind = DECLARATION_KINDS.find((candidate) => captured(match, candidate));
    const [node, name] = [kind && captured(match, kind), captured(match, "name")];
    if (kind && node && name && !byName.has(name.id)) byName.set(name.id, { kind, node, name, match });
  }
  return [...byName.values()].sort((a, b) => a.name.startIndex - b.name.startIndex);
}

function annotationsByOwner(
  file: SourceFile,
  matches: readonly QueryMatch[],
  found: readonly Declared[],
): Map<number, Annotation[]> {
  const ids = new Set(found.map(({ node }) => node.id));
  const byOwner = new Map<number, Annotation[]>();
  for (const match of matches) {
    const [inside, before, name] = ["mark.inside", "mark.before", "name"].map((capture) => captured(match, capture));
    const mark = inside ?? before;
    const owner = inside ? inside.parent?.parent : before && declarationAfter(before, ids);
    if (!mark || !name || !owner) continue;
    const annotation = { name: name.text, text: mark.text, range: rangeOf(file, mark) };
    byOwner.set(owner.id, [...(byOwner.get(owner.id) ?? []), annotation]);
  }
  return byOwner;
}

/** Grammars put a decorator either among its declaration's children or just before it. */
function declarationAfter(mark: Node, ids: ReadonlySet<number>): Node | undefined {
  if (mark.parent && ids.has(mark.parent.id)) return mark.parent;
  let next = mark.nextNamedSibling;
  while (next && (next.type === mark.type || next.isExtra)) next = next.nextNamedSibling;
  return next ?? undefined;
}
