import { languageData } from "../../syntax/language-files.js";
import type { Language } from "../../syntax/languages.js";
import type { SourceFile } from "../../syntax/source-file.js";
import type { CodeNode } from "../analysis/code-node.js";
import type { TypeRules } from "../types/type.js";
import { expandMisreadings, refineMisreadings } from "./csharp/misreadings.js";
import { csharpTypes } from "./csharp/types.js";
import { refineGo } from "./go/refine.js";
import { goTypes } from "./go/types.js";
import { javaTypes } from "./java/types.js";
import { pythonTypes } from "./python/types.js";
import { expandHeredocs } from "./ruby/heredocs.js";
import { refineRuby } from "./ruby/refine.js";
import { rubyTypes } from "./ruby/types.js";
import { expandMacros, refineMacros } from "./rust/macros.js";
import { rustTypes } from "./rust/types.js";
import { typescriptTypes } from "./typescript/types.js";
import { wordsIn } from "./word-lists.js";

export const SUPPORTED_LANGUAGES = "TypeScript, JavaScript, Python, Go, Rust, Java, C# and Ruby";

/** JavaScript and TSX are dialects of `typescript`. An operation keeps a `Record` of its printers by this. */
export type DialectId = "typescript" | "python" | "go" | "rust" | "java" | "csharp" | "ruby";

/** Where languages differ in meaning. A trait that `refactor.json` does not list is false. */
interface Traits {
  /** A variable can be named in all of its `scope`, from its `name` on, or only `after` its declarator. */
  readonly visibility: "scope" | "name" | "after";
  /** The compiler needs every type. TypeScript is not typed in this sense: it shares its traits with JavaScript. */
  readonly typed: boolean;
  /** The first assignment declares a variable. */
  readonly declaresByAssignment: boolean;
  /** Declaring a name again in one scope makes a new variable. */
  readonly redeclarationShadows: boolean;
  /** A local may not have the name of another that is in scope. */
  readonly localsCannotShadow: boolean;
  /** Members can be named without `this`. */
  readonly implicitReceiver: boolean;
  /** A method declares its receiver, and one that does not is static. */
  readonly receiverIsWritten: boolean;
  readonly receiverIsFirstParameter: boolean;
  /** A name that is not a variable is a call. */
  readonly bareCalls: boolean;
  /** A method and a variable can have one name. */
  readonly separateMethods: boolean;
  /** Any type can be named in an expression. */
  readonly typesAreValues: boolean;
  /** A declaration with no value gives the zero of its type. */
  readonly zeroValues: boolean;
  /** Other files can assign a top-level variable, and declare more. */
  readonly packageVariables: boolean;
  /** A block has the value of its last statement. */
  readonly blocksHaveValues: boolean;
  /** An assignment evaluates its right side first. */
  readonly valueBeforeTarget: boolean;
  /** A number that is written out takes its type from where it is used. */
  readonly untypedNumbers: boolean;
  /** Making an object runs no code of its type. */
  readonly noConstructors: boolean;
  /** Values move and are borrowed. */
  readonly ownership: boolean;
  /** Assigning a struct copies it. */
  readonly valueTypes: boolean;
  /** Reading or writing `object.name` may run code. */
  readonly properties: boolean;
  /** `+=` may change its object. */
  readonly updatesInPlace: boolean;
  /** A `?.` skips the rest of its chain. */
  readonly optionalChains: boolean;
  readonly divisionNeverFails: boolean;
  readonly dollarInNames: boolean;
}

