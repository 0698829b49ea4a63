import fc from "fast-check";
import iconv from "iconv-lite";
import { dump } from "js-yaml";
import { describe, expect, it } from "vitest";
import { formatLocation, InputError } from "../../../src/errors.js";
import { SDK_LANGUAGES } from "../../../src/sdk/languages.js";
import { AWKWARD } from "../awkward-spec.js";
import { HEAD, sdkFromFiles, sdkOf } from "../generated.js";

/** The schema is on line 9. */
function withSchema(schema: string, rest = "") {
  return `${HEAD}paths:\n  /a:\n    get:\n      responses:\n        200:\n          content:\n            application/json: { schema: ${schema} }\n${rest}`;
}

function chain(length: number, link: (next: string) => string) {
  const links = Array.from({ length }, (_, n) => `    S${n}: ${link(`{ $ref: "#/components/schemas/S${n + 1}" }`)}\n`);
  return `${HEAD}components:\n  schemas:\n${links.join("")}    S${length}: { type: integer }\n`;
}

const BOMB = Array.from({ length: 12 }, (_, n) => `x-${n + 1}: &a${n + 1} [${Array(9).fill(`*a${n}`)}]\n`).join("");

describe("a spec whose meaning is not clear", () => {
  it.each([
    ["is empty", "# nothing\n", /^spec.yaml: This file is empty/],
    ["is not OpenAPI", "services: {}\n", /^spec.yaml: This is not an OpenAPI document/],
    ["is an LFS pointer", "version https://git-lfs.github.com/spec/v1\nsize 3\n", /Git LFS pointer/],
    ["is of a later version", "info: {}\nopenapi: 4.0.0\n", /^spec.yaml:2:1: .*`4.0.0` is not supported/],
    ["has bad YAML", `${HEAD}paths:\n\t/a: {}\n`, /^spec.yaml:4:1: This is not valid YAML/],
    ["is a web page", "<!DOCTYPE html>\n<p>Sign in: now", /^spec.yaml: This is an HTML page/],
    ["has a YAML tag", `${HEAD}paths: !include a.yaml\n`, /^spec.yaml:3:8: .*\n.*use `\$ref`/],
    ["has an alias with no anchor", `${HEAD}paths: *all\n`, /^spec.yaml:3:\d+: .*\nPut an anchor/],
    ["has a control character", `${HEAD}x-a: a\x1bb\n`, /^spec.yaml:3:\d+: .*\nDelete the control/],
    ["has a key twice", `${HEAD}paths:\n  /a: {}\n  /a: {}\n`, /^spec.yaml:5:3: Duplicate key: `\/a`/],
    ["has two documents", `---\n${HEAD}---\n${HEAD}`, /^spec.yaml:4: .*more than one YAML document/],
    ["has a merge conflict", `${HEAD}<<<<<<< HEAD\na: 1\n=======\n>>>>>>> b\n`, /^spec.yaml:3: .*merge conflict/],
    ["was pasted with its fence", `\`\`\`yaml\n${HEAD}\`\`\`\n`, /^spec.yaml:1: .*Markdown code fence/],
    ["has a no-break space", `${HEAD}x-a:\u00a0b\npaths: {}\n`, /^spec.yaml:3: .*no-break space/],
    ["has an unknown type", withSchema("{ type: strng }"), /^spec.yaml:9:\d+: .*`strng`.\nDid you mean "string"/],
    ["has text for a schema", withSchema("Order"), /^spec.yaml:9:\d+: `schema` should be a schema/],
    ["has text for an operation", `${HEAD}paths:\n  /a:\n    get: all\n`, /^spec.yaml:5:5: The operation `get`/],
    [
      "has a parameter with no place",
      `${HEAD}paths:\n  /a:\n    get:\n      parameters: [{ name: b }]\n`,
      /:6:\d+: .*where it goes/,
    ],
    [
      "refers to nothing",
      withSchema("{ $ref: '#/components/schemas/Custmer' }", "components: { schemas: { Customer: {} } }"),
      /^spec.yaml:9:\d+: .*no `Custmer`.\nDid you mean "Customer"/,
    ],
    [
      "has an unquoted reference",
      `${HEAD}components:\n  schemas:\n    A:\n      $ref: #/B\n`,
      /^spec.yaml:6:7: .*empty.\nPut .* quotes/,
    ],
    [
      "refers in a circle",
      withSchema("{ $ref: '#/x-a' }", "x-a: { $ref: '#/x-b' }\nx-b: { $ref: '#/x-a' }"),
      /circular/,
    ],
    ["refers to a number", withSchema("{ $ref: 5 }"), /^spec.yaml:9:\d+: A `\$ref` must be text/],
    [
      "refers to a schema as Swagger 2 would",
      withSchema("{ $ref: '#/definitions/Order' }", "components: { schemas: { Order: {} } }"),
      /Did you mean "#\/components\/schemas\/Order"/,
    ],
    ["refers to a missing file", withSchema("{ $ref: 'gone.yaml' }"), /^spec.yaml:9:.*`gone.yaml`.*no such file/],
    ["refers outside the folder", withSchema("{ $ref: '../a.yaml' }"), /^spec.yaml:9:.*outside the working folder/],
    ["refers to a URL", withSchema("{ $ref: 'https://example.invalid/a.yaml' }"), /never fetched/],
    ["is an alias bomb", `${HEAD}x-0: &a0 [x]\n${BOMB}`, /^spec.yaml:\d+:\d+: .*aliases .* the limit is 500000 values/],
    ["has an alias inside its anchor", withSchema("&a { items: *a }"), /^spec.yaml:9:\d+: .*limit is 200 levels/],
    ["nests absurdly", withSchema(`${"{ items: ".repeat(3000)}{}${"}".repeat(3000)}`), /:9:\d+: .*limit is 200 levels/],
    ["has an endless chain of references", chain(300, (next) => next), /limit is 200 levels/],
    ["has an endless chain of unions", chain(300, (next) => `{ oneOf: [{ type: string }, ${next}] }`), /limit is 200/],
  ])("is refused if it %s", async (_, text, message) => {
    const error = await sdkFromFiles({ "spec.yaml": text }).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(message);
  });

  it.each([
    ['{"openapi": "3.0.0"\n"paths": {}}', /^spec.json:2:1: This is not valid JSON: comma expected/],
    ['{"openapi": "3.0.0", "paths": {"/a": {},\n"/a": {}}}', /^spec.json:2:1: Duplicate key: `\/a`/],
    [`{"openapi": "3.0.0", "x": ${"[".repeat(50_000)}${"]".repeat(50_000)}}`, /limit is 200 levels/],
  ])("is refused as JSON too (%#)", async (text, message) => {
    await expect(sdkFromFiles({ "spec.json": text })).rejects.toThrow(message);
  });

  it("is refused in an encoding that cannot be told, and read once that is declared", async () => {
    const text = withSchema("{ properties: { 名前: { type: string } } }");
    const saved = (start: string) => sdkFromFiles({ "spec.yaml": iconv.encode(start + text, "shift_jis") });
    await expect(saved("")).rejects.toThrow(/^spec.yaml:9:\d+: This file is not UTF-8.*\nSave it as UTF-8/);
    expect(await saved("# coding: shift_jis\n")).toMatchObject({ code: expect.stringContaining("名前"), warnings: [] });
  });

  it("is refused past the size limit", async () => {
    await expect(sdkFromFiles({ "spec.json": Buffer.alloc(64 * 2 ** 20 + 1, " ") })).rejects.toThrow(/limit is 64 MB/);
  });

  it("is blamed on the file that has the fault", async () => {
    const files = {
      "spec.yaml": withSchema("{ $ref: 'parts/a.yaml#/A' }"),
      "parts/a.yaml": "B: {}\nA:\n  type: strng\n",
    };
    await expect(sdkFromFiles(files)).rejects.toThrow(/^parts\/a.yaml:3:3: /);
  });
});

