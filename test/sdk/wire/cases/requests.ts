import { expect } from "vitest";
import { failure, OK, type WireCase } from "../case.js";

const PARTS = [
  { name: "authors", content: '["c","d"]', type: "application/json" },
  { name: "copies", content: "2", filename: undefined },
  { name: "cover", content: "\x00\xff\r\n", filename: "cover.png", type: "image/png" },
  { name: "pages", content: "one", filename: "1.txt", type: "text/x-page" },
  { name: "pages", content: "two", filename: "2.txt", type: "text/x-page" },
  { name: "point", content: '{"x":1,"y":2}', filename: undefined, type: "application/json" },
  { name: "tags", content: "a" },
  { name: "tags", content: "b" },
];

export const REQUESTS: WireCase[] = [
  {
    title: "a path value is percent-encoded",
    call: "getOddId",
    replies: [OK],
    requests: [
      { line: "GET /notes/a%2Fb%20c%3F%C3%A9%25", query: [], text: "", headers: { accept: "application/json" } },
    ],
  },
  { title: "an empty path value is refused", call: "getEmptyId", requests: 0, outcome: { error: { kind: "SDK" } } },
  { title: "a path value of .. is refused", call: "getDots", requests: 0, outcome: { error: { kind: "SDK" } } },
  {
    title: "path styles",
    call: "inPath",
    requests: [{ line: "GET /styles/a,b%2Cc/.d.e/;matrix=f;matrix=g/;object=x,1,y,2/dir/file%20name" }],
  },
  {
    title: "query styles, with false and 0 sent and defaults left to the server",
    call: "inQuery",
    requests: [
      {
        query: [
          "commas=a,b%2Cc",
          "count=0",
          "deep[near][x]=1",
          "deep[near][y]=2",
          "deep[tags][0]=a",
          "deep[tags][1]=b",
          "each[]=a",
          "each[]=b",
          "flag=false",
          "joined=x,1,y,2",
          "pipes=a%7Cb",
          "reserved=a/b:c%26d",
          "spaces=a%20b",
          "text=a%20b%26c%3Dd%2B%C3%A9",
          "where=%7B%22x%22%3A1%2C%22y%22%3A2%7D",
          "x=1",
          "y=2",
        ],
      },
    ],
  },
  {
    title: "headers and cookies",
    call: "inHeaders",
    requests: [
      {
        headers: { "x-list": "a,b c", "x-pipes": "a|b", "x-point": "x=1,y=2" },
        cookies: ["theme=dark%3B%20blue", "visits=3"],
      },
    ],
    check: ([request]) => expect(request.headers).not.toHaveProperty("x-unused"),
  },
  {
    title: "a JSON body has the wire names, and only what was given",
    call: "createFull",
    replies: [OK],
    requests: [{ line: "POST /notes", headers: { "content-type": "application/json" } }],
    check: ([request]) =>
      expect(request.json).toEqual({
        title: "Grüße <&>",
        "@odd,name": "odd",
        status: "draft",
        dueAt: "2024-02-29T12:30:00Z",
        parent: { title: "Top", "@odd,name": "inner" },
        scores: { a: 1 },
        place: ["shelf", 3],
      }),
  },
  {
    title: "null, false, 0 and an empty list are sent, and what is absent is not",
    call: "update",
    requests: [{ headers: { "content-type": "application/merge-patch+json" } }],
    check: ([request]) => expect(request.json).toEqual({ summary: null, pinned: false, rank: 0, labels: [] }),
  },
  {
    title: "an optional body with nothing in it is not sent",
    call: "updateNothing",
    requests: [{ line: "PATCH /notes/n1", text: "" }],
    check: ([request]) => expect(request.headers).not.toHaveProperty("content-type"),
  },
  {
    title: "a body that is a list of unions",
    call: "pets",
    replies: [{ json: [] }],
    requests: 1,
    check: ([request]) =>
      expect(request.json).toEqual([
        { petType: "cat", lives: 9 },
        { petType: "dog", tricks: ["sit"] },
      ]),
  },
  { title: "an empty list is a list", call: "petKinds", replies: [{ json: [] }], requests: [{ text: "[]" }] },
  {
    title: "a form body",
    call: "form",
    requests: [
      {
        form: [
          "codes=c,d",
          "name=a%20b%26c",
          "point[x]=1",
          "point[y]=2",
          "route[0][x]=1",
          "route[0][y]=2",
          "tags=a",
          "tags=b",
        ],
      },
    ],
  },
  {
    title: "a multipart body, whole again when it is repeated",
    call: "multipart",
    replies: [failure(429), {}],
    requests: [{ parts: PARTS }, { parts: PARTS }],
  },
  { title: "a file in JSON is base64", call: "embedded", requests: [{ json: { cover: "AP8NCg==", pages: ["b25l"] } }] },
  {
    title: "a binary body and a download",
    call: "binary",
    replies: [failure(503), { chunks: [Buffer.from([1, 254]), 5, Buffer.from([10])] }],
    requests: [
      { hex: "00ff0d0a" },
      {
        hex: "00ff0d0a",
        headers: { "content-type": "application/octet-stream", "content-length": "4", accept: "application/pdf" },
      },
    ],
    outcome: { value: "01fe0a" },
  },
  {
    title: "a text body and a text answer",
    call: "text",
    replies: [{ headers: { "content-type": "text/plain" }, chunks: ['"Tschüß"'] }],
    requests: [{ text: "Grüße", headers: { "content-type": "text/plain" } }],
    outcome: { value: '"Tschüß"' },
  },
  {
    title: "a text answer in Latin-1",
    // A Go string is bytes, and keeps them as they came.
    except: "Go",
    call: "text",
    replies: [
      { headers: { "content-type": "text/plain; charset=ISO-8859-1" }, chunks: [Buffer.from("Tschüß", "latin1")] },
    ],
    requests: 1,
    outcome: { value: "Tschüß" },
  },
  {
    title: "a call's own options win",
    call: "getWithOptions",
    credentials: { token: "t" },
    replies: [failure(503)],
    requests: [{ query: ["debug=true"], headers: { authorization: "Own", "x-trace": "t" } }],
    outcome: { error: { kind: "InternalServer" } },
  },
  { title: "the spec's server is the default", call: "get", server: "default-server", replies: [OK], requests: 1 },
  { title: "a method's own server replaces it", call: "open", server: "own-server", requests: 1 },
  {
    title: "the HTTP client can be replaced",
    call: "open",
    ownHttpClient: true,
    requests: 1,
    outcome: { attempts: 1 },
  },
];
