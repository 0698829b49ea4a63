import { posix } from "node:path";
import { InputError } from "../../errors.js";
import type { FileContent } from "../../workspace/change.js";
import type { ProjectEncoding } from "../../workspace/encoding.js";
import { parseIgnoreRules } from "../../workspace/walk.js";
import type { Workspace } from "../../workspace/workspace.js";
import { hashOf } from "../state/lock.js";
import { contentOf, EMPTY_STATE, type Pristine, readState, STATE_FOLDER, type State } from "../state/state.js";
import { sameText } from "../text/stored-text.js";
import { isListedIntact } from "./quick-read.js";

const IGNORE_FILE = ".regraftignore";

/** A file that was generated before, as it stands now. */
interface PresentFile extends FileContent {
  /** Whether its text differs from what was generated. Line endings and encoding do not count. */
  readonly edited: boolean;
  /** Whether its bytes are exactly what was generated. */
  readonly intact: boolean;
}

/** The folder that is generated into. Paths are from this folder, unless `fullPath` made them. */
export class OutputFolder {
  readonly root: string;
  readonly state: State;
  readonly isFirstRun: boolean;
  /** The regular files that stood here at the start, but for those that git ignores. */
  readonly listed: ReadonlySet<string>;
  /** The folders that hold those files. */
  readonly folders = new Set<string>();
  /** The generated files that may not be as they were generated. Most files need no second look. */
  readonly touched: ReadonlyMap<string, Pristine>;
  /** Nothing can stand in a folder that is yet to be made, so nothing is looked for there. */
  readonly #isNew: boolean;
  readonly #ignores: (path: string) => boolean;
  readonly #present = new Map<string, PresentFile | undefined>();
  readonly #linkedFolders = new Map<string, string | undefined>([[".", undefined]]);

  constructor(
    readonly workspace: Workspace,
    folder: string,
  ) {
    this.root = workspace.resolve(folder);
    if (workspace.isFile(this.root)) {
      throw new InputError("This is a file.", { where: { path: folder }, remedy: "Give a folder as `output`." });
    }
    this.#isNew = !workspace.isFolder(this.root);
    const state = readState(workspace, this.root);
    this.state = state ?? EMPTY_STATE;
    this.isFirstRun = !state;
    const prefixLength = this.fullPath("").length;
    this.listed = new Set(workspace.list([this.root]).map((path) => path.slice(prefixLength)));
    for (const path of this.listed) {
      for (let at = posix.dirname(path); !this.folders.has(at); at = posix.dirname(at)) this.folders.add(at);
    }
    const ignoreFile = workspace.read(this.fullPath(IGNORE_FILE));
    const rules = ignoreFile && parseIgnoreRules(ignoreFile.bytes);
    this.#ignores = (path) => rules?.ignores(path) ?? false;
    this.touched = new Map([...this.state.files].filter(([path, pristine]) => this.#mayBeTouched(path, pristine)));
  }

  /** The path from the root of the workspace. */
  fullPath(path: string): string {
    return this.root === "" ? path : `${this.root}/${path}`;
  }

  encodingOf(path: string): ProjectEncoding {
    return this.workspace.encodingOf(this.fullPath(path));
  }

  /** Whether a path is out of every generator's reach. */
  isIgnored(path: string): boolean {
    return path === IGNORE_FILE || path === STATE_FOLDER || path.startsWith(`${STATE_FOLDER}/`) || this.#ignores(path);
  }

  /** A file behind a symlink is not read: it is someone else's. */
  read(path: string): FileContent | undefined {
    return this.#isNew || this.symlinkOn(path) ? undefined : this.workspace.read(this.fullPath(path));
  }

  /** Whether no file stood at a path before this run. */
  wasEmptyAt(path: string): boolean {
    return !this.listed.has(path) && (this.workspace.isStaged(this.fullPath(path)) || !this.read(path));
  }

  pristineContent(pristine: Pristine): FileContent {
    return contentOf(this.root, pristine);
  }

  /** What stood at a generated path when it was first asked for. Undefined if the user deleted it. */
  present(path: string, pristine: Pristine): PresentFile | undefined {
    if (!this.#present.has(path)) {
      const content = this.read(path);
      this.#present.set(path, content && this.#compared(path, content, pristine));
    }
    return this.#present.get(path);
  }

  /** The symlink that stands at a path or at one of its folders. */
  symlinkOn(path: string): string | undefined {
    if (this.#isNew || this.listed.has(path)) return undefined;
    const folder = posix.dirname(path);
    if (!this.#linkedFolders.has(folder)) this.#linkedFolders.set(folder, this.symlinkOn(folder));
    return this.#linkedFolders.get(folder) ?? (this.workspace.isSymlink(this.fullPath(path)) ? path : undefined);
  }

  #mayBeTouched(path: string, pristine: Pristine): boolean {
    const isIntact = this.listed.has(path) && isListedIntact(this.workspace, this.fullPath(path), pristine);
    return !isIntact && !this.isIgnored(path);
  }

  #compared(path: string, { bytes, executable }: FileContent, pristine: Pristine): PresentFile {
    const intact = bytes.length === pristine.member.size && hashOf(bytes) === pristine.hash;
    const edited = !intact && !sameText(bytes, this.pristineContent(pristine).bytes, this.encodingOf(path));
    return { bytes, executable, intact, edited };
  }
}
