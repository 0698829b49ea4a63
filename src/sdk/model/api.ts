// The language-neutral model of an API: all that an emitter reads. Lists are in a fixed order that does not depend
// on the spec's key order. The fields that are not readonly are filled in while the model is built; emitters only read.
// docs/sdks.md says how the runtimes must behave.

import type { Definition, Documented, Field, Home, Property, Type } from "./types.js";

export interface Api {
  /** The `name` option, such as `acme` or `acme-pay`, from which package and client names are made. */
  readonly name: string;
  /** The `package` option: the name to publish under, where it is not made from `name`. */
  readonly packageName?: string;
  /** One line. */
  readonly title: string;
  readonly description?: string;
  /** The version of the API, not of the package. */
  readonly version?: string;
  /** The first is the default. With none, or a relative one, the caller must give a base URL. */
  readonly servers: readonly Server[];
  /** Such as `ACME_BASE_URL`. */
  readonly baseUrlVariable: string;
  readonly authSchemes: readonly AuthScheme[];
  /** Every resource, each before its children. Those with no parent are the client's own. */
  readonly resources: readonly Resource[];
  /** The homes of the named schemas, by slug. */
  readonly schemas: readonly Home[];
  /** Every definition, from all homes. */
  readonly types: readonly Definition[];
}

export interface Server {
  /** Variables have their defaults, and there is no slash at the end. */
  readonly url: string;
  /** One line. */
  readonly description?: string;
}

/** An option of the client, which falls back on an environment variable. */
export interface Credential {
  /** Stays the same from one version of the spec to the next. */
  readonly key: string;
  name: string;
  variable: string;
  /** One sentence. */
  readonly description: string;
}

/** `id` is the scheme's key in the spec. Schemes may share a credential. */
export type AuthScheme = { readonly id: string } & (
  | { readonly kind: "bearer"; readonly token: Credential }
  | { readonly kind: "basic"; readonly username: Credential; readonly password: Credential }
  | {
      readonly kind: "apiKey";
      readonly in: "header" | "query" | "cookie";
      readonly wireName: string;
      /** Goes before the key, as `Token ` does. Mostly empty. */
      readonly prefix: string;
      readonly key: Credential;
    }
  | {
      readonly kind: "clientCredentials";
      /** If relative, it is resolved against the base URL. */
      readonly tokenUrl: string;
      /** Those that the API's methods ask for. */
      readonly scopes: readonly string[];
      readonly clientId: Credential;
      readonly clientSecret: Credential;
      /** A ready token, used as it is when given. */
      readonly token: Credential;
    }
);

export interface Resource extends Home {
  readonly kind: "resource";
  /** Stays the same from one version of the spec to the next. */
  readonly key: string;
  /** The attribute that holds it, on the client or on its parent. */
  name: string;
  /** Its class or struct. */
  typeName: string;
  readonly description?: string;
  /** Its tag is the first that the spec lists, so it is likely what the API is for. */
  readonly featured: boolean;
  readonly parent?: Resource;
  readonly children: Resource[];
  readonly methods: Method[];
}

export type HttpMethod = "GET" | "POST" | "PUT" | "PATCH" | "DELETE" | "HEAD" | "OPTIONS" | "TRACE";

/** `json` is a parameter with `content`: its value is sent as JSON text. `tabDelimited` is Swagger 2's `tsv`. */
export type Style =
  "simple" | "label" | "matrix" | "form" | "spaceDelimited" | "pipeDelimited" | "tabDelimited" | "deepObject" | "json";

export interface Serialization {
  readonly style: Style;
  readonly explode: boolean;
}

export interface Parameter extends Field, Serialization {
  readonly in: "path" | "query" | "header" | "cookie";
  /** Reserved characters, such as `/`, are sent as they are. */
  readonly allowReserved: boolean;
  /** Of a number. It tells whether pages are counted from 0. */
  readonly minimum?: number;
}

/** How one field of a form or multipart body is sent, where the spec says. */
export interface FieldEncoding extends Serialization {
  readonly wireName: string;
  /** Of a multipart part. */
  readonly contentType?: string;
}

