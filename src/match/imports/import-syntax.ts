import type { Node } from "web-tree-sitter";
import type { SourceFile } from "../../syntax/source-file.js";
import type { TextEdit } from "../../syntax/text-edit.js";

/** One thing that an import statement brings in. */
export interface Imported {
  readonly module: string;
  /** What is taken from the module: a name, `*`, `default`, or "" for the module itself. */
  readonly name: string;
  readonly alias?: string;
  /** The name that it has in the file. Undefined if syntax cannot tell, as with a wildcard. */
  readonly local?: string;
  /** What makes it another import of the same name: `type`, `static`, `pub`. */
  readonly flavour?: string;
  /** What to take out to remove it alone. */
  readonly node: Node;
  /** The line that it is on: a statement, or one entry of Go's import block. */
  readonly statement: Node;
}

/** The name that such an import has in a file is that file's own choice. */
export function isWholeModule({ name }: Imported): boolean {
  return name === "default" || name === "*";
}

/** All that a language brings to import handling. */
export interface ImportSyntax {
  /** A statement as users write it, for messages. */
  readonly example: string;
  /** The imports that hold for the whole file, in order. */
  read(file: SourceFile): Imported[];
  /** Imports inside blocks, which can be removed but give nothing to the rest of the file. */
  readNested?(file: SourceFile): Imported[];
  /** Imports that hold for the whole file if they succeed. They are never removed, and never made again. */
  readGuarded?(file: SourceFile): Imported[];
  /** A statement that imports just this, in the style of `file`. */
  print(wanted: Imported, file: SourceFile): string;
  /** Imports stand in groups, lowest first: the standard library before packages, say. */
  group(imported: Imported): number;
  /** Whether a new group is set apart by a blank line even in a file that shows no such habit. */
  readonly separatesGroups?: boolean;
  /** What lines of a group are sorted by; the module by default. */
  sortKey?(imported: Imported): string;
  /** Whether a node at the top of a file must stay above the imports, besides those of the kinds in imports.json. */
  isPreamble?(node: Node): boolean;
  /** Edits that add `wanted` to a statement that is there, if one can take it. */
  join?(file: SourceFile, present: readonly Imported[], wanted: Imported): TextEdit[] | undefined;
  /** The kind of list that loses its braces when one name is left in it. */
  readonly bracedList?: string;
  /** Whether `present` already gives what `wanted` would, though it is written otherwise. */
  covers?(present: Imported, wanted: Imported): boolean;
  /** Whether two different imports may bind the same name. */
  mayShareName?(present: Imported, wanted: Imported): boolean;
  /** Whether one import starts from the name that another brings in. */
  buildsOn?(later: Imported, earlier: Imported): boolean;
  /** Whether the import matters even where its name is never written, as a re-export does. */
  isUsedUnnamed?(file: SourceFile, imported: Imported): boolean;
  /** Whether this occurrence of the name, in a string or a comment, is a use of it. */
  isUseInText?(node: Node, before: string): boolean;
}
