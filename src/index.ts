// Regraft as a library. What is exported here is promised to users; nothing else is.

export { InputError, type Location, Refusal, RegraftError } from "./errors.js";
export {
  type ParsedFile,
  type ParseOptions,
  parse,
  parseFile,
  type QueryMatch,
  type QueryOptions,
  type SyntaxNode,
} from "./library/parsed-file.js";
export { type RunOptions, runRecipe } from "./library/run-recipe.js";
export type { ChangedFile, RangeEdit, RunResult } from "./recipe/run-result.js";
export type { Position } from "./syntax/lines.js";
export type { TextEdit } from "./syntax/text-edit.js";
export type { Conflict, Note, Section, StepReport } from "./workspace/report.js";
