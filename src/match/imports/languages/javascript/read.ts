import type { Node } from "web-tree-sitter";
import type { SourceFile } from "../../../../syntax/source-file.js";
import { codeChildren, hasChildOfKind } from "../../../edits/nodes.js";
import type { Imported } from "../../import-syntax.js";

type Part = Pick<Imported, "name" | "alias" | "local" | "node" | "flavour">;

export function read(file: SourceFile): Imported[] {
  return file.root.namedChildren.flatMap((statement) =>
    statement.type === "import_statement" ? readImport(statement) : readRequires(statement),
  );
}

export function isRequire({ statement }: Imported): boolean {
  return statement.type !== "import_statement";
}

/** As in `import type { A }`, not `import { type A }`. */
export function isInTypeStatement({ statement }: Pick<Imported, "statement">): boolean {
  return hasChildOfKind(statement, "type");
}

function readImport(statement: Node): Imported[] {
  const clause = statement.namedChildren.find(({ type }) => ["import_clause", "import_require_clause"].includes(type));
  const source = statement.childForFieldName("source") ?? clause?.childForFieldName("source");
  if (!source) return [];
  const flavour = isInTypeStatement({ statement }) ? "type" : undefined;
  const parts = clause?.namedChildren.flatMap(readClause) ?? [];
  const module = source.text.slice(1, -1);
  if (parts.length === 0) return [{ module, name: "", node: statement, statement }];
  return parts.map((part) => ({ ...part, flavour: part.flavour ?? flavour, module, statement }));
}

function readClause(node: Node): Part[] {
  if (node.type === "identifier") return [whole("default", node, node)];
  if (node.type === "namespace_import") return node.lastNamedChild ? [whole("*", node.lastNamedChild, node)] : [];
  return node.namedChildren
    .filter(({ type }) => type === "import_specifier")
    .map((specifier) => ({
      ...named(specifier, specifier.childForFieldName("name"), specifier.childForFieldName("alias")),
      flavour: specifier.firstChild?.type === "type" ? "type" : undefined,
    }));
}

function whole(name: string, local: Node, node: Node): Part {
  return { name, alias: local.text, local: local.text, node };
}

function named(node: Node, name: Node | null, alias: Node | null): Part {
  return { name: name?.text ?? "", alias: alias?.text, local: (alias ?? name)?.text, node };
}

/** A bare `require`, or a declaration of nothing but what is required. */
function readRequires(statement: Node): Imported[] {
  if (statement.type === "expression_statement") {
    const module = requiredModule(statement.firstNamedChild);
    return module === undefined ? [] : [{ module, name: "", node: statement, statement }];
  }
  const declarators = statement.namedChildren.filter(({ type }) => type === "variable_declarator");
  const imports = declarators.map((declarator) => readDeclarator(declarator, statement));
  return imports.every(({ length }) => length > 0) ? imports.flat() : [];
}

function readDeclarator(declarator: Node, statement: Node): Imported[] {
  const [target, value] = [declarator.childForFieldName("name"), declarator.childForFieldName("value")];
  // `require("module").name` takes one name.
  const property = value?.type === "member_expression" ? value.childForFieldName("property") : null;
  const module = requiredModule(property ? (value?.firstChild ?? null) : value);
  if (module === undefined || !target) return [];
  if (target.type === "object_pattern" && !property) {
    const properties = codeChildren(target).filter(({ isNamed }) => isNamed);
    return properties.map((node) => ({ ...readProperty(node), module, statement }));
  }
  if (target.type !== "identifier") return [];
  const alias = property?.text === target.text ? null : target;
  return [{ ...(property ? named(target, property, alias) : whole("default", target, target)), module, statement }];
}

function requiredModule(call: Node | null): string | undefined {
  const argument = call?.childForFieldName("arguments")?.firstNamedChild;
  const isRequireCall = call?.childForFieldName("function")?.text === "require" && argument?.type === "string";
  return isRequireCall ? argument.text.slice(1, -1) : undefined;
}

function readProperty(node: Node): Part {
  if (node.type === "pair_pattern") return named(node, node.childForFieldName("key"), node.childForFieldName("value"));
  // It may have a default value.
  return named(node, node.childForFieldName("left") ?? node, null);
}
