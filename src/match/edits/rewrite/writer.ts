import type { SourceFile } from "../../../syntax/source-file.js";
import type { Span, TextEdit } from "../../../syntax/text-edit.js";
import type { CodeCapture } from "../../match.js";
import { editSyntax } from "../edit-syntax.js";
import { columnIndent, indentOfLastLine, indentUnit, type Shift, shiftedText } from "../indentation.js";
import { textAtIndent } from "../indented-capture.js";
import { isStatementLike } from "../kind-names.js";
import type { Override, Piece } from "../layout/alignment.js";
import { codeChildren, commentAt, holds, isBody, isList, lineBefore, sameSpan, startsLine, textOf } from "../nodes.js";
import { extendsOptionalChain, namesMethod } from "../operators.js";
import type { WrappingOf } from "../precedence.js";
import { guardInPlaceOf } from "../semicolons.js";
import type { Intent, Wrapping } from "../slot.js";
import type { Hole } from "../template.js";
import { Output } from "./output.js";
import type { Replacement } from "./replacement.js";

const UNSHIFTED: Shift = { from: "", to: "" };
const WORD_CHARACTER = /[\p{L}\p{N}_$]/u;
const BRACE_ON_OWN_LINE = /\)\r?\n\s*\{/;

/** Writes a file anew with its replacements in place, those inside captures too. */
export class Writer {
  readonly output = new Output();
  /** The replacements that were written. One that lies in code which another drops is not. */
  readonly written = new Set<Replacement>();

  /** `replacements` are in order of position, outer before inner. */
  constructor(
    readonly file: SourceFile,
    readonly replacements: readonly Replacement[],
    readonly wrappingOf: WrappingOf,
  ) {}

  /** The edit for one outermost replacement. What lies between `from` and it stays as it is. */
  replace(replacement: Replacement, from: number): TextEdit {
    const { file, output } = this;
    const before = file.text.slice(from, replacement.start);
    const header = before.trimEnd();
    // A brace belongs with its `if`, not where the statement stood on the line below.
    const movesUp =
      this.#wrappingFor(replacement.intent) === "braces" &&
      startsLine(file, replacement.start) &&
      !commentAt(file, from + header.length - 1);
    const kept = replacement.opensBlock || movesUp ? header : before;
    output.write(kept);
    output.take();
    if (movesUp) output.write(BRACE_ON_OWN_LINE.test(file.text) ? `\n${output.indent}` : " ");
    this.#replacement(replacement);
    return { start: from + kept.length, end: replacement.end, text: output.take() };
  }

  /** For the slot that is to be written next. */
  #wrappingFor(intent: Intent | undefined): Wrapping {
    return intent ? this.wrappingOf(this.output.slots.length) : "bare";
  }

  #replacement(replacement: Replacement): void {
    const { file, output } = this;
    const { snippet, intent, opensBlock } = replacement;
    this.written.add(replacement);
    if (opensBlock) output.write(`\n${output.indent}${indentUnit(file)}`);
    const indent = editSyntax(file).alignsToColumn ? columnIndent(output.line) : output.indent;
    const wrapping = this.#wrappingFor(intent);
    if (wrapping === "braces") {
      output.slot(intent, () => this.#inBraces(replacement, indent));
      return;
    }
    this.#template(replacement, snippet.openingComments, indent);
    this.#keptApart(replacement, () => output.slot(intent, () => this.#code(replacement, wrapping, indent)));
    this.#template(replacement, snippet.closingComments, indent);
  }

  #code(replacement: Replacement, wrapping: Wrapping, indent: string): void {
    this.#wrapped(wrapping, () => this.#template(replacement, replacement.snippet.code, indent));
    this.output.write(wrapping === "semicolon" ? ";" : replacement.terminator);
  }

  /** Keeps new code from joining the statement before it, or a word that only punctuation held off, as in `return(a)`. */
  #keptApart({ match, intent, start, end }: Replacement, content: () => void): void {
    const { file, output } = this;
    const before = output.line.slice(-1);
    const [oldFirst, oldLast] = [file.text.charAt(start), file.text.charAt(end - 1)];
    output.prefixed(content, (code) => {
      if (!intent || code.startsWith(oldFirst)) return "";
      return areWords(before, code.charAt(0)) && !areWords(oldFirst) ? " " : guardInPlaceOf(file, match.node, code);
    });
    if (intent && areWords(output.line.slice(-1), file.text.charAt(end)) && !areWords(oldLast)) output.write(" ");
  }

  #inBraces(replacement: Replacement, outer: string): void {
    const { snippet, terminator } = replacement;
    const inner = outer + indentUnit(this.file);
    this.output.write(`{\n${inner}`);
    this.#template(replacement, snippet.openingComments, inner);
    this.#template(replacement, snippet.code, inner);
    this.output.write(terminator);
    this.#template(replacement, snippet.closingComments, inner);
    this.output.write(`\n${outer}}`);
  }

  #wrapped(wrapping: Wrapping, content: () => void): void {
    if (wrapping === "parentheses") this.output.write("(");
    content();
    if (wrapping === "parentheses") this.output.write(")");
  }

  /** Writes a part of the template, for a line that has `indent`. */
  #template(replacement: Replacement, span: Span, indent: string): void {
    const { file, output } = this;
    // The source's own line breaks are moved to the indentation of the template's current line.
    const shift = { from: file.lines.indentAt(replacement.start), to: indent };
    const literal = (part: Span): string => replacement.snippet.indented(file, indent, part);
    let reached = span.start;
    for (const part of partsIn(replacement, span)) {
      const before = literal({ start: reached, end: part.start });
      output.write(before);
      shift.to = indentOfLastLine(before) ?? shift.to;
      reached = part.end;
      if ("name" in part) {
        this.#hole(replacement, part.name);
        continue;
      }
      // In place of a line break of the template, the source's last line goes where the template's would have.
      const to = indentOfLastLine(literal(part));
      for (const piece of part.pieces) output.write(textOfPiece(file, piece, shift, to));
    }
    output.write(literal({ start: reached, end: span.end }));
  }

  #hole(replacement: Replacement, name: string): void {
    const { file, output } = this;
    const capture = replacement.layout.captures.get(name);
    if (!capture) {
      output.write(textAtIndent(file, replacement.match.captures.get(name), output.indent));
      return;
    }
    const intent = intentOfCapture(file, capture);
    const wrapping = this.#wrappingFor(intent);
    output.slot(intent, () => this.#wrapped(wrapping, () => this.#capture(capture, replacement)));
  }

  #capture(capture: CodeCapture, parent: Replacement): void {
    const { file, output } = this;
    const shift = textOf(file, capture).includes("\n") ? this.#shiftFor(capture, parent) : UNSHIFTED;
    let reached = capture.start;
    for (const inner of this.#replacementsIn(capture, parent)) {
      if (inner.start < reached) continue;
      output.write(shiftedText(file, { start: reached, end: inner.start }, shift));
      this.#replacement(inner);
      reached = inner.end;
    }
    output.write(shiftedText(file, { start: reached, end: capture.end }, shift));
  }

  /** Lines that were lined up under the capture's first column stay so. Others move with the line that it lands on. */
  #shiftFor(capture: CodeCapture, parent: Replacement): Shift {
    const { file, output } = this;
    const { lines } = file;
    const { alignsToColumn } = editSyntax(file);
    const column = columnIndent(lineBefore(file, capture.start));
    const startedLine = startsLine(file, capture.start);
    const isLinedUp = lines.indentAt(lines.startOf(lines.lineAt(capture.start) + 1)) === column;
    const keepsColumn = alignsToColumn ? startedLine || isLinedUp : !startedLine && isLinedUp && capture.isList;
    if (keepsColumn) return { from: column, to: columnIndent(output.line) };
    // What moves up to the line before leaves its other lines where they were, further in than that line.
    const hangs = startedLine && isLinedUp && /[^\s(]/.test(output.line) && !endsInBracket(file, capture);
    return { from: lines.indentAt(hangs ? parent.start : capture.start), to: output.indent };
  }

  #replacementsIn(span: Span, parent: Replacement): Replacement[] {
    const found: Replacement[] = [];
    for (let index = this.replacements.indexOf(parent) + 1; index < this.replacements.length; index++) {
      const inner = this.replacements[index];
      if (!inner || inner.start >= Math.min(span.end, parent.end)) break;
      if (holds(span, inner) && holds(parent, inner) && !sameSpan(inner, parent)) found.push(inner);
    }
    return found;
  }
}

