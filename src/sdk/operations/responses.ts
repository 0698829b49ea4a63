import type { Failure, Result } from "../model/api.js";
import { withoutNull } from "../model/inspect.js";
import type { Type } from "../model/types.js";
import { nullable } from "../schemas/nullability.js";
import type { SchemaReader } from "../schemas/reader.js";
import { BINARY, STRING, UNKNOWN } from "../schemas/scalars.js";
import { itemSite, type Site, variantSite } from "../schemas/site.js";
import { unionOf } from "../schemas/unions.js";
import type { Spec } from "../spec/spec.js";
import { asNode, entriesOf, type Node } from "../spec/values.js";
import { type Media, mediaOf, readContent } from "./content.js";
import { describeContent } from "./descriptions.js";
import type { Operation } from "./operation.js";

interface Answer {
  readonly status: string;
  readonly written: unknown;
  readonly node: Node;
  readonly media: readonly Media[];
}

/** The responses of one operation. */
export class Responses {
  readonly #successes: readonly Answer[];
  readonly #failures: readonly Answer[];
  readonly #onlyRedirects: boolean;
  /** Of all successes. */
  readonly #media: readonly Media[];

  constructor(
    readonly spec: Spec,
    readonly operation: Operation,
  ) {
    const produces = operation.node.produces ?? spec.root.produces;
    const answers = entriesOf(spec.follow(operation.node.responses))
      .filter(([status]) => !status.startsWith("x-"))
      .map(([status, written]): Answer => {
        const node = spec.follow(written);
        return { status: status.replace(/x/g, "X"), written, node, media: mediaOf(spec, node, produces) };
      });
    const withStatus = (pattern: RegExp): Answer[] => answers.filter(({ status }) => pattern.test(status));
    const hasSuccess = withStatus(/^2/).length > 0;
    this.#onlyRedirects = !hasSuccess && withStatus(/^30[12378]/).length > 0;
    this.#successes = withStatus(hasSuccess || this.#onlyRedirects ? /^2/ : /^default$/);
    this.#media = this.#successes.flatMap(({ media }) => media);
    this.#failures = withStatus(/^(?:[45][\dX]{2}|default)$/).filter((answer) => !this.#successes.includes(answer));
    if (answers.length === 0) {
      spec.warn({ node: operation.node }, "This operation has no `responses`, so it returns nothing.");
    }
  }

  /** It answers with JSON, or with a stream if asked to. */
  get streamsOnRequest(): boolean {
    return this.#media.some(({ kind }) => kind === "json") && this.#media.some(isStream);
  }

  get hasLinkHeader(): boolean {
    return this.#successes.some(({ node }) => Object.keys(asNode(node.headers)).some((name) => /^link$/i.test(name)));
  }

  /** The body is a list, or wraps one, or the spec does not say. */
  get looksLikeList(): boolean {
    const schema = this.spec.follow(this.#media[0]?.schema);
    if (schema.properties === undefined) return true;
    const properties = asNode(schema.properties);
    const isList = ({ type, items }: Node): boolean => type === "array" || items !== undefined;
    return !properties.id && Object.values(properties).some((property) => isList(this.spec.follow(property)));
  }

  readResult(reader: SchemaReader, site: Site, wantsStream: boolean): Result {
    const answer = this.#successes.find(({ media }) => media.length > 0);
    const result = this.#readBody(reader, site, wantsStream);
    return answer && result.kind !== "none" ? { ...result, description: describeContent(answer.node) } : result;
  }

  readFailures(reader: SchemaReader, site: Site): Failure[] {
    return this.#failures.flatMap(({ status, written, media }) => {
      const schema = media.find(({ kind }) => kind === "json")?.schema;
      if (schema === undefined) return [];
      return [{ status, type: readContent(reader, written, schema, variantSite(site, status), "error") }];
    });
  }

  #readBody(reader: SchemaReader, site: Site, wantsStream: boolean): Result {
    const options = this.operation.httpMethod === "HEAD" ? [] : this.#media;
    const media = (wantsStream ? options.find(isStream) : options.find(({ kind }) => kind === "json")) ?? options[0];
    // A redirect is followed, to what is nearly always a file.
    if (!media && this.#onlyRedirects) return { kind: "binary", type: BINARY, accept: "*/*", mayBeEmpty: false };
    if (!media) return { kind: "none", type: UNKNOWN, mayBeEmpty: false };
    const { kind, mediaType: accept } = media;
    const mayBeEmpty = this.#successes.some((answer) => answer.media.length === 0);
    if (kind === "json") return { kind, type: this.#readJson(reader, site), accept, mayBeEmpty };
    if (kind === "events" || kind === "lines") {
      return { kind, type: readEvent(reader, media, site), accept, mayBeEmpty: false };
    }
    const anyOffered = [...new Set(options.map(({ mediaType }) => mediaType))].join(", ");
    if (options.every((option) => option.kind === "text" || option.kind === "form")) {
      return { kind: "text", type: STRING, accept: anyOffered, mayBeEmpty };
    }
    return { kind: "binary", type: BINARY, accept: anyOffered, mayBeEmpty: false };
  }

  #readJson(reader: SchemaReader, site: Site): Type {
    const bodies = new Map<string, { status: string; written: unknown; schema: unknown }>();
    for (const { status, written, media } of this.#successes) {
      const schema = media.find(({ kind }) => kind === "json")?.schema;
      const identity = this.#successes.length > 1 ? JSON.stringify(schema, sortedKeys) : "";
      if (schema !== undefined && !bodies.has(identity)) bodies.set(identity, { status, written, schema });
    }
    const variants = [...bodies.values()].map(({ status, written, schema }) => {
      const name = `status ${status}`;
      const type = readContent(reader, written, schema, bodies.size > 1 ? variantSite(site, status) : site, "response");
      return { name, type, tags: [] };
    });
    if (variants.length <= 1) return variants[0]?.type ?? UNKNOWN;
    const notNull = variants.map((variant) => ({ ...variant, type: withoutNull(variant.type) }));
    const union = unionOf(reader, notNull, {}, site);
    return variants.some(({ type }) => type.kind === "nullable") ? nullable(union) : union;
  }
}

function sortedKeys(_: string, value: unknown): unknown {
  if (typeof value === "bigint") return String(value);
  return typeof value === "object" && value !== null && !Array.isArray(value)
    ? Object.fromEntries(entriesOf(value))
    : value;
}

function isStream({ kind }: Media): boolean {
  return kind === "events" || kind === "lines";
}

/** The schema of a stream may be that of one event's data, of the event round it, or of a list of either. */
function readEvent(reader: SchemaReader, media: Media, site: Site): Type {
  const { spec } = reader;
  const whole = spec.follow(media.schema);
  if (media.schema === undefined || whole.format === "binary") return media.kind === "events" ? STRING : UNKNOWN;
  if (whole.type === "string" && media.kind === "lines") return UNKNOWN;
  const event = whole.type === "array" ? whole.items : media.schema;
  const properties = asNode(spec.follow(event).properties);
  const isEnvelope =
    media.kind === "events" &&
    properties.data &&
    Object.keys(properties).every((name) => /^(?:data|event|id|retry)$/.test(name));
  const schema = isEnvelope ? (spec.follow(properties.data).contentSchema ?? properties.data) : event;
  return reader.read({ schema, site: { ...itemSite(site), words: site.words.replace(/response$/, "event") } });
}
