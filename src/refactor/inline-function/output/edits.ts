import { indentUnit } from "../../../match/edits/indentation.js";
import { restOfLine, startsLine, trimSpan } from "../../../match/edits/nodes.js";
import { removeNodeEdits } from "../../../match/edits/remove.js";
import type { Span, TextEdit } from "../../../syntax/text-edit.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { statementAround } from "../../analysis/evaluation.js";
import { isStatement } from "../../analysis/functions.js";
import { indentBefore, insertBefore } from "../../edits/insert-statement.js";
import { type Substitution, substitutionEdits } from "../../edits/substitute.js";
import { isGuardedByModifier, withoutModifier } from "../../languages/ruby/inline-function/language.js";
import { variableSyntaxOf } from "../../languages/variable-syntax.js";
import { refusalAt } from "../../outcome.js";
import { wordsOfType } from "../../types/type.js";
import { type Expansion, isBlankOrComment } from "../call/expansion.js";
import { braced, braceGap, finished, flatText, indented } from "./text.js";

/** The part of the file that an expansion needs to itself. */
export function claimOf({ site: { node, anchor }, statements, value }: Expansion): Span {
  if (!anchor || (value !== undefined && statements.every(isBlankOrComment))) return node;
  if (isGuardedByModifier(anchor)) return anchor.parent ?? anchor;
  const { file } = anchor.unit;
  // Code that shares the line may be moved to another.
  const isAlone =
    startsLine(file, anchor.start) && (value !== undefined || codeAfter(anchor, anchor.end) === undefined);
  if (!isAlone)
    return { start: file.lines.startOf(anchor.line), end: anchor.end + restOfLine(file, anchor.end).length };
  return value !== undefined && isStatement(anchor) ? { start: anchor.start, end: node.end } : anchor;
}

export function editsFor(expansions: readonly Expansion[]): TextEdit[] {
  const lists = expansions.filter(isList);
  const values = [
    ...substitutionEdits(expansions.filter((expansion) => !isList(expansion)).flatMap(substitutionsOf)),
    ...lists.flatMap(substitutionsOf).map(({ node: { start, end }, text }) => ({ start, end, text })),
  ];
  const emptied = expansions.filter(leavesNothing);
  const gone = emptied.flatMap(({ site }) => site.anchor?.raw ?? []);
  const removals = emptied[0] ? removeNodeEdits(emptied[0].site.node.unit.file, gone, { keepComments: true }) : [];
  const edits = expansions
    .filter((expansion) => !leavesNothing(expansion))
    .flatMap((expansion) => {
      const claim = claimOf(expansion);
      const own = values.filter(({ start, end }) => claim.start <= start && end <= claim.end);
      return placed(expansion, own);
    });
  return [...expansions.flatMap(({ extra }) => extra), ...edits, ...removals].map(finished);
}

function leavesNothing({ site: { anchor }, statements, value }: Expansion): boolean {
  return value === undefined && statements.length === 0 && anchor !== undefined && isStatement(anchor);
}

/** Go's several results are no expression. */
function isList({ site }: Expansion): boolean {
  return site.callee.resultTypes.length > 1;
}

function substitutionsOf({ site: { node }, value, saved }: Expansion): Substitution[] {
  if (value === undefined) return [];
  return [...saved, { node, text: indented(value, node.unit.file.lines.indentAt(node.start)) }];
}

function placed({ site: { anchor, node }, statements, value }: Expansion, values: readonly TextEdit[]): TextEdit[] {
  if (value === undefined) return replacement(anchor ?? node, statements);
  if (statements.length === 0) return [...values];
  if (statements.every(isBlankOrComment)) return [...above(node, statements), ...values];
  const holder = anchor ?? node;
  if (isStatement(holder) && !startsLine(holder.unit.file, holder.start)) {
    const opening = inLine(holder, [...statements, ""], holder.start);
    return [opening, ...values, ...(opening.text.includes("\n") ? closingOnOwnLine(holder) : [])];
  }
  return insertBefore(holder, [indented(statements.join("\n"), indentBefore(holder))], values);
}

/** Once a block of one line has been broken up, its closing brace needs a line too. */
function closingOnOwnLine(last: CodeNode): TextEdit[] {
  const { file } = last.unit;
  const next = codeAfter(last, last.end);
  if (next === undefined || !file.text.startsWith("}", next)) return [];
  return [{ start: last.end, end: next, text: `\n${file.lines.indentAt(last.start)}` }];
}

