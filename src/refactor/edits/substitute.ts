import { withNeededParentheses } from "../../match/edits/precedence.js";
import type { TextEdit } from "../../syntax/text-edit.js";
import type { CodeNode } from "../analysis/code-node.js";
import { statementAround } from "../analysis/flow/evaluation.js";
import { hasOptionalLink } from "../languages/operand.js";
import { formatCaptureEdits } from "../languages/rust/format-captures.js";
import { FORMAT_CAPTURE } from "../languages/rust/macros.js";
import { continuesLineAbove } from "../languages/typescript/leading-semicolons.js";
import { variableSyntaxOf } from "../languages/variable-syntax.js";

/** An expression to put in place of another. */
export interface Substitution {
  readonly node: CodeNode;
  readonly text: string;
}

/**
 * The edits for substitutions in one file, with what each place needs: parentheses, the key of a shorthand, other
 * quotes inside an f-string, an argument for a Rust format string.
 */
export function substitutionEdits(substitutions: readonly Substitution[]): TextEdit[] {
  const unit = substitutions[0]?.node.unit;
  if (!unit) return [];
  const { fit, key } = variableSyntaxOf(unit);
  const captures = substitutions.filter(({ node }) => node.type === FORMAT_CAPTURE);
  const ordinary = substitutions.filter((substitution) => !captures.includes(substitution));

  const keys = ordinary.flatMap(({ node }) =>
    node.is("shorthand")
      ? [{ start: node.start, end: node.start, text: key((node.part("member.name") ?? node).text) }]
      : [],
  );
  const expressions = ordinary.map(({ node, text }) => ({
    start: node.start,
    // Ruby's `total:` has its colon already.
    end: node.is("shorthand") && node.field === "key" ? (node.parent ?? node).end : node.end,
    text: needsOwnParentheses(node, text) ? `(${text})` : (fit?.(node, text) ?? text),
  }));
  const edits = unit.withExpandedFile((file) => withNeededParentheses(file, [...keys, ...expressions], expressions));
  const nodeAt = new Map(ordinary.map(({ node }) => [node.start, node]));
  return [...edits.map((edit) => keptApart(edit, nodeAt.get(edit.start))), ...formatCaptureEdits(captures)];
}

/** Where the grammar would read the text as meant, and yet it needs them. */
function needsOwnParentheses(node: CodeNode, text: string): boolean {
  // The parentheses of `sum(n for n in numbers)` belong to both the call and its argument.
  if (node.is("call.arguments")) return true;
  // In `user?.name.length` the `?.` skips `.length` too.
  const isContinued = node.is("member.object", "index.object", "call.callee");
  const isOptionalToo = node.parent?.tokens.some((token) => token.is("optional")) === true;
  return isContinued && !isOptionalToo && hasOptionalLink(text) && node.unit.dialect.traits.optionalChains;
}

const WORD_CHARACTER = /[\p{ID_Continue}$]/u;

/** Stops new text from running into the word before it, or into a statement that has no semicolon. */
function keptApart(edit: TextEdit, node: CodeNode | undefined): TextEdit {
  if (!node) return edit;
  const { text } = node.unit.file;
  const gap = (a: string, b: string): string => (WORD_CHARACTER.test(a) && WORD_CHARACTER.test(b) ? " " : "");
  const before = continuesStatement(node, edit) ? ";" : gap(text.charAt(edit.start - 1), edit.text.charAt(0));
  const after = edit.end > edit.start ? gap(edit.text.slice(-1), text.charAt(edit.end)) : "";
  return { ...edit, text: before + edit.text + after };
}

function continuesStatement(node: CodeNode, edit: TextEdit): boolean {
  const statement = statementAround(node);
  if (statement?.start !== edit.start || !continuesLineAbove(node.unit, edit.text)) return false;
  const previous = statement.parent?.children.findLast(({ end }) => end <= statement.start);
  const isOpen =
    previous?.is("statement") && !previous.text.endsWith(";") && !previous.is("branch", "loop", "function", "try");
  return isOpen === true;
}
