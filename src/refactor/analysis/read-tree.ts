import { Refusal } from "../../errors.js";
import type { SourceFile } from "../../syntax/source-file.js";
import { CodeNode } from "./code-node.js";
import { type Capture, roleQueryOf } from "./query/role-query.js";
import type { Unit } from "./unit.js";

/** The analysis recurses over the tree, and the stack is only so deep. */
const MAX_DEPTH = 800;

/** Copies the tree out of the parser, and gives each node the roles that `refactor.scm` captures for it. */
export function readTree(unit: Unit, parsed: SourceFile): CodeNode {
  const root = copyTree(unit, parsed);
  const parts: Capture[] = [];
  for (const capture of roleQueryOf(parsed.language).capturesIn(root, parsed.text)) {
    if (capture.role.includes(".")) parts.push(capture);
    else capture.node.addRole(capture.role);
  }
  // After their owners, so that each part finds its own.
  for (const { node, role } of parts.sort((a, b) => a.node.start - b.node.start)) node.addRole(role);
  return root;
}

/** Each question put to the parser crosses into WebAssembly, so this asks as few as it can. */
function copyTree(unit: Unit, { grammar: { wasm }, tree }: SourceFile): CodeNode {
  const namedTypes = new Map<number, boolean>();
  const cursor = tree.walk();

  const copy = (parent: CodeNode | undefined, depth: number): CodeNode => {
    const { nodeTypeId, currentFieldId, startIndex: start, endIndex: end } = cursor;
    const isNamed = namedTypes.get(nodeTypeId) ?? cursor.nodeIsNamed;
    namedTypes.set(nodeTypeId, isNamed);
    const type = wasm.types[nodeTypeId] ?? "ERROR";
    const node = new CodeNode(unit, parent, type, wasm.fields[currentFieldId] ?? undefined, start, end, isNamed);
    if (depth > MAX_DEPTH) {
      throw new Refusal(`This code is nested more than ${MAX_DEPTH} levels deep, which is too deep to analyse.`, {
        where: node.location,
      });
    }
    if (isNamed && cursor.gotoFirstChild()) {
      do copy(node, depth + 1);
      while (cursor.gotoNextSibling());
      cursor.gotoParent();
    }
    return node;
  };
  try {
    return copy(undefined, 0);
  } finally {
    cursor.delete();
  }
}
