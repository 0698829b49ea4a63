import { languageData } from "../../syntax/language-files.js";
import type { Language } from "../../syntax/languages.js";

/** One more place to try a pattern of a certain look, such as `name=value` among a call's arguments. */
interface Hint {
  /** A regular expression for the pattern as it is written. */
  readonly when: string;
  readonly context: string;
  /** What to put for a `$$$NAME` that follows a brace. */
  readonly braced?: string;
  /** Whether this reading replaces the usual ones. */
  readonly only?: boolean;
}

/** How patterns are read in one language: the content of `grammars/<id>/patterns.json`. */
export interface Dialect {
  /**
   * Code to put round a pattern so that it parses, with `…` in its place. The first group in which the pattern parses
   * gives its readings, one for each context that fits.
   */
  readonly contexts: readonly (readonly string[])[];
  readonly hints: readonly Hint[];
  /** The context in which a pattern is a whole file, which is how ast-grep reads it. */
  readonly alone: string;
  /** Kinds of token that may have a metavariable inside, as `checkout@$VERSION` has. Elsewhere that is plain text. */
  readonly openTokens: readonly string[];
  /** Kinds that are seldom what was meant, as a label is for `key: 1`. Later groups are then tried too. */
  readonly doubtful: readonly string[];
  /** Code that can stand for `$NAME`, with `…` for the name. The first that makes the pattern parse is used. */
  readonly variables: readonly string[];
  /** More such code, for `$$$NAME`. */
  readonly lists: readonly string[];
  /** Words of the language that only look like metavariables. */
  readonly reserved: readonly string[];
  /** Whether the `;` that ends a statement may be left out. */
  readonly optionalTerminator: boolean;
  /** Whether keywords may be written in any letter case. */
  readonly caseless: boolean;
  /** Kinds that hold a run of statements or members and nothing else, so a pattern of several may be all of one. */
  readonly runs: readonly string[];
  /** A kind of argument that needs no `list` round it if it is the only one. */
  readonly soleArgument?: { readonly kind: string; readonly list: string };
  readonly macros?: {
    /** Kinds that hold code which the grammar does not parse. */
    readonly unread: readonly string[];
    /** The kind of a macro's call, and the macros whose arguments are expressions. */
    readonly calls?: { readonly kind: string; readonly names: readonly string[] };
  };
}

export const HOLE = "…";

const DEFAULTS: Dialect = {
  contexts: [[HOLE], [`${HOLE};`]],
  hints: [],
  alone: HOLE,
  openTokens: [],
  doubtful: [],
  variables: [`z${HOLE}`],
  lists: [],
  reserved: [],
  optionalTerminator: false,
  caseless: false,
  runs: [],
};

export function dialectOf(language: Language): Dialect {
  return { ...DEFAULTS, ...languageData<Partial<Dialect>>(language, "patterns") };
}
