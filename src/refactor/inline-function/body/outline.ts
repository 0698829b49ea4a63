// Before: if (empty) return 0;          After: if (empty) { result = 0; }
//         const mean = sum / count;            else { const mean = sum / count; result = mean; }
//         return mean;

import { bindingOf } from "../../analysis/bindings.js";
import { callShape } from "../../analysis/calls.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { effectsOf } from "../../analysis/effects/effects.js";
import { isLiteral } from "../../analysis/expressions.js";
import { type Exit, exitsOf, givesValue } from "../../analysis/flow/exits.js";
import { canComplete } from "../../analysis/flow/liveness.js";
import { isStatement, statementsOf } from "../../analysis/functions.js";
import { coreOf } from "../call/anchor.js";
import type { Callee } from "../callee/callee.js";
import { languageOf } from "../languages.js";
import { armsOf, canMoveInto, completes, isContinuation } from "./conditionals.js";

/** A value that the function gives. Without a node, it is the end of a body that returns nothing. */
export interface Result {
  readonly kind: "result";
  readonly node: CodeNode | undefined;
  readonly values: readonly CodeNode[];
}

export interface Choice {
  readonly kind: "choice";
  readonly node: CodeNode;
  /** Go has a statement before the test. */
  readonly header: readonly CodeNode[];
  readonly whenTrue: readonly Step[];
  readonly whenFalse: readonly Step[];
}

/** A statement whose returns can become a `break`, or nothing. If it ends without one, `fallback` follows. */
export interface Search {
  readonly kind: "search";
  readonly node: CodeNode;
  readonly fallback: readonly Step[];
  /** The fallback is a plain value, which can be set beforehand. */
  readonly isPreset: boolean;
}

/** Statements in a block that each `return` among them leaves. */
export interface Escaping {
  readonly kind: "escape";
  readonly steps: readonly Step[];
  /** Where only a plain `break` can leave it: the loops that would catch one, and must pass it on. */
  readonly loops: readonly CodeNode[];
}

/** The body with its returns turned into structure. Only the last step of a list holds any. */
export type Step = { readonly kind: "code"; readonly node: CodeNode } | Escaping | Result | Choice | Search;

const END: Result = { kind: "result", node: undefined, values: [] };

export class Outliner {
  constructor(
    readonly callee: Callee,
    /** The returns that must not stay returns. */
    readonly returns: readonly Exit[],
  ) {}

