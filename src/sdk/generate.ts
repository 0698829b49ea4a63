import { InputError } from "../errors.js";
import { findLanguage } from "../syntax/languages.js";
import type { Note } from "../workspace/report.js";
import { buildApi } from "./build.js";
import { Memory } from "./changes/memory.js";
import { type Surface, surfaceOf } from "./changes/surface.js";
import type { Emitter } from "./emitter.js";
import type { Api } from "./model/api.js";
import type { SdkSettings } from "./settings.js";
import { readSpecFiles } from "./spec/files.js";
import type { Origin } from "./spec/origin.js";
import { explain, notesOf, SpecFault } from "./spec/problems.js";
import { Spec } from "./spec/spec.js";

export interface GeneratedSdk {
  /** Text by path from the package's root. */
  readonly files: ReadonlyMap<string, string>;
  readonly surface: Surface;
  readonly warnings: readonly Note[];
}

/** A spec to a package. `previous` is the surface of the last run, whose names are kept. */
export async function generateSdk(
  origin: Origin,
  settings: SdkSettings,
  emitter: Emitter,
  previous: Surface | undefined,
): Promise<GeneratedSdk> {
  checkPackageName(settings, emitter);
  const memory = new Memory(previous);
  const { api, warnings } = await readApi(origin, settings, emitter, memory);
  const surface = { ...surfaceOf(api, settings.language), variantLabels: memory.variantLabels.given };
  return { files: emitter.emit(api), surface, warnings };
}

function checkPackageName({ package: name, language }: SdkSettings, { packageNames }: Emitter): void {
  if (name === undefined || packageNames.pattern.test(name)) return;
  throw new InputError(`A ${findLanguage(language).name} package cannot be named \`${name}\`.`, {
    remedy: `Give \`package\` a name such as \`${packageNames.example}\`.`,
  });
}

/** The parsed spec, which is large, does not outlive this function. */
async function readApi(
  origin: Origin,
  settings: SdkSettings,
  emitter: Emitter,
  memory: Memory,
): Promise<{ api: Api; warnings: Note[] }> {
  const files = await readSpecFiles(origin);
  try {
    const spec = new Spec(files);
    const api = buildApi(spec, settings, emitter.naming(settings.name), memory);
    return { api, warnings: await notesOf(files, spec.warnings) };
  } catch (error) {
    throw error instanceof SpecFault ? await explain(files, error) : error;
  }
}
