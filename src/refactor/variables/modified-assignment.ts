// Before: note = " (late)" if late          After: "#{name}#{" (late)" if late}"
//         "#{name}#{note}"

import { type Binding, valueGivenTo, writesOf } from "../analysis/bindings.js";
import type { CodeNode } from "../analysis/code-node.js";
import { isGuardedByModifier } from "../languages/ruby/inline-function/modifiers.js";
import type { Draft } from "./draft.js";

/** The statement `name = value if test`, where that leaves the variable `nil` unless the test holds. */
export function modifiedAssignmentOf(binding: Binding): CodeNode | undefined {
  const { declaration, scope } = binding;
  if (binding.kind !== "variable" || !isGuardedByModifier(declaration) || writesOf(binding).length > 1) {
    return undefined;
  }
  // In a loop it may still have the value of the turn before.
  return declaration.pathTo(scope).some((node) => node.is("loop", "try.handler")) ? undefined : declaration.parent;
}

/** As `name = (value if test)`. */
export function draftOfModified(binding: Binding): Draft | undefined {
  const statement = modifiedAssignmentOf(binding);
  const value = valueGivenTo(binding.node);
  if (!statement || !value) return undefined;
  const edits = [
    { start: value.start, end: value.start, text: "(" },
    { start: statement.end, end: statement.end, text: ")" },
  ];
  return { declaration: statement, edits };
}
