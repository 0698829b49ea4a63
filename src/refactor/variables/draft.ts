// Some variables have no expression in the file that is their value. A draft of the file then declares the variable with
// one, and the variable is inlined there.

import type { TextEdit } from "../../syntax/text-edit.js";
import type { Binding } from "../analysis/bindings.js";
import type { CodeNode } from "../analysis/code-node.js";
import { Unit } from "../analysis/unit.js";
import { refusalAt } from "../outcome.js";

export interface Draft {
  /** Holds all the edits. What declares the variable in the draft ends where this does. */
  readonly declaration: CodeNode;
  /** They add and remove no line, so that messages point at the real file. */
  readonly edits: readonly TextEdit[];
}

/** Lends the variable as the draft declares it. The edits that `use` makes there are moved to the real file. */
export function inDraft<Result extends { readonly edits: readonly TextEdit[] }>(
  name: string,
  { declaration, edits }: Draft,
  use: (binding: Binding) => Result,
): Result {
  const { file, neighbours } = declaration.unit;
  const drafted = file.withEdits(edits);
  try {
    const growth = drafted.text.length - file.text.length;
    const binding = new Unit(drafted, neighbours).scopes.bindings.find(
      (each) => each.name === name && each.declaration.end === declaration.end + growth,
    );
    if (!binding) throw refusalAt(declaration, `\`${name}\` does not get its value from an expression of its own.`);
    const result = use(binding);
    const moved = (edit: TextEdit): TextEdit =>
      edit.start < declaration.start ? edit : { ...edit, start: edit.start - growth, end: edit.end - growth };
    return { ...result, edits: result.edits.map(moved) };
  } finally {
    drafted.dispose();
  }
}
