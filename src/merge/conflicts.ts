import { Refusal } from "../errors.js";
import { counted } from "../wording.js";
import type { Conflict, Report } from "../workspace/report.js";
import type { Workspace } from "../workspace/workspace.js";
import { Obstacles } from "./files/obstacles.js";
import { OutputFolder } from "./files/output-folder.js";
import { describeUndecided, isStillUndecided } from "./files/undecided.js";
import { type Pristine, writeState } from "./state/state.js";
import { findMarkers, type MarkerBlock, mayHaveMarkers, withoutMarkers } from "./text/markers.js";
import { type Side, settled } from "./text/pieces.js";

interface MarkedFile {
  readonly fullPath: string;
  readonly text: string;
  readonly blocks: readonly MarkerBlock[];
}

/** The conflicts that an earlier run wrote in an output folder, and that nobody has settled. */
export function remainingConflicts(workspace: Workspace, folder: string): Conflict[] {
  const output = new OutputFolder(workspace, folder);
  const obstacles = new Obstacles(output);
  const message = "Conflict markers remain here.";
  return [
    ...markedFiles(output).flatMap(({ fullPath, blocks }) =>
      blocks.map(({ line, endLine }) => ({ path: fullPath, line, endLine, message })),
    ),
    ...undecidedFiles(output).map(([path]) => describeUndecided(output, path, obstacles.at(path))),
  ];
}

/**
 * Stages the settling of an output folder's conflicts for one side. `only` is a file or folder, from the root of the
 * workspace. The report's conflicts are those that remain.
 */
export function resolveConflicts(workspace: Workspace, folder: string, side: Side, only = ""): Report {
  const output = new OutputFolder(workspace, folder);
  const scope = workspace.resolve(only);
  const isInScope = (path: string): boolean => scope === "" || path === scope || path.startsWith(`${scope}/`);
  const marked = markedFiles(output).filter(({ fullPath }) => isInScope(fullPath));
  const undecided = undecidedFiles(output).filter(([path]) => isInScope(output.fullPath(path)));

  for (const file of marked) workspace.writeText(file.fullPath, settledText(file, side));
  if (side === "generated") for (const [path, pristine] of undecided) takeGenerated(output, path, pristine);
  if (undecided.length > 0) {
    const left = new Map(output.state.undecided);
    for (const [path] of undecided) left.delete(path);
    writeState(workspace, output.root, { ...output.state, undecided: left });
  }

  const resolved = [...marked.map(({ fullPath }) => fullPath), ...undecided.map(([path]) => output.fullPath(path))];
  return {
    summary:
      resolved.length > 0 ? `Settled the conflicts in ${counted(resolved.length, "file")} for \`${side}\`.` : undefined,
    conflicts: remainingConflicts(workspace, folder),
    details: { resolved },
  };
}

export function refuseWhileMarkersRemain(output: OutputFolder): void {
  const [first, ...others] = markedFiles(output);
  if (!first) return;
  const also = others.length > 0 ? `, and in ${others.map(({ fullPath }) => fullPath).join(", ")}` : "";
  throw new Refusal(`Conflict markers from an earlier run remain here${also}.`, {
    where: { path: first.fullPath, line: first.blocks[0]?.line },
    remedy: "Keep the lines that you want, delete the markers, and run again.",
  });
}

function markedFiles(output: OutputFolder): MarkedFile[] {
  const marked: MarkedFile[] = [];
  for (const [path, pristine] of output.touched) {
    const present = output.present(path, pristine);
    const textOf = (bytes: Buffer): string | undefined => output.workspace.decode(output.fullPath(path), bytes);
    const text = present?.edited ? textOf(present.bytes) : undefined;
    if (text === undefined || !mayHaveMarkers(text)) continue;
    const blocks = findMarkers(text, textOf(output.pristineContent(pristine).bytes) ?? "");
    if (blocks.length > 0) marked.push({ fullPath: output.fullPath(path), text, blocks });
  }
  return marked;
}

function undecidedFiles(output: OutputFolder): [string, Pristine][] {
  return [...output.touched].filter(([path, pristine]) =>
    isStillUndecided(output.state, path, output.present(path, pristine)),
  );
}

function settledText({ fullPath, text, blocks }: MarkedFile, side: Side): string {
  const whole = blocks.map(({ line, dividerLine, endLine }) => {
    if (dividerLine !== undefined) return { line, dividerLine, endLine };
    throw new Refusal("Some of this conflict's markers were removed, so its sides cannot be told apart.", {
      where: { path: fullPath, line },
      remedy: "Settle it by hand.",
    });
  });
  const result = settled(withoutMarkers(text, whole), side);
  return text.endsWith("\n") ? result : result.replace(/\r?\n$/, "");
}

function takeGenerated(output: OutputFolder, path: string, pristine: Pristine): void {
  const obstacle = new Obstacles(output).at(path);
  if (obstacle) {
    throw new Refusal(
      `This ${obstacle.kind} is in the way of ${output.fullPath(path)}, and Regraft never deletes it.`,
      {
        where: { path: output.fullPath(obstacle.path) },
        remedy: "Move it, or choose `mine`.",
      },
    );
  }
  const { bytes, executable } = output.pristineContent(pristine);
  output.workspace.write(output.fullPath(path), bytes, executable);
}
