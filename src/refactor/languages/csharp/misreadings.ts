// Code that the grammar misreads is spelled otherwise for it. The analysis takes operators from the real text.

import type { Node } from "web-tree-sitter";
import type { SourceFile } from "../../../syntax/source-file.js";
import type { TextEdit } from "../../../syntax/text-edit.js";
import type { CodeNode } from "../../analysis/code-node.js";

const OPERATIONS = ["binary_expression", "prefix_unary_expression", "cast_expression", "await_expression"];

export function expandMisreadings(file: SourceFile): SourceFile | undefined {
  const edits = [...productEdits(file), ...conditionalAccessEdits(file)];
  return edits.length > 0 ? file.withEdits(edits) : undefined;
}

/** It reads the argument of `Write(width * depth)` as declaring a pointer called `depth`. `%` binds as `*` does. */
function productEdits(file: SourceFile): TextEdit[] {
  if (!file.text.includes("*")) return [];
  const stars = file.root.descendantsOfType("declaration_expression").flatMap((declaration) => {
    const type = declaration.childForFieldName("type");
    const isProduct = type?.type === "pointer_type" && declaration.previousSibling?.type !== "out";
    return isProduct ? (type.lastChild ?? []) : [];
  });
  return stars.map(({ startIndex: start, endIndex: end }) => ({ start, end, text: "%" }));
}

/** It reads `ready && user?.Name` as `(ready && user)?.Name`. A plain `.` or `[` takes the place of the `?`. */
function conditionalAccessEdits(file: SourceFile): TextEdit[] {
  if (!file.text.includes("?.") && !file.text.includes("?[")) return [];
  return file.root
    .descendantsOfType("conditional_access_expression")
    .filter(startsWithOperation)
    .flatMap((access) => {
      const [mark, link] = [access.children.find(({ type }) => type === "?"), access.lastChild];
      if (!mark || !link) return [];
      return [
        { start: mark.startIndex, end: mark.endIndex, text: file.text.charAt(link.startIndex) },
        { start: link.startIndex, end: link.startIndex + 1, text: " " },
      ];
    });
}

function startsWithOperation(link: Node): boolean {
  const inner = ["condition", "expression", "function"].map((field) => link.childForFieldName(field)).find(Boolean);
  return !!inner && (OPERATIONS.includes(inner.type) || startsWithOperation(inner));
}

/** Marks the links whose `?` the grammar was not shown. */
export function refineMisreadings(node: CodeNode): void {
  const { text } = node.unit.file;
  for (const token of node.tokens) {
    if (token.tokens.length > 0) refineMisreadings(token);
    else if (text[token.start] === "?" && token.type === ".") token.addRole("optional");
    else if (text[token.start] === "?" && token.type === "[") node.addRole("optional");
  }
}
