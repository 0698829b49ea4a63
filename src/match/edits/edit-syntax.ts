import { languageData } from "../../syntax/language-files.js";
import type { SourceFile } from "../../syntax/source-file.js";

type Kinds = readonly string[];
type ByKind<Value> = Readonly<Record<string, Value | undefined>>;

/** Which nodes a rule is about. They must meet every condition that is given. */
export interface InnerNode {
  readonly inner?: Kinds;
  /** A regular expression that is found in its text. */
  readonly text?: string;
  readonly firstChild?: Kinds;
  /** It is a call whose arguments have no brackets. */
  readonly bareArguments?: boolean;
}

/** A pairing that the grammar reads as meant but the language does not. "kind op" names one operator of a kind. */
export interface RequiredParentheses extends InnerNode {
  /** Left out where the rule holds in any node. */
  readonly outer?: Kinds;
  /** Not in these, nor where it stands as a statement. */
  readonly exceptIn?: Kinds;
  /** Only where the inner node is this field of the outer one. */
  readonly field?: string;
  /** Only where the inner node starts the outer one, as a receiver does. */
  readonly first?: boolean;
  /** Also where the inner node only starts a child of the outer one. */
  readonly leftmost?: boolean;
  /** Also where the inner node only ends a child of the outer one. */
  readonly rightmost?: boolean;
  /** Also where the inner node lies deeper in the new code or in the outer node, with no brackets round it. */
  readonly unbracketed?: boolean;
  /** Regular expressions for the text just before and just after the inner node. */
  readonly precededBy?: string;
  readonly followedBy?: string;
  /** Not where the inner node ends the outer one. */
  readonly unlessLast?: boolean;
}

/** The grammar says where parentheses are needed. This is what it does not know, or gets wrong. */
export interface ParenthesesSyntax {
  readonly required?: readonly RequiredParentheses[];
  /** Operators that the grammar gives as one flat node, so a run of its children is not an operand. */
  readonly chains?: Kinds;
  /** Kinds, or operators of a kind, that mean the same however they are grouped. The logical operators all do. */
  readonly associative?: Kinds;
  /** `kinds` hold bare tokens, as a macro's arguments do. There, `operations` may come apart. */
  readonly tokens?: { readonly kinds: Kinds; readonly operations: Kinds };
  /** What a bare expression can be mistaken for, as an object is for a block. */
  readonly misread?: Kinds;
  /** Pairs of characters that make one token or open a comment, so they must not meet where new code starts. */
  readonly fusing?: readonly string[];
  /** Calls, member accesses and the like, which follow what they work on. */
  readonly suffixes?: Kinds;
  /** For a grammar that groups operators wrongly: those that follow the suffixes in precedence, tightest first. */
  readonly levels?: readonly Kinds[];
  /** Operations among those that end in a type or a pattern, as `a is T` does. */
  readonly typeTests?: Kinds;
  /** How a suffix starts that skips the rest of its chain if there is no value, as `?.` does. */
  readonly optionalSuffixes?: readonly string[];
  /** Name a method where they are called, so a value of these kinds is called in parentheses: `(a.b)()`. */
  readonly methodsWhenCalled?: Kinds;
  /** Arguments that are no expression, such as `name=value`. They can stand in a list and nowhere else. */
  readonly onlyInLists?: Kinds;
  /** Outside brackets a line break ends the statement, even after an operator. */
  readonly lineBreaksNeedBrackets?: boolean;
}

