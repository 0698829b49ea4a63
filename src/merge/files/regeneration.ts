import type { FileContent } from "../../workspace/change.js";
import { hashOf } from "../state/lock.js";
import { type Pristine, pristineOf, type State } from "../state/state.js";
import { changedValue } from "../text/pieces.js";
import { storeLike } from "../text/stored-text.js";
import type { Departures } from "./departures.js";
import { type FileVersions, type MergedFile, type MergeSetting, mergeFile } from "./merge-file.js";
import type { Move } from "./moves.js";
import { type Obstacle, Obstacles } from "./obstacles.js";
import { Outcome } from "./outcome.js";
import type { OutputFolder } from "./output-folder.js";
import { describeUndecided, isStillUndecided, NO_FILE } from "./undecided.js";

const KEPT_AS_CUSTOM = "This is no longer generated. You edited it, so it is kept as your own file.";
const STAYS_DELETED = "You deleted it, so it stays deleted.";

/** Brings one output folder up to date, path by path, and gathers its next state. */
export class Regeneration {
  readonly outcome = new Outcome();
  readonly next = {
    files: new Map<string, Pristine>(),
    retired: new Set<string>(),
    deleted: new Set<string>(),
    undecided: new Map<string, string>(),
  } satisfies State;
  readonly #obstacles: Obstacles;

  constructor(
    readonly output: OutputFolder,
    readonly setting: MergeSetting,
    readonly departures: Departures,
  ) {
    this.#obstacles = new Obstacles(output);
  }

  /** An ignored file keeps its base, so that it can be merged again when it stops being ignored. */
  ignore(path: string, previous: Pristine): void {
    this.next.files.set(path, previous);
    if (this.output.state.retired.has(path)) this.next.retired.add(path);
  }

  /** A file that was generated before, and is not now. */
  async retire(path: string, previous: Pristine): Promise<void> {
    const { state, workspace } = this.output;
    const present = this.output.present(path, previous);
    const wasRetired = state.retired.has(path);
    if (!present) {
      // To delete what was kept only for its edits is to tidy up, and an undecided file was never written.
      if (!wasRetired && !state.undecided.has(path)) this.next.deleted.add(path);
      return;
    }
    const fullPath = this.output.fullPath(path);
    if (!wasRetired && (!present.edited || (await this.#followAllEdits(path, previous, present)))) {
      workspace.delete(fullPath);
      this.outcome.counts.deleted++;
      return;
    }
    this.next.files.set(path, previous);
    this.next.retired.add(path);
    if (!wasRetired) this.outcome.note("warning", fullPath, KEPT_AS_CUSTOM);
  }

  /** Whether the code that was edited has all gone to other files, and taken its edits along. */
  async #followAllEdits(path: string, previous: Pristine, mine: FileContent): Promise<boolean> {
    const files = { base: this.output.pristineContent(previous).bytes, mine: mine.bytes, generated: Buffer.alloc(0) };
    return this.departures.followAll(path, files);
  }

  /** Clears the old place of a file that the generator moved. `arrive` then fills the new one. */
  depart({ from }: Move, previous: Pristine): void {
    if (this.output.present(from, previous)) this.output.workspace.delete(this.output.fullPath(from));
  }

  async arrive({ from, to }: Move, previous: Pristine, generated: FileContent): Promise<void> {
    this.next.files.set(to, pristineOf(generated, previous));
    const moved = { from: this.output.fullPath(from), to: this.output.fullPath(to) };
    const mine = this.output.present(from, previous);
    const noteMove = (consequence: string): void =>
      this.outcome.note("info", moved.to, `The generator moved \`${moved.from}\` here. ${consequence}`);
    this.outcome.moved.push(moved);
    if (!mine) {
      noteMove(STAYS_DELETED);
      this.outcome.keptDeleted.push(moved.to);
      return;
    }
    if (mine.edited) {
      noteMove("Your edits went with it.");
      this.outcome.keptEdits.set(moved.to, `moved from \`${moved.from}\``);
    }
    await this.#merge(to, { base: this.output.pristineContent(previous), mine, generated });
  }

  /** A file that is generated now, and was not before. */
  async add(path: string, generated: FileContent, previous?: Pristine): Promise<void> {
    this.next.files.set(path, pristineOf(generated, previous));
    const obstacle = this.#obstacles.at(path);
    const mine = obstacle ? undefined : this.output.read(path);
    if (obstacle) this.#block(path, obstacle);
    else if (!mine) this.#create(path, generated);
    // On a first run, files that differ are either refused or adopted.
    else if (!this.output.isFirstRun) await this.#merge(path, { mine, generated });
  }

  /** A file that was generated before, and is now. */
  async update(path: string, previous: Pristine, generated: FileContent): Promise<void> {
    const pristine = pristineOf(generated, previous);
    this.next.files.set(path, pristine);
    const { state, touched } = this.output;
    if (pristine === previous && !touched.has(path)) return;
    const mine = this.output.present(path, previous);
    if (isStillUndecided(state, path, mine) || (!mine && state.retired.has(path))) {
      await this.add(path, generated, pristine);
      return;
    }
    const fullPath = this.output.fullPath(path);
    if (!mine) {
      this.#leaveOut(path, pristine !== previous);
      return;
    }
    const hasChanged = pristine !== previous;
    if (mine.edited) this.outcome.keptEdits.set(fullPath, hasChanged ? "merged with the new output" : "kept");
    if (!hasChanged) return;

    const executable = changedValue({
      base: previous.executable,
      mine: mine.executable,
      generated: generated.executable,
    });
    if (mine.intact) this.#write(path, { bytes: generated.bytes, executable }, mine);
    else if (pristine.hash === previous.hash) this.#write(path, { bytes: mine.bytes, executable }, mine);
    else await this.#merge(path, { base: this.output.pristineContent(previous), mine, generated });
  }

  /** Last of all, as the files that take in edits have been written by then. */
  placeMovedEdits(): void {
    for (const [path, { text, from }] of this.departures.arrivals) {
      const fullPath = this.output.fullPath(path);
      const { workspace } = this.output;
      const { bytes } = workspace.readExisting(fullPath);
      workspace.write(fullPath, storeLike(fullPath, text, bytes, this.output.encodingOf(path)));
      this.outcome.keptEdits.set(fullPath, `followed code that moved here from \`${this.output.fullPath(from)}\``);
    }
  }

  #create(path: string, generated: FileContent): void {
    if (!this.output.state.deleted.has(path)) {
      this.#write(path, generated);
      return;
    }
    const fullPath = this.output.fullPath(path);
    this.outcome.keptDeleted.push(fullPath);
    this.outcome.note("warning", fullPath, `This is generated again. ${STAYS_DELETED}`);
  }

