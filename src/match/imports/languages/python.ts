import type { Node } from "web-tree-sitter";
import type { SourceFile } from "../../../syntax/source-file.js";
import type { TextEdit } from "../../../syntax/text-edit.js";
import { closest, hasChildOfKind, insertion, restOfLine } from "../../edits/nodes.js";
import { isStandardLibrary } from "../import-data.js";
import type { Imported, ImportSyntax } from "../import-syntax.js";
import { joinList } from "../join-list.js";

const STATEMENT_KINDS = ["import_statement", "import_from_statement", "future_import_statement"];
const KEPT_ON_PURPOSE = /#\s*noqa(?!:)|F401|unused-import/;
const PACKAGE_FILE = /(^|\/)__init__\.pyi?$/;
const CALL_THAT_TAKES_TYPES = /^(typing\.)?(cast|TypeVar|NewType)$/;
const DOCTEST_LINE = /(^|\n)\s*(>>>|\.\.\.) [^\n]*$/;

export const python: ImportSyntax = {
  example: "from module import name",
  separatesGroups: true,
  read: (file) => file.root.namedChildren.flatMap(readStatement),
  readNested: (file) =>
    nestedStatements(file)
      .filter((node) => !tryAround(node))
      .flatMap(readStatement),
  // An import in `try` is a test of what is installed.
  readGuarded: (file) =>
    nestedStatements(file)
      .filter((node) => tryAround(node)?.parent?.id === file.root.id)
      .flatMap(readStatement),
  print: (wanted) => (wanted.name ? `from ${wanted.module} import ${entryOf(wanted)}` : `import ${entryOf(wanted)}`),
  group({ module }): number {
    if (module === "__future__") return 0;
    if (module.startsWith(".")) return 3;
    return isStandardLibrary("python", module.split(".")[0] ?? "") ? 1 : 2;
  },
  // Plain imports come before `from` imports.
  sortKey: ({ module, name }) => `${name ? 1 : 0}${module}`,
  isPreamble: (node) => node.type === "expression_statement" && (node.firstChild?.type.endsWith("string") ?? false),
  join,
  // `import os.path` and `import os` both bind `os`, to the same thing.
  mayShareName: (present, wanted) => [present, wanted].every(({ name, alias }) => name === "" && !alias),
  isUsedUnnamed,
  isUseInText,
};

function nestedStatements(file: SourceFile): Node[] {
  return file.root.descendantsOfType(STATEMENT_KINDS).filter(({ parent }) => parent?.id !== file.root.id);
}

function tryAround(node: Node): Node | undefined {
  return closest(node, ({ type }) => type === "try_statement");
}

function join(file: SourceFile, present: readonly Imported[], wanted: Imported): TextEdit[] | undefined {
  const takesNames = ({ name }: Imported): boolean => name !== "" && name !== "*";
  const statement = present.find((other) => other.module === wanted.module && takesNames(other))?.statement;
  if (!statement || !takesNames(wanted)) return undefined;
  const names = statement.childrenForFieldName("name");
  if (!hasChildOfKind(statement, ",") || statement.text.includes("\\")) {
    return [insertion(names.at(-1)?.endIndex ?? statement.endIndex, `, ${entryOf(wanted)}`)];
  }
  // With no brackets, the statement's items begin with its module.
  const startsWithModule = !hasChildOfKind(statement, "(") && wanted.module !== "__future__";
  return joinList(file, statement, entryOf(wanted), startsWithModule ? 1 : 0);
}

function isUsedUnnamed(file: SourceFile, { module, name, alias, node, statement }: Imported): boolean {
  const isReExported = alias === (name || module) || PACKAGE_FILE.test(file.path);
  const isKept = [statement.startIndex, node.endIndex].some((offset) => KEPT_ON_PURPOSE.test(restOfLine(file, offset)));
  return module === "__future__" || isReExported || isKept;
}

function isUseInText(node: Node, before: string): boolean {
  if (node.type === "comment") return /^#\s*type:/.test(before);
  const statement = closest(node, ({ type }) => type === "expression_statement");
  const isExported = statement?.text.startsWith("__all__") ?? false;
  return isExported || DOCTEST_LINE.test(before) || closest(node, holdsTypes) !== undefined;
}

/** Whether a string in this node may be a type. */
function holdsTypes(node: Node): boolean {
  if (node.type === "call") return CALL_THAT_TAKES_TYPES.test(node.childForFieldName("function")?.text ?? "");
  if (node.type === "assignment") return node.childForFieldName("type")?.text.endsWith("TypeAlias") ?? false;
  return node.type === "type" || node.type === "subscript";
}

function entryOf({ module, name, alias }: Imported): string {
  return `${name || module}${alias ? ` as ${alias}` : ""}`;
}

function readStatement(statement: Node): Imported[] {
  if (!STATEMENT_KINDS.includes(statement.type)) return [];
  const from =
    statement.type === "future_import_statement" ? "__future__" : statement.childForFieldName("module_name")?.text;
  const wildcard = statement.namedChildren.find(({ type }) => type === "wildcard_import");
  if (wildcard && from) return [{ module: from, name: "*", node: wildcard, statement }];
  return statement.childrenForFieldName("name").map((node) => {
    const written = (node.childForFieldName("name") ?? node).text;
    const alias = node.childForFieldName("alias")?.text;
    return {
      module: from ?? written,
      name: from ? written : "",
      alias,
      local: alias ?? written.split(".")[0],
      node,
      statement,
    };
  });
}
