// The literals that describe a method's request to the runtime.

import { capitalized } from "../../../wording.js";
import { hasDefaultStyle, isSameSecurity, type Security, securityOf } from "../../emit/defaults.js";
import { quoted } from "../../emit/text.js";
import type { Body, Method, Pagination, PropertyPath } from "../../model/api.js";
import { literal, tallLiteral } from "../source/columns.js";
import type { GoFile } from "../source/file.js";
import { styleTag } from "../types/fields.js";

const ENCODINGS = { json: undefined, form: "Form", multipart: "Multipart", binary: "Raw", text: "Raw" } as const;
const USUAL_TYPES = {
  json: "application/json",
  form: "application/x-www-form-urlencoded",
  multipart: "multipart/form-data",
  binary: "application/octet-stream",
  text: "text/plain",
} as const;

export function callLiteral(method: Method, file: GoFile, usualSecurity: Security): string {
  const { pathParameters, streamSwitch, result, body } = method;
  const values = file.use("request", "Values");
  const switched = (place: string): string | false =>
    streamSwitch?.in === place && `${values}{${quoted(streamSwitch.wireName)}: true}`;
  const styled = pathParameters.filter((parameter) => !hasDefaultStyle(parameter));
  const accept = result.accept ?? "*/*";
  const security = securityOf(method);
  const entries = {
    Method: file.use("http", `Method${capitalized(method.httpMethod.toLowerCase())}`),
    Path: quoted(method.path),
    PathValues: mapLiteral(
      values,
      pathParameters.map(({ wireName, name }) => [wireName, name]),
    ),
    PathStyles: mapLiteral(
      "map[string]string",
      styled.map((parameter) => [parameter.wireName, quoted(styleTag(parameter))]),
    ),
    Params: method.parameters.length > 0 && "params",
    Body: body && bodyLiteral(body, file),
    Query: switched("query"),
    BodyFields: switched("body"),
    Accept: result.kind !== "none" && accept !== "application/json" && quoted(accept),
    Server: method.server && quoted(method.server),
    Security: !isSameSecurity(security, usualSecurity) && securityLiteral(security, file),
    IdempotencyHeader: method.idempotencyHeader && quoted(method.idempotencyHeader),
  };
  return tallLiteral(file.use("request", "Call"), entries, "\t");
}

export function securityLiteral(security: Security, file: GoFile): string {
  return `${file.use("request", "Security")}{${security.map((ids) => `{${ids.map(quoted).join(", ")}}`).join(", ")}}`;
}

function mapLiteral(type: string, entries: readonly (readonly [string, string])[]): string | false {
  return entries.length > 0 && `${type}{${entries.map(([key, value]) => `${quoted(key)}: ${value}`).join(", ")}}`;
}

function bodyLiteral(body: Body, file: GoFile): string {
  const encoding = ENCODINGS[body.encoding];
  const fields = body.fieldEncodings.flatMap((field): [string, string][] => {
    const setting = body.encoding === "form" ? styleTag(field) : field.contentType;
    return setting ? [[field.wireName, quoted(setting)]] : [];
  });
  const spread = body.fields?.length ? "params" : `${file.use("request", "Values")}{}`;
  return literal(`&${file.use("request", "Body")}`, {
    Value: body.fields ? spread : "body",
    Encoding: encoding && file.use("request", encoding),
    ContentType: body.contentType !== USUAL_TYPES[body.encoding] && quoted(body.contentType),
    Optional: !body.required && "true",
    Fields: mapLiteral("map[string]string", fields),
  });
}

export function ruleLiteral(pagination: Pagination, file: GoFile): string {
  const keys = (path: PropertyPath | undefined): string | undefined =>
    path && `${file.use("paging", "Keys")}{${path.map(({ wireName }) => quoted(wireName)).join(", ")}}`;
  const turn = (): string => {
    if (pagination.style === "link") return literal(file.use("paging", "Link"), { Next: keys(pagination.next) });
    const { wireName, in: place } = pagination.argument;
    const Argument = literal(file.use("paging", "Argument"), {
      Name: quoted(wireName),
      InBody: place === "body" && "true",
    });
    const kind = (name: string, entries: Record<string, string | false | undefined>): string =>
      tallLiteral(file.use("paging", name), { Argument, ...entries }, "\t\t");
    switch (pagination.style) {
      case "cursor":
        return kind("Cursor", {
          Next: keys(pagination.next),
          FromLastItem: pagination.from === "lastItem" && "true",
          Backward: pagination.backward && quoted(pagination.backward),
        });
      case "page":
        return kind("Number", { First: String(pagination.first), TotalPages: keys(pagination.totalPages) });
      case "offset":
        return kind("Offset", { Total: keys(pagination.total) });
    }
  };
  const entries = { Items: keys(pagination.items), HasMore: keys(pagination.hasMore), Turn: turn() };
  return tallLiteral(file.use("paging", "Rule"), entries, "\t");
}
