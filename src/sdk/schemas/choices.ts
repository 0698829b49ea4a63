// `oneOf` and `anyOf`, which are read alike: a client cannot use the difference.

import type { Literal, Type, Variant } from "../model/types.js";
import { SpecFault } from "../spec/problems.js";
import { asList, asNode, asText, entriesOf, isNode, type Node } from "../spec/values.js";
import { Blend, type Part } from "./blend.js";
import { discriminatorName, mappedTags, warnOfBadMapping } from "./discriminators.js";
import { givesType, hasStructure, isReference, listedValues } from "./keywords.js";
import { isNullSchema } from "./nullability.js";
import { propertyNames } from "./properties.js";
import type { SchemaReader } from "./reader.js";
import { allowedValues, lastStated } from "./scalars.js";
import { type Site, variantSite } from "./site.js";
import { unionOf } from "./unions.js";

/** Choices in one blend multiply. Past this many combinations, the later ones are left open. */
const MAX_COMBINATIONS = 256;

interface Choice {
  readonly holder: Part;
  readonly list: readonly unknown[];
}

/** The union that a blend stands for, if it has a choice still to make. */
export function readChoice(reader: SchemaReader, blend: Blend, site: Site): Type | undefined {
  const choice = openChoice(reader, blend);
  if (!choice) return undefined;
  const { holder, list } = choice;
  const options = list.filter(
    (option) => !isNullSchema(option) && option !== false && !leadsTo(reader, option, holder),
  );
  const [only] = options;
  if (only === undefined) {
    return list.some(isNullSchema) ? { kind: "null" } : reader.readBlend(blend.deciding(list), site);
  }
  const discriminator = lastStated(blend.schemas, "discriminator");
  if (options.length === 1) {
    warnOfBadMapping(reader, discriminator);
    return readOption(reader, blend, choice, only, site, undefined);
  }

  const values = listedByAll(reader, blend, choice, options);
  if (values) return reader.readValues(values, [holder.schema], site);

  const mapped = mappedTags(reader, discriminator);
  const labels = new Set<string>();
  const declarations = options.map((option) =>
    isReference(option) ? reader.catalog.declare(reader.spec.target(option)) : undefined,
  );
  const proposed = options.map(
    (option, index) =>
      declarations[index]?.site.words ?? extendedName(reader, option) ?? labelOf(asNode(option), options, index),
  );
  const variants = reader.variantLabels.settle(site.key, options, proposed).map((label, index): Variant => {
    const declaration = declarations[index];
    const name = labels.has(label) ? `${label} ${index + 1}` : label;
    labels.add(name);
    const type = readOption(reader, blend, choice, options[index], site, name);
    return { name, type, tags: (declaration && mapped.get(declaration)) ?? [] };
  });
  return unionOf(reader, variants, holder.schema, site, discriminatorName(discriminator));
}

function openChoice(reader: SchemaReader, blend: Blend): Choice | undefined {
  let combinations = 1;
  for (const list of blend.decided) combinations *= asList(list).length;
  for (const holder of blend.parts) {
    for (const key of ["oneOf", "anyOf"]) {
      const list = holder.schema[key];
      if (list === undefined || list === null || blend.decided.has(list)) continue;
      if (!Array.isArray(list)) {
        throw new SpecFault({ node: holder.schema, key }, `\`${key}\` must be a list of schemas.`);
      }
      if (list.length === 0) {
        reader.spec.warn({ node: holder.schema, key }, `This \`${key}\` is empty, so it was passed over.`);
      }
      // A list that only says which properties go together is validation, not a type.
      if (!list.some(givesType) || (combinations > 1 && combinations * list.length > MAX_COMBINATIONS)) continue;
      // A child that inherits from the union that lists it has made the choice by being itself.
      const isChild = (option: unknown): boolean =>
        isReference(option) && blend.includes(reader.spec.target(option).value) && !leadsTo(reader, option, holder);
      if (!list.some(isChild)) return { holder, list };
    }
  }
  return undefined;
}

