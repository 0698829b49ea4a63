import { InputError, Refusal } from "../errors.js";
import type { Language } from "../syntax/languages.js";
import { counted } from "../wording.js";
import type { Host } from "../workspace/host.js";
import type { Report } from "../workspace/report.js";
import type { Workspace } from "../workspace/workspace.js";
import { refuseWhileMarkersRemain } from "./conflicts.js";
import { Departures } from "./files/departures.js";
import { followedMoves } from "./files/followed-moves.js";
import type { Move } from "./files/moves.js";
import { OutputFolder } from "./files/output-folder.js";
import { Regeneration } from "./files/regeneration.js";
import { formatFresh } from "./fresh/format.js";
import type { FreshFiles } from "./fresh/fresh-files.js";
import { type GeneratorMemory, isPlainPath, writeState } from "./state/state.js";
import type { OnConflict } from "./text/pieces.js";
import { sameText } from "./text/stored-text.js";

export interface RegenerateRequest {
  readonly files: FreshFiles;
  /** A formatter to run on the fresh files first. */
  readonly format?: readonly string[];
  readonly onConflict: OnConflict;
  readonly adopt?: boolean;
  /** Stored for the next run, which finds it in `output.state.memory`. */
  readonly memory?: GeneratorMemory;
}

export interface RegenerateContext {
  readonly host: Host;
  readonly languages: readonly Language[];
}

const NAMED_FILES = 10;

/** Reads an output folder's state. Call it before generating: it refuses damaged state and remaining markers. */
export function openOutput(workspace: Workspace, folder: string): OutputFolder {
  const output = new OutputFolder(workspace, folder);
  refuseWhileMarkersRemain(output);
  return output;
}

/** Stages fresh files in an output folder, keeping all that people wrote there. */
export async function regenerate(
  output: OutputFolder,
  { files, format, onConflict, adopt, memory }: RegenerateRequest,
  { host, languages }: RegenerateContext,
): Promise<Report> {
  const wanted = wantedFiles(output, files);
  const fresh = format ? await formatFresh(output, wanted, format, host) : wanted;
  const adopted = output.isFirstRun ? differingFiles(output, fresh) : [];
  if (adopted.length > 0 && !adopt) throw notAdopted(output, adopted);

  const moves = followedMoves(output, fresh);
  const departures = new Departures(output, fresh, new Set(moves.map(({ to }) => to)), languages);
  const run = new Regeneration(output, { onConflict, languages }, departures);
  // Old files go first, as a new one may need the place of one.
  await clearOldFiles(run, fresh, moves);
  await bringInFreshFiles(run, fresh, moves);
  writeState(output.workspace, output.root, { ...run.next, memory });

  for (const path of adopted) run.outcome.keptEdits.set(output.fullPath(path), "adopted");
  const isCustom = (path: string): boolean =>
    !fresh.has(path) && (run.next.files.has(path) || !output.state.files.has(path));
  const customFiles = [...output.listed].filter(isCustom).map((path) => output.fullPath(path));
  return run.outcome.report(output.root, customFiles);
}

async function clearOldFiles(run: Regeneration, fresh: FreshFiles, moves: readonly Move[]): Promise<void> {
  const movesFrom = new Map(moves.map((move) => [move.from, move]));
  for (const [path, previous] of run.output.state.files) {
    if (fresh.has(path)) continue;
    const move = movesFrom.get(path);
    if (run.output.isIgnored(path)) run.ignore(path, previous);
    else if (!move) await run.retire(path, previous);
    else if (!move.inPlace) run.depart(move, previous);
  }
  for (const path of run.output.state.deleted) {
    if (!fresh.has(path) && !run.output.listed.has(path)) run.next.deleted.add(path);
  }
}

async function bringInFreshFiles(run: Regeneration, fresh: FreshFiles, moves: readonly Move[]): Promise<void> {
  const movesTo = new Map(moves.map((move) => [move.to, move]));
  for (const [path, generated] of fresh) {
    const move = movesTo.get(path);
    const previous = run.output.state.files.get(move?.from ?? path);
    if (!previous) await run.add(path, generated);
    else if (move && !move.inPlace) await run.arrive(move, previous, generated);
    else await run.update(path, previous, generated);
  }
  run.placeMovedEdits();
}

function wantedFiles(output: OutputFolder, files: FreshFiles): FreshFiles {
  const stray = [...files.keys()].find((path) => !isPlainPath(path));
  if (stray !== undefined) {
    throw new InputError(`The generated path "${stray}" does not stay inside the output folder.`);
  }
  return new Map([...files].filter(([path]) => !output.isIgnored(path)));
}

function differingFiles(output: OutputFolder, fresh: FreshFiles): string[] {
  return [...fresh].flatMap(([path, { bytes }]) => {
    const present = output.read(path);
    return present && !sameText(present.bytes, bytes, output.encodingOf(path)) ? [path] : [];
  });
}

function notAdopted(output: OutputFolder, differing: readonly string[]): Refusal {
  const rest = differing.length > NAMED_FILES ? [`and ${differing.length - NAMED_FILES} more`] : [];
  const names = [...differing.slice(0, NAMED_FILES), ...rest].join(", ");
  return new Refusal(
    `There is no .regraft state here, and the fresh output would overwrite ${counted(differing.length, "file")}: ${names}.`,
    {
      where: { path: output.root || "." },
      remedy:
        "If the .regraft folder was lost, restore it. Otherwise use `adopt` to keep the differences as your edits, " +
        "or delete these files.",
    },
  );
}
