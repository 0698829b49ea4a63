import { Refusal } from "../../errors.js";
import type { StepArguments } from "../../recipe/arguments/step-options.js";
import type { Step } from "../../recipe/step.js";
import { decodeInput } from "../../workspace/encoding.js";
import { diffLines, splitLines } from "../../workspace/line-diff.js";
import type { Clone } from "../git/clone.js";
import { followRename, readFile } from "../git/files.js";
import type { Anchor } from "./comment.js";

const COMMENT_AGAIN = "Comment on the lines as they are now, or give --file and --lines.";
/** The options in which a person gives line numbers, as in `7`, `7-12` or `7:14-7:30`. */
const LINE_OPTIONS = ["lines", "at", "only"];

type Lines = NonNullable<Anchor["lines"]>;

/** The commented file: its path at the head, and its lines when the thread began and now. */
interface CommentedFile {
  readonly file: string;
  readonly before: string[];
  readonly after: string[];
}

/** Fills in the commented file and lines, as they are at `head`, where the step takes them and the comment gave none. */
export async function withSelection(
  { step, args }: { step: Step; args: StepArguments },
  anchor: Anchor,
  clone: Clone,
  head: string,
): Promise<StepArguments> {
  const { options, paths } = args;
  const takesFile = "file" in step.options.shape && options.file === undefined;
  const takesPath = step.takesPaths && paths.length === 0;
  if (!takesFile && !takesPath) return args;

  if (!(await clone.fetchIfKept(anchor.commit))) {
    throw new Refusal("The commit that this thread is about is gone.", { remedy: COMMENT_AGAIN });
  }
  const file = anchor.commit === head ? anchor.path : await followRename(clone, anchor.commit, head, anchor.path);
  if (!takesFile) return { options, paths: [file] };
  const before = await linesOf(clone, anchor.commit, anchor.path);
  const commented = { file, before, after: anchor.commit === head ? before : await linesOf(clone, head, file) };
  for (const name of LINE_OPTIONS) assertUnmoved(String(options[name]), commented);
  const takesLines = "lines" in step.options.shape && options.lines === undefined && options.at === undefined;
  const lines = takesLines ? commentedLines(anchor, commented) : undefined;
  return { options: { ...options, file, ...(lines && { lines }) }, paths };
}

function commentedLines(
  { lines, isOnDeletedLines }: Anchor,
  { file, before, after }: CommentedFile,
): string | undefined {
  if (!lines) return undefined;
  if (isOnDeletedLines) {
    throw new Refusal("The comment is on lines that this pull request deletes.", { remedy: COMMENT_AGAIN });
  }
  const now = mapLines(lines, before, after);
  if (!now) {
    throw new Refusal("The commented lines have changed since.", { where: { path: file }, remedy: COMMENT_AGAIN });
  }
  return now.first === now.last ? `${now.first}` : `${now.first}-${now.last}`;
}

/** A number that a person typed may be from the thread's commit or from the head, so the two must agree. */
function assertUnmoved(place: string, { file, before, after }: CommentedFile): void {
  const [first = Number.NaN, last = first] = place.split("-").map((end) => Number.parseInt(end, 10));
  // The step itself explains numbers that make no sense.
  const isRange = first <= last && last <= before.length;
  if (!isRange || mapLines({ first, last }, before, after)?.first === first) return;
  throw new Refusal(`Lines have moved since this thread began, so it is unclear what ${place} means.`, {
    where: { path: file },
    remedy: "Give --file too, with the numbers as they are now.",
  });
}

async function linesOf(clone: Clone, commit: string, path: string): Promise<string[]> {
  const content = await readFile(clone, commit, path);
  return content ? splitLines(decodeInput(path, content.bytes)) : [];
}

/** Where the lines are in `after`; undefined if any of them changed, or something was put between them. */
export function mapLines({ first, last }: Lines, before: string[], after: string[]): Lines | undefined {
  if (last > before.length) return undefined;
  let shift = 0;
  for (const { oldStart, oldEnd, newEnd } of diffLines(before, after)) {
    if (oldStart >= last) break;
    if (oldEnd >= first) return undefined;
    shift = newEnd - oldEnd;
  }
  return { first: first + shift, last: last + shift };
}
