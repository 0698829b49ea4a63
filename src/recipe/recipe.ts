import type { Location } from "../errors.js";
import type { FileFilter } from "../workspace/globs.js";
import type { Note } from "../workspace/report.js";
import type { RegisteredLanguages } from "./registered-languages.js";

/** A recipe ready to run: inputs filled in, `uses` unfolded, options checked. It is plain JSON. */
export interface Recipe {
  readonly name: string;
  readonly description?: string;
  readonly steps: readonly PlannedStep[];
  /** The names of the inputs that it takes. */
  readonly inputs?: readonly string[];
  /** The files and folders to work on. None means the whole workspace. */
  readonly paths?: readonly string[];
}

export interface PlannedStep {
  /** Its name in the registry. */
  readonly step: string;
  readonly options: Readonly<Record<string, unknown>>;
  /** The `files` and `exclude` of each recipe that this step is inside. */
  readonly filters: readonly FileFilter[];
  readonly languages?: RegisteredLanguages;
  readonly where?: Location;
  /** What is doubtful in the way that its options were read. */
  readonly warnings?: readonly Note[];
}
