import type { Node } from "web-tree-sitter";
import type { SourceFile } from "../../syntax/source-file.js";
import type { Span } from "../../syntax/text-edit.js";
import { isFunctionLike } from "../edits/kind-names.js";
import { closest, extentOf, holds } from "../edits/nodes.js";
import { importSyntax, withWantedImports } from "./syntaxes.js";
import { usesOf } from "./uses.js";

interface HiddenName extends Span {
  readonly name: string;
}

/**
 * Where a function around one of `nodes` already uses a name that `statement` has yet to import. It is then most
 * likely a local variable, which would hide the import from new code.
 */
export function hiddenNames(file: SourceFile, statement: string, nodes: readonly Node[]): HiddenName[] {
  const syntax = importSyntax(file.language);
  const present = [...syntax.read(file), ...(syntax.readGuarded?.(file) ?? [])];
  return withWantedImports(file.grammar, statement, (wanted) =>
    wanted.flatMap((imported) => {
      const { local: name } = imported;
      const isImported = present.some((other) => other.local === name || syntax.covers?.(other, imported));
      const uses = isImported ? [] : usesOf(file, syntax, imported, present);
      if (name === undefined || uses.length === 0) return [];
      const functions = nodes.flatMap((node) => outermostFunctionAround(node) ?? []).map(extentOf);
      const use = uses.find((each) => functions.some((scope) => holds(scope, each)));
      return use ? { ...use, name } : [];
    }),
  );
}

function outermostFunctionAround(node: Node): Node | undefined {
  const nearest = closest(node.parent, isFunctionLike);
  return nearest && (outermostFunctionAround(nearest) ?? nearest);
}