/** Which nodes hold items, and how those are laid out. */
interface ContainerSyntax {
  /** Hold statements or members, with no separator between them. */
  readonly bodies: Kinds;
  /** Bodies that hold a block's statements without its braces. */
  readonly bareBodies: Kinds;
  /** Hold items with commas between them. */
  readonly lists: Kinds;
  /** Lists whose items hold their own commas, and need none after a closing brace. */
  readonly armLists: Kinds;
  readonly singleNeedsComma: Kinds;
  /** What opens and closes a container, besides brackets. */
  readonly openers: Kinds;
  readonly closers: Kinds;
  /** Follow a container's items and end them as a bracket would, as `else` does in a shell script. */
  readonly tails: Kinds;
  /** For a container that starts with a header, the token that ends the header. */
  readonly headerEnds: ByKind<string>;
  /** Belong to the sibling that follows them, as attributes do. */
  readonly leading: Kinds;
  /** What stands in a body or list that may not be empty. */
  readonly placeholders: ByKind<string>;
  /** The one item that says of a list that it is empty, as C's `void` does. */
  readonly emptyMarks: ByKind<string>;
  readonly itemPrefixes: ByKind<string>;
  /** For each container, the items that must come late, earliest first. Each is a kind, or how the item's text starts. */
  readonly order: ByKind<readonly Kinds[]>;
  /** In a file of several lines, what stands in braces gets lines of its own. */
  readonly tallBraces?: boolean;
  /** A list in braces has no space inside them. */
  readonly tightBraces?: boolean;
  /** A list whose closing bracket starts a line must end in a comma. */
  readonly tallListsEndInComma?: boolean;
}

/** What makes two items the same one. */
interface IdentitySyntax {
  /** Items whose name or key is their first child, which the grammar gives no field. */
  readonly namedByFirstChild: Kinds;
  /** Declarations in whose body an assignment declares a member. */
  readonly assignedMembers: Kinds;
  /** The key `a` is the key `"a"`. */
  readonly bareKeysAreText?: boolean;
  /** Functions may share a name if their parameters' types differ. */
  readonly overloads?: boolean;
}

/** What may be taken out of a node. */
interface RemovalSyntax {
  /** Go when the last thing they hold goes, as `export` does with its function. */
  readonly wrappers: Kinds;
  /** Still parse without one of their parts but mean something else, as a range does. */
  readonly needEveryPart: Kinds;
  /** The same, for their first item alone. */
  readonly needFirstItem: Kinds;
}

/** The content of `grammars/<id>/edits.json`: what an edit must know about a language. */
export interface EditSyntax extends ContainerSyntax, IdentitySyntax, RemovalSyntax {
  /** Lines that start inside these are never indented. */
  readonly strings: Kinds;
  /** One level of indentation, for a file that shows none. */
  readonly indent?: string;
  /** What stands before the code in a file. */
  readonly openingTag?: string;
  /** Left out where parentheses do not group. */
  readonly parentheses?: ParenthesesSyntax;
  /** A string whose body starts on the line after the expression that it belongs to. */
  readonly heredoc?: { readonly start: string; readonly body: string };
  /** The kind of an interpolation in which, in older versions of the language, a quote ends the string. */
  readonly quoteEndsInterpolation?: string;
  /** `if` takes one statement, or several in braces. */
  readonly braces?: boolean;
  /** The kind of that one statement, if the grammar has a kind for it. */
  readonly bracelessBody?: string;
  readonly indentedBlocks?: boolean;
  /** Where semicolons are optional: a line that starts with one of these characters goes on with the line before. */
  readonly continuers?: string;
  /** A semicolon after a block discards its value, so it is never spare. */
  readonly blocksAreValues?: boolean;
  /** Nested lines line up with the column where their node starts. */
  readonly alignsToColumn?: boolean;
  /** A space between two nodes is content. */
  readonly spaceMatters?: boolean;
}

const DEFAULTS: EditSyntax = {
  strings: [],
  bodies: [],
  bareBodies: [],
  lists: [],
  armLists: [],
  singleNeedsComma: [],
  openers: [],
  closers: [],
  tails: [],
  headerEnds: {},
  leading: [],
  placeholders: {},
  emptyMarks: {},
  itemPrefixes: {},
  order: {},
  namedByFirstChild: [],
  assignedMembers: [],
  wrappers: [],
  needEveryPart: [],
  needFirstItem: [],
};

const byLanguage = new Map<string, EditSyntax>();

export function editSyntax({ language }: SourceFile): EditSyntax {
  let syntax = byLanguage.get(language.id);
  if (!syntax) {
    syntax = { ...DEFAULTS, ...languageData<Partial<EditSyntax>>(language, "edits") };
    byLanguage.set(language.id, syntax);
  }
  return syntax;
}