function areWords(...characters: string[]): boolean {
  return characters.every((character) => WORD_CHARACTER.test(character));
}

/** Whether the last line of `span` starts with a closing bracket, which lines up with the first line. */
function endsInBracket(file: SourceFile, { end }: Span): boolean {
  return /^\s*[)\]}]/.test(lineBefore(file, end));
}

/** What stands in place of the template's own text inside `span`, in order. */
function partsIn({ template, layout }: Replacement, span: Span): (Hole | Override)[] {
  const overrides = layout.overrides.filter((override) => holds(span, override));
  const holes = template.holes.filter((hole) => holds(span, hole) && !overrides.some((other) => holds(other, hole)));
  return [...overrides, ...holes].sort((a, b) => a.start - b.start || a.end - b.end);
}

function textOfPiece(file: SourceFile, piece: Piece, shift: Shift, lastIndent: string | undefined): string {
  if (typeof piece === "string") return piece;
  if ("breakLike" in piece) return `\n${shift.to}${file.lines.indentAt(piece.breakLike).slice(shift.from.length)}`;
  return shiftedText(
    file,
    piece,
    lastIndent === undefined ? shift : { from: file.lines.indentAt(piece.end), to: lastIndent },
  );
}

/** Only a capture of one node that is no name and no statement can be misread. */
function intentOfCapture(file: SourceFile, capture: CodeCapture): Intent | undefined {
  const { parentheses, blocksAreValues } = editSyntax(file);
  const [node, second] = capture.nodes;
  if (!parentheses || !node || second) return undefined;
  const isValueBlock = blocksAreValues && node.type.endsWith("block");
  if (!isValueBlock && (isStatementLike(node) || isBody(file, node))) return undefined;
  // A number still can: `1.toString()` is no method call.
  if (node.childCount === 0 && !/^[-+\d]/.test(textOf(file, capture))) return undefined;

  const common = { kind: node.type, origin: capture.start };
  // Some grammars give every argument a node of this kind, which then holds just a value.
  const isNoValue = parentheses.onlyInLists?.includes(node.type) && codeChildren(node).length > 1;
  if (isNoValue && node.parent && !isList(file, node.parent)) return undefined;
  if (isNoValue) return { ...common, role: "item", remedies: [] };
  const wasInOptionalChain = extendsOptionalChain(node, parentheses);
  const wasMethod = namesMethod(node, parentheses);
  return { ...common, role: "operand", remedies: ["parentheses"], wasInOptionalChain, wasMethod };
}
