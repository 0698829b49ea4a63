import { checkReference, tooInvolved } from "../spec/reference-faults.js";
import { MAX_DEPTH } from "../spec/refusals.js";
import { asList, asNode, entriesOf, isNode, type Node } from "../spec/values.js";
import type { Catalog } from "./catalog.js";
import { givesType, impliedType, isReference, type JsonType, statedTypes } from "./keywords.js";
import { withSoundLists } from "./lists.js";
import type { Site, Source } from "./site.js";

export interface Part {
  readonly schema: Node;
  readonly site: Site;
}

/** Schemas that all apply to one value, with every `$ref` and `allOf` opened. Parents come before their children. */
export class Blend {
  readonly parts: Part[] = [];
  readonly schemas: Node[] = [];
  /** The `oneOf` and `anyOf` lists from which a choice has been made. */
  readonly decided = new Set<unknown>();
  readonly #opened = new Set<Node>();

  constructor(
    readonly catalog: Catalog,
    sources: readonly Source[],
  ) {
    for (const source of sources) this.#add(source, 0, "");
    for (const part of this.parts.filter(({ schema }) => schema.if ?? schema.dependentSchemas)) {
      this.#addConditional(part);
    }
  }

  /** This blend, where `choices` has been settled, in favour of `chosen` if that is given. */
  deciding(choices: unknown, chosen?: Source): Blend {
    const blend = new Blend(this.catalog, chosen ? [...this.parts, chosen] : this.parts);
    for (const list of [...this.decided, choices]) blend.decided.add(list);
    return blend;
  }

  includes(schema: unknown): boolean {
    return isNode(schema) && this.#opened.has(schema);
  }

  /** The JSON types that all parts allow, null aside unless it is the only one. Where they disagree, the last wins. */
  types(): JsonType[] {
    let allowed: JsonType[] | undefined;
    for (const schema of this.schemas) {
      const stated = statedTypes(this.catalog.spec, schema);
      if (!stated) continue;
      const common = allowed?.filter((type) => isAmong(type, stated));
      const isNarrowed = allowed?.includes("number") && stated.includes("integer");
      if (common?.length === 0 && !isNarrowed) {
        const message = `No value is both \`${allowed?.[0]}\` and \`${stated[0]}\`; the latter was taken.`;
        this.catalog.spec.warn({ node: schema, key: "type" }, message);
      }
      allowed = common?.some((type) => type !== "null") ? common : stated;
    }
    if (!allowed) return this.schemas.flatMap((schema) => impliedType(schema) ?? []).slice(0, 1);
    return allowed.length === 1 ? allowed : [...new Set(allowed)].filter((type) => type !== "null");
  }

  /** `position` says which member of which `allOf` an inline schema is. */
  #add({ schema, site }: Source, depth: number, position: string): void {
    if (!isNode(schema) || this.#opened.has(schema)) return;
    if (depth > MAX_DEPTH) throw tooInvolved(schema);
    checkReference(schema);
    this.#opened.add(schema);
    if (isReference(schema)) this.#add(this.catalog.declare(this.catalog.spec.target(schema)), depth + 1, "");
    const sound = withSoundLists(this.catalog.spec, schema);
    for (const [index, member] of asList(sound.allOf).entries()) {
      const ownPosition = `${position}&${index}`;
      const ownSite = sharesSite(sound, index) ? site : { ...site, key: site.key + ownPosition };
      this.#add({ schema: member, site: ownSite }, depth + 1, ownPosition);
    }
    this.parts.push({ schema: sound, site });
    this.schemas.push(sound);
  }

  /** A property that only a condition brings in is optional, and has any of the types that the branches give it. */
  #addConditional({ schema, site }: Part): void {
    const { spec } = this.catalog;
    const branches = [schema.then, schema.else, ...entriesOf(schema.dependentSchemas).map(([, branch]) => branch)];
    const options = new Map<string, unknown[]>();
    for (const [name, property] of branches.flatMap((branch) => entriesOf(spec.follow(branch).properties))) {
      const isDeclared = this.schemas.some(({ properties }) => Object.hasOwn(asNode(properties), name));
      if (!isDeclared && givesType(property)) options.set(name, [...(options.get(name) ?? []), property]);
    }
    const properties = Object.fromEntries(
      [...options].map(([name, anyOf]) => [name, anyOf.length > 1 ? { anyOf } : anyOf[0]]),
    );
    if (options.size > 0) this.#add({ schema: { properties }, site }, 0, "");
  }
}

function isAmong(type: JsonType, types: readonly JsonType[]): boolean {
  return types.includes(type) || (type === "integer" && types.includes("number"));
}

/** An inline member of `allOf` stands where its holder does, unless that would give two schemas one site. */
function sharesSite(holder: Node, index: number): boolean {
  const rivals = [holder, ...asList(holder.allOf).slice(0, index)];
  return !rivals.some((rival) => isNode(rival) && hasInnerSchemas(rival, holder));
}

function hasInnerSchemas(schema: Node, holder: Node): boolean {
  const inner = schema.properties ?? schema.items ?? schema.additionalProperties ?? schema.oneOf ?? schema.anyOf;
  return typeof inner === "object" || (schema !== holder && schema.allOf !== undefined);
}
