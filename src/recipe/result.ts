import type { Position } from "../syntax/lines.js";
import { type FileChange, type FileContent, statusOf } from "../workspace/change.js";
import { diffLines, splitLines } from "../workspace/line-diff.js";
import type { StepReport } from "../workspace/report.js";
import type { Workspace } from "../workspace/workspace.js";
import type { RangeEdit, RunResult } from "./run-result.js";

export function resultOf(workspace: Workspace, steps: readonly StepReport[]): RunResult {
  const files = workspace
    .changes()
    .map((change) => ({ path: change.path, status: statusOf(change), edits: editsOf(workspace, change) }));
  return { files, steps };
}

function editsOf(workspace: Workspace, change: FileChange): RangeEdit[] | undefined {
  const linesOf = (content: FileContent | undefined): string[] | undefined => {
    const text = content ? workspace.decode(change.path, content.bytes) : "";
    return text === undefined ? undefined : splitLines(text);
  };
  const [before, after] = [linesOf(change.before), linesOf(change.after)];
  if (!before || !after) return undefined;
  return diffLines(before, after).map(({ oldStart, oldEnd, newStart, newEnd }) => ({
    range: { start: startOfLine(before, oldStart), end: startOfLine(before, oldEnd) },
    text: after.slice(newStart, newEnd).join(""),
  }));
}

function startOfLine(lines: readonly string[], index: number): Position {
  const previous = lines[index - 1];
  // No line starts after a last line that has no ending.
  if (previous !== undefined && !previous.endsWith("\n")) {
    return { line: index, column: Array.from(previous).length + 1 };
  }
  return { line: index + 1, column: 1 };
}
