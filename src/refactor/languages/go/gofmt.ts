// gofmt spaces an operator by how deep in its statement it stands, so an expression that moves may need other spaces:
// `a / b` alone is `Println(a/b, c)` among arguments. The rules here are those of its printer.

import type { Node } from "web-tree-sitter";
import { editInTurn } from "../../../match/edits/in-turn.js";
import { codeChildren, holds, isComment, startsLine } from "../../../match/edits/nodes.js";
import type { SourceFile } from "../../../syntax/source-file.js";
import type { Span, TextEdit } from "../../../syntax/text-edit.js";
import { diffLines, splitLines } from "../../../workspace/line-diff.js";

const PRECEDENCE = [["||"], ["&&"], ["==", "!=", "<", "<=", ">", ">="], ["+", "-", "|", "^"]];
const ADDITION = 4;
const MULTIPLICATION = 5;
/** Pairs of operators that would be read as something else with no space between them. */
const RUN_TOGETHER: Partial<Record<string, number>> = {
  "/*": MULTIPLICATION,
  "&&": MULTIPLICATION,
  "&^": MULTIPLICATION,
  "++": ADDITION,
  "--": ADDITION,
};
const KEEP_DEPTH = [
  "selector_expression",
  "type_assertion_expression",
  "type_conversion_expression",
  "argument_list",
  "variadic_argument",
  "expression_list",
];

/** Edits that make the lines which differ from `original` as gofmt would print them. */
export function gofmtEdits(original: string, file: SourceFile): TextEdit[] {
  return editInTurn(file, [
    (current) => spacingEdits(current, changedSpans(original, current)),
    (current) => alignmentEdits(current, changedSpans(original, current)),
  ]);
}

function changedSpans(original: string, { text, lines }: SourceFile): Span[] {
  return diffLines(splitLines(original), splitLines(text)).map(({ newStart, newEnd }) => ({
    start: lines.startOf(newStart + 1),
    end: lines.startOf(newEnd + 1),
  }));
}

function touches(changed: readonly Span[], { startIndex, endIndex }: Node): boolean {
  return changed.some(({ start, end }) => startIndex < end && start < endIndex);
}

function spacingEdits(file: SourceFile, changed: readonly Span[]): TextEdit[] {
  const visit = (node: Node, depth: number): TextEdit[] => {
    if (!touches(changed, node)) return [];
    const inner = node.namedChildren.flatMap((child) => visit(child, depthOf(child, node, depth)));
    return [...ownSpacing(file, node, depth), ...inner];
  };
  return visit(file.root, 1).filter((edit) => {
    const old = file.text.slice(edit.start, edit.end);
    return /^[ \t]*$/.test(old) && old !== edit.text && changed.some((span) => holds(span, edit));
  });
}

function ownSpacing(file: SourceFile, node: Node, depth: number): TextEdit[] {
  if (node.type === "labeled_statement") return labelEdits(file, node);
  if (node.type === "slice_expression") return sliceEdits(node, depth);
  const operator = node.type === "binary_expression" ? node.childForFieldName("operator") : null;
  if (!operator) return [];
  const gap = precedenceOf(node) < firstUnspacedPrecedence(node, depth) ? " " : "";
  return [operator.previousSibling, operator].flatMap((before) => gapAfter(before, gap));
}

function gapAfter(node: Node | null, text: string): TextEdit[] {
  const next = node?.nextSibling;
  return node && next && ![node, next].some(isComment) ? [{ start: node.endIndex, end: next.startIndex, text }] : [];
}

function depthOf(child: Node, node: Node, depth: number): number {
  const isFirst = child.startIndex === node.startIndex;
  const count = (field: string): number => codeChildren(node.childForFieldName(field) ?? node).filter(isNamed).length;
  switch (node.type) {
    case "binary_expression":
      return isFirst && precedenceOf(child) === precedenceOf(node) ? depth : depth + 1;
    case "parenthesized_expression":
      return Math.max(depth - 1, 1);
    case "unary_expression":
      return node.firstChild?.type === "*" ? 1 : depth;
    case "index_expression":
    case "slice_expression":
      return isFirst ? 1 : depth + 1;
    case "call_expression":
      return count("arguments") > 1 ? depth + 1 : depth;
    case "assignment_statement":
    case "short_var_declaration":
      return count("left") > 1 && count("right") > 1 ? 2 : 1;
    case "inc_statement":
    case "dec_statement":
      return 2;
    default:
      return KEEP_DEPTH.includes(node.type) ? depth : 1;
  }
}

