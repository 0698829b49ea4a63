import { describe, expect, it } from "vitest";
import { json, ref, returning, sdkOf, specOf } from "../generated.js";

const string = { type: "string" };
const integer = { type: "integer" };
const object = (properties: object, required: string[] = []) => ({ type: "object", properties, required });

async function codeOf(schemas: object, paths: object = {}) {
  return (await sdkOf(specOf(paths, schemas))).code;
}

describe("the type of a property", () => {
  it.each([
    [{ type: ["string", "null"] }, "string | null"],
    [{ ...string, nullable: true }, "string | null"],
    [{ ...string, "x-nullable": true }, "string | null"],
    [{ anyOf: [string, { type: "null" }] }, "string | null"],
    [{ allOf: [ref("Maybe")], description: "Wrapped." }, "Maybe | null"],
    [{ ...ref("Named"), nullable: true }, "Named | null"],
    [{ allOf: [ref("Named"), { nullable: true }] }, "Named | null"],
    [{ allOf: [ref("Named"), { type: "object" }] }, "Named"],
    [{ type: ["string", "integer"] }, "string | number"],
    [{ enum: ["a", "b", null] }, '"a" | "b" | null'],
    [{ enum: ["a", 1, true] }, '"a" | 1 | true'],
    [{ type: "integer", enum: ["1", "2"] }, "1 | 2"],
    [{ oneOf: [{ const: "a" }, { const: "b" }] }, '"a" | "b"'],
    [{ anyOf: [string, { enum: ["a", "b"] }] }, '(string & {}) | "a" | "b"'],
    [{ type: "string", oneOf: [{ format: "ipv4" }, { format: "ipv6" }] }, "string"],
    [{ allOf: [{ enum: ["a", "b", "c"] }, { enum: ["b", "c", "d"] }] }, '"b" | "c"'],
    [{ type: "array", items: { type: ["integer", "null"] } }, "Array<number | null>"],
    [{ prefixItems: [string, integer], minItems: 1, items: string }, "[string, number?, ...string[]]"],
    [{ type: "object", additionalProperties: integer }, "{ [key: string]: number }"],
    [{ patternProperties: { "^a": string, "^b": integer } }, "{ [key: string]: string | number }"],
    [{ type: "object" }, "{ [key: string]: unknown }"],
    [{ type: "string", format: "binary" }, "string"],
    [true, "unknown"],
  ])("%j is %s", async (schema, type) => {
    const schemas = {
      A: object({ a: schema, never: false }),
      Named: object({ b: string }),
      Maybe: { type: ["string", "null"] },
    };
    expect(await codeOf(schemas)).toContain(`interface A { a?: ${type}; }`);
  });
});

describe("allOf", () => {
  it("merges parents, and lets a child narrow and require", async () => {
    const code = await codeOf({
      Base: object({ kind: string, note: string, owner: object({ id: string }), size: object({ width: integer }) }),
      Child: { allOf: [ref("Base"), object({ kind: { const: "child" }, size: object({ depth: integer }) }, ["note"])] },
    });
    expect(code).toContain('interface Child { note: string; kind?: "child"; owner?: BaseOwner; size?: ChildSize; }');
    expect(code).toContain("interface ChildSize { depth?: number; width?: number; }");
  });

  it("ends when a schema extends what holds it", async () => {
    const code = await codeOf({ Tree: object({ child: { allOf: [ref("Tree"), object({ depth: integer })] } }) });
    expect(code).toContain("interface TreeChild { child?: TreeChild; depth?: number; }");
  });

  it("spreads over a choice beside it", async () => {
    const code = await codeOf({
      Card: object({ number: string }),
      Payment: {
        allOf: [object({ amount: integer }), { oneOf: [ref("Card"), { title: "Cash", ...object({ till: string }) }] }],
      },
    });
    expect(code).toContain("type Payment = PaymentCard | PaymentCash;");
    expect(code).toContain("interface PaymentCard { amount?: number; number?: string; }");
  });
});

