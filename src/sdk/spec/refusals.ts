// The limits of what is read, and the errors that both parsers give. docs/sdks.md states the limits.

import { InputError, type Location } from "../../errors.js";

/** Of all of a spec's files together. */
export const MAX_BYTES = 64 * 2 ** 20;
export const MAX_FILES = 10_000;
/** Of mappings and lists in a file, and of schemas that are made of other schemas. */
export const MAX_DEPTH = 200;
/** How many values YAML aliases may add to a file. */
export const MAX_ALIASED_VALUES = 500_000;
export const MAX_TYPES = 200_000;

export function tooLarge(path: string): InputError {
  return new InputError(`The spec is too large: the limit is ${MAX_BYTES / 2 ** 20} MB, in up to ${MAX_FILES} files.`, {
    where: { path },
    remedy: "Split the API into several specs, with an SDK for each.",
  });
}

export function tooDeep(where: Location): InputError {
  return new InputError(`It is nested too deeply: the limit is ${MAX_DEPTH} levels.`, {
    where,
    remedy: "Move inner schemas to `components` and use `$ref`. A YAML alias cannot stand inside its own anchor.",
  });
}

export function tooManyAliases(where: Location): InputError {
  return new InputError(`Its YAML aliases expand to too much: the limit is ${MAX_ALIASED_VALUES} values.`, {
    where,
    remedy: "Use `$ref` for what is repeated.",
  });
}

export function duplicateKey(key: string, where: Location): InputError {
  return new InputError(`Duplicate key: \`${key}\` is in this mapping twice.`, {
    where,
    remedy: "Remove one of the two, or join them.",
  });
}
