import type { Node } from "web-tree-sitter";
import { isAside } from "../edits/nodes.js";
import type { Capture } from "../match.js";

const QUOTE = /^["'`]/;

/**
 * The text of a node that lies in none of its children, such as the `10` of the CSS `10px`. Comparing children alone
 * would take that for `20px`. Layout counts only inside a string.
 */
export function hiddenTextOf(node: Node, text: string): string {
  let hidden = "";
  let reached = node.startIndex;
  for (const child of node.children) {
    hidden += text.slice(reached, child.startIndex);
    reached = child.endIndex;
  }
  hidden += text.slice(reached, node.endIndex);
  if (hidden === "") return hidden;
  const isString = node.childCount === 2 && node.namedChildCount === 0 && QUOTE.test(node.text);
  return isString || node.type.endsWith("string_content") ? hidden : hidden.replace(/[\s\\;]+/g, "");
}

/** Whether two captures of one metavariable hold the same code, layout and comments aside. */
export function sameCode(a: Capture, b: Capture, text: string): boolean {
  if ("text" in a || "text" in b) {
    const [first, second] = [a, b].map((one) => ("text" in one ? one.text : text.slice(one.start, one.end)));
    return first === second;
  }
  const items = (nodes: readonly Node[]): readonly Node[] => (a.isList ? nodes.filter((node) => node.isNamed) : nodes);
  return sameNodes(items(a.nodes), items(b.nodes), text);
}

function sameNodes(left: readonly Node[], right: readonly Node[], text: string): boolean {
  const code = right.filter((node) => !isAside(node));
  const others = left.filter((node) => !isAside(node));
  return code.length === others.length && code.every((node, index) => sameNode(node, others[index], text));
}

function sameNode(a: Node, b: Node | undefined, text: string): boolean {
  if (!b) return false;
  if (a.text === b.text) return true;
  if (a.typeId !== b.typeId || a.childCount === 0 || b.childCount === 0) return false;
  return sameNodes(a.children, b.children, text) && hiddenTextOf(a, text) === hiddenTextOf(b, text);
}
