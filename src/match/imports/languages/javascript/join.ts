import type { Node } from "web-tree-sitter";
import type { SourceFile } from "../../../../syntax/source-file.js";
import type { TextEdit } from "../../../../syntax/text-edit.js";
import { hasChildOfKind, insertion } from "../../../edits/nodes.js";
import { removeNodeEdits } from "../../../edits/remove.js";
import type { Imported } from "../../import-syntax.js";
import { joinList } from "../../join-list.js";
import { print, specifierOf } from "./print.js";
import { isInTypeStatement } from "./read.js";

export function join(file: SourceFile, present: readonly Imported[], wanted: Imported): TextEdit[] | undefined {
  const siblings = present.filter(({ module, name }) => module === wanted.module && name !== "");
  const typeOnly = siblings.find(
    ({ local, name, flavour }) => local === wanted.local && name === wanted.name && flavour === "type",
  );
  if (typeOnly) return promote(file, siblings, typeOnly, wanted);

  const hosts = siblings.filter((other) => isInTypeStatement(other) === isInTypeStatement(wanted));
  for (const host of listOf(wanted) ? hosts : []) {
    const list = listOf(host);
    // Taking one more name would change what is left for `...rest`.
    if (list && !hasChildOfKind(list, "rest_pattern")) return joinList(file, list, specifierOf(wanted, host));
  }
  return isInTypeStatement(wanted) ? undefined : joinClause(hosts, wanted);
}

/** The braces that an import stands in. */
function listOf({ node: { parent } }: Imported): Node | undefined {
  return parent && ["named_imports", "object_pattern"].includes(parent.type) ? parent : undefined;
}

/** A default import and one other clause can share a statement. */
function joinClause(hosts: readonly Imported[], wanted: Imported): TextEdit[] | undefined {
  for (const host of hosts) {
    const clause = host.statement.namedChildren.find(({ type }) => type === "import_clause");
    if (clause?.namedChildCount !== 1) continue;
    const hostIsDefault = host.node.type === "identifier";
    if (hostIsDefault && listOf(wanted)) return [insertion(clause.endIndex, `, { ${specifierOf(wanted, host)} }`)];
    if (!hostIsDefault && wanted.name === "default") return [insertion(clause.startIndex, `${wanted.local}, `)];
  }
  return undefined;
}

/** The name is imported as a type only, and is now wanted as a value. */
function promote(file: SourceFile, siblings: readonly Imported[], typeOnly: Imported, wanted: Imported): TextEdit[] {
  const { node, statement } = typeOnly;
  const isAlone = siblings.filter((other) => other.statement.id === statement.id).length === 1;
  const keyword = [...node.children, ...(isAlone ? statement.children : [])].find(({ type }) => type === "type");
  if (keyword?.nextSibling) return [{ start: keyword.startIndex, end: keyword.nextSibling.startIndex, text: "" }];
  return [insertion(statement.startIndex, `${print(wanted, file)}\n`), ...removeNodeEdits(file, [node])];
}
