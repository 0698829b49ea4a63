import { underlying } from "../model/inspect.js";
import type { Field, Literal, Property, Type } from "../model/types.js";
import { compareText } from "../naming/words.js";
import { SpecFault } from "../spec/problems.js";
import type { Spec } from "../spec/spec.js";
import { asList, asNode, asProse, asTexts, isNode, isTrue, type Node } from "../spec/values.js";
import type { Blend, Part } from "./blend.js";
import { DESCRIBING_KEYWORDS, descriptionOf } from "./descriptions.js";
import { isReference, schemaAt } from "./keywords.js";
import type { SchemaReader } from "./reader.js";
import { lastStated, literalOf, simpleType } from "./scalars.js";
import { propertySite, type Site, type Source } from "./site.js";

/** What the schemas of a property say about it, beside its type. */
interface Remarks {
  required: boolean;
  description: string | undefined;
  /** The last of the schemas that may say more than its description does. */
  describing: Node | undefined;
  deprecated: boolean;
  default: unknown;
  access: Property["access"];
}

export function propertyNames(spec: Spec, schema: Node): string[] {
  const { properties } = schema;
  if (isNode(properties)) return Object.keys(isReference(properties) ? spec.follow(properties) : properties);
  if (properties === undefined || properties === null || (Array.isArray(properties) && properties.length === 0)) {
    return [];
  }
  const remedy = "Write each property as `name: { type: string }`.";
  throw new SpecFault({ node: schema, key: "properties" }, "`properties` must be a mapping.", remedy);
}

export function readProperties(reader: SchemaReader, blend: Blend, site: Site): Property[] {
  const { spec } = reader;
  const required = new Set<string>();
  const holders: Part[] = [];
  for (const part of blend.parts) {
    if (part.schema.required !== true) for (const name of asTexts(part.schema.required)) required.add(name);
    if (part.schema.properties) holders.push({ schema: spec.follow(part.schema.properties), site: part.site });
  }
  const [only] = holders;
  const names =
    only && holders.length === 1
      ? Object.keys(only.schema)
      : [...new Set(holders.flatMap(({ schema }) => Object.keys(schema)))];
  const properties: Property[] = [];
  for (const name of names.sort()) {
    const own = holders.length === 1 ? holders : holders.filter(({ schema }) => Object.hasOwn(schema, name));
    const property = readProperty(reader, name, own, site, required.delete(name));
    if (property) properties.push(property);
  }
  const [unlisted] = required;
  if (unlisted !== undefined) noteUnlisted(reader, blend, site, unlisted);
  return properties.sort(byImportance);
}

/** It is often a misspelling, and callers have no field to give it in. */
function noteUnlisted(reader: SchemaReader, { schemas }: Blend, site: Site, name: string): void {
  const node = schemas.find((schema) => asTexts(schema.required).includes(name));
  if (!node || lastStated(schemas, "additionalProperties")) return;
  const message = `\`${name}\` is required, but is not among the \`properties\`, so there is no field for it.`;
  reader.warningsIfSent.set(site.key, { node, key: "required", message });
}

/** `holders` are the `properties` mappings that have it. A property whose schema is `false` cannot be there. */
function readProperty(
  reader: SchemaReader,
  name: string,
  holders: readonly Part[],
  site: Site,
  required: boolean,
): Property | undefined {
  const remarks: Remarks = {
    required,
    description: undefined,
    describing: undefined,
    deprecated: false,
    default: undefined,
    access: undefined,
  };
  let schema: unknown;
  for (const holder of holders) {
    schema = schemaAt(reader.spec, holder.schema, name);
    if (schema === false) return undefined;
    addRemarks(reader.spec, asNode(schema), remarks);
  }
  const type =
    (holders.length === 1 && simpleType(schema)) ||
    reader.readAll(sourcesOf(reader.spec, name, holders), propertySite(site, name));
  const { description, describing, deprecated, access } = remarks;
  return {
    name,
    wireName: name,
    type,
    required: remarks.required,
    description: describing ? descriptionOf(describing, name, description) : description,
    deprecated,
    default: defaultOf(remarks.default, type),
    access,
  };
}

function sourcesOf(spec: Spec, name: string, holders: readonly Part[]): Source[] {
  return holders.map(({ schema, site }) => ({ schema: schemaAt(spec, schema, name), site: propertySite(site, name) }));
}

/** Goes by the keys that a schema has: that is several times quicker than asking for each that it might have. */
function addRemarks(spec: Spec, schema: Node, remarks: Remarks): void {
  if (schema.allOf) for (const member of asList(schema.allOf)) addRemarks(spec, asNode(member), remarks);
  for (const key in schema) {
    switch (key) {
      case "type":
        break;
      case "description":
        remarks.description = asProse(schema[key]) ?? remarks.description;
        break;
      case "default":
        remarks.default = schema[key];
        break;
      case "deprecated":
        remarks.deprecated = isTrue(schema[key]);
        break;
      case "$ref":
      case "readOnly":
      case "writeOnly":
        remarks.access = accessOf(spec, schema) ?? remarks.access;
        break;
      case "required":
        remarks.required = isMarkedRequired(spec, schema) || remarks.required;
        break;
      default:
        if (DESCRIBING_KEYWORDS.has(key)) remarks.describing = schema;
    }
  }
}

function isMarkedRequired(spec: Spec, schema: Node): boolean {
  if (schema.required !== true) return false;
  const message = "`required` belongs in a list beside `properties`; this was taken to be required.";
  spec.warn({ node: schema, key: "required" }, message);
  return true;
}

function accessOf(spec: Spec, schema: Node): Property["access"] {
  const target = isReference(schema) ? spec.follow(schema) : schema;
  if (isTrue(schema.readOnly ?? target.readOnly)) return "read";
  return isTrue(schema.writeOnly ?? target.writeOnly) ? "write" : undefined;
}

export function defaultOf(written: unknown, type: Type): Literal | undefined {
  return written === undefined ? undefined : literalOf(written, underlying(type).kind);
}

/** What is required comes first, and in each part the id. */
export function byImportance(first: Field, second: Field): number {
  return rankOf(first) - rankOf(second) || compareText(first.wireName, second.wireName);
}

function rankOf({ wireName, required }: Field): number {
  return (required ? 0 : 2) + (wireName === "id" ? 0 : 1);
}