export interface Body extends Documented {
  readonly encoding: "json" | "form" | "multipart" | "binary" | "text";
  readonly contentType: string;
  type: Type;
  required: boolean;
  /**
   * Where the body is a plain object, its properties as arguments beside the other parameters. Otherwise it is
   * undefined, and the whole body is one argument, for which the name `body` is kept free.
   */
  fields?: Field[];
  readonly fieldEncodings: readonly FieldEncoding[];
}

export interface Result {
  /** `events` is server-sent events, and `lines` is one JSON value a line. */
  readonly kind: "none" | "json" | "text" | "binary" | "events" | "lines";
  /** Of the JSON body, or of each event's data or line. Events of type `string` are not parsed as JSON. */
  type: Type;
  /** The `Accept` header, if there is a body. */
  readonly accept?: string;
  /** Another success, such as 204, has no body. */
  readonly mayBeEmpty: boolean;
  /** Markdown, as in `Documented`. */
  readonly description?: string;
}

/** A documented failure. */
export interface Failure {
  /** `404`, `4XX` or `default`. */
  readonly status: string;
  /** Of its JSON body. */
  type: Type;
}

/** Properties to follow, one inside the other. Any of them may be absent or null. */
export type PropertyPath = readonly Property[];

/** An argument that the runtime sets: a query parameter, or a field of the body. */
export interface WireArgument {
  readonly in: "query" | "body";
  readonly wireName: string;
}

/** How the next page is asked for. */
export type PageTurn =
  /** `next` starts from the response, or from the last item of the page. */
  | {
      readonly style: "cursor";
      readonly argument: WireArgument;
      readonly next: PropertyPath;
      readonly from: "response" | "lastItem";
      /** The wire name of an argument, such as `before`, that pages the other way: from each page's first item. */
      readonly backward?: string;
    }
  | {
      readonly style: "page";
      readonly argument: WireArgument;
      readonly first: number;
      readonly totalPages?: PropertyPath;
    }
  | { readonly style: "offset"; readonly argument: WireArgument; readonly total?: PropertyPath }
  /** The next page's URL is at `next` in the response, or else in the `Link` header. */
  | { readonly style: "link"; readonly next?: PropertyPath };

export type Pagination = PageTurn & {
  /** From the response to its list. Empty if the response is the list. */
  readonly items: PropertyPath;
  readonly itemType: Type;
  /** A boolean that is false on the last page. */
  readonly hasMore?: PropertyPath;
};

export interface Method extends Documented {
  /** Such as `GET /emails/{}`. Stays the same from one version of the spec to the next. */
  readonly key: string;
  name: string;
  readonly resource: Resource;
  readonly operationId?: string;
  /** One line. `description` does not repeat it. */
  readonly summary?: string;
  readonly docsUrl?: string;
  readonly httpMethod: HttpMethod;
  /** Starts with `/`. Each `{wireName}` in it is a path parameter, and there are no other braces. It may hold a `?`. */
  readonly path: string;
  /** Replaces the default server for this method, unless the caller gave a base URL. Absolute. */
  readonly server?: string;
  /** Positional, in the order of the path. These, `parameters` and `body.fields` all have different names. */
  readonly pathParameters: readonly Parameter[];
  /** Query, header and cookie parameters: required ones first, then by name. */
  parameters: readonly Parameter[];
  readonly body?: Body;
  /** A type name kept free for this method's arguments, such as `EmailSendParams`. */
  paramsName: string;
  readonly result: Result;
  /**
   * An operation that answers with either JSON or a stream is two methods, such as `create` and `createStream`.
   * The second has this set, if a boolean argument asks for the stream: it sends true for it. Neither method lists it.
   */
  streamSwitch?: WireArgument;
  readonly failures: readonly Failure[];
  /** Alternatives, each a set of schemes that are sent together. Empty if the method takes no credentials. */
  readonly security: readonly (readonly AuthScheme[])[];
  /** The header parameter that makes a repeat harmless. The runtime fills it in if the caller does not. */
  readonly idempotencyHeader?: string;
  pagination?: Pagination;
}
