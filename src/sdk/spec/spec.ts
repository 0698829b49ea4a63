import { posix } from "node:path";
import { InputError } from "../../errors.js";
import { didYouMean } from "../../spelling.js";
import type { SpecFile, SpecFiles } from "./files.js";
import { percentDecoded } from "./origin.js";
import { type Place, SpecFault, type Warning } from "./problems.js";
import { checkReference, checkTarget, circular, tooInvolved } from "./reference-faults.js";
import { MAX_DEPTH } from "./refusals.js";
import { checkedRoot } from "./root.js";
import { isSchemaName } from "./survey.js";
import { asList, asNode, asText, isNode, type Node } from "./values.js";

/** What a reference leads to. */
export interface Target {
  /** The same however the reference is spelled, and wherever the main file is. A named schema's is its name. */
  readonly key: string;
  /** The keys that lead to it, after the name of its file if that is not the main one. */
  readonly trail: readonly string[];
  readonly value: unknown;
  /** It is one of the main file's named schemas. */
  readonly isComponent: boolean;
}

const DEFINE_IT = "Define what is missing, or correct the reference.";

/** A parsed spec, in which references can be followed. It collects the warnings of those who read it. */
export class Spec {
  readonly root: Node;
  readonly isSwagger: boolean;
  /** OpenAPI 3.1, whose schemas are plain JSON Schema. */
  readonly isJsonSchema: boolean;
  /** The mapping of named schemas, which may be in another file. */
  readonly schemas: Node;
  readonly warnings: Warning[] = [];
  readonly #main: SpecFile;
  readonly #files: readonly SpecFile[];
  readonly #fileOf = new Map<Node, SpecFile>();
  readonly #targets = new Map<string, Target>();
  readonly #warned = new Map<Node, Set<string>>();
  readonly #passing = new Set<Node>();

  constructor({ main, all }: SpecFiles) {
    this.#main = main;
    this.#files = all;
    this.root = checkedRoot(main);
    const version = asText(this.root.openapi ?? this.root.swagger) ?? "";
    this.isSwagger = version.startsWith("2");
    this.isJsonSchema = version.startsWith("3.1");
    for (const file of all) {
      if (file !== main) for (const node of file.referrers) this.#fileOf.set(node, file);
    }
    this.schemas = this.follow(this.isSwagger ? this.root.definitions : this.follow(this.root.components).schemas);
  }

  /** Says that something is wrong, but that its meaning is clear. */
  warn(place: Place, message: string): void {
    const said = this.#warned.get(place.node) ?? new Set();
    if (!said.has(message)) this.warnings.push({ ...place, message });
    this.#warned.set(place.node, said.add(message));
  }

  /** The named schemas of the main file. */
  components(): Target[] {
    const trail = this.#schemasTrail();
    const schemas = this.schemas;
    return Object.keys(schemas)
      .sort()
      .map((name) => ({ key: name, trail: [...trail, name], value: schemas[name], isComponent: true }));
  }

  /** What the `$ref` of a mapping leads to. */
  target(referrer: Node): Target {
    return this.#resolveToMapping({ node: referrer, key: "$ref" }, String(referrer.$ref));
  }

  /** What an entry of a discriminator's `mapping` leads to. */
  mappingTarget(discriminator: Node, written: string): Target {
    const place = { node: discriminator, key: "mapping" };
    if (!isSchemaName(written)) return this.#resolveToMapping(place, written);
    return this.#find(this.#main, `/${[...this.#schemasTrail(), written].join("/")}`, place, written);
  }

  /** A mapping, or the one that it refers to. */
  follow(value: unknown): Node {
    let node = asNode(value);
    if (node.$ref === undefined) return node;
    const seen: Node[] = [];
    while (typeof node.$ref === "string") {
      if (seen.includes(node)) throw circular(node);
      if (seen.push(node) > MAX_DEPTH) throw tooInvolved(node);
      node = asNode(this.target(node).value);
    }
    checkReference(node);
    return node;
  }

  /** A list, or the one that it refers to. OpenAPI has no such references, but specs in many files use them. */
  followList(value: unknown): readonly unknown[] {
    if (!isNode(value) || typeof value.$ref !== "string") return asList(value);
    const place = { node: value, key: "$ref" };
    const list = this.#resolve(place, value.$ref).value;
    if (Array.isArray(list)) return list;
    throw new SpecFault(place, `The reference \`${value.$ref}\` must lead to a list.`, "Start each item with `- `.");
  }

