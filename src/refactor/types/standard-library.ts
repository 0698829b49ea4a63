import { languageData } from "../../syntax/language-files.js";
import type { Unit } from "../analysis/unit.js";
import { hasWord } from "../languages/word-lists.js";
import { shapeOf, substitute, type Type, type TypeShape } from "./type.js";

/** From a result type to the words, separated by spaces, that have it. `$0` and `$1` are the owner's type arguments. */
type Results = Readonly<Record<Type, string>>;

/** The content of `grammars/<id>/types.json`. */
interface TypeData {
  readonly boolean: Type;
  /** The words that stand for "infer it", as `var`. */
  readonly inferred?: readonly string[];
  /** Immutable types that cannot be null, and those that can. */
  readonly scalars: string;
  readonly immutable?: string;
  /** Types whose methods reach outside the program or run its own code, though they be called `get` or `Write`. */
  readonly acting?: string;
  /** The names among these types that need an import. */
  readonly imported?: string;
  /** By a namespace or a wildcard, as an import writes it: those of these names that it brings. */
  readonly importedBy?: Readonly<Record<string, string>>;
  /**
   * By the names of the types that have them. `$self` is the owner's type. The word `[]` is indexing, and `for`
   * iteration.
   */
  readonly members: Readonly<Record<string, Results>>;
  /** Functions and constants, as they are written. `$0` and `$1` are the arguments' types, `$wider` the wider of them. */
  readonly globals: Results;
}

export function typeDataOf(unit: Unit): TypeData {
  const data = languageData<TypeData>(unit.file.language, "types");
  if (!data) throw new Error(`grammars/${unit.file.language.id} has no types.json.`);
  return data;
}

/** The shape of what a type's members are looked up in: without pointers and borrows. */
export function pointeeOf(unit: Unit, type: Type): TypeShape & { readonly type: Type } {
  const shape = shapeOf(type, unit.dialect.types);
  const [inner] = shape.arguments;
  return inner && ["*", "&", "&mut"].includes(shape.name) ? pointeeOf(unit, inner) : { ...shape, type };
}

function tablesFor(unit: Unit, name: string): Results[] {
  const entries = Object.entries(typeDataOf(unit).members);
  return entries.filter(([owners]) => hasWord(owners, name)).map(([, results]) => results);
}

export function isLibraryType(unit: Unit, type: Type): boolean {
  return tablesFor(unit, pointeeOf(unit, type).name).length > 0;
}

/** Whether the lists of calls that only read, or only change a collection, speak of this type's methods. */
export function isPassiveLibraryType(unit: Unit, type: Type): boolean {
  return isLibraryType(unit, type) && !hasWord(typeDataOf(unit).acting, pointeeOf(unit, type).name);
}

function resultFor(results: Results, word: string): Type | undefined {
  return Object.keys(results).find((type) => hasWord(results[type], word));
}

/** A wildcard such as `? extends T` cannot be written as the type of a variable. */
function usable(type: Type | undefined): Type | undefined {
  return type?.startsWith("?") ? undefined : type;
}

export function libraryMemberType(unit: Unit, owner: Type, member: string): Type | undefined {
  const { name, type, arguments: given } = pointeeOf(unit, owner);
  const result = [...tablesFor(unit, name), ...tablesFor(unit, "*")]
    .map((results) => resultFor(results, member))
    .find(Boolean);
  const values = { $0: usable(given[0]), $1: usable(given[1]), $self: type };
  return result && substitute(result, new Map(Object.entries(values)));
}

export function libraryGlobalType(
  unit: Unit,
  written: string,
  argumentTypes: () => (Type | undefined)[],
): Type | undefined {
  const result = resultFor(typeDataOf(unit).globals, written);
  if (!result?.includes("$")) return result;
  const types = argumentTypes();
  const [first, second = first, ...others] = types;
  const hasBoth = first && second && types.every(Boolean) && others.every((type) => type === first);
  const values = {
    $0: first,
    $1: types[1],
    $wider: hasBoth ? unit.dialect.types.arithmetic("*", first, second) : undefined,
    $element: first && libraryMemberType(unit, first, "for"),
  };
  return substitute(result, new Map(Object.entries(values)));
}

export function isLibraryConstant(unit: Unit, written: string): boolean {
  return resultFor(typeDataOf(unit).globals, written) !== undefined;
}
