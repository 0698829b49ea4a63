import type { TextEdit } from "../syntax/text-edit.js";
import type { Report } from "../workspace/report.js";
import { openUnit, type Unit } from "./analysis/unit.js";
import { gofmtEdits } from "./languages/go/gofmt.js";
import type { Warning } from "./outcome.js";
import { type Outcome, reportOf } from "./outcome.js";
import type { ServerUse } from "./servers/help.js";
import type { Surroundings } from "./servers/launch.js";
import { withServerTypes } from "./servers/types.js";

/** A refactoring of one file, worked out but not yet made. */
export interface Refactoring extends Outcome {
  readonly edits: readonly TextEdit[];
}

/** `workOut` may run more than once: again after each type that a language server supplies. */
export async function carryOut(
  surroundings: Surroundings,
  { file, lsp = "never" }: { file: string; lsp?: ServerUse },
  workOut: (unit: Unit) => Refactoring,
): Promise<Report> {
  const { workspace } = surroundings;
  const unit = await openUnit(workspace, file);
  const refactoring = await withServerTypes(surroundings, unit, lsp, () => workOut(unit));
  const warnings = [...(refactoring.warnings ?? []), ...unreadCodeNear(unit, refactoring.edits)];
  const edited = workspace.edit(unit.file, refactoring.edits);
  if (unit.dialect.id === "go") workspace.edit(edited, gofmtEdits(unit.file.text, edited));
  return reportOf({ ...refactoring, warnings });
}

/** Grammars reject some valid code. What such code does with a variable is not known, which matters in its function. */
function unreadCodeNear(unit: Unit, edits: readonly TextEdit[]): Warning[] {
  const unread = unit.nodes.find((node) => {
    const owner = node.type === "ERROR" ? node.pathTo().findLast((outer) => outer.is("function")) : undefined;
    return owner !== undefined && edits.some((edit) => owner.contains(edit) && edit.end > edit.start);
  });
  const message = "The parser cannot read this code, so the refactoring could not take it into account.";
  return unread ? [{ node: unread, message }] : [];
}
