import { expect } from "vitest";
import { failure, NOTE, OK, redirect, type WireCase } from "../case.js";
import type { Received, Reply } from "../server.js";

const TIMED = { isTimed: true, timeout: 1500 };
const HANG: Reply = { ending: "hang" };
const DROP: Reply = { ending: "drop" };
const MADE_UP_KEY = expect.stringMatching(/^[0-9a-f-]{36}$/);

const repeated = (title: string, call: string, reply: Reply): WireCase => ({
  title: `repeats ${title}`,
  call,
  replies: [reply, OK],
  requests: 2,
  outcome: { value: NOTE },
});
const notRepeated = (title: string, call: string, reply: Reply, kind: string): WireCase => ({
  title: `does not repeat ${title}`,
  call,
  replies: [reply, OK],
  requests: 1,
  outcome: { error: { kind } },
});
const pausesFor =
  (least: number) =>
  ([first, second]: Received[]) =>
    expect(second.time - first.time).toBeGreaterThan(least);
const limited = (retryAfter: string): Reply => ({ status: 429, headers: { "retry-after": retryAfter }, json: {} });

export const RETRIES: WireCase[] = [
  ...[408, 429, 500, 502, 503, 504].map((status) => repeated(`a GET after ${status}`, "get", failure(status))),
  repeated("a POST after 429", "create", failure(429)),
  repeated("a GET whose connection broke", "get", DROP),
  repeated("a GET whose body broke off", "get", { chunks: ['{"id":'], ending: "drop" }),
  { ...repeated("a GET that timed out", "get", HANG), ...TIMED },
  { ...repeated("after the seconds of Retry-After", "get", limited("1")), check: pausesFor(950) },
  repeated("after the date of Retry-After", "get", limited("Wed, 21 Oct 2015 07:28:00 GMT")),
  { ...repeated("after a pause of its own", "get", limited("soon")), check: pausesFor(350) },
  notRepeated("a GET after 404", "get", failure(404), "NotFound"),
  notRepeated("a GET after 501", "get", failure(501), "InternalServer"),
  notRepeated("a POST after 503", "create", failure(503), "InternalServer"),
  notRepeated("a PATCH after 500", "update", failure(500), "InternalServer"),
  notRepeated("a POST whose connection broke", "create", DROP, "Connection"),
  { ...notRepeated("a POST that timed out", "create", HANG, "Timeout"), ...TIMED },
  notRepeated("a body that can be read only once", "binaryOnce", failure(429), "RateLimit"),
  notRepeated("if Retry-After is over a minute", "get", limited("61"), "RateLimit"),
  notRepeated("if the date of Retry-After is far off", "get", limited("Fri, 01 Jan 2100 00:00:00 GMT"), "RateLimit"),
  {
    title: "does not repeat a POST after 429 for the result that it led to",
    call: "create",
    replies: [redirect(303), failure(429), OK],
    requests: [{ line: "POST /notes" }, { line: "GET /moved" }],
    outcome: { error: { kind: "RateLimit" } },
  },
  {
    title: "repeats a POST after 429 from where it was passed on to",
    call: "create",
    replies: [redirect(307), failure(429), OK],
    requests: [{ line: "POST /notes" }, { line: "POST /moved" }, { line: "POST /notes" }],
  },
  {
    title: "gives up after two retries",
    call: "get",
    replies: [failure(503)],
    requests: 3,
    outcome: { error: { kind: "InternalServer" } },
  },
  {
    title: "retries as often as the client says",
    call: "get",
    maxRetries: 4,
    replies: [failure(429)],
    requests: 5,
    outcome: { error: { kind: "RateLimit" } },
  },
  {
    title: "repeats a POST that never connected",
    call: "create",
    server: "closed",
    ownHttpClient: true,
    maxRetries: 1,
    requests: 0,
    outcome: { error: { kind: "Connection" }, attempts: 2 },
  },
  {
    title: "repeats a POST with one made-up idempotency key",
    call: "pay",
    replies: [failure(503), DROP, {}],
    requests: 3,
    check: (requests) => {
      const keys = new Set(requests.map(({ headers }) => headers["idempotency-key"]));
      expect([...keys]).toEqual([MADE_UP_KEY]);
    },
  },
  {
    title: "keeps the caller's idempotency key",
    call: "payWithKey",
    requests: [{ headers: { "idempotency-key": "mine" } }],
  },
  {
    title: "makes up an idempotency key in place of an empty one",
    call: "payWithEmptyKey",
    requests: [{ headers: { "idempotency-key": MADE_UP_KEY } }],
  },
  {
    title: "the timeout covers a body that trickles in",
    call: "create",
    ...TIMED,
    replies: [{ chunks: [...Array.from({ length: 8 }, () => [" ", 400]).flat(), JSON.stringify(NOTE)] }],
    requests: 1,
    outcome: { error: { kind: "Timeout" } },
  },
  {
    title: "the timeout does not cover a stream",
    call: "log",
    ...TIMED,
    replies: [{ chunks: ["data: one\n\n", 2000, "data: two\n\n"] }],
    requests: 1,
    outcome: { value: ["one", "two"] },
  },
  ...Object.entries({ "a request": HANG, "a pause": limited("59") }).map(
    ([what, reply]): WireCase => ({
      title: `cancelling ends ${what}`,
      call: "getCancelled",
      isTimed: true,
      except: "Python, sync",
      replies: [reply],
      requests: 1,
      outcome: { error: { kind: "Abort" } },
    }),
  ),
];
