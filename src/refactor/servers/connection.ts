import type { ChildProcess } from "node:child_process";
import { once } from "node:events";
import { stripVTControlCharacters } from "node:util";
import {
  createMessageConnection,
  type MessageConnection,
  ResponseError,
  StreamMessageReader,
  StreamMessageWriter,
} from "vscode-languageserver-protocol/node";
import { codeOf, messageOf, Refusal } from "../../errors.js";
import type { CommandRequest, Host } from "../../workspace/host.js";
import { cleanUpOnExit } from "../../workspace/interruption.js";
import { killProcessGroup } from "../../workspace/run-command.js";

const LONGEST_WAIT_MS = 5 * 60_000;
const KEPT_OUTPUT_LENGTH = 500;

/** The server is missing, not allowed, dead or silent. It says nothing about the code. */
export class ServerFailure extends Refusal {}

/** The server's own no to one request. */
export class Rejection extends Refusal {}

/** A server's process. Every wait ends: with an answer, with the process, or at the time limit. */
export class Connection {
  readonly name: string;
  readonly messages: MessageConnection;
  readonly #child: ChildProcess;
  readonly #ended: Promise<ServerFailure>;
  readonly #limitMs: number;
  readonly #forget: () => void;
  #output = "";

  constructor(host: Host, command: CommandRequest) {
    const child = host.spawn(command);
    const { stdin, stdout, stderr } = child;
    if (!stdin || !stdout || !stderr) throw new Error("The host must pipe a command's input and output.");
    this.name = `The language server \`${command.argv[0]}\``;
    this.#child = child;
    this.#limitMs = Math.min(host.commandTimeLimitMs, LONGEST_WAIT_MS);
    this.#forget = cleanUpOnExit(() => killProcessGroup(child));
    // What the server started would hold the pipes open.
    child.once("exit", () => killProcessGroup(child));
    this.#ended = once(child, "close").then(
      ([status, signal]) => this.#failure(`ended early (${signal ?? `exit status ${status}`})`),
      (error) => this.#failure(`cannot be started (${codeOf(error) ?? messageOf(error)})`),
    );
    stderr.setEncoding("utf8").on("data", (chunk: string) => {
      this.#output = (this.#output + chunk).slice(-KEPT_OUTPUT_LENGTH);
    });
    this.messages = createMessageConnection(new StreamMessageReader(stdout), new ForgivingWriter(stdin));
    this.messages.listen();
  }

  request<Result>(method: string, parameters: object): Promise<Result> {
    const answer = async (): Promise<Result> => {
      try {
        return await this.messages.sendRequest<Result>(method, parameters);
      } catch (error) {
        if (error instanceof ResponseError) throw new Rejection(`${this.name} declined: ${error.message}`);
        throw await this.#ended;
      }
    };
    return this.waitFor(answer(), "answer");
  }

  async notify(method: string, parameters: object): Promise<void> {
    const send = async (): Promise<void> => this.messages.sendNotification(method, parameters);
    await this.waitFor(
      send().catch(async () => Promise.reject(await this.#ended)),
      "read its input",
    );
  }

  /** `what` ends the sentence "It did not …". */
  async waitFor<Result>(work: Promise<Result>, what: string): Promise<Result> {
    const { promise: timeout, cancel } = after(this.#limitMs);
    const tooLate = timeout.then(() => this.#failure(`did not ${what} within ${this.#limitMs / 1000} s`));
    try {
      const outcome = await Promise.race([work, this.#ended, tooLate]);
      if (outcome instanceof ServerFailure) throw outcome;
      return outcome;
    } finally {
      cancel();
    }
  }

  /** It has only read a copy, so there is nothing for it to put in order first. */
  async close(): Promise<void> {
    killProcessGroup(this.#child);
    this.messages.dispose();
    for (const stream of this.#child.stdio) stream?.destroy();
    await this.#ended;
    this.#forget();
  }

  #failure(what: string): ServerFailure {
    const remedy = stripVTControlCharacters(this.#output).trim() || undefined;
    return new ServerFailure(`${this.name} ${what}.`, { remedy });
  }
}

/** A write to a dead server fails, and the library leaves that error unhandled. The end of the process reports it. */
class ForgivingWriter extends StreamMessageWriter {
  override write(...message: Parameters<StreamMessageWriter["write"]>): Promise<void> {
    return super.write(...message).catch(() => undefined);
  }
}

function after(delayMs: number): { promise: Promise<void>; cancel(): void } {
  let timer: NodeJS.Timeout | undefined;
  const promise = new Promise<void>((resolve) => {
    timer = setTimeout(resolve, delayMs);
  });
  return { promise, cancel: () => clearTimeout(timer) };
}
