import { indentUnit, reindent } from "../../match/edits/indentation.js";
import { startsLine } from "../../match/edits/nodes.js";
import type { TextEdit } from "../../syntax/text-edit.js";
import type { Binding } from "../analysis/bindings.js";
import type { CodeNode } from "../analysis/code-node.js";
import { withParentheses } from "../analysis/expressions.js";
import { isStatement } from "../analysis/functions.js";
import { indentBeside, insertAbove, insertBelow } from "../edits/insert-declaration.js";
import { substitutionEdits } from "../edits/substitute.js";
import { refusalAt } from "../outcome.js";
import { slotOf } from "./handover/handover.js";
import type { Frame, Plan } from "./language.js";
import { nested } from "./printing.js";
import type { Site } from "./site.js";
import { parameterType } from "./types.js";

/** Puts the new function in its home, and the call in place of the selection. */
export function editsFor(plan: Plan): TextEdit[] {
  const { site } = plan;
  const frame = site.language.frame(plan);
  const isMoved = ({ start, end }: TextEdit): boolean => site.span.start <= start && end <= site.span.end;
  const others = frame.edits ?? [];
  const definition = definitionEdit(plan, frame, others.filter(isMoved));
  const call = callEdits(plan, frame.call);
  const inOrder = plan.home.side === "above" ? [definition, ...call] : [...call, definition];
  return [...declarationEdits(plan, frame), ...inOrder, ...others.filter((edit) => !isMoved(edit))];
}

function declarationEdits({ site, handover: { declaration } }: Plan, { declarationAnchor: anchor }: Frame): TextEdit[] {
  return declaration && anchor ? [insertAbove(anchor, laidOut(declaration, indentBeside(anchor), site), 1)] : [];
}

/** Lines that nest by tabs, as text for a place that is indented by `indent`. The first is not indented. */
function laidOut(lines: readonly string[], indent: string, { unit }: Site): string {
  const step = indentUnit(unit.file);
  const stepped = (line: string): string => (line.startsWith("\t") ? step + stepped(line.slice(1)) : line);
  return lines.map((line, position) => (position === 0 || line === "" ? "" : indent) + stepped(line)).join("\n");
}

/** Stands for the moved code, whose strings must not be indented with the rest. */
const MOVED = "\0";

function definitionEdit(plan: Plan, frame: Frame, extra: readonly TextEdit[]): TextEdit {
  const { site, home, crossing, handover } = plan;
  const { file } = site.unit;
  const { wrapper } = frame;
  const anchor = frame.anchor ?? home.anchor;
  const indent = indentBeside(anchor);

  const locals = crossing.locals.flatMap((binding) => emptyDeclaration(binding, site) ?? []);
  const body = [...(frame.opening ?? []), ...locals, MOVED, ...(handover.ending ? [handover.ending] : [])];
  const own = [...frame.head, ...nested(body), ...frame.foot];
  const wrapped = wrapper ? [wrapper.head, ...nested(own), wrapper.foot] : own;
  const lines = handover.declaration && !frame.declarationAnchor ? [...wrapped, "", ...handover.declaration] : wrapped;

  const inner = [...handover.edits, ...crossing.parameters.flatMap(({ edits = [] }) => edits), ...extra];
  const moved = reindent(file, site.span, indent + indentUnit(file).repeat(wrapper ? 2 : 1), inner);
  const text = laidOut(lines, indent, site).replace(MOVED, () => moved);
  const blankLines = site.unit.dialect.id === "python" && indent === "" ? 2 : 1;
  if (home.side === "below") return insertBelow(anchor, text, blankLines);
  const edit = insertAbove(anchor, text, blankLines);
  // Comments that go along with the selection may start above those that belong to its first statement.
  const start = Math.min(edit.start, site.span.start);
  const missing = missingBlankLines(anchor, start, blankLines);
  return missing === ""
    ? { ...edit, start, end: start }
    : { start: start - indent.length, end: start, text: missing + indent + edit.text };
}

/** A function that follows other statements is set off from them. */
function missingBlankLines(anchor: CodeNode, offset: number, wanted: number): string {
  const { text, lines } = anchor.unit.file;
  const follows = anchor.parent?.children.some((sibling) => isStatement(sibling) && sibling.end <= offset);
  if (!follows || !startsLine(anchor.unit.file, offset) || lines.indentAt(offset) !== indentBeside(anchor)) return "";
  const present = lines.lineAt(offset) - lines.lineAt(text.slice(0, offset).trimEnd().length) - 1;
  return "\n".repeat(Math.max(0, wanted - present));
}

function emptyDeclaration(binding: Binding, site: Site): string | undefined {
  const { language, unit } = site;
  const slot = slotOf(binding, site);
  const type = unit.dialect.traits.typed && !unit.dialect.traits.ownership ? parameterType(binding, site) : slot.type;
  return language.declare({ ...slot, type }, undefined, site);
}

function callEdits({ site, crossing, handover }: Plan, call: string): TextEdit[] {
  const { first, span, unit } = site;
  const received = handover.receive(call);
  if (site.isExpression) {
    // Parentheses that only grouped the expression are not needed round a call.
    const outer = withParentheses(first);
    const isOperand = outer.parent?.is("binary", "unary", "member", "cast") === true || outer.is("call.receiver");
    return substitutionEdits([{ node: isOperand ? outer : first, text: received.join("") }]);
  }

  const isReceived = (binding: Binding): boolean => handover.results.some((result) => result.binding === binding);
  const declarations = crossing.redeclared
    .filter((binding) => !isReceived(binding))
    .flatMap((binding) => emptyDeclaration(binding, site) ?? []);
  // Java allows no statement after a jump.
  const lines = site.completes ? [...received, ...declarations] : [...declarations, ...received];
  const indent = unit.file.lines.indentAt(span.start);
  // In Go and Rust, only a block or another `if` can follow `else`.
  const followsElse = first.is("branch.otherwise") || first.parent?.is("branch.otherwise") === true;
  const needsBlock =
    !isStatement(first) && (lines.length > 1 || (followsElse && ["go", "rust"].includes(unit.dialect.id)));
  if (needsBlock) return [{ ...span, text: laidOut(["{", ...nested(lines), "}"], indent, site) }];
  if (lines.length > 1 && !startsLine(unit.file, span.start) && unit.dialect.id === "python") {
    throw refusalAt(first, "The call needs several lines, and this statement shares its line.", "Put it on its own.");
  }
  return [{ ...span, text: laidOut(lines, indent, site) }];
}
