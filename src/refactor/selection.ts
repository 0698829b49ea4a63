import { Refusal } from "../errors.js";
import { trimSpan } from "../match/edits/nodes.js";
import type { Span } from "../syntax/text-edit.js";
import type { CodeNode, Region } from "./analysis/code-node.js";
import { isExpression } from "./analysis/expressions.js";
import { isStatement } from "./analysis/functions.js";
import type { Unit } from "./analysis/unit.js";
import { isLeadingSemicolon, ownSpanOf } from "./languages/typescript/leading-semicolons.js";
import { refusalAt } from "./outcome.js";
import type { Selection } from "./selected-spans.js";
import { candidateSpans, codeIn, innermostAround } from "./selected-spans.js";

export type Selected =
  | { readonly kind: "expression"; readonly region: readonly [CodeNode] }
  /** `span` is wider than the statements where the selected lines start or end with comments. */
  | { readonly kind: "statements"; readonly region: Region; readonly span: Span };

/** The statements, or else the one expression, that a selection covers. `text` and `at` prefer an expression. */
export function select(unit: Unit, selection: Selection): Selected {
  const isNarrowed = selection.text !== undefined || selection.at !== undefined;
  const spans = candidateSpans(unit, selection);
  for (const span of spans) {
    const expression = expressionAt(unit, span);
    const region = statementsIn(unit, span);
    if (expression && (isNarrowed || !region)) return { kind: "expression", region: [expression] };
    if (region) return { kind: "statements", region, span: trimSpan(unit.file.text, span) };
  }
  throw partialSelection(unit, spans[0], isNarrowed ? "a whole expression" : "whole statements of one block");
}

/** The expression that a selection covers. Whole lines stand for the value that their one statement works out. */
export function selectExpression(unit: Unit, selection: Selection): CodeNode {
  const selected = select(unit, selection);
  const [first, second] = selected.region;
  if (selected.kind === "expression") return selected.region[0];
  const value = first && !second ? mainValueOf(first) : undefined;
  if (value) return value;
  throw new Refusal("The selection is not a single expression.", {
    where: first?.location,
    remedy: "Narrow it with `--text`, giving the expression as it is written, or with `--at LINE:COLUMN-LINE:COLUMN`.",
  });
}

/** What a statement assigns, tests or returns, if that is one expression. */
function mainValueOf(node: CodeNode): CodeNode | undefined {
  const values = node.parts("declarator.value", "assignment.value", "branch.condition");
  if (values.length === 0 && isExpression(node)) return node;
  const inside = node.children.filter((child) => !child.is("type", "declaration.type", "modifiers"));
  const [only, second] = values.length > 0 ? values : inside;
  if (!only || second || only.is("scope")) return undefined;
  return values.length > 0 && isExpression(only) ? only : mainValueOf(only);
}

function expressionAt(unit: Unit, span: Span): CodeNode | undefined {
  const { start, end } = codeIn(unit, span);
  const outward = innermostAround(unit, { start, end }).pathTo();
  const found = outward.find((node) => node.start === start && node.end === end && isExpression(node));
  // A line that is one argument or element ends in a comma.
  const endsInComma = unit.file.text[end - 1] === "," && end - 1 > start;
  return !found && endsInComma ? expressionAt(unit, { start, end: end - 1 }) : found;
}

/** The region includes what rides along with its statements, since names are used in that too. */
function statementsIn(unit: Unit, span: Span): Region | undefined {
  const { start, end } = codeIn(unit, span);
  const code = isLeadingSemicolon(unit, start) ? codeIn(unit, { start: start + 1, end }) : { start, end };
  for (const holder of innermostAround(unit, code).pathTo()) {
    // C# wraps each top-level statement.
    const touched = touchedIn(holder, code).flatMap((child) =>
      child.type === "global_statement" ? child.children : child,
    );
    if (areWholeStatements(touched) && fillsExactly(touched, code)) return touched;
  }
  return undefined;
}

function touchedIn(holder: CodeNode, { start, end }: Span): CodeNode[] {
  return holder.children.filter((child) => child.end > start && child.start < end);
}

function areWholeStatements(nodes: Region): boolean {
  const isWhole = (node: CodeNode): boolean => isStatement(node) || (node.is("body") && !node.is("scope"));
  // A Rust attribute comes before its statement, and the text of a Ruby here-document after it.
  const ridesAlong = (node: CodeNode): boolean =>
    node.is("statement") && (node.is("annotation") || node.type === "heredoc_body");
  return (
    nodes.some(isWhole) && nodes.every((node) => isWhole(node) || ridesAlong(node)) && !nodes.at(-1)?.is("annotation")
  );
}

/** But for a last semicolon, which some grammars leave outside its statement. */
function fillsExactly(nodes: Region, code: Span): boolean {
  const [first, last] = [nodes[0], nodes.at(-1)];
  if (first?.start !== code.start || !last) return false;
  const { end } = codeIn(last.unit, ownSpanOf(last));
  const rest = last.unit.file.text.slice(end, code.end).trim();
  return end <= code.end && (rest === "" || (rest === ";" && !isLeadingSemicolon(last.unit, code.end - 1)));
}

function partialSelection(unit: Unit, span: Span | undefined, wanted: string): Refusal {
  const code = codeIn(unit, span ?? unit.root);
  const where = unit.file.locate(code.start);
  if (code.end <= code.start) {
    return new Refusal("The selection holds no code.", { where, remedy: "Select statements or an expression." });
  }
  const around = innermostAround(unit, code);
  const unread = around.pathTo().find(({ type }) => type === "ERROR");
  if (unread) return refusalAt(unread, "The parser cannot read the code round the selection.", "Check its syntax.");
  const touched = touchedIn(around, code).filter(isStatement);
  const first = touched[0] ?? around.closest("statement");
  const last = touched.at(-1) ?? first;
  const whole = first && last && `${first.line}-${unit.file.lines.lineAt(codeIn(unit, ownSpanOf(last)).end - 1)}`;
  return new Refusal(`The selection is not ${wanted}: it starts or ends in the middle of one.`, {
    where,
    remedy: whole ? `The statements that it touches are lines ${whole}.` : undefined,
  });
}
