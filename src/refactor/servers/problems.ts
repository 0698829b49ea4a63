import { EventEmitter, once } from "node:events";
import type { Diagnostic, MessageConnection, PublishDiagnosticsParams } from "vscode-languageserver-protocol/node";

const ERROR_SEVERITY = 1;
/** With this warning, jdtls says that it checks a file's syntax and nothing more. */
const UNCHECKED_FILE = "non-project file";

/** What a server has found wrong with each file that it was shown. */
export class Problems {
  readonly #byFile = new Map<string, readonly Diagnostic[]>();
  readonly #events = new EventEmitter();

  /** `pathOf` gives the workspace's path for a URI. */
  constructor(messages: MessageConnection, pathOf: (uri: string) => string | undefined) {
    messages.onNotification("textDocument/publishDiagnostics", ({ uri, diagnostics }: PublishDiagnosticsParams) => {
      this.#byFile.set(pathOf(uri) ?? uri, diagnostics);
      this.#events.emit("change");
    });
  }

  /** Waits for the server's first word on the file. */
  async compiles(file: string): Promise<boolean> {
    while (!this.#byFile.has(file)) await once(this.#events, "change");
    const isFatal = ({ severity, message }: Diagnostic): boolean =>
      severity === ERROR_SEVERITY || JSON.stringify(message).includes(UNCHECKED_FILE);
    return !this.#byFile.get(file)?.some(isFatal);
  }
}
