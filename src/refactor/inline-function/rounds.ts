// Calls that share a statement cannot be edited together, and some first need the code round them rewritten. So the
// work goes in rounds, and the files are read again before each.

import { Refusal } from "../../errors.js";
import { overlap } from "../../match/edits/nodes.js";
import { addImportEdits } from "../../match/imports/add.js";
import type { SourceFile } from "../../syntax/source-file.js";
import type { TextEdit } from "../../syntax/text-edit.js";
import type { Workspace } from "../../workspace/workspace.js";
import type { CallShape } from "../analysis/calls.js";
import type { CodeNode } from "../analysis/code-node.js";
import type { Unit } from "../analysis/unit.js";
import { refusalAt } from "../outcome.js";
import { Project } from "../references/project.js";
import type { Callee } from "./callee/callee.js";
import { calleeAt, definitionsNamed } from "./callee/callee.js";
import { checkIsUnused, deletionEdits } from "./callee/deletion.js";
import { usesOf } from "./callee/uses.js";
import { languageOf } from "./languages.js";
import { removeSpentImports } from "./modules/spent-imports.js";
import type { Progress, Wanted } from "./progress.js";
import { pathOf, progressIn, wantedFor } from "./progress.js";

/** Far more than any real call needs. It ends the work on a body that keeps bringing new calls. */
const MAX_ROUNDS_FOR_A_CALL = 20;

export interface Plan {
  readonly callee: Callee;
  readonly calls: readonly CallShape[];
  /** The file of the request. Calls in another may stay as they are, unless the definition is deleted. */
  readonly file: string;
  readonly deletes: boolean;
}

/** Stages the edits. Gives the files whose calls stay, each with the reason. */
export function inlineCalls(workspace: Workspace, plan: Plan): Promise<Map<string, Refusal>> {
  return new Rounds(workspace, plan).run();
}

class Rounds {
  readonly #wanted = new Map<string, Wanted>();
  readonly #left = new Map<string, Refusal>();
  /** The files that may change, as they were. */
  readonly #originals = new Map<string, SourceFile>();
  #mustDelete: boolean;

  constructor(
    private readonly workspace: Workspace,
    private readonly plan: Plan,
  ) {
    this.#mustDelete = plan.deletes;
    for (const call of plan.calls) this.#wanted.set(pathOf(call.node), wantedFor(call, plan.callee, plan.calls));
  }

  async run(): Promise<Map<string, Refusal>> {
    const { workspace, plan } = this;
    const { callee, calls } = plan;
    const listings = plan.deletes ? usesOf(callee).listings : [];
    const touched = [callee.definition, ...calls.map(({ node }) => node), ...listings];
    for (const file of new Set(touched.map(pathOf))) this.#originals.set(file, await workspace.parse(file));

    const isInOneFile = touched.every((node) => pathOf(node) === plan.file);
    await this.#round(isInOneFile ? callee : await this.#reopen());
    for (let round = 1; this.#wanted.size > 0 || this.#mustDelete; round++) {
      if (round > MAX_ROUNDS_FOR_A_CALL * calls.length) {
        throw refusalAt(callee.nameNode, `\`${callee.name}\` is recursive: each call that is inlined brings another.`);
      }
      await this.#round(await this.#reopen());
    }
    const [refusal] = this.#left.values();
    if (refusal && calls.every(({ node }) => this.#left.has(pathOf(node)))) throw refusal;
    for (const original of this.#originals.values()) await this.#finish(original, listings);
    return this.#left;
  }

  async #reopen(): Promise<Callee> {
    const { definition, name } = this.plan.callee;
    const home = pathOf(definition);
    const others = [...this.#originals.keys()].filter((file) => file !== home);
    const position = definitionsNamed(definition.unit, name).indexOf(definition);
    return calleeAt(await Project.open(this.workspace, home, others), name, position);
  }

  async #round(callee: Callee): Promise<void> {
    const progress = [...this.#wanted].flatMap(([file, wanted]) =>
      this.#attempt(file, () => progressIn(callee, file, wanted)),
    );
    for (const { unit, isDone } of progress) if (isDone) this.#wanted.delete(unit.file.path);

    const deletion = this.#deletionBeside(progress, callee);
    for (const unit of new Set([...progress.map((each) => each.unit), ...deletion.keys()])) {
      const { edits = [], imports = [] } = progress.find((each) => each.unit === unit) ?? {};
      this.#attempt(unit.file.path, () => {
        let file = this.workspace.edit(unit.file, [...(deletion.get(unit) ?? []), ...edits]);
        for (const statement of imports) file = this.workspace.edit(file, addImportEdits(file, statement));
      });
    }
  }

  /** Deleting in the round of the last calls spares reading the files once more, if the edits are apart. */
  #deletionBeside(progress: readonly Progress[], callee: Callee): Map<Unit, TextEdit[]> {
    if (!this.#mustDelete || this.#wanted.size > 0) return new Map();
    // In its new place, a call that was sure may no longer be.
    const inlined = usesOf(callee).calls.filter(({ node }) => progress.some(({ unit }) => unit === node.unit));
    checkIsUnused(callee, inlined);
    const cuts = deletionEdits(callee);
    const overlapsCut = ({ unit, edits }: Progress): boolean =>
      (cuts.get(unit) ?? []).some((cut) => edits.some((edit) => overlap(cut, edit)));
    if (progress.some(overlapsCut)) return new Map();
    this.#mustDelete = false;
    return cuts;
  }

  /** If the work on a file that may stay is refused, the file is put back as it was. */
  #attempt<Result>(file: string, work: () => Result): Result[] {
    try {
      return [work()];
    } catch (error) {
      const original = this.#originals.get(file);
      const mayStay = file !== this.plan.file && !this.plan.deletes;
      if (!(error instanceof Refusal) || !mayStay || !original) throw error;
      if (this.workspace.readText(file) !== original.text) this.workspace.writeText(file, original.text);
      this.#wanted.delete(file);
      this.#left.set(file, error);
      return [];
    }
  }

  async #finish(original: SourceFile, listings: readonly CodeNode[]): Promise<void> {
    const { workspace, plan } = this;
    if (this.#left.has(original.path)) return;
    const gone = listings.filter((token) => pathOf(token) === original.path);
    const file = await removeSpentImports(workspace, { original, gone, callee: plan.callee });
    workspace.edit(file, languageOf(plan.callee.body).tidy?.(original.text, file) ?? []);
  }
}
