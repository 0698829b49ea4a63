import type { Proof } from "./auth.js";
import type { APIRequest, HeaderValues, RequestOptions } from "./options.js";
import { formPairs, givenEntries, headerValue } from "./parameters.js";
import type { Attempt } from "./transport.js";

export interface RequestHeaders {
  values: Headers;
  /** In lower case, those that the caller set or removed, which credentials must leave alone. */
  chosen: ReadonlySet<string>;
}

export function urlOf(baseURL: string, { path, query, encodings }: APIRequest, options: RequestOptions): string {
  const values = givenEntries({ ...query, ...options.query });
  const pairs = values.flatMap(([name, value]) => formPairs(name, value, encodings?.query?.[name]));
  return withQuery(baseURL + (typeof path === "string" ? path : path()), pairs);
}

function withQuery(url: string, pairs: readonly string[]): string {
  return pairs.length === 0 ? url : `${url}${url.includes("?") ? "&" : "?"}${pairs.join("&")}`;
}

/** The client's defaults give way to the method's arguments, and those to the call's options. */
export function headersOf(
  request: APIRequest,
  contentType: string | undefined,
  userAgent: string,
  defaults: HeaderValues = {},
  overrides: HeaderValues = {},
): RequestHeaders {
  const { encodings, idempotencyHeader, responseType = "json" } = request;
  const values = new Headers({
    "user-agent": userAgent,
    accept: request.accept ?? (responseType === "json" ? "application/json" : "*/*"),
  });
  if (contentType) values.set("content-type", contentType);
  if (idempotencyHeader) values.set(idempotencyHeader, "");
  const own = givenEntries(request.headers).map(
    ([name, value]) => [name, headerValue(value, encodings?.headers?.[name])] as const,
  );
  const chosen = new Set<string>();
  for (const [name, value] of [...Object.entries(defaults), ...own, ...Object.entries(overrides)]) {
    if (value === undefined) continue;
    if (value === null) values.delete(name);
    else values.set(name, value);
    chosen.add(name.toLowerCase());
  }
  if (idempotencyHeader && values.get(idempotencyHeader) === "") values.set(idempotencyHeader, randomKey());
  for (const [name, value] of givenEntries(request.cookies)) {
    for (const pair of formPairs(name, value, encodings?.cookies?.[name])) addCookie(values, pair);
  }
  return { values, chosen };
}

/** Whether it does no harm if the server carries a request out twice. */
export function isHarmless(request: APIRequest, { values }: RequestHeaders): boolean {
  const { method, harmless = false, idempotencyHeader = "idempotency-key" } = request;
  return harmless || (method !== "POST" && method !== "PATCH") || Boolean(values.get(idempotencyHeader));
}

function randomKey(): string {
  // Browsers have `randomUUID` only on secure pages.
  return crypto.randomUUID?.() ?? crypto.getRandomValues(new Uint32Array(4)).join("-");
}

function addCookie(headers: Headers, pair: string): void {
  headers.set("cookie", headers.has("cookie") ? `${headers.get("cookie")}; ${pair}` : pair);
}

export function withProofs(
  url: string,
  { values, chosen }: RequestHeaders,
  proofs: readonly Proof[],
): Pick<Attempt, "url" | "headers" | "secretHeaders"> {
  const headers = new Headers(values);
  const query: string[] = [];
  for (const { in: location, name, value } of proofs) {
    if (location === "cookie") addCookie(headers, `${name}=${value}`);
    if (location === "header" && !chosen.has(name.toLowerCase())) headers.set(name, value);
    // The link to a next page may already have the key.
    if (location === "query" && !new URL(url).searchParams.has(name)) query.push(...formPairs(name, value));
  }
  const secretHeaders = proofs.filter((proof) => proof.in === "header").map(({ name }) => name);
  return { url: withQuery(url, query), headers, secretHeaders };
}
