// The media types of a request or a response, in one form for Swagger 2 and OpenAPI 3.

import type { Type } from "../model/types.js";
import { givesType, isReference, schemaAt } from "../schemas/keywords.js";
import type { SchemaReader } from "../schemas/reader.js";
import type { Site } from "../schemas/site.js";
import type { Spec } from "../spec/spec.js";
import { asNode, asTexts, entriesOf, type Node } from "../spec/values.js";

type MediaKind = "json" | "form" | "multipart" | "events" | "lines" | "text" | "binary";

export interface Media {
  readonly mediaType: string;
  readonly kind: MediaKind;
  readonly schema: unknown;
  readonly encoding: Node;
}

/** In order of preference. */
const KINDS: readonly (readonly [MediaKind, RegExp])[] = [
  ["json", /^application\/json$/],
  ["lines", /[/+-](?:nd-?json|jsonl|json-?lines|stream\+json)$/],
  ["json", /^(?!.*json-seq).*[/+.-]json(?:-[\d.]+)?$/],
  ["form", /^application\/x-www-form-urlencoded$/],
  ["multipart", /^multipart\/form-data$/],
  ["events", /^text\/event-stream$/],
  ["text", /^text\/|[/+](?:xml|ya?ml|x-yaml|jwt|graphql)$/],
  ["binary", /^/],
];

/** The best first. `swaggerTypes` is the `consumes` or `produces` that applies. */
export function mediaOf(spec: Spec, holder: Node, swaggerTypes: unknown): Media[] {
  const ranked = contentOf(spec, holder, swaggerTypes).map(([mediaType, written]) => {
    const media = spec.follow(written);
    // A reference straight under the media type is a common slip for one under `schema`.
    const isMisplaced = isReference(written) && media.schema === undefined && givesType(media);
    if (isMisplaced) spec.warn({ node: written, key: "$ref" }, "This `$ref` belongs under `schema`, and was read so.");
    const schema = isMisplaced ? written : (media.itemSchema ?? schemaAt(spec, media, "schema"));
    return classified(spec, mediaType, schema, asNode(media.encoding));
  });
  return ranked.sort((first, second) => first.rank - second.rank);
}

/** In Swagger 2 the holder has the schema itself, for all of its media types. */
function contentOf(spec: Spec, holder: Node, swaggerTypes: unknown): [mediaType: string, media: unknown][] {
  if (holder.content !== undefined || holder.schema === undefined) return entriesOf(holder.content);
  if (!spec.isSwagger && holder.in === undefined) {
    spec.warn(
      { node: holder, key: "schema" },
      "This `schema` belongs under `content` and a media type, and was read so.",
    );
  }
  const listed = asTexts(swaggerTypes).sort();
  return (listed.length > 0 ? listed : ["application/json"]).map((mediaType) => [mediaType, holder]);
}

function classified(spec: Spec, written: string, schema: unknown, encoding: Node): Media & { rank: number } {
  const { type, format } = spec.follow(schema);
  const isFile = type === "file" || format === "binary";
  const mediaType = concreteType(written.replace(/[^ -~]/g, "").trim(), isFile || schema === undefined, type);
  const essence = mediaType.toLowerCase().replace(/\s*;.*/, "");
  const rank = KINDS.findIndex(([, pattern]) => pattern.test(essence));
  const kind = KINDS[rank]?.[0] ?? "binary";
  const isStream = kind === "events" || kind === "lines";
  return { mediaType, kind: isFile && !isStream ? "binary" : kind, schema, encoding, rank };
}

/** What a range such as `*\/*` comes down to, going by the schema. */
function concreteType(mediaType: string, isRaw: boolean, type: unknown): string {
  if (!/^(?:\*\/\*|application\/\*(?:\+json)?|[^/]*)$/.test(mediaType)) return mediaType;
  if (isRaw) return "application/octet-stream";
  return type === "string" ? "text/plain" : "application/json";
}

/**
 * The type of a body. `holder` is the request body or response as written: if that is a reference, an object in it is
 * named once, after it, and not once for each operation.
 */
export function readContent(reader: SchemaReader, holder: unknown, schema: unknown, site: Site, role: string): Type {
  const { properties, allOf } = asNode(schema);
  if (!isReference(holder) || !(properties || allOf)) return reader.read({ schema, site });
  const { key, trail } = reader.spec.target(holder);
  const name = trail.at(-1) ?? "";
  const words = new RegExp(`${role}|body|error`, "i").test(name) ? name : `${name} ${role}`;
  return reader.catalog.declare({ key: `${key} schema`, trail: [words], value: schema, isComponent: false }).type;
}
