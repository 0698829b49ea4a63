import { describe, expect, it } from "vitest";
import { compareSurfaces } from "../../../src/sdk/changes/compare.js";
import { reportChanges } from "../../../src/sdk/changes/report.js";
import { SDK_LANGUAGES, type SdkLanguage } from "../../../src/sdk/languages.js";
import { json, ref, returning, sdkOf, specOf } from "../generated.js";

const string = { type: "string" };

async function changesBetween(before: object, after: object, language: SdkLanguage = "typescript") {
  const { surface } = await sdkOf(before, { language });
  const changes = compareSurfaces(surface, (await sdkOf(after, { language }, surface)).surface);
  return changes.map(({ kind, text, breaking }) => `${breaking ? "BREAKING " : ""}${kind}: ${text}`);
}

describe("a change to a property", () => {
  const optional = (schema: object) => ({ properties: { id: string, a: schema } });
  const required = (schema: object) => ({ ...optional(schema), required: ["a"] });
  const absent = { properties: { id: string } };

  it.each([
    ["added: `Note.a`", absent, optional(string), false, false],
    ["added: `Note.a`", absent, required(string), true, false],
    ["removed: `Note.a`", optional(string), absent, true, true],
    ["`Note.a` is now", optional(string), required(string), true, false],
    ["`Note.a` is now optional", required(string), optional(string), false, true],
    ["`Note.a` is deprecated", optional(string), optional({ ...string, deprecated: true }), false, false],
    ["`Note.a` can now be `null`", optional(string), optional({ type: ["string", "null"] }), false, true],
    ["`Note.a` can no longer be `null`", optional({ type: ["string", "null"] }), optional(string), true, false],
    ["was `string` and is now `integer`", optional(string), optional({ type: "integer" }), true, true],
    ["was `integer` and is now `number`", optional({ type: "integer" }), optional({ type: "number" }), false, true],
    [
      "Any other key of `Note` was",
      { ...absent, additionalProperties: string },
      { ...absent, additionalProperties: { type: "integer" } },
      true,
      true,
    ],
    ['can now be `"c"`', optional({ enum: ["a", "b"] }), optional({ enum: ["a", "b", "c"] }), false, false],
    ['can no longer be `"c"`', optional({ enum: ["a", "b", "c"] }), optional({ enum: ["a", "b"] }), true, true],
    ['is now `"a"` or `"b"`', optional(string), optional({ enum: ["a", "b"] }), true, false],
  ])("is told as %s, and breaks by direction (%#)", async (text, before, after, breaksSenders, breaksReaders) => {
    const sent = (Note: object) => specOf({ "/notes": { post: { requestBody: json(ref("Note")) } } }, { Note });
    const received = (Note: object) => specOf({ "/notes": { get: returning(ref("Note")) } }, { Note });
    for (const [spec, breaks] of [
      [sent, breaksSenders],
      [received, breaksReaders],
    ] as const) {
      const changes = await changesBetween(spec(before), spec(after));
      expect(changes).toEqual([expect.stringContaining(text)]);
      expect(changes[0]?.startsWith("BREAKING")).toBe(breaks);
    }
  });
});

it.each([
  [string, { ...string, format: "date-time" }, ["python", "go"]],
  [string, { ...string, format: "date" }, ["python"]],
  [string, { ...string, format: "uuid" }, []],
  [{ type: "integer" }, { type: "integer", format: "uint64" }, ["go"]],
  [{}, string, ["go"]],
  [string, { const: "a" }, []],
  [{ properties: { b: string } }, { properties: { b: string, c: string } }, []],
])("a result's %j becoming %j breaks callers in %j", async (before, after, broken) => {
  const spec = (a: object) => specOf({ "/notes": { get: returning({ properties: { a } }) } });
  for (const language of SDK_LANGUAGES) {
    const changes = await changesBetween(spec(before), spec(after), language);
    expect([language, changes.join().includes("BREAKING")]).toEqual([
      language,
      (broken as string[]).includes(language),
    ]);
  }
});

