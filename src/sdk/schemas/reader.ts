import { withoutNull } from "../model/inspect.js";
import type { Home, Literal, Type } from "../model/types.js";
import type { Warning } from "../spec/problems.js";
import { tooInvolved } from "../spec/reference-faults.js";
import { MAX_DEPTH } from "../spec/refusals.js";
import type { Spec } from "../spec/spec.js";
import { asList, asNode, isNode, type Node } from "../spec/values.js";
import { Blend } from "./blend.js";
import { Catalog, type Declaration } from "./catalog.js";
import { readChoice } from "./choices.js";
import { readList, readObject } from "./containers.js";
import { Families } from "./families.js";
import { addsRequired, givesType, hasStructure, isReference, type JsonType } from "./keywords.js";
import { Nullability, nullable } from "./nullability.js";
import { allowedValues, byKind, enumShape, scalarType, simpleType, UNKNOWN } from "./scalars.js";
import { type Site, type Source, variantSite } from "./site.js";
import { unionOf } from "./unions.js";
import type { VariantLabels } from "./variant-labels.js";

/** Turns schemas into types. Call `catalog.drain` before looking inside a definition. */
export class SchemaReader {
  readonly catalog: Catalog;
  /** What is worth a warning only if the type with that key turns out to be sent. */
  readonly warningsIfSent = new Map<string, Warning>();
  readonly #nullability: Nullability;
  readonly #families: Families;
  readonly #overlaps = new Map<Home, Map<string, Type>>();
  #depth = 0;

  constructor(
    readonly spec: Spec,
    readonly variantLabels: VariantLabels,
  ) {
    this.catalog = new Catalog(spec, (declaration) => this.#readDeclaration(declaration));
    this.#nullability = new Nullability(spec);
    this.#families = new Families(this);
    this.catalog.declareComponents();
  }

  read(source: Source): Type {
    const simple = simpleType(source.schema);
    if (simple) return simple;
    const type = this.readWithoutNull(source);
    return this.#nullability.allows(source.schema) ? nullable(type) : type;
  }

  /** The type of a value that several parts of a blend describe. A definition that it needs goes at `site`. */
  readAll(sources: readonly Source[], site: Site): Type {
    const [first] = sources;
    if (!first) return UNKNOWN;
    if (sources.length === 1) return this.read(first);
    const type = this.#readOverlapping(sources, site);
    return this.#nullability.allAllow(sources.map(({ schema }) => schema)) ? nullable(type) : type;
  }

  readWithoutNull({ schema, site }: Source): Type {
    if (!isNode(schema)) return UNKNOWN;
    const only = soleIngredient(schema);
    if (only === schema) return this.catalog.declare(this.spec.target(schema)).type;
    if (only) return this.readWithoutNull({ schema: only, site });
    return this.readBlend(new Blend(this.catalog, [{ schema, site }]), site);
  }

  readBlend(blend: Blend, site: Site): Type {
    if (++this.#depth > MAX_DEPTH) throw tooInvolved(asNode(blend.schemas.at(-1)));
    const type = readChoice(this, blend, site) ?? this.#readTypes(blend, site);
    this.#depth--;
    return type;
  }

  /** The type of a value that is one of `values`. */
  readValues(values: readonly Literal[], schemas: readonly Node[], site: Site): Type {
    const [first] = values;
    if (first === undefined) return { kind: "null" };
    if (values.length === 1) return { kind: "literal", value: first };
    const kinds = byKind(values);
    const schema = asNode(schemas.at(-1));
    if (kinds.length === 1) {
      if (typeof first === "boolean") return { kind: "boolean" };
      return this.catalog.define(site, schema, () => enumShape(values, schemas));
    }
    const variants = kinds.map((kind) => {
      const name = typeof kind[0];
      return { name, type: this.readValues(kind, [], variantSite(site, name)), tags: [] };
    });
    return unionOf(this, variants, schema, site);
  }

  #readTypes(blend: Blend, site: Site): Type {
    const types = blend.types();
    const [type] = types;
    const values = allowedValues(blend.schemas, types.length === 1 ? type : undefined);
    if (values && type !== "array" && type !== "object") return this.readValues(values, blend.schemas, site);
    if (types.length <= 1) return this.#readType(type, blend, site);
    const variants = types.map((name) => ({
      name,
      type: this.#readType(name, blend, variantSite(site, name)),
      tags: [],
    }));
    return unionOf(this, variants, asNode(blend.schemas.at(-1)), site);
  }

  #readType(type: JsonType | undefined, blend: Blend, site: Site): Type {
    if (type === "object") return readObject(this, blend, site);
    if (type === "array") return readList(this, blend, site);
    return scalarType(type, blend.schemas);
  }

  #readOverlapping(sources: readonly Source[], site: Site): Type {
    const telling = sources.filter(({ schema }) => givesType(schema) || addsRequired(schema));
    const last = telling.at(-1);
    if (!last) return UNKNOWN;
    // A child that names a schema for an inherited property narrows it to that schema.
    if (telling.length === 1 || isReference(last.schema)) return this.readWithoutNull(last);
    // The same overlap comes round again in a recursive schema, and must then be the same type.
    const known = this.#overlaps.get(site.home) ?? new Map<string, Type>();
    this.#overlaps.set(site.home, known);
    const key = telling.map((source) => source.site.key).join("\0");
    const type = known.get(key) ?? this.readBlend(new Blend(this.catalog, telling), { ...site, key: `${site.key}&` });
    known.set(key, type);
    return type;
  }

  #readDeclaration(declaration: Declaration): void {
    const { schema, site } = declaration;
    const { definition } = declaration.type;
    this.spec.follow(schema);
    // A subtype that adds nothing to its parent is still a type of its own.
    const parent = isNode(schema) && schema.allOf ? this.spec.follow(soleIngredient(schema)) : {};
    const type =
      this.#families.read(declaration) ??
      (parent.discriminator
        ? this.readBlend(new Blend(this.catalog, [declaration]), site)
        : this.readWithoutNull(declaration));
    const isDefinedHere = type.kind === "named" && type.definition === definition;
    if (!isDefinedHere) definition.shape = { kind: "alias", type: withoutNull(type) };
  }
}

/** The schema itself if it is just a reference, or the one member of its `allOf` that says anything. */
function soleIngredient(schema: Node): Node | undefined {
  if (schema.$ref === undefined && schema.allOf === undefined) return undefined;
  if (hasStructure(schema) || addsRequired(schema)) return undefined;
  const members = asList(schema.allOf).filter((member) => givesType(member) || addsRequired(member));
  if (isReference(schema)) return members.length === 0 ? schema : undefined;
  const telling = members.length > 1 ? members.filter((member) => !onlyStatesType(asNode(member))) : members;
  const [only] = telling;
  return telling.length === 1 && (isReference(only) || schema.type === undefined) ? asNode(only) : undefined;
}

function onlyStatesType(schema: Node): boolean {
  return !isReference(schema) && !schema.allOf && !schema.format && !hasStructure(schema) && !addsRequired(schema);
}
