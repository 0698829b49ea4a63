// From new statements and expressions, as flat text, to the edits that put them in their place.

import { indentUnit } from "../../../match/edits/indentation.js";
import { holds, restOfLine, startsLine } from "../../../match/edits/nodes.js";
import { removeNodeEdits } from "../../../match/edits/remove.js";
import type { Span, TextEdit } from "../../../syntax/text-edit.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { statementAround } from "../../analysis/flow/evaluation.js";
import { isStatement } from "../../analysis/functions.js";
import type { Unit } from "../../analysis/unit.js";
import { indentBefore, insertBefore } from "../../edits/insert-statement.js";
import type { Substitution } from "../../edits/substitute.js";
import { substitutionEdits } from "../../edits/substitute.js";
import { isGuardedByModifier, withoutModifier } from "../../languages/ruby/inline-function/modifiers.js";
import { ownSpanOf, setOff } from "../../languages/typescript/leading-semicolons.js";
import { variableSyntaxOf } from "../../languages/variable-syntax.js";
import { refusalAt } from "../../outcome.js";
import { wordsOfType } from "../../types/type.js";
import { braced, braceGap, canShareLine, finished, flatText, indented, isBlankOrComment } from "./text.js";

/** Where an expression of the caller stands. */
export interface Place {
  readonly node: CodeNode;
  /** The statement, or the body without braces, before which others can run. */
  readonly anchor: CodeNode | undefined;
}

/** What an expression of the caller becomes. */
export interface Replacement extends Place {
  /** They go before the anchor or, if there is no value, in its place. */
  readonly statements: readonly string[];
  readonly value?: string;
  /** The value is Go's several results, which are no expression. */
  readonly isList?: boolean;
  /** Operands that now read a variable. */
  readonly saved?: readonly Substitution[];
  /** Edits elsewhere in the caller. */
  readonly extra?: readonly TextEdit[];
}

/** The part of the file that a replacement needs to itself. */
export function claimOf({ node, anchor, statements, value, saved = [] }: Replacement): Span {
  const keepsAnchor = value !== undefined;
  if (!anchor || (keepsAnchor && statements.every(isBlankOrComment))) return node;
  if (isGuardedByModifier(anchor)) return anchor.parent ?? anchor;
  const { file } = anchor.unit;
  // Code that shares the line may be moved to another.
  const sharesLine = !startsLine(file, anchor.start) || (!keepsAnchor && codeAfter(anchor) !== undefined);
  if (sharesLine) {
    return { start: file.lines.startOf(anchor.line), end: anchor.end + restOfLine(file, anchor.end).length };
  }
  // Python evaluates the right side of an assignment first, so what is saved may stand after the call.
  const end = Math.max(node.end, ...saved.map((operand) => operand.node.end));
  return keepsAnchor && isStatement(anchor) ? { start: anchor.start, end } : anchor;
}

/** For replacements in one file whose claims do not overlap. */
export function editsFor(replacements: readonly Replacement[]): TextEdit[] {
  const values = valueEdits(replacements);
  const edits = replacements
    .filter((replacement) => !leavesNothing(replacement))
    .flatMap((replacement) => {
      const claim = claimOf(replacement);
      const own = values.filter((edit) => holds(claim, edit));
      return placed(replacement, own);
    });
  const extra = replacements.flatMap((replacement) => replacement.extra ?? []);
  return [...extra, ...edits, ...removalEdits(replacements.filter(leavesNothing))].map(finished);
}

function valueEdits(replacements: readonly Replacement[]): TextEdit[] {
  const expressions = replacements.filter(({ isList }) => !isList).flatMap(substitutionsOf);
  const lists = replacements.filter(({ isList }) => isList).flatMap(substitutionsOf);
  return [...substitutionEdits(expressions), ...lists.map(({ node: { start, end }, text }) => ({ start, end, text }))];
}

function substitutionsOf({ node, value, saved = [] }: Replacement): Substitution[] {
  if (value === undefined) return [];
  return [...saved, { node, text: indented(value, node.unit.file.lines.indentAt(node.start)) }];
}

function leavesNothing({ anchor, statements, value }: Replacement): boolean {
  return value === undefined && statements.length === 0 && anchor !== undefined && isStatement(anchor);
}

function removalEdits(emptied: readonly Replacement[]): TextEdit[] {
  const [first] = emptied;
  const statements = emptied.flatMap(({ anchor }) => anchor?.raw ?? []);
  return first ? removeNodeEdits(first.node.unit.file, statements, { keepComments: true }) : [];
}

function placed(replacement: Replacement, values: readonly TextEdit[]): TextEdit[] {
  const { node, anchor = node, value } = replacement;
  const statements = replacement.statements.map((statement) => setOff(node.unit, statement));
  if (value === undefined) return [inPlaceOf(anchor, statements)];
  if (statements.length === 0) return [...values];
  if (statements.every(isBlankOrComment)) return [commentsAbove(node, statements), ...values];
  if (isStatement(anchor) && !startsLine(anchor.unit.file, anchor.start)) {
    const opening = onSharedLine(anchor, [...statements, ""], anchor.start);
    return [opening, ...values, ...(opening.text.includes("\n") ? closingOnOwnLine(anchor) : [])];
  }
  return insertBefore(anchor, [indented(statements.join("\n"), indentBefore(anchor))], values);
}

