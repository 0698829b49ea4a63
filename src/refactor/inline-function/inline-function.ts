// Before: function area(width, height) { return width * height; }
//         const cost = area(side + 1, depth) * rate;
// After:  const cost = (side + 1) * depth * rate;

import type { Span } from "../../syntax/text-edit.js";
import { counted } from "../../wording.js";
import type { Report } from "../../workspace/report.js";
import type { Workspace } from "../../workspace/workspace.js";
import type { CallShape } from "../analysis/calls.js";
import { containerOf, refusalAt, reportOf, type Warning } from "../outcome.js";
import { Project } from "../references/project.js";
import { type Expansion, expand } from "./call/expansion.js";
import { type Callee, calleeAt, definitionsNamed } from "./callee/callee.js";
import { checkDeletion, deletionEdits, removeUnusedImports } from "./callee/deletion.js";
import { checkCallee } from "./callee/obstacles.js";
import { checkNotOverridden, chooseCallee, usesOf } from "./callee/uses.js";
import { NamePool } from "./names/new-names.js";
import { claimOf, editsFor } from "./output/edits.js";

export interface InlineRequest {
  readonly name: string;
  readonly file: string;
  readonly only?: number;
  readonly delete: boolean;
}

export async function inlineFunction(workspace: Workspace, request: InlineRequest): Promise<Report> {
  const callee = chooseCallee(await Project.open(workspace, request.file), request.name, request.only);
  checkCallee(callee);
  checkNotOverridden(callee);
  const calls = chooseCalls(callee, request.only);
  const warnings = request.delete ? checkDeletion(callee, calls) : leftAlone(callee, request.only);
  await inlineInRounds(workspace, callee, calls, request);
  if (request.delete) await removeUnusedImports(workspace, callee);

  const { name, definition, isMethod } = callee;
  const kind = isMethod ? "method" : "function";
  const subject = { kind, name, file: definition.unit.file.path, container: containerOf(callee.declaration) } as const;
  const callers = [...new Set(calls.flatMap(({ node }) => containerOf(node) ?? []))];
  const where = callers.length > 0 && callers.length <= 3 ? ` in \`${callers.join("`, `")}\`` : "";
  return reportOf({
    summary: `Inlined ${counted(calls.length, "call")} of \`${name}\`${where}, and ${request.delete ? "removed" : "kept"} its definition.`,
    changes: [
      { action: "inlined", ...subject, uses: calls.length },
      ...(request.delete ? [{ action: "removed" as const, ...subject }] : []),
    ],
    warnings,
  });
}

function chooseCalls(callee: Callee, only: number | undefined): readonly CallShape[] {
  const { name, nameNode } = callee;
  const { calls, others } = usesOf(callee);
  const isOnLine = (call: CallShape): boolean => call.name?.line === only || call.node.line === only;
  const chosen = only === undefined ? calls : calls.filter(isOnLine).slice(0, 1);
  if (chosen.length > 0) return chosen;
  const other = others.find(({ node }) => only === undefined || (node.unit === nameNode.unit && node.line === only));
  if (other) throw refusalAt(other.node, `\`${name}\` ${other.why}, and this file has no call that can be inlined.`);
  if (calls.length === 0)
    throw refusalAt(nameNode, `Nothing in this file calls \`${name}\`.`, "If it is unused, `safe-delete` removes it.");
  const lines = [...new Set(calls.map(({ node }) => node.line))].join(", ");
  throw refusalAt(nameNode, `\`${name}\` is not called on line ${only}.`, `It is called on line ${lines}.`);
}

function leftAlone(callee: Callee, only: number | undefined): Warning[] {
  if (only !== undefined) return [];
  return usesOf(callee).others.map(({ node, why }) => ({
    node,
    message: `\`${callee.name}\` ${why}, so that stays as it is.`,
  }));
}

/** Calls that share a statement cannot be edited together, so the later ones wait for the file to be read again. */
async function inlineInRounds(
  workspace: Workspace,
  callee: Callee,
  calls: readonly CallShape[],
  request: InlineRequest,
): Promise<void> {
  const { unit } = callee.definition;
  const { expansions, edits } = unit.withExpandedFile(() => {
    const independent = independentExpansions(callee, calls);
    return { expansions: independent, edits: editsFor(independent) };
  });
  const isLast = expansions.length === calls.length;
  const deletion = isLast && request.delete ? deletionEdits(callee) : [];
  const isDeletionApart = !deletion.some((cut) => edits.some((edit) => overlap(cut, edit)));
  workspace.edit(unit.file, isDeletionApart ? [...deletion, ...edits] : edits);
  if (isLast && isDeletionApart) return;

  const position = definitionsNamed(unit, callee.name).indexOf(callee.definition);
  const edited = calleeAt(await Project.open(workspace, request.file), callee.name, position);
  await inlineInRounds(workspace, edited, usesOf(edited).calls, request);
}

function independentExpansions(callee: Callee, calls: readonly CallShape[]): Expansion[] {
  const pool = new NamePool(callee);
  const expansions: Expansion[] = [];
  const claims: Span[] = [];
  const isClaimed = (span: Span): boolean => claims.some((claim) => overlap(claim, span));
  for (const call of calls) {
    if (isClaimed(call.node)) continue;
    const names = pool.at(call.node);
    const expansion = expand(callee, call, names);
    if (isClaimed(claimOf(expansion))) continue;
    names.commit();
    claims.push(claimOf(expansion));
    expansions.push(expansion);
  }
  return expansions;
}

function overlap(a: Span, b: Span): boolean {
  return a.start < b.end && b.start < a.end;
}
