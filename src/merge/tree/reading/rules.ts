import { languageData } from "../../../syntax/language-files.js";
import { findLanguage, type Language } from "../../../syntax/languages.js";

// `grammars/<id>/merge.json` says what the nodes of a grammar mean for a merge. Three notations are used there.
//   Types:    node types with spaces between them. `parent>type` is that type under that parent only.
//   A path:   `a/b` is child `b` of child `a`, each a field or a type. `*` is every named child, and `a+` is `a` as deep
//             as it goes. Paths with a space between them add up; of paths with ` | ` between them, the first that
//             finds something counts. A name can also be `~pattern`: the groups that it captures in the node's text.
//   A shape:  a pattern, tested on "type child-types :: text".

/**
 * - `set`: order means nothing, as for members and keys.
 * - `list`: order is kept, and what both sides add in one place can stand in either order.
 * - `sequence`: order is meaning, as for statements and arguments.
 * - `parameters`: a list in which a place can outlast a name.
 */
type ListKind = "set" | "list" | "sequence" | "parameters";

export interface ListRule {
  readonly kind: ListKind;
  /** The token that must stand between elements. */
  readonly separator?: string;
  /** A single element needs the separator after it, as in Python's `(a,)`. */
  readonly loneSeparator?: boolean;
  /** The language's own formatter sorts the elements by name. */
  readonly sorted?: boolean;
  /** Tokens that may follow an element, and must if another stands on its line. */
  readonly terminators?: readonly string[];
  /** The terminator is needed between lines too. */
  readonly alwaysTerminated?: boolean;
  /** Types of the children after and before which the elements stand, where brackets do not tell. */
  readonly after?: string;
  readonly before?: string;
  /** The path of an element's name, where its type does not tell. */
  readonly name?: string;
  /** Shapes of elements that go first or last, in this order, when both sides add in one place. */
  readonly first?: readonly string[];
  readonly last?: readonly string[];
  /** Shapes of parameters and arguments: with a default, opening the keyword-only ones, and allowing none after. */
  readonly optional?: string;
  readonly rest?: string;
  readonly final?: string;
  /** The shape of a parameter that can only be given by name, wherever it stands. */
  readonly keyword?: string;
  /** Elements are the members of an enum, no two of which should share a value by chance. */
  readonly enumerated?: boolean;
  /** What is checked where the list belongs to a special kind of declaration. */
  readonly within?: readonly SpecialRule[];
  /** The elements declare names that code refers to: plainly, or as members. */
  readonly scope?: "names" | "members";
  /** Matches the name of a member that is declared deeper inside an element, as `self.a = 1` does. */
  readonly innerMembers?: string;
}

/** A Python class is an enum or a data class only by its bases and decorators. */
interface SpecialRule extends Pick<ListRule, "enumerated" | "optional"> {
  /** Shapes of the declaration, and of the elements that the rule is about. */
  readonly owner: string;
  readonly elements: string;
}

/** Each of these is a list of types. */
interface Traits {
  /** Taken whole, and never re-indented. */
  readonly strings: string;
  /** Taken whole; white space inside means nothing. */
  readonly prose: string;
  /** Taken whole. */
  readonly atoms: string;
  /** Replaced by their children. */
  readonly transparent: string;
  /** Taken for the declaration that they hold, as `export` or a decorator makes no other declaration of it. */
  readonly wrappers: string;
  /** Stand in a row with commas between them, but in no node of their own. They get one, of the type `TYPE_list`. */
  readonly gathered: string;
  /** Belong to the next element, as comments do. */
  readonly attached: string;
  /** Tokens that formatters add and remove, and nodes that only put parentheses round another. */
  readonly optional: string;
  /** Declarations that run code, so that their order matters. */
  readonly variables: string;
  /** Where both sides add one of the same name, what they hold is united. */
  readonly open: string;
  /** May stand twice under one name. */
  readonly repeatable: string;
  /** What they hold is declared in the list round them, as in Go's `const ( ... )`. */
  readonly groups: string;
  /** Their names do not collide with those of other types. */
  readonly ownNamespace: string;
  /** At the top of a file, these give their name a value only once they are reached. */
  readonly definedInTurn: string;
  /** A name inside these is not read while the file loads. */
  readonly deferred: string;
}