  outline(statements: readonly CodeNode[] = this.callee.statements): Step[] {
    const [head, ...tail] = statements;
    // What is left of a chain of conditionals is no statement by itself, so it is printed anew even with no return.
    if (head && isContinuation(head) && this.returnsIn(head).length === 0) {
      if (tail.length > 0) return [this.#plainChoice(head), ...this.outline(tail)];
      return [this.#choice(head, []) ?? this.#plainChoice(head)];
    }
    const first = statements.findIndex((statement) => this.returnsIn(statement).length > 0);
    const node = statements[first];
    if (!node) return this.straight(statements);
    if (this.#resultOf(node)) return this.straight(statements.slice(0, first + 1));
    const rest = statements.slice(first + 1);
    const last = this.#choice(node, rest) ?? this.#search(node, rest) ?? this.#escape([node, ...rest]);
    return [...statements.slice(0, first).map(asCode), last];
  }

  /** The statements as they are, but for the last, which may give the result. */
  straight(statements: readonly CodeNode[]): Step[] {
    const last = statements.at(-1);
    const result = last && (this.#resultOf(last) ?? this.#valueOf(last));
    if (result) return [...statements.slice(0, -1).map(asCode), result];
    return [...statements.map(asCode), ...(completes(statements) ? [END] : [])];
  }

  returnsIn(node: CodeNode): Exit[] {
    const end = node.type === "elif_clause" ? (node.parent ?? node).end : node.end;
    return this.returns.filter((exit) => node.start <= exit.node.start && exit.node.end <= end);
  }

  #resultOf(node: CodeNode): Result | undefined {
    const exit = this.returns.find((each) => each.node === coreOf(node));
    return exit && { kind: "result", node, values: exit.values };
  }

  /** An expression that is the body, or the last statement where blocks have values. */
  #valueOf(node: CodeNode): Result | undefined {
    const core = coreOf(node);
    const { body, hasResult } = this.callee;
    const isValue = node === body || (hasResult && givesValue(node) && !node.is("declaration"));
    return isValue && !core.is("return", "throw") ? { kind: "result", node, values: [core] } : undefined;
  }

  #plainChoice(node: CodeNode): Choice {
    const { header = [], whenTrue = [], whenFalse = [] } = armsOf(node) ?? {};
    const steps = (arm: readonly CodeNode[]): Step[] =>
      arm.map((each) => (isContinuation(each) ? this.#plainChoice(each) : asCode(each)));
    return { kind: "choice", node, header, whenTrue: steps(whenTrue), whenFalse: steps(whenFalse) };
  }

  /** Whether `rest` needs to go into no more than one arm, all along a chain of conditionals. */
  #canChoose(node: CodeNode, rest: readonly CodeNode[]): boolean {
    const arms = armsOf(coreOf(node));
    if (!arms || arms.header.some((part) => this.returnsIn(part).length > 0)) return false;
    const open = [arms.whenTrue, arms.whenFalse].filter(completes);
    if (rest.length > 0 && (open.length > 1 || !canMoveInto([...arms.header, ...open.flat()], rest))) return false;
    const next = arms.whenFalse.find((each) => isContinuation(each) && this.returnsIn(each).length > 0);
    return !next || this.#canChoose(next, open.includes(arms.whenFalse) ? rest : []);
  }

  #choice(node: CodeNode, rest: readonly CodeNode[]): Choice | undefined {
    const arms = armsOf(coreOf(node));
    if (!arms || !this.#canChoose(node, rest)) return undefined;
    const continued = (arm: readonly CodeNode[]): Step[] => this.outline(completes(arm) ? [...arm, ...rest] : arm);
    const [whenTrue, whenFalse] = [continued(arms.whenTrue), continued(arms.whenFalse)];
    return { kind: "choice", node, header: arms.header, whenTrue, whenFalse };
  }

  #search(node: CodeNode, rest: readonly CodeNode[]): Search | undefined {
    const exits = this.returnsIn(node);
    const { blocksHaveValues } = node.unit.dialect.traits;
    if (!exits.every((exit) => isLastIn(breakTargetOf(exit.node, node) ?? exit.node, node))) return undefined;
    if (blocksHaveValues && this.callee.hasResult && rest.length === 0) {
      const breaks = exits.some((exit) => breakTargetOf(exit.node, node));
      return breaks || !givesValue(node) ? undefined : { kind: "search", node, fallback: [], isPreset: true };
    }
    const fallback = rest.length > 0 || canComplete([node]) ? this.outline(rest) : [];
    if (this.#canBePreset(fallback, node)) return { kind: "search", node, fallback, isPreset: true };
    const hasOwnBreak = exitsOf(node.parts("loop.body")).some(({ kind }) => kind === "break");
    const takesElse = languageOf(node).hasLoopElse && node.is("loop") && !node.part("loop.otherwise") && !hasOwnBreak;
    return takesElse ? { kind: "search", node, fallback, isPreset: false } : undefined;
  }

  #canBePreset([first]: readonly Step[], statement: CodeNode): boolean {
    if (!first) return true;
    if (first.kind !== "result") return false;
    const readsNamedResults = first.values.length < this.callee.namedResults.length;
    return !readsNamedResults && first.values.every((value) => isSettled(value, statement));
  }

  #escape(statements: readonly CodeNode[]): Escaping {
    const { body } = this.callee;
    const exits = languageOf(body).escape.stopsAtLoops
      ? statements.flatMap((statement) => this.returnsIn(statement))
      : [];
    const loopsAround = (node: CodeNode): CodeNode[] => {
      const loop = breakTargetOf(node, body);
      return loop?.parent ? [loop, ...loopsAround(loop.parent)] : [];
    };
    const loops = new Set(exits.flatMap(({ node }) => loopsAround(node)));
    return { kind: "escape", steps: this.straight(statements), loops: [...loops] };
  }
}

function asCode(node: CodeNode): Step {
  return { kind: "code", node };
}

/** The loop or switch, inside `limit` or that itself, which a `break` in place of this node would leave. */
export function breakTargetOf(node: CodeNode, limit: CodeNode): CodeNode | undefined {
  return node
    .pathTo(limit.parent)
    .find((outer) => outer.is("loop", "breakable") && !outer.part("loop.otherwise")?.contains(node));
}

/** Whether nothing more of `statement` runs after `node`, clean-up apart. */
export function isLastIn(node: CodeNode, statement: CodeNode): boolean {
  return node.pathTo(statement).every(isLastInParent);
}

function isLastInParent(node: CodeNode): boolean {
  const { parent } = node;
  if (node.is("loop.otherwise")) return true;
  if (!parent || parent.is("loop", "falls-through", "declarator", "assignment", "call.arguments", "binary")) {
    return false;
  }
  // Ruby's `break` leaves the call that has the block.
  if (node.is("callback")) return node.unit.dialect.library.runsCallbackAtOnce.has(callShape(parent).name?.text ?? "");
  if (parent.is("call", "member") || node.is("branch.condition")) return false;
  if (parent.part("try.otherwise") && !node.is("try.handler", "try.otherwise")) return false;
  return !isStatement(node) || statementsOf(parent).at(-1) === node;
}

/** Whether a value is the same before a statement as after it, and costs nothing. */
function isSettled(value: CodeNode, statement: CodeNode): boolean {
  if (value.is("unary") && !value.is("effect", "dereference", "assignment")) return value.children.every(isLiteral);
  const binding = bindingOf(value);
  if (binding?.kind === "parameter") {
    return !value.unit.dialect.traits.valueTypes && !effectsOf([statement]).writes.has(binding);
  }
  return isLiteral(value) || (value.text === "None" && !binding);
}
