// Where semicolons are optional, a statement that starts with a bracket goes on with the one before it.

import type { Node } from "web-tree-sitter";
import type { SourceFile } from "../../syntax/source-file.js";
import type { Span } from "../../syntax/text-edit.js";
import { editSyntax } from "./edit-syntax.js";
import { insertion, isBody, isComment, nodeAround, spanOf, statementOrMemberAround } from "./nodes.js";
import { tryEdits } from "./trial.js";

const PROBE = "\n(x)";

/** The semicolon that must come first if `code` is to be the statement after `previous`; else nothing. */
export function guardAfter(file: SourceFile, previous: Span, code: string): string {
  if (!mayContinue(file, code) || file.text.charAt(previous.end - 1) === ";") return "";
  // Only the parser knows whether a closing brace ends a block or a value.
  const staysApart = tryEdits(file, [insertion(previous.end, `${PROBE};`)], (trial) => {
    const around = nodeAround(trial, { start: previous.start, end: previous.end + PROBE.length });
    return isBody(trial, around);
  });
  return staysApart ? "" : ";";
}

/** The same for `code` in place of `node`, which may be the start of a statement. */
export function guardInPlaceOf(file: SourceFile, node: Node, code: string): string {
  if (!mayContinue(file, code)) return "";
  const statement = statementOrMemberAround(file, node);
  if (statement.startIndex < node.startIndex) return "";
  let previous = statement.previousSibling;
  while (previous && isComment(previous)) previous = previous.previousSibling;
  return previous?.isNamed ? guardAfter(file, spanOf(file, previous), code) : "";
}

function mayContinue(file: SourceFile, code: string): boolean {
  const { continuers = "" } = editSyntax(file);
  return code !== "" && continuers.includes(code.charAt(0));
}
