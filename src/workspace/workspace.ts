import { InputError, Refusal } from "../errors.js";
import { loadGrammar } from "../syntax/grammar.js";
import { type Language, languageOfPath } from "../syntax/languages.js";
import { JobQueries } from "../syntax/queries.js";
import { SourceFile } from "../syntax/source-file.js";
import type { TextEdit } from "../syntax/text-edit.js";
import { type FileChange, type FileContent, sameContent } from "./change.js";
import { checkedEdit } from "./checked-edit.js";
import { Containment, statIfPresent } from "./containment.js";
import { changedOnDisk, Disk } from "./disk.js";
import { decodeInput, type ProjectEncoding } from "./encoding.js";
import { ProjectEncodings } from "./encodings/declared-by-project.js";
import { editableText, storeAsBefore } from "./encodings/store.js";
import { ParsedFiles } from "./parsed-files.js";
import type { Note } from "./report.js";
import { type WalkOptions, walkFiles } from "./walk.js";
import { writeChanges } from "./write-changes.js";

export interface WorkspaceOptions {
  /** Gives a folder above the root whose ignore and settings files count too. Only a local user may look there. */
  readonly projectAround?: (root: string) => string | undefined;
  /** The files have the bytes of git's blobs, with no attribute applied. */
  readonly holdsBlobs?: boolean;
}

/**
 * A folder as steps see it. Reads show the staged edits, and nothing reaches the disk before `commit`.
 * Every path is checked to stay inside the folder and outside `.git`.
 */
export class Workspace {
  readonly queries = new JobQueries();
  readonly #paths: Containment;
  readonly #disk: Disk;
  readonly #staged = new Map<string, FileChange>();
  readonly #buffers = new Map<string, FileContent>();
  readonly #parsed = new ParsedFiles();
  readonly #projectRoot: string;
  readonly #encodings: ProjectEncodings;
  readonly #warnings = new Map<string, Note>();

  constructor(folder: string, { projectAround, holdsBlobs = false }: WorkspaceOptions = {}) {
    this.#paths = new Containment(folder);
    this.#projectRoot = projectAround?.(this.root) ?? this.root;
    this.#encodings = new ProjectEncodings(this.#projectRoot, holdsBlobs);
    this.#disk = new Disk(this.#paths);
  }

  /** The real, absolute path of the folder. */
  get root(): string {
    return this.#paths.root;
  }

  /** The one spelling of a path: from the root, with `/`, symlinks followed. "" is the root. */
  resolve(path: string): string {
    return this.#paths.resolve(path);
  }

