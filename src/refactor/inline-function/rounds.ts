// Calls that share a statement cannot be edited together, and some first need the code round them rewritten. So the
// work goes in rounds, and the files are read again before each.

import { Refusal } from "../../errors.js";
import { addImportEdits } from "../../match/imports/add.js";
import type { SourceFile } from "../../syntax/source-file.js";
import type { Span, TextEdit } from "../../syntax/text-edit.js";
import type { Workspace } from "../../workspace/workspace.js";
import type { CallShape } from "../analysis/calls.js";
import type { CodeNode } from "../analysis/code-node.js";
import type { Unit } from "../analysis/unit.js";
import { refusalAt } from "../outcome.js";
import { Project } from "../references/project.js";
import type { Expansion } from "./call/expansion.js";
import { expand } from "./call/expansion.js";
import type { Callee } from "./callee/callee.js";
import { calleeAt, definitionsNamed } from "./callee/callee.js";
import { deletionEdits } from "./callee/deletion.js";
import { usesOf } from "./callee/uses.js";
import { languageOf } from "./languages.js";
import { removeSpentImports } from "./modules/spent-imports.js";
import { NamePool } from "./names/new-names.js";
import { claimOf, editsFor } from "./output/edits.js";

/** Far more than any real call needs. It ends the work on a body that keeps bringing new calls. */
const MAX_ROUNDS_FOR_A_CALL = 20;

export interface Plan {
  readonly callee: Callee;
  readonly calls: readonly CallShape[];
  /** The file of the request. Calls in another may stay as they are, unless the definition is deleted. */
  readonly file: string;
  readonly deletes: boolean;
}

/** The calls of one file that are still to do. One call alone is found again by its text and its position. */
type Wanted = "all" | { readonly text: string; readonly position: number };

/** What one round does in one file. */
interface Progress {
  readonly unit: Unit;
  readonly edits: readonly TextEdit[];
  readonly imports: readonly string[];
  readonly isDone: boolean;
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
    for (const call of plan.calls) this.#wanted.set(pathOf(call.node), wantedFor(call, plan));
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
      if (round > MAX_ROUNDS_FOR_A_CALL * calls.length)
        throw refusalAt(callee.nameNode, `\`${callee.name}\` is recursive: each call that is inlined brings another.`);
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

    // Deleting in the same round spares reading the files once more.
    const cuts = this.#mustDelete && this.#wanted.size === 0 ? deletionEdits(callee) : undefined;
    const isApart = ({ unit, edits }: Progress): boolean =>
      !cuts?.get(unit)?.some((cut) => edits.some((edit) => overlap(cut, edit)));
    const deletion = cuts && progress.every(isApart) ? cuts : new Map<Unit, TextEdit[]>();
    if (deletion === cuts) this.#mustDelete = false;

    for (const unit of new Set([...progress.map((each) => each.unit), ...deletion.keys()])) {
      const { edits = [], imports = [] } = progress.find((each) => each.unit === unit) ?? {};
      this.#attempt(unit.file.path, () => {
        let file = this.workspace.edit(unit.file, [...(deletion.get(unit) ?? []), ...edits]);
        for (const statement of imports) file = this.workspace.edit(file, addImportEdits(file, statement));
      });
    }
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

function pathOf({ unit }: CodeNode): string {
  return unit.file.path;
}

function callsIn(callee: Callee, file: string): CallShape[] {
  return usesOf(callee).calls.filter(({ node }) => pathOf(node) === file);
}

function wantedFor(call: CallShape, { callee, calls }: Plan): Wanted {
  if (calls.length === usesOf(callee).calls.length) return "all";
  return { text: call.node.text, position: callsIn(callee, pathOf(call.node)).indexOf(call) };
}

function findAgain(calls: readonly CallShape[], wanted: Wanted): readonly CallShape[] {
  if (wanted === "all") return calls;
  const atPosition = calls[wanted.position];
  // Python's `f(a) if f(b) else c` changes its order when it becomes an `if`.
  const near = calls.filter(({ node }) => node.text === wanted.text && node.line >= (atPosition?.node.line ?? 0));
  const found = near.find((call) => call === atPosition) ?? near[0] ?? atPosition;
  return found ? [found] : [];
}

function progressIn(callee: Callee, file: string, wanted: Wanted): Progress {
  const calls = findAgain(callsIn(callee, file), wanted);
  const unit = calls[0]?.node.unit;
  if (!unit) {
    const reason = `Once the other calls of \`${callee.name}\` are inlined, what the rest here mean is no longer sure.`;
    throw new Refusal(reason, { where: { path: file }, remedy: "Inline them one by one with `--only`." });
  }
  return unit.withExpandedFile(() => {
    const expansions = independentExpansions(callee, calls);
    return {
      unit,
      edits: editsFor(expansions),
      imports: [...new Set(expansions.flatMap(({ imports = [] }) => imports))],
      isDone: expansions.filter(({ isPreparation }) => !isPreparation).length === calls.length,
    };
  });
}

function independentExpansions(callee: Callee, calls: readonly CallShape[]): Expansion[] {
  const pool = new NamePool(callee);
  const expansions: Expansion[] = [];
  const claims: Span[] = [];
  const isClaimed = (span: Span): boolean => claims.some((claim) => overlap(claim, span));
  for (const call of calls) {
    if (isClaimed(call.node)) continue;
    const names = pool.at(call.node);
    const expansion = expand(callee, call, names);
    const claim = claimOf(expansion);
    if (isClaimed(claim)) continue;
    names.commit();
    claims.push(claim);
    expansions.push(expansion);
  }
  return expansions;
}

function overlap(a: Span, b: Span): boolean {
  return a.start < b.end && b.start < a.end;
}
