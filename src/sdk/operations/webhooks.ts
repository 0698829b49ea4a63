import { hasStructure, isReference } from "../schemas/keywords.js";
import type { SchemaReader } from "../schemas/reader.js";
import { asNode, entriesOf } from "../spec/values.js";
import { mediaOf } from "./content.js";
import { type Operation, operationsIn } from "./operation.js";

/** A webhook or a callback gives no method, since the API does the calling, but its receiver needs its payload's type. */
export function declareWebhooks(reader: SchemaReader, operations: readonly Operation[]): void {
  const { spec } = reader;
  for (const [name, pathItem] of entriesOf(spec.root.webhooks)) {
    declarePayload(reader, pathItem, `webhook ${name}`, `${name} event`);
  }
  for (const { key, node } of operations) {
    for (const [name, written] of entriesOf(node.callbacks)) {
      // A callback that several operations share has one type.
      const identity = isReference(written) ? spec.target(written).key : `${key} ${name}`;
      for (const [url, pathItem] of entriesOf(spec.follow(written))) {
        declarePayload(reader, pathItem, `callback ${identity} ${url}`, `${name} callback`);
      }
    }
  }
}

function declarePayload({ spec, catalog }: SchemaReader, pathItem: unknown, key: string, words: string): void {
  for (const [, operation] of operationsIn(spec, spec.follow(pathItem))) {
    const payload = mediaOf(spec, spec.follow(operation.requestBody), undefined).find(({ kind }) => kind === "json");
    const schema = asNode(payload?.schema);
    if (hasStructure(schema) || schema.allOf) {
      catalog.declare({ key, trail: [words], value: schema, isComponent: false });
    }
  }
}
