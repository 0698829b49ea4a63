import { removeNodeEdits } from "../../../match/edits/remove.js";
import { removeImportEdits } from "../../../match/imports/remove.js";
import type { TextEdit } from "../../../syntax/text-edit.js";
import type { Workspace } from "../../../workspace/workspace.js";
import type { CallShape } from "../../analysis/calls.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { importsOnlyFor } from "../../languages/go/unused.js";
import { refusalAt, type Warning } from "../../outcome.js";
import { checkNothingNeedsName } from "../../references/reflection.js";
import { checkCanGo } from "../../safe-delete/obstacles.js";
import { planRemoval } from "../../safe-delete/removal.js";
import type { Callee } from "./callee.js";
import { usesOf } from "./uses.js";

/** Refuses unless nothing needs the definition once `inlined` are gone. */
export function checkDeletion(callee: Callee, inlined: readonly CallShape[]): Warning[] {
  const { name, nameNode, declaration, binding } = callee;
  const { calls, others, references } = usesOf(callee);
  const cannotGo = (node: CodeNode, why: string): Error =>
    refusalAt(node, `\`${name}\` ${why}, so it is still used and cannot be deleted.`, "Leave out `--delete`.");
  const left = calls.find((call) => !inlined.includes(call));
  if (left) throw cannotGo(left.node, "is called here too");
  if (others[0]) throw cannotGo(others[0].node, others[0].why);
  const base = references.family.find(({ node }) => node !== nameNode);
  if (base) throw cannotGo(base.node, "is called through this declaration");
  checkNothingNeedsName(references);
  checkCanGo(binding);
  const isPublic = declaration.closest("export") !== undefined || declaration.has("public") || declaration.has("pub");
  return isPublic ? [{ node: nameNode, message: `\`${name}\` was public: code outside this folder may use it.` }] : [];
}

export function deletionEdits({ declaration }: Callee): TextEdit[] {
  const { parent, unit } = declaration;
  // The first removal is the definition's own: the imports that its body used are still needed.
  const node = parent?.type === "decorated_definition" ? parent : planRemoval([declaration])[0]?.node;
  return removeNodeEdits(unit.file, node?.raw ? [node.raw] : []);
}

/** Go does not compile with an import that only the deleted signature used. */
export async function removeUnusedImports(workspace: Workspace, { definition, body }: Callee): Promise<void> {
  const { file, dialect } = definition.unit;
  if (dialect.id !== "go") return;
  for (const spec of importsOnlyFor(definition.children.filter((part) => part !== body))) {
    const current = await workspace.parse(file.path);
    workspace.edit(current, removeImportEdits(current, `import ${spec.text}`, { ifUnused: true }).edits);
  }
}
