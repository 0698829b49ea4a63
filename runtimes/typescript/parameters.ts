import { SDKError } from "./errors.js";
import { toJSON } from "./json.js";

/** How a parameter is written: OpenAPI's `style`, `explode` and `allowReserved`. */
export interface Encoding {
  style?:
    | "simple"
    | "label"
    | "matrix"
    | "form"
    | "spaceDelimited"
    | "pipeDelimited"
    | "tabDelimited"
    | "deepObject"
    | "json";
  explode?: boolean;
  allowReserved?: boolean;
  /** Of a part of a multipart body. */
  contentType?: string;
}

type Escape = (text: string) => string;

const DELIMITERS: Record<string, string> = { spaceDelimited: " ", pipeDelimited: "|", tabDelimited: "\t" };

export function isGiven(value: unknown): boolean {
  return value !== undefined && value !== null && typeof value !== "function";
}

export function isStructured(value: unknown): value is object {
  return typeof value === "object" && value !== null && !(value instanceof Date);
}

export function givenEntries(values: object | undefined): [string, unknown][] {
  return Object.entries(values ?? {}).filter(([, value]) => isGiven(value));
}

/** A copy of a method's arguments, without those that go to another part of the request. */
export function omit<Params extends object>(params: Params | undefined, ...names: (keyof Params)[]): object {
  return Object.fromEntries(Object.entries(params ?? {}).filter(([name]) => !names.includes(name as keyof Params)));
}

export function textOf(value: unknown): string {
  if (value instanceof Date) return value.toISOString();
  return isStructured(value) ? toJSON(value) : String(value);
}

function delimiterOf(style: Encoding["style"] = "simple"): string {
  return DELIMITERS[style] ?? ",";
}

/** The items of a list, the keys and values of an object, or the one value. */
function piecesOf(value: unknown, explode: boolean, encode: Escape): string[] {
  if (Array.isArray(value)) return value.filter(isGiven).map((item) => encode(textOf(item)));
  if (!isStructured(value)) return [encode(textOf(value))];
  const pairs = givenEntries(value).map(([key, item]) => [encode(key), encode(textOf(item))]);
  return explode ? pairs.map((pair) => pair.join("=")) : pairs.flat();
}

/** `name=value` pairs, escaped, for a query string, a form or a cookie. */
export function formPairs(name: string, value: unknown, encoding: Encoding = {}): string[] {
  const { style = "form", explode = style === "form", allowReserved } = encoding;
  const encode: Escape = allowReserved ? (text) => keepReserved(text, /[#&+]/g) : encodeURIComponent;
  const key = encodeURIComponent(name);
  if (style === "json") return [`${key}=${encode(toJSON(value))}`];
  if (style === "deepObject" || (Array.isArray(value) && value.some(isStructured))) return deepPairs(name, value);
  if (explode && isStructured(value) && !Array.isArray(value)) {
    return givenEntries(value).flatMap(([inner, item]) =>
      Array.isArray(item) ? formPairs(inner, item) : deepPairs(inner, item),
    );
  }
  const pieces = piecesOf(value, false, encode);
  if (explode || pieces.length === 0) return pieces.map((piece) => `${key}=${piece}`);
  return [`${key}=${pieces.join(encodeURI(delimiterOf(style)))}`];
}

function deepPairs(name: string, value: unknown): string[] {
  if (!isStructured(value)) return [`${encodeURIComponent(name)}=${encodeURIComponent(textOf(value))}`];
  return givenEntries(value).flatMap(([key, item]) => deepPairs(`${name}[${key}]`, item));
}

export function headerValue(value: unknown, { style, explode = false }: Encoding = {}): string {
  return style === "json" ? toJSON(value) : piecesOf(value, explode, (text) => text).join(delimiterOf(style));
}

/** Escapes only what cannot be in a URL, and what would end this part of one. */
function keepReserved(text: string, enders: RegExp): string {
  return encodeURI(text).replace(enders, encodeURIComponent);
}

/** A path parameter that is not written the usual way. */
export class Styled {
  readonly name: string;
  readonly value: unknown;
  readonly encoding: Encoding;

  constructor(name: string, value: unknown, encoding: Encoding) {
    this.name = name;
    this.value = value;
    this.encoding = encoding;
  }
}

/** Tags a template so that its values are escaped. A bad value fails the call rather than throwing here. */
export function path(literals: TemplateStringsArray, ...values: unknown[]): () => string {
  return () => {
    const texts = values.map((value) => pathValue(value instanceof Styled ? value : new Styled("", value, {})));
    const joined = literals.map((literal, index) => literal + (texts[index] ?? "")).join("");
    // Either would send the request to another endpoint.
    if (texts.includes("") || /\/\.\.?(?:[/?]|$)/.test(joined)) {
      throw new SDKError(`A path parameter cannot be empty, "." or "..": ${joined}`);
    }
    return joined;
  };
}

function pathValue({ name, value, encoding: { style, explode = false, allowReserved } }: Styled): string {
  if (!isGiven(value)) return "";
  const encode: Escape = allowReserved ? (text) => keepReserved(text, /[#?]/g) : encodeURIComponent;
  if (style === "json") return encode(toJSON(value));
  const pieces = piecesOf(value, explode, encode);
  if (style === "label") return `.${pieces.join(explode ? "." : ",")}`;
  if (style !== "matrix") return pieces.join(encodeURI(delimiterOf(style)));
  if (!explode) return `;${name}=${pieces.join(",")}`;
  const hasOwnKeys = isStructured(value) && !Array.isArray(value);
  return pieces.map((piece) => (hasOwnKeys ? `;${piece}` : `;${name}=${piece}`)).join("");
}
