import { type Place, SpecFault } from "./problems.js";
import { MAX_DEPTH } from "./refusals.js";
import type { Node } from "./values.js";

export function circular(node: Node): SpecFault {
  const reason = `The reference \`${node.$ref}\` is circular: it leads only back to itself.`;
  return new SpecFault({ node, key: "$ref" }, reason, "Make one of the references in the cycle a real definition.");
}

export function checkReference(node: Node): void {
  const { $ref } = node;
  if ($ref === null) {
    const remedy = "Put the reference in quotes: in YAML a `#` starts a comment.";
    throw new SpecFault({ node, key: "$ref" }, "This `$ref` is empty.", remedy);
  }
  // A mapping under this key is a property that happens to be called `$ref`.
  if (typeof $ref !== "number" && !Array.isArray($ref)) return;
  throw new SpecFault(
    { node, key: "$ref" },
    "A `$ref` must be text.",
    'Write one such as "#/components/schemas/Order".',
  );
}

export function tooInvolved(node: Node): SpecFault {
  const reason = `This schema is made of others too deeply: the limit is ${MAX_DEPTH} levels.`;
  return new SpecFault({ node }, reason, "Flatten the chain of `allOf`, `oneOf` and `$ref`.");
}

export function checkTarget(value: unknown, place: Place, reference: string): void {
  if (value === undefined) throw new SpecFault(place, `The reference \`${reference}\` leads to an empty file.`);
  if (typeof value !== "string" && !Array.isArray(value)) return;
  const reason = `The reference \`${reference}\` leads to ${Array.isArray(value) ? "a list" : "text"}, not to a mapping.`;
  throw new SpecFault(place, reason, "Refer to a schema, or to another object of the spec.");
}
