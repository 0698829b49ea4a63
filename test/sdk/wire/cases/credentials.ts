import { expect } from "vitest";
import { failure, OK, redirect, type WireCase } from "../case.js";
import type { Received } from "../server.js";

const KEYS = { headerKey: "h", queryKey: "q 1", cookieKey: "c" };
const CLIENT = { clientId: "id", clientSecret: "secret" };
const GRANT = ["grant_type=client_credentials", "scope=read%20write"];
const ASKS = { line: "POST /oauth/token", form: GRANT, headers: { authorization: `Basic ${btoa("id:secret")}` } };

const token = (name: string, lifetime = 3600) => ({ json: { access_token: name, expires_in: lifetime } });
const bearing = (name: string) => ({ headers: { authorization: `Bearer ${name}` } });
const hasNone = ({ headers }: Received) =>
  expect([headers.authorization, headers["x-key"], headers.cookie].filter(Boolean)).toEqual([]);

export const CREDENTIALS: WireCase[] = [
  { title: "a bearer token", call: "get", credentials: { token: "t" }, replies: [OK], requests: [bearing("t")] },
  {
    title: "basic, in UTF-8",
    call: "basic",
    credentials: { username: "zoë", password: "a:b" },
    requests: [{ headers: { authorization: `Basic ${Buffer.from("zoë:a:b").toString("base64")}` } }],
  },
  {
    title: "basic, with a user name alone",
    call: "basic",
    credentials: { username: "key" },
    requests: [{ headers: { authorization: `Basic ${btoa("key:")}` } }],
  },
  {
    title: "no basic if both are empty",
    call: "basic",
    credentials: { username: "", password: "" },
    requests: 1,
    check: ([request]) => hasNone(request),
  },
  {
    title: "a cookie goes as the server gave it",
    call: "keys",
    credentials: { ...KEYS, cookieKey: "s%3Aa+b/c==" },
    requests: [{ cookies: ["session=s%3Aa+b/c=="] }],
  },
  {
    title: "keys that go together, and not the other alternative",
    call: "keys",
    credentials: { ...KEYS, token: "t" },
    requests: [{ headers: { "x-key": "h" }, query: ["key=q%201"], cookies: ["session=c"] }],
    check: ([request]) => expect(request.headers).not.toHaveProperty("authorization"),
  },
  {
    title: "the next alternative if the first is not complete",
    call: "keys",
    credentials: { queryKey: "q", token: "t" },
    requests: [{ ...bearing("t"), query: [] }],
  },
  { title: "none if there are none", call: "keys", requests: 1, check: ([request]) => hasNone(request) },
  {
    title: "none for a method that takes none",
    call: "open",
    credentials: { ...KEYS, token: "t" },
    requests: [{ query: [] }],
    check: ([request]) => hasNone(request),
  },
  { title: "from the environment", call: "environment", requests: [{ headers: { "x-env-key": "from-environment" } }] },
  {
    title: "an option wins over the environment",
    call: "environment",
    credentials: { envKey: "given" },
    requests: [{ headers: { "x-env-key": "given" } }],
  },
  {
    title: "keys follow a redirect within the origin",
    call: "keys",
    credentials: KEYS,
    replies: [redirect(302), {}],
    requests: [{}, { headers: { "x-key": "h" }, cookies: ["session=c"] }],
  },
  {
    title: "keys do not follow a redirect to another origin",
    call: "keys",
    credentials: KEYS,
    replies: [{ status: 302, headers: { location: "{elsewhere}/moved" } }, {}],
    requests: [{}, { isElsewhere: true, query: [] }],
    check: ([, request]) => hasNone(request),
  },
  {
    title: "an OAuth2 token is fetched once",
    call: "machineTwice",
    credentials: CLIENT,
    replies: [token("one"), {}],
    requests: [ASKS, bearing("one"), bearing("one")],
  },
  {
    title: "concurrent calls share a token",
    call: "machineAtOnce",
    credentials: CLIENT,
    replies: [token("one"), {}],
    requests: [ASKS, bearing("one"), bearing("one"), bearing("one")],
  },
  {
    title: "a token is renewed before it expires",
    call: "machineTwice",
    credentials: CLIENT,
    replies: [token("one", 20), {}, token("two"), {}],
    requests: [ASKS, bearing("one"), ASKS, bearing("two")],
  },
  {
    title: "a token is renewed after a 401, but only once",
    call: "machine",
    credentials: CLIENT,
    replies: [token("one"), failure(401), token("two"), failure(401)],
    requests: [ASKS, bearing("one"), ASKS, bearing("two")],
    outcome: { error: { kind: "Authentication" } },
  },
  {
    title: "a 401 for where a POST led does not repeat the POST",
    call: "machine",
    credentials: CLIENT,
    replies: [token("one"), redirect(303), failure(401)],
    requests: [ASKS, bearing("one"), { line: "GET /moved" }],
    outcome: { error: { kind: "Authentication" } },
  },
  {
    title: "a token is asked for again after a passing failure",
    call: "machine",
    credentials: CLIENT,
    replies: [failure(503), token("one"), {}],
    requests: [ASKS, ASKS, bearing("one")],
  },
  {
    title: "no token is fetched for a call with its own Authorization",
    call: "machineAsOwn",
    credentials: CLIENT,
    replies: [failure(401)],
    requests: [{ headers: { authorization: "Own" } }],
    outcome: { error: { kind: "Authentication" } },
  },
  {
    title: "the client goes in the form if the header is refused",
    call: "machine",
    credentials: CLIENT,
    replies: [failure(401), token("one"), {}],
    requests: [ASKS, { form: ["client_id=id", "client_secret=secret", ...GRANT] }, bearing("one")],
  },
  {
    title: "a client that is refused both ways fails the call",
    call: "machine",
    credentials: CLIENT,
    replies: [failure(401)],
    requests: [ASKS, { line: ASKS.line }],
    outcome: { error: { kind: "Authentication" } },
  },
  {
    title: "a given access token is used as it is",
    call: "machine",
    credentials: { ...CLIENT, accessToken: "given" },
    replies: [failure(401)],
    requests: [bearing("given")],
    outcome: { error: { kind: "Authentication" } },
  },
];