describe("a choice", () => {
  it("is no union if it only says what is required", async () => {
    const code = await codeOf({
      A: { ...object({ a: string, b: string }), oneOf: [{ required: ["a"] }, { required: ["b"] }] },
    });
    expect(code).toContain("interface A { a?: string; b?: string; }");
  });

  it("is made by a discriminator alone, of the schemas that extend its holder", async () => {
    const code = await codeOf({
      Pet: { ...object({ kind: string }, ["kind"]), discriminator: { propertyName: "kind", mapping: { cat: "Cat" } } },
      Cat: { allOf: [ref("Pet"), object({ lives: integer })] },
      Dog: { allOf: [ref("Pet")] },
    });
    expect(code).toContain('type Pet = (Cat & { kind: "cat" }) | (Dog & { kind: "Dog" });');
    expect(code).toContain("interface Dog { kind: string; }");
  });

  it("goes by the mapping of a discriminator that holds numbers", async () => {
    const discriminator = { propertyName: "v", mapping: { 1: "One", 2: "Two" } };
    const [One, Two] = [object({ v: integer }), object({ v: integer, more: string })];
    const schemas = { One, Two, A: { oneOf: [ref("One"), ref("Two")], discriminator } };
    expect(await codeOf(schemas)).toContain("type A = One | Two;");
    const { files } = await sdkOf(specOf({}, schemas), { language: "python" });
    expect(files.get("src/acme/types/a.py")).toContain('Annotated[Two, Tagged("v", "2")]');
  });

  it("by `if` gives optional properties", async () => {
    const branches = JSON.parse('{ "then": { "properties": { "b": { "type": "string" } }, "required": ["b"] } }');
    const A = {
      ...object({ a: string }),
      if: { required: ["a"] },
      ...branches,
      else: object({ a: integer, b: integer }),
    };
    expect(await codeOf({ A })).toContain("interface A { a?: string; b?: string | number; }");
  });

  it("names inline variants after their constants", async () => {
    const variants = ["text", "image"].map((kind) => object({ type: { enum: [kind] }, [kind]: string }));
    expect(await codeOf({ Part: { oneOf: variants } })).toContain("type Part = PartText | PartImage;");
  });
});

describe("schemas that lead back to themselves with nothing between", () => {
  it("keep every variant where two unions list each other", async () => {
    const code = await codeOf({ A: { oneOf: [ref("B"), string] }, B: { oneOf: [ref("A"), integer] } });
    expect(code).toContain("type A = B | string;");
    expect(code).toContain("type B = number | string;");
  });

  it("keep every variant where a union lists its own alias", async () => {
    const code = await codeOf({ A: { oneOf: [ref("B"), string, integer] }, B: ref("C"), C: { allOf: [ref("A")] } });
    expect(code).toContain("type C = string | number;");
  });

  it("may hold anything if that is all they are", async () => {
    const { code, warnings } = await sdkOf(specOf({}, { A: { allOf: [ref("B")] }, B: { allOf: [ref("A")] } }));
    expect(code).toContain("type B = unknown;");
    expect(warnings.map(({ message }) => message).join()).toContain("made only of itself");
  });
});

describe("read-only and write-only properties", () => {
  const User = object({ id: { ...string, readOnly: true }, secret: { ...string, writeOnly: true } }, ["id", "secret"]);
  const Team = object({ users: { items: ref("User") } });

  it("split a type that goes both ways, and those that hold it", async () => {
    const code = await codeOf(
      { User, Team },
      { "/teams": { post: returning(ref("Team"), { requestBody: json(ref("Team")) }) } },
    );
    expect(code).toContain("interface User { id: string; } export interface UserInput { secret: string; }");
    expect(code).toContain("interface Team { users?: User[]; } export interface TeamInput { users?: UserInput[]; }");
  });

  it("leave one type where it goes one way", async () => {
    expect(await codeOf({ User }, { "/users": { post: { requestBody: json(ref("User")) } } })).toContain(
      "User { secret: string; }",
    );
    expect(await codeOf({ User }, { "/users": { get: returning(ref("User")) } })).toContain(
      "User { id: string; secret?: string; }",
    );
  });
});

it("writes a very long Python union in the form that type checkers can parse", async () => {
  const oneOf = Array.from({ length: 300 }, (_, index) => object({ [`key${index}`]: string }));
  const { files } = await sdkOf(specOf({}, { A: { oneOf } }), { language: "python" });
  expect(files.get("src/acme/types/a.py")).toContain("A: TypeAlias = Union[\n    AVariant1,\n");
});
