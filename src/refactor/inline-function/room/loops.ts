// Before: while (isOpen(door)) {      After: while (true) {
//           knock();                           if (!isOpen(door)) {
//         }                                      break;
//                                              }
//                                              knock();
//                                            }

import { startsLine, trimSpan } from "../../../match/edits/nodes.js";
import type { TextEdit } from "../../../syntax/text-edit.js";
import type { Occurrence } from "../../analysis/bindings.js";
import { isVariable, occurrencesIn } from "../../analysis/bindings.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { spanOf } from "../../analysis/code-node.js";
import { withoutParentheses } from "../../analysis/expressions.js";
import { exitsOf } from "../../analysis/flow/exits.js";
import { canComplete, capturesOf } from "../../analysis/flow/liveness.js";
import { variableSyntaxOf } from "../../languages/variable-syntax.js";
import { hasOwnComment } from "../body/comments.js";
import { wouldBeHiddenBy } from "../body/conditionals.js";
import { negated } from "../body/negation.js";
import { coreOf } from "../call/anchor.js";
import { languageOf } from "../languages.js";
import { braced, braceGap, expressionText, flatText, nested } from "../output/text.js";
import { logicOf } from "./logic.js";

/** The statement round a loop, with the part of its test that holds `call` moved into its body. */
export function withTestInBody(statement: CodeNode, loop: CodeNode, call: CodeNode): string[] | undefined {
  const header = loop.part("loop.condition");
  const body = loop.part("loop.body");
  if (!header?.contains(call) || !body || !canMoveInto(body, header)) return undefined;
  // The new `break` would skip Python's `else`.
  if (loop.part("loop.otherwise") || (loop.is("body-first") && !alwaysEnds(body, loop))) return undefined;
  const test = withoutParentheses(coreOf(header));
  const logic = logicOf(test);
  const keepsLeft = logic?.kind === "and" && logic.right.contains(call) && !loop.is("body-first");
  const moved = keepsLeft ? withoutParentheses(logic.right) : test;
  const headerEdit = keepsLeft ? { start: logic.left.end, end: test.end, text: "" } : endlessTest(loop, test);

  const leave = variableSyntaxOf(loop.unit).statement("break", loop);
  const guard = languageOf(loop).conditional([{ test: negated(moved, expressionText), statements: [leave] }], body);
  const content = contentOf(loop, body);
  const statements = loop.is("body-first") ? [...content, guard] : [guard, ...content];
  return [flatText(statement, [headerEdit, bodyEdit(loop, body, statements)])];
}

/** The statement round a `for`, with the update that holds `call` moved to the end of its body. */
export function withUpdateInBody(statement: CodeNode, loop: CodeNode, call: CodeNode): string[] | undefined {
  const [update, second] = loop.parts("loop.update");
  const body = loop.part("loop.body");
  if (!update?.contains(call) || second || !body || !canMoveInto(body, update) || !alwaysEnds(body, loop)) {
    return undefined;
  }
  // Each turn may have variables of its own, which the update does not touch.
  const isKept = ({ binding }: Occurrence): boolean =>
    isVariable(binding) &&
    (capturesOf(binding).length > 0 || binding.occurrences.some(({ node }) => node.parent?.is("address")));
  if (
    occurrencesIn([update])
      .filter(({ writer }) => writer)
      .some(isKept)
  ) {
    return undefined;
  }

  const start = loop.unit.file.text.lastIndexOf(";", update.start) + 1;
  const last = variableSyntaxOf(loop.unit).statement(flatText(update), loop);
  const edits = [{ start, end: update.end, text: "" }, bodyEdit(loop, body, [...contentOf(loop, body), last])];
  return hasOwnComment(update.parent ?? loop) ? undefined : [flatText(statement, edits)];
}

/** Whether a part of the header means the same in the body. */
function canMoveInto(body: CodeNode, part: CodeNode): boolean {
  return !hasOwnComment(part) && !wouldBeHiddenBy([body], [part]);
}

/** Whether each turn that leads to another runs to the end of the body. */
function alwaysEnds(body: CodeNode, loop: CodeNode): boolean {
  return canComplete([body]) && !exitsOf([body]).some(({ kind, target }) => kind === "continue" && target === loop);
}

/** A `for` does without a test. */
function endlessTest(loop: CodeNode, { start, end, unit }: CodeNode): TextEdit {
  if (!loop.has("for")) return { start, end, text: unit.dialect.id === "python" ? "True" : "true" };
  return { start, end: unit.file.text.startsWith(" {", end) ? end + 1 : end, text: "" };
}

/** All that is in the body, comments included. */
function contentOf(loop: CodeNode, body: CodeNode): string[] {
  const colon = loop.tokens.find(({ type }) => type === ":");
  const tokens = colon ? loop.tokens.filter(({ start }) => start >= colon.end) : insideBraces(body);
  const [first] = tokens;
  const isEmpty = tokens.every(({ text }) => text === ";" || text === "pass");
  if (!first || isEmpty) return [];
  const { unit } = loop;
  const ownLine = tokens.find(({ start }) => startsLine(unit.file, start)) ?? first;
  return [flatText({ unit, ...spanOf(tokens) }, [], { margin: unit.file.lines.indentAt(ownLine.start) })];
}

function insideBraces(body: CodeNode): CodeNode[] {
  return body.tokens[0]?.type === "{" ? body.tokens.slice(1, -1) : [body];
}

function bodyEdit(loop: CodeNode, body: CodeNode, statements: readonly string[]): TextEdit {
  const { end } = trimSpan(loop.unit.file.text, body);
  const colon = loop.tokens.find(({ type }) => type === ":");
  if (colon) return { start: colon.end, end, text: nested(statements, loop) };
  if (body.tokens[0]?.type === "{") return { start: body.start, end, text: braced(statements, loop) };
  const previous = loop.tokens.findLast((token) => token.end <= body.start) ?? body;
  const gap = previous.is("comment") ? "\n" : braceGap(loop);
  return { start: previous.end, end, text: gap + braced(statements, loop) };
}
