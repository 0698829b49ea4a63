import type { Node } from "web-tree-sitter";
import { Refusal } from "../../../errors.js";
import type { SourceFile } from "../../../syntax/source-file.js";
import type { Span } from "../../../syntax/text-edit.js";
import type { Match } from "../../match.js";
import { editSyntax } from "../edit-syntax.js";
import { isStatementLike } from "../kind-names.js";
import { type Layout, layOut } from "../layout/layout.js";
import {
  extentOf,
  isBody,
  isBracelessBody,
  ownSpanOf,
  restOfLine,
  sameSpan,
  spanOf,
  startsLine,
  statementOrMemberAround,
  textOf,
  wholeUnit,
} from "../nodes.js";
import type { Intent, Wrapping } from "../slot.js";
import { Snippet } from "../snippet.js";
import type { Template } from "../template.js";

export interface Rewrite {
  readonly match: Match;
  readonly template: Template;
}

/** One match, and all that its place decides about the code that replaces it. */
export interface Replacement extends Span, Rewrite {
  readonly snippet: Snippet;
  readonly layout: Layout;
  /** Undefined where the grammar is not asked whether the new code fits. */
  readonly intent?: Intent;
  /** Goes after the template's code: the statement's semicolon. */
  readonly terminator: string;
  /** The match is a block on its header's line, and the new code needs lines of its own. */
  readonly opensBlock: boolean;
}