/** Once a block of one line has been broken up, its closing brace needs a line too. */
function closingOnOwnLine(last: CodeNode): TextEdit[] {
  const { file } = last.unit;
  const next = codeAfter(last);
  if (next === undefined || !file.text.startsWith("}", next)) return [];
  return [{ start: last.end, end: next, text: `\n${file.lines.indentAt(last.start)}` }];
}

/** Comments go above the line that the call's statement, or its member of a class, starts. */
function commentsAbove(node: CodeNode, comments: readonly string[]): TextEdit {
  const { file } = node.unit;
  const hasOwnLine = (outer: CodeNode): boolean =>
    (isStatement(outer) || outer.parent?.is("class.body") === true) && startsLine(file, outer.start);
  const { start } = node.pathTo().find(hasOwnLine) ?? statementAround(node) ?? node;
  return { start, end: start, text: indented(`${comments.join("\n")}\n`, file.lines.indentAt(start)) };
}

/** Statements in place of the text from the start of `anchor` to `end`, where other code may share the line. */
function onSharedLine(anchor: CodeNode, statements: readonly string[], end: number): TextEdit {
  const { file, dialect } = anchor.unit;
  const isFirst = startsLine(file, anchor.start);
  if (!isFirst && statements.every(canShareLine)) {
    const text = statements.reduce((line, next) => `${line}${line.endsWith(";") ? "" : ";"} ${next}`);
    return { start: anchor.start, end, text };
  }
  if (!isFirst && dialect.id === "python" && anchor.parent?.children[0] !== anchor) {
    throw refusalAt(anchor, "This statement shares its line with another.", "Put it on a line of its own first.");
  }

  const indent = file.lines.indentAt(anchor.start) + (isFirst ? "" : indentUnit(file));
  const start = isFirst ? anchor.start : endOfCodeBefore(anchor.unit, anchor.start);
  const text = indented((isFirst ? "" : "\n") + statements.join("\n"), indent);
  const next = end === anchor.start ? undefined : codeAfter(anchor, end);
  if (next === undefined) return { start, end, text };
  // The rest of the line must not end up in a comment, or in the last block of a Python statement.
  const closesBlock = file.text.startsWith("}", next);
  return { start, end: next, text: `${text}\n${closesBlock ? indent.slice(indentUnit(file).length) : indent}` };
}

function endOfCodeBefore({ file }: Unit, offset: number): number {
  return file.text.slice(0, offset).trimEnd().length;
}

/** Where more code starts on the line on which a statement ends. */
function codeAfter(statement: CodeNode, end = statement.end): number | undefined {
  const rest = restOfLine(statement.unit.file, end);
  const code = rest.replace(/^\s*;?\s*/, "");
  return isBlankOrComment(code) ? undefined : end + rest.length - code.length;
}

function inPlaceOf(anchor: CodeNode, statements: readonly string[]): TextEdit {
  const { file, dialect } = anchor.unit;
  if (isGuardedByModifier(anchor)) {
    const edit = withoutModifier(anchor, statements, (test) => flatText(test));
    return { ...edit, text: indented(edit.text, file.lines.indentAt(edit.start)) };
  }
  if (!isStatement(anchor)) return inPlaceOfBody(anchor, statements);
  const needsPass = dialect.id === "python" && statements.every(isBlankOrComment);
  return onSharedLine(anchor, needsPass ? [...statements, "pass"] : statements, ownSpanOf(anchor).end);
}

/** The body of an `if`, a loop or a closure that had no braces gets them, unless one call will do. */
function inPlaceOfBody(body: CodeNode, statements: readonly string[]): TextEdit {
  const { file } = body.unit;
  const [only, second] = statements;
  const wasStatement = body.is("body") && body.text.endsWith(";");
  if (only && !second && wasStatement && isPlainCall(only, body.unit)) {
    return { start: body.start, end: body.end, text: only };
  }

  const span = (body.is("body") ? undefined : variableSyntaxOf(body.unit).blockBody?.(body)?.span) ?? body;
  const previous = body.parent?.tokens.findLast(({ end }) => end <= span.start);
  const start = previous?.is("comment") ? span.start : endOfCodeBefore(body.unit, span.start);
  const outerIndent = indentBefore(body).slice(0, -indentUnit(file).length);
  return { start, end: span.end, text: indented(braceGap(body) + braced(statements, body), outerIndent) };
}

function isPlainCall(statement: string, { dialect }: Unit): boolean {
  const [firstWord = ""] = wordsOfType(statement);
  const mayBeCompound = dialect.keywords.has(firstWord) || ["\n", " = ", "{"].some((mark) => statement.includes(mark));
  return statement.endsWith(");") && !mayBeCompound;
}
