import { trailingCommentEnd } from "../../match/edits/comments.js";
import { trimSpan } from "../../match/edits/nodes.js";
import type { Span } from "../../syntax/text-edit.js";
import { type Binding, functionAround, type Occurrence, occurrencesIn } from "../analysis/bindings.js";
import { type CodeNode, isWithin, ownNodes, type Region, spanOf } from "../analysis/code-node.js";
import { type Exit, exitsOf, isYielded } from "../analysis/flow/exits.js";
import { canComplete, type DataFlow, dataFlowOf } from "../analysis/flow/liveness.js";
import { functionShape, isStatement } from "../analysis/functions.js";
import type { Unit } from "../analysis/unit.js";
import { ownSpanOf } from "../languages/typescript/leading-semicolons.js";
import { variableSyntaxOf } from "../languages/variable-syntax.js";
import type { Selection } from "../selected-spans.js";
import { type Selected, select } from "../selection.js";
import type { Language } from "./language.js";

/** The step's options. */
export interface Request extends Selection {
  readonly name: string;
  readonly file: string;
  readonly visibility?: "private" | "protected" | "internal" | "public";
  readonly doc?: string;
  /** Each is `name: type`. */
  readonly param?: readonly string[];
  readonly returns?: string;
  /** Java's checked exceptions, with commas between, or `none`. */
  readonly throws?: string;
  readonly method?: boolean;
}

/** The code to move, and the facts about it that every stage asks for. */
export class Site {
  readonly region: Region;
  readonly first: CodeNode;
  readonly last: CodeNode;
  /** The region with the comments that go along. */
  readonly span: Span;
  readonly isExpression: boolean;
  /** The function or closure that runs the code now; the root for code outside any. */
  readonly caller: CodeNode;
  /** The innermost function round the code that is not a closure. */
  readonly definition: CodeNode | undefined;
  /** All nodes, and those that are not inside a nested function. */
  readonly nodes: readonly CodeNode[];
  readonly ownNodes: readonly CodeNode[];
  readonly occurrences: readonly Occurrence[];
  readonly flow: DataFlow;
  readonly exits: readonly Exit[];
  readonly completes: boolean;
  readonly isAsync: boolean;
  readonly yields: boolean;

  constructor(
    readonly unit: Unit,
    readonly request: Request,
    readonly language: Language,
  ) {
    const selected = withoutDirective(byUseOfValue(select(unit, request)));
    this.region = selected.region;
    // An attribute, or the text of a heredoc, only rides along with its statement.
    const code = this.region.filter((node) => !node.is("annotation", "clause"));
    this.first = code[0] ?? unit.root;
    this.last = code.at(-1) ?? unit.root;
    this.isExpression = selected.kind === "expression";
    this.span = selected.kind === "expression" ? spanOf(this.region) : selected.span;
    this.caller = functionAround(this.first);
    this.definition = this.caller.pathTo().find((node) => node.is("function") && !node.is("closure"));
    this.nodes = this.region.flatMap((node) => node.descendants());
    this.ownNodes = ownNodes(this.region);
    this.occurrences = occurrencesIn(this.region);
    this.flow = dataFlowOf(this.region);
    this.exits = exitsOf(this.region).filter(({ node }) => !(node.is("goto") && this.#landsInside(node)));
    this.completes = canComplete(this.region);
    this.isAsync = this.ownNodes.some((node) => node.is("await"));
    this.yields = this.ownNodes.some((node) => node.is("yield") && !node.is("return"));
  }

  holds(node: Span): boolean {
    return isWithin(node, this.region);
  }

  mentionsOf(binding: Binding): Occurrence[] {
    return binding.occurrences.filter(({ node }) => this.holds(node));
  }

  mentionsOutside(binding: Binding): Occurrence[] {
    return binding.occurrences.filter(({ node }) => !this.holds(node));
  }

  /** What ends a simple statement in this file. */
  get terminator(): string {
    return variableSyntaxOf(this.unit).statement("", this.first);
  }

  /** What leaves the new function. */
  get returnKeyword(): string {
    return this.yields && this.unit.dialect.id === "csharp" ? "yield break" : "return";
  }

  /** Whether no statement of its block follows the code. */
  get endsBlock(): boolean {
    return isLastInBlock(this.last);
  }

  /** Whether nothing more runs in this call of a function, or this turn of a loop, once the code is done. */
  isAtEndOf(target: CodeNode): boolean {
    const body = target.is("function") ? functionShape(target).body : target.part("loop.body");
    if (this.isExpression || !body?.contains(this.last)) return false;
    const goesOn = (node: CodeNode): boolean =>
      !isLastInBlock(node) || (node !== this.last && node.is("loop", "try", "falls-through", "call", "assignment"));
    return !body.is("try") && !this.last.pathTo(body).some(goesOn);
  }

  #landsInside(jump: CodeNode): boolean {
    const label = jump.children.find((child) => child.is("label"))?.text;
    if (label !== undefined) return this.ownNodes.some((node) => node.part("labeled.name")?.text === label);
    const target = jump.text === "retry" ? jump.enclosing("try.handler") : jump.enclosing("breakable", "loop");
    return target !== undefined && this.ownNodes.includes(target);
  }
}

function isLastInBlock(node: CodeNode): boolean {
  return !isStatement(node) || node.parent?.children.findLast(isStatement) === node;
}

/** A call that is a statement by itself has no value to hand back, and an arm that yields has one. */
function byUseOfValue(selected: Selected): Selected {
  const [expression] = selected.region;
  if (!expression) return selected;
  const { parent, children } = expression;
  if (isYielded(expression) && children[0]) return { kind: "expression", region: [children[0]] };
  const statement = parent?.type === "expression_statement" ? parent : expression;
  if (selected.kind !== "expression" || !statement.is("statement", "body") || isYielded(statement)) return selected;
  return { kind: "statements", region: [statement], span: ownSpanOf(statement) };
}

/** A docstring or a `"use strict"` speaks of the function that it opens, so it stays there. */
function withoutDirective(selected: Selected): Selected {
  const [first, ...rest] = selected.region;
  if (selected.kind !== "statements" || !first || rest.length === 0) return selected;
  const opensBody = first.parent?.children[0] === first && (first.parent.parent?.is("function") ?? true);
  if (!opensBody || ![first, ...first.children].some(({ type, start }) => type === "string" && start === first.start)) {
    return selected;
  }
  const { file } = first.unit;
  const span = trimSpan(file.text, { start: trailingCommentEnd(file, first.end), end: selected.span.end });
  return { kind: "statements", region: rest, span };
}