/** How a statement starts that ends in a block, and so in no semicolon. */
const BLOCK_STATEMENT = /^(\{|(if|for|foreach|while|try|switch|using|lock|synchronized|function|class)\b)/;
/** A line that starts so belongs to the statement above it. */
const CONTINUING_LINE = /^($|[\s{}]|(else|catch|finally)\b)/;
const RETURN = /^return\b/;
const CLOSED_COMMENT = /(\*\/|-->|-\})$/;
const BLANK_OR_COMMENT = /^\s*($|\/\/|#|--)/;

const snippets = new WeakMap<Template, Map<string, Snippet>>();

export function planReplacement(file: SourceFile, { match, template }: Rewrite): Replacement {
  const snippet = snippetOf(file, template);
  const statement = statementMatchedBy(file, match);
  const ownMatch = { ...match, end: ownEndOf(file, match) };
  const span = { start: match.start, end: Math.max(ownMatch.end, statement ? ownSpanOf(file, statement).end : 0) };
  refuseSwallowedCode(file, span, snippet);
  refuseBrokenHeredoc(file, span, snippet);

  const needsSemicolon =
    statement !== undefined &&
    leavesSemicolon(file, statement, span, snippet) &&
    !endsItself(file, snippet) &&
    !endsInCapturedStatement(match, template, snippet);
  const isChecked = editSyntax(file).parentheses !== undefined && snippet.codeText !== "";
  return {
    ...span,
    match,
    template,
    snippet,
    layout: layOut(file, ownMatch, template),
    intent: isChecked ? intentOf(file, ownMatch, statement) : undefined,
    terminator: needsSemicolon ? ";" : "",
    opensBlock: statement !== undefined && startsInlineBlock(file, statement) && needsOwnLines(snippet),
  };
}

function snippetOf(file: SourceFile, template: Template): Snippet {
  const byLanguage = snippets.get(template) ?? new Map<string, Snippet>();
  snippets.set(template, byLanguage);
  const snippet = byLanguage.get(file.language.id) ?? new Snippet(file, template.text, withHolesAsNames(template));
  byLanguage.set(file.language.id, snippet);
  return snippet;
}

function withHolesAsNames({ text, holes }: Template): string {
  return holes.reduce(
    (named, { start, end }) => named.slice(0, start) + "x".repeat(end - start) + named.slice(end),
    text,
  );
}

/** The statement or member of which the match is all, its semicolon apart. */
function statementMatchedBy(file: SourceFile, match: Match): Node | undefined {
  const unit = wholeUnit(file, match.node);
  const { start, end } = spanOf(file, unit);
  const coversUnit = match.start === start && /^[\s;]*$/.test(file.text.slice(match.end, end));
  const isStatement = isBracelessBody(file, unit) || (unit.parent !== null && isBody(file, unit.parent));
  return coversUnit && isStatement ? unit : undefined;
}

/** A node that takes in its line ending, or the comments that head what follows, leaves them where they are. */
function ownEndOf(file: SourceFile, match: Match): number {
  if (!sameSpan(match, extentOf(match.node))) return match.end;
  const { end } = ownSpanOf(file, match.node);
  // Spaces at the end of a string's content are part of it.
  return /[\r\n]/.test(file.text.slice(end, match.end)) ? Math.max(match.start, end) : match.end;
}

function intentOf(file: SourceFile, match: Match, statement: Node | undefined): Intent | undefined {
  const { node, start } = match;
  const common = { kind: node.type, origin: start };
  if (statement) return { ...common, role: "statements", remedies: remediesForStatement(file, statement) };
  if (!match.isRegrouped && !sameSpan(ownSpanOf(file, node), match)) return undefined;
  return {
    ...common,
    role: "replacement",
    remedies: ["parentheses"],
    replacesCompound: node.childCount > 1,
    followsCode: statementOrMemberAround(file, node).startIndex < start,
  };
}

function remediesForStatement(file: SourceFile, statement: Node): Wrapping[] {
  if (isBracelessBody(file, statement)) return ["braces"];
  return editSyntax(file).continuers ? ["semicolon"] : [];
}

/** Where blocks are values, what replaces a last `return` is that value, which a semicolon would discard. */
function leavesSemicolon(file: SourceFile, statement: Node, span: Span, { codeText }: Snippet): boolean {
  const code = textOf(file, span);
  const isLast = statement.nextSibling?.type === "}";
  const isValueOfBlock = editSyntax(file).blocksAreValues && isLast && RETURN.test(code) && !RETURN.test(codeText);
  return code.endsWith(";") && !isValueOfBlock;
}

function endsItself(file: SourceFile, { codeText }: Snippet): boolean {
  if (codeText === "" || codeText.endsWith(";")) return true;
  if (!codeText.endsWith("}") || editSyntax(file).blocksAreValues) return false;
  const lines = codeText.split("\n");
  const lastStatement = lines.findLast((line) => !CONTINUING_LINE.test(line)) ?? codeText;
  return BLOCK_STATEMENT.test(lastStatement);
}

/** Captured statements bring their own semicolons. */
function endsInCapturedStatement(match: Match, template: Template, snippet: Snippet): boolean {
  const hole = template.holes.find(({ end }) => end === snippet.code.end);
  const capture = hole && match.captures.get(hole.name);
  if (capture && "text" in capture) return capture.text.trimEnd().endsWith(";");
  const last = capture?.nodes.at(-1);
  return last !== undefined && isStatementLike(last);
}

/** As `b()` does in `if a: b()`. */
function startsInlineBlock(file: SourceFile, statement: Node): boolean {
  const startsBlock = statement.parent?.startIndex === statement.startIndex;
  return editSyntax(file).indentedBlocks === true && startsBlock && !startsLine(file, statement.startIndex);
}

/** It has several lines, or a header of its own that ends in a colon. */
function needsOwnLines({ text, codeText }: Snippet): boolean {
  const [beforeBrackets = ""] = codeText.split(/[([{"']/);
  return text.includes("\n") || /:\s/.test(beforeBrackets);
}

function refuseSwallowedCode(file: SourceFile, span: Span, snippet: Snippet): void {
  const endComment = snippet.text.slice(snippet.code.end).trim();
  if (endComment === "" || CLOSED_COMMENT.test(endComment) || BLANK_OR_COMMENT.test(restOfLine(file, span.end))) return;
  throw new Refusal("The replacement ends in a comment, which would swallow the rest of this line.", {
    where: file.locate(span.start),
    remedy: "Match the whole statement, or put the comment first.",
  });
}

function refuseBrokenHeredoc(file: SourceFile, span: Span, snippet: Snippet): void {
  const { heredoc } = editSyntax(file);
  if (!heredoc || !snippet.text.includes("\n")) return;
  const row = file.lines.lineAt(span.end) - 1;
  const starts = file.root.descendantsOfType(heredoc.start, { row, column: 0 }, { row: row + 1, column: 0 });
  if (!starts.some((start) => start.startIndex < span.end)) return;
  throw new Refusal("A replacement of several lines would run into the here-document that starts on this line.", {
    where: file.locate(span.start),
    remedy: "Use a replacement of one line, or leave this file out.",
  });
}
