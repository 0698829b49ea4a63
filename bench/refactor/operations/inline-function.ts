import { callShape } from "../../../src/refactor/analysis/calls.js";
import type { CodeNode } from "../../../src/refactor/analysis/code-node.js";
import { definitionsRunBy } from "../../../src/refactor/analysis/effects/purity.js";
import { functionShape } from "../../../src/refactor/analysis/functions.js";
import { startsWithCapital } from "../../../src/refactor/analysis/names.js";
import type { Unit } from "../../../src/refactor/analysis/unit.js";
import { definitionsNamed, nameOf } from "../../../src/refactor/inline-function/callee/callee.js";
import type { Candidate, Operation } from "../operation.js";

function callsByDefinition(unit: Unit): Map<CodeNode, CodeNode[]> {
  const calls = new Map<CodeNode, CodeNode[]>();
  for (const call of unit.nodes.filter((node) => node.is("call") && !node.is("call.name"))) {
    const [definition, overload] = definitionsRunBy(callShape(call));
    if (definition?.unit === unit && !overload && functionShape(definition).body) {
      calls.set(definition, [...(calls.get(definition) ?? []), call]);
    }
  }
  return calls;
}

function isInternal(definition: CodeNode, name: string): boolean {
  const { owner, receiver } = functionShape(definition);
  const { declaresByAssignment } = definition.unit.dialect.traits;
  if (declaresByAssignment || definition.is("closure")) return false;
  if (definition.unit.dialect.id === "go") return !startsWithCapital(name);
  return owner || receiver ? definition.has("private") : !definition.closest("export") && !definition.has("pub");
}

function requestsFor([definition, calls]: [CodeNode, CodeNode[]]): Candidate[] {
  const name = nameOf(definition).text;
  if (calls.some((call) => definition.contains(call))) return [];
  const single = calls.map((call) => ({ span: call, options: { name, only: callShape(call).name?.line } }));
  const hasNamesake = definitionsNamed(definition.unit, name).length > 1;
  return hasNamesake
    ? single
    : [...single, { span: definition, options: { name, delete: isInternal(definition, name) } }];
}

/** Of a function that does not call itself: each call in its file; and all of them, deleting it if it is private. */
export const operation: Operation = { candidates: (unit) => [...callsByDefinition(unit)].flatMap(requestsFor) };
