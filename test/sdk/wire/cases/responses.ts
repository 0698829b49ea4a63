import { expect } from "vitest";
import { NOTE, OK, type WireCase } from "../case.js";

const NEWER = { ...NOTE, status: "archived", colour: { shades: [1, null] }, parent: { ...NOTE, more: true } };
const SLOPPY = { ...NOTE, views: "many", dueAt: "soon", scores: [1] };
const PETS = [{ petType: "dog" }, { petType: "cat", tricks: ["purr"] }, { petType: "bird", wings: 2 }];
const TYPED = { ...NOTE, parent: { id: "n0", title: "Top" }, dueAt: "2024-02-29T12:30:00Z", place: ["shelf", 3] };

const KINDS = {
  400: "BadRequest",
  401: "Authentication",
  403: "PermissionDenied",
  404: "NotFound",
  409: "Conflict",
  418: "API",
  422: "UnprocessableEntity",
  429: "RateLimit",
  501: "InternalServer",
};

const read = (title: string, call: string, json: unknown, value: unknown): WireCase => ({
  title,
  call,
  replies: [{ json }],
  requests: 1,
  outcome: { value },
});

export const RESPONSES: WireCase[] = [
  read("an answer has its types", "getTyped", { ...TYPED, summary: "s" }, ["Top", 2024, 3, "s"]),
  read("null can be told", "getTyped", { ...TYPED, summary: null }, ["Top", 2024, 3, null]),
  read("absent can be told", "getTyped", TYPED, ["Top", 2024, 3, "absent"]),
  read("a time as a database writes it", "getTyped", { ...TYPED, dueAt: "2023-04-03 22:13:42.674981+00" }, [
    "Top",
    2023,
    3,
    "absent",
  ]),
  {
    title: "an integer that is written with a fraction",
    call: "getTyped",
    replies: [{ chunks: [JSON.stringify(TYPED).replace(",3]", ",3.0]")] }],
    requests: 1,
    outcome: { value: ["Top", 2024, 3, "absent"] },
  },
  read("unknown fields and enum values are kept", "get", NEWER, NEWER),
  read("values of the wrong type are kept", "get", SLOPPY, SLOPPY),
  read("a missing field does not fail the call", "get", { id: "n1" }, { id: "n1" }),
  read("a discriminator picks the variant", "petKinds", PETS, ["dog", "cat", "unknown"]),
  read("an unknown variant is kept", "pets", PETS, PETS),
  read(
    "without a discriminator, the best fit is the variant",
    "shapeKinds",
    [{ x: 1, y: 2 }, { x: 1, y: 2, radius: 3 }, "dot", [{ radius: 1 }, ["dot"]]],
    ["point", "circle", "text", ["circle", ["text"]]],
  ),
  { title: "an empty body is no value", call: "update", requests: 1, outcome: { value: null } },
  {
    title: "the raw response, of any 2xx",
    call: "getRaw",
    replies: [{ ...OK, status: 203, headers: { "x-request-id": "r1" } }],
    requests: 1,
    outcome: { value: { title: "Hi", status: 203, requestId: "r1" } },
  },
  {
    title: "a success that is not JSON is an error",
    call: "get",
    replies: [{ chunks: ["<html>"] }],
    requests: 1,
    outcome: { error: { kind: "SDK", message: expect.stringContaining("<html>") } },
  },
  {
    title: "a redirect is followed",
    call: "create",
    credentials: { token: "t" },
    replies: [{ status: 307, headers: { location: "{base}/moved" } }, OK],
    requests: [{}, { line: "POST /moved", json: { title: "Hi" }, headers: { authorization: "Bearer t" } }],
    outcome: { value: NOTE },
  },
  ...Object.entries(KINDS).map(
    ([status, kind]): WireCase => ({
      title: `status ${status} is a ${kind} error`,
      call: "get",
      maxRetries: 0,
      replies: [{ status: Number(status), headers: { "x-request-id": "r1" }, json: { error: { message: "Why" } } }],
      requests: 1,
      outcome: {
        error: {
          kind,
          status: Number(status),
          body: { error: { message: "Why" } },
          message: `${status} Why`,
          requestId: "r1",
        },
      },
    }),
  ),
  {
    title: "an error that is not JSON keeps its text",
    call: "create",
    replies: [{ status: 502, chunks: ["Bad gateway"] }],
    requests: 1,
    outcome: { error: { kind: "InternalServer", body: "Bad gateway", message: "502 Bad gateway" } },
  },
];
