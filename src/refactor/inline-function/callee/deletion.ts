import { removeNodeEdits } from "../../../match/edits/remove.js";
import type { TextEdit } from "../../../syntax/text-edit.js";
import type { CallShape } from "../../analysis/calls.js";
import type { CodeNode } from "../../analysis/code-node.js";
import type { Unit } from "../../analysis/unit.js";
import type { Warning } from "../../outcome.js";
import { refusalAt } from "../../outcome.js";
import { examplesLeftBehind } from "../../references/examples.js";
import { checkNothingFinds } from "../../references/reflection/needs.js";
import { checkCanGo } from "../../safe-delete/obstacles.js";
import { planRemoval } from "../../safe-delete/removal.js";
import type { Callee } from "./callee.js";
import { isOwnHeader } from "./callee.js";
import { exportEntryOf } from "./listings.js";
import { usesOf } from "./uses.js";

/** Refuses unless nothing needs the definition once `inlined` are gone. */
export function checkDeletion(callee: Callee, inlined: readonly CallShape[]): Warning[] {
  const { name, nameNode, declaration, binding } = callee;
  const { listings, references } = usesOf(callee);
  checkIsUnused(callee, inlined);
  checkNothingFinds(references);
  checkCanGo(binding);
  const isExported = declaration.closest("export") !== undefined || listings.some(exportEntryOf);
  const isPublic = isExported || declaration.has("public") || declaration.has("pub");
  const wasPublic = { node: nameNode, message: `\`${name}\` was public: code outside this folder may use it.` };
  return [...(isPublic ? [wasPublic] : []), ...examplesLeftBehind(binding)];
}

export function checkIsUnused(callee: Callee, inlined: readonly CallShape[]): void {
  const { calls, others, references } = usesOf(callee);
  const cannotGo = (node: CodeNode, why: string): Error =>
    refusalAt(node, `\`${callee.name}\` ${why}, so it is still used and cannot be deleted.`, "Leave out `--delete`.");
  const left = calls.find((call) => !inlined.includes(call));
  if (left) throw cannotGo(left.node, "is called here too");
  if (others[0]) throw cannotGo(others[0].node, others[0].why);
  const base = references.family.find(({ node }) => !isOwnHeader(node, callee));
  if (base) throw cannotGo(base.node, "is called through this declaration");
}

/** The edits, in each file, that take out the definition and the exports of it. */
export function deletionEdits(callee: Callee): Map<Unit, TextEdit[]> {
  const entries = usesOf(callee).listings.flatMap((token) => exportEntryOf(token) ?? []);
  const doomed = [...new Set([...[...callee.overloads, callee.declaration].map(wholeDefinitionOf), ...entries])];
  const editsIn = (unit: Unit): TextEdit[] =>
    removeNodeEdits(
      unit.file,
      doomed.flatMap((node) => (node.unit === unit && node.raw) || []),
    );
  return new Map([...new Set(doomed.map(({ unit }) => unit))].map((unit) => [unit, editsIn(unit)]));
}

function wholeDefinitionOf(declaration: CodeNode): CodeNode {
  const { parent } = declaration;
  if (parent?.type === "decorated_definition") return parent;
  // The first removal is the definition's own: the imports that its body used may still be needed.
  return planRemoval([declaration])[0]?.node ?? declaration;
}
