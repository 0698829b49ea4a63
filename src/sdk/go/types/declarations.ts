import { circlesOf } from "../../emit/circles.js";
import { literalText, paragraphs, quoted } from "../../emit/text.js";
import type { Api } from "../../model/api.js";
import { underlying } from "../../model/inspect.js";
import type { Definition, EnumShape, Field, ObjectShape, Type, UnionShape } from "../../model/types.js";
import { aligned, struct } from "../source/columns.js";
import { comment, startingWithName, withDeprecation } from "../source/comments.js";
import type { GoFile } from "../source/file.js";
import { goType, hasNil, nilable, typeOfValues } from "./expressions.js";
import { fieldRow } from "./fields.js";

const LINE_WIDTH = 100;
const WHAT_IT_IS = {
  object: "an object of the API",
  union: "one of several variants",
  enum: "one of a list of values",
  alias: "a value of the API",
};

/** The required fields that must be pointers, because their struct would otherwise hold itself. */
export function selfHoldingFields(api: Api): Set<Field> {
  const held = ({ shape }: Definition): [Field, Definition][] =>
    (shape.kind === "object" ? shape.properties : []).flatMap((field): [Field, Definition][] => {
      const inner = underlying(field.type);
      return field.required && field.type.kind === "named" && inner.kind === "named" ? [[field, inner.definition]] : [];
    });
  const circles = circlesOf(api.types, (definition) => held(definition).map(([, inner]) => inner));
  const inCircle = api.types.flatMap((outer) =>
    held(outer).filter(([, inner]) => circles.get(inner) === circles.get(outer)),
  );
  return new Set(inCircle.map(([field]) => field));
}

export function declaration(definition: Definition, file: GoFile, selfHolding: ReadonlySet<Field>): string {
  const { name, shape } = definition;
  const docs = comment(docsOf(definition));
  switch (shape.kind) {
    case "object":
      return docs + object(name, shape, file, selfHolding);
    case "union":
      return docs + union(name, shape, file);
    case "enum":
      return docs + enumeration(name, shape);
    case "alias":
      return docs + alias(name, shape.type, file);
  }
}

function docsOf(definition: Definition): string {
  const { name, shape, description } = definition;
  const usage = shape.kind === "union" && "Only one of its fields is set.";
  const text = withDeprecation(paragraphs(description, usage), definition);
  return text && startingWithName(name, text, `${name} is ${WHAT_IT_IS[shape.kind]}.`);
}

export function marshaler(name: string, encode: string): string {
  return `func (r ${name}) MarshalJSON() ([]byte, error) {\n\treturn ${encode}(r)\n}`;
}

function unmarshaler(name: string, statements: string): string {
  return `func (r *${name}) UnmarshalJSON(data []byte) error {\n${statements}\n}`;
}

function object(name: string, shape: ObjectShape, file: GoFile, selfHolding: ReadonlySet<Field>): string {
  const extras = goType({ kind: "map", values: shape.additional ?? { kind: "unknown" } }, file);
  const rows = [
    ...shape.properties.map((property) => fieldRow(property, file, selfHolding.has(property))),
    { comment: comment("Whatever has no field of its own.", "\t"), cells: ["ExtraFields", extras, '`json:"-"`'] },
  ];
  return paragraphs(
    struct(name, rows),
    marshaler(name, file.use("codec", "MarshalObject")),
    unmarshaler(name, `\treturn ${file.use("codec", "UnmarshalObject")}(data, r)`),
  );
}

function union(name: string, { variants, discriminator }: UnionShape, file: GoFile): string {
  const rows = [
    ...variants.map((variant) => ({ cells: [`Of${variant.name}`, nilable(variant.type, file)] })),
    {
      comment: comment("A variant that this library does not know.", "\t"),
      cells: ["Unknown", file.use("json", "RawMessage")],
    },
  ];
  const into = (field: string): string => `return ${file.use("codec", "Unmarshal")}(data, &r.${field})`;
  const bestFit = `return ${file.use("codec", "UnmarshalUnion")}(data, r)`;
  const tagged = (key: string): string[] => [
    `*r = ${name}{}`,
    `switch ${file.use("codec", "Tag")}(data, ${quoted(key)}) {`,
    ...variants.flatMap((variant) => [
      `case ${variant.tags.map(quoted).join(", ")}:`,
      `\t${into(`Of${variant.name}`)}`,
    ]),
    ...(variants.some(({ tags }) => tags.includes("")) ? [] : ['case "":', `\t${bestFit}`]),
    "}",
    into("Unknown"),
  ];
  const statements = discriminator === undefined ? [bestFit] : tagged(discriminator);
  return paragraphs(
    struct(name, rows),
    marshaler(name, file.use("codec", "MarshalUnion")),
    unmarshaler(name, statements.map((line) => `\t${line}`).join("\n")),
  );
}

function enumeration(name: string, { base, members }: EnumShape): string {
  const rows = members.map((member) => ({ cells: [member.name, name, `= ${literalText(member.value)}`] }));
  const names = members.map((member) => member.name);
  const cases = names.join(names.join(", ").length > LINE_WIDTH ? ",\n\t\t" : ", ");
  return `type ${name} ${base === "number" ? "float64" : typeOfValues(members.map(({ value }) => value))}

const (
${aligned(rows, "\t")})

// IsKnown reports whether the value is one of the constants. A newer server may send others.
func (r ${name}) IsKnown() bool {
\tswitch r {
\tcase ${cases}:
\t\treturn true
\t}
\treturn false
}`;
}

/** Lists, maps and tuples may hold themselves, which an alias cannot. The rest keep their methods by being aliases. */
function alias(name: string, type: Type, file: GoFile): string {
  const target = goType(type, file);
  if (type.kind === "tuple" && !hasNil(type)) return struct(name, [{ cells: [target] }]);
  return `type ${name} ${["array", "map", "tuple"].includes(type.kind) ? "" : "= "}${target}`;
}
