import { failure, redirect, type WireCase } from "../case.js";

const notes = (ids: string) => [...ids].map((id) => ({ id, title: id }));
const page = (ids: string, more = {}) => ({ json: { data: notes(ids), ...more } });
const linked = (ids: string, link: string) => ({ json: notes(ids), headers: { link } });
const queries = (...all: string[][]) => all.map((query) => ({ query }));

export const PAGINATION: WireCase[] = [
  {
    title: "by cursor, with the same arguments, past an empty page and a failure",
    call: "byCursor",
    replies: [
      page("ab", { next_cursor: "c 1" }),
      page("", { next_cursor: "c2" }),
      failure(503),
      page("c", { next_cursor: null }),
    ],
    requests: queries(["limit=2"], ["cursor=c%201", "limit=2"], ["cursor=c2", "limit=2"], ["cursor=c2", "limit=2"]),
    outcome: { value: notes("abc") },
  },
  {
    title: "ends at an empty cursor",
    call: "byCursor",
    replies: [page("a", { next_cursor: "" })],
    requests: 1,
    outcome: { value: notes("a") },
  },
  {
    title: "ends at a cursor that does not move",
    call: "byCursor",
    replies: [page("a", { next_cursor: "c" })],
    requests: 2,
  },
  {
    title: "ends at an answer without a list",
    call: "byCursor",
    replies: [{ json: {} }],
    requests: 1,
    outcome: { value: [] },
  },
  {
    title: "fetches a page only when it is needed",
    call: "firstByCursor",
    replies: [page("a", { next_cursor: "c" })],
    requests: 1,
    outcome: { value: notes("a")[0] },
  },
  {
    title: "a later page's error comes after the earlier items",
    call: "byCursor",
    replies: [page("a", { next_cursor: "c" }), failure(404)],
    requests: 2,
    outcome: { value: notes("a"), error: { kind: "NotFound" } },
  },
  {
    title: "by a cursor in the body",
    call: "search",
    replies: [page("a", { next_cursor: "c" }), page("b")],
    requests: [{ text: '{"term":"t"}' }, { json: { term: "t", cursor: "c" } }],
    outcome: { value: notes("ab") },
  },
  {
    title: "by the last item's id, until there is no more",
    call: "byLastItem",
    replies: [page("ab", { has_more: true }), page("c", { has_more: false })],
    requests: queries([], ["after=b"]),
    outcome: { value: notes("abc") },
  },
  {
    title: "backward from the first item, when the caller asks for what is before one",
    call: "beforeItem",
    replies: [page("bc", { has_more: true }), page("a", { has_more: false })],
    requests: queries(["before=d"], ["before=b"]),
    outcome: { value: notes("bca") },
  },
  {
    title: "by number, until a page is empty",
    call: "byNumber",
    replies: [page("a"), page("b"), page("")],
    requests: queries([], ["page=2"], ["page=3"]),
    outcome: { value: notes("ab") },
  },
  {
    title: "by number, from a given page to the last",
    call: "fromPageTwo",
    replies: [page("a", { total_pages: 3 })],
    requests: queries(["page=2"], ["page=3"]),
  },
  {
    title: "by number, from a page that the call's options give",
    call: "fromPageInOptions",
    replies: [page("a", { total_pages: 3 }), page("b", { total_pages: 3 }), page("")],
    requests: queries(["page=2"], ["page=3"]),
  },
  {
    title: "by offset, past a total that is no count",
    call: "byOffset",
    replies: [page("a", { total: -1 }), page("b", { total: "many" }), page("c", { total: 13 })],
    requests: 3,
    outcome: { value: notes("abc") },
  },
  {
    title: "by offset, until the total",
    call: "byOffset",
    replies: [page("ab", { total: 13 }), page("c", { total: 13 })],
    requests: queries(["offset=10"], ["offset=12"]),
    outcome: { value: notes("abc") },
  },
  {
    title: "by the Link header, absolute or relative",
    call: "byLink",
    credentials: { token: "t" },
    replies: [
      linked("a", '<{base}/z>; rel="last", <{base}/pages/link?ids=1,2>; title="x"; rel="next"'),
      linked("b", "<link?p=3>; rel=next"),
      linked("c", '<{base}/z>; rel="prev"'),
    ],
    requests: [
      { query: ["limit=2"] },
      { query: ["ids=1,2"], headers: { authorization: "Bearer t" } },
      { line: "GET /pages/link", query: ["p=3"] },
    ],
    outcome: { value: notes("abc") },
  },
  {
    title: "ends at a link to the same page",
    call: "byLink",
    replies: [linked("a", '<{base}/p2>; rel="next"')],
    requests: 2,
  },
  {
    title: "ends at a first page that links to itself",
    call: "byLink",
    replies: [linked("a", '<{base}/pages/link?limit=2>; rel="next"')],
    requests: 1,
  },
  {
    title: "a relative link starts from where a redirect led",
    call: "byLink",
    replies: [redirect(307, "/v2/first"), linked("a", "<second>; rel=next"), linked("b", "")],
    requests: [{}, {}, { line: "GET /v2/second" }],
  },
  {
    title: "refuses a link to another origin",
    call: "byLink",
    replies: [linked("a", '<{elsewhere}/p2>; rel="next"')],
    requests: 1,
    outcome: { value: notes("a"), error: { kind: "SDK" } },
  },
];
