import type { Node } from "web-tree-sitter";
import type { SourceFile } from "../../../syntax/source-file.js";
import type { TextEdit } from "../../../syntax/text-edit.js";
import { trailingCommentEnd } from "../../edits/comments.js";
import { insertion } from "../../edits/nodes.js";
import { isStandardLibrary } from "../import-data.js";
import type { Imported, ImportSyntax } from "../import-syntax.js";
import { placeAmong } from "../place.js";

/** A file must import these packages to use these directives. */
const DIRECTIVES: Readonly<Record<string, string | undefined>> = { embed: "//go:embed", unsafe: "//go:linkname" };

export const go: ImportSyntax = {
  example: 'import "strconv"',
  separatesGroups: true,
  read: (file) =>
    file.root.namedChildren
      .filter(({ type }) => type === "import_declaration")
      .flatMap((declaration) =>
        declaration.descendantsOfType("import_spec").map((spec) => readSpec(spec, declaration)),
      ),
  print: (wanted) => `import ${entryOf(wanted)}`,
  group: ({ module }) => (isStandardLibrary("go", module.split("/")[0] ?? "") ? 0 : 1),
  sortKey: ({ module }) => module,
  isUsedUnnamed(file, { module, alias }): boolean {
    const directive = DIRECTIVES[module];
    if (directive && file.text.includes(directive)) return true;
    // Some packages are named for their version, as Kubernetes' are.
    const version = alias ? undefined : /\/(v\d+)$/.exec(module)?.[1];
    return version !== undefined && new RegExp(`\\b${version}\\.\\w`).test(file.text);
  },
  covers: (present, wanted) =>
    present.module === wanted.module && present.local !== undefined && present.local === wanted.local,
  join,
};

function readSpec(spec: Node, declaration: Node): Imported {
  const module = spec.childForFieldName("path")?.text.slice(1, -1) ?? "";
  const alias = spec.childForFieldName("name")?.text;
  const name = alias ?? packageNameOf(module);
  const isKnown = /^\w+$/.test(name) && name !== "_" && module !== "C";
  const statement = spec.parent?.id === declaration.id ? declaration : spec;
  return { module, name: "", alias, local: isKnown ? name : undefined, node: spec, statement };
}

/** By custom, the last part of its path, a version apart. */
function packageNameOf(module: string): string {
  const unversioned = module.replace(/[/.]v\d+$/, "");
  return unversioned.slice(unversioned.lastIndexOf("/") + 1);
}

function entryOf({ module, alias }: Imported): string {
  return `${alias ? `${alias} ` : ""}"${module}"`;
}

function join(file: SourceFile, present: readonly Imported[], wanted: Imported): TextEdit[] | undefined {
  // cgo reads the comment above `import "C"`, so that line stays as it is.
  const imports = present.filter(({ module }) => module !== "C");
  const block = imports.find(({ statement }) => statement.type === "import_spec")?.statement.parent;
  if (block?.text.includes("\n")) {
    const entries = imports.filter(({ statement }) => statement.parent?.id === block.id);
    return placeAmong(file, go, entries, wanted, entryOf(wanted));
  }
  const [only, second] = imports;
  if (only && !block) return second ? undefined : [makeBlock(file, only, wanted)];
  const last = block ?? present.at(-1)?.statement;
  return last ? [insertion(last.endIndex, `\n${go.print(wanted, file)}`)] : undefined;
}

/** `import "fmt"` becomes a block of two entries. */
function makeBlock(file: SourceFile, only: Imported, wanted: Imported): TextEdit {
  const { startIndex: start, endIndex } = only.node;
  const end = trailingCommentEnd(file, endIndex);
  const groupOrder = go.group(only) - go.group(wanted);
  const comesFirst = groupOrder === 0 ? wanted.module < only.module : groupOrder > 0;
  const entries = [file.text.slice(start, end), entryOf(wanted)];
  if (comesFirst) entries.reverse();
  return { start, end, text: `(\n\t${entries.join(groupOrder === 0 ? "\n\t" : "\n\n\t")}\n)` };
}
