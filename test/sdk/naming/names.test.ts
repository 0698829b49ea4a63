import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { SDK_LANGUAGES } from "../../../src/sdk/languages.js";
import { camelCase, snakeCase } from "../../../src/sdk/naming/words.js";
import { ref, returning, sdkOf, specOf } from "../generated.js";

function pathsOf(routes: Record<string, object>) {
  const paths: Record<string, object> = {};
  for (const [route, operation] of Object.entries(routes)) {
    const [method = "", path = ""] = route.split(" ");
    paths[path] = { ...paths[path], [method.toLowerCase()]: { responses: { 204: {} }, ...operation } };
  }
  return paths;
}

it.each([
  ["listAPIKeys", "list_api_keys"],
  ["userIDs", "user_ids"],
  ["OAuth2Token", "oauth2_token"],
  ["größe", "grosse"],
  ["+1", "plus_1"],
  ["2fa", "two_fa"],
  ["404", "n404"],
  ["<=", "less_equal"],
  ["", "empty"],
])("%j is %s in snake case", (text, name) => {
  expect(snakeCase(text)).toBe(name);
});

it("makes an identifier of any text", () => {
  fc.assert(
    fc.property(fc.string({ unit: "binary" }), (text) => /^[a-z][A-Za-z\d]*$/.test(camelCase(text))),
    { seed: 4 },
  );
});

describe("a method", () => {
  it.each([
    ["POST /emails", { operationId: "sendEmail", tags: ["Emails"] }, "emails.send"],
    ["POST /emails", { operationId: "emails/send-batch", tags: ["Other"] }, "emails.sendBatch"],
    ["POST /emails", { summary: "Send an email" }, "emails.send"],
    ["GET /emails", { operationId: "getEmails" }, "emails.list"],
    ["GET /api/v2/emails", {}, "emails.list"],
    ["GET /emails/{id}/attachments/{other}", {}, "emails.attachments.get"],
    ["POST /emails/{id}/cancel", {}, "emails.cancel"],
    ["POST /domains/{id}/claim/verify", {}, "domains.verifyClaim"],
    ["GET /settings", returning({ properties: { theme: { type: "string" } } }), "settings.get"],
    [
      "POST /v1/checkout/sessions/{session}",
      { operationId: "PostCheckoutSessionsSession" },
      "checkout.sessions.update",
    ],
    ["GET /pets/{id}", { operationId: "getPetByIdUsingGET_1", tags: ["pet-controller"] }, "pet.getById"],
    ["GET /items/{id}", { operationId: "read_item_items__id__get" }, "items.read"],
    ["GET /a", { operationId: "UsersController_findAll" }, "users.findAll"],
    ["GET /a", { operationId: "drive.files.permissions.list" }, "files.permissions.list"],
    ["POST /#Target=ListTargetsByRule", { operationId: "ListTargetsByRule" }, "targets.listByRule"],
    ["GET /albums/{id}", { operationId: "get-an-album", tags: ["Albums"] }, "albums.get"],
    ["GET /users", { operationId: "获取", tags: ["用户"] }, "users.list"],
  ])("at %s with %j is %s", async (route, operation, call) => {
    expect((await sdkOf(specOf(pathsOf({ [route]: operation })))).calls).toEqual([call]);
  });

  const emails = specOf(pathsOf({ "POST /emails": { operationId: "a" }, "GET /emails/{id}": {}, "GET /health": {} }), {
    Old: {},
  });

  it("takes its name from the config, as a type does", async () => {
    const settings = {
      methods: { a: "mail.outbox.post", "get /emails/{any}": "read" },
      types: { Old: "New" },
      skip: ["GET /health"],
    };
    const { calls, code } = await sdkOf(emails, settings);
    expect(calls).toEqual(["emails.read", "mail.outbox.post"]);
    expect(code).toContain("type New =");
  });

  it.each([
    [{ methods: { "POST /email": "send" } }, /no such operation. Did you mean "POST \/emails"/],
    [{ types: { Olde: "New" } }, /no such schema. Did you mean "Old"/],
  ])("warns of the config %j, since a spec may drop what the config names", async (settings, message) => {
    expect((await sdkOf(emails, settings)).warnings).toContainEqual(
      expect.objectContaining({ message: expect.stringMatching(message) }),
    );
  });

  it("refuses one name for two operations", async () => {
    await expect(sdkOf(emails, { methods: { a: "same", "GET /emails/{id}": "same" } })).rejects.toThrow(
      /`same`.* given twice/,
    );
  });
});

