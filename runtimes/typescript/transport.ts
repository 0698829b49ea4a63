import { APIConnectionError, APITimeoutError, errorFor, SDKError } from "./errors.js";
import type { Fetch } from "./options.js";
import { abortError, NotConnectedError } from "./retries.js";

/** A request that is ready to go. */
export interface Attempt {
  url: string;
  method: string;
  headers: Headers;
  body: BodyInit | undefined;
  /** The headers that a redirect to another origin must not get. */
  secretHeaders: readonly string[];
  timeout: number;
  signal: AbortSignal | undefined;
  /** The caller reads the body as it comes, so the timeout ends with the headers. */
  streams: boolean;
  /** Called when a redirect points to the result, which shows that the request has been carried out. */
  onCarriedOut(): void;
}

/** A successful response. Unless it streams, its body has been read into `bytes`. */
export interface Answer {
  response: Response;
  bytes: ArrayBuffer;
}

const NEVER_CONNECTED = ["ECONNREFUSED", "ENOTFOUND", "EAI_AGAIN", "UND_ERR_CONNECT_TIMEOUT"];
const REDIRECTS = [301, 302, 303, 307, 308];
const MAX_REDIRECTS = 20;
const LONGEST_TIMER_MS = 2 ** 31 - 1;

export async function send(fetch: Fetch, attempt: Attempt): Promise<Answer> {
  const { signal, timeout, streams } = attempt;
  if (signal?.aborted) throw abortError(signal);
  const controller = new AbortController();
  const abort = (): void => controller.abort();
  const timer = setTimeout(abort, Math.min(timeout, LONGEST_TIMER_MS));
  signal?.addEventListener("abort", abort, { once: true });
  let isOpen = false;
  try {
    const response = await follow(fetch, attempt, controller.signal, 0);
    isOpen = response.ok && streams;
    const answer = { response, bytes: isOpen ? new ArrayBuffer(0) : await response.arrayBuffer() };
    if (!response.ok) throw errorFor(response, textIn(answer));
    return answer;
  } catch (cause) {
    if (signal?.aborted) throw abortError(signal);
    if (cause instanceof SDKError) throw cause;
    if (controller.signal.aborted) throw new APITimeoutError(`The request timed out after ${timeout} ms.`, { cause });
    throw new APIConnectionError(`The connection to ${new URL(attempt.url).host} failed.`, { cause });
  } finally {
    clearTimeout(timer);
    // The signal can still end a body that the caller is reading.
    if (!isOpen) signal?.removeEventListener("abort", abort);
  }
}

/** The body in the character set that the response names, or else in UTF-8. */
export function textIn({ response, bytes }: Answer): string {
  const charset = /;\s*charset="?([\w-]+)/i.exec(response.headers.get("content-type") ?? "")?.[1];
  try {
    return new TextDecoder(charset).decode(bytes);
  } catch {
    return new TextDecoder().decode(bytes);
  }
}

/** Left to itself, `fetch` would hand an API key in a header to wherever a redirect points. */
async function follow(fetch: Fetch, attempt: Attempt, signal: AbortSignal, redirects: number): Promise<Response> {
  const { url, method, headers, body } = attempt;
  // A browser does not show where a redirect points.
  const redirect: RequestRedirect = "origin" in globalThis ? "follow" : "manual";
  const init = {
    method,
    headers,
    body: body ?? null,
    signal,
    redirect,
    ...(body instanceof ReadableStream && { duplex: "half" }),
  };
  const response = await fetch(url, init).catch((cause) => {
    if (redirects > 0 || !NEVER_CONNECTED.includes(cause?.cause?.code ?? cause?.code)) throw cause;
    throw new NotConnectedError(`The connection to ${new URL(url).host} failed.`, { cause });
  });
  // A browser does not show what kind of redirect it followed, either.
  if (response.redirected) attempt.onCarriedOut();
  const location = response.headers.get("location");
  if (!location || !REDIRECTS.includes(response.status) || redirects === MAX_REDIRECTS) return response;
  await response.body?.cancel();
  return follow(fetch, redirected(attempt, response.status, new URL(location, url)), signal, redirects + 1);
}

function redirected(attempt: Attempt, status: number, target: URL): Attempt {
  const headers = new Headers(attempt.headers);
  if (target.origin !== new URL(attempt.url).origin) {
    for (const name of ["authorization", "cookie", ...attempt.secretHeaders]) headers.delete(name);
  }
  const becomesGet = status === 303 ? attempt.method !== "HEAD" : status < 303 && attempt.method === "POST";
  if (!becomesGet) return { ...attempt, url: target.href, headers };
  attempt.onCarriedOut();
  headers.delete("content-type");
  return { ...attempt, url: target.href, headers, method: "GET", body: undefined };
}
