import type { Encoding } from "./parameters.js";

export type Fetch = (url: string, init: RequestInit) => Promise<Response>;

/** A null value removes a header that would otherwise be sent. */
export type HeaderValues = Record<string, string | null | undefined>;

/** What can be set for one call. */
export interface RequestOptions {
  /** Cancels the call. */
  signal?: AbortSignal | undefined;
  /** How many milliseconds each attempt may take. */
  timeout?: number | undefined;
  /** How often a request that failed for a passing reason is tried again. */
  maxRetries?: number | undefined;
  /** More headers. */
  headers?: HeaderValues | undefined;
  /** More query parameters. */
  query?: Record<string, unknown> | undefined;
}

export interface BaseClientOptions {
  /** Where the API is, if not at its usual address. */
  baseURL?: string | undefined;
  /** How many milliseconds each attempt may take. Defaults to a minute. */
  timeout?: number | undefined;
  /** How often a request that failed for a passing reason is tried again. Defaults to 2. */
  maxRetries?: number | undefined;
  /** Headers for every request. */
  defaultHeaders?: HeaderValues | undefined;
  /**
   * Reads an integer past 2^53 as a `bigint`, which can be sent back as it is, in place of a rounded `number`. Its
   * declared type stays `number`.
   */
  exactIntegers?: boolean | undefined;
  /** Sends the requests, in place of the global `fetch`. */
  fetch?: Fetch | undefined;
}

/** One call of the API. */
export interface APIRequest {
  method: "GET" | "POST" | "PUT" | "PATCH" | "DELETE" | "HEAD" | "OPTIONS" | "TRACE";
  /** From the base URL. Write it with the `path` tag to have values escaped. */
  path: string | (() => string);
  /** Replaces the default base URL. */
  server?: string;
  query?: object | undefined;
  headers?: object | undefined;
  cookies?: object | undefined;
  /** How parameters are written, where that is not the usual way. */
  encodings?: Partial<Record<"query" | "headers" | "cookies" | "body", Record<string, Encoding>>>;
  body?: unknown;
  /** Defaults to `json`. */
  bodyType?: "json" | "form" | "multipart" | "raw";
  contentType?: string;
  /** The body is left out if it is an object with nothing in it. */
  optionalBody?: boolean;
  /** Defaults to `json`. */
  responseType?: "json" | "text" | "binary" | "events" | "text-events" | "lines" | "none";
  accept?: string;
  /** Alternatives, each naming schemes that are sent together. Defaults to the client's. */
  security?: readonly (readonly string[])[];
  /** The header that makes a repeat of this request harmless. */
  idempotencyHeader?: string;
  /** A repeat does no harm, whatever the method. */
  harmless?: boolean;
}

/** The value of an environment variable, on platforms that have them. */
export function readEnv(name: string): string | undefined {
  const { process } = globalThis as { process?: { env?: Record<string, string | undefined> } };
  return process?.env?.[name]?.trim() || undefined;
}
