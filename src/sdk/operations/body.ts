import type { Body, FieldEncoding, Method } from "../model/api.js";
import { objectOf, underlying } from "../model/inspect.js";
import { hasStructure } from "../schemas/keywords.js";
import type { SchemaReader } from "../schemas/reader.js";
import { BINARY, holdsRawBytes, STRING } from "../schemas/scalars.js";
import type { Site } from "../schemas/site.js";
import type { Spec } from "../spec/spec.js";
import { asNode, asText, asTexts, entriesOf, isTrue, type Node } from "../spec/values.js";
import { type Media, mediaOf, readContent } from "./content.js";
import { describeContent } from "./descriptions.js";
import type { Operation } from "./operation.js";
import { type DeclaredParameter, serializationOf } from "./parameters.js";

const FORM = "application/x-www-form-urlencoded";
const MULTIPART = "multipart/form-data";

export function readBody(
  reader: SchemaReader,
  operation: Operation,
  declared: readonly DeclaredParameter[],
  site: Site,
): Body | undefined {
  const { spec } = reader;
  const consumes = operation.node.consumes ?? spec.root.consumes;
  const written = writtenBody(spec, operation, declared, consumes);
  const holder = spec.follow(written);
  const media = preferred(spec, mediaOf(spec, holder, consumes));
  if (!media) return undefined;
  // Such a body has no agreed meaning, and many specs declare an empty one by mistake.
  const isRead = operation.httpMethod === "GET" || operation.httpMethod === "HEAD";
  if (isRead && !hasStructure(spec.follow(media.schema))) return undefined;
  if (isRead) {
    const message = `Many clients, \`fetch\` among them, cannot send a body with ${operation.httpMethod}, so it was made optional.`;
    spec.warn({ node: operation.node, key: "requestBody" }, message);
  }
  const isRequired = isTrue(holder.required) || (holder.required === undefined && statesRequired(spec, media));
  const encoding = media.kind === "events" || media.kind === "lines" ? "binary" : media.kind;
  const rawType = encoding === "text" ? STRING : BINARY;
  const isRaw = encoding === "text" || encoding === "binary";
  return {
    encoding,
    contentType: media.mediaType.includes("*") ? "application/octet-stream" : media.mediaType,
    type: isRaw ? rawType : readContent(reader, written, media.schema, site, "request"),
    required: isRequired && !isRead,
    description: describeContent(holder),
    fieldEncodings: encoding === "form" || encoding === "multipart" ? fieldEncodings(spec, media) : [],
  };
}

/** A request has one body, but Swagger 2's parameters can declare more. */
function writtenBody(
  spec: Spec,
  { node }: Operation,
  declared: readonly DeclaredParameter[],
  consumes: unknown,
): unknown {
  const inBody = declared.filter((parameter) => parameter.in === "body");
  const chosen = node.requestBody ?? inBody[0]?.node;
  if (chosen === undefined) return formBody(declared, consumes);
  for (const parameter of [...inBody, ...declared.filter((other) => other.in === "formData")]) {
    if (parameter.node === chosen) continue;
    spec.warn({ node: parameter.node }, `The operation already has a body, so \`${parameter.name}\` was left out.`);
  }
  return chosen;
}

/** Most authors leave out `required: true`. They mean it unless the body is an object that may be empty. */
function statesRequired(spec: Spec, { schema }: Media): boolean {
  const { required, properties, type } = spec.follow(schema);
  return asTexts(required).length > 0 || (properties === undefined && type !== "object");
}

/** Only a multipart body can carry files, so it comes first if it has any. */
function preferred(spec: Spec, options: readonly Media[]): Media | undefined {
  const isFile = (schema: unknown): boolean => {
    const property = spec.follow(schema);
    return [property, spec.follow(property.items)].some(
      (value) => value.format === "binary" || value.type === "file" || holdsRawBytes([value]),
    );
  };
  const multipart = options.find(({ kind }) => kind === "multipart");
  const hasFiles = multipart && Object.values(asNode(spec.follow(multipart.schema).properties)).some(isFile);
  return hasFiles ? multipart : options[0];
}

/** Swagger 2's form fields, as OpenAPI 3 would write them. */
function formBody(declared: readonly DeclaredParameter[], consumes: unknown): Node | undefined {
  const fields = declared.filter((parameter) => parameter.in === "formData");
  if (fields.length === 0) return undefined;
  const types = asTexts(consumes).join();
  const hasFile = fields.some(({ node }) => node.type === "file" || asNode(node.items).type === "file");
  const mediaType = hasFile || (types.includes(MULTIPART) && !types.includes(FORM)) ? MULTIPART : FORM;
  const required = fields.filter(({ node }) => isTrue(node.required)).map(({ name }) => name);
  const properties = Object.fromEntries(
    fields.map(({ name, node }) => [name, node.schema ?? { ...node, required: [] }]),
  );
  const encoding = Object.fromEntries(
    fields.filter(({ node }) => node.type === "array").map(({ name, node }) => [name, node]),
  );
  return { content: { [mediaType]: { schema: { type: "object", properties, required }, encoding } } };
}

function fieldEncodings(spec: Spec, { encoding }: Media): FieldEncoding[] {
  return entriesOf(encoding).map(([wireName, written]) => {
    const node = asNode(written);
    const contentType = asText(node.contentType)?.trim();
    const isOneType = contentType !== undefined && /^[\w.+-]+\/[\w.+-]+(?:;[ -+\--~]*)?$/.test(contentType);
    return { wireName, contentType: isOneType ? contentType : undefined, ...serializationOf(spec, node, "query") };
  });
}

/** Makes arguments of a plain object's properties. Types must be final by now. */
export function spreadBody({ body }: Method): void {
  const object = body && objectOf(body.type);
  if (!body || !object || (object.additional && object.additional.kind !== "unknown")) return;
  // Arguments cannot say "all of these, or no body at all".
  if (!body.required && object.properties.some(({ required }) => required)) return;
  body.fields = object.properties.map(({ access: _, ...field }) => ({ ...field, name: field.wireName }));
}

/** Takes away the argument that chooses between JSON and a stream, since the choice of method does that. */
export function claimStreamSwitch(method: Method, isStream: boolean): void {
  const { body, parameters } = method;
  const field = [...(body?.fields ?? []), ...parameters.filter((parameter) => parameter.in === "query")].find(
    ({ wireName, type }) => /^stream(?:ing)?$/.test(wireName) && underlying(type).kind === "boolean",
  );
  if (!field) return;
  if (isStream) method.streamSwitch = { in: "in" in field ? "query" : "body", wireName: field.wireName };
  if (body?.fields) body.fields = body.fields.filter((other) => other !== field);
  method.parameters = parameters.filter((other) => other !== field);
}
