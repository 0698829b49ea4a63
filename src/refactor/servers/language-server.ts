import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type {
  ClientCapabilities,
  Hover,
  Location,
  LocationLink,
  Position,
  Range,
  TextDocumentPositionParams,
  WorkspaceEdit,
} from "vscode-languageserver-protocol/node";
import { Refusal } from "../../errors.js";
import { languageOfPath } from "../../syntax/languages.js";
import { Lines } from "../../syntax/lines.js";
import type { Span, TextEdit } from "../../syntax/text-edit.js";
import type { Workspace } from "../../workspace/workspace.js";
import { Activity } from "./activity.js";
import { type Connection, Rejection } from "./connection.js";
import { Problems } from "./problems.js";
import type { ServerData } from "./server-data.js";

const CAPABILITIES: ClientCapabilities = {
  window: { workDoneProgress: true },
  workspace: { workspaceFolders: true },
  textDocument: { hover: { contentFormat: ["markdown"] } },
  experimental: { serverStatusNotification: true },
};
const LIBRARY_FOLDERS = ["node_modules", "vendor", "site-packages"];

/** A place in a file of the workspace. */
export interface Place {
  readonly path: string;
  readonly start: number;
}

/** Where a server points: into the workspace, or to the address of a library's file. */
export type Destination = Place | { readonly library: string };

/** A running server that reads a copy of the workspace. It speaks in the workspace's paths and offsets. */
export class LanguageServer {
  readonly #activity: Activity;
  readonly #problems: Problems;
  readonly #opened = new Map<string, Lines>();
  #version = 0;

  constructor(
    readonly data: ServerData,
    private readonly connection: Connection,
    private readonly workspace: Workspace,
    private readonly copy: string,
  ) {
    this.#activity = new Activity(connection.messages, data.ready);
    this.#problems = new Problems(connection.messages, (uri) => this.#pathOf(uri));
    // A server may ask for settings, or to edit files. It gets none, and may not.
    connection.messages.onRequest((method, parameters) => {
      if (method === "workspace/applyEdit") return { applied: false };
      return method === "workspace/configuration" ? (parameters as { items: unknown[] }).items.map(() => null) : null;
    });
  }

  async initialize(): Promise<void> {
    const uri = pathToFileURL(this.copy).href;
    await this.connection.request("initialize", {
      // In a sandbox the server cannot see this process, and would take it for dead.
      processId: null,
      rootUri: uri,
      workspaceFolders: [{ uri, name: "project" }],
      capabilities: CAPABILITIES,
      initializationOptions: this.data.initializationOptions,
    });
    await this.connection.notify("initialized", {});
    if (this.data.ready) await this.#waitUntilIdle();
  }

