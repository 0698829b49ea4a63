import type { Security } from "../../emit/defaults.js";
import { describeFailures, describeMethod } from "../../emit/method-docs.js";
import { paragraphs } from "../../emit/text.js";
import type { Body, Method } from "../../model/api.js";
import { argumentsOf, underlying, withoutNull } from "../../model/inspect.js";
import { struct } from "../source/columns.js";
import { comment, startingWithName, withDeprecation } from "../source/comments.js";
import type { GoFile } from "../source/file.js";
import { marshaler } from "../types/declarations.js";
import { goType, isStruct, nilable } from "../types/expressions.js";
import { fieldRow } from "../types/fields.js";
import { callLiteral, ruleLiteral } from "./call.js";

export function methodSource(method: Method, file: GoFile, usualSecurity: Security): string {
  const { pagination, resource } = method;
  const { returns, through } = resultOf(method, file);
  const lines = [
    `func (s *${resource.typeName}) ${method.name}(${parameterList(method, file)}) ${returns} {`,
    `\tcall := ${callLiteral(method, file, usualSecurity)}`,
    pagination && `\trule := ${ruleLiteral(pagination, file)}`,
    `\treturn ${through}(ctx, s.config, call, ${pagination ? "rule, " : ""}opts)`,
    "}",
  ];
  return docs(method) + lines.filter(Boolean).join("\n");
}

/** The struct of a method's named arguments, if it has any. */
export function paramsSource(method: Method, file: GoFile): string {
  const { paramsName, resource, body } = method;
  const rows = argumentsOf(method).map((field) => fieldRow(field, file));
  if (rows.length === 0) return "";
  return paragraphs(
    comment(`${paramsName} holds the arguments of [${resource.typeName}.${method.name}].`) + struct(paramsName, rows),
    Boolean(body?.fields?.length) && marshaler(paramsName, file.use("codec", "MarshalObject")),
  );
}

export function parameterList(method: Method, file: GoFile): string {
  const { body } = method;
  const parameters = [
    `ctx ${file.use("context", "Context")}`,
    ...method.pathParameters.map(({ name, type }) => `${name} ${goType(withoutNull(type), file)}`),
    body && !body.fields && `body ${bodyType(body, file)}`,
    argumentsOf(method).length > 0 && `params ${method.paramsName}`,
    `opts ...${file.use("option", "RequestOption")}`,
  ];
  return parameters.filter(Boolean).join(", ");
}

function bodyType({ encoding, required, type }: Body, file: GoFile): string {
  if (encoding === "binary") return file.use("io", "Reader");
  return required ? goType(type, file) : nilable(type, file);
}

/** What a method returns, and the function of the runtime that gets it. */
export function resultOf({ result, pagination }: Method, file: GoFile): { returns: string; through: string } {
  const orError = (type: string, through: string): { returns: string; through: string } => ({
    returns: `(${type}, error)`,
    through,
  });
  if (pagination) {
    const types = `[${goType(pagination.itemType, file)}, ${goType(withoutNull(result.type), file)}]`;
    return { returns: `*${file.use("pagination", "Pager")}${types}`, through: file.use("pagination", "New") + types };
  }
  switch (result.kind) {
    case "none":
      return { returns: "error", through: file.use("request", "Send") };
    case "json": {
      const type = result.mayBeEmpty || isStruct(result.type) ? nilable(result.type, file) : goType(result.type, file);
      return orError(type, `${file.use("request", "JSON")}[${type}]`);
    }
    case "text":
      return orError("string", file.use("request", "Text"));
    case "binary":
      return orError(`*${file.use("http", "Response")}`, file.use("request", "Open"));
    case "events":
    case "lines": {
      const type = underlying(result.type).kind === "string" ? "string" : goType(result.type, file);
      const reader = file.use("streaming", result.kind === "events" ? "Events" : "Lines");
      return orError(`*${file.use("streaming", "Stream")}[${type}]`, `${reader}[${type}]`);
    }
  }
}

function docs(method: Method): string {
  const { docsUrl, result, body } = method;
  const positional = [...method.pathParameters, ...(body && !body.fields ? [{ ...body, name: "body" }] : [])];
  const text = paragraphs(
    startingWithName(method.name, describeMethod(method), `${method.name} calls ${method.httpMethod} ${method.path}.`),
    ...positional.map((argument) => argument.description && `${argument.name}: ${argument.description}`),
    result.description && `Returns: ${result.description}`,
    result.kind === "binary" && "The caller must close the body of the response.",
    result.kind === "json" && result.mayBeEmpty && "The result is nil if the API answers without a body.",
    describeFailures(method, (name) => `[${name}]`),
    docsUrl && `See ${docsUrl}`,
  );
  return comment(withDeprecation(text, method));
}
