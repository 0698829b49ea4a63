import { APIPromise, type WithResponse } from "./api-promise.js";
import type { AuthScheme, PostForm, Proof } from "./auth.js";
import { encodeBody } from "./body.js";
import { AuthenticationError, SDKError } from "./errors.js";
import { fromJSON, fromJSONExactly, type ParseJSON } from "./json.js";
import type { APIRequest, BaseClientOptions, RequestOptions } from "./options.js";
import { directed, PagePromise, type Paging } from "./pagination.js";
import { headersOf, isHarmless, urlOf, withProofs } from "./request.js";
import { pauseBeforeRetry, sleep, unlessAborted } from "./retries.js";
import { Stream } from "./streaming.js";
import { type Answer, send, textIn } from "./transport.js";

/** What a client knows about its API. */
export interface APIDefinition {
  /** The base URL when the caller gives none. */
  server?: string;
  userAgent: string;
  /** By name. A scheme is undefined if its credentials are missing. */
  auth: Record<string, AuthScheme | undefined>;
  /** Which schemes a request takes unless it says otherwise. */
  security: readonly (readonly string[])[];
}

const DEFAULT_TIMEOUT_MS = 60_000;
const DEFAULT_MAX_RETRIES = 2;

export class BaseClient {
  readonly #options: BaseClientOptions;
  readonly #api: APIDefinition;

  constructor(options: BaseClientOptions, api: APIDefinition) {
    this.#options = options;
    this.#api = api;
  }

  /** Calls any endpoint, with this client's credentials, retries and errors. */
  request<T>(request: APIRequest, options: RequestOptions = {}): APIPromise<T> {
    return new APIPromise(this.#call<T>(request, options));
  }

  /** As `request`, for an endpoint whose answer comes in pages. */
  paginate<Page, Item>(request: APIRequest, paging: Paging, options: RequestOptions = {}): PagePromise<Page, Item> {
    const { in: location = "query" } = paging;
    const given: Record<string, unknown> = {
      ...(request[location] as object),
      ...(location === "query" && options.query),
    };
    const chosen = directed(paging, given);
    const { parameter = "" } = chosen;
    return new PagePromise(this.#call<Page>(request, options), chosen, given[parameter], async (position) => {
      if (paging.style === "link") return this.#call(request, options, this.#ownURL(request, String(position)));
      const next = { ...given, [parameter]: position };
      return location === "body"
        ? this.#call({ ...request, body: next }, options)
        : this.#call(request, { ...options, query: next });
    });
  }