function isNamed(node: Node): boolean {
  return node.isNamed;
}

/** Zero for what is no binary expression. */
function precedenceOf(node: Node | null): number {
  if (node?.type !== "binary_expression") return 0;
  const operator = node.childForFieldName("operator")?.type ?? "";
  return PRECEDENCE.findIndex((operators) => operators.includes(operator)) + 1 || MULTIPLICATION;
}

function firstUnspacedPrecedence(node: Node, depth: number): number {
  const operations = operationsIn(node);
  const needsSpace = Math.max(...operations.map(precedenceToKeepApart));
  if (needsSpace > 0) return needsSpace + 1;
  if (depth > 1) return ADDITION;
  const precedences = operations.map(precedenceOf);
  return precedences.includes(ADDITION) && precedences.includes(MULTIPLICATION) ? MULTIPLICATION : MULTIPLICATION + 1;
}

function operationsIn(node: Node | null): Node[] {
  if (node?.type !== "binary_expression") return [];
  return [node, ...operationsIn(node.childForFieldName("left")), ...operationsIn(node.childForFieldName("right"))];
}

function precedenceToKeepApart(operation: Node): number {
  const right = operation.childForFieldName("right");
  const sign = right?.type === "unary_expression" ? right.firstChild?.type : undefined;
  return (sign && RUN_TOGETHER[operation.childForFieldName("operator")?.type + sign]) || 0;
}

/** `list[a+1 : b]`, but `list[a:b]` and `list[a+1:]`. */
function sliceEdits(slice: Node, depth: number): TextEdit[] {
  const bounds = codeChildren(slice).filter(isNamed).slice(1);
  const isSpaced = depth <= 1 && bounds.length > 1 && bounds.some((bound) => precedenceOf(bound) > 0);
  const gap = isSpaced ? " " : "";
  return bounds.flatMap((bound) => [
    ...(bound.previousSibling?.type === ":" ? gapAfter(bound.previousSibling, gap) : []),
    ...(bound.nextSibling?.type === ":" ? gapAfter(bound, gap) : []),
  ]);
}

/** A label stands one level further out than its statement. */
function labelEdits({ lines }: SourceFile, { startIndex, lastNamedChild: statement }: Node): TextEdit[] {
  const indent = lines.indentAt(startIndex);
  const hasOwnLine = statement && lines.lineAt(statement.startIndex) > lines.lineAt(startIndex);
  if (!hasOwnLine || lines.indentAt(statement.startIndex) !== indent) return [];
  return [{ start: startIndex - indent.length, end: startIndex, text: indent.slice(1) }];
}

/** Comments at the ends of lines that follow each other start in one column. */
function alignmentEdits(file: SourceFile, changed: readonly Span[]): TextEdit[] {
  const { lines, text } = file;
  const codeBefore = ({ startIndex }: Node): string =>
    text.slice(lines.startOf(lines.lineAt(startIndex)), startIndex).trimEnd();
  const widthOf = (comment: Node): number => Array.from(codeBefore(comment)).length;
  return runsOfTrailingComments(file)
    .filter((run) => run.some((comment) => touches(changed, comment)))
    .flatMap((run) => {
      const column = Math.max(...run.map(widthOf)) + 1;
      return run.map((comment) => ({
        start: lines.startOf(lines.lineAt(comment.startIndex)) + codeBefore(comment).length,
        end: comment.startIndex,
        text: " ".repeat(column - widthOf(comment)),
      }));
    });
}

function runsOfTrailingComments(file: SourceFile): Node[][] {
  const { lines } = file;
  const runs: Node[][] = [];
  for (const comment of file.root.descendantsOfType("comment")) {
    const start = comment.startIndex;
    if (!comment.text.startsWith("//") || startsLine(file, start)) continue;
    const previous = runs.at(-1)?.at(-1)?.startIndex;
    const goesOn =
      previous !== undefined &&
      lines.lineAt(previous) + 1 === lines.lineAt(start) &&
      lines.indentAt(previous) === lines.indentAt(start);
    if (goesOn) runs.at(-1)?.push(comment);
    else runs.push([comment]);
  }
  return runs;
}
