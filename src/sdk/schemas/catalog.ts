import type { Definition, Shape, Type } from "../model/types.js";
import { SpecFault } from "../spec/problems.js";
import { MAX_TYPES } from "../spec/refusals.js";
import type { Spec, Target } from "../spec/spec.js";
import { asNode, isTrue, type Node } from "../spec/values.js";
import { descriptionOf } from "./descriptions.js";
import { hasStructure, isReference, schemaAt } from "./keywords.js";
import { UNKNOWN } from "./scalars.js";
import type { Site, Source } from "./site.js";

/** A schema that is referred to, and so has a name of its own. */
export interface Declaration extends Source {
  readonly type: Type & { readonly kind: "named" };
}

/** Words of a pointer that say how a spec is laid out, not what a schema is. */
const LAYOUT =
  /^(?:components|schemas?|definitions|\$defs|properties|paths|content|responses|requestBodies|parameters|(?:all|any|one)Of|\d+|\w+\/[\w.+*-]+)$/;

/**
 * The definitions found so far. Their insides are read later, from a queue, so that schemas may refer to each other
 * in circles and in chains of any length. Until they are named, each `name` holds the text to make it from.
 */
export class Catalog {
  readonly declarations = new Map<string, Declaration>();
  readonly #definitions = new Map<string, Definition>();
  readonly #queue: (() => void)[] = [];

  constructor(
    readonly spec: Spec,
    readonly read: (declaration: Declaration) => void,
  ) {}

  /** Declares the main file's named schemas. One that only refers to another file lends its name to what is there. */
  declareComponents(): void {
    for (const component of this.spec.components()) {
      const value = schemaAt(this.spec, this.spec.schemas, component.key);
      const target = isReference(value) && !hasStructure(value) ? this.spec.target(value) : undefined;
      if (target && !target.isComponent && !this.declarations.has(target.key)) {
        this.declarations.set(target.key, this.declare({ ...component, value: target.value }));
      } else {
        this.declare({ ...component, value });
      }
    }
  }

  declare(target: Target): Declaration {
    const known = this.declarations.get(target.key);
    if (known) return known;
    const words = target.isComponent ? target.key : wordsOfTrail(target.trail);
    const site: Site = { key: target.key, words, home: { kind: "schema", slug: "", types: [] } };
    const definition = this.#add(site, asNode(target.value), false);
    const declaration: Declaration = { schema: target.value, site, type: { kind: "named", definition } };
    this.declarations.set(target.key, declaration);
    this.later(() => this.read(declaration));
    return declaration;
  }

  /** The type that is defined at a site. `makeShape` is called the first time only. */
  define(site: Site, schema: Node, makeShape: () => Shape): Type {
    const definition = this.#definitions.get(site.key) ?? this.#add(site, schema, true);
    if (definition.shape === UNREAD) {
      definition.shape = { kind: "alias", type: UNKNOWN };
      definition.shape = makeShape();
    }
    return { kind: "named", definition };
  }

  later(work: () => void): void {
    this.#queue.push(work);
  }

  /** Reads all that has been put off, and all that this leads to. */
  drain(): void {
    for (const work of this.#queue) work();
    this.#queue.length = 0;
  }

  #add({ key, words, home }: Site, schema: Node, inline: boolean): Definition {
    if (this.#definitions.size >= MAX_TYPES) {
      const reason = `The spec's schemas make too many types: the limit is ${MAX_TYPES}.`;
      throw new SpecFault({ node: schema }, reason, "Name the schemas that are repeated, and use `$ref`.");
    }
    const definition: Definition = {
      key,
      name: words,
      description: descriptionOf(schema, words),
      deprecated: isTrue(schema.deprecated),
      shape: UNREAD,
      inline,
      home,
      sent: false,
      received: false,
    };
    this.#definitions.set(key, definition);
    return definition;
  }
}

const UNREAD: Shape = { kind: "alias", type: UNKNOWN };

function wordsOfTrail(trail: readonly string[]): string {
  const last = trail.at(-1) ?? "";
  if (/^(?:schemas|definitions|\$defs)$/.test(trail.at(-2) ?? "") || trail.length <= 2) return last || "schema";
  const words = trail.filter((key) => !LAYOUT.test(key)).map((key) => (key === "items" ? "item" : key));
  return words.slice(-3).join(" ") || "schema";
}
