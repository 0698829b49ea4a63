import type { FreshFiles } from "../fresh/fresh-files.js";
import type { Pristine } from "../state/state.js";
import type { Candidate } from "./likeness.js";
import { findMoves, type Move } from "./moves.js";
import { Obstacles } from "./obstacles.js";
import type { OutputFolder } from "./output-folder.js";

type GoneFile = readonly [path: string, pristine: Pristine];

/** The moves that matter: those of files that the user edited or deleted, and changes of letter case. */
export function followedMoves(output: OutputFolder, fresh: FreshFiles): Move[] {
  const { files, retired } = output.state;
  const allGone = [...files].filter(([path]) => !fresh.has(path) && !output.isIgnored(path) && !retired.has(path));
  if (allGone.length === 0) return [];
  const candidates: Candidate[] = [...fresh].map(([path, { bytes }]) => ({ path, bytes }));
  const allAdded = candidates.filter(({ path }) => !files.has(path));

  const recased = changesOfCase(output, allGone, allAdded);
  const taken = new Set(recased.flatMap(({ from, to }) => [from, to]));
  const gone = allGone.filter(([path]) => !taken.has(path));
  const added = allAdded.filter(({ path }) => !taken.has(path));
  const editedOrDeleted = gone.filter(([path, pristine]) => output.present(path, pristine)?.edited ?? true);
  if (editedOrDeleted.length === 0 || added.length === 0) return recased;

  const found = findMoves({
    gone: gone.map(([path, pristine]) => ({ path, bytes: output.pristineContent(pristine).bytes })),
    wanted: new Set(editedOrDeleted.map(([path]) => path)),
    added,
    staying: candidates.filter(({ path }) => files.has(path)),
  });
  const obstacles = new Obstacles(output);
  // A mere lookalike of a deleted file must still be generated.
  const isBelieved = ({ certain, from }: Move): boolean => certain || output.read(from) !== undefined;
  return [...recased, ...found.filter((move) => hasRoom(move, obstacles) && isBelieved(move))];
}

function changesOfCase(output: OutputFolder, gone: readonly GoneFile[], added: readonly Candidate[]): Move[] {
  const byLowerCase = new Map(added.map(({ path }) => [path.toLowerCase(), path]));
  return gone.flatMap(([from]) => {
    const to = byLowerCase.get(from.toLowerCase());
    if (to === undefined || output.listed.has(to)) return [];
    return [{ from, to, certain: true, inPlace: output.read(to) !== undefined }];
  });
}

/** A module that becomes a package is in its own way, until it has moved. */
function hasRoom({ from, to }: Move, obstacles: Obstacles): boolean {
  const obstacle = obstacles.at(to);
  return obstacle ? obstacle.kind === "file" && obstacle.path === from : !obstacles.output.read(to);
}
