import { attachedCommentsStart } from "../../../match/edits/comments.js";
import { indentUnit } from "../../../match/edits/indentation.js";
import { holds, startsLine, trimSpan } from "../../../match/edits/nodes.js";
import type { Span, TextEdit } from "../../../syntax/text-edit.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { withoutParentheses } from "../../analysis/expressions.js";
import type { Exit } from "../../analysis/flow/exits.js";
import { decoratorsOf } from "../../analysis/functions.js";
import { ownSpanOf, setOff } from "../../languages/typescript/leading-semicolons.js";
import { variableSyntaxOf } from "../../languages/variable-syntax.js";
import type { Arm } from "../language.js";
import { languageOf } from "../languages.js";
import type { Layout } from "../output/text.js";
import { expressionText, flatText, nested } from "../output/text.js";
import type { Delivery } from "../results/delivery.js";
import { Comments } from "./comments.js";
import { negated } from "./negation.js";
import type { Escaping } from "./outline.js";
import { breakTargetOf, type Choice, isLastIn, type Outliner, type Result, type Search, type Step } from "./outline.js";
import { returnEdit } from "./return-edit.js";
import type { Rewriting } from "./rewriting.js";

/** What a `return` inside a statement becomes. */
type Leaving = (exit: Exit) => readonly string[];

/** Prints the steps of a body as statements, with its comments. */
export class Printer {
  readonly comments: Comments;
  readonly #layout: Layout;
  #leaving: Leaving | undefined;
  /** Statements of the callee, each with a new one that follows it. */
  readonly #sequels = new Map<CodeNode, string>();

  constructor(
    readonly rewriting: Rewriting,
    readonly outliner: Outliner,
  ) {
    this.comments = new Comments(rewriting.site);
    this.#layout = { into: rewriting.site.node.unit };
  }

  /** The text of an expression of the callee. */
  expression(node: CodeNode, extra: readonly TextEdit[] = []): string {
    if (this.#isGuardedBody(node)) return this.#guardedBody(node);
    const text = expressionText(node, this.#editsIn(node, extra), this.#layout);
    // An argument that is all of it needs no parentheses from the operator that was round it.
    const bare = this.rewriting.plainArgumentAt(node)?.text;
    return bare !== undefined && text === `(${bare})` ? bare : text;
  }

  /** The text of a statement of the callee, with the comments in it but not those round it. */
  statement(node: CodeNode): string {
    if (this.#isGuardedBody(node)) return this.#guardedBody(node);
    const text = flatText({ unit: node.unit, ...ownSpanOf(node) }, this.#editsIn(node), this.#layout);
    const sequel = this.#sequels.get(node);
    return sequel ? `${text}\n${sequel}` : text;
  }

  steps(steps: readonly Step[], delivery: Delivery): string[] {
    return steps.flatMap((step, position) => {
      const lines = this.#step(step, delivery);
      const isSpaced = position > 0 && lines.length > 0 && step.kind === "code" && followsBlankLine(step.node);
      return isSpaced ? ["", ...lines] : lines;
    });
  }

  /** Runs `print` with each nested `return` replaced. */
  withReturnsAs(leaving: Leaving, print: () => string[]): string[] {
    this.#leaving = leaving;
    const lines = print();
    this.#leaving = undefined;
    return lines;
  }

  /** The code whose braces and indentation new blocks follow. */
  get #styleModel(): CodeNode {
    const { callee, node } = this.rewriting.site;
    return node.unit === callee.body.unit ? callee.body : node;
  }

  #step(step: Step, delivery: Delivery): string[] {
    if (step.kind === "code") return this.#code(step.node);
    if (step.kind === "result") return this.#result(step, delivery);
    if (step.kind === "search") return this.#search(step, delivery);
    if (step.kind === "escape") return this.#escape(step, delivery);
    const above = this.comments.before(step.node.start);
    const arms = this.#arms(step, delivery);
    return [...above, languageOf(step.node).conditional(arms, this.#styleModel)];
  }

  #code(node: CodeNode): string[] {
    const above = this.comments.before(node.start);
    const attributes = decoratorsOf(node).filter(({ end, parent }) => end <= node.start && parent === node.parent);
    const text = this.statement(node);
    // The last statement of a Rust block can do without a semicolon, and so can a body that is an expression.
    const { ownership } = node.unit.dialect.traits;
    const isOpen = node === this.rewriting.site.callee.body || (ownership && !";}".includes(text.slice(-1)));
    const ended = isOpen ? variableSyntaxOf(node.unit).statement(text, node) : text;
    return [
      ...above,
      ...attributes.map((each) => flatText(each)),
      [setOff(node.unit, ended), ...this.comments.after(node)].join(commentGap(node)),
    ];
  }

  #result({ node, values }: Result, delivery: Delivery): string[] {
    if (!node) return delivery.startsAsNothing ? [] : delivery.deliver(values, this);
    const above = this.comments.before(node.start);
    const lines = delivery.deliver(values, this);
    const beside = [...this.comments.before(node.end), ...this.comments.after(node)];
    const last = lines.at(-1);
    if (last === undefined || delivery.isExpression) return [...above, ...beside, ...lines];
    return [...above, ...lines.slice(0, -1), [last, ...beside].join(commentGap(node))];
  }

  #arms(choice: Choice, delivery: Delivery): Arm[] {
    const opening = choice.header
      .slice(0, -1)
      .map((part) => `${this.expression(part)}; `)
      .join("");
    const test = withoutParentheses(choice.header.at(-1) ?? choice.node);
    const text = this.expression(test);
    const whenTrue = this.steps(choice.whenTrue, delivery);
    const isBareReturn = (step: Step): boolean => step.kind === "result" && step.values.length === 0;
    const doesNothing = whenTrue.length === 0 || (choice.whenTrue.every(isBareReturn) && !delivery.deliversBareReturn);
    const hasPattern = test.descendants().some((node) => node.type === "let_condition");
    if (!doesNothing || hasPattern) {
      return [{ test: opening + text, statements: whenTrue }, ...this.#otherArms(choice.whenFalse, delivery)];
    }
    const opposite = negated(test, (node, edits) => this.expression(node, edits));
    return [{ test: opening + opposite, statements: [...whenTrue, ...this.steps(choice.whenFalse, delivery)] }];
  }

  /** An `else` that holds nothing but another choice becomes an `else if`. */
  #otherArms(steps: readonly Step[], delivery: Delivery): Arm[] {
    const [next, second] = steps;
    if (next?.kind !== "choice" || second) {
      const statements = this.steps(steps, delivery);
      return statements.length > 0 ? [{ statements }] : [];
    }
    const between = this.comments.before(next.node.start);
    const [first, ...others] = this.#arms(next, delivery);
    return first ? [{ ...first, statements: [...between, ...first.statements] }, ...others] : [];
  }

  #search({ node, fallback, isPreset }: Search, outer: Delivery): string[] {
    const [preset] = fallback;
    const delivery = preset ? outer.forSearch() : outer;
    const needsPreset = isPreset && preset?.kind === "result" && (preset.node || !delivery.startsAsNothing);
    const before = needsPreset ? delivery.deliver(preset.values, this) : [];
    const breakStatement = variableSyntaxOf(node.unit).statement("break", node);
    const leaving: Leaving = (exit) => {
      const needsBreak = breakTargetOf(exit.node, node) && !isLastIn(exit.node, node);
      return [...delivery.deliver(exit.values, this), ...(needsBreak ? [breakStatement] : [])];
    };
    const lines = this.withReturnsAs(leaving, () =>
      delivery.isExpression ? this.#result({ kind: "result", node, values: [node] }, delivery) : this.#code(node),
    );
    const otherwise = isPreset ? [] : this.steps(fallback, delivery);
    const closing = otherwise.length > 0 ? [`else:${nested(otherwise, this.#styleModel)}`] : [];
    return [...before, ...lines, ...closing, ...(delivery === outer ? [] : delivery.variables)];
  }

