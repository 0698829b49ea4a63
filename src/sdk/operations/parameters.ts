import { isDeepStrictEqual } from "node:util";
import type { Parameter, Serialization, Style } from "../model/api.js";
import { withoutNull } from "../model/inspect.js";
import { descriptionOf } from "../schemas/descriptions.js";
import { isReference, schemaAt } from "../schemas/keywords.js";
import { byImportance, defaultOf } from "../schemas/properties.js";
import type { SchemaReader } from "../schemas/reader.js";
import { STRING, UNKNOWN } from "../schemas/scalars.js";
import { propertySite, type Site } from "../schemas/site.js";
import { SpecFault } from "../spec/problems.js";
import type { Spec } from "../spec/spec.js";
import { asNode, asProse, asText, entriesOf, isNode, isTrue, type Node } from "../spec/values.js";
import { type Operation, parameterNamesIn } from "./operation.js";

const LOCATIONS = ["path", "query", "header", "cookie", "body", "formData"] as const;
const STYLES: Readonly<Record<Parameter["in"], readonly Style[]>> = {
  path: ["simple", "label", "matrix"],
  query: ["form", "spaceDelimited", "pipeDelimited", "deepObject"],
  header: ["simple"],
  cookie: ["form"],
};
const COLLECTION_STYLES: Readonly<Record<string, Style>> = {
  ssv: "spaceDelimited",
  pipes: "pipeDelimited",
  tsv: "tabDelimited",
};
/** The runtime sets these. */
const OWN_HEADERS = /^(?:accept|content-type|content-length|host)$/i;

/** A parameter as the spec has it. Swagger 2 also has bodies and form fields among them. */
export interface DeclaredParameter {
  readonly name: string;
  readonly in: (typeof LOCATIONS)[number];
  readonly node: Node;
}

/** An operation's own parameters, and those of its path that it does not replace. */
export function declaredParameters(spec: Spec, { node, pathItem }: Operation): DeclaredParameter[] {
  return [...new Map([...parametersOf(spec, pathItem), ...parametersOf(spec, node)]).values()];
}

/** By place and name. */
function parametersOf(spec: Spec, { parameters }: Node): Map<string, DeclaredParameter> {
  if (isNode(parameters) && !isReference(parameters) && Object.keys(parameters).length > 0) {
    throw new SpecFault({ node: parameters }, "`parameters` must be a list.", "Start each one with `- `.");
  }
  const declared = new Map<string, DeclaredParameter>();
  for (const written of spec.followList(parameters).filter(isNode)) {
    const parameter = declaredParameter(spec, spec.follow(written));
    const key = `${parameter.in} ${parameter.in === "header" ? parameter.name.toLowerCase() : parameter.name}`;
    if (declared.has(key) && !isDeepStrictEqual(declared.get(key)?.node, parameter.node)) {
      spec.warn({ node: written }, `The parameter \`${parameter.name}\` is listed twice; this one was taken.`);
    }
    declared.set(key, parameter);
  }
  return declared;
}

function declaredParameter(spec: Spec, node: Node): DeclaredParameter {
  const name = asText(node.name);
  const location = LOCATIONS.find((known) => known.toLowerCase() === asText(node.in)?.toLowerCase());
  if (!location) {
    const reason = `The parameter \`${name ?? ""}\` does not say where it goes.`;
    throw new SpecFault({ node, key: "in" }, reason, "Set `in` to `path`, `query`, `header` or `cookie`.");
  }
  if (name === undefined && location !== "body") throw new SpecFault({ node }, "This parameter has no `name`.");
  if (!spec.isSwagger && (location === "body" || location === "formData")) {
    spec.warn({ node, key: "in" }, `\`in: ${location}\` is Swagger 2; it was read as the \`requestBody\`.`);
  }
  return { name: name ?? "body", in: location, node };
}

