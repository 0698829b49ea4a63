// Before: const slug = slugify(title);        After: const permalink = slugify(title);
//         return { title, slug };                    return { title, slug: permalink };
//
// Every mention of the old name is resolved, and those that mean the target are changed. Then every mention of the
// new name is resolved in the changed code: the same ones must mean the target, and no other.

import type { TextEdit } from "../../syntax/text-edit.js";
import type { Report } from "../../workspace/report.js";
import type { Binding } from "../analysis/bindings.js";
import type { Unit } from "../analysis/unit.js";
import { dialectOf } from "../languages/dialect.js";
import { reportOf } from "../outcome.js";
import { docTagEdits } from "../references/doc-tags.js";
import { Doubt, isOnlyCandidate } from "../references/doubts.js";
import { haveNoRival, mentionsInExamples } from "../references/examples.js";
import { Project } from "../references/project.js";
import type { References } from "../references/references.js";
import { checkNothingNeedsName } from "../references/reflection/needs.js";
import { rulesOf } from "../references/rules.js";
import { bareName, type Request, selectTargets } from "../references/target.js";
import { withServerHelp } from "../servers/help.js";
import type { Surroundings } from "../servers/launch.js";
import { serverDataOf } from "../servers/server-data.js";
import { findReferencesWith } from "../servers/settle.js";
import { checkNoCapture } from "./captures.js";
import { checkNewName, checkNoCollision } from "./collisions.js";
import { type Renaming, renamingEdits } from "./edits.js";
import { moveFile } from "./file-name.js";
import { labelEdits, selectLabel, withoutQuote } from "./labels.js";
import { checkSpellingIsUnseen } from "./spelling.js";
import { type Examples, outcomeOfLabel, outcomeOfRename } from "./summary.js";

export interface RenameRequest extends Request {
  readonly to: string;
  /** Whether mentions that cannot be resolved are renamed too. */
  readonly "trust-name"?: boolean;
}

const DOUBT_REMEDY = "Declare the types there. Or, if each of them does mean it, add `--trust-name`.";

export async function rename({ workspace, host }: Surroundings, request: RenameRequest): Promise<Report> {
  const source = await workspace.parse(request.file);
  if (!dialectOf(source.language) && serverDataOf(source.language)) {
    const { renameByServer } = await import("./by-server.js");
    return renameByServer({ workspace, host }, source, request);
  }
  const unit = await Project.open(workspace, request.file);
  const label = selectLabel(unit, request);
  if (!label) return renameBinding({ workspace, host }, unit, request);
  const to = withoutQuote(request.to);
  if (to === withoutQuote(request.name)) return unchanged(to);
  workspace.edit(source, labelEdits(label, to));
  return reportOf(outcomeOfLabel(label, to));
}

function unchanged(name: string): Report {
  return reportOf({ summary: `\`${name}\` has that name already.`, changes: [] });
}

async function renameBinding(surroundings: Surroundings, unit: Unit, request: RenameRequest): Promise<Report> {
  const { lsp } = request;
  const targets = selectTargets(unit, request, { allOnLine: true });
  const [target] = targets;
  const to = bareName(unit, request.to);
  if (to === target.name) return unchanged(to);
  checkNewName(target, to);

  const isTrusted = request["trust-name"] === true;
  const help = { ...surroundings, lsp, language: unit.file.language, lifts: Doubt };
  const references = await withServerHelp(help, async (server) => {
    const found = await findReferencesWith(server, targets, lsp);
    checkCanRename(found, to, isTrusted);
    return found;
  });
  const renamed = [...references.certain, ...references.doubtful];
  checkSpellingIsUnseen(references.family, renamed);
  const edits = renamingEdits(renamed, to);
  const moves = rulesOf(target.node).filesMovedWith?.(target, to) ?? [];
  checkNoCapture(references, edits, to);

  const inExamples = mentionsInExamples(target);
  const examples = { mentions: inExamples, areRenamed: isTrusted || haveNoRival(inExamples, references) };
  const { workspace } = surroundings;
  for (const [file, own] of editsByFile(edits, references.family, examples, to)) {
    workspace.edit(await workspace.parse(file), own);
  }
  for (const move of moves) moveFile(workspace, move);
  return reportOf(outcomeOfRename({ target, to, references, isTrusted, moves, examples }));
}

function checkCanRename(references: References, to: string, isTrusted: boolean): void {
  checkNothingNeedsName(references);
  checkNoCollision(references, to);
  const { doubtful } = references;
  if (doubtful.length > 0 && !isTrusted && !isOnlyCandidate(references)) throw new Doubt(doubtful, DOUBT_REMEDY);
}

/** The edits in code, and those in its documentation. */
function editsByFile(
  renaming: Renaming,
  family: readonly Binding[],
  examples: Examples,
  to: string,
): Map<string, TextEdit[]> {
  const edits = new Map<string, TextEdit[]>();
  for (const [unit, inCode] of renaming) {
    const inTags = family.filter(({ node }) => node.unit === unit).flatMap((binding) => docTagEdits(binding, to));
    edits.set(unit.file.path, [...inCode, ...inTags]);
  }
  for (const { file, start, end } of examples.areRenamed ? examples.mentions : []) {
    const others = edits.get(file) ?? [];
    // A doctest's format string or dotted path may have been resolved as such.
    if (!others.some((edit) => edit.start === start)) edits.set(file, [...others, { start, end, text: to }]);
  }
  return edits;
}