  /** Has the server read these files, and waits until it has no loading or indexing left to do. */
  async open(files: readonly string[]): Promise<void> {
    const fresh = files.filter((file) => !this.#opened.has(file));
    // Some servers work out the project from the first file, and take any that comes too early for a stray.
    const alone = this.#opened.size === 0 ? fresh.splice(0, 1) : [];
    await this.#openTogether(alone);
    await this.#openTogether(fresh);
  }

  async #openTogether(files: readonly string[]): Promise<void> {
    for (const file of files) {
      const lines = this.#linesOf(file);
      const languageId = this.data.languages[languageOfPath(file)?.id ?? ""];
      this.#opened.set(file, lines);
      const textDocument = { uri: this.#uriOf(file), languageId, version: ++this.#version, text: lines.text };
      await this.connection.notify("textDocument/didOpen", { textDocument });
    }
    // An answer about a file shows that the server has read it, and has announced the work that this leads to.
    for (const file of files) {
      await this.#ask("textDocument/documentSymbol", { textDocument: { uri: this.#uriOf(file) } });
    }
    await this.#waitUntilIdle();
  }

  #waitUntilIdle(): Promise<void> {
    return this.connection.waitFor(this.#activity.idle(), "finish indexing");
  }

  /** Shows the server another text for an open file. The workspace is not changed. */
  async pretend(file: string, text: string): Promise<void> {
    this.#opened.set(file, new Lines(text));
    const textDocument = { uri: this.#uriOf(file), version: ++this.#version };
    await this.connection.notify("textDocument/didChange", { textDocument, contentChanges: [{ text }] });
  }

  /** Where the name at a place is defined, overridden or used. Empty if the server does not know. */
  async locate(what: "definition" | "implementation" | "references", place: Place): Promise<Destination[]> {
    type Answer = Location | (Location | LocationLink)[];
    const parameters = { ...this.#parametersOf(place), context: { includeDeclaration: true } };
    const found = [(await this.#ask<Answer>(`textDocument/${what}`, parameters)) ?? []].flat();
    return found.map((one) => {
      const [uri, range] = "uri" in one ? [one.uri, one.range] : [one.targetUri, one.targetSelectionRange];
      const file = this.#pathOf(uri);
      return file === undefined ? { library: uri } : { path: file, start: this.#spanOf(file, range).start };
    });
  }

  /** Where the member at a place is defined. Empty if the server does not know, or may only be guessing. */
  async resolve(place: Place): Promise<Destination[]> {
    const mayGuess =
      this.data.guesses && !(await this.connection.waitFor(this.#problems.compiles(place.path), "check a file"));
    return mayGuess ? [] : this.locate("definition", place);
  }

  async hover(place: Place): Promise<string> {
    const hover = await this.#ask<Hover>("textDocument/hover", this.#parametersOf(place));
    const parts = [hover?.contents ?? []].flat();
    return parts.map((part) => (typeof part === "string" ? part : part.value)).join("\n");
  }

  /** The server's edits, by file. Refuses any that is not to a file of the workspace. */
  async rename(place: Place, newName: string): Promise<(TextEdit & Place)[]> {
    const parameters = { ...this.#parametersOf(place), newName };
    const { changes = {}, documentChanges = [] } =
      (await this.connection.request<WorkspaceEdit | null>("textDocument/rename", parameters)) ?? {};
    const listed = documentChanges.map((change) => {
      if (!("edits" in change)) {
        throw new Refusal(`${this.connection.name} wants to ${change.kind} a file, which it may not.`);
      }
      return [change.textDocument.uri, change.edits.filter((edit) => "newText" in edit)] as const;
    });
    return (listed.length > 0 ? listed : Object.entries(changes)).flatMap(([uri, edits]) => {
      const file = this.#pathOf(uri);
      if (file === undefined) {
        throw new Refusal(`${this.connection.name} wants to change ${uri}, which is outside the project.`);
      }
      return edits.map(({ range, newText }) => ({ path: file, ...this.#spanOf(file, range), text: newText }));
    });
  }

  /** Many servers decline where they have nothing to say. */
  async #ask<Answer>(method: string, parameters: object): Promise<Answer | null> {
    try {
      return await this.connection.request<Answer | null>(method, parameters);
    } catch (error) {
      if (error instanceof Rejection) return null;
      throw error;
    }
  }

  #linesOf(file: string): Lines {
    return this.#opened.get(file) ?? new Lines(this.workspace.readText(file) ?? "");
  }

  #uriOf(file: string): string {
    return pathToFileURL(path.join(this.copy, file)).href;
  }

  /** A link among the dependencies may lead from the copy back into the real folder. */
  #pathOf(uri: string): string | undefined {
    if (!uri.startsWith("file:")) return undefined;
    const steps = [this.copy, this.workspace.root]
      .map((root) => path.relative(root, fileURLToPath(uri)).split(path.sep))
      .find(([first]) => first !== "..");
    return steps?.some((step) => LIBRARY_FOLDERS.includes(step)) ? undefined : steps?.join("/");
  }

  #parametersOf({ path: file, start }: Place): TextDocumentPositionParams {
    const lines = this.#linesOf(file);
    const line = lines.lineAt(start);
    return {
      textDocument: { uri: this.#uriOf(file) },
      position: { line: line - 1, character: start - lines.startOf(line) },
    };
  }

  #spanOf(file: string, { start, end }: Range): Span {
    const lines = this.#linesOf(file);
    const offsetOf = ({ line, character }: Position): number => lines.startOf(line + 1) + character;
    return { start: offsetOf(start), end: offsetOf(end) };
  }
}
