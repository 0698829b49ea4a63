import { isUtf8 } from "node:buffer";
import { InputError } from "../../errors.js";
import type { Host } from "../../workspace/host.js";
import type { Note } from "../../workspace/report.js";
import { runWorkload } from "../../workspace/threads/pool.js";
import type { Workspace } from "../../workspace/workspace.js";
import type { Literals } from "../literals.js";
import { bytesHoldLiterals, FileReader } from "./file-reader.js";
import type { Job } from "./sweep.worker.js";
import { IRRELEVANT, SweepCache } from "./sweep-cache.js";
import { type Outcome, type Prepare, type Target, type Visit, Visitor } from "./visitor.js";

/** A step's context is one. */
export interface SweepContext {
  readonly workspace: Workspace;
  readonly host: Pick<Host, "cacheFolder">;
  progress(done: number, total: number): void;
}

export interface SweepPlan<Result> {
  /** Their paths are as `Workspace.list` gives them. */
  readonly targets: readonly Target[];
  readonly prepare: Prepare<Result>;
  /** The same work as plain data. With it, the sweep can use other threads and the cache. */
  readonly job?: Job;
  /** Throws what is wrong with the work. It is not called if the cache shows that the same job ran before. */
  check?(): Promise<void>;
  /** Whether a result is worth caching. By default each is. */
  isLasting?(result: Result): boolean;
  /** Called in no set order. `text` is what was parsed, and is absent if the result came from the cache. */
  onResult(target: Target, result: Result, text?: string): void;
}

export interface SweepReport {
  /** The files that could not be read or fully parsed, sorted by path. */
  readonly notes: Note[];
  readonly counts: { files: number; read: number; parsed: number; cached: number; threads: number };
}

interface Pending extends Visit {
  readonly contentKey?: string;
}

/** Runs some work on many files, parsing only those that hold its literals and that it has not seen before. */
export function sweep<Result>(plan: SweepPlan<Result>, context: SweepContext): Promise<SweepReport> {
  return new Sweep(plan, context).run();
}

class Sweep<Result> {
  readonly #report: SweepReport;
  readonly #visitor: Visitor<Result>;
  readonly #reader: FileReader;
  readonly #cache: SweepCache<Result> | undefined;
  #done = 0;

  constructor(
    readonly plan: SweepPlan<Result>,
    readonly context: SweepContext,
  ) {
    const { targets, job, prepare } = plan;
    const { host, workspace } = context;
    const languages = [...new Set(targets.map(({ language }) => language))];
    this.#report = { notes: [], counts: { files: targets.length, read: 0, parsed: 0, cached: 0, threads: 0 } };
    this.#visitor = new Visitor(prepare);
    this.#reader = new FileReader(workspace);
    this.#cache = job && SweepCache.open(host.cacheFolder, workspace.root, job, languages);
  }

  async run(): Promise<SweepReport> {
    const { job, check, isLasting } = this.plan;
    if (!this.#cache?.knowsJob) await check?.();
    this.#report.counts.threads = await runWorkload<Pending, Outcome<Result>>({
      items: this.#filesToParse(),
      weigh: ({ text }) => text.length,
      perform: (pending) => this.#visitor.visit(pending),
      worker: job && { name: "sweep", setup: job },
      onResult: (pending, outcome) => {
        const lasts = outcome.result === undefined || (isLasting?.(outcome.result) ?? true);
        if (lasts && pending.contentKey) this.#cache?.rememberOutcome(pending.contentKey, outcome);
        this.#report.counts.parsed++;
        this.#finish(pending, outcome, pending.text);
      },
    });
    this.#cache?.save();
    this.#report.notes.sort((a, b) => ((a.where?.path ?? "") < (b.where?.path ?? "") ? -1 : 1));
    return this.#report;
  }

  async *#filesToParse(): AsyncGenerator<Pending> {
    for (const target of this.plan.targets) {
      const remembered = this.#cache?.byStats(target, () => this.#reader.stats(target.path));
      if (remembered) this.#report.counts.cached++;
      const screened = remembered ?? (await this.#screen(target));
      if ("text" in screened) yield screened;
      else this.#finish(target, screened);
    }
  }

  /** The file to parse, or its outcome if that is known without parsing. */
  async #screen(target: Target): Promise<Pending | Outcome<Result>> {
    const work = await this.#visitor.workFor(target);
    if (!work) return {};
    try {
      return this.#read(target, work.literals);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.#report.notes.push({ level: "skipped", message: error.reason, where: { path: target.path } });
      return {};
    }
  }

  #read(target: Target, literals: Literals): Pending | Outcome<Result> {
    const { bytes, stats } = this.#reader.read(target.path);
    this.#report.counts.read++;
    if (!bytesHoldLiterals(bytes, literals)) {
      this.#cache?.rememberStats(target, stats, IRRELEVANT);
      return {};
    }
    // What other bytes say depends on the encoding that the project declares, which may change while they do not.
    const cache = isUtf8(bytes) ? this.#cache : undefined;
    const contentKey = cache?.contentKeyOf(target, bytes);
    const remembered = contentKey === undefined ? undefined : cache?.byContent(contentKey);
    if (contentKey !== undefined) cache?.rememberStats(target, stats, contentKey);
    if (remembered) this.#report.counts.cached++;
    return remembered ?? { ...target, contentKey, text: this.#reader.textOf(target.path, bytes) };
  }

  #finish(target: Target, { result, errorLine }: Outcome<Result>, text?: string): void {
    if (errorLine !== undefined) {
      const message = `This could not be parsed as ${target.language.name}, so a match near it may be missed.`;
      this.#report.notes.push({ level: "warning", message, where: { path: target.path, line: errorLine } });
    }
    if (result !== undefined) this.plan.onResult(target, result, text);
    this.context.progress(++this.#done, this.plan.targets.length);
  }
}
