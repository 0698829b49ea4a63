import { describe, expect, it } from "vitest";
import { SDK_LANGUAGES } from "../../../src/sdk/languages.js";
import { json, ref, returning, sdkOf, specOf } from "../generated.js";

const string = { type: "string" };

async function codeOf(operation: object, more: object = {}) {
  return (await sdkOf(specOf({ "/notes": { post: { responses: { 204: {} }, ...operation } } }, {}, more))).code;
}

describe("a result", () => {
  const content = (mediaType: string, schema?: object) => ({ content: { [mediaType]: { schema } } });

  it.each([
    [{ 204: {} }, "void"],
    [{ 200: json(string), 204: {} }, "string | undefined"],
    [{ 200: json(string), 202: json({ type: "integer" }), 400: json({ type: "boolean" }) }, "string | number"],
    [{ default: json(string) }, "string"],
    [{ 200: content("application/problem+json; charset=utf-8", { type: "integer" }) }, "number"],
    [{ 200: content("text/csv") }, "string"],
    [{ 200: content("application/pdf") }, "Response"],
    [{ 302: {} }, "Response"],
    [
      { 200: content("text/event-stream", { properties: { event: string, data: { type: "integer" } } }) },
      "Stream<number>",
    ],
    [{ 200: content("application/x-ndjson", { type: "array", items: { type: "boolean" } }) }, "Stream<boolean>"],
  ])("of %j is %s", async (responses, type) => {
    expect(await codeOf({ responses })).toContain(`APIPromise<${type}>`);
  });
});

describe("arguments", () => {
  it("of one name in the query and the body are two values", async () => {
    const parameters = [{ name: "kind", in: "query", required: true, schema: string }];
    const code = await codeOf({ parameters, requestBody: json({ required: ["kind"], properties: { kind: string } }) });
    expect(code).toContain('query: { kind: params.kind_query }, body: omit(params, "kind_query")');
  });

  it("leave out what the client sends itself", async () => {
    const parameters = ["X-Key", "Content-Type", "X-Trace"].map((name) => ({ name, in: "header", schema: string }));
    const securitySchemes = { key: { type: "apiKey", in: "header", name: "x-key" } };
    const code = await codeOf({ parameters }, { components: { securitySchemes }, security: [{ key: [] }] });
    expect(code).toContain('interface NoteCreateParams { "X-Trace"?: string; }');
  });

  it("go as multipart where that is the only way to send a file", async () => {
    const schema = { properties: { photo: { type: "string", contentMediaType: "image/png" } } };
    const content = { "application/json": { schema }, "multipart/form-data": { schema } };
    expect(await codeOf({ requestBody: { content } })).toContain("photo?: Uploadable;");
  });

  it("can be left out even if every object inherits their name", async () => {
    const parameters = [{ name: "constructor", in: "query", schema: string }];
    expect(await codeOf({ parameters })).toContain('constructor?: string | Object["constructor"];');
  });

  it("keep a body whole if it is optional but has required fields", async () => {
    const requestBody = { required: false, ...json({ required: ["a"], properties: { a: string } }) };
    expect(await codeOf({ requestBody })).toContain("create(body?: NoteCreateRequest, options?");
  });
});

it("reads Swagger 2's servers, forms, lists and security", async () => {
  const parameters = [
    { name: "ids", in: "query", type: "array", items: { type: "integer" }, collectionFormat: "pipes" },
    { name: "photo", in: "formData", type: "file", required: true },
  ];
  const { code } = await sdkOf({
    swagger: "2.0",
    host: "api.example.com",
    basePath: "/v1/",
    securityDefinitions: { app: { type: "oauth2", flow: "application", tokenUrl: "/token" } },
    security: [{ app: ["write"] }],
    paths: { "/photos": { post: { parameters, responses: { 200: { schema: { $ref: "#/definitions/Photo" } } } } } },
    definitions: { Photo: { properties: { url: string } } },
  });
  expect(code).toContain('server: "https://api.example.com/v1"');
  expect(code).toContain('oauth({ tokenURL: "/token", scopes: ["write"],');
  expect(code).toContain("{ photo: Uploadable; ids?: number[]; }");
  expect(code).toContain('bodyType: "multipart", encodings: { query: { ids: { style: "pipeDelimited" } } }');
  expect(code).toContain("APIPromise<Photo>");
});

it("names a shared response and a webhook's payload once", async () => {
  const shared = { responses: { 200: { $ref: "#/components/responses/Receipt" } } };
  const { surface } = await sdkOf({
    ...specOf({ "/a": { get: shared, post: shared } }),
    components: { responses: { Receipt: json({ properties: { id: string } }) } },
    webhooks: { "note.saved": { post: { requestBody: json({ properties: { id: string } }) } } },
  });
  expect(surface.types.map(({ name }) => name)).toEqual(["ReceiptResponse", "NoteSavedEvent"]);
});

it("changes one file for a change to one schema", async () => {
  const specWith = (properties: object) =>
    specOf(
      { "/a": { get: returning(ref("A")) }, "/b": { get: returning(ref("B")) } },
      { A: { properties }, B: string },
    );
  const [before, after] = [await sdkOf(specWith({ x: string })), await sdkOf(specWith({ x: string, y: string }))];
  expect([...after.files.keys()].filter((path) => after.files.get(path) !== before.files.get(path))).toEqual([
    "src/types/a.ts",
  ]);
});

it("gives a callback's payload a type, once however many operations share it", async () => {
  const paid = { "{$request.body#/url}": { post: { requestBody: json({ properties: { sum: { type: "number" } } }) } } };
  const post = { callbacks: { paid: { $ref: "#/components/callbacks/paid" } } };
  const spec = specOf({ "/orders": { post }, "/refunds": { post } }, {}, { components: { callbacks: { paid } } });
  const { code, surface } = await sdkOf(spec);
  expect(code).toContain("interface PaidCallback { sum?: number; }");
  expect(surface.types).toHaveLength(1);
});

it.each(SDK_LANGUAGES)("documents the arguments that are given by position in %s", async (language) => {
  const parameters = [{ name: "id", in: "path", description: "Which shelf." }];
  const requestBody = { description: "What goes on it.", ...json({ items: { type: "string" } }) };
  const { files } = await sdkOf(specOf({ "/shelves/{id}": { put: { parameters, requestBody } } }), { language });
  expect([...files.values()].join()).toMatch(/id:? Which shelf\.[\s/*]+(?:@param )?body:? What goes on it\./);
});

it("opens the README with the resource whose tag is listed first", async () => {
  const paths = { "/keys/{id}": { get: returning(string) }, "/notes/{id}": { get: returning(string) } };
  const { files } = await sdkOf(specOf(paths, {}, { tags: [{ name: "Notes" }, { name: "Keys" }] }));
  expect(files.get("README.md")).toContain('await client.notes.get("id")');
});
