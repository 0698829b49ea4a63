import type { Node } from "web-tree-sitter";
import { codeChildren, hasChildOfKind } from "../../edits/nodes.js";
import type { Imported, ImportSyntax } from "../import-syntax.js";

export const csharp: ImportSyntax = {
  example: "using System.Linq;",
  read(file): Imported[] {
    const top = file.root.namedChildren;
    // Directives inside the file's only namespace hold for all its code too.
    const [namespace, other] = top.filter(({ type }) => type === "namespace_declaration");
    const inside = other ? [] : (namespace?.childForFieldName("body")?.namedChildren ?? []);
    return [...top, ...inside].filter(({ type }) => type === "using_directive").map(readDirective);
  },
  print: ({ statement }) => statement.text,
  group: ({ module, alias, flavour }) => {
    if (flavour?.includes("global")) return 0;
    if (alias) return 4;
    if (flavour) return 3;
    return /^System(\.|$)/.test(module) ? 1 : 2;
  },
  sortKey: ({ module, alias }) => alias ?? module,
  isPreamble: (node) =>
    node.type === "file_scoped_namespace_declaration" && node.nextNamedSibling?.type === "using_directive",
  covers: (present, wanted) =>
    present.module === wanted.module &&
    present.alias === wanted.alias &&
    present.flavour === ["global", wanted.flavour].filter(Boolean).join(" "),
  isUseInText: (_node, before) => before.endsWith('cref="'),
};

function readDirective(statement: Node): Imported {
  const alias = statement.childForFieldName("name")?.text;
  const flavour = ["global", "static"].filter((word) => hasChildOfKind(statement, word)).join(" ") || undefined;
  const module = codeChildren(statement).findLast((part) => part.isNamed)?.text ?? "";
  return { module, name: "*", alias, local: alias, flavour, node: statement, statement };
}