  isFile(path: string): boolean {
    const resolved = this.resolve(path);
    const staged = this.#staged.get(resolved);
    return staged ? staged.after !== undefined : (this.#disk.stat(resolved)?.isFile() ?? false);
  }

  isFolder(path: string): boolean {
    const resolved = this.resolve(path);
    return this.#disk.stat(resolved)?.isDirectory() || this.#addedUnder(resolved).length > 0;
  }

  isSymlink(path: string): boolean {
    const normal = this.#paths.normalize(path);
    const slash = normal.lastIndexOf("/");
    const folder = this.#paths.absolute(this.resolve(normal.slice(0, slash + 1)));
    return statIfPresent(`${folder}/${normal.slice(slash + 1)}`)?.isSymbolicLink() ?? false;
  }

  /** Whether the disk no longer has this file's content, so that another thread cannot read it from there. */
  isStaged(path: string): boolean {
    return this.#staged.size > 0 && this.#staged.has(this.resolve(path));
  }

  /** The files at or under `paths`, sorted. Ignore files are respected, except for a path given by name. */
  list(paths: readonly string[] = [""], options: WalkOptions = {}): string[] {
    const files = paths.flatMap((path) => {
      const resolved = this.resolve(path);
      if (this.isFile(resolved)) return [resolved];
      const onDisk = this.#disk.stat(resolved)?.isDirectory()
        ? walkFiles(this.root, resolved, options, this.#projectRoot)
        : [];
      const added = this.#addedUnder(resolved).filter((file) => options.includeIgnored || !isStateFile(file));
      return [...onDisk.filter((file) => !this.#staged.has(file) || this.isFile(file)), ...added];
    });
    return [...new Set(files)].sort();
  }

  read(path: string): FileContent | undefined {
    const resolved = this.resolve(path);
    const staged = this.#staged.get(resolved);
    return staged ? staged.after : this.#disk.read(resolved);
  }

  /** In bytes, without reading the file. Zero if there is none. */
  sizeOf(path: string): number {
    const resolved = this.resolve(path);
    const staged = this.#staged.get(resolved);
    return (staged ? staged.after?.bytes.length : this.#disk.stat(resolved)?.size) ?? 0;
  }

  /** As `read`, where a missing file is the user's mistake. */
  readExisting(path: string): FileContent {
    const content = this.read(path);
    if (content) return content;
    const reason = this.isFolder(path) ? "This is a folder, not a file." : "There is no such file.";
    throw new InputError(reason, { where: { path }, remedy: "Give the path of a file, from the working folder." });
  }

  /** The text of a file to edit, with LF and CRLF as they are; undefined if it is missing or binary. */
  readText(path: string): string | undefined {
    const content = this.read(path);
    return content && this.decode(path, content.bytes);
  }

  /** The text that these bytes are at this path, whose encoding the project may declare. Undefined if they are binary. */
  decode(path: string, bytes: Buffer): string | undefined {
    return editableText(bytes, this.encodingOf(path));
  }

  encodingOf(path: string): ProjectEncoding {
    return () => this.#encodings.of(this.#paths.absolute(this.resolve(path)));
  }

  /** The text of a config, rule or spec, with LF line endings. It must exist. */
  readInput(path: string): string {
    return decodeInput(path, this.readExisting(path).bytes);
  }

  /** Takes an editor's unsaved content as the file's own, so that changes are told against it. */
  useBuffer(path: string, bytes: Buffer): void {
    if (this.isFolder(path)) throw new InputError("This is a folder, not a file.", { where: { path } });
    this.write(path, bytes);
    this.#buffers.set(this.resolve(path), this.readExisting(path));
  }

  /** Without `executable`, an existing file keeps its mode. */
  write(path: string, bytes: Buffer, executable?: boolean): void {
    this.#stage(path, (present) => ({ bytes, executable: executable ?? present?.executable ?? false }));
  }

  /** An existing file keeps its encoding, byte order mark and mode. Line endings are written as given. */
  writeText(path: string, text: string): void {
    const present = this.read(path);
    if (!present) {
      this.write(path, Buffer.from(text));
      return;
    }
    const { bytes, warning } = storeAsBefore(path, present.bytes, text, this.encodingOf(path));
    if (warning) this.#warnings.set(this.resolve(path), warning);
    this.write(path, bytes);
  }

  /** Says which edits since the last call rest on a guess at a file's encoding. */
  takeWarnings(): Note[] {
    const warnings = [...this.#warnings.values()];
    this.#warnings.clear();
    return warnings;
  }

  /** As `writeText`, for a text made from one that was read past the workspace, as another thread does. */
  replaceText(path: string, before: string | undefined, after: string): void {
    if (this.readText(path) !== before) throw changedOnDisk(path);
    this.writeText(path, after);
  }

  /** A folder that this leaves empty goes too. */
  delete(path: string): void {
    if (this.isSymlink(path)) {
      throw new Refusal("This is a symlink, which Regraft never deletes or moves.", { where: { path } });
    }
    this.#stage(path, () => undefined);
  }

  /** Parsed once for all steps. The workspace owns the result, which is valid until `release` or `dispose`. */
  async parse(path: string, language: Language | undefined = languageOfPath(path)): Promise<SourceFile> {
    const resolved = this.resolve(path);
    const where = { path };
    if (!language) {
      // A missing file is the likelier mistake.
      this.readExisting(path);
      const remedy = "Run `regraft list` to see the languages.";
      throw new InputError("Regraft has no grammar for this kind of file.", { where, remedy });
    }
    const grammar = await loadGrammar(language);
    const known = this.#parsed.current(resolved);
    if (known?.grammar === grammar) return known;
    const text = this.decode(path, this.readExisting(path).bytes);
    if (text === undefined) throw new InputError("This is a binary file.", { where });
    return this.#parsed.keep(SourceFile.parse(grammar, resolved, text));
  }

  /** Stages edits to the file that `parse` or the last `edit` returned. Refuses new syntax errors. */
  edit(file: SourceFile, edits: readonly TextEdit[]): SourceFile {
    if (this.#parsed.current(file.path)?.text !== file.text) {
      throw new Error(`${file.path} changed since it was parsed.`);
    }
    if (edits.length === 0) return file;
    const edited = checkedEdit(file, edits);
    try {
      this.writeText(file.path, edited.text);
    } catch (error) {
      edited.dispose();
      throw error;
    }
    return this.#parsed.keep(edited);
  }

  /** Frees a file's trees early, which a step that parses many files should do. */
  release(path: string): void {
    this.#parsed.release(this.resolve(path));
  }

  /** What the steps changed, sorted by path. */
  changes(): FileChange[] {
    return this.#differences((change) => this.#buffers.get(change.path) ?? change.before);
  }

  /** As `changes`, with unsaved buffers counted too. */
  differencesFromDisk(): FileChange[] {
    return this.#differences((change) => change.before);
  }

  /** Writes all staged edits or none. It is the last thing done with a workspace, but for `dispose`. */
  commit(): void {
    const changes = this.differencesFromDisk();
    for (const { path } of changes) this.#disk.assertUnchanged(path);
    writeChanges(this.root, changes);
  }

  dispose(): void {
    this.#parsed.releaseAll();
    this.queries.dispose();
  }

  #differences(baseOf: (change: FileChange) => FileContent | undefined): FileChange[] {
    return [...this.#staged.values()]
      .map((change) => ({ ...change, before: baseOf(change) }))
      .filter(({ before, after }) => !sameContent(before, after))
      .sort((a, b) => (a.path < b.path ? -1 : 1));
  }

  #stage(path: string, next: (present: FileContent | undefined) => FileContent | undefined): void {
    const resolved = this.resolve(path);
    const staged = this.#staged.get(resolved);
    const before = staged ? staged.before : this.#disk.read(resolved);
    this.#staged.set(resolved, { path: resolved, before, after: next(staged ? staged.after : before) });
    this.#parsed.outdate(resolved);
  }

  #addedUnder(folder: string): string[] {
    const prefix = folder && `${folder}/`;
    const added = [...this.#staged.values()].filter(({ before, after }) => after && !before);
    return added.map(({ path }) => path).filter((path) => path.startsWith(prefix));
  }
}

function isStateFile(path: string): boolean {
  return path.split("/").includes(".regraft");
}