/** What is known of the standard library. Calls are spelled `len`, `Math.abs`, `Math.*` or, on any receiver, `.size`. */
interface Library {
  /** Calls that only read. */
  readonly pure: ReadonlySet<string>;
  /** Exceptions to `pure`. */
  readonly impure: ReadonlySet<string>;
  /** Calls that write output and change nothing else. */
  readonly printing: ReadonlySet<string>;
  /** Calls that change the collection that is their receiver, and nothing else. */
  readonly changing: ReadonlySet<string>;
  /** Names that can reach a variable by its name, as `eval`. */
  readonly reflective: ReadonlySet<string>;
  /** Names that mean something else in another function, as `arguments`. */
  readonly boundToFunction: ReadonlySet<string>;
  /** Names of methods that only immutable strings have. */
  readonly ofStrings: ReadonlySet<string>;
  /** Names of pure calls that call their first argument. */
  readonly takesCallback: ReadonlySet<string>;
  /** Names of pure calls, and of properties, that fail on some values. */
  readonly failing: ReadonlySet<string>;
  /** Names of pure calls that make no new object. */
  readonly returnsExisting: ReadonlySet<string>;
  /** Calls that give an iterator, which can be gone through only once. */
  readonly lazy: ReadonlySet<string>;
  /** Names of properties that differ each time they are read. */
  readonly volatile: ReadonlySet<string>;
  /** Names of methods that are done with their block when they return. */
  readonly runsCallbackAtOnce: ReadonlySet<string>;
  /** Pure calls that cannot fail, whatever they are given. */
  readonly neverFailing: ReadonlySet<string>;
  /** Names of pure calls whose arguments are numbers and strings, or are turned into those. */
  readonly takesScalars: ReadonlySet<string>;
  /** Names of methods that every object has, or that the language calls by itself. */
  readonly specialMethods: ReadonlySet<string>;
  /** Operators that accept any operand. */
  readonly totalOperators: ReadonlySet<string>;
}

/** The part of a language that is code. */
interface LanguageModule {
  readonly types: TypeRules;
  /** The file with the same offsets, but easier to analyse. The caller disposes of it. */
  expand?(file: SourceFile): SourceFile | undefined;
  /** Adds what a query cannot capture, before names are resolved. */
  refine?(root: CodeNode): void;
}

export interface Dialect extends LanguageModule {
  readonly id: DialectId;
  readonly traits: Traits;
  readonly keywords: ReadonlySet<string>;
  readonly library: Library;
}

/** The content of `grammars/<id>/refactor.json`. Each list is lines of words. */
interface DialectData {
  readonly dialect: DialectId;
  readonly traits: Traits;
  readonly keywords: readonly string[];
  readonly library: Partial<Record<keyof Library, readonly string[]>>;
}

const dialects = new Map<string, Dialect>();

export function dialectOf(language: Language): Dialect | undefined {
  const data = languageData<DialectData>(language, "refactor");
  if (!data) return undefined;
  const dialect = dialects.get(language.id) ?? readDialect(data);
  dialects.set(language.id, dialect);
  return dialect;
}

function readDialect({ dialect: id, traits, keywords, library }: DialectData): Dialect {
  const modules: Record<DialectId, LanguageModule> = {
    typescript: { types: typescriptTypes },
    python: { types: pythonTypes },
    go: { types: goTypes, refine: refineGo },
    rust: { types: rustTypes, expand: expandMacros, refine: refineMacros },
    java: { types: javaTypes },
    csharp: { types: csharpTypes, expand: expandMisreadings, refine: refineMisreadings },
    ruby: { types: rubyTypes, expand: expandHeredocs, refine: refineRuby },
  };
  return {
    id,
    ...modules[id],
    traits,
    keywords: wordsOf(keywords),
    library: {
      pure: wordsOf(library.pure),
      impure: wordsOf(library.impure),
      printing: wordsOf(library.printing),
      changing: wordsOf(library.changing),
      reflective: wordsOf(library.reflective),
      boundToFunction: wordsOf(library.boundToFunction),
      ofStrings: wordsOf(library.ofStrings),
      takesCallback: wordsOf(library.takesCallback),
      failing: wordsOf(library.failing),
      returnsExisting: wordsOf(library.returnsExisting),
      lazy: wordsOf(library.lazy),
      volatile: wordsOf(library.volatile),
      runsCallbackAtOnce: wordsOf(library.runsCallbackAtOnce),
      neverFailing: wordsOf(library.neverFailing),
      takesScalars: wordsOf(library.takesScalars),
      specialMethods: wordsOf(library.specialMethods),
      totalOperators: wordsOf(library.totalOperators),
    },
  };
}

function wordsOf(lines: readonly string[] | undefined): ReadonlySet<string> {
  return new Set(wordsIn(lines));
}
