// Finds what the step's options name in the spec. A name that is not there is only a warning, so that a spec which
// drops an operation still gets its pull request.

import { didYouMean } from "../spelling.js";
import { byKey } from "./changes/memory.js";
import type { Definition } from "./model/types.js";
import { generalRoute, type Operation } from "./operations/operation.js";
import type { Spec } from "./spec/spec.js";

export function operationsNamed<Value>(
  spec: Spec,
  operations: readonly Operation[],
  option: string,
  setting: Readonly<Record<string, Value>> = {},
): Map<Operation, Value> {
  const named = new Map<Operation, Value>();
  for (const [name, value] of Object.entries(setting)) {
    const route = name.replace(/^\w+(?= )/, (method) => method.toUpperCase());
    const operation =
      operations.find((candidate) => namesOf(candidate).includes(route) || candidate.id === name) ??
      operations.find(({ key }) => key === generalRoute(route));
    if (operation) named.set(operation, value);
    else warnOfUnknown(spec, option, name, "operation", operations.flatMap(namesOf));
  }
  return named;
}

function namesOf({ id, httpMethod, path }: Operation): string[] {
  return [`${httpMethod} ${path}`, ...(id ? [id] : [])];
}

export function schemasNamed(
  spec: Spec,
  definitions: readonly Definition[],
  setting: Readonly<Record<string, string>> = {},
): Map<Definition, string> {
  const schemas = byKey(definitions.filter(({ inline }) => !inline));
  const named = new Map<Definition, string>();
  for (const [key, name] of Object.entries(setting)) {
    const definition = schemas.get(key);
    if (definition) named.set(definition, name);
    else warnOfUnknown(spec, "types", key, "schema", [...schemas.keys()]);
  }
  return named;
}

function warnOfUnknown(spec: Spec, option: string, name: string, kind: string, known: readonly string[]): void {
  const remedy = didYouMean(name, known, "Remove it from the config.");
  spec.warn({ node: spec.root }, `\`${option}\` names \`${name}\`, but the spec has no such ${kind}. ${remedy}`);
}
