import { quoted } from "../emit/text.js";
import type { Method } from "../model/api.js";
import { argumentsOf, objectOf, spreadDefinition } from "../model/inspect.js";
import type { Definition } from "../model/types.js";
import type { TypeWriter } from "./types.js";

export interface Argument {
  readonly name: string;
  readonly type: string;
  readonly required: boolean;
}

/** A named schema that is the body, if the arguments have its properties under their own names. */
function inheritedBody(method: Method): Definition | undefined {
  const definition = spreadDefinition(method);
  const fields = method.body?.fields ?? [];
  const isUsable = definition && !definition.inline && definition.shape.kind === "object" && fields.length > 0;
  return isUsable && fields.every(({ name, wireName }) => name === wireName) ? definition : undefined;
}

/** The type of the `params` argument. It is declared even where it only renames the body, so that it can grow. */
export function declareParams(method: Method, writer: TypeWriter): string {
  const fields = argumentsOf(method);
  if (fields.length === 0) return "";
  const definition = inheritedBody(method);
  const object = method.body?.fields && objectOf(method.body.type);
  if (!definition || !object) {
    return writer.interface(method.paramsName, fields, object?.additional && "[key: string]: unknown;");
  }
  const omitted = object.properties.filter((property) => !fields.some(({ name }) => name === property.wireName));
  const whole = writer.write({ kind: "named", definition });
  const base =
    omitted.length > 0 ? `Omit<${whole}, ${omitted.map(({ wireName }) => quoted(wireName)).join(" | ")}>` : whole;
  if (method.parameters.length === 0) return `export type ${method.paramsName} = ${base};`;
  return writer.interface(`${method.paramsName} extends ${base}`, method.parameters);
}

/** All but `options`. */
export function argumentList(method: Method, writer: TypeWriter): Argument[] {
  const { body } = method;
  const list: Argument[] = method.pathParameters.map(({ name, type }) => ({
    name,
    type: writer.write(type),
    required: true,
  }));
  const fields = argumentsOf(method);
  const needsParams = fields.some(({ required }) => required);
  if (body && !body.fields) {
    const type = body.encoding === "binary" ? `${writer.write(body.type)} | string` : writer.write(body.type);
    list.push({
      name: "body",
      type: needsParams && !body.required ? `${type} | undefined` : type,
      required: body.required || needsParams,
    });
  }
  if (fields.length > 0) list.push({ name: "params", type: method.paramsName, required: needsParams });
  return list;
}

/** What awaiting the call gives. */
export function resultType({ result }: Method, writer: TypeWriter): string {
  if (result.kind === "none") return "void";
  if (result.kind === "binary") return "Response";
  const type = writer.write(result.type);
  if (result.kind === "events" || result.kind === "lines") return `${writer.core("Stream", "streaming")}<${type}>`;
  return result.mayBeEmpty && type !== "unknown" ? `${type} | undefined` : type;
}

export function returnType(method: Method, writer: TypeWriter): string {
  const result = resultType(method, writer);
  if (!method.pagination) return `${writer.core("APIPromise", "api-promise")}<${result}>`;
  return `${writer.core("PagePromise", "pagination")}<${result}, ${writer.write(method.pagination.itemType)}>`;
}
