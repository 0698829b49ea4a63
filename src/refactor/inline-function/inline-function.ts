// Before: function area(width, height) { return width * height; }
//         const cost = area(side + 1, depth) * rate;
// After:  const cost = (side + 1) * depth * rate;

import type { Refusal } from "../../errors.js";
import { counted } from "../../wording.js";
import type { Report } from "../../workspace/report.js";
import type { Workspace } from "../../workspace/workspace.js";
import type { CallShape } from "../analysis/calls.js";
import type { Unit } from "../analysis/unit.js";
import type { Warning } from "../outcome.js";
import { containerOf, refusalAt, reportOf } from "../outcome.js";
import { Project } from "../references/project.js";
import type { Callee } from "./callee/callee.js";
import { chooseCallee } from "./callee/choice.js";
import { checkDeletion } from "./callee/deletion.js";
import { checkCallee } from "./callee/obstacles.js";
import { checkNotOverridden } from "./callee/overrides.js";
import { usesOf } from "./callee/uses.js";
import { inlineCalls } from "./rounds.js";

const MAX_CALLERS_NAMED = 3;

export interface InlineRequest {
  readonly name: string;
  readonly file: string;
  readonly only?: number;
  readonly delete: boolean;
}

export async function inlineFunction(workspace: Workspace, request: InlineRequest): Promise<Report> {
  const unit = await Project.open(workspace, request.file);
  const callee = chooseCallee(unit, request.name, request.only);
  checkCallee(callee);
  const calls = request.only === undefined ? allCalls(callee) : [callOnLine(callee, unit, request.only)];
  checkNotOverridden(callee, calls);
  const warnings = request.delete ? checkDeletion(callee, calls) : [];
  const left = await inlineCalls(workspace, { callee, calls, file: unit.file.path, deletes: request.delete });
  if (request.only === undefined) warnings.push(...usesLeft(callee, left));

  const inlined = calls.filter(({ node }) => !left.has(node.unit.file.path));
  const subject = {
    kind: callee.isMethod ? "method" : "function",
    name: callee.name,
    file: callee.definition.unit.file.path,
    container: containerOf(callee.declaration),
  } as const;
  const removal = request.delete ? [{ action: "removed", ...subject } as const] : [];
  return reportOf({
    summary: summaryOf(callee, inlined, request.delete),
    changes: [{ action: "inlined", ...subject, uses: inlined.length }, ...removal],
    warnings,
  });
}

function allCalls(callee: Callee): readonly CallShape[] {
  const { calls, others } = usesOf(callee);
  if (calls.length > 0) return calls;
  const [other] = others;
  if (other) throw refusalAt(other.node, `\`${callee.name}\` ${other.why}, and has no call that can be inlined.`);
  throw refusalAt(callee.nameNode, `Nothing calls \`${callee.name}\`.`, "If it is unused, `safe-delete` removes it.");
}

function callOnLine(callee: Callee, unit: Unit, line: number): CallShape {
  const { name, nameNode } = callee;
  const other = usesOf(callee).others.find(({ node }) => node.unit === unit && node.line === line);
  const calls = usesOf(callee).calls.filter(({ node }) => node.unit === unit);
  const chosen = calls.find((call) => call.name?.line === line || call.node.line === line);
  if (chosen) return chosen;
  if (other) throw refusalAt(other.node, `\`${name}\` ${other.why}, so that cannot be inlined.`);
  const [first] = calls.length > 0 ? calls : allCalls(callee);
  const lines = [...new Set(calls.map(({ node }) => node.line))].join(", ");
  const remedy = lines
    ? `It is called on line ${lines}.`
    : `Give the file of the call with \`--file\`, such as ${first?.node.unit.file.path}.`;
  throw refusalAt(nameNode, `\`${name}\` is not called on line ${line}.`, remedy);
}

function usesLeft(callee: Callee, left: ReadonlyMap<string, Refusal>): Warning[] {
  const { calls, others } = usesOf(callee);
  const ofCalls = calls.flatMap(({ node }) => {
    const refusal = left.get(node.unit.file.path);
    return refusal ? [{ node, message: `The calls of \`${callee.name}\` in this file stay: ${refusal.reason}` }] : [];
  });
  const ofOthers = others.map(({ node, why }) => ({
    node,
    message: `\`${callee.name}\` ${why}, so that stays as it is.`,
  }));
  return [...ofCalls, ...ofOthers];
}

function summaryOf({ name }: Callee, calls: readonly CallShape[], isDeleted: boolean): string {
  const fate = isDeleted ? "removed" : "kept";
  return `Inlined ${counted(calls.length, "call")} of \`${name}\`${placesOf(calls)}, and ${fate} its definition.`;
}

function placesOf(calls: readonly CallShape[]): string {
  const files = new Set(calls.map(({ node }) => node.unit));
  if (files.size > 1) return ` in ${counted(files.size, "file")}`;
  const callers = [...new Set(calls.flatMap(({ node }) => containerOf(node) ?? []))];
  return callers.length > 0 && callers.length <= MAX_CALLERS_NAMED ? ` in \`${callers.join("`, `")}\`` : "";
}
