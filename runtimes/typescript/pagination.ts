import { APIPromise, type WithResponse } from "./api-promise.js";
import { isGiven } from "./parameters.js";

/** Keys to follow, one inside the other. */
type Keys = readonly string[];

/** How a list is split into pages. */
export interface Paging {
  style: "cursor" | "page" | "offset" | "link";
  /** Where the items are in a response. Defaults to the response itself. */
  items?: Keys;
  /** The argument that asks for a page. */
  parameter?: string;
  /** Defaults to `query`. */
  in?: "query" | "body";
  /** Where the next cursor or URL is in a response. A URL may be in the `Link` header instead. */
  next?: Keys;
  /** Where the next cursor is in the last item. */
  itemCursor?: Keys;
  /** An argument that pages the other way, from the first item of each page, when it is given alone. */
  backward?: string;
  hasMore?: Keys;
  /** Where the number of pages is, or for offsets the number of items. */
  total?: Keys;
  /** The number of the first page. Defaults to 1. */
  first?: number;
}

/** A cursor, a page number, an offset or a URL. */
type Position = unknown;

/** The paging in the direction that a call's arguments ask for. */
export function directed(paging: Paging, given: Record<string, unknown>): Paging {
  const { parameter = "", backward } = paging;
  return backward && isGiven(given[backward]) && !isGiven(given[parameter])
    ? { ...paging, parameter: backward }
    : paging;
}

/** Await it for the first page, or iterate it for the items of all pages, which are fetched as they are needed. */
export class PagePromise<Page, Item> extends APIPromise<Page> implements AsyncIterable<Item> {
  readonly #paging: Paging;
  readonly #start: Position;
  readonly #fetchPage: (position: Position) => Promise<WithResponse<Page>>;

  constructor(
    first: Promise<WithResponse<Page>>,
    paging: Paging,
    start: Position,
    fetchPage: (position: Position) => Promise<WithResponse<Page>>,
  ) {
    super(first);
    this.#paging = paging;
    this.#start = start;
    this.#fetchPage = fetchPage;
  }

  /** Each page, as the server sent it. */
  async *pages(): AsyncGenerator<Page> {
    let position = this.#start;
    let page = await this.withResponse();
    while (true) {
      const next = nextPosition(this.#paging, page, position);
      yield page.data;
      if (!isGiven(next) || next === "" || next === position) return;
      position = next;
      page = await this.#fetchPage(position);
    }
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<Item> {
    for await (const page of this.pages()) {
      for (const item of itemsOf(this.#paging, page)) yield item as Item;
    }
  }
}

function valueAt(root: unknown, keys: Keys | undefined): unknown {
  return keys?.reduce((value, key) => (value as Record<string, unknown> | null | undefined)?.[key], root);
}

function itemsOf({ items = [] }: Paging, page: unknown): unknown[] {
  const list = valueAt(page, items);
  return Array.isArray(list) ? list : [];
}

/** Servers that do not know the total write -1, or anything else. */
function totalOf({ total }: Paging, page: unknown): number {
  const stated = String(valueAt(page, total));
  return /^\d+$/.test(stated) ? Number(stated) : Number.POSITIVE_INFINITY;
}

function nextPosition(paging: Paging, { data, response }: WithResponse<unknown>, position: Position): Position {
  if (valueAt(data, paging.hasMore) === false) return undefined;
  const items = itemsOf(paging, data);
  const total = totalOf(paging, data);
  switch (paging.style) {
    case "cursor": {
      const edge = paging.parameter === paging.backward ? items[0] : items.at(-1);
      return paging.itemCursor ? valueAt(edge, paging.itemCursor) : valueAt(data, paging.next);
    }
    case "page": {
      const first = paging.first ?? 1;
      const next = Number(position ?? first) + 1;
      return items.length > 0 && next - first < total ? next : undefined;
    }
    case "offset": {
      const next = Number(position ?? 0) + items.length;
      return items.length > 0 && next < total ? next : undefined;
    }
    case "link": {
      const link = valueAt(data, paging.next) || nextLink(response.headers.get("link") ?? "");
      const next = typeof link === "string" ? new URL(link, response.url).href : undefined;
      return next === response.url ? undefined : next;
    }
  }
}

function nextLink(header: string): string | undefined {
  for (const [, url, attributes = ""] of header.matchAll(/<([^>]*)>([^<]*)/g)) {
    const [, quoted, bare] = /\brel\s*=\s*(?:"([^"]*)"|([^\s;,]+))/i.exec(attributes) ?? [];
    if (/(?:^|\s)next(?:\s|$)/i.test(quoted ?? bare ?? "")) return url;
  }
  return undefined;
}
