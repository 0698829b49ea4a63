import type { Node } from "web-tree-sitter";
import { hasChildOfKind } from "../../edits/nodes.js";
import type { Imported, ImportSyntax } from "../import-syntax.js";

const JAVADOC_REFERENCE = /(\{@\w+[^}]*|@(see|throws|exception)\s+)$/;

export const java: ImportSyntax = {
  example: "import java.util.List;",
  separatesGroups: true,
  read: (file) => file.root.namedChildren.filter(({ type }) => type === "import_declaration").map(readDeclaration),
  print: ({ module, name, flavour }) => `import ${flavour ? "static " : ""}${module}.${name};`,
  group: ({ flavour }) => (flavour ? 0 : 1),
  sortKey: ({ module, name }) => `${module}.${name}`,
  // Static imports of one name are overloads.
  mayShareName: (_present, wanted) => wanted.flavour === "static",
  covers: (present, wanted) =>
    present.name === "*" && present.module === wanted.module && present.flavour === wanted.flavour,
  isUseInText: (node, before) => node.type === "block_comment" && JAVADOC_REFERENCE.test(before),
};

function readDeclaration(statement: Node): Imported {
  const written = statement.namedChildren.find(({ type }) => type.endsWith("identifier"))?.text ?? "";
  const path = written.replace(/\s/g, "").split(".");
  const name = hasChildOfKind(statement, "asterisk") ? "*" : (path.pop() ?? "");
  const flavour = hasChildOfKind(statement, "static") ? "static" : undefined;
  return { module: path.join("."), name, local: name === "*" ? undefined : name, flavour, node: statement, statement };
}
