import { describe, expect, it } from "vitest";
import { SDK_LANGUAGES } from "../../../src/sdk/languages.js";
import { json, ref, sdkOf, specOf } from "../generated.js";

const Note = {
  title: "A short text",
  properties: {
    created_at: { type: "string", title: "Created At" },
    due: { type: "string", title: "When it falls due" },
    tags: { type: "array", items: { type: "string", description: "A word to find it by." } },
    colour: { description: "Its ink.", oneOf: [{ const: "r", title: "Red ink" }, { const: "b" }] },
    size: { type: "integer", enum: [1, 2], "x-enum-descriptions": ["Pocket", "Desk"] },
  },
};

const SPEC = specOf(
  {
    "/notes": {
      description: "All that was jotted down.",
      post: {
        requestBody: { description: "The note to keep", ...json(ref("Note")) },
        responses: { 201: { description: "The note as it was stored.", ...json(ref("Note")) } },
      },
      put: { responses: { 200: { description: "保存したメモ。", ...json(ref("Note")) } } },
      get: { responses: { 200: { description: "Successful operation", ...json(ref("Note")) } } },
    },
  },
  { Note },
);

describe.each(SDK_LANGUAGES)("the docs of the %s SDK", (language) => {
  async function source() {
    const { files } = await sdkOf(SPEC, { language });
    return [...files].flatMap(([path, text]) => (path.endsWith(".md") ? [] : text)).join();
  }

  it.each([
    ["a schema's title", "A short text"],
    ["a property's title", "When it falls due"],
    ["what a list's items are", "A word to find it by."],
    ["what a constant means", '- `"r"`: Red ink'],
    ["what an enum's value means", "- `2`: Desk"],
    ["the description of a path", "All that was jotted down."],
    ["the description of a body whose fields are arguments", "The note to keep."],
    ["the description of the result", "The note as it was stored."],
    ["a description with no Latin letters", "保存したメモ。"],
  ])("give %s", async (_, text) => {
    expect(await source()).toContain(text);
  });

  it.each(["Created At", "Successful operation"])("leave out `%s`, which says nothing", async (text) => {
    expect(await source()).not.toContain(text);
  });
});