describe("a sloppy spec", () => {
  it.each([
    [withSchema("{ type: int }"), "spec.yaml:9", "read as `integer`", "APIPromise<number>"],
    [
      withSchema("{ allOf: [{ type: string, format: a }, { type: integer, format: b }] }"),
      "spec.yaml:9",
      "both",
      "<number>",
    ],
    [withSchema("{ type: array }"), "spec.yaml:9", "no `items`", "APIPromise<unknown[]>"],
    [
      withSchema("{ properties: { a: { type: string, required: true } } }"),
      "spec.yaml:9",
      "required",
      "{ a: string; }",
    ],
    [withSchema("{ properties: { a: string } }"), "spec.yaml:9", "needs a schema", "{ a?: string; }"],
    [withSchema("{}").replace("/a:", "/a/{id}:"), "spec.yaml:5", "`id` is not declared", "get(id: string,"],
    [withSchema("{}").replace("/a:", "/a/{id:"), "spec.yaml:4", "has a brace", '"/a/%7Bid"'],
    [withSchema("{}", "      security: [{ key: [] }]\n"), "spec.yaml:10", "no security scheme `key`", "bearerAuth("],
    [
      withSchema("{ oneOf: [{ type: string }], discriminator: { propertyName: a, mapping: { b: Gone } } }"),
      "spec.yaml:9",
      "`b` was left out of the mapping",
      "APIPromise<string>",
    ],
    [withSchema("{ allOf: { type: integer } }"), "spec.yaml:9", "its only member", "APIPromise<number>"],
    [withSchema("{ type: string, enum: 'a, b' }"), "spec.yaml:9", "`enum` must be a list", "APIPromise<string>"],
    [withSchema("{ type: string, oneOf: [] }"), "spec.yaml:9", "`oneOf` is empty", "APIPromise<string>"],
    [withSchema("{}", "servers: [{ url: 'https://{zone}.test' }]"), "spec.yaml:10", "`zone` has no default", "{zone}"],
    [withSchema("{}", "        201: { schema: { type: integer } }"), "spec.yaml:10", "under `content`", "number"],
    [
      withSchema("{}", "      parameters: [{ name: id, in: path, type: integer }]").replace("/a:", "/a/:id:"),
      "spec.yaml:10",
      "was read as `{id}`",
      "get(id: number,",
    ],
    [
      withSchema("{}", "      parameters: [{ name: q, in: query }, { name: q, in: query, type: integer }]"),
      "spec.yaml:10",
      "listed twice",
      "q?: number",
    ],
    [
      "swagger: '2.0'\npaths: { /a: { post: { responses: { 204: {} }, parameters: [\n { name: a, in: body, schema: { type: integer } },\n { name: b, in: formData }] } } }",
      "spec.yaml:4",
      "`b` was left out",
      "body: number",
    ],
    [
      withSchema("{ required: [z], properties: { b: {} } }").replace(
        "get:",
        "put:\n      requestBody: { content: { application/json: { schema: { required: [nmae], properties: { name: {} } } } } }",
      ),
      "spec.yaml:6",
      "`nmae` is required, but is not among",
      "name?: unknown",
    ],
    [withSchema("{}", "    pots: {}\n"), "spec.yaml:10", "`pots` is not an HTTP method", "get(options"],
  ])("goes on with a warning at the place (%#)", async (text, place, message, code) => {
    const sdk = await sdkFromFiles({ "spec.yaml": text });
    expect(sdk.warnings).toHaveLength(1);
    expect(formatLocation({ path: "", ...sdk.warnings[0]?.where, column: undefined })).toBe(place);
    expect(sdk.warnings[0]?.message).toContain(message);
    expect(sdk.code).toContain(code);
  });

  it("may be JSON with a trailing comma", async () => {
    const text = '{"openapi": "3.0.0", "paths": {"/a": {"get": {"responses": {"204": {}}},\n}}}';
    const { calls, warnings } = await sdkFromFiles({ "spec.json": text });
    expect(calls).toEqual(["a.get"]);
    expect(warnings).toMatchObject([{ where: { path: "spec.json", line: 2 } }]);
  });

  it("may be in a legacy encoding, which is a guess and so a warning", async () => {
    const bytes = Buffer.from(withSchema("{ properties: { größe: { type: integer } } }"), "latin1");
    const { code, warnings } = await sdkFromFiles({ "spec.yaml": bytes });
    expect(code).toContain('"größe"?: number');
    expect(warnings).toMatchObject([{ message: "This file is not valid UTF-8, so it was read as windows-1252." }]);
  });

  it("may have what only looks like a reference in an example", async () => {
    const { warnings } = await sdkFromFiles({
      "spec.yaml": withSchema("{ type: string, example: { $ref: ../a.yaml } }"),
    });
    expect(warnings).toEqual([]);
  });
});

