import type { Memory } from "../changes/memory.js";
import type { Naming } from "../emitter.js";
import type { Resource } from "../model/api.js";
import { lineage } from "../model/inspect.js";
import type { Slot } from "../operations/method.js";
import type { Operation } from "../operations/operation.js";
import { Responses } from "../operations/responses.js";
import type { Spec } from "../spec/spec.js";
import { asProse, asText } from "../spec/values.js";
import { habitsOf, placementOf, tagWords } from "./placement.js";
import { type Claim, Scope } from "./scope.js";
import { SLUG } from "./slug.js";
import { compareText, wordsOf } from "./words.js";

export interface Layout {
  /** Each before its children. They have no methods yet. */
  readonly resources: readonly Resource[];
  readonly slots: readonly Slot[];
}

/** Puts each operation in a resource, and names both. `configured` gives some of them a path such as `emails.send`. */
export function layOut(
  spec: Spec,
  operations: readonly Operation[],
  configured: ReadonlyMap<Operation, string>,
  naming: Naming,
  memory: Memory,
): Layout {
  const tree = new ResourceTree(spec);
  const habits = habitsOf(operations);
  const claims = new Map<Slot, Claim>();
  for (const operation of operations) {
    const responses = new Responses(spec, operation);
    const placement = placementOf(operation, habits, () => responses.looksLikeList);
    const given = configured.get(operation)?.split(".");
    const earlier = memory.method(operation.key);
    const path = given && given.length > 1 ? given.slice(0, -1).map(wordsOf) : placement.resource;
    const ownKey = path.map((words) => words.join("_")).join(".");
    const resource = tree.at(given && given.length > 1 ? ownKey : (earlier?.resource ?? ownKey));
    for (const isStream of responses.streamsOnRequest ? [false, true] : [false]) {
      const suffix = isStream ? " stream" : "";
      const slot: Slot = { key: operation.key + suffix, operation, responses, resource, isStream, name: "" };
      const remembered = isStream ? memory.method(slot.key) : earlier;
      claims.set(slot, {
        rule: naming.method,
        candidates: placement.names.map((words) => words.join(" ") + suffix),
        configured: given && given.at(-1) + suffix,
        remembered: remembered?.resource === resource.key ? remembered.name : undefined,
        accept: (name) => Object.assign(slot, { name }),
      });
    }
  }
  const resources = tree.sorted();
  nameMembers(resources, claims, naming, memory);
  nameFiles(resources, memory);
  return { resources, slots: [...claims.keys()] };
}

function nameMembers(resources: readonly Resource[], methods: Map<Slot, Claim>, naming: Naming, memory: Memory): void {
  const claimOf = (resource: Resource): Claim => ({
    rule: naming.resource,
    candidates: [resource.name, `${resource.name} api`],
    remembered: memory.resources.get(resource.key)?.name,
    accept: (name) => Object.assign(resource, { name }),
  });
  new Scope().assign(resources.filter(({ parent }) => !parent).map(claimOf));
  // Of two operations that want one name, the one with the shorter path is the plainer.
  const ranked = Array.from(methods, ([slot, claim]) => ({
    slot,
    claim,
    depth: slot.operation.path.split("/").length,
  }));
  const byResource = new Map<Resource, Claim[]>(resources.map((resource) => [resource, []]));
  for (const { slot, claim } of ranked.sort((first, second) => first.depth - second.depth)) {
    byResource.get(slot.resource)?.push(claim);
  }
  for (const [resource, claims] of byResource) {
    new Scope(naming.method.reserved).assign(resource.children.map(claimOf), claims);
  }
}

function nameFiles(resources: readonly Resource[], memory: Memory): void {
  const claims = resources.map(
    (resource): Claim => ({
      rule: SLUG,
      candidates: [
        lineage(resource)
          .map(({ name }) => name)
          .join(" "),
      ],
      remembered: memory.resources.get(resource.key)?.slug,
      accept: (slug) => Object.assign(resource, { slug: SLUG.spell(slug) }),
    }),
  );
  new Scope([], true).assign(claims);
}

class ResourceTree {
  readonly #resources = new Map<string, Resource>();
  readonly #descriptions = new Map<string, string | undefined>();

  constructor(spec: Spec) {
    for (const { name, description } of spec.followList(spec.root.tags).map((tag) => spec.follow(tag))) {
      this.#descriptions.set(tagWords(asText(name) ?? "").join("_"), asProse(description));
    }
  }

  /** `key` is the words of each level joined by `_`, and the levels by `.`. */
  at(key: string): Resource {
    const known = this.#resources.get(key);
    if (known) return known;
    const dot = key.lastIndexOf(".");
    const parent = dot < 0 ? undefined : this.at(key.slice(0, dot));
    const resource: Resource = {
      kind: "resource",
      key,
      name: key.slice(dot + 1),
      typeName: "",
      slug: "",
      description: this.#descriptions.get(key),
      featured: key === this.#descriptions.keys().next().value,
      parent,
      children: [],
      methods: [],
      types: [],
    };
    this.#resources.set(key, resource);
    return resource;
  }

  /** Also gives each resource its children, so it is called once. */
  sorted(): Resource[] {
    const resources = [...this.#resources.values()].sort((first, second) => compareText(first.key, second.key));
    for (const resource of resources) resource.parent?.children.push(resource);
    return resources;
  }
}