function leadsTo(reader: SchemaReader, option: unknown, holder: Part): boolean {
  return isReference(option) && reader.spec.follow(option) === holder.schema;
}

/** An option keeps its own type where it can. Otherwise it is blended with what stands beside the choice. */
function readOption(
  reader: SchemaReader,
  blend: Blend,
  { holder, list }: Choice,
  option: unknown,
  site: Site,
  label: string | undefined,
): Type {
  const ownSite = label === undefined ? site : variantSite(site, label);
  const isAlone = !blend.schemas.some((schema) => addsTo(schema, list));
  if (isAlone && givesType(option) && (option.type !== undefined || isReference(option) || option.allOf)) {
    return reader.readWithoutNull({ schema: option, site: ownSite });
  }
  const source = { schema: option, site: variantSite(holder.site, label ?? "only") };
  if (isReference(option) && covers(new Blend(reader.catalog, [source]), blend, list)) {
    return reader.readWithoutNull(source);
  }
  // An option that cannot be an object stands apart from the properties beside the choice.
  const { type } = asNode(option);
  if (typeof type === "string" && type !== "object" && blend.types().includes("object")) {
    return reader.readWithoutNull({ schema: option, site: ownSite });
  }
  return reader.readBlend(blend.deciding(list, source), ownSite);
}

/** Whether a schema has structure other than the given list of choices. */
function addsTo(schema: Node, list: unknown): boolean {
  const { oneOf, anyOf, ...rest } = schema;
  return hasStructure(rest) || Array.isArray(rest.required) || [oneOf, anyOf].some((other) => other && other !== list);
}

/** Whether a named option already has all that stands beside the choice. */
function covers(option: Blend, blend: Blend, list: unknown): boolean {
  const { spec } = blend.catalog;
  const types = option.types();
  if (types.length > 0 && !types.includes("object")) return true;
  const own = new Set(option.schemas.flatMap((schema) => propertyNames(spec, schema)));
  return blend.schemas.every((schema) => {
    if (option.includes(schema)) return true;
    const hasOtherChoice = [schema.oneOf, schema.anyOf].some(
      (other) => other !== list && !blend.decided.has(other) && asList(other).some(givesType),
    );
    return !hasOtherChoice && propertyNames(spec, schema).every((name) => own.has(name));
  });
}

/** Options that are each a `const` are how OpenAPI 3.1 describes the values of an enum. */
function listedByAll(
  reader: SchemaReader,
  blend: Blend,
  { holder }: Choice,
  options: readonly unknown[],
): Literal[] | undefined {
  const values: Literal[] = [];
  for (const option of options) {
    if (!isNode(option) || isReference(option) || !listedValues(option)) return undefined;
    const [type] = new Blend(reader.catalog, [...blend.parts, { schema: option, site: holder.site }]).types();
    const own = allowedValues([option], type);
    if (!own) return undefined;
    values.push(...own);
  }
  return [...new Set(values)];
}

/** The name of the schema that an inline option extends. */
function extendedName({ catalog, spec }: SchemaReader, option: unknown): string | undefined {
  const parent = asList(asNode(option).allOf).find(isReference);
  return parent && catalog.declare(spec.target(parent)).site.words;
}

/** What to call an inline option: its title, the constant that marks it, or its type if no other has that. */
function labelOf(option: Node, options: readonly unknown[], index: number): string {
  const title = asText(option.title);
  if (title && /[a-z]/i.test(title) && title.length <= 60) return title;
  for (const [, property] of entriesOf(option.properties)) {
    const [value, other] = listedValues(asNode(property)) ?? [];
    if (typeof value === "string" && value !== "" && other === undefined) return value;
  }
  const type = asText(option.type);
  const isUnique = type !== undefined && options.filter((other) => asNode(other).type === type).length === 1;
  if (!isUnique) return `variant ${index + 1}`;
  return type === "array" ? "list" : type;
}
