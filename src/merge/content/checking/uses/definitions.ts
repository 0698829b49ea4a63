import type { Node } from "web-tree-sitter";
import type { Versions } from "../../../text/pieces.js";
import { layoutOf } from "../../../tree/reading/layout.js";
import { bindingsOf, isImport } from "../../../tree/reading/names.js";
import type { Part } from "../../../tree/reading/part.js";
import { remembered } from "../../../tree/reading/remembered.js";
import { patternOf } from "../../../tree/reading/rules.js";
import { usesOf } from "../../../tree/scopes/uses.js";
import { type BrokenUse, type NameInTurn, useOutOfTurn } from "./broken-use.js";

const WORD = /[\w$]+/g;
const ASSIGNED = /^ = /;

/** Names that a module uses as it loads, such as a decorator or a base class, and that it only defines further down. */
export function usesAboveDefinitions(merged: Part, roots: Versions<Part>): BrokenUse[] {
  if (merged.rules.data.definedInTurn === undefined) return [];
  const definitions = definitionsIn(merged);
  const suspects = new Set<string>();
  for (const { 0: word, index } of merged.text.matchAll(WORD)) {
    const end = merged.start + index + word.length;
    const isEarly = end <= (definitions.get(word)?.start ?? 0) && !suspects.has(word);
    if (isEarly && isReadOnLoad(merged, end)) suspects.add(word);
  }
  return [...suspects].flatMap((name) => useOutOfTurn(name, merged, roots, (root) => nameIn(root, name)));
}

/** By name, the first statement of the module that defines it. */
const definitionsIn = remembered((root: Part): Map<string, Part> => {
  const definitions = new Map<string, Part>();
  for (const { core, identity } of layoutOf(root).elements.toReversed()) {
    if (!root.rules.has("definedInTurn", core)) continue;
    const named = isImport(core) ? bindingsOf(core) : [identity ?? []].flat();
    for (const { name } of named) definitions.set(name, core);
  }
  return definitions;
});

function nameIn(root: Part, name: string): NameInTurn {
  const declaration = definitionsIn(root).get(name);
  const isOwn = (end: number): boolean => !!declaration && declaration.start < end && end <= declaration.end;
  const uses = usesOf(root, { name, kind: "name" }).filter(({ end }) => !isOwn(end) && isReadOnLoad(root, end));
  return { declaration, uses };
}

/** Whether the word that ends here is a name, whose value is needed as soon as its statement is reached. */
function isReadOnLoad(root: Part, end: number): boolean {
  const { text, root: tree } = root.source.file;
  const node = tree.descendantForIndex(end - 1, end);
  if (!node?.type.endsWith("identifier") || node.type === "property_identifier") return false;
  return !ASSIGNED.test(text.slice(end, end + 3)) && !isDeferred(node, root);
}

function isDeferred({ type, parent }: Node, root: Part): boolean {
  if (!parent) return false;
  if (root.rules.has("deferred", { type, parentType: parent.type })) return true;
  return (type === "type" && hasLazyAnnotations(root)) || isDeferred(parent, root);
}

const hasLazyAnnotations = remembered(({ rules, text }: Part): boolean => {
  const { lazyAnnotations } = rules.data;
  return lazyAnnotations !== undefined && patternOf(lazyAnnotations).test(text);
});