  #escape({ steps, loops }: Escaping, delivery: Delivery): string[] {
    const { node } = this.rewriting.site;
    const { escape: syntax, conditional } = languageOf(node);
    const label = this.rewriting.names.fresh("done");
    // Only Python has loops to pass through, and a flag of this name tells them to.
    const flag = (value: string): string[] => (loops.length > 0 ? [`${label} = ${value}`] : []);
    for (const loop of loops) this.#sequels.set(loop, conditional([{ test: label, statements: ["break"] }], node));
    const leaving: Leaving = ({ values }) => {
      const lines = delivery.deliver(values, this);
      const carried = delivery.isExpression ? lines.pop() : undefined;
      return [...lines, ...flag("True"), variableSyntaxOf(node.unit).statement(syntax.leave(label, carried), node)];
    };
    const lines = this.withReturnsAs(leaving, () => this.steps(steps, delivery));
    return [...flag("False"), syntax.around(label, lines, this.#styleModel)];
  }

  /** A Ruby method with a `rescue` or an `ensure` of its own. */
  #isGuardedBody(node: CodeNode): boolean {
    return node === this.rewriting.site.callee.body && node.is("try");
  }

  #guardedBody(body: CodeNode): string {
    const { file } = body.unit;
    const margin = file.lines.indentAt(this.rewriting.site.callee.definition.start);
    const text = flatText(body, this.#editsIn(body), { ...this.#layout, margin });
    return `begin\n${indentUnit(this.#styleModel.unit.file)}${text}\nend`;
  }

  #editsIn(node: CodeNode, extra: readonly TextEdit[] = []): TextEdit[] {
    const leaving = this.#leaving;
    const inner = [...this.#sequels.keys()].filter((other) => other !== node && node.contains(other));
    const followed = inner
      .filter((statement) => !inner.some((outer) => outer !== statement && outer.contains(statement)))
      .map((statement) => ({ ...trimSpan(node.unit.file.text, statement), text: this.statement(statement) }));
    const isOutside = (span: Span, edits: readonly TextEdit[]): boolean => !edits.some((edit) => holds(edit, span));
    const exits = this.outliner.returnsIn(node).filter((exit) => isOutside(exit.node, followed));
    const returns = leaving
      ? exits.map((exit) => returnEdit(exit.node, leaving(exit), (test) => this.expression(test)))
      : [];
    this.comments.skip(ownSpanOf(node));
    const own = [...followed, ...returns];
    return [...this.rewriting.edits.filter((edit) => node.contains(edit) && isOutside(edit, own)), ...own, ...extra];
  }
}

function commentGap({ unit }: CodeNode): string {
  return unit.dialect.id === "python" ? "  " : " ";
}

function followsBlankLine({ unit: { file }, start }: CodeNode): boolean {
  const line = file.lines.lineAt(attachedCommentsStart(file, start));
  return line > 1 && startsLine(file, start) && file.lines.textOf(line - 1).trim() === "";
}
