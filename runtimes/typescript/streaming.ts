import { APIConnectionError, errorFor } from "./errors.js";
import { fromJSON, type ParseJSON } from "./json.js";
import { abortError } from "./retries.js";

type Format = "events" | "text-events" | "lines";

/** Values that arrive one by one. It can be iterated once; leaving the loop closes the connection. */
export class Stream<Item> implements AsyncIterable<Item> {
  readonly #response: Response;
  readonly #items: AsyncGenerator<unknown>;
  #reader: ReadableStreamDefaultReader<Uint8Array> | undefined;
  #isClosed = false;

  constructor(response: Response, format: Format, signal: AbortSignal | undefined, parse: ParseJSON = fromJSON) {
    this.#response = response;
    this.#items = this.#read(format, signal, parse);
  }

  [Symbol.asyncIterator](): AsyncIterator<Item> {
    return this.#items as AsyncIterator<Item>;
  }

  /** Closes the connection. A loop that is waiting for the next value ends. */
  async close(): Promise<void> {
    this.#isClosed = true;
    // It fails if the connection has broken already, or if the caller is reading the raw body.
    await (this.#reader ?? this.#response.body)?.cancel().catch(() => undefined);
  }

  async *#read(format: Format, signal: AbortSignal | undefined, parse: ParseJSON): AsyncGenerator<unknown> {
    this.#reader = this.#response.body?.getReader();
    if (!this.#reader) return;
    const lines = readLines(this.#reader, signal);
    try {
      for await (const text of format === "lines" ? lines : eventData(lines, this.#response)) {
        if (this.#isClosed) return;
        if (format === "text-events") yield text;
        else if (text.trim()) yield parse(text);
      }
    } finally {
      await this.close();
    }
  }
}

async function* readLines(
  reader: ReadableStreamDefaultReader<Uint8Array>,
  signal: AbortSignal | undefined,
): AsyncGenerator<string> {
  const decoder = new TextDecoder();
  let unfinished = "";
  let endedInReturn = false;
  try {
    for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
      const text = decoder.decode(chunk.value, { stream: true });
      // A CRLF may be split between two chunks.
      const lines = text.slice(endedInReturn && text.startsWith("\n") ? 1 : 0).split(/\r\n|\r|\n/);
      endedInReturn = text.endsWith("\r");
      lines[0] = unfinished + lines[0];
      unfinished = lines.pop() ?? "";
      for (const line of lines) yield line;
    }
    if (unfinished) yield unfinished;
  } catch (cause) {
    throw signal?.aborted ? abortError(signal) : new APIConnectionError("The stream broke off.", { cause });
  }
}

/** An event that lacks its empty line was cut off, and is dropped. */
async function* eventData(lines: AsyncIterable<string>, response: Response): AsyncGenerator<string> {
  let name = "";
  let data: string[] = [];
  for await (const line of lines) {
    const [field, value = ""] = line.split(/: ?(.*)/s);
    if (field === "event") name = value;
    if (field === "data") data.push(value);
    if (line !== "") continue;

    if (data.length > 0) {
      const text = data.join("\n");
      if (name === "error") throw errorFor(response, text);
      if (text === "[DONE]") return;
      yield text;
    }
    name = "";
    data = [];
  }
}