describe("values", () => {
  it("keep their spelling in YAML", async () => {
    const schema = "{ properties: { 1.10: { type: string, enum: [NO, on, 1.10, 007, True, Null, 2024-02-29] } } }";
    const { code } = await sdkFromFiles({ "spec.yaml": withSchema(schema) });
    expect(code).toContain('"1.10"?: "NO" | "on" | "1.10" | "007" | "True" | "Null" | "2024-02-29";');
  });

  it.each(["yaml", "json"])("keep every digit in %s", async (extension) => {
    const text = '{"openapi": "3.0.0", "components": {"schemas": {"A": {"enum": [1, 9007199254740993]}}}}';
    expect((await sdkFromFiles({ [`spec.${extension}`]: text })).code).toContain("type A = 1 | 9007199254740993;");
  });

  it("keep every digit in JSON that has a comment", async () => {
    const text = '{"openapi": "3.0.0", /* ids */ "components": {"schemas": {"A": {"const": 9007199254740993,}}}}';
    expect((await sdkFromFiles({ "spec.json": text })).code).toContain("type A = 9007199254740993;");
  });

  it("keep every character of a long JSON file", async () => {
    const value = "aé€😀".repeat(10_000);
    expect((await sdkOf({ openapi: "3.0.0", components: { schemas: { A: { const: value } } } })).code).toContain(value);
  });

  it("come through merge keys", async () => {
    const text = withSchema("{ properties: { <<: *shared, b: { type: integer } } }").replace(
      "paths:",
      "x-shared: &shared { a: { type: string }, b: { type: string } }\npaths:",
    );
    expect((await sdkFromFiles({ "spec.yaml": text })).code).toContain("{ a?: string; b?: number; }");
  });
});

