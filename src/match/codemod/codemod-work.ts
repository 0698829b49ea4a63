import type { JobQueries } from "../../syntax/queries.js";
import type { SourceFile } from "../../syntax/source-file.js";
import type { TextEdit } from "../../syntax/text-edit.js";
import { checkedEdit } from "../../workspace/checked-edit.js";
import { addImportEdits } from "../imports/add.js";
import { anyOf, holdsLiterals } from "../literals.js";
import { findEachInMacros, macroViews } from "../macros.js";
import { type Found, findEach } from "../matcher.js";
import type { Prepare } from "../sweep/visitor.js";
import type { Codemod } from "./codemod.js";
import { type CompiledCodemod, compileCodemod } from "./compiled-codemod.js";
import { notesOnUnreadMacros } from "./macro-notes.js";
import { type Findings, type LineNote, StagePlan } from "./stage-plan.js";

export interface CodemodJob {
  readonly kind: "codemod";
  /** All of one language, in order of stage. */
  readonly codemods: readonly (Codemod & { readonly stage: number })[];
}

interface StageResult {
  readonly stage: number;
  /** How many matches were edited. */
  readonly count: number;
  readonly notes: readonly LineNote[];
}

export interface FileResult {
  /** Absent if the file is as it was. */
  readonly text?: string;
  readonly stages: readonly StageResult[];
}

export function prepareCodemods(job: CodemodJob, queries: JobQueries): Prepare<FileResult> {
  return (grammar, parts) => {
    const stages = new Map<number, CompiledCodemod[]>();
    for (const codemod of job.codemods.filter((_codemod, index) => parts.includes(index))) {
      stages.set(codemod.stage, [...(stages.get(codemod.stage) ?? []), compileCodemod(codemod, grammar, queries)]);
    }
    // Whichever stage is the first to change a file does so with the literals that the file has now.
    const literals = anyOf([...stages.values()].flat().map(({ matcher }) => matcher.literals));
    return { literals, run: (file) => new FileRun(file).through(stages) };
  };
}

/** Takes one file through the stages. It is parsed once, and then incrementally after each edit. */
class FileRun {
  #file: SourceFile;

  constructor(readonly original: SourceFile) {
    this.#file = original;
  }

  through(stages: ReadonlyMap<number, CompiledCodemod[]>): FileResult | undefined {
    try {
      const results = [...stages].map(([stage, codemods]) => ({ stage, ...this.#runStage(codemods) }));
      const told = results.filter(({ count, notes }) => count > 0 || notes.length > 0);
      if (told.length === 0) return undefined;
      return { text: this.#file.text === this.original.text ? undefined : this.#file.text, stages: told };
    } finally {
      this.#disposeVersion();
    }
  }

  #runStage(codemods: readonly CompiledCodemod[]): Omit<StageResult, "stage"> {
    const before = this.#file.text;
    const plans = this.#editInMacros(codemods);
    const findings = findingsOf(codemods, findEach(matchersOf(codemods), this.#file));
    const macroNotes = notesOnUnreadMacros(this.#file, findings);
    plans.push(this.#carryOut(new StagePlan(this.#file, findings)));

    const notes = [...plans.flatMap((plan) => plan.notes), ...macroNotes];
    if (this.#file.text === before) return { count: 0, notes };
    for (const statement of plans.flatMap(({ imports }) => imports)) this.#edit(addImportEdits(this.#file, statement));
    const count = plans.reduce((sum, plan) => sum + plan.count, 0);
    return { count: Math.max(count, 1), notes };
  }

  /** Innermost first. What is written in a macro is then bare tokens, so it is not matched again. */
  #editInMacros(codemods: readonly CompiledCodemod[]): StagePlan[] {
    const matchers = matchersOf(codemods);
    if (!matchers.some(({ readsMacros, literals }) => readsMacros && holdsLiterals(this.#file.text, literals))) {
      return [];
    }
    const planAt = (depth: number): StagePlan[] => {
      for (const view of macroViews(this.#file)) {
        if (view.depth < depth) continue;
        return [new StagePlan(view.file, findingsOf(codemods, findEachInMacros(matchers, this.#file, view)))];
      }
      return [];
    };
    const depths = Array.from(macroViews(this.#file), ({ depth }) => depth);
    return depths.reverse().flatMap((depth) => planAt(depth).map((plan) => this.#carryOut(plan)));
  }

  #carryOut(plan: StagePlan): StagePlan {
    this.#edit(plan.edits);
    return plan;
  }

  #edit(edits: readonly TextEdit[]): void {
    if (edits.length === 0) return;
    const edited = checkedEdit(this.#file, edits);
    this.#disposeVersion();
    this.#file = edited;
  }

  #disposeVersion(): void {
    if (this.#file !== this.original) this.#file.dispose();
  }
}

function matchersOf(codemods: readonly CompiledCodemod[]): CompiledCodemod["matcher"][] {
  return codemods.map(({ matcher }) => matcher);
}

function findingsOf(codemods: readonly CompiledCodemod[], found: readonly Found[][]): Findings[] {
  return codemods.map((codemod, index) => ({ codemod, found: found[index] ?? [] }));
}
