import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import picomatch from "picomatch";
import { messageOf, RegraftError } from "../../src/errors.js";
import { recipeOfStep } from "../../src/recipe/arguments/step-options.js";
import { findStep } from "../../src/recipe/registry.js";
import { runRecipe } from "../../src/recipe/run.js";
import { openUnit } from "../../src/refactor/analysis/unit.js";
import type { SourceFile } from "../../src/syntax/source-file.js";
import type { Span } from "../../src/syntax/text-edit.js";
import type { FileChange } from "../../src/workspace/change.js";
import { localHost } from "../../src/workspace/local-host.js";
import { formatPatch } from "../../src/workspace/patch.js";
import { Workspace } from "../../src/workspace/workspace.js";
import type { Library } from "./libraries.js";
import { loadOperation } from "./operation.js";

/** An endless loop is caught by its CPU time, which a busy machine does not stretch. */
const CHECK_CPU_LIMIT_S = 60;
const CHECK_TIME_LIMIT_S = 600;
const TRIES_TO_FIND_A_CANDIDATE = 20;

export interface Attempt {
  readonly step: string;
  readonly options: Readonly<Record<string, unknown>>;
  /** `broken` failed the build or a test; `crashed` is a fault in Regraft. */
  result: "applied" | "refused" | "broken" | "crashed";
  /** The refusal, the stack trace, or the patch and what the check printed. */
  detail: string;
  readonly changes: readonly FileChange[];
  /** With `--lsp auto`: syntax alone refused it. */
  readonly neededServer?: boolean;
}

export interface TrialPlan {
  readonly steps: readonly string[];
  /** For each step. */
  readonly attempts: number;
  /** How many attempts pile up on the library before it is built and tested. */
  readonly batch: number;
  readonly seed: number;
  /** For the steps that can ask a language server; `never` by default. */
  readonly lsp?: string;
}

/** Random refactorings of a copy of one library, verified in batches. */
export class Trial {
  readonly #folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "regraft-trial-")));
  /** What was applied is gone from the code, and what was refused stays. Drawn again, it would count many times. */
  readonly #drawn = new Set<string>();
  #state: number;
  #serial = 0;

  constructor(
    readonly library: Library,
    readonly plan: TrialPlan,
  ) {
    this.#state = plan.seed;
  }

