import { sampleText } from "../emit/examples.js";
import { literalText, quoted } from "../emit/text.js";
import type { Method } from "../model/api.js";
import { argumentsOf, callPath, shapeOf, underlying, withoutNull } from "../model/inspect.js";
import type { Field, Type } from "../model/types.js";
import { literal, tallLiteral } from "./source/columns.js";
import type { GoFile } from "./source/file.js";
import { goType, hasNil, isStruct } from "./types/expressions.js";

const EXAMPLE_DEPTH = 3;

/** A call with its required arguments, as a user would write it. An upload reads from a variable named `file`. */
export function exampleCall(method: Method, file: GoFile, option?: string): string {
  const { body } = method;
  const fields = argumentsOf(method);
  const wholeBody = (): string | undefined => {
    if (!body || body.fields) return undefined;
    if (body.encoding === "binary") return "file";
    return body.required ? sample(body.type, "body", file, 0) : "nil";
  };
  const args = [
    "ctx",
    ...method.pathParameters.map(({ type, name }) => sample(withoutNull(type), name, file, 0)),
    wholeBody(),
    fields.length > 0 && tallLiteral(file.qualifier + method.paramsName, sampleFields(fields, file, 0), ""),
    option,
  ];
  return `client.${callPath(method)}(${args.filter(Boolean).join(", ")})`;
}

function sampleFields(fields: readonly Field[], file: GoFile, depth: number): Record<string, string> {
  const shown = fields.filter(({ required, type }) => required || type.kind === "binary");
  return Object.fromEntries(
    shown.map(({ name, type, wireName, required }) => [
      name,
      (required ? "" : "&") + sample(type, wireName, file, depth),
    ]),
  );
}

function sample(type: Type, name: string, file: GoFile, depth: number): string {
  if (type.kind === "nullable") return "nil";
  const shape = shapeOf(type);
  const value = underlying(type);
  const spelled = goType(type, file);
  if (shape?.kind === "enum") return file.qualifier + shape.members[0]?.name;
  if (isStruct(type) && depth >= EXAMPLE_DEPTH) return `${spelled}{}`;
  if (shape?.kind === "object") return literal(spelled, sampleFields(shape.properties, file, depth + 1));
  if (shape?.kind === "union" && shape.variants[0]) {
    const [variant] = shape.variants;
    return literal(spelled, {
      [`Of${variant.name}`]: pointerTo(variant.type, sample(variant.type, name, file, depth + 1), file),
    });
  }
  switch (value.kind) {
    case "string":
      return value.format === "date-time" ? "time.Now()" : quoted(sampleText(name, value.format));
    case "literal":
      return literalText(value.value);
    case "integer":
    case "number":
      return "1";
    case "boolean":
      return "true";
    case "binary":
      return `${spelled}{Content: file}`;
    case "array":
      return `${spelled}{${depth < EXAMPLE_DEPTH ? sample(value.items, name, file, depth + 1) : ""}}`;
    case "unknown":
    case "null":
      return "nil";
    default:
      return `${spelled}{}`;
  }
}

function pointerTo(type: Type, value: string, file: GoFile): string {
  if (hasNil(type)) return value;
  if (value.endsWith("}")) return `&${value}`;
  const spelled = goType(type, file);
  return spelled === "string" ? `${file.qualifier}String(${value})` : `${file.qualifier}Ptr[${spelled}](${value})`;
}