/** The content of `merge.json`. A language adds to the data of the one that it extends, or is `like`. */
interface MergeData extends Partial<Traits> {
  readonly like?: string;
  /** From types to their rule. */
  readonly lists?: Readonly<Record<string, ListRule>>;
  /** From types to the path of their name. */
  readonly names?: Readonly<Record<string, string>>;
  /** From types to the path of what tells overloads apart. */
  readonly signatures?: Readonly<Record<string, string>>;
  /** From types of imports to the path of what they bind. */
  readonly imports?: Readonly<Record<string, string>>;
  /** From types to the path of their members, where a neighbour can declare a member too. */
  readonly members?: Readonly<Record<string, string>>;
  /** Captures the name in the text of something that an import binds. */
  readonly boundName?: string;
  /** Patterns of what stands before a use of a plain name, and of a member. */
  readonly beforeName?: string;
  readonly beforeMember?: string;
  /** The pattern, on "type :: text", of a node in which a string can stand for a name. */
  readonly namingStrings?: string;
  /** The pattern of an import from the standard library that may be used without being named. */
  readonly opaqueImport?: string;
  /** Set where unused imports and variables are errors. It captures the names that a statement declares. */
  readonly mustBeUsed?: string;
  /** The pattern of a file in which the `type` of an annotation is deferred too. */
  readonly lazyAnnotations?: string;
  /** The types of the name that marks a value, and of the name that repeats that value further down. */
  readonly anchors?: { readonly anchor: string; readonly alias: string };
  /** A call may leave out arguments for which there is no default. */
  readonly omittableArguments?: boolean;
  /** Captures the name in a statement that declares a constant. */
  readonly constant?: string;
  /** The pattern of an attribute that derives traits, and one that captures the trait and type of an implementation. */
  readonly derive?: string;
  readonly implementation?: string;
  /** Types of the modifiers and clauses that a declaration may have, in the order in which they must stand. */
  readonly clauses?: string;
  /** The pattern of a statement that would continue the one above it, if that had no semicolon. */
  readonly needsSemicolon?: string;
  /** The shape of a statement that documents the one above it. */
  readonly trailer?: string;
  /** Single and double quotes mean the same, whatever stands between them. */
  readonly sameQuotes?: boolean;
  /** Lines are aligned with text above them, so their indentation cannot be scaled. */
  readonly aligned?: boolean;
  /** A document has no syntax to get wrong, so a clean merge by line is as good as one by tree. */
  readonly document?: boolean;
}

interface Typed {
  readonly type: string;
  readonly parentType: string;
}

type Table = "lists" | "names" | "signatures" | "imports" | "members";

export class Rules {
  readonly data: MergeData;
  readonly #layers: readonly MergeData[];
  readonly #traits = new Map<keyof Traits, ByType<true>>();
  readonly #lists: ByType<ListRule>;
  readonly #paths: Record<Exclude<Table, "lists">, ByType<string>>;

  constructor(layers: readonly MergeData[]) {
    this.#layers = layers;
    this.data = Object.assign({}, ...layers);
    this.#lists = byType(layers.flatMap((layer) => Object.entries(layer.lists ?? {})));
    const paths = (table: Exclude<Table, "lists">): ByType<string> =>
      byType(layers.flatMap((layer) => Object.entries(layer[table] ?? {})));
    this.#paths = {
      names: paths("names"),
      signatures: paths("signatures"),
      imports: paths("imports"),
      members: paths("members"),
    };
  }

  has(trait: keyof Traits, node: Typed): boolean {
    let types = this.#traits.get(trait);
    if (!types) {
      types = byType(this.#layers.map((layer) => [layer[trait] ?? "", true]));
      this.#traits.set(trait, types);
    }
    return lookUp(types, node) ?? false;
  }

  list(node: Typed): ListRule | undefined {
    return lookUp(this.#lists, node);
  }

  path(table: Exclude<Table, "lists">, node: Typed): string | undefined {
    return lookUp(this.#paths[table], node);
  }
}

/** By type, and then by the type of the parent. */
type ByType<Value> = Map<string, Map<string, Value>>;

const ANY_PARENT = "";

function byType<Value>(entries: readonly (readonly [string, Value])[]): ByType<Value> {
  const table: ByType<Value> = new Map();
  for (const [types, value] of entries) {
    for (const [type = "", parent = ANY_PARENT] of types.split(" ").map((word) => word.split(">").reverse())) {
      table.set(type, (table.get(type) ?? new Map()).set(parent, value));
    }
  }
  return table;
}

function lookUp<Value>(table: ByType<Value>, { type, parentType }: Typed): Value | undefined {
  const byParent = table.get(type);
  return byParent && (byParent.get(parentType) ?? byParent.get(ANY_PARENT));
}

const rulesById = new Map<string, Rules>();

export function rulesOf(language: Language): Rules {
  const rules = rulesById.get(language.id) ?? new Rules(layersOf(language));
  rulesById.set(language.id, rules);
  return rules;
}

function layersOf(language: Language): MergeData[] {
  const data = languageData<MergeData>(language, "merge");
  const parent = language.extends ?? data?.like;
  return [...(parent ? layersOf(findLanguage(parent)) : []), ...(data ? [data] : [])];
}

const patterns = new Map<string, RegExp>();

/** A pattern from the data, compiled once. */
export function patternOf(source: string): RegExp {
  const pattern = patterns.get(source) ?? new RegExp(source);
  patterns.set(source, pattern);
  return pattern;
}
