import { SDKError } from "./errors.js";
import { toJSON } from "./json.js";
import type { APIRequest } from "./options.js";
import { type Encoding, formPairs, givenEntries, isGiven, isStructured, textOf } from "./parameters.js";

/** The content of a file. A `File` also gives its name and type. A Node.js stream works too. */
export type Uploadable = Blob | ArrayBuffer | Uint8Array | ReadableStream<Uint8Array> | AsyncIterable<Uint8Array>;

export interface EncodedBody {
  content: BodyInit;
  contentType: string;
}

/** How many arguments are safe to spread into a call. */
const MAX_ARGUMENTS = 8192;

export async function encodeBody(request: APIRequest): Promise<EncodedBody | undefined> {
  const { body, bodyType = "json", contentType, encodings } = request;
  const isEmpty = isStructured(body) && Object.values(body).every((value) => value === undefined);
  if (body === undefined || (request.optionalBody && isEmpty)) return undefined;
  if (request.method === "GET" || request.method === "HEAD") {
    throw new SDKError(`\`fetch\` cannot send a body with a ${request.method} request.`);
  }
  switch (bodyType) {
    case "json":
      return { content: await jsonOf(body), contentType: contentType ?? "application/json" };
    case "form":
      return {
        content: formOf(body as object | string, encodings?.body),
        contentType: "application/x-www-form-urlencoded",
      };
    case "multipart":
      return multipartOf(body as object, encodings?.body);
    case "raw": {
      const ownType = body instanceof Blob ? body.type : "";
      return { content: contentOf(body), contentType: contentType ?? (ownType || "application/octet-stream") };
    }
  }
}

/** A file in JSON is written in base64. */
async function jsonOf(body: unknown): Promise<string> {
  const files = new Map<unknown, string>();
  for (const file of new Set(filesIn(body))) files.set(file, await base64Of(file));
  return toJSON(body, files);
}

function filesIn(value: unknown): Uploadable[] {
  if (!isStructured(value)) return [];
  if (isUploadable(value)) return [value];
  return "toJSON" in value && typeof value.toJSON === "function" ? [] : Object.values(value).flatMap(filesIn);
}

async function base64Of(file: Uploadable): Promise<string> {
  const bytes = new Uint8Array(await new Response(contentOf(file)).arrayBuffer());
  let characters = "";
  for (let start = 0; start < bytes.length; start += MAX_ARGUMENTS) {
    characters += String.fromCharCode(...bytes.subarray(start, start + MAX_ARGUMENTS));
  }
  return btoa(characters);
}

function formOf(fields: object | string, encodings: Record<string, Encoding> = {}): string {
  if (typeof fields === "string") return fields;
  const pairs = givenEntries(fields).flatMap(([name, value]) => {
    const isObject = isStructured(value) && !Array.isArray(value);
    return formPairs(name, value, encodings[name] ?? (isObject ? { style: "deepObject" } : {}));
  });
  return pairs.join("&");
}

/** Written out here because `FormData` cannot give a type to a part that is not a file. */
async function multipartOf(fields: object, encodings: Record<string, Encoding> = {}): Promise<EncodedBody> {
  const boundary = `boundary-${crypto.getRandomValues(new Uint32Array(4)).join("")}`;
  const pieces: BlobPart[] = [];
  for (const [name, value] of givenEntries(fields)) {
    const statedType = encodings[name]?.contentType;
    for (const item of itemsToSend(value, statedType)) {
      pieces.push(`--${boundary}\r\n`, ...(await partOf(name, item, statedType)), "\r\n");
    }
  }
  return {
    content: new Blob([...pieces, `--${boundary}--\r\n`]),
    contentType: `multipart/form-data; boundary=${boundary}`,
  };
}

/** A list has a part for each item, unless the list as a whole is to be JSON. */
function itemsToSend(value: unknown, statedType = ""): unknown[] {
  if (!Array.isArray(value)) return [value];
  return statedType.includes("json") && !value.some(isUploadable) ? [value] : value.filter(isGiven);
}

async function partOf(name: string, value: unknown, statedType: string | undefined): Promise<BlobPart[]> {
  const quoted = (text: string): string => `"${text.replace(/["\r\n]/g, encodeURIComponent)}"`;
  const disposition = `Content-Disposition: form-data; name=${quoted(name)}`;
  if (!isUploadable(value)) {
    const type = statedType ?? (isStructured(value) ? "application/json" : undefined);
    return [`${disposition}\r\n${type ? `Content-Type: ${type}\r\n` : ""}\r\n`, textOf(value)];
  }
  const type = (value instanceof Blob && value.type) || statedType || "application/octet-stream";
  const content = isStream(value) ? await new Response(streamOf(value)).blob() : (value as BlobPart);
  return [`${disposition}; filename=${quoted(fileNameOf(value) ?? name)}\r\nContent-Type: ${type}\r\n\r\n`, content];
}

function isStream(value: unknown): value is ReadableStream<Uint8Array> | AsyncIterable<Uint8Array> {
  return value instanceof ReadableStream || (isStructured(value) && Symbol.asyncIterator in value);
}

function isUploadable(value: unknown): value is Uploadable {
  return value instanceof Blob || value instanceof ArrayBuffer || ArrayBuffer.isView(value) || isStream(value);
}

/** A `File` has a name, and a stream from a file has a path. */
function fileNameOf(file: Uploadable): string | undefined {
  const { name, path } = file as { name?: unknown; path?: unknown };
  const known = name ?? path;
  return typeof known === "string" ? known.split(/[/\\]/).pop() : undefined;
}

function contentOf(source: unknown): BodyInit {
  return isStream(source) ? streamOf(source) : (source as BodyInit);
}

function streamOf(source: ReadableStream<Uint8Array> | AsyncIterable<Uint8Array>): ReadableStream<Uint8Array> {
  if (source instanceof ReadableStream) return source;
  const chunks = source[Symbol.asyncIterator]();
  return new ReadableStream({
    async pull(controller) {
      const chunk = await chunks.next();
      if (chunk.done) controller.close();
      else controller.enqueue(chunk.value);
    },
    async cancel() {
      await chunks.return?.();
    },
  });
}
