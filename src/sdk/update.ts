import { posix } from "node:path";
import { withOnePassTuning } from "../engine-flags.js";
import { InputError, RegraftError } from "../errors.js";
import type { OutputFolder } from "../merge/files/output-folder.js";
import { openOutput, type RegenerateContext, type RegenerateRequest, regenerate } from "../merge/regenerate.js";
import { findLanguage } from "../syntax/languages.js";
import { counted } from "../wording.js";
import type { Host } from "../workspace/host.js";
import type { Report } from "../workspace/report.js";
import type { Workspace } from "../workspace/workspace.js";
import { compareSurfaces } from "./changes/compare.js";
import { reportChanges } from "./changes/report.js";
import { type CustomSource, staleUses } from "./changes/stale-uses.js";
import type { Surface } from "./changes/surface.js";
import type { Emitter } from "./emitter.js";
import { type GeneratedSdk, generateSdk } from "./generate.js";
import { EMITTERS } from "./languages.js";
import type { SdkSettings } from "./settings.js";
import { readSpecFiles } from "./spec/files.js";
import { originOf } from "./spec/origin.js";
import { memoryOf, storedSurface } from "./state.js";

export interface SdkRequest extends SdkSettings, Pick<RegenerateRequest, "format" | "onConflict" | "adopt"> {
  readonly spec: string;
  readonly output: string;
}

/** Brings the SDK in a folder up to date with its spec, and says what that means for its users. */
export async function updateSdk(
  request: SdkRequest,
  context: RegenerateContext & { workspace: Workspace },
): Promise<Report> {
  const { workspace, host } = context;
  const output = openOutput(workspace, request.output);
  const previous = storedSurface(output);
  if (previous && previous.language !== request.language) {
    throw new InputError(`This folder holds a ${previous.language} SDK.`, {
      where: { path: request.output },
      remedy: "Give each language an `output` of its own.",
    });
  }
  const { emitter } = await EMITTERS[request.language]();
  const origin = originOf(request.spec, workspace, host);
  const sdk = await withOnePassTuning(() => generateSdk(origin, request, emitter, previous));
  const files = new Map([...sdk.files].map(([path, text]) => [path, { bytes: Buffer.from(text), executable: false }]));
  const memory = memoryOf(request, sdk.surface);
  const { format, onConflict, adopt } = request;
  const merged = await regenerate(output, { files, format, onConflict, adopt, memory }, context);
  const own = previous ? describeUpdate(output, emitter, previous, sdk) : describeFirstRun(sdk.surface);
  return {
    ...merged,
    ...own,
    notes: [...sdk.warnings, ...(merged.notes ?? [])],
    sections: [...(own.sections ?? []), ...(merged.sections ?? [])],
    details: { ...merged.details, ...own.details, id: memory.id },
  };
}

function describeFirstRun({ language, methods, types }: Surface): Report {
  const size = `${counted(methods.length, "method")} and ${counted(types.length, "type")}`;
  return { summary: `Generated a ${findLanguage(language).name} SDK with ${size}.` };
}

function describeUpdate(output: OutputFolder, emitter: Emitter, before: Surface, sdk: GeneratedSdk): Report {
  const { workspace } = output;
  const changes = compareSurfaces(before, sdk.surface);
  const isUpToDate =
    changes.length === 0 && !workspace.changes().some(({ path }) => path.startsWith(output.fullPath("")));
  if (isUpToDate) return {};
  const sources = changes.some(({ breaking }) => breaking) ? customSources(output, emitter, sdk) : [];
  const manifest = workspace.readText(output.fullPath(emitter.version.path)) ?? "";
  return reportChanges(changes, staleUses(before, sdk.surface, sources), emitter.version.pattern.exec(manifest)?.[1]);
}

/** The source files that are not just as they were generated, as they stand after the merge. */
function customSources(output: OutputFolder, { extensions }: Emitter, sdk: GeneratedSdk): CustomSource[] {
  const { workspace, root } = output;
  const paths = workspace.list([root]).filter((path) => extensions.includes(posix.extname(path)));
  return paths.flatMap((path) => {
    const text = workspace.readText(path);
    const generated = sdk.files.get(path.slice(output.fullPath("").length));
    return text === undefined || text === generated ? [] : { path, text, generated };
  });
}

/** The files in the workspace that a spec is made of. A spec from elsewhere is still read, for the host to see. */
export async function specFiles(spec: string, workspace: Workspace, host: Host): Promise<readonly string[]> {
  if (/^https?:/i.test(spec)) return [];
  const origin = originOf(spec, workspace, host);
  try {
    const { addresses } = await readSpecFiles(origin);
    return origin.isLocal ? addresses : [];
  } catch (error) {
    if (!(error instanceof RegraftError)) throw error;
    // A broken spec is still watched, so that mending it runs the step.
    return origin.isLocal ? [origin.entry] : [];
  }
}