  #baseURL({ server }: Pick<APIRequest, "server">): string {
    const url = this.#options.baseURL ?? server ?? this.#api.server ?? "";
    if (/^https?:\/\/[^{}]+$/i.test(url)) return url.replace(/\/+$/, "");
    throw new SDKError(`Set the client's baseURL option to the full address of the API${url && `, not ${url}`}.`);
  }

  #ownURL(request: APIRequest, url: string): string {
    const { origin } = new URL(url);
    if (origin === new URL(this.#baseURL(request)).origin) return url;
    throw new SDKError(`The next page is at another origin, where this client's credentials must not go: ${origin}`);
  }

  async #call<T>(request: APIRequest, options: RequestOptions, givenURL?: string): Promise<WithResponse<T>> {
    const url = givenURL ?? urlOf(this.#baseURL(request), request, options);
    const answer = await this.#sendWithRetries(url, request, options);
    const response = isStreamed(request) ? answer.response : unread(answer, url);
    const parse = this.#options.exactIntegers ? fromJSONExactly : fromJSON;
    return { data: resultOf(request, answer, parse, options.signal) as T, response };
  }

  async #sendWithRetries(url: string, request: APIRequest, options: RequestOptions): Promise<Answer> {
    const { defaultHeaders, fetch = globalThis.fetch, timeout, maxRetries } = this.#options;
    const body = await encodeBody(request);
    const headers = headersOf(request, body?.contentType, this.#api.userAgent, defaultHeaders, options.headers);
    const harmless = isHarmless(request, headers);
    // No token is fetched for a caller who has set the header that it would go in.
    const isNeeded = (scheme: AuthScheme): boolean => !scheme.renew || !headers.chosen.has("authorization");
    const schemes = this.#schemesFor(request).filter(isNeeded);
    let canRepeat = !(body?.content instanceof ReadableStream);
    const settings = {
      method: request.method,
      body: body?.content,
      signal: options.signal,
      timeout: options.timeout ?? timeout ?? DEFAULT_TIMEOUT_MS,
      streams: isStreamed(request),
      onCarriedOut: () => {
        canRepeat &&= harmless;
      },
    };

    let retries = 0;
    let hasRenewed = false;
    while (true) {
      const proving = Promise.all(schemes.map((scheme) => scheme.prove(this.#postForm)));
      const proofs = await unlessAborted(proving, options.signal);
      try {
        return await send(fetch, { ...settings, ...withProofs(url, headers, proofs) });
      } catch (error) {
        if (error instanceof AuthenticationError && !hasRenewed && renew(schemes, proofs) && canRepeat) {
          hasRenewed = true;
          continue;
        }
        const hasRetries = canRepeat && retries < (options.maxRetries ?? maxRetries ?? DEFAULT_MAX_RETRIES);
        const pause = hasRetries ? pauseBeforeRetry(error, harmless, retries++) : undefined;
        if (pause === undefined) throw error;
        await sleep(pause, options.signal);
      }
    }
  }

  /** The first alternative for which all credentials are there. */
  #schemesFor({ security = this.#api.security }: APIRequest): AuthScheme[] {
    const alternatives = security.map((names) => names.map((name) => this.#api.auth[name]));
    return alternatives.find((schemes): schemes is AuthScheme[] => schemes.every(Boolean)) ?? [];
  }

  readonly #postForm: PostForm = async (url, body, headers) => {
    const target = url.includes("://") ? url : new URL(url, `${this.#baseURL({})}/`).href;
    const request: APIRequest = { method: "POST", path: "", body, bodyType: "form", headers, security: [] };
    return (await this.#clientFor(target).#call({ ...request, harmless: true }, {}, target)).data;
  };

  /** The default headers may hold secrets for the API, so they go to no other origin. */
  #clientFor(url: string): BaseClient {
    const base = this.#options.baseURL ?? this.#api.server ?? "";
    const isOwn = `${base}/`.toLowerCase().startsWith(`${new URL(url).origin}/`);
    return isOwn ? this : new BaseClient({ ...this.#options, defaultHeaders: undefined }, this.#api);
  }
}

/** The base of every resource. */
export class APIResource {
  protected readonly _client: BaseClient;

  constructor(client: BaseClient) {
    this._client = client;
  }
}

function renew(schemes: readonly AuthScheme[], refused: readonly Proof[]): boolean {
  return refused.map((proof, index) => schemes[index]?.renew?.(proof)).includes(true);
}

function isStreamed({ responseType = "json" }: APIRequest): boolean {
  return ["binary", "events", "text-events", "lines"].includes(responseType);
}

function resultOf(request: APIRequest, answer: Answer, parse: ParseJSON, signal: AbortSignal | undefined): unknown {
  const { responseType = "json" } = request;
  const { response, bytes } = answer;
  switch (responseType) {
    case "none":
      return undefined;
    case "json": {
      // JSON is in UTF-8, whatever its header says.
      const text = new TextDecoder().decode(bytes);
      return text.trim() === "" ? undefined : parse(text);
    }
    case "text":
      return response.status === 204 ? undefined : textIn(answer);
    case "binary":
      return response;
    default:
      return new Stream(response, responseType, signal, parse);
  }
}

/** A copy of a response whose body has been read, with the body to read again. */
function unread({ response, bytes }: Answer, url: string): Response {
  const { status, statusText, headers } = response;
  const copy = new Response(bytes.byteLength > 0 ? bytes : null, { status, headers });
  // The constructor takes no URL, and refuses a status text that is not Latin-1.
  return Object.defineProperties(copy, { url: { value: response.url || url }, statusText: { value: statusText } });
}
