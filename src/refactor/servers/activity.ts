import { EventEmitter, once } from "node:events";
import type { MessageConnection, ProgressToken } from "vscode-languageserver-protocol/node";
import type { ServerData } from "./server-data.js";

/** What a server says it is busy with, such as loading the project or indexing it. */
export class Activity {
  readonly #tasks = new Set<ProgressToken>();
  readonly #events = new EventEmitter();

  constructor(messages: MessageConnection, ready: ServerData["ready"]) {
    messages.onRequest("window/workDoneProgress/create", ({ token }: { token: ProgressToken }) => {
      this.#set(token, true);
      return null;
    });
    messages.onUnhandledProgress(({ token, value }) => this.#set(token, value?.kind !== "end"));
    if (!ready) return;
    this.#set(ready.method, true);
    messages.onNotification(ready.method, (status: Record<string, unknown>) => {
      const value = status[ready.field];
      // A flag can go back, as when a project is loaded again. Other values are news of something else.
      if (value === ready.value || typeof value === "boolean") this.#set(ready.method, value !== ready.value);
    });
  }

  async idle(): Promise<void> {
    while (this.#tasks.size > 0) await once(this.#events, "change");
  }

  #set(task: ProgressToken, isRunning: boolean): void {
    if (isRunning) this.#tasks.add(task);
    else this.#tasks.delete(task);
    this.#events.emit("change");
  }
}
