import type { InputError, Location } from "../../errors.js";
import { MAX_ALIASED_VALUES, MAX_DEPTH, tooDeep, tooManyAliases } from "./refusals.js";
import { asNode, type Node } from "./values.js";

/** What one walk over a parsed file finds. */
export interface Survey {
  /** The mappings that hold references: a `$ref`, or a discriminator's `mapping`. */
  readonly referrers: Node[];
  /** The other files that they name, as written. */
  readonly addresses: Set<string>;
  /** Schemas by their `$id`, and by `#` and their `$anchor`. */
  readonly anchors: Map<string, Node>;
  keyCount: number;
  /** A value of which every digit reaches the SDK is too long for a number, so it may have been rounded. */
  hasLongInteger: boolean;
}

/** A value that is written out takes at least this much text. */
const CHARACTERS_PER_VALUE = 2;
/** A text counts as another value for every 64 characters, since an alias of a long one is a bomb too. */
const LONG_TEXT_BITS = 6;

/** Where a file nests or expands past a limit. */
export class Excess {
  /** From the top of the file. They are gathered on the way back up, so that a sound file pays nothing for them. */
  readonly keys: string[] = [];

  constructor(readonly refusal: (where: Location) => InputError) {}

  under(key: string | number): this {
    this.keys.unshift(String(key));
    return this;
  }
}

/** A file that passes is within the limits, so that all later code may recurse freely. */
export function surveyFile(root: unknown, textLength: number): Survey | Excess {
  const survey: Survey = {
    referrers: [],
    addresses: new Set(),
    anchors: new Map(),
    keyCount: 0,
    hasLongInteger: false,
  };
  let allowance = Math.ceil(textLength / CHARACTERS_PER_VALUE) + MAX_ALIASED_VALUES;
  const walk = (value: unknown, depth: number): Excess | undefined => {
    if (--allowance < 0) return new Excess(tooManyAliases);
    if (typeof value === "string") allowance -= value.length >> LONG_TEXT_BITS;
    if (typeof value !== "object" || value === null) return undefined;
    if (depth > MAX_DEPTH) return new Excess(tooDeep);
    return Array.isArray(value) ? walkList(value, depth) : walkMapping(asNode(value), depth);
  };
  const walkList = (list: readonly unknown[], depth: number): Excess | undefined => {
    for (let index = 0; index < list.length; index++) {
      const excess = walk(list[index], depth + 1);
      if (excess) return excess.under(index);
    }
    return undefined;
  };
  const walkMapping = (node: Node, depth: number): Excess | undefined => {
    for (const key in node) {
      if (key === "$ref" || key === "mapping" || key === "$id" || key === "$anchor") note(survey, node, key);
      if (key === "default" || key === "const" || key === "enum") survey.hasLongInteger ||= isLongInteger(node[key]);
      survey.keyCount++;
      const excess = walk(node[key], depth + 1);
      if (excess) return excess.under(key);
    }
    return undefined;
  };
  return walk(root, 1) ?? survey;
}

function isLongInteger(value: unknown): boolean {
  return Array.isArray(value) ? value.some(isUnsafe) : isUnsafe(value);
}

function isUnsafe(value: unknown): boolean {
  return typeof value === "number" && Math.abs(value) > Number.MAX_SAFE_INTEGER;
}

function note(survey: Survey, node: Node, key: string): void {
  const value = node[key];
  if (key === "mapping" && typeof node.propertyName === "string") {
    for (const target of Object.values(asNode(value))) {
      if (typeof target === "string" && !isSchemaName(target)) noteReference(survey, node, target);
    }
  }
  if (typeof value !== "string") return;
  if (key === "$ref") noteReference(survey, node, value);
  else if (key === "$id") survey.anchors.set(value, node);
  else if (key === "$anchor") survey.anchors.set(`#${value}`, node);
}

function noteReference(survey: Survey, node: Node, reference: string): void {
  survey.referrers.push(node);
  if (!reference.startsWith("#")) survey.addresses.add(reference.replace(/#.*/s, ""));
}

/** A discriminator's mapping holds either references or the names of schemas. */
export function isSchemaName(target: string): boolean {
  return !/[#/]|\.(?:json|ya?ml)$/i.test(target);
}
