import type { Node } from "web-tree-sitter";
import type { Bindings } from "../bindings.js";
import { isBranchLike } from "../edits/kind-names.js";
import { codeChildren, isAside } from "../edits/nodes.js";
import type { Capture } from "../match.js";
import { captureOf, listCaptureOf } from "../matcher.js";
import { type BranchGoal, type Goal, isPunctuation, type ListGoal, type TextGoal, type TokenGoal } from "./goal.js";
import { hiddenTextOf, sameCode } from "./same-code.js";
import type { Strictness } from "./strictness.js";

export interface Progress {
  readonly bindings: Bindings;
  readonly unmentioned: readonly Node[];
}

/** Goals to lay over a run of sibling nodes. */
interface Row {
  readonly goals: readonly Goal[];
  readonly nodes: readonly Node[];
  /** Has the last word, once the goals have taken the nodes before `taken`. */
  finish(taken: number, progress: Progress): Progress | undefined;
}

/**
 * Whether a token is matched by its text. Other punctuation is matched by its kind alone, because a grammar may give
 * several spellings one kind, as Ruby's does with its quotes.
 */
export function isSpelledOneWay(goal: TokenGoal, { keywordCase }: Strictness): boolean {
  if (goal.isNamed) return true;
  const hasSpaceQuoteOrBracket = /[\s"'`()[\]{}]/.test(goal.text);
  const mayDifferInCase = keywordCase && /[a-z]/i.test(goal.text);
  return goal.text === goal.kind && !hasSpaceQuoteOrBracket && !mayDifferInCase;
}

/** Compares goals with the nodes of one text. */
export class Comparison {
  constructor(
    readonly text: string,
    readonly strictness: Strictness,
  ) {}

  node(goal: Goal, node: Node, progress: Progress): Progress | undefined {
    switch (goal.form) {
      case "token":
        return this.#isToken(goal, node) ? progress : undefined;
      case "branch":
        return this.#branch(goal, node, progress);
      case "text":
        return this.#text(goal, node, progress);
      case "variable":
        if ((goal.namedOnly && !node.isNamed) || node.isMissing) return undefined;
        return this.#bind(goal.name, () => captureOf(node), progress);
      case "list":
        return this.#bind(goal.name, () => listCaptureOf([node], node.startIndex), progress);
    }
  }

  /** Lays the goals from `goalIndex` over the nodes from `nodeIndex`. */
  row(row: Row, goalIndex: number, nodeIndex: number, progress: Progress): Progress | undefined {
    const goal = row.goals[goalIndex];
    if (!goal) return row.finish(nodeIndex, progress);
    if (goal.form === "list") return this.#list(goal, row, goalIndex, nodeIndex, progress);

    const node = row.nodes[nodeIndex];
    const isPassed = node && goal.form === "variable" && this.strictness.comments && isAside(node);
    const matched = node && !isPassed && this.node(goal, node, progress);
    if (matched) return this.row(row, goalIndex + 1, nodeIndex + 1, matched);
    if (this.#mayBeAbsent(goal) || this.#isLineBreakFor(goal, row, nodeIndex)) {
      const without = this.row(row, goalIndex + 1, nodeIndex, progress);
      if (without) return without;
    }
    // As in ast-grep, a metavariable passes over comments only: `$F() {}` is no `static` method.
    if (!node || !(goal.form === "variable" ? isPassed : this.#mayBeExtra(node))) return undefined;
    // A pattern that asks for keywords to be ignored has mentioned them all.
    const passed = this.strictness.missingPunctuation ? progress : passOver([node], progress);
    return this.row(row, goalIndex, nodeIndex + 1, passed);
  }

  #isToken(goal: TokenGoal, node: Node): boolean {
    if (this.strictness.kinds) return this.#textOf(node) === goal.text;
    if (goal.kindId !== node.typeId) return false;
    if (this.strictness.text || !isSpelledOneWay(goal, this.strictness)) return !node.isMissing;
    return this.#textOf(node) === goal.text;
  }

  /** Patterns have LF line endings, and some grammars take the CR of a CRLF into the token before it. */
  #textOf(node: Node): string {
    const text = this.text.slice(node.startIndex, node.endIndex);
    return text.includes("\r") ? text.replace(/\r(?=\n|$)/g, "") : text;
  }

  #branch(goal: BranchGoal, node: Node, progress: Progress): Progress | undefined {
    if (node.typeId === goal.soleArgumentKindId) return this.#soleArgument(goal, node, progress);
    if (goal.kindId !== node.typeId && !this.strictness.kinds) return undefined;
    const nodes = node.children;
    const finish = (taken: number, reached: Progress): Progress | undefined => {
      const tail = nodes.slice(taken);
      if (!this.strictness.tail && !tail.every((extra) => this.#mayBeExtra(extra))) return undefined;
      const checksText = goal.hiddenText !== undefined && !this.strictness.text;
      return checksText && goal.hiddenText !== hiddenTextOf(node, this.text) ? undefined : passOver(tail, reached);
    };
    return this.row({ goals: goal.children, nodes, finish }, 0, 0, progress);
  }

  /** The goal is a metavariable in parentheses, and the node an argument whose parentheses are the call's too. */
  #soleArgument({ children: [, inside] }: BranchGoal, node: Node, progress: Progress): Progress | undefined {
    if (inside?.form !== "variable" && inside?.form !== "list") return undefined;
    const parts = codeChildren(node).slice(1, -1);
    const span = { start: parts[0]?.startIndex ?? node.startIndex, end: parts.at(-1)?.endIndex ?? node.endIndex };
    return this.#bind(inside.name, () => ({ ...span, nodes: [node], isList: inside.form === "list" }), progress);
  }

  /** Each metavariable takes the text up to the first place where the next piece follows. */
  #text({ kindId, pieces, names }: TextGoal, node: Node, progress: Progress): Progress | undefined {
    const [head = "", ...tails] = pieces;
    const text = this.#textOf(node);
    if (kindId !== node.typeId || !text.startsWith(head) || !text.endsWith(tails.at(-1) ?? "")) return undefined;
    let reached: Progress | undefined = progress;
    let from = head.length;
    for (const [index, tail] of tails.entries()) {
      const to = index === tails.length - 1 ? text.length - tail.length : text.indexOf(tail, from);
      if (to < from) return undefined;
      const taken = text.slice(from, to);
      reached &&= this.#bind(names[index], () => ({ text: taken }), reached);
      from = to + tail.length;
    }
    return reached;
  }

  /** A list takes as few nodes as lets the rest of the row match; at the end of a row it takes all that is left. */
  #list(goal: ListGoal, row: Row, goalIndex: number, from: number, progress: Progress): Progress | undefined {
    const { goals, nodes } = row;
    const next = goals[goalIndex + 1];
    const at = nodes[from - 1]?.endIndex ?? nodes[from]?.startIndex ?? 0;
    const take = (to: number, nextGoal: number): Progress | undefined => {
      const bound = this.#bind(goal.name, () => listCaptureOf(nodes.slice(from, to), at), progress);
      return bound && this.row(row, nextGoal, to, passOver(branchesIn(nodes, from, to), bound));
    };
    if (!next) {
      const terminators = this.strictness.terminator && from < nodes.length && nodes.at(-1)?.type === ";" ? 1 : 0;
      return take(nodes.length - terminators, goalIndex + 1);
    }

    // An empty list needs no separator after it.
    const isSeparated = isSeparator(next) && goalIndex + 2 < goals.length;
    const whenEmpty = isSeparated ? take(from, goalIndex + 2) : undefined;
    if (whenEmpty) return whenEmpty;
    for (let to = from; to <= nodes.length; to++) {
      const following = nodes[to];
      const mayEnd = following ? this.#mayStart(next, following, progress) : this.#mayBeAbsent(next);
      const result = mayEnd || this.#isLineBreakFor(next, row, to) ? take(to, goalIndex + 1) : undefined;
      if (result) return result;
    }
    return undefined;
  }

  /** Keeps a list from stopping short and leaving its last comma or comment to be passed over. */
  #mayStart(goal: Goal, node: Node, progress: Progress): boolean {
    if (goal.form === "list") return true;
    if (goal.form === "variable") return !(goal.namedOnly && !node.isNamed) && !isAside(node);
    return this.node(goal, node, progress) !== undefined;
  }

  #mayBeAbsent(goal: Goal): boolean {
    if (!this.strictness.missingPunctuation) return false;
    return isPunctuation(goal) || (goal.form === "token" && goal.isComment && this.strictness.comments === true);
  }

  /** Between two parts of a node a new line does for a `;`, as before the `fi` of a shell script. */
  #isLineBreakFor(goal: Goal, { nodes }: Row, index: number): boolean {
    if (goal.form !== "token" || goal.text !== ";" || !this.strictness.tail) return false;
    const [before, after] = [nodes[index - 1], nodes[index]];
    if (!after) return this.strictness.terminator === true;
    return this.text.slice(before?.endIndex ?? after.startIndex, after.startIndex).includes("\n");
  }

  #mayBeExtra(node: Node): boolean {
    const isEmpty = node.endIndex === node.startIndex && !node.isMissing;
    if (!node.isNamed || isEmpty) return this.strictness.extraPunctuation === true;
    return this.strictness.comments === true && isAside(node);
  }

  #bind(name: string | undefined, capture: () => Capture, progress: Progress): Progress | undefined {
    if (name === undefined) return progress;
    const { bindings, unmentioned } = progress;
    const earlier = bindings.captures.get(name);
    if (earlier) return sameCode(earlier, capture(), this.text) ? progress : undefined;
    return { bindings: bindings.withCapture(name, capture()), unmentioned };
  }
}

export function isSeparator(goal: Goal): boolean {
  return goal.form === "token" && (goal.text === "," || goal.text === ";");
}

/** A list that stands for a body also takes the `else` after it, which the pattern has not thereby mentioned. */
function branchesIn(nodes: readonly Node[], from: number, to: number): Node[] {
  const last = to - from > 1 ? nodes[to - 1] : undefined;
  if (!last || !isBranchLike(last)) return [];
  const list = nodes.slice(from, to);
  const firstBranch = list.findIndex(isBranchLike);
  const bodyEnd = list.slice(0, firstBranch).findLastIndex((node) => !isAside(node)) + 1;
  return bodyEnd === 0 ? [] : list.slice(bodyEnd);
}

function passOver(nodes: readonly Node[], progress: Progress): Progress {
  if (nodes.length === 0) return progress;
  return { bindings: progress.bindings, unmentioned: [...progress.unmentioned, ...nodes] };
}
