import type { CodeNode } from "../analysis/code-node.js";

const IMPORTS = ["import_statement", "import_from_statement", "use_declaration", "import_declaration"];

export function isInImport(node: CodeNode): boolean {
  return node.pathTo().some(({ type }) => IMPORTS.includes(type));
}