/** Comments go above the line that the call's statement, or its member of a class, starts. */
function above(node: CodeNode, comments: readonly string[]): TextEdit[] {
  const { file } = node.unit;
  const isOwnLine = (outer: CodeNode): boolean =>
    (isStatement(outer) || outer.parent?.is("class.body") === true) && startsLine(file, outer.start);
  const { start } = node.pathTo().find(isOwnLine) ?? statementAround(node) ?? node;
  return [{ start, end: start, text: indented(`${comments.join("\n")}\n`, file.lines.indentAt(start)) }];
}

/** Statements in place of the text from the start of `anchor` to `end`, where other code may share the line. */
function inLine(anchor: CodeNode, statements: readonly string[], end: number): TextEdit {
  const { file, dialect } = anchor.unit;
  const isFirst = startsLine(file, anchor.start);
  const isSimple = statements.every((line) => ["\n", "# ", "//"].every((mark) => !line.includes(mark)));
  const joined = statements.reduce((line, next) => `${line}${line.endsWith(";") ? "" : ";"} ${next}`);
  if (isSimple && !isFirst) return { start: anchor.start, end, text: joined };
  if (!isFirst && dialect.id === "python" && anchor.parent?.children[0] !== anchor)
    throw refusalAt(anchor, "This statement shares its line with another.", "Put it on a line of its own first.");

  const indent = file.lines.indentAt(anchor.start) + (isFirst ? "" : indentUnit(file));
  const start = isFirst ? anchor.start : file.text.slice(0, anchor.start).trimEnd().length;
  const text = indented((isFirst ? "" : "\n") + statements.join("\n"), indent);
  const next = end === anchor.start ? undefined : codeAfter(anchor, end);
  if (next === undefined) return { start, end, text };
  // The rest of the line must not end up in a comment, or in the last block of a Python statement.
  const closesBlock = file.text.startsWith("}", next);
  return { start, end: next, text: `${text}\n${closesBlock ? indent.slice(indentUnit(file).length) : indent}` };
}

/** Where more code starts on the line of `offset`. */
function codeAfter({ unit: { file } }: CodeNode, offset: number): number | undefined {
  const rest = restOfLine(file, offset);
  const code = rest.trimStart().startsWith(";") ? rest.trimStart().slice(1).trimStart() : rest.trimStart();
  return isBlankOrComment(code.trim()) ? undefined : offset + rest.length - code.length;
}

function replacement(anchor: CodeNode, statements: readonly string[]): TextEdit[] {
  const { file } = anchor.unit;
  const span = trimSpan(file.text, anchor);
  if (isGuardedByModifier(anchor)) {
    const edit = withoutModifier(anchor, statements, (test) => flatText(test));
    return [{ ...edit, text: indented(edit.text, file.lines.indentAt(edit.start)) }];
  }
  if (!isStatement(anchor)) return [bodyReplacement(anchor, statements)];
  if (anchor.unit.dialect.id === "python" && statements.every(isBlankOrComment))
    return replacement(anchor, [...statements, "pass"]);

  return [inLine(anchor, statements, span.end)];
}

/** The body of an `if`, a loop or a closure that had no braces gets them, unless one call will do. */
function bodyReplacement(body: CodeNode, statements: readonly string[]): TextEdit {
  const { file } = body.unit;
  const [only, second] = statements;
  const [firstWord = ""] = wordsOfType(only ?? "");
  const isPlain =
    !body.unit.dialect.keywords.has(firstWord) && ["\n", " = ", "{"].every((mark) => !only?.includes(mark));
  const isOneCall = only?.endsWith(");") && !second && isPlain;
  if (only && isOneCall && body.is("body") && body.text.endsWith(";"))
    return { start: body.start, end: body.end, text: only };
  const span = (body.is("body") ? undefined : variableSyntaxOf(body.unit).blockBody?.(body)?.span) ?? body;
  const previous = body.parent?.tokens.findLast(({ end }) => end <= span.start);
  const start = previous?.is("comment") ? span.start : file.text.slice(0, span.start).trimEnd().length;
  const outer = indentBefore(body).slice(0, -indentUnit(file).length);
  return { start, end: span.end, text: indented(braceGap(body) + braced(statements, body), outer) };
}
