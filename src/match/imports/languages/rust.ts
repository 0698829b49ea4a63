import type { Node } from "web-tree-sitter";
import type { SourceFile } from "../../../syntax/source-file.js";
import type { TextEdit } from "../../../syntax/text-edit.js";
import { attributesOf, closest, isComment } from "../../edits/nodes.js";
import { importData } from "../import-data.js";
import type { Imported, ImportSyntax } from "../import-syntax.js";
import { joinList } from "../join-list.js";

export const rust: ImportSyntax = {
  example: "use std::collections::HashMap;",
  read: (file) => readEach(file, file.root.namedChildren),
  readNested(file): Imported[] {
    const nested = file.root.descendantsOfType("use_declaration").filter(({ parent }) => parent?.id !== file.root.id);
    return readEach(file, nested);
  },
  bracedList: "use_list",
  print: (wanted) => {
    const visibility = wanted.flavour ? `${wanted.flavour} ` : "";
    return `${visibility}use ${wanted.module ? `${wanted.module}::` : ""}${entryOf(wanted)};`;
  },
  group: ({ module, name }) => {
    const root = (module || name).split("::")[0] ?? "";
    if (["std", "core", "alloc"].includes(root)) return 0;
    return ["crate", "super", "self"].includes(root) ? 2 : 1;
  },
  sortKey: ({ module, name }) => `${module}::${name}`,
  isPreamble,
  join,
  // A re-export is an import too.
  covers: (present, wanted) =>
    present.module === wanted.module &&
    present.name === wanted.name &&
    present.alias === wanted.alias &&
    wanted.flavour === undefined &&
    isExported(present),
  // As in `use std::fmt; use fmt::Display;`.
  buildsOn: (later, earlier) =>
    later.statement.id !== earlier.statement.id && later.module.split("::")[0] === earlier.local,
  // A trait is used by calling its methods.
  isUsedUnnamed(file, imported): boolean {
    const { traits = "" } = importData(file.language);
    return isExported(imported) || traits.split(" ").includes(imported.name) || /(Ext|Trait)$/.test(imported.name);
  },
  // A link in a doc comment, a name in a format string, or a path in an attribute such as #[serde(with = "name")].
  isUseInText(node, before): boolean {
    if (isComment(node)) return /\[`?$/.test(before);
    return before.endsWith("{") || closest(node, ({ type }) => type === "attribute_item") !== undefined;
  },
};

/** Declarations of other crates and of modules in other files, with their attributes. */
function isPreamble(node: Node): boolean {
  if (node.type === "attribute_item") return node.nextNamedSibling !== null && isPreamble(node.nextNamedSibling);
  return node.type === "extern_crate_declaration" || (node.type === "mod_item" && !node.childForFieldName("body"));
}

function isExported({ flavour }: Imported): boolean {
  return flavour?.startsWith("pub") ?? false;
}

function entryOf({ name, alias }: Imported): string {
  return alias ? `${name} as ${alias}` : name;
}

function readEach(file: SourceFile, nodes: readonly Node[]): Imported[] {
  return nodes.filter(({ type }) => type === "use_declaration").flatMap((node) => readDeclaration(file, node));
}

function readDeclaration(file: SourceFile, statement: Node): Imported[] {
  // An import under #[cfg] does not hold for every build.
  const condition = attributesOf(file, statement).find(({ text }) => text.startsWith("#[cfg"));
  const flavour = (condition ?? statement.namedChildren.find(({ type }) => type === "visibility_modifier"))?.text;

  function readTree(node: Node | null, prefix: readonly string[]): Imported[] {
    if (!node || isComment(node)) return [];
    if (node.type === "use_list") return node.namedChildren.flatMap((child) => readTree(child, prefix));
    if (node.type === "scoped_use_list") {
      return readTree(node.childForFieldName("list"), [...prefix, ...segments(node.childForFieldName("path"))]);
    }
    const isRenamed = node.type === "use_as_clause";
    const path = [...prefix, ...segments(isRenamed ? node.childForFieldName("path") : node)];
    if (path.at(-1) === "self" && path.length > 1) path.pop();
    const name = path.pop() ?? "";
    const alias = isRenamed ? node.childForFieldName("alias")?.text : undefined;
    const local = name === "*" || alias === "_" ? undefined : (alias ?? name);
    return [{ module: path.join("::"), name, alias, local, flavour, node, statement }];
  }
  return readTree(statement.childForFieldName("argument"), []);
}

function segments(path: Node | null): string[] {
  return path?.text.split("::").map((segment) => segment.trim()) ?? [];
}

function join(file: SourceFile, present: readonly Imported[], wanted: Imported): TextEdit[] | undefined {
  const siblings = present.filter(
    ({ module, flavour, name }) => module === wanted.module && flavour === wanted.flavour && name !== "*",
  );
  if (wanted.name === "*" || wanted.module === "") return undefined;
  const listed = siblings.find(
    ({ node }) => node.parent?.type === "use_list" && !node.text.includes("::") && !node.text.startsWith("self"),
  );
  if (listed?.node.parent) return joinList(file, listed.node.parent, entryOf(wanted));

  // A crate's top-level modules are by custom imported one to a line.
  const single = siblings.find(
    ({ node, module }) => node.text.includes("::") && (module.includes("::") || /^[A-Z]/.test(wanted.name)),
  );
  if (!single) return undefined;
  const start = single.node.startIndex + single.node.text.lastIndexOf("::") + 2;
  const entries = [entryOf(single), entryOf(wanted)].sort();
  return [{ start, end: single.node.endIndex, text: `{${entries.join(", ")}}` }];
}
