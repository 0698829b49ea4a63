import { uniquePairs } from "../text/common-subsequence.js";
import { bestOf } from "../text/ranking.js";
import { lostStrings } from "../text/words.js";
import { type Candidate, likeness, type Profile, profilesOf, sharedLines } from "./likeness.js";

export interface Move {
  readonly from: string;
  readonly to: string;
  /** It kept its name or all of its content, so it is not merely a file that looks alike. */
  readonly certain: boolean;
  /** Only its letter case changed, on a file system that takes both names for one file. */
  readonly inPlace?: boolean;
}

interface MoveSearch {
  /** Files that are no longer generated. */
  readonly gone: readonly Candidate[];
  /** Those of them that the user edited or deleted. Where the others went makes no difference. */
  readonly wanted: ReadonlySet<string>;
  readonly added: readonly Candidate[];
  /** Files that are generated as before. */
  readonly staying: readonly Candidate[];
}

const MIN_LIKENESS = 0.5;
/** By how much the best candidate must beat the next. */
const MIN_LEAD = 0.03;
const TOLERATED_LOST_STRINGS = 0.35;

/** Each is empty, or ends in a slash. */
interface FolderRename {
  readonly before: string;
  readonly after: string;
}

/** Pairs a file that went with one that came, if each is clearly the other's best match. */
export function findMoves({ gone, wanted, added, staying }: MoveSearch): Move[] {
  const { sources, targets } = profilesOf(gone, added, staying);
  const moves = sources.flatMap((source): Move[] => {
    const target = wanted.has(source.path) ? clearBest(source, targets) : undefined;
    if (!target || clearBest(target, sources) !== source) return [];
    const certain = source.name === target.name || source.bytes.equals(target.bytes);
    if (!certain && lostStrings(source.bytes.toString(), target.bytes.toString()) > TOLERATED_LOST_STRINGS) return [];
    return [{ from: source.path, to: target.path, certain }];
  });
  const taken = new Set(moves.flatMap(({ from, to }) => [from, to]));
  const left = [...wanted].filter((path) => !taken.has(path));
  const free = new Set(added.map(({ path }) => path).filter((path) => !taken.has(path)));
  return [...moves, ...movedWithFolder(left, free, renamedFolders(sources, targets))];
}

/** An `index` or an `__init__` says too little to be known again, but it goes where its folder goes. */
function movedWithFolder(paths: readonly string[], free: Set<string>, renames: readonly FolderRename[]): Move[] {
  return paths.flatMap((from) => {
    const places = renames
      .filter(({ before }) => from.startsWith(before))
      .map(({ before, after }) => after + from.slice(before.length));
    const [to, ...rivals] = new Set(places.filter((place) => free.has(place)));
    if (to === undefined || rivals.length > 0) return [];
    free.delete(to);
    return [{ from, to, certain: true }];
  });
}

/** What files that kept a name of their own, and most of their lines, say about their folders. */
function renamedFolders(sources: readonly Profile[], targets: readonly Profile[]): FolderRename[] {
  const ownNameOf = ({ name }: Profile): string | undefined => (name.includes("/") ? undefined : name);
  return uniquePairs(sources.map(ownNameOf), targets.map(ownNameOf)).flatMap(([inSources, inTargets]) => {
    const [source, target] = [sources[inSources], targets[inTargets]];
    if (!source || !target || sharedLines(source, target) < MIN_LIKENESS) return [];
    return [folderRename(source.path, target.path)];
  });
}

/** Leaves out the inner folders that both paths have. */
function folderRename(from: string, to: string): FolderRename {
  const [before, after] = [from.split("/").slice(0, -1), to.split("/").slice(0, -1)];
  while (before.length > 1 && before.at(-1) === after.at(-1)) {
    before.pop();
    after.pop();
  }
  const prefixOf = (folders: readonly string[]): string => folders.map((folder) => `${folder}/`).join("");
  return { before: prefixOf(before), after: prefixOf(after) };
}

function clearBest(file: Profile, candidates: readonly Profile[]): Profile | undefined {
  const best = bestOf(candidates, (candidate) => likeness(file, candidate));
  return best && best.score >= MIN_LIKENESS && best.lead >= MIN_LEAD ? best.candidate : undefined;
}
