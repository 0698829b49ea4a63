import type { Node } from "web-tree-sitter";
import { groupBy } from "../../../text/group-by.js";
import { otherSide, type Side, type Versions } from "../../../text/pieces.js";
import { removedAndUsed } from "../../../tree/arranging/entry.js";
import { layoutOf } from "../../../tree/reading/layout.js";
import type { Part } from "../../../tree/reading/part.js";
import { remembered } from "../../../tree/reading/remembered.js";
import { type BrokenUse, type NameInTurn, useOutOfTurn } from "./broken-use.js";

/** YAML's aliases whose anchor is gone, or now stands below them. */
export function brokenAliases(merged: Part, roots: Versions<Part>): BrokenUse[] {
  if (!merged.rules.data.anchors || !merged.text.includes("*")) return [];
  return [...mentionsIn(merged)]
    .filter(([, [first]]) => first && !isAnchor(first, merged))
    .flatMap(([key]) => {
      const name = `&${key}`;
      const whenGone = (user: Side): string => removedAndUsed({ name, remover: otherSide(user) });
      return useOutOfTurn(name, merged, roots, (root) => anchorIn(root, key), whenGone);
    });
}

/** The anchors and aliases of a file in order, by their name. */
const mentionsIn = remembered(({ rules, source }: Part): Map<string, Node[]> => {
  const types = Object.values(rules.data.anchors ?? {});
  return groupBy(source.file.root.descendantsOfType(types), ({ text }) => text);
});

function isAnchor({ type }: Node, { rules }: Part): boolean {
  return type === rules.data.anchors?.anchor;
}

function anchorIn(root: Part, name: string): NameInTurn {
  const mentions = mentionsIn(root).get(name) ?? [];
  const anchor = mentions.find((node) => isAnchor(node, root));
  const aliases = mentions.filter((node) => !isAnchor(node, root));
  return {
    declaration: anchor && elementAt(root, anchor.startIndex),
    uses: aliases.map(({ startIndex, endIndex }) => ({ start: startIndex, end: endIndex })),
  };
}

/** The innermost element of a list that holds a place. */
function elementAt(part: Part, place: number): Part | undefined {
  const holdsPlace = ({ start, end }: Part): boolean => start <= place && place < end;
  const element = layoutOf(part).elements.find(({ core }) => holdsPlace(core))?.core;
  const child = element ?? part.children.find(holdsPlace);
  return (child && elementAt(child, place)) ?? element;
}