  #schemasTrail(): string[] {
    return this.isSwagger ? ["definitions"] : ["components", "schemas"];
  }

  #resolveToMapping(place: Place, reference: string): Target {
    const target = this.#resolve(place, reference);
    checkTarget(target.value, place, reference);
    return target;
  }

  #resolve(place: Place, reference: string): Target {
    const from = this.#fileOf.get(place.node) ?? this.#main;
    const cacheKey = from === this.#main ? reference : `${from.address}\0${reference}`;
    const known = this.#targets.get(cacheKey);
    if (known) return known;
    const [address = "", fragment = ""] = reference.split(/#(.*)/s);
    const target = from.anchors.has(address)
      ? this.#anchored(from, address)
      : this.#find(linked(from, address, place), fragment, place, reference);
    this.#targets.set(cacheKey, target);
    return target;
  }

  /** `anchor` is an `$id`, or `#` and an `$anchor`, which means something only within its file. */
  #anchored(file: SpecFile, anchor: string): Target {
    const value = file.anchors.get(anchor);
    const component = this.components().find((candidate) => candidate.value === value);
    const key = anchor.startsWith("#") ? this.#pathOf(file) + anchor : anchor;
    return component ?? { key, trail: [posix.parse(anchor).name], value, isComponent: false };
  }

  /** From the main file's folder. Empty for the main file. */
  #pathOf(file: SpecFile): string {
    return file === this.#main ? "" : posix.relative(posix.dirname(this.#main.address), file.address);
  }

  /** The anchor by which some reference names a schema. A pointer to that schema must give the same type. */
  #usedAnchorOf(file: SpecFile, schema: Node): string | undefined {
    const own = [asText(schema.$id), schema.$anchor === undefined ? undefined : `#${schema.$anchor}`];
    const isUsed = (anchor: string): boolean =>
      this.#files.some(({ referrers }) => referrers.some(({ $ref }) => asText($ref)?.endsWith(anchor)));
    return own.find((anchor) => anchor !== undefined && file.anchors.get(anchor) === schema && isUsed(anchor));
  }

  #find(file: SpecFile, fragment: string, place: Place, reference: string): Target {
    if (file.anchors.has(`#${fragment}`)) return this.#anchored(file, `#${fragment}`);
    const keys = fragment === "" ? [] : fragment.replace(/^\//, "").split("/").map(unescapedKey);
    let value = file.value;
    let holder: unknown;
    for (const key of keys) {
      holder = isNode(value) && !Object.hasOwn(value, key) ? this.#through(value) : value;
      const children: Node = Array.isArray(holder) ? Object.fromEntries(holder.entries()) : asNode(holder);
      if (!Object.hasOwn(children, key)) {
        const remedy = this.#schemaMeantBy(reference) ?? didYouMean(key, Object.keys(children), DEFINE_IT);
        throw new SpecFault(place, `The reference \`${reference}\` leads nowhere: there is no \`${key}\`.`, remedy);
      }
      value = children[key];
    }
    if (holder === this.schemas && holder !== undefined) {
      return { key: keys.at(-1) ?? "", trail: keys, value, isComponent: true };
    }
    const anchor = this.#usedAnchorOf(file, asNode(value));
    if (anchor !== undefined) return this.#anchored(file, anchor);
    const path = this.#pathOf(file);
    const trail = path ? [posix.parse(path).name, ...keys] : keys;
    return { key: `${path}#/${keys.join("/")}`, trail, value, isComponent: false };
  }

  /** A reference often has the right name in the wrong place, as `#/definitions/Order` has in OpenAPI 3. */
  #schemaMeantBy(reference: string): string | undefined {
    const name = reference.split("/").at(-1) ?? "";
    // The named schemas are themselves being looked for while the constructor runs.
    if (!Object.hasOwn(asNode(this.schemas), name)) return undefined;
    return `Did you mean "#/${[...this.#schemasTrail(), name].join("/")}"?`;
  }

  /** A pointer may pass through a reference to another file, as in `schemas: { $ref: schemas.yaml }`. */
  #through(node: Node): unknown {
    if (typeof node.$ref !== "string" || this.#passing.has(node)) return node;
    this.#passing.add(node);
    const value = this.target(node).value;
    this.#passing.delete(node);
    return value;
  }
}

function unescapedKey(key: string): string {
  return percentDecoded(key).replaceAll("~1", "/").replaceAll("~0", "~");
}

function linked(from: SpecFile, address: string, place: Place): SpecFile {
  const file = address === "" ? from : from.links.get(address);
  if (file && !(file instanceof InputError)) return file;
  // A fault inside the other file is best shown where it is.
  if (file?.where?.line !== undefined) throw file;
  throw new SpecFault(place, `The reference to \`${address}\` cannot be followed. ${file?.reason}`, file?.remedy);
}
