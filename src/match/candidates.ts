import type { Node } from "web-tree-sitter";
import { type Literals, longestLiteral } from "./literals.js";

/** Going down to one occurrence of a literal costs as much as searching the tree of this much text. */
const TEXT_PER_DESCENT = 1000;

/** The nodes from `top` down that have these kinds and might hold these literals, outer first. Tree-sitter does the search. */
export function candidatesIn(top: Node, kinds: ReadonlySet<string> | undefined, literals: Literals): Node[] {
  const literal = longestLiteral(literals);
  if (literal === "") return descendantsOfKinds(top, kinds);
  const { text, startIndex } = top;
  const offsets = offsetsOf(literal, text).map((offset) => startIndex + offset);
  if (offsets.length * TEXT_PER_DESCENT < text.length) {
    const around = offsets.flatMap((offset) => nodesAround(top, offset, offset + literal.length));
    const distinct = new Map(around.map((node) => [node.id, node]));
    return [...distinct.values()].filter((node) => kinds?.has(node.type) ?? true);
  }
  return holdingAnOffset(descendantsOfKinds(top, kinds), offsets);
}

/** Both the nodes and the offsets are in order of position, so one pass does. */
function holdingAnOffset(nodes: readonly Node[], offsets: readonly number[]): Node[] {
  let next = 0;
  const nextOffset = (): number => offsets[next] ?? Number.POSITIVE_INFINITY;
  return nodes.filter((node) => {
    while (nextOffset() < node.startIndex) next++;
    return nextOffset() < node.endIndex;
  });
}

/** `node` and all below it that have one of these kinds, outer first. */
export function descendantsOfKinds(node: Node, kinds: ReadonlySet<string> | undefined): Node[] {
  return node.descendantsOfType(kinds ? [...kinds] : [...node.tree.language.types, "ERROR"]);
}

function offsetsOf(literal: string, text: string): number[] {
  const offsets: number[] = [];
  for (let at = text.indexOf(literal); at >= 0; at = text.indexOf(literal, at + 1)) offsets.push(at);
  return offsets;
}

function nodesAround(root: Node, start: number, end: number): Node[] {
  const innermost = root.descendantForIndex(start, end) ?? root;
  const nodes: Node[] = [];
  for (let node: Node | null = root; node && node.id !== innermost.id; node = node.childWithDescendant(innermost)) {
    nodes.push(node);
  }
  return [...nodes, innermost];
}
