// What YAML reads otherwise than its writer meant, or rejects without naming the cause.

import { type Document, isAlias, isMap, isNode, isScalar, isSeq, type Node, Scalar, visit } from "yaml";
import { oddSpacesIn } from "../../workspace/stray-text.js";

export interface Pitfall {
  readonly offset: number;
  readonly reason: string;
  readonly remedy: string;
}

const QUOTE_IT = "Put the whole value in quotes.";
/** The keys whose values are code or text, where `&mut x` is far likelier than an anchor that nothing uses. */
const CODE_KEYS = new Set("pattern context replace fix template by item find content text before after".split(" "));

/** The first pitfall in a document. `source` is the text of its whole file. */
export function findPitfall(document: Document, source: string): Pitfall | undefined {
  const nodes = nodesOf(document);
  const anchors = new Set(nodes.map(({ anchor }) => anchor));
  return (
    oddSpace(nodes, source) ??
    nodes.map((node) => tag(node) ?? strayAlias(node, anchors)).find(Boolean) ??
    unusedAnchor(nodes)
  );
}

/** The first word beyond ASCII in any key or value. */
export function wordBeyondAscii(document: Document): { word: string; offset: number } | undefined {
  for (const scalar of nodesOf(document).filter((node) => isScalar(node))) {
    const word = /\w{0,20}\P{ASCII}+\w*/u.exec(String(scalar.value))?.[0];
    if (word !== undefined) return { word, offset: startOf(scalar) };
  }
  return undefined;
}

function nodesOf(document: Document): Node[] {
  const nodes: Node[] = [];
  visit(document, (_key, node) => {
    if (isNode(node)) nodes.push(node);
  });
  return nodes;
}

function startOf(node: Node): number {
  return node.range?.[0] ?? 0;
}

/** In a quoted or block text, or at the start of a value, such a space may be meant. */
function oddSpace(nodes: readonly Node[], source: string): Pitfall | undefined {
  const isInPlainText = ({ offset }: Pitfall): boolean =>
    nodes.some((node) => {
      const [start = 0, end = 0] = node.range ?? [];
      return isScalar(node) && node.type === Scalar.PLAIN && start <= offset && offset < end;
    });
  return oddSpacesIn(source).find(isInPlainText);
}

function tag(node: Node): Pitfall | undefined {
  if (!node.tag?.startsWith("!")) return undefined;
  return { offset: startOf(node), reason: `YAML takes "${node.tag}" for a tag, and drops it.`, remedy: QUOTE_IT };
}

function strayAlias(node: Node, anchors: ReadonlySet<string | undefined>): Pitfall | undefined {
  if (!isAlias(node) || anchors.has(node.source)) return undefined;
  const reason = `YAML takes "*${node.source}" for an alias, and nothing has that anchor.`;
  return { offset: startOf(node), reason, remedy: QUOTE_IT };
}

function unusedAnchor(nodes: readonly Node[]): Pitfall | undefined {
  const aliased = new Set(nodes.filter(isAlias).map((alias) => alias.source));
  const pairs = nodes.flatMap((node) => (isMap(node) ? node.items : []));
  const values = pairs
    .filter((pair) => CODE_KEYS.has(String(pair.key)))
    .flatMap(({ value }) => (isSeq(value) ? value.items : [value]));
  for (const value of values) {
    if (!isScalar(value) || value.type !== Scalar.PLAIN || !value.anchor || aliased.has(value.anchor)) continue;
    const reason = `YAML takes "&${value.anchor}" for an anchor, and drops it.`;
    return { offset: startOf(value), reason, remedy: QUOTE_IT };
  }
  return undefined;
}