  async run(): Promise<Attempt[]> {
    const { steps, attempts, batch } = this.plan;
    this.library.copyTo(this.#folder);
    const failure = this.#check();
    if (failure) throw new Error(`${this.library.name} fails before any change:\n${failure}`);

    const done: Attempt[] = [];
    const waiting = Array.from({ length: attempts }, () => steps).flat();
    while (waiting.length > 0) {
      const tried: Attempt[] = [];
      for (const step of waiting.splice(0, batch)) tried.push(...(await this.#attempt(step)));
      const verified = this.#verify(tried);
      done.push(...verified);
      // What was piled on a broken change proves nothing, and is drawn again.
      waiting.push(...tried.slice(verified.length).map(({ step }) => step));
    }
    return done;
  }

  dispose(): void {
    fs.rmSync(this.#folder, { recursive: true, force: true });
  }

  /** Park and Miller's generator. */
  #pick<Item>(items: readonly Item[]): Item | undefined {
    this.#state = (this.#state * 48271) % 2147483647;
    return items[this.#state % items.length];
  }

  async #draw(workspace: Workspace, step: string): Promise<Record<string, unknown> | undefined> {
    const { sources, testsStartWith } = this.library;
    const isSource = picomatch([...sources]);
    const files = workspace.list().filter((file) => isSource(file));
    const operation = await loadOperation(step);
    const serverUse = "lsp" in (await findStep(step)).options.shape ? { lsp: this.plan.lsp ?? "never" } : {};
    for (let tries = 0; tries < TRIES_TO_FIND_A_CANDIDATE; tries++) {
      const file = this.#pick(files) ?? "";
      const unit = await openUnit(workspace, file);
      const testsStart = testsStartWith ? unit.file.text.indexOf(testsStartWith) : -1;
      const candidates = operation
        .candidates(unit, ++this.#serial)
        .filter(({ span }) => testsStart < 0 || span.end <= testsStart)
        .filter(({ span }) => !this.#drawn.has(keyOf(step, unit.file, span)));
      const candidate = this.#pick(candidates);
      if (!candidate) continue;
      this.#drawn.add(keyOf(step, unit.file, candidate.span));
      return { file, ...candidate.options, ...serverUse };
    }
    return undefined;
  }

  async #attempt(step: string): Promise<Attempt[]> {
    const workspace = new Workspace(this.#folder);
    try {
      const options = await this.#draw(workspace, step);
      if (!options) return [];
      if (options.lsp !== "auto") return [{ step, options, ...(await apply(workspace, step, options)) }];
      // The same request goes both ways, which shows what a language server adds.
      const bySyntax = await apply(workspace, step, { ...options, lsp: "never" });
      if (bySyntax.result !== "refused") return [{ step, options, ...bySyntax }];
      return [{ step, options, neededServer: true, ...(await apply(workspace, step, options)) }];
    } finally {
      workspace.dispose();
    }
  }

  /** The attempts up to and including the first that breaks the library. Leaves the library as it was before them. */
  #verify(tried: readonly Attempt[]): readonly Attempt[] {
    const applied = tried.filter(({ result }) => result === "applied");
    let [passing, failing] = [0, applied.length];
    let failure = failing > 0 ? this.#check() : undefined;
    while (failure && failing - passing > 1) {
      const middle = (passing + failing) >> 1;
      this.#keepOnly(applied, middle);
      const found = this.#check();
      if (found) [failing, failure] = [middle, found];
      else passing = middle;
    }
    this.#keepOnly(applied, 0);
    const culprit = failure ? applied[failing - 1] : undefined;
    if (!culprit) return tried;
    culprit.result = "broken";
    culprit.detail = `${formatPatch(culprit.changes)}\n${failure}`;
    return tried.slice(0, tried.indexOf(culprit) + 1);
  }

  #keepOnly(applied: readonly Attempt[], count: number): void {
    const undone = applied
      .toReversed()
      .flatMap(({ changes }) => changes.map((change) => [change.path, change.before] as const));
    const redone = applied
      .slice(0, count)
      .flatMap(({ changes }) => changes.map((change) => [change.path, change.after] as const));
    for (const [file, content] of new Map([...undone, ...redone])) {
      if (content) fs.writeFileSync(path.join(this.#folder, file), content.bytes);
      else fs.rmSync(path.join(this.#folder, file), { force: true });
    }
  }

  /** What the build or the tests printed, if they failed. */
  #check(): string | undefined {
    // `timeout` ends the whole process group, so a refactoring that loops forever leaves nothing running.
    const words = [
      String(CHECK_TIME_LIMIT_S),
      "sh",
      "-c",
      `exec 2>&1; ulimit -t ${CHECK_CPU_LIMIT_S}; ${this.library.check}`,
    ];
    const { status, stdout } = spawnSync("timeout", words, { cwd: this.#folder, encoding: "utf8", maxBuffer: 2 ** 28 });
    return status === 0 ? undefined : `exit ${status}\n${stdout.trim().split("\n").slice(-30).join("\n")}`;
  }
}

/** Tells a request from others by its code, since earlier attempts move its lines. */
function keyOf(step: string, { path: file, text, lines }: SourceFile, { start, end }: Span): string {
  return JSON.stringify([step, file, lines.textOf(lines.lineAt(start)), text.slice(start, end)]);
}

async function apply(
  workspace: Workspace,
  step: string,
  options: Record<string, unknown>,
): Promise<Pick<Attempt, "result" | "detail" | "changes">> {
  try {
    const recipe = recipeOfStep(await findStep(step), { options, paths: [] });
    await runRecipe(recipe, { workspace, host: localHost({ cache: false }) });
    const changes = workspace.changes();
    workspace.commit();
    return { result: "applied", detail: "", changes };
  } catch (error) {
    if (error instanceof RegraftError) {
      return { result: "refused", detail: `${error.message}\n${lineOf(error, workspace)}`, changes: [] };
    }
    return { result: "crashed", detail: (error instanceof Error && error.stack) || messageOf(error), changes: [] };
  }
}

/** Earlier attempts have changed the file, so the line number of a refusal is of little use without its text. */
function lineOf({ where }: RegraftError, workspace: Workspace): string {
  return (where?.line && workspace.readText(where.path)?.split("\n")[where.line - 1]?.trim()) || "";
}
