// The work of one round in one file.

import { overlap } from "../../match/edits/nodes.js";
import type { Span, TextEdit } from "../../syntax/text-edit.js";
import type { CallShape } from "../analysis/calls.js";
import type { CodeNode } from "../analysis/code-node.js";
import type { Unit } from "../analysis/unit.js";
import { projectOf } from "../references/project.js";
import type { Expansion } from "./call/expansion.js";
import { expand } from "./call/expansion.js";
import type { Callee } from "./callee/callee.js";
import { usesOf } from "./callee/uses.js";
import { NamePool } from "./names/new-names.js";
import { claimOf, editsFor } from "./output/edits.js";

/** The calls of one file that are still to do. One call alone is found again by its text and its position. */
export type Wanted = "all" | { readonly text: string; readonly position: number };

/** What one round does in one file. */
export interface Progress {
  readonly unit: Unit;
  readonly edits: readonly TextEdit[];
  readonly imports: readonly string[];
  readonly isDone: boolean;
}

export function pathOf({ unit }: CodeNode): string {
  return unit.file.path;
}

function callsIn(callee: Callee, file: string): CallShape[] {
  return usesOf(callee).calls.filter(({ node }) => pathOf(node) === file);
}

export function wantedFor(call: CallShape, callee: Callee, calls: readonly CallShape[]): Wanted {
  if (calls.length === usesOf(callee).calls.length) return "all";
  return { text: call.node.text, position: callsIn(callee, pathOf(call.node)).indexOf(call) };
}

function findAgain(calls: readonly CallShape[], wanted: Wanted): readonly CallShape[] {
  if (wanted === "all") return calls;
  const atPosition = calls[wanted.position];
  // Python's `f(a) if f(b) else c` changes its order when it becomes an `if`.
  const near = calls.filter(({ node }) => node.text === wanted.text && node.line >= (atPosition?.node.line ?? 0));
  const found = near.find((call) => call === atPosition) ?? near[0] ?? atPosition;
  return found ? [found] : [];
}

export function progressIn(callee: Callee, file: string, wanted: Wanted): Progress {
  const calls = findAgain(callsIn(callee, file), wanted);
  // A call may have gone with an argument that the body does not use.
  const unit = calls[0]?.node.unit ?? projectOf(callee.body).unit(file);
  if (!unit) throw new RangeError(`${file} was lost.`);
  return unit.withExpandedFile(() => {
    const expansions = independentExpansions(callee, calls);
    return {
      unit,
      edits: editsFor(expansions),
      imports: [...new Set(expansions.flatMap(({ imports = [] }) => imports))],
      isDone: expansions.filter(({ isPreparation }) => !isPreparation).length === calls.length,
    };
  });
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
    const claim = claimOf(expansion);
    if (isClaimed(claim)) continue;
    names.commit();
    claims.push(claim);
    expansions.push(expansion);
  }
  return expansions;
}
