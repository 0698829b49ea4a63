// The library exports these. They import no engine, so that a program needs no other package's types to use them.

import type { Position } from "../syntax/lines.js";
import type { StepReport } from "../workspace/report.js";

/** Replaces `range`, up to but not including its end, in the file as it was. */
export interface RangeEdit {
  readonly range: { readonly start: Position; readonly end: Position };
  readonly text: string;
}

export interface ChangedFile {
  readonly path: string;
  readonly status: "added" | "modified" | "deleted";
  /** In order of position. Left out for a binary file. */
  readonly edits?: readonly RangeEdit[];
}

/** A run as programs see it. */
export interface RunResult {
  readonly files: readonly ChangedFile[];
  readonly steps: readonly StepReport[];
}