describe("references", () => {
  it("mean the file that they are written in", async () => {
    const { code } = await sdkFromFiles({
      "api/spec.yaml": `${HEAD}paths: { /a: { $ref: paths/a.yaml } }\ncomponents: { schemas: { Bill: { $ref: "my%20types.yaml#/Invoice" } } }`,
      "api/paths/a.yaml":
        "get: { responses: { 200: { content: { '*/*': { schema: { $ref: '../my types.yaml#/Invoice' } } } } } }",
      "api/my types.yaml":
        "Invoice: { properties: { to: { $ref: '#/a~1b' } } }\na/b: { properties: { vat: { type: integer } } }",
    });
    expect(code).toContain("APIPromise<Bill>");
    expect(code).toContain("interface Bill { to?: AB; }");
    expect(code).toContain("interface AB { vat?: number; }");
  });

  it("find each named schema once when all of them are in another file", async () => {
    const { surface } = await sdkFromFiles({
      "spec.yaml": withSchema("{ $ref: '#/components/schemas/A' }", "components: { schemas: { $ref: all.yaml } }"),
      "all.yaml": "A: { properties: { b: { $ref: '#/B' } } }\nB: { type: string }",
    });
    expect(surface.types.map(({ name }) => name)).toEqual(["A", "B"]);
  });

  it("give one type for a schema that is named both by an anchor and by a pointer", async () => {
    const schema = "{ properties: { a: { $ref: '#spot' }, b: { $ref: '#/x-defs/Place' } } }";
    const text = withSchema(schema, "x-defs: { Place: { $anchor: spot, properties: { x: { type: number } } } }");
    expect((await sdkFromFiles({ "spec.yaml": text })).code).toContain("{ a?: Spot; b?: Spot; }");
  });

  it("may stand for a list, as they do in specs of many files", async () => {
    const schema = "{ required: { $ref: '#/x-required' }, properties: { size: { enum: { $ref: sizes.yaml } } } }";
    const rest = "      parameters: { $ref: query.yaml }\nservers: [{ $ref: server.yaml }]\nx-required: [size]";
    const { code, warnings } = await sdkFromFiles({
      "spec.yaml": withSchema(schema, rest),
      "sizes.yaml": "[s, m]",
      "query.yaml":
        "- { name: q, in: query, schema: { $ref: '#/1/schema' } }\n- { name: r, in: query, schema: { type: integer } }",
      "server.yaml": "url: https://api.test",
    });
    expect(warnings).toEqual([]);
    for (const part of ['{ size: "s" | "m"; }', "{ q?: Query; r?: number; }", 'server: "https://api.test"']) {
      expect(code).toContain(part);
    }
  });

  it("keep apart the anchors of two files", async () => {
    const { code } = await sdkFromFiles({
      "spec.yaml": withSchema("{ properties: { a: { $ref: 'a.yaml#id' }, b: { $ref: 'b.yaml#id' } } }"),
      "a.yaml": "A: { $anchor: id, type: string }",
      "b.yaml": "B: { $anchor: id, type: integer }",
    });
    expect(code).toContain("{ a?: Id; b?: IdModel; }");
    expect(code).toContain("type IdModel = number;");
  });

  it("may name an anchor, and may run on for long through properties", async () => {
    const anchored = withSchema(
      "{ $ref: '#order' }",
      "components: { schemas: { Order: { $anchor: order, type: string } } }",
    );
    expect((await sdkFromFiles({ "spec.yaml": anchored })).code).toContain("APIPromise<Order>");
    const long = await sdkFromFiles({ "spec.yaml": chain(1000, (next) => `{ properties: { next: ${next} } }`) });
    expect(long.surface.types).toHaveLength(1001);
  });
});

describe.each(SDK_LANGUAGES)("the %s SDK", (language) => {
  it("is the same whatever the format, encoding and file name", async () => {
    const { files } = await sdkOf(AWKWARD, { language });
    const yaml = dump(AWKWARD, { noRefs: true });
    for (const saved of [yaml, `\ufeff${yaml.replaceAll("\n", "\r\n")}`, Buffer.from(`\ufeff${yaml}`, "utf16le")]) {
      expect((await sdkFromFiles({ "docs/other.yml": saved }, { language })).files).toEqual(files);
    }
  });

  it("is the same whatever the order of keys", async () => {
    const { files, surface } = await sdkOf(AWKWARD, { language });
    const property = fc.asyncProperty(fc.func(fc.nat()), async (rank) => {
      const shuffled = JSON.stringify(AWKWARD, (_, value) =>
        value?.constructor === Object
          ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => rank(a) - rank(b)))
          : value,
      );
      expect(await sdkFromFiles({ "spec.json": shuffled }, { language })).toMatchObject({ files, surface });
    });
    await fc.assert(property, { seed: 4, numRuns: 4 });
  });
});