/** The path as the model has it: from a slash, with no fragment, and with braces only round parameters. */
export function normalPath(path: string): string {
  const escaped = path
    .replace(/#.*/s, "")
    .replace(/\{[^{}]+\}|[{}\p{Cc}]/gu, (text) => (text.length > 1 ? text : encodeURIComponent(text)));
  return escaped.startsWith("/") ? escaped : `/${escaped}`;
}

export function readPathParameters(
  reader: SchemaReader,
  operation: Operation,
  declared: readonly DeclaredParameter[],
  site: Site,
): Parameter[] {
  const names = parameterNamesIn(normalPath(operation.path));
  const bareNames = names.map(withoutWildcard);
  const inPath = declared.filter((parameter) => parameter.in === "path");
  for (const { name, node } of inPath) {
    if (bareNames.includes(withoutWildcard(name))) continue;
    reader.spec.warn({ node }, `The path \`${operation.path}\` has no \`{${name}}\`, so that parameter was left out.`);
  }
  return names.map((name) => {
    const bare = withoutWildcard(name);
    const node = inPath.find((parameter) => withoutWildcard(parameter.name) === bare)?.node;
    if (!node) {
      const message = `The path parameter \`${name}\` is not declared; it was taken to be a string.`;
      reader.spec.warn({ node: operation.node }, message);
    }
    const parameter = readParameter(reader, name, "path", node ?? { type: "string" }, site);
    const allowReserved = parameter.allowReserved || bare !== name;
    return { ...parameter, type: withoutNull(parameter.type), required: true, allowReserved };
  });
}

/** `{+path}`, `{path+}` and `{path*}` are ways to say that a value may hold slashes. */
function withoutWildcard(name: string): string {
  return name.replace(/^\+|[+*]$/, "");
}

/** The query, header and cookie parameters, but for those that `isCredential` says the client sends. */
export function readOtherParameters(
  reader: SchemaReader,
  declared: readonly DeclaredParameter[],
  site: Site,
  isCredential: (parameter: DeclaredParameter) => boolean,
): Parameter[] {
  const parameters = declared.flatMap((parameter) => {
    const { name, in: location, node } = parameter;
    if (location === "path" || location === "body" || location === "formData" || isCredential(parameter)) return [];
    return location === "header" && OWN_HEADERS.test(name) ? [] : [readParameter(reader, name, location, node, site)];
  });
  return parameters.sort(byImportance);
}

function readParameter(
  reader: SchemaReader,
  name: string,
  location: Parameter["in"],
  node: Node,
  site: Site,
): Parameter {
  const [mediaType = "", media] = entriesOf(node.content)[0] ?? [];
  // In Swagger 2 a parameter is its own schema.
  const schema = schemaAt(reader.spec, node, "schema") ?? asNode(media).schema ?? node;
  const stated = reader.read({ schema, site: propertySite({ ...site, key: `${site.key} ${location}` }, name) });
  const type = stated === UNKNOWN && schema === node ? STRING : stated;
  const { default: fallback, minimum } = asNode(schema);
  const isJson = mediaType.includes("json");
  return {
    name,
    wireName: name,
    in: location,
    type,
    required: isTrue(node.required),
    description: descriptionOf(asNode(schema), name, asProse(node.description)),
    deprecated: isTrue(node.deprecated),
    default: defaultOf(fallback, type),
    minimum: typeof minimum === "number" ? minimum : undefined,
    allowReserved: isTrue(node.allowReserved ?? node["x-multi-segment"] ?? node["x-ms-skip-url-encoding"]),
    ...(isJson ? { style: "json", explode: false } : serializationOf(reader.spec, node, location)),
  };
}

/** Of a parameter, or of a form field, which is written as a query parameter is. */
export function serializationOf(spec: Spec, node: Node, location: Parameter["in"]): Serialization {
  const [usual = "form"] = STYLES[location];
  if (spec.isSwagger || node.collectionFormat !== undefined) {
    const format = asText(node.collectionFormat) ?? "csv";
    const style = Object.hasOwn(COLLECTION_STYLES, format) ? COLLECTION_STYLES[format] : undefined;
    return { style: style ?? usual, explode: usual === "form" && (format === "multi" || node.type !== "array") };
  }
  const style = STYLES[location].find((known) => known === (node.style ?? usual));
  if (!style) {
    spec.warn({ node, key: "style" }, `A ${location} parameter cannot have this style; it was read as \`${usual}\`.`);
  }
  const explodesByDefault = (style ?? usual) === "form" || style === "deepObject";
  return { style: style ?? usual, explode: node.explode === undefined ? explodesByDefault : isTrue(node.explode) };
}