describe("a name once given", () => {
  it("stays when the tag, the id or the route changes", async () => {
    const first = await sdkOf(specOf(pathsOf({ "GET /a/{x}": { operationId: "read", tags: ["notes"] } })));
    const second = await sdkOf(
      specOf(pathsOf({ "GET /a/{y}": { operationId: "fetch", tags: ["memos"] } })),
      {},
      first.surface,
    );
    const third = await sdkOf(specOf(pathsOf({ "GET /b/{y}": { operationId: "fetch" } })), {}, second.surface);
    expect([first, second, third].flatMap(({ calls }) => calls)).toEqual(["notes.read", "notes.read", "notes.read"]);
  });

  it("stays when a route arrives that differs only in the name of its parameter", async () => {
    const first = await sdkOf(specOf(pathsOf({ "GET /users/{id}": {} })));
    const second = await sdkOf(specOf(pathsOf({ "GET /users/{email}": {}, "GET /users/{id}": {} })), {}, first.surface);
    expect(second.surface.methods.map(({ call, route }) => `${call} ${route}`)).toEqual([
      "users.getByEmail GET /users/{email}",
      "users.get GET /users/{id}",
    ]);
  });

  it.each([
    [["a", "b"], ["c", "a", "b"], { ChoiceVariant1: "a", ChoiceVariant2: "b", ChoiceVariant3: "c" }],
    [["a", "b", "c"], ["c d", "a"], { ChoiceVariant1: "a", ChoiceVariant3: "c d" }],
    [["a"], ["a", "b"], { ChoiceObject: "a", ChoiceVariant2: "b" }],
    [["a", "a b"], ["a b", "a"], { ChoiceVariant1: "a", ChoiceVariant2: "a b" }],
  ])("stays with the nameless option of a union when %j becomes %j", async (before, after, expected) => {
    const option = (names: string) => ({
      type: "object",
      properties: Object.fromEntries(names.split(" ").map((name) => [name, {}])),
    });
    const spec = (options: string[]) => specOf({}, { Choice: { oneOf: [...options.map(option), { type: "string" }] } });
    const { surface, files } = await sdkOf(spec(after), {}, (await sdkOf(spec(before))).surface);
    const objects = surface.types.flatMap(({ name, members }) =>
      members ? [[name, members.map(([key]) => key).join(" ")]] : [],
    );
    expect(Object.fromEntries(objects)).toEqual(expected);
    expect((await sdkOf(spec(after), {}, surface)).files).toEqual(files);
  });

  it.each([
    ["/a/{list}/b/{id}", "/b/{id}", "read(id: string, options"],
    ["/b/{id}", "/a/{list}/b/{id}", "read(list: string, id: string,"],
    ["/a/{list}/{id}", "/a/{id}/{list}", "read(id: string, list: string,"],
    ["/a/{id}/b/{item}", "/a/{list}/b/{id}", "read(id: string, item: string,"],
  ])("stays with the path parameter that had it when %s becomes %s", async (before, after, signature) => {
    const spec = (path: string) => specOf({ [path]: { get: { operationId: "read" } } });
    expect((await sdkOf(spec(after), {}, (await sdkOf(spec(before))).surface)).code).toContain(signature);
  });

  const RIVALS = ["user_id", "userId", "UserID", "user-id", "_user_id", "user", "UserIdUser", "userId2"];

  function specWith(names: string[]) {
    const properties = Object.fromEntries(
      names.map((name) => [name, { enum: names.map((value) => `${value}!`).concat("x") }]),
    );
    const parameters = names.map((name) => ({ name, in: "query" }));
    const operation = (name: string) =>
      returning(ref(name), { operationId: name, tags: [name.length % 2 ? "a" : "b"], parameters });
    return specOf(
      Object.fromEntries(names.map((name) => [`/${name}`, { get: operation(name) }])),
      Object.fromEntries(names.map((name) => [name, { properties }])),
    );
  }

  function namesIn({ surface }: Awaited<ReturnType<typeof sdkOf>>) {
    const members = (owner: string, list: readonly (readonly unknown[])[] = []) =>
      list.map(([key, name]) => `${owner} ${key} ${name}`);
    return [
      ...surface.methods.flatMap((method) => [
        `${method.key} ${method.call} ${method.paramsName}`,
        ...members(method.key, method.arguments),
      ]),
      ...surface.types.flatMap((type) => [`${type.key} ${type.name}`, ...members(type.key, type.members)]),
    ];
  }

  it.each(SDK_LANGUAGES)("stays in %s when rivals for it arrive", async (language) => {
    const property = fc.asyncProperty(fc.subarray(RIVALS, { minLength: 1, maxLength: 4 }), async (early) => {
      const before = await sdkOf(specWith(early), { language });
      const after = new Set(namesIn(await sdkOf(specWith(RIVALS), { language }, before.surface)));
      expect(namesIn(before).filter((name) => !after.has(name))).toEqual([]);
    });
    await fc.assert(property, { seed: 4, numRuns: 8 });
  });
});

describe("the package's name", () => {
  it.each(["email", "httpx"])("is not that of Python's module %s", async (name) => {
    const { files } = await sdkOf(specOf({}), { language: "python", name });
    expect(files.has(`src/${name}_sdk/__init__.py`)).toBe(true);
    expect(files.get("pyproject.toml")).toContain(`name = "${name}-sdk"`);
  });

  it.each([
    ["typescript", "@acme/sdk", "github.com/acme/sdk"],
    ["python", "Acme.SDK", "@acme/sdk"],
    ["go", "github.com/Acme/sdk/v2", "@acme/sdk"],
  ] as const)("in %s may be %s, but not %s", async (language, good, bad) => {
    expect((await sdkOf(specOf({}), { language, package: good })).files.get("README.md")).toContain(good);
    await expect(sdkOf(specOf({}), { language, package: bad })).rejects.toThrow(/cannot be named/);
  });
});

it("gives a Python field the name that is its own key, where another key is spelled alike", async () => {
  const A = { properties: { Name: { type: "integer" }, name: { type: "string" } } };
  const { surface } = await sdkOf(specOf({}, { A }), { language: "python" });
  expect(surface.types[0]?.members?.map(([key, name]) => [key, name])).toEqual([
    ["Name", "name_field"],
    ["name", "name"],
  ]);
});

it("tells a Python model when a kept name is the key of a new field", async () => {
  const withKeys = (...keys: string[]) =>
    specOf({}, { A: { properties: Object.fromEntries(keys.map((key) => [key, {}])) } });
  const before = await sdkOf(withKeys("userId"), { language: "python" });
  const after = await sdkOf(withKeys("userId", "user_id"), { language: "python" }, before.surface);
  expect(before.files.get("src/acme/types/a.py")).toContain("class A(BaseModel)");
  expect(after.files.get("src/acme/types/a.py")).toContain("class A(ClashingModel)");
});
