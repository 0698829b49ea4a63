// Random schemas, each with a value that it allows.

import fc from "fast-check";

export interface Sample {
  readonly schema: unknown;
  readonly value: unknown;
}

/** Marks a schema that `hoisted` moves to the spec's components. */
const NAMED = "x-named";

const SCALARS: [schema: unknown, ...values: unknown[]][] = [
  [{ type: "string" }, "", "text", "12"],
  [{ type: "string", format: "date-time" }, "2024-02-29T03:04:05Z"],
  [{ type: "string", format: "date" }, "2024-02-29"],
  [{ type: "integer" }, 0, 1, -7],
  [{ type: "number" }, 0, 2, 1.5],
  [{ type: "boolean" }, true, false],
  [{ type: "null" }, null],
  [{ type: ["string", "integer", "null"] }, "1", 1, null],
  [{ enum: ["a", "A", ""] }, "a", "A", ""],
  [{ enum: [0, 1, 2] }, 0, 1],
  [{ enum: [0.5, 1] }, 0.5, 1],
  [{ enum: [1, true, "1", null] }, 1, true, "1", null],
  [{ const: "only" }, "only"],
  [{ const: false }, false],
  [{ const: 0 }, 0],
  [true, 1, null, { any: [] }],
  [{ type: "object" }, {}, { any: null }],
];

const KEYS = ["id", "_id", "name", "Name", "class", "list", "json", "2fa", "+1", "@type", "user-id", "userId", "größe"];

const scalar = fc
  .constantFrom(...SCALARS)
  .chain(([schema, ...values]) => fc.constantFrom(...values).map((value) => ({ schema, value })));

function named({ schema, value }: Sample): Sample {
  return { schema: { [NAMED]: schema }, value };
}

function perhapsNamed(samples: fc.Arbitrary<Sample>): fc.Arbitrary<Sample> {
  return fc.tuple(samples, fc.boolean()).map(([sample, isNamed]) => (isNamed ? named(sample) : sample));
}

function objects(inner: fc.Arbitrary<Sample>, keys: readonly string[]) {
  const presence = fc.constantFrom("required", "present", "absent");
  const property = fc.record({ key: fc.constantFrom(...keys), sample: inner, presence });
  return fc.uniqueArray(property, { selector: ({ key }) => key, minLength: 1, maxLength: 3 }).map((properties) => {
    const given = properties.filter((one) => one.presence !== "absent");
    return {
      schema: {
        type: "object",
        properties: Object.fromEntries(properties.map(({ key, sample }) => [key, sample.schema])),
        required: properties.filter((one) => one.presence === "required").map(({ key }) => key),
      },
      value: Object.fromEntries(given.map(({ key, sample }) => [key, sample.value])),
    };
  });
}

function containers(inner: fc.Arbitrary<Sample>): fc.Arbitrary<Sample>[] {
  const tuple = (items: Sample[]) => ({
    schema: { type: "array", prefixItems: items.map(({ schema }) => schema), minItems: items.length, items: false },
    value: items.map(({ value }) => value),
  });
  return [
    fc.tuple(inner, fc.nat(2)).map(([{ schema, value }, size]) => ({
      schema: { type: "array", items: schema },
      value: Array(size).fill(value),
    })),
    inner.map(({ schema, value }) => ({
      schema: { type: "object", additionalProperties: schema },
      value: { k: value },
    })),
    fc.array(inner, { minLength: 1, maxLength: 4 }).map(tuple),
    objects(inner, KEYS),
    fc.tuple(objects(inner, KEYS), inner).map(([object, other]) => ({
      // With its extras typed, Go has nowhere to keep the null of an optional property that may be anything.
      schema: { ...object.schema, required: Object.keys(object.value), additionalProperties: other.schema },
      value: { ...object.value, other: other.value },
    })),
  ];
}

function combinations(inner: fc.Arbitrary<Sample>): fc.Arbitrary<Sample>[] {
  const [left, right] = [objects(inner, KEYS.slice(0, 6)), objects(inner, KEYS.slice(6))];
  const joined = (...samples: Sample[]) => Object.assign({}, ...samples.map(({ value }) => value));
  const tagged = (
    tag: string,
    { schema, value }: { schema: { properties: object; required: string[] }; value: object },
  ) => ({
    schema: {
      ...schema,
      properties: { ...schema.properties, kind: { const: tag } },
      required: [...schema.required, "kind"],
    },
    value: { ...value, kind: tag },
  });
  return [
    fc.tuple(inner, fc.boolean()).map(([{ schema, value }, isNull]) => ({
      schema: { anyOf: [schema, { type: "null" }] },
      value: isNull ? null : value,
    })),
    fc.tuple(fc.array(inner, { minLength: 2, maxLength: 3 }), fc.nat()).map(([options, chosen]) => ({
      schema: { anyOf: options.map(({ schema }) => schema) },
      value: options[chosen % options.length]?.value,
    })),
    fc.tuple(perhapsNamed(left), perhapsNamed(right)).map(([first, second]) => ({
      schema: { allOf: [first.schema, second.schema] },
      value: joined(first, second),
    })),
    fc.tuple(left, perhapsNamed(right), perhapsNamed(right)).map(([shared, first, second]) => ({
      schema: { ...shared.schema, anyOf: [first.schema, second.schema] },
      value: joined(shared, second),
    })),
    fc.tuple(left, left).map(([first, second]) => ({
      schema: {
        oneOf: [named(tagged("a", first)).schema, tagged("b", second).schema],
        discriminator: { propertyName: "kind" },
      },
      value: tagged("b", second).value,
    })),
  ];
}

export function samples(depth: number): fc.Arbitrary<Sample> {
  if (depth === 0) return perhapsNamed(scalar);
  const inner = fc.oneof(samples(0), samples(depth - 1));
  return perhapsNamed(fc.oneof(...containers(inner), ...combinations(inner)));
}

/** The schemas of a spec in which `CaseN` holds the Nth sample as its `value`. */
export function hoisted(cases: readonly Sample[]): Record<string, unknown> {
  const schemas: Record<string, unknown> = {};
  const hoist = (_: string, schema: unknown) => {
    if (typeof schema !== "object" || schema === null || !(NAMED in schema)) return schema;
    const name = `Named${Object.keys(schemas).length}`;
    schemas[name] = schema[NAMED];
    return { $ref: `#/components/schemas/${name}` };
  };
  for (const [index, { schema }] of cases.entries()) {
    const holder = { type: "object", properties: { value: schema }, required: ["value"] };
    schemas[`Case${index}`] = JSON.parse(JSON.stringify(holder), hoist);
  }
  return schemas;
}