  #leaveOut(path: string, changed: boolean): void {
    const symlink = this.output.symlinkOn(path);
    const fullPath = this.output.fullPath(path);
    if (!symlink) this.outcome.keptDeleted.push(fullPath);
    else if (changed) this.#block(path, { kind: "symlink", path: symlink });
  }

  async #merge(path: string, files: FileVersions): Promise<void> {
    const { base, mine, generated } = files;
    const fullPath = this.output.fullPath(path);
    const { onConflict } = this.setting;
    const executable = changedValue({
      base: base?.executable ?? false,
      mine: mine.executable,
      generated: generated.executable,
    });
    const merged = base?.bytes.equals(generated.bytes)
      ? { bytes: mine.bytes, clashes: [] }
      : await this.#mergeContent(path, files);
    const bytes = merged?.bytes ?? (onConflict === "generated" ? generated : mine).bytes;
    this.#write(path, { bytes, executable }, this.output.read(path));

    if (merged) this.#reportClashes(fullPath, merged.clashes);
    else if (onConflict === "markers") this.#leaveUndecided(path, hashOf(mine.bytes));
    else this.#noteSettled(fullPath);
  }

  #reportClashes(fullPath: string, clashes: MergedFile["clashes"]): void {
    for (const { reason, symbol, line, endLine } of clashes) {
      if (this.setting.onConflict !== "markers") this.#noteSettled(fullPath, symbol);
      else this.outcome.conflicts.push({ path: fullPath, line, endLine, symbol, message: reason });
    }
  }

  async #mergeContent(path: string, files: FileVersions): Promise<MergedFile | undefined> {
    const { base, mine, generated } = files;
    const fullPath = this.output.fullPath(path);
    const merge = (versions: FileVersions): Promise<MergedFile | undefined> =>
      mergeFile(fullPath, versions, this.setting, this.output.encodingOf(path));
    const merged = await merge(files);
    if (!base || !merged?.clashes.length) return merged;
    const bytes = await this.departures.follow(path, {
      base: base.bytes,
      mine: mine.bytes,
      generated: generated.bytes,
    });
    return bytes ? merge({ ...files, mine: { ...mine, bytes } }) : merged;
  }

  /** Nothing of the user's is deleted to make room, even for `on-conflict: generated`. */
  #block(path: string, obstacle: Obstacle): void {
    if (this.setting.onConflict === "mine") this.#noteSettled(this.output.fullPath(path));
    else this.#leaveUndecided(path, NO_FILE, obstacle);
  }

  #leaveUndecided(path: string, mine: string, obstacle?: Obstacle): void {
    this.next.undecided.set(path, mine);
    this.outcome.conflicts.push(describeUndecided(this.output, path, obstacle));
  }

  #noteSettled(fullPath: string, symbol?: string): void {
    const message = `A conflict${symbol ? ` in \`${symbol}\`` : ""} was settled by \`on-conflict: ${this.setting.onConflict}\`.`;
    this.outcome.note("warning", fullPath, message);
  }

  #write(path: string, { bytes, executable }: FileContent, present?: FileContent): void {
    if (present?.executable === executable && present.bytes.equals(bytes)) return;
    this.output.workspace.write(this.output.fullPath(path), bytes, executable);
    this.outcome.counts[present ? "updated" : "added"]++;
  }
}