describe("a change to a method", () => {
  const spec = (operation: object, path = "/notes/{id}") =>
    specOf({ [path]: { get: returning(string, { operationId: "read", tags: ["notes"], ...operation }) } });
  const query = (required: boolean) => ({ parameters: [{ name: "q", in: "query", required, schema: string }] });
  const sending = (type: string, schema: object = { properties: { a: string } }) =>
    specOf({ "/notes": { post: { requestBody: { required: false, content: { [type]: { schema } } } } } });
  const MOVED_OPTIONS =
    "BREAKING changed: `notes.read` now takes a `params` argument, so any request options go after that";

  it.each([
    [spec({}), spec({ description: "Other words." }, "/notes/{key}"), []],
    [spec({}), spec(query(false)), [MOVED_OPTIONS, "added: Argument `q` of `notes.read`"]],
    [
      spec({}, "/notes/{a}/{b}"),
      spec({}, "/notes/{b}/{a}"),
      ["BREAKING changed: `notes.read` takes its path arguments in another order: `GET /notes/{b}/{a}`"],
    ],
    [
      sending("application/json"),
      sending("multipart/form-data"),
      ["changed: `notes.create` now sends `multipart/form-data`"],
    ],
    [spec({}), spec(query(true)), [MOVED_OPTIONS, "BREAKING added: Argument `q` of `notes.read`, which is required"]],
    [spec(query(false)), spec({}), ["BREAKING removed: Argument `q` of `notes.read`"]],
    [spec({}), spec({}, "/v2/notes/{id}"), ["changed: `notes.read` now calls `GET /v2/notes/{id}`"]],
    [
      spec({}),
      spec({ responses: { 204: {} } }),
      ["BREAKING changed: The result of `notes.read` was `string` and is now nothing"],
    ],
    [
      spec({ responses: { 204: {} } }),
      spec({}),
      ["changed: The result of `notes.read` was nothing and is now `string`"],
    ],
    [
      spec({}, "/books/{book}/notes/{id}"),
      spec({}),
      ["changed: `notes.read` now calls `GET /notes/{id}`", "BREAKING removed: Argument `book` of `notes.read`"],
    ],
    [spec({ security: [] }), spec({}), ["BREAKING changed: `notes.read` now needs `apiKey`"]],
    [spec({}), specOf({}), ["BREAKING removed: `notes.read` (`GET /notes/{id}`)"]],
  ])("is told from the callers' side (%#)", async (before, after, expected) => {
    expect(await changesBetween(before, after)).toEqual(expected);
  });

  it.each([
    [spec({}), spec(query(false)), "BREAKING changed: `Notes.Read` now takes a `params` argument"],
    [
      specOf({ "/notes": { post: {} } }),
      sending("application/json", { items: string }),
      "BREAKING changed: `Notes.Create` now takes a `body` argument",
    ],
    [spec(query(true)), spec(query(false)), "BREAKING changed: Argument `Q` of `Notes.Read` is now optional"],
  ])("breaks more in Go (%#)", async (before, after, expected) => {
    expect(await changesBetween(before, after, "go")).toContain(expected);
  });
});

it.each([
  ["1.4.2", [true, false], "2.0.0"],
  ["1.4.2", [false], "1.5.0"],
  ["1.4.2", [], "1.4.3"],
  ["0.4.2", [true], "0.5.0"],
  ["0.4.2", [false], "0.4.3"],
  ["1.0.0-beta.1", [true], undefined],
])("proposes after %s, with changes that break %j, the version %s", (version, breaks, nextVersion) => {
  const changes = breaks.map((breaking) => ({ kind: "added" as const, text: "", breaking }));
  expect(reportChanges(changes, [], version).details?.nextVersion).toBe(nextVersion);
});

it.each([{ name: "other" }, { package: "other" }])(
  "takes the new setting %j to break every import",
  async (settings) => {
    const { surface } = await sdkOf(specOf({}));
    expect(compareSurfaces(surface, (await sdkOf(specOf({}), settings, surface)).surface)).toEqual([
      { kind: "changed", text: "The package is now named `other`", breaking: true },
    ]);
  },
);
