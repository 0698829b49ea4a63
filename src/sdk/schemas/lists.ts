import type { Spec } from "../spec/spec.js";
import { isNode, type Node } from "../spec/values.js";
import { isReference } from "./keywords.js";

/** The schema with a real list under each keyword that takes one. It is the same object if it had those already. */
export function withSoundLists(spec: Spec, schema: Node): Node {
  const { allOf, enum: values, required } = schema;
  let sound = schema;
  if (isReference(required)) sound = { ...sound, required: spec.followList(required) };
  if (isReference(values)) sound = { ...sound, enum: spec.followList(values) };
  else if (values !== undefined) checkEnum(spec, schema);
  if (isNode(allOf)) {
    spec.warn({ node: schema, key: "allOf" }, "`allOf` must be a list; this was read as its only member.");
    sound = { ...sound, allOf: [allOf] };
  }
  return sound;
}

function checkEnum(spec: Spec, schema: Node): void {
  if (Array.isArray(schema.enum) && schema.enum.length > 0) return;
  spec.warn({ node: schema, key: "enum" }, "`enum` must be a list of one or more values, so it was passed over.");
}
