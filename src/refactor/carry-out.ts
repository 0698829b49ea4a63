import type { TextEdit } from "../syntax/text-edit.js";
import type { Report } from "../workspace/report.js";
import { openUnit, type Unit } from "./analysis/unit.js";
import { gofmtEdits } from "./languages/go/gofmt.js";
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
  const edited = workspace.edit(unit.file, refactoring.edits);
  if (unit.dialect.id === "go") workspace.edit(edited, gofmtEdits(unit.file.text, edited));
  return reportOf(refactoring);
}
