import { languageData } from "../../syntax/language-files.js";
import { findLanguage, type Language } from "../../syntax/languages.js";

type FieldsByKind = Readonly<Record<string, readonly string[] | undefined>>;

/** The content of `grammars/<id>/imports.json`. */
interface ImportData {
  /** The way from a top-level statement to the names that it declares: for each kind, these fields, or with none all children. */
  readonly declares: FieldsByKind;
  /** Kinds of name that stand for a member or a label, and so never for an import. */
  readonly memberKinds: readonly string[];
  /** For each kind of parent, the field in which the same is true of any name. */
  readonly memberFields: Readonly<Record<string, string | undefined>>;
  /** Kinds that must stay above the imports. */
  readonly preamble: readonly string[];
  /** The first parts of the paths of the language's own modules, separated by spaces. */
  readonly standardLibrary?: string;
  /** Rust's well-known traits, separated by spaces. */
  readonly traits?: string;
}

export function importData(language: Language): ImportData {
  const own = languageData<Partial<ImportData>>(language, "imports");
  return { declares: {}, memberKinds: [], memberFields: {}, preamble: [], ...own };
}

/** `root` is the first part of a module's path. */
export function isStandardLibrary(languageId: string, root: string): boolean {
  const { standardLibrary = "" } = importData(findLanguage(languageId));
  return standardLibrary.split(" ").includes(root);
}
